/* Groups of the network's points that snapping makes one, and what may join a group. */
#ifndef BATTEN_SMOOTH_NETWORK_WELDS_H
#define BATTEN_SMOOTH_NETWORK_WELDS_H

#include "smooth/network/network.h"

/* A line's passage through a group. The first are the network's points, and then come those that
 * were put on edges. */
typedef struct {
    uint32_t polyline;
    uint32_t next; /* they form a circle */
} passage;

typedef struct {
    const network *net;
    bool keeps_shapes_simple; /* or else only a ring must not run along itself */
    uint32_t *leader;         /* a union-find forest over the points */
    ARRAY(passage) passages;
} weld_set;

/* Each point starts alone, but for a ring's two ends. Call welds_free whether or not it succeeds.
 */
bool welds_open(weld_set *set, const network *net, bool keeps_shapes_simple);
void welds_free(weld_set *set);

bool point_is_immovable(const weld_set *set, uint32_t point);

/* The point to which the group moves. */
uint32_t welds_leader(const weld_set *set, uint32_t point);
void welds_unite(weld_set *set, uint32_t one, uint32_t other);
/* Notes that the point's group has become a vertex of that polyline too. */
bool welds_add_passage(weld_set *set, uint32_t point, uint32_t polyline_index);

/* Whether any point of its group `is_refused`. */
bool welds_is_refused(const weld_set *set, const bool *is_refused, uint32_t point);
/* Whether the polyline passes through the point's group. */
bool welds_join_to(const weld_set *set, uint32_t point, uint32_t polyline_index);
/* Whether uniting the two would make a shape touch itself or lose a ring. Only before any passage
 * is added. */
bool welds_would_pinch(const weld_set *set, uint32_t one, uint32_t other);
/* The same for putting the point on an edge and its twins, unless the ring is over it already. */
bool welds_would_pinch_edges(const weld_set *set, uint32_t point, const index_list *edges);

/* `twins` gets the edge, and then all others between the same two groups. */
bool welds_list_twins(const weld_set *set, uint32_t edge, index_list *twins);

#endif
