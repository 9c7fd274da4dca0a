/* Joins stored OSM objects into features. */
#ifndef BATTEN_FORMATS_OSM_OSM_BUILD_H
#define BATTEN_FORMATS_OSM_OSM_BUILD_H

#include "formats/osm/osm_store.h"

/* Adds the relations, ways and tagged nodes to the atlas's latest input. It uses up the nodes. */
bool osm_build(osm_store *store, const source *in, atlas *map);

#endif
