/* Tells whether a point or an edge lies on the straight edges of a drawing. */
#ifndef BATTEN_FORMATS_SVG_EDGE_SET_H
#define BATTEN_FORMATS_SVG_EDGE_SET_H

#include "geometry/capsule_tree.h"
#include "model/paths.h"

typedef struct {
    capsule_tree tree;
    double slack;
} edge_set;

typedef enum {
    EDGE_APART,
    EDGE_ALONG,   /* it lies on edges of the set */
    EDGE_REPEATED /* and its ends are vertices of theirs */
} edge_match;

/* With `only_smoothed` it leaves out the contours that are sure to stay straight. */
bool edge_set_build(edge_set *set, const paths *drawing, bool only_smoothed, double slack);
void edge_set_free(edge_set *set);

bool edge_set_has_point(const edge_set *set, vec2 point);
/* The edges of the contour `ignored`, which may be NO_INDEX, do not count. */
edge_match edge_set_match(const edge_set *set, vec2 from, vec2 to, uint32_t ignored);

#endif
