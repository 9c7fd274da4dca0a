/* An object's tags, held as text until it is known whether they are wanted. */
#ifndef BATTEN_FORMATS_OSM_OSM_TAGS_H
#define BATTEN_FORMATS_OSM_OSM_TAGS_H

#include "formats/osm/osm_store.h"

typedef struct {
    text chars;
    ARRAY(size_t) ends; /* of each key and each value */
} held_tags;

bool held_tags_add(held_tags *held, slice key, slice value);
void held_tags_clear(held_tags *held);
void held_tags_free(held_tags *held);

/* Adds them to the atlas, as the object's. */
bool held_tags_give(const held_tags *held, atlas *map, osm_object *owner);
/* Gives them to the store's last node, if the atlas's filter passes one of them. */
bool held_tags_offer_to_node(const held_tags *held, atlas *map, osm_store *store);

#endif
