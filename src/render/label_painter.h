/* Paints a scene's labels: as text in a vector file, and from their outlines in an image. */
#ifndef BATTEN_RENDER_LABEL_PAINTER_H
#define BATTEN_RENDER_LABEL_PAINTER_H

#include "model/scene.h"

#include <cairo.h>

/* `visible` is in the drawing's units. */
bool paint_labels(const scene *page, cairo_t *cr, const affine *to_surface, box visible,
                  bool is_vector);

static inline void set_source_colour(cairo_t *cr, colour ink)
{
    cairo_set_source_rgba(cr, ink.red, ink.green, ink.blue, ink.alpha);
}

#endif
