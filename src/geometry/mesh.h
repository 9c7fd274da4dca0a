/* A Delaunay triangulation of a box, which grows one vertex at a time and never flips a wall.
 * GEOS 3.11 takes no loose lines as walls, and left triangles out of 4 of 11 real meshes. */
#ifndef BATTEN_GEOMETRY_MESH_H
#define BATTEN_GEOMETRY_MESH_H

#include "geometry/box.h"

/* Triangle t has the edges 3 t to 3 t + 2, which run the way that a positive ring does. */
typedef struct {
    uint32_t start; /* its vertex */
    uint32_t twin;  /* the same edge in the next triangle, or NO_INDEX on the box */
    uint32_t wall;  /* the caller's number for it, or NO_INDEX */
} mesh_edge;

typedef struct {
    vec2 point;
    vec2 steps;    /* the point on a grid of whole numbers, where the side of a line is exact */
    uint32_t edge; /* one that starts here */
} mesh_vertex;

typedef struct {
    box frame;
    ARRAY(mesh_vertex) vertices;
    ARRAY(mesh_edge) edges;
    index_list unchecked; /* edges that may have to flip */
    uint32_t recent;      /* the triangle from which the next search starts */
    uint32_t dice;        /* a random state, for the order in which a search tries edges */
} mesh;

/* Neither side of the frame may be under a ten-millionth of the other. Its corners are the first
 * four vertices. Call mesh_free whether or not this succeeds. */
bool mesh_begin(mesh *made, box frame);
void mesh_free(mesh *made);

/* `*vertex` gets the new or the equal vertex, or NO_INDEX if the point is on a wall. */
bool mesh_add(mesh *made, vec2 point, uint32_t *vertex);

/* False if the two are not the ends of an edge, or it is a wall already. */
bool mesh_set_wall(mesh *made, uint32_t from, uint32_t to, uint32_t wall);

/* A point outside the frame counts as the nearest one on it. */
uint32_t mesh_triangle_at(mesh *made, vec2 point);

static inline uint32_t mesh_next(uint32_t edge)
{
    return edge % 3 == 2 ? edge - 2 : edge + 1;
}

static inline uint32_t mesh_previous(uint32_t edge)
{
    return edge % 3 == 0 ? edge + 2 : edge - 1;
}

static inline vec2 mesh_start(const mesh *made, size_t edge)
{
    return made->vertices.at[made->edges.at[edge].start].point;
}

static inline double mesh_length(const mesh *made, uint32_t edge)
{
    return vec2_distance(mesh_start(made, edge), mesh_start(made, mesh_next(edge)));
}

#endif
