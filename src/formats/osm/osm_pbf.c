/* OSM PBF. A file is read whole, unless it is large or has a window on it, and can be sifted.
 *
 * The decoder is our own. It unpacks and decodes Norway's 763 thousand nodes in 0.09 s of CPU time,
 * of which zlib takes 0.04. readosm takes 0.44 s, and reads only named files. protobuf-c takes
 * 0.11 s, adds a library and 2,800 generated lines, and leaves all but protobuf.c to be written. */
#include "formats/geo/readers.h"
#include "formats/osm/osm_build.h"
#include "formats/osm/osm_rules.h"
#include "formats/osm/pbf_pass.h"
#include "formats/osm/pbf_sift.h"
#include "formats/osm/pbf_tags.h"
#include "model/sieve.h"

/* Sifting takes twice as long as reading. Fewer nodes than this take at most 50 MB. */
enum { LEAST_SIFTED_NODES = 1000000 };

typedef struct {
    pbf_file *file;
    atlas *map;
    osm_store store;
    uint64_t size; /* of the file, or 0 if it must be read whole */
    bool is_large;
} whole_reader;

static bool store_block(void *context, const pbf_item *item)
{
    whole_reader *reader = context;
    const source *in = reader->file->in;
    pbf_tag_giver giver = {&item->block, reader->map, NULL};
    const bool ok =
        pbf_tags_check(in, &item->blob, &item->block) &&
        osm_store_append(&reader->store, &item->block.objects, reader->map->tags.count) &&
        pbf_tags_give(&giver, 0, item->block.tags.count / 2) &&
        osm_check_size(&reader->store, reader->map, in, 0);
    free(giver.names);
    /* The rest of the file is taken to be like this much, so that little is read in vain. */
    reader->is_large = (double)reader->store.nodes.count * (double)reader->size >
                       LEAST_SIFTED_NODES * (double)item->blob.end;
    return ok;
}

/* Given the file's size, it gives up on a large one. */
static bool read_whole(pbf_file *file, atlas *map, uint64_t size, bool *is_large)
{
    whole_reader reader = {.file = file, .map = map, .size = size};
    const pbf_pass pass = {.take = store_block, .context = &reader, .stops = &reader.is_large};
    const bool ok = pbf_pass_run(file, map, &pass) &&
                    (reader.is_large || osm_build(&reader.store, file->in, map));
    *is_large = reader.is_large;
    osm_store_free(&reader.store);
    return ok;
}

bool read_osm_pbf(source *in, atlas *map)
{
    pbf_file file = {.in = in};
    const size_t tag_count = map->tags.count;
    const uint64_t size = map->sieve ? unpack_size_if_seekable(in->bytes) : 0;
    bool sifts = size && map->sieve->has_window, is_refused = false;
    if (!sifts && !read_whole(&file, map, size, &sifts))
        return false;
    if (!sifts)
        return true;
    map->tags.count = tag_count;
    if (!pbf_sift(&file, map, &is_refused))
        return false;
    if (!is_refused)
        return true;
    map->tags.count = tag_count;
    return pbf_file_return(&file, 0, size, 1) && read_whole(&file, map, 0, &sifts);
}
