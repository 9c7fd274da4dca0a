/* A frame in triangles, with the pieces of an outline as walls among them. */
#ifndef BATTEN_MAP_GROUND_WALLS_H
#define BATTEN_MAP_GROUND_WALLS_H

#include "geometry/mesh.h"
#include "model/paths.h"

/* Evidence other than the outline: a place that should be inside, or with a negative weight
 * outside. */
typedef struct {
    vec2 point;
    double weight; /* the length of edge that is worth inventing for it */
    bool is_shore; /* it is on a whole ring, and so counts as a nearest piece too */
} clue;

typedef ARRAY(clue) clue_list;

/* The chord of a part of a chain. */
typedef struct {
    double from, to;      /* a segment's number, plus its parameter */
    uint32_t first, last; /* vertices */
    uint32_t chain;
} wall;

typedef struct {
    mesh mesh;
    double cell;             /* about the side of a triangle */
    ARRAY(segment) segments; /* of all chains */
    ARRAY(wall) walls;
} walled_frame;

/* Where chains cross or overlap, a tiny part of one gets no wall. Call walls_free in any case. */
bool walls_build(walled_frame *made, const paths *chains, box frame, size_t cells_across);
void walls_free(walled_frame *made);

/* Continues the current contour along the chains, from one position to the other. */
bool walls_follow(const walled_frame *made, double from, double to, paths *out);

/* Removes the clues on shores that may lie between a wall and its chain, and so on its wrong side.
 */
void walls_drop_doubtful_shores(const walled_frame *made, clue_list *clues);

/* 1 if the edge is a wall that runs its way, -1 if one that runs against it, and else 0. */
static inline int wall_direction(const walled_frame *made, uint32_t edge)
{
    const mesh_edge *own = &made->mesh.edges.at[edge];
    return own->wall == NO_INDEX ? 0 : made->walls.at[own->wall].first == own->start ? 1 : -1;
}

#endif
