/* CSS's lengths, and the font sizes that some of them refer to. */
#ifndef BATTEN_FORMATS_SVG_CSS_CSS_LENGTH_H
#define BATTEN_FORMATS_SVG_CSS_CSS_LENGTH_H

#include "base/text.h"

/* In user units. */
typedef struct {
    double size, root_size;
} css_font;

/* As in librsvg, which draws the text. Browsers start from 16. */
#define CSS_INITIAL_FONT ((css_font){12, 12})

/* In user units; a percentage is of `whole`. Keeps `*value` if it fails. */
bool css_length_parse(slice part, double whole, css_font font, double *value);

/* The value of `font-size`, and the size within that of `font`. Both keep `*size` if they fail. */
bool css_font_size_parse(slice part, css_font parent, double *size);
bool css_font_parse(slice part, css_font parent, double *size);

#endif
