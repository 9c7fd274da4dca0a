#include "formats/osm/pbf_pass.h"

#include "base/parallel.h"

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
static double bounds_side(int64_t nanodegrees)
{
    return (double)(nanodegrees - nanodegrees % 100) / NANODEGREES_PER_DEGREE;
}

static bool use_header(pbf_reader *reader, const pbf_blob *blob, const Batten__Pbf__Header *header)
{
    static const char known[] =
        "OsmSchema-V0.6 DenseNodes HistoricalInformation LocationsOnWays Sort.Type_then_ID";
    const Batten__Pbf__Bounds *bounds = header ? header->bounds : NULL;
    if (!header || (bounds && !(bounds->has_west && bounds->has_east && bounds->has_north &&
                                bounds->has_south)))
        return pbf_blob_fail(reader->file->in, blob, "is damaged: " PBF_MALFORMED);
    if (bounds)
        osm_add_bounds(reader->map, (box){{bounds_side(bounds->west), bounds_side(bounds->south)},
                                          {bounds_side(bounds->east), bounds_side(bounds->north)}});
    for (size_t i = 0; i < header->n_required_features; i++) {
        const slice name = pbf_slice(header->required_features[i]);
        if (!word_list_has(known, name))
            return pbf_blob_fail(reader->file->in, blob,
                                 "requires the feature \"%.*s\", which Batten lacks",
                                 SLICE_SHOWN(name));
    }
    return true;
}

static bool store_header(pbf_reader *reader, const pbf_blob *blob)
{
    pbf_pool pool = {0};
    const Batten__Pbf__Header *header =
        pbf_pool_unpack(&pool, &batten__pbf__header__descriptor, blob->content);
    const bool ok = !pool.failed && use_header(reader, blob, header);
    pbf_pool_free(&pool);
    return ok;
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
