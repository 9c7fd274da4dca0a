/* SVG's elliptical arcs as cubics. */
#ifndef BATTEN_FORMATS_SVG_READ_ARC_H
#define BATTEN_FORMATS_SVG_READ_ARC_H

#include "geometry/cubic.h"

typedef struct {
    vec2 from, to, radii;
    double rotation; /* radians */
    bool large, positive;
} svg_arc;

/* An eighth of a turn is within 5 millionths of the radius. */
enum { MOST_ARC_CUBICS = 8 };

/* The number of cubics; 0 if the arc is a straight line or nothing. */
size_t svg_arc_to_cubics(const svg_arc *arc, cubic *parts);

#endif
