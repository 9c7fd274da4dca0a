/* What a stage that moves the source must not step over. */
#ifndef BATTEN_SMOOTH_NETWORK_OBSTACLES_H
#define BATTEN_SMOOTH_NETWORK_OBSTACLES_H

#include "geometry/capsule_tree.h"
#include "smooth/network/network.h"

/* Fills the tree with the network's edges, the source's curves and the points, which may be NULL.
 * Free it with capsule_tree_free. */
bool obstacles_index(capsule_tree *tree, const network *net, const point_list *points);

/* Whether nothing comes within `reach` of the line but by way of its own vertices: no other vertex,
 * no curve, and at its first vertex no passing edge. */
bool obstacles_are_clear_of(const capsule_tree *tree, chain line, double reach);

#endif
