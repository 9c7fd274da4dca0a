#include "formats/osm/pbf_pass.h"

#include "base/parallel.h"
#include "formats/osm/osm_rules.h"
#include "formats/osm/protobuf.h"

/* Field numbers of the format's HeaderBlock and HeaderBBox. */
enum { HEADER_BOUNDS = 1, HEADER_REQUIRED_FEATURE = 4 };
enum { BOUNDS_WEST = 1, BOUNDS_EAST = 2, BOUNDS_NORTH = 3, BOUNDS_SOUTH = 4 };

/* A batch ends at either of these, which bound its memory. They do not follow the number of
 * threads, so that a file with two faults always gets the same message. */
enum { BATCH_BLOCKS = 16, BATCH_UNPACKED_BYTES = 4 << 20 };

typedef struct {
    pbf_file *file;
    atlas *map;
    const pbf_pass *pass;
    pbf_item batch[BATCH_BLOCKS];
} pbf_reader;

/* Cut to OSM's seven decimals, as osmium does when it writes the same file as XML. */
static double bounds_side(proto_bytes bounds, uint64_t field)
{
    uint64_t value = 0;
    *bounds.is_damaged |= !proto_integer(bounds, field, &value);
    const int64_t nanodegrees = proto_signed(value);
    return (double)(nanodegrees - nanodegrees % 100) / NANODEGREES_PER_DEGREE;
}

static bool store_header(pbf_reader *reader, const pbf_blob *blob)
{
    static const char known[] =
        "OsmSchema-V0.6 DenseNodes HistoricalInformation LocationsOnWays Sort.Type_then_ID";
    bool is_damaged = false;
    proto_bytes header = {blob->content.at, blob->content.at + blob->content.length, &is_damaged};
    const proto_bytes bounds = proto_part(header, HEADER_BOUNDS);
    if (bounds.at)
        osm_add_bounds(
            reader->map,
            (box){{bounds_side(bounds, BOUNDS_WEST), bounds_side(bounds, BOUNDS_SOUTH)},
                  {bounds_side(bounds, BOUNDS_EAST), bounds_side(bounds, BOUNDS_NORTH)}});
    for (proto_bytes name; proto_next_part(&header, HEADER_REQUIRED_FEATURE, &name);)
        if (!word_list_has(known, proto_slice(name)))
            return pbf_blob_fail(reader->file->in, blob,
                                 "requires the feature \"%.*s\", which Batten lacks",
                                 SLICE_SHOWN(proto_slice(name)));
    return !is_damaged || pbf_blob_fail(reader->file->in, blob, "is damaged: " PBF_MALFORMED);
}

static bool take_item(pbf_reader *reader, const pbf_item *item)
{
    if (!item->is_decoded)
        return item->blob.fault &&
               pbf_blob_fail(reader->file->in, &item->blob, "is damaged: %s", item->blob.fault);
    return item->blob.kind == BLOB_HEADER ? store_header(reader, &item->blob)
                                          : reader->pass->take(reader->pass->context, item);
}

/* A failure does not stop the others, so that the first in the file is the one reported. */
static bool decode_item(void *context, size_t index, size_t worker)
{
    pbf_reader *reader = context;
    const pbf_pass *pass = reader->pass;
    pbf_item *item = &reader->batch[index];
    (void)worker;
    item->is_decoded = pbf_blob_unpack(&item->blob) &&
                       (item->blob.kind == BLOB_HEADER ||
                        (pbf_block_decode(&item->blob, &reader->map->node_filter, &item->block) &&
                         (!pass->examine || pass->examine(pass->context, item))));
    return true;
}

/* The count is 0 at the end of the pass. A header ends its batch, as it may refuse what follows. */
static bool read_batch(pbf_reader *reader, size_t *count)
{
    size_t bytes = 0;
    for (*count = 0; *count < BATCH_BLOCKS && bytes < BATCH_UNPACKED_BYTES;) {
        pbf_blob *blob = &reader->batch[*count].blob;
        if (reader->pass->end && reader->file->offset >= reader->pass->end)
            break;
        if (!pbf_blob_read(reader->file, blob))
            return false;
        *count += blob->kind != BLOB_NONE;
        bytes += blob->unpacked_size;
        if (blob->kind != BLOB_DATA)
            break;
    }
    return true;
}

bool pbf_pass_run(pbf_file *file, atlas *map, const pbf_pass *pass)
{
    pbf_reader reader = {.file = file, .map = map, .pass = pass};
    bool ok = true;
    for (size_t count = 1; ok && count && !*pass->stops;) {
        ok = read_batch(&reader, &count) &&
             parallel_for(file->in->threads, count, decode_item, &reader);
        for (size_t i = 0; i < BATCH_BLOCKS; i++) {
            pbf_item *item = &reader.batch[i];
            ok = ok && (i >= count || *pass->stops || take_item(&reader, item));
            pbf_block_free(&item->block);
            pbf_blob_free(&item->blob);
            free(item->findings);
            item->findings = NULL;
        }
    }
    return ok;
}
