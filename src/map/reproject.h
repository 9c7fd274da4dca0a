/* Projects the drawn features through PROJ, minding its horizon and any seams that are left. */
#ifndef BATTEN_MAP_REPROJECT_H
#define BATTEN_MAP_REPROJECT_H

#include "map/chart.h"
#include "map/domain.h"

/* `world` is the box of degrees that the features have been cut to. */
bool reproject_features(chart *work, const domain *shown, box world);

#endif
