/* The features of a map as data, before they are smoothed. */
#ifndef BATTEN_DATA_GATHER_H
#define BATTEN_DATA_GATHER_H

#include "map/chart.h"
#include "model/atlas.h"

/* The chart must have its looks, and not be placed yet. Each feature stays in its own system.
 * OSM's features are those that the style draws, and so are the others if `style_chooses`.
 * `overruled` is as in edge_turns.h. */
bool data_gather(chart *work, selection *chosen, bool style_chooses, atlas *out,
                 place_list *overruled);

#endif
