/* Text in any script and direction, from whichever fonts have its characters. */
#ifndef BATTEN_RENDER_TYPE_SHAPER_H
#define BATTEN_RENDER_TYPE_SHAPER_H

#include "render/type/shaped_line.h"

#include <pango/pangocairo.h>

/* For one thread at a time. It has a font map of its own, and leaves the default one to the program
 * that embeds the library. Release it with g_object_unref. */
PangoLayout *shaper_new(void);
bool shaper_has_family(PangoLayout *layout, slice name);

/* `words` is valid UTF-8, and `line` is clear. */
bool shaper_shape(PangoLayout *layout, glyph_store *store, const font_choice *font,
                  const char *words, shaped_line *line);

#endif
