/* One pass over the blocks of a PBF file. They are read in batches, decoded side by side, and taken
 * in the file's order. */
#ifndef BATTEN_FORMATS_OSM_PBF_PASS_H
#define BATTEN_FORMATS_OSM_PBF_PASS_H

#include "formats/osm/pbf_block.h"

typedef struct {
    pbf_blob blob;
    pbf_block block;
    void *findings; /* of the pass's `examine`; freed with the item */
    bool is_decoded;
} pbf_item;

typedef struct {
    bool (*examine)(const void *context, pbf_item *item); /* on any thread; may be NULL */
    bool (*take)(void *context, const pbf_item *item);
    void *context;
    const bool *stops; /* the pass ends once `take` has set it */
    uint64_t end;      /* the offset at which it ends, or 0 */
} pbf_pass;

/* Hands on the data blocks from where the file stands. A header's bounds go to the atlas. */
bool pbf_pass_run(pbf_file *file, atlas *map, const pbf_pass *pass);

#endif
