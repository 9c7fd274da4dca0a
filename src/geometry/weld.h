/* Finds equal points. */
#ifndef BATTEN_GEOMETRY_WELD_H
#define BATTEN_GEOMETRY_WELD_H

#include "base/names.h"
#include "geometry/vec2.h"

#include <string.h>

static inline uint64_t hash_point(vec2 point)
{
    const double parts[] = {point.x + 0.0, point.y + 0.0}; /* adding 0 turns -0 into 0 */
    uint64_t bits[2];
    memcpy(bits, parts, sizeof bits);
    return hash_mix(hash_mix(bits[0]) + bits[1]);
}

/* For each point, the index of the first that equals it. The caller frees the result. */
uint32_t *weld_points(const vec2 *points, size_t count);

#endif
