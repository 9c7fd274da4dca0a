/* Draws, through librsvg, a document that is not plain. */
#ifndef BATTEN_WRITE_RSVG_H
#define BATTEN_WRITE_RSVG_H

#include "write/svg_output.h"

#include <cairo.h>

/* `to_surface` maps the root's user units to the surface's. */
bool rsvg_paint(svg_output *document, cairo_t *cr, const affine *to_surface, report *log);
void rsvg_release(svg_output *document);

#endif
