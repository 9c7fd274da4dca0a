/* Moves features between the coordinate systems of their inputs and of an output. */
#ifndef BATTEN_DATA_SYSTEMS_H
#define BATTEN_DATA_SYSTEMS_H

#include "base/report.h"
#include "model/picture.h"

typedef struct {
    uint32_t system;
    vec2 moved, own;
} moved_vertex;

typedef ARRAY(moved_vertex) moved_vertex_list;

/* Moves lines into the system of the first, to be smoothed together. Points stay, and so do the
 * lines of a system if any of them would be torn or could not come back. Free `moves`. */
bool systems_unite(atlas *all, moved_vertex_list *moves, report *log);
/* Undoes that. A vertex that smoothing has left in place gets its own numbers back. */
bool systems_part(atlas *all, const moved_vertex_list *moves, report *log);
/* Adds the points of all layers, in the numbers of `system`, if they have a place in it. */
bool systems_list_points(const atlas *all, uint32_t system, point_list *points, report *log);
/* Where the vertex of that system was before it moved, or NULL if none moved there. */
const vec2 *systems_own_place(const moved_vertex_list *moves, uint32_t system, vec2 moved);

/* From each feature's own to the one `wanted`, whose map becomes `copy`.
 * `*copy` gets a geometry of its own if they differ, and
 * else borrows that of `all`; systems_release frees no more than it owns. */
bool systems_convert(const atlas *map, data_output *wanted, report *log, atlas *copy);
void systems_release(const atlas *all, atlas *copy);

#endif
