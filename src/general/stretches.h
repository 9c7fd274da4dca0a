/* The rings of a layer, cut at their junctions into stretches. A border is a stretch and its twin.
 */
#ifndef BATTEN_GENERAL_STRETCHES_H
#define BATTEN_GENERAL_STRETCHES_H

#include "general/area_layer.h"

/* Square details. A smaller island is not worth a strait of its own, nor a smaller patch a border.
 * Tuned: more joins islands that a reader would miss, and less fills an archipelago with canals. */
#define SPECK_AREA 3.0
/* Details. What is this long is a river or a barrier island, however little of it there is. */
#define CHANNEL_LENGTH 5.0

typedef struct {
    uint32_t first, count; /* with no repeated point, nor the first again */
    uint32_t ground;       /* on its left */
    uint32_t outer;        /* the ring of its polygon that is no hole */
} plain_ring;

/* A ring from one junction to the next. */
typedef struct {
    uint32_t ring, start, count;
    uint32_t key[2]; /* its first edge, going the way that its twin agrees on */
    bool is_backwards;
} stretch;

typedef struct {
    const area_layer *layer;
    point_list points; /* as they are in the layer */
    index_list sources;
    ARRAY(plain_ring) rings;
    uint32_t *same; /* for each point, the first that equals it */
    bool *is_junction;
    ARRAY(stretch) stretches; /* twins are side by side */
} ring_stretches;

/* Call stretches_free whether or not this succeeds. */
bool stretches_find(ring_stretches *work);
void stretches_free(ring_stretches *work);

/* Gives each polygon that is too small the ground of the neighbour that suits it. */
bool patches_merge(ring_stretches *work);

static inline uint32_t point_of(const plain_ring *ring, size_t place)
{
    while (place >= ring->count)
        place -= ring->count;
    return ring->first + (uint32_t)place;
}

/* Where the run of those that lie on the same edges as `first` ends. */
static inline size_t twins_end(const ring_stretches *work, size_t first)
{
    const stretch *all = work->stretches.at;
    size_t end = first + 1;
    while (end < work->stretches.count && all[end].key[0] == all[first].key[0] &&
           all[end].key[1] == all[first].key[1])
        end++;
    return end;
}

#endif
