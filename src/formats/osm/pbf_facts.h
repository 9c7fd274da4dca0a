/* What can be told of a block's ways and relations without the places of their nodes. */
#ifndef BATTEN_FORMATS_OSM_PBF_FACTS_H
#define BATTEN_FORMATS_OSM_PBF_FACTS_H

#include "formats/osm/node_zones.h"
#include "formats/osm/pbf_block.h"
#include "model/sieve.h"

typedef struct {
    feature_use use;
    bool is_coast, is_border;
    /* Of a way: */
    bool is_closed;
    unsigned beyond, rims; /* see node_zones.h; a broken way is beyond nothing */
    bool ends_within[2];
    uint32_t points, missing_nodes;
} object_facts;

/* One for each way or relation, or NULL if memory runs out. The caller frees them. */
object_facts *pbf_facts_of_ways(const pbf_block *block, const sieve *sifting,
                                const node_zones *nodes);
object_facts *pbf_facts_of_relations(const pbf_block *block, const sieve *sifting);

#endif
