/* Finds the vertices and edges that contours have in common with some rings, the *leaders*. */
#ifndef BATTEN_GENERAL_LEADERS_H
#define BATTEN_GENERAL_LEADERS_H

#include "model/paths.h"

/* Points are told by their numbers in `lines`. It starts zeroed. */
typedef struct {
    paths lines; /* filled by the caller, the leaders first */
    size_t leader_points;
    uint32_t *same; /* for each point, the first that equals it */
    uint32_t
        *next_use; /* for each of the leaders': another that equals it and starts an edge, or 0 */
    uint32_t *leader; /* for each of theirs: its contour */
} leader_map;

/* Call leaders_free whether or not this succeeds. */
bool leaders_find(leader_map *map, size_t leader_count);
void leaders_free(leader_map *map);

static inline bool leaders_share_vertex(const leader_map *map, size_t point)
{
    return map->same[point] < map->leader_points;
}

/* The edge that starts at the point, whichever way a leader runs along it. */
bool leaders_share_edge(const leader_map *map, size_t point);
/* The way that the leader runs at a shared vertex, over a chord that goes `span` to each side. */
vec2 leaders_heading(const leader_map *map, size_t point, double span);

#endif
