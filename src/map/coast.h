/* Joins and mends the coastline, before it is smoothed. */
#ifndef BATTEN_MAP_COAST_H
#define BATTEN_MAP_COAST_H

#include "map/chart.h"

/* Appends the listed contours of the atlas, joined, and turned so that land is on the side of
 * positive area. Warns of each reversed way and gap that it mends. */
bool coast_join(paths *out, const chart *work, index_list *ways);

#endif
