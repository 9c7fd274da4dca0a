/* The tags of a PBF block, on their way into an atlas. */
#ifndef BATTEN_FORMATS_OSM_PBF_TAGS_H
#define BATTEN_FORMATS_OSM_PBF_TAGS_H

#include "formats/osm/pbf_block.h"

typedef struct {
    const pbf_block *block;
    atlas *map;
    uint32_t *names; /* of the block's strings, in the atlas, plus one; the caller frees them */
} pbf_tag_giver;

/* Refuses a tag that is too long or is not UTF-8. */
bool pbf_tags_check(const source *in, const pbf_blob *blob, const pbf_block *block);

/* Appends `count` of the block's tags, from `first` on, to the atlas's. */
bool pbf_tags_give(pbf_tag_giver *giver, size_t first, size_t count);

#endif
