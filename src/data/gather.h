/* The features of a map as data, before they are smoothed. */
#ifndef BATTEN_DATA_GATHER_H
#define BATTEN_DATA_GATHER_H

#include "map/chart.h"
#include "model/atlas.h"

/* The chart must have its looks, and not be placed yet. Each feature stays in its own system.
 * If `style_chooses` they are those that it draws. Otherwise OSM gives its tagged ways and areas.
 * `overruled` is as in edge_turns.h. */
bool data_gather(chart *work, selection *chosen, bool style_chooses, atlas *out,
                 place_list *overruled);

#endif
