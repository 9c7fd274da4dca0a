/* Finds the usual length of an edge, from a sample. Edges are chosen by their coordinates, so the
 * order and direction of the lines, and where rings start, change nothing. */
#ifndef BATTEN_GEOMETRY_EDGE_SAMPLE_H
#define BATTEN_GEOMETRY_EDGE_SAMPLE_H

#include "geometry/vec2.h"

/* It aims to fill a quarter to a half of this, which finds a median to within a few per cent. */
enum { EDGE_SAMPLE_ROOM = 4096 };

typedef struct {
    double squared_lengths[EDGE_SAMPLE_ROOM];
    size_t count;
    uint64_t one_in; /* a power of two */
    double shortest; /* squared, of those passed over: for many copies of a few edges */
} edge_sample;

/* About `edge_count` edges are to come. */
void edge_sample_start(edge_sample *sample, size_t edge_count);
/* Offers the edges between consecutive points. Those of no length do not count. */
void edge_sample_add(edge_sample *sample, const vec2 *points, size_t count);
/* The length that this share of the edges is below, or 0 if there are none. */
double edge_sample_length(edge_sample *sample, double share);

#endif
