/* What a run hands to the writer of an output. */
#ifndef BATTEN_MODEL_PICTURE_H
#define BATTEN_MODEL_PICTURE_H

#include "base/number.h"
#include "base/sink.h"
#include "model/geo_output.h"
#include "model/scene.h"
#include "model/spline_model.h"

typedef struct svg_output svg_output;

/* Paints a document that the scene's marks do not describe. `to_surface` maps the drawing's units
 * to the surface's. */
typedef bool document_painter(svg_output *document, struct _cairo *cr, const affine *to_surface,
                              report *log);

typedef struct {
    const scene *page;
    svg_output *document;        /* if the input was SVG */
    document_painter *underlay;  /* if it has more than plain shapes */
    size_t document_points;      /* once it is smoothed, to guess the length of a file by */
    const geo_output *features;  /* if it was a map, and its data is wanted */
    const spline_model *spline;  /* if it is the toolkit's */
    struct press_profile *press; /* if a PDF is wanted in CMYK */
    double dpi;
    size_t threads;
} picture;

typedef bool picture_writer(const picture *drawing, sink *out);

/* The size of the picture as a bitmap. */
static inline vec2 picture_pixels(const picture *drawing)
{
    const vec2 size = vec2_scale(drawing->page->page, drawing->dpi / POINTS_PER_INCH);
    return (vec2){greater(1, round(size.x)), greater(1, round(size.y))};
}

#endif
