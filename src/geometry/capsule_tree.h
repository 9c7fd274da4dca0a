/* The one spatial index of edges and curves. It holds capsules: segments with a radius.
 *
 * It is a packed R-tree whose nodes also have a slab along their longest capsule. With boxes alone,
 * long slanting lines side by side would all overlap. */
#ifndef BATTEN_GEOMETRY_CAPSULE_TREE_H
#define BATTEN_GEOMETRY_CAPSULE_TREE_H

#include "geometry/cubic.h"

typedef struct {
    vec2 a, b;
    double radius;
} capsule;

typedef struct {
    capsule shape;
    uint32_t owner, part; /* the caller's */
    double position;
} capsule_item;

typedef struct {
    box extent;
    vec2 normal;
    double low, high;
} capsule_node;

/* Node i of a level is over items or nodes FAN i to FAN (i + 1) of the level below. */
enum { CAPSULE_TREE_FAN = 8, CAPSULE_TREE_LEVELS = 12 };

typedef struct {
    ARRAY(capsule_item) items; /* filled by the caller, and reordered by building */
    ARRAY(capsule_node) nodes;
    size_t level_start[CAPSULE_TREE_LEVELS + 1], level_count;
} capsule_tree;

/* Adds the edges between consecutive points, each with its number as its `part`. */
bool capsule_tree_add_edges(capsule_tree *tree, const vec2 *points, size_t count, uint32_t owner);
bool capsule_tree_build(capsule_tree *tree);
void capsule_tree_free(capsule_tree *tree);

/* Returns false to end the search. */
typedef bool capsule_visitor(void *context, const capsule_item *item);

/* Visits every item that overlaps `shape`, and some that nearly do. False if it was ended. */
bool capsule_tree_search(const capsule_tree *tree, const capsule *shape, capsule_visitor *visit,
                         void *context);

/* Whether all under the node, by its place in `nodes`, can be passed over. */
typedef bool capsule_pruner(void *context, size_t node);

bool capsule_tree_search_pruned(const capsule_tree *tree, const capsule *shape,
                                capsule_pruner *prune, capsule_visitor *visit, void *context);

static inline box capsule_box(const capsule *shape)
{
    return box_grown(box_with((box){shape->a, shape->a}, shape->b), shape->radius);
}

/* From the first point to the last, and wide enough to hold them all. */
capsule capsule_around_points(const vec2 *points, size_t count);

static inline capsule capsule_around_cubic(const cubic *curve)
{
    return (capsule){curve->p[0], curve->p[3], cubic_reach(curve)};
}

/* The distance between two segments. */
double segment_gap(vec2 a, vec2 b, vec2 c, vec2 d);

#endif
