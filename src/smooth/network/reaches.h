/* Data may store a river as reaches, each a feature with a single edge, which shows nothing of the
 * line's shape. So they are one polyline while it is read and shaped, and are parted afterwards. */
#ifndef BATTEN_SMOOTH_NETWORK_REACHES_H
#define BATTEN_SMOOTH_NETWORK_REACHES_H

#include "smooth/network/strands.h"

/* Where a polyline lies in the one that it became part of. */
typedef struct {
    uint32_t whole, first_edge;
    bool backwards;
} reach_place;

typedef struct {
    reach_place *all; /* for each polyline as it was; NULL if none was joined */
    network aside;    /* the polylines that the network does not have at present */
} reach_set;

/* Joins each run of lines that meet end to end. */
bool reaches_join(reach_set *reaches, network *net);
/* Gives the network its polylines back, each with its own legs. Their points are not restored. */
bool reaches_part(reach_set *reaches, network *net, strand_set *set);
void reaches_free(reach_set *reaches);

#endif
