/* An SVG document, with the geometry and paint of its shapes. */
#ifndef BATTEN_FORMATS_SVG_SVG_DOCUMENT_H
#define BATTEN_FORMATS_SVG_SVG_DOCUMENT_H

#include "formats/svg/edge_set.h"
#include "formats/svg/svg_style.h"
#include "model/paint.h"
#include "model/paths.h"

/* A curve command of the source, made absolute, so that it can be written back as it was. */
typedef struct {
    char letter; /* C, Q or A; L for an edge that is held as it is */
    uint8_t value_count;
    uint8_t segment_count; /* the cubics that stand for it */
    double values[7];
} svg_curve;

typedef ARRAY(svg_curve) svg_curve_list;

/* What a joined shape's element must be told, to look as its parts did. */
typedef struct {
    bool loses_fill, gets_round_joins, gets_width;
} svg_restyling;

typedef struct {
    xmlNode *element;
    affine to_root;
    paint look;
    svg_ink ink;
    uint32_t space, first_contour, contour_count, first_curve;
    bool is_drawn, is_smoothed;
    bool is_chosen;      /* by --select and --exclude */
    bool is_joined;      /* it gained or lost lines; with no contours left, its element goes */
    bool is_generalized; /* --detail changed it; with no contours left, its element stays, empty */
    svg_restyling restyles;
    bool has_mid_markers;
    bool is_animated;
} svg_shape;

/* A copy or a fill that repeats an outline, but is not smoothed with it. */
typedef struct {
    const xmlNode *element;
    const char *cause;
    affine to_root;
    uint32_t shape; /* that it is a copy of, if that is smoothed; else NO_INDEX */
    uint32_t first_probe, probe_count;
    bool is_all_on_outlines;
} svg_stray;

typedef struct {
    ARRAY(svg_stray) list;
    point_list probes; /* the middles of the edges that they have in common with outlines */
    edge_set outlines; /* the edges that are smoothed */
} svg_strays;

typedef struct {
    xmlNode *node;
} svg_loose_node;

typedef struct {
    const char *path, *name;
    xmlDoc *tree;
    ARRAY(svg_loose_node) taken_out; /* of the tree, and freed with it */
    css_sheet sheet;
    /* Space 0 is the drawing, in the root's user units. Each selected glyph, marker or pattern
     * has its own, since it is not where its coordinates say. */
    ARRAY(paths) spaces;
    ARRAY(svg_shape) shapes;
    svg_curve_list curves;
    svg_strays strays;
    bool is_plain;         /* everything in it is understood, so the shapes are the whole picture */
    bool is_unsized;       /* it states no size, so `page` is the extent of its shapes */
    vec2 css_size;         /* px; 0 for a side that CSS does not give */
    vec2 stated_size;      /* the same, from CSS or else the attributes */
    vec2 page;             /* points */
    affine to_page;        /* from the root's user units */
    double rounding_step;  /* of its last decimal, in the root's user units */
    double rounding_error; /* how far apart its rounding may leave two points that were one */
} svg_document;

void svg_free(svg_document *document);

#define SVG_NAMESPACE "http://www.w3.org/2000/svg"

#endif
