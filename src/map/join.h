/* Joins lines end to end. */
#ifndef BATTEN_MAP_JOIN_H
#define BATTEN_MAP_JOIN_H

#include "model/paths.h"
#include "model/places.h"

/* Appends the listed contours, joined wherever just two of one family end together. Each result
 * runs the way that most of it did, and has the attributes of its first part. If `reversed` is not
 * NULL, direction matters: it gets the places where parts disagree, and where more than two meet,
 * an end is joined to a start. */
bool join_lines(paths *out, const paths *from, const index_list *lines, place_list *reversed);

#endif
