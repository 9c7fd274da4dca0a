/* What OSM's features are by its own conventions, where no style says. */
#ifndef BATTEN_MAP_OSM_AREAS_H
#define BATTEN_MAP_OSM_AREAS_H

#include "model/atlas.h"

/* A way with tags, a multipolygon or a boundary. Other relations only group such features. */
bool osm_stands_alone(const feature *item);
bool osm_is_area(const atlas *map, const feature *item);

#endif
