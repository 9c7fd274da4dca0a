/* Projects the drawn features through PROJ, minding its horizon and any seams that are left. */
#ifndef BATTEN_MAP_PROJECT_REPROJECT_H
#define BATTEN_MAP_PROJECT_REPROJECT_H

#include "map/chart.h"
#include "map/project/domain.h"

/* `world` is the box of degrees that the features have been cut to. `turns` is for the first
 * points of the geometry, as in edge_turns.h; the edges of the others are straight. */
bool reproject_features(chart *work, const domain *shown, box world, const int8_t *turns,
                        size_t turn_count);

#endif
