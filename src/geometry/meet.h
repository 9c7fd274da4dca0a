/* Whether two cubics cross or come close, by subdivision. */
#ifndef BATTEN_GEOMETRY_MEET_H
#define BATTEN_GEOMETRY_MEET_H

#include "geometry/cubic.h"

enum { MOST_CROSSINGS = 9 };

typedef struct {
    vec2 crossings[MOST_CROSSINGS];
    size_t crossing_count;
    bool is_close; /* somewhere they are within the clearance and do not cross */
    vec2 close_place;
} meeting;

/* They may touch at up to two of their ends, which are the `joints`. If it finds nothing, they are
 * proved to be apart everywhere else. */
meeting cubics_meet(const cubic *a, const cubic *b, double clearance, const vec2 *joints,
                    size_t joint_count);

/* The same for a cubic and itself. */
meeting cubic_meets_itself(const cubic *curve, double clearance);

/* The farther handle's distance from the chord. The curve is within 3/4 of that. */
double cubic_handle_reach(const cubic *curve);

#endif
