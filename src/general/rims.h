/* A *rim* is a ring of an area that has been generalized, for other contours to run along. */
#ifndef BATTEN_GENERAL_RIMS_H
#define BATTEN_GENERAL_RIMS_H

#include "general/draft.h"
#include "geometry/capsule_tree.h"

typedef struct {
    uint32_t rim;  /* NO_INDEX if there is no such place */
    uint32_t edge; /* by its start, among all the points */
    vec2 point;
} rim_place;

#define NO_PLACE ((rim_place){.rim = NO_INDEX})

/* From one place to another on the same rim. */
typedef struct {
    rim_place from, to;
    int64_t edges; /* how many on `to` is, or back */
} rim_way;

typedef struct {
    double detail;
    paths rings;       /* filled by the caller, with the inside on the left */
    number_list along; /* for each point, from its ring's start */
    capsule_tree edges;
    capsule_tree stops; /* where ways begin or end within an edge */
} rim_map;

/* `is_open` tells, by their starts, the edges on which places are sought. NULL means all. */
bool rims_index(rim_map *rims, const bool *is_open);
void rims_free(rim_map *rims);

typedef struct {
    vec2 point;
    double reach;
    vec2 heading; /* edges that run against it do not count; it may be zero */
    uint32_t rim; /* the only one that counts, or NO_INDEX */
} rim_query;

rim_place rims_nearest(const rim_map *rims, rim_query query);
/* Where the segment crosses the rim, nearest to `b`. */
rim_place rims_crossing(const rim_map *rims, uint32_t rim, vec2 a, vec2 b);

/* Continues the way to the place, the shorter way round. False if that is longer than `longest`,
 * or on another rim. */
bool rims_go_on(const rim_map *rims, rim_way *way, rim_place to, double longest);
/* Appends its points. */
bool rims_add_way(rim_map *rims, rim_way way, point_list *out);
/* Gives every edge in the draft a vertex where a way began or ended on it. */
bool rims_share_stops(rim_map *rims, draft *work);

#endif
