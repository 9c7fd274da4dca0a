/* How the values of a line's vertices run along it. */
#ifndef BATTEN_DATA_PROFILE_H
#define BATTEN_DATA_PROFILE_H

#include "data/carry.h"
#include "model/atlas.h"

/* The vertices without which heights or measures would be off by over a small share of their range:
 * summits, valleys and changes of slope. It keeps its memory from one line to the next. */
typedef struct {
    const carrier *line;
    index_list turns; /* in order */
} profile;

bool profile_find(profile *made, const carrier *line);

/* The first of them past `*share` of the line, which moves there; or SIZE_MAX. On a ring, shares go
 * on beyond 0 and 1. */
size_t profile_next(const profile *found, double *share);

/* Gives a vertex that lacks a height or a time one from the vertices on both sides that have it.
 * `*count` gets how many there were. */
bool profile_fill_gaps(atlas *all, size_t *count);

#endif
