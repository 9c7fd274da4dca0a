/* Tells whether a clip path repeats outlines of the drawing, so that it should follow them. */
#ifndef BATTEN_READ_SVG_CLIP_H
#define BATTEN_READ_SVG_CLIP_H

#include "model/paths.h"

typedef struct {
    point_list middles; /* of the straight edges that will be smoothed, sorted */
    double slack;
} edge_set;

bool edge_set_build(edge_set *set, const paths *drawing);
/* Whether it has every straight edge of the contours from `first` on. */
bool edge_set_covers(const edge_set *set, const paths *drawing, size_t first);

#endif
