/* What a run hands to the writer of an output. */
#ifndef BATTEN_MODEL_PICTURE_H
#define BATTEN_MODEL_PICTURE_H

#include "base/number.h"
#include "base/sink.h"
#include "model/atlas.h"
#include "model/scene.h"
#include "model/spline_model.h"

typedef struct svg_output svg_output;

/* Paints a document that the scene's marks do not describe. `to_surface` maps the drawing's units
 * to the surface's. */
typedef bool document_painter(svg_output *document, struct _cairo *cr, const affine *to_surface,
                              report *log);

/* The coordinate system in which a format takes its features. */
typedef enum {
    SYSTEM_OF_EACH,  /* that of the feature's own input */
    SYSTEM_OF_FIRST, /* that of the atlas's reference, or WGS 84 if some layer has no place in it */
    SYSTEM_OF_URN,   /* the same if it has a URN, is unknown or is off the earth; else WGS 84 */
    SYSTEM_WGS_84
} system_choice;

/* Finished features, with straight edges only. Their forms are points, lines, area or none. */
typedef struct {
    const atlas *map;
    system_choice system;
    bool is_in_wgs_84;          /* as chosen, or since the reference would not do */
    const char *crs_urn;        /* for SYSTEM_OF_URN; NULL for WGS 84, or if it is unknown */
    double accuracy_metres;     /* of the flattening, or 0 */
    const char *title, *credit; /* may be NULL */
} data_output;

typedef struct {
    const scene *page;
    svg_output *document;        /* if the input was SVG */
    document_painter *underlay;  /* if it has more than plain shapes */
    size_t document_points;      /* once it is smoothed, to guess the length of a file by */
    data_output data;            /* if it was a map, and its data is wanted */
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
