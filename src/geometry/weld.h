/* Finds equal points. */
#ifndef BATTEN_GEOMETRY_WELD_H
#define BATTEN_GEOMETRY_WELD_H

#include "geometry/vec2.h"

/* For each point, the index of the first that equals it. The caller frees the result. */
uint32_t *weld_points(const vec2 *points, size_t count);

#endif
