/* The land that a map's coastlines enclose. */
#ifndef BATTEN_MAP_GROUND_LAND_H
#define BATTEN_MAP_GROUND_LAND_H

#include "map/outlines.h"

/* Appends the land as polygons. A ring that is a whole outline keeps its owner. `invented` gets
 * the places from which its edge is a guess. It goes on for `margin` past the frame and the data.
 * `land` may be `smoothed`. */
bool land_find(const chart *work, const outline_set *set, const paths *smoothed, double margin,
               paths *land, place_list *invented);

#endif
