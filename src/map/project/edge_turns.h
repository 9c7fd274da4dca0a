/* Which way round the globe an edge goes. */
#ifndef BATTEN_MAP_PROJECT_EDGE_TURNS_H
#define BATTEN_MAP_PROJECT_EDGE_TURNS_H

#include "model/atlas.h"
#include "model/places.h"

/* Fills `turns`, which has an item for each point of `line`, a contour of the atlas in degrees.
 * The edge that ends at a point goes to that longitude plus 360 times its item: 0 if it is straight
 * in degrees, 1 or -1 if it crosses the 180th meridian eastwards or westwards. A ring whose turns
 * do not sum to 0 goes round a pole.
 *
 * Neighbouring contours count as evidence, so ask before any of them is moved. Where RFC 7946 says
 * otherwise, a place is added to `overruled`. */
void edge_turns_find(const atlas *map, const contour *line, int8_t *turns, place_list *overruled);

void edge_turns_warn(report *log, const char *input, const place_list *overruled);

#endif
