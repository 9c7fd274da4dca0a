/* The areas that the frame must close: the land, and relations cut by the download's edge. */
#ifndef BATTEN_MAP_LAND_H
#define BATTEN_MAP_LAND_H

#include "map/outlines.h"

/* Appends the land in the frame as polygons. A ring that is a whole outline keeps its owner. */
bool land_find(const chart *work, const outline_set *set, const paths *smoothed, paths *land);

/* Appends the rings to fill, by the even-odd rule, for an incomplete area. Clears `*is_certain`,
 * and appends only the polygons that are whole, if it cannot tell which side is inside. */
bool land_close_area(const chart *work, const outline_set *set, const outline *item,
                     const paths *smoothed, paths *rings, bool *is_certain);

#endif
