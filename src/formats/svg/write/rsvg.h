/* Draws, through librsvg, a document that is not plain. */
#ifndef BATTEN_FORMATS_SVG_WRITE_RSVG_H
#define BATTEN_FORMATS_SVG_WRITE_RSVG_H

#include "formats/svg/write/output.h"

#include <cairo.h>

/* `to_surface` maps the root's user units to the surface's. */
bool rsvg_paint(svg_output *document, cairo_t *cr, const affine *to_surface, report *log);
/* The extent of all that an unsized document draws, text included; empty if it cannot be told. */
bool rsvg_measure(svg_document *source_document, box *ink, report *log);
void rsvg_release(svg_output *document);

#endif
