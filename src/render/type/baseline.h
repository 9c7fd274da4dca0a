/* A contour, measured so that words can be set along it. */
#ifndef BATTEN_RENDER_TYPE_BASELINE_H
#define BATTEN_RENDER_TYPE_BASELINE_H

#include "model/paths.h"

typedef struct {
    point_list points; /* two or more, and none repeats the one before */
    number_list distances;
} baseline;

/* A contour of no length runs along the x axis. Call baseline_free whether or not this succeeds. */
bool baseline_measure(baseline *track, const paths *from, const contour *line, double accuracy);
void baseline_free(baseline *track);

/* Past either end it goes straight on. */
vec2 baseline_at(const baseline *track, double distance);

/* How far the part between two distances is from its chord. */
double baseline_bow(const baseline *track, double from, double to);

#endif
