/* Generalizes one layer of areas that do not overlap. */
#ifndef BATTEN_GENERAL_AREAS_H
#define BATTEN_GENERAL_AREAS_H

#include "base/report.h"
#include "model/paths.h"

typedef struct {
    uint32_t first_contour,
        contour_count; /* closed, of edges only; holes follow their outer ring */
    bool is_water;
    bool is_named; /* it keeps its largest part, however small */
} layer_area;

/* Areas that are generalized together. */
typedef struct {
    const paths *rings;
    const layer_area *areas;
    size_t area_count;
    bool lies_in_water;        /* what none of them covers */
    const point_list *anchors; /* places that keep their ground */
    const paths *roads;        /* lines that stay on land where they were; may be NULL */
    double detail;
    vec2 origin; /* from which lengths are counted, so that the window has no say */
    size_t threads;
} area_layer;

/* Appends the polygons, area by area, each with its area's number as its owner. If it finds areas
 * that overlap earlier ones, it appends nothing and sets `overlaps` for those. */
bool areas_generalize(const area_layer *layer, paths *out, bool *overlaps, bool *has_overlaps);

#endif
