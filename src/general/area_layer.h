/* Areas that do not overlap, and are generalized together. */
#ifndef BATTEN_GENERAL_AREA_LAYER_H
#define BATTEN_GENERAL_AREA_LAYER_H

#include "base/report.h"
#include "model/paths.h"

typedef struct {
    uint32_t first_contour,
        contour_count; /* closed, of edges only; holes follow their outer ring */
    bool is_water;
    bool is_named; /* it keeps its largest part, however small */
} layer_area;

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
    report *log;
} area_layer;

/* In details from the origin. */
static inline vec2 layer_point(const area_layer *layer, vec2 point)
{
    return vec2_scale(vec2_sub(point, layer->origin), 1 / layer->detail);
}

#endif
