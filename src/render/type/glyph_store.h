/* The faces and glyphs that a run uses. Each outline is read once, so that the threads which paint
 * an image need not touch a font. */
#ifndef BATTEN_RENDER_TYPE_GLYPH_STORE_H
#define BATTEN_RENDER_TYPE_GLYPH_STORE_H

#include "base/names.h"
#include "model/paths.h"

#include <cairo.h>

/* The size of every face. Text is shaped without hinting and then scaled, so it is the same in all
 * formats. This is large enough for Cairo's and Pango's fixed point not to show. */
#define UNITS_PER_EM 256.0

typedef struct {
    cairo_scaled_font_t *font;
    uint32_t space; /* the number of that glyph, or 0 if it has none */
} typeface;

typedef struct {
    uint32_t number; /* in its face */
    uint32_t first_contour, contour_count;
    box ink;
} glyph_shape;

/* It starts as all zeros. Outlines are in ems, with y down. */
typedef struct glyph_store {
    ARRAY(typeface) faces;
    ARRAY(glyph_shape) shapes;
    paths outlines;
    name_pool keys; /* of the shapes: a face and a number */
} glyph_store;

/* Each gives the index of what it finds or adds, or NO_INDEX if memory runs out. */
uint32_t glyph_store_face(glyph_store *store, cairo_scaled_font_t *font);
uint32_t glyph_store_shape(glyph_store *store, uint32_t face, uint32_t number);

void glyph_store_free(glyph_store *store);

/* The caller destroys them. */
cairo_font_options_t *unhinted_font_options(void);

#endif
