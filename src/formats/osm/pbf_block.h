/* The objects in one data block of a PBF file. No block needs another, so any thread may decode
 * any of them. */
#ifndef BATTEN_FORMATS_OSM_PBF_BLOCK_H
#define BATTEN_FORMATS_OSM_PBF_BLOCK_H

#include "formats/osm/osm_store.h"
#include "formats/osm/pbf_blob.h"

typedef struct {
    osm_store objects;    /* their tags are counted from the block's first */
    ARRAY(slice) strings; /* in the blob */
    index_list tags;      /* a key and a value for each, in `strings` */
} pbf_block;

#define NANODEGREES_PER_DEGREE 1e9
#define PBF_MALFORMED "its fields are malformed"

/* Decodes an unpacked blob into a block of all zeros, and uses up its content. False with no fault
 * in the blob if memory ran out. */
bool pbf_block_decode(pbf_blob *blob, const tag_filter *node_filter, pbf_block *block);
void pbf_block_free(pbf_block *block);

/* The block's tags, on their way into an atlas. */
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
