/* Paints a picture on any Cairo surface. */
#ifndef BATTEN_RENDER_PAINTER_H
#define BATTEN_RENDER_PAINTER_H

#include "model/picture.h"

#include <cairo.h>

typedef struct {
    const picture *drawing;
    box *extents; /* of each contour */
} painter;

/* Call painter_free whether or not this succeeds. */
bool painter_prepare(painter *tool, const picture *drawing);
void painter_free(painter *tool);

typedef struct {
    affine from_page; /* to the surface's units */
    box visible;      /* in the surface's units; what is outside may be left out */
    report *log;      /* NULL on a thread other than the caller's */
    bool is_vector;   /* then it is the whole page, and painting all marks reports its progress */
} canvas;

/* Several threads may paint at once, each on its own surface, unless librsvg draws the picture. */
bool painter_paint(const painter *tool, cairo_t *cr, const canvas *target);

typedef struct {
    size_t first, end;
} mark_range;

/* The background goes with the scene's first mark, and the labels with its last. */
bool painter_paint_range(const painter *tool, cairo_t *cr, const canvas *target, mark_range marks);

/* The fraction of "writing". A vector surface only records, and does the rest when it is finished.
 */
#define WRITTEN_ONCE_PAINTED 0.1

/* False, with a message, unless `status` is success. */
bool cairo_went_well(cairo_status_t status, const sink *out);

#endif
