/* An SVG document, with the geometry and paint of its shapes. */
#ifndef BATTEN_READ_SVG_H
#define BATTEN_READ_SVG_H

#include "model/paint.h"
#include "model/paths.h"
#include "model/selection.h"
#include "read/css.h"

/* A curve command of the source, made absolute, so that it can be written back as it was. */
typedef struct {
    char letter; /* C, Q or A */
    uint8_t value_count;
    uint8_t segment_count; /* the cubics that stand for it */
    double values[7];
} svg_curve;

typedef ARRAY(svg_curve) svg_curve_list;

typedef struct {
    xmlNode *element;
    affine to_root;
    paint look;
    uint32_t space, first_contour, contour_count, first_curve;
    bool is_drawn, is_smoothed;
    bool has_mid_markers;
} svg_shape;

typedef struct {
    const char *path, *name;
    xmlDoc *tree;
    css_sheet sheet;
    /* Space 0 is the drawing, in the root's user units. Each selected glyph, marker or pattern
     * has its own, since it is not where its coordinates say. */
    ARRAY(paths) spaces;
    ARRAY(svg_shape) shapes;
    svg_curve_list curves;
    bool is_plain;         /* everything in it is understood, so the shapes are the whole picture */
    bool is_unsized;       /* it states no size, so `page` is the extent of its shapes */
    vec2 css_size;         /* px; 0 for a side that CSS does not give */
    vec2 page;             /* points */
    affine to_page;        /* from the root's user units */
    double rounding_error; /* how far apart its rounding may leave two points that were one */
} svg_document;

/* Call svg_free whether or not this succeeds. The source's path must outlive the document. */
bool svg_read(source *in, selection *chosen, svg_document *document);
void svg_free(svg_document *document);

#define SVG_NAMESPACE "http://www.w3.org/2000/svg"

#endif
