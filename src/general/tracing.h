/* The borders of generalized areas, as lines. */
#ifndef BATTEN_GENERAL_TRACING_H
#define BATTEN_GENERAL_TRACING_H

#include "general/shores.h"

typedef struct {
    vec2 point;
    uint32_t vertex; /* of the source, among the shore map's points; or NO_INDEX */
    uint32_t edge;   /* of the source, if it lies within one; or NO_INDEX */
} traced_point;

/* From one junction or port to the next, or a loop. */
typedef struct {
    uint32_t first, count;
    uint32_t grounds[2]; /* on its left and its right */
} traced_line;

typedef struct {
    ARRAY(traced_point) points;
    ARRAY(traced_line) lines;
} tracing;

/* Appends the polygons, area by area, in the layer's own units. */
bool rings_close(const shore_map *map, const tracing *traced, paths *out);

#endif
