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

/* Whether two edges that cross, or that have a vertex in common, are the sides of a sliver. */
bool edges_bound_sliver(const sliver_finder *finder, line_edge one, line_edge other);

/* Sets `is_sliver` for each contact whose point is in one, or within `noise` of an edge that lacks
 * it. */
bool slivers_mark(const network *net, double noise, contact_list *contacts, bool *has_any);

/* Fixes the edges of the slivers that are no deeper than `depth`. */
bool slivers_hold(network *net, double depth, double noise, size_t threads);

#endif
