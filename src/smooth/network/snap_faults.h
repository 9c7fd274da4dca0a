/* Finds the welds that would spoil a drawing: those that make lines cross or touch away from a
 * vertex, make a shape touch itself, pass over a point or another line, close only part of a
 * sliver or widen one, turn a ring over, or leave nothing of a line. */
#ifndef BATTEN_SMOOTH_NETWORK_SNAP_FAULTS_H
#define BATTEN_SMOOTH_NETWORK_SNAP_FAULTS_H

#include "smooth/network/network.h"

/* Where a point of the snapped network comes from. */
typedef struct {
    vec2 was;       /* its place on the source's line */
    uint32_t edge;  /* of the source, that the line goes on along */
    uint32_t cause; /* the source's point whose weld moved or added it, or NO_INDEX */
} snap_origin;

typedef struct {
    const network *before;
    const network *earlier; /* of the last plan, whose faults were refused; or NULL */
    const network *after;
    const snap_origin *origins;     /* for each point after */
    const bool *bounds_open_sliver; /* for each edge before */
    const point_list *points;       /* may be NULL */
    double noise;                   /* a point that is so near a line is on neither side */
} snap_outcome;

/* Sets `is_refused` for the causes of each fault, and `*has_more` if one was not set yet. */
bool snap_faults_refuse(const snap_outcome *outcome, bool *is_refused, bool *has_more);

#endif
