/* Slivers: where two polygons overlap by a little along a border that they were meant to share.
 * Curves would part the two sides, and the overlap would grow. So snapping closes a sliver, or else
 * its edges stay as they are. */
#ifndef BATTEN_SMOOTH_NETWORK_SLIVERS_H
#define BATTEN_SMOOTH_NETWORK_SLIVERS_H

#include "smooth/network/contacts.h"

/* An edge of the network, by its first point. */
typedef struct {
    uint32_t polyline, edge;
} line_edge;

typedef struct {
    const network *net;
    double noise;
    int8_t *insides; /* for each polyline, the sign of side_of within its polygon; 0 until known */
} sliver_finder;

/* Free `insides`, which is NULL if memory ran out. */
sliver_finder sliver_finder_of(const network *net, double noise);

/* The unit normal that points into the polygon. */
vec2 edge_inwards(const sliver_finder *finder, uint32_t ring, uint32_t edge);

/* Whether two edges that cross, or that have a vertex in common, are the sides of a sliver. */
bool edges_bound_sliver(const sliver_finder *finder, line_edge one, line_edge other);

/* Sets `is_sliver` for each contact whose point is in one, or within `noise` of an edge that lacks
 * it. */
bool slivers_mark(const sliver_finder *finder, contact_list *contacts);

/* A sliver has the two edges at its point, and some of the other ring's that are near. */
enum { NEAR_EDGES = 5, MOST_SLIVER_SIDES = NEAR_EDGES + 2 };

/* The edges around a contact that `is_sliver`. Returns their count. */
size_t sliver_sides(const sliver_finder *finder, const contact *touch,
                    line_edge sides[MOST_SLIVER_SIDES]);

/* Fixes the edges of the slivers that are no deeper than `depth`. */
bool slivers_hold(network *net, double depth, double noise, size_t threads);

#endif
