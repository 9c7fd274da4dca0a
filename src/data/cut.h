/* Cuts features: at the 180th meridian, and at a window. */
#ifndef BATTEN_DATA_CUT_H
#define BATTEN_DATA_CUT_H

#include "model/atlas.h"
#include "model/places.h"

/* Puts each line whose longitudes jump in one piece, so that it can be smoothed.
 * `overruled` is as in edge_turns.h. */
bool data_unwrap(atlas *all, place_list *overruled);

/* Cuts those lines at the 180th meridian again. */
bool data_wrap(atlas *all);

/* Of the features in that system, keeps what is within the window. In degrees it repeats. */
bool data_clip(atlas *all, uint32_t system, box window);

#endif
