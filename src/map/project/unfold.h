/* Takes the drawn features off the globe, in one piece across the 180th meridian. */
#ifndef BATTEN_MAP_PROJECT_UNFOLD_H
#define BATTEN_MAP_PROJECT_UNFOLD_H

#include "map/chart.h"

/* Leaves the atlas's geometry in the projection's plane, without the features that are not drawn.
 * `window` is in degrees, and empty if none is given or stated. */
bool unfold_globe(chart *work, box window);

#endif
