/* The places of a store's nodes, looked up once, so that their ids can be freed. */
#ifndef BATTEN_FORMATS_OSM_OSM_PLACES_H
#define BATTEN_FORMATS_OSM_OSM_PLACES_H

#include "formats/osm/osm_store.h"

enum { MISSING_NODE = -1 };

/* The index of the node, or MISSING_NODE. `guess` is tried first. */
int64_t osm_places_find(const osm_store *store, int64_t id, size_t guess);

/* Uses up the nodes, which are in order of id. Each reference becomes an index in `node_places`, or
 * MISSING_NODE. The first part of a tagged node becomes such an index too, or NO_INDEX. */
bool osm_places_resolve(osm_store *store, const source *in, point_list *node_places);

#endif
