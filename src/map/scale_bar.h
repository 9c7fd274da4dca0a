/* A scale bar on a white panel, in a corner of the map. */
#ifndef BATTEN_MAP_SCALE_BAR_H
#define BATTEN_MAP_SCALE_BAR_H

#include "map/chart.h"
#include "render/type/typesetter.h"

/* Call it once the map is composed. It keeps off the `taken` boxes, and adds its own. */
bool scale_bar_add(const chart *work, typesetter *setter, scene *page, box_list *taken);

#endif
