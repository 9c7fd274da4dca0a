/* A drawing's lines, cut at their junctions so that a shared leg is there once. Lines change
 * only by losing vertices, and a vertex goes from all its lines at once. */
#ifndef BATTEN_GENERAL_LEGS_H
#define BATTEN_GENERAL_LEGS_H

#include "general/draft.h"

/* From one junction to the next, or a loop with none, whose last vertex repeats its first. */
typedef struct {
    uint32_t first, count; /* of the vertices */
    bool is_loop;
    bool is_free; /* else it is only in the way: an area's ring, a fixed line, a town */
} leg;

typedef struct {
    paths lines;         /* the free ones first; with no repeated point, and no curve */
    size_t free_count;   /* of the lines */
    uint32_t *same;      /* for each point, the first that equals it: its *vertex* */
    bool *is_gone;       /* for each vertex */
    index_list vertices; /* leg by leg */
    ARRAY(leg) legs;
} leg_net;

/* It has no legs if no line is free. Call legs_free whether or not this succeeds. */
bool legs_build(leg_net *net, const draft *work);
/* Takes the vertices that are gone out of the draft's lines. */
bool legs_apply(const leg_net *net, draft *work);
void legs_free(leg_net *net);

static inline vec2 legs_point(const leg_net *net, size_t place)
{
    return net->lines.points.at[net->vertices.at[place]];
}

static inline bool legs_has_lost(const leg_net *net, size_t place)
{
    return net->is_gone[net->vertices.at[place]];
}

#endif
