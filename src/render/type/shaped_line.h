/* What a shaper makes of a string: clusters along the x axis from 0, in ems. */
#ifndef BATTEN_RENDER_TYPE_SHAPED_LINE_H
#define BATTEN_RENDER_TYPE_SHAPED_LINE_H

#include "model/label.h"
#include "render/type/glyph_store.h"

typedef struct {
    galley set;
    double advance;
    bool is_right_to_left;
    uint32_t missing; /* a character that no font has, or 0 */
} shaped_line;

void shaped_line_clear(shaped_line *line);

/* Starts the next cluster to the right, which stands for `chars`. */
bool shaped_line_add_cluster(shaped_line *line, uint32_t face, slice chars, bool is_right_to_left);

/* Adds a glyph to the last cluster, `offset` from where the line has got to. */
bool shaped_line_add_glyph(shaped_line *line, glyph_store *store, uint32_t number, vec2 offset);
void shaped_line_move_on(shaped_line *line, double advance);

#endif
