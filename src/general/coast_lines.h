/* The coastlines of generalized land: its edge, less what was invented and where land meets land.
 */
#ifndef BATTEN_GENERAL_COAST_LINES_H
#define BATTEN_GENERAL_COAST_LINES_H

#include "map/outlines.h"

typedef struct {
    const outline_set *source;
    const paths *rings; /* each owned by the source's outline that it comes from, or by none */
    size_t ring_count;
    box shown;
    double detail;
} new_land;

/* Appends the land and its coasts to the set, whose `invented` must be filled in. */
bool coast_lines_add(const new_land *land, outline_set *set);

#endif
