/* A ring round a pole has no inside on a flat map until it is opened. */
#ifndef BATTEN_MAP_PROJECT_POLAR_RING_H
#define BATTEN_MAP_PROJECT_POLAR_RING_H

#include "model/paths.h"

typedef struct {
    const paths *all; /* in degrees */
    const contour *line;
    const int8_t *turns; /* for its points: see edge_turns.h */
    double centre;       /* it is opened opposite this longitude */
} polar_ring;

/* Adds it as a line once round the globe. An area closes over the pole, along the world's sides. */
bool add_unrolled(paths *out, const polar_ring *ring, bool is_area);

#endif
