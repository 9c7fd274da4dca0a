/* OSM PBF. A file is read whole, unless it is large or has a window on it. Then it is sifted: only
 * what the atlas's sieve passes is read, in four passes.
 *
 * 1. All blocks, for the relations and for the zones of the nodes.
 * 2. The ways, for a survey: see osm_choice.h.
 * 3. The ways again, to store the chosen ones and a sample of the dry ones.
 * 4. The nodes, to store those of these ways. */
#include "formats/geo/readers.h"
#include "formats/osm/osm_build.h"
#include "formats/osm/osm_choice.h"
#include "formats/osm/osm_places.h"
#include "formats/osm/pbf_pass.h"
#include "model/sieve.h"

/* Of a thinned way, one node in so many is kept. */
enum { THINNED_STEP = 16 };

typedef struct {
    uint64_t start, end;
} file_range;

typedef struct {
    pbf_file *file;
    atlas *map;
    osm_store store;
    bool is_refused;
    file_range node_blocks, way_blocks;
    int64_t last_way, last_relation;
    node_zones zones;
    osm_choice choice;
    size_t lines, points, lines_passed; /* the ways that have an edge */
    ARRAY(int64_t) dry_ends;
    uint8_t *is_wanted; /* a bit for each node */
    uint64_t nodes_passed;
    zone_cursor cursor;
} sifter;

static void take_in(file_range *range, const pbf_blob *blob)
{
    *range = (file_range){range->end ? range->start : blob->offset, blob->end};
}

static bool follows(const osm_header *header, int64_t *last)
{
    const bool does = header->id > *last && !header->is_deleted;
    *last = header->id;
    return does;
}

/* Stores a copy of the object with its tags. Its parts are for the caller to add. */
static bool copy_object(pbf_tag_giver *giver, const osm_object *object, size_t first_part,
                        osm_object *copy)
{
    *copy = *object;
    copy->first_part = (uint32_t)first_part;
    copy->first_tag = (uint32_t)giver->map->tags.count;
    return pbf_tags_give(giver, object->first_tag, object->tag_count);
}

static bool examine_relations(const void *context, pbf_item *item)
{
    const sifter *job = context;
    item->findings = pbf_facts_of_relations(&item->block, job->map->sieve);
    return item->findings != NULL;
}

static bool store_relations(sifter *job, const pbf_item *item)
{
    const osm_store *own = &item->block.objects;
    const object_facts *facts = item->findings;
    pbf_tag_giver giver = {&item->block, job->map, NULL};
    bool ok = true;
    for (size_t i = 0; ok && i < own->relations.count; i++) {
        const osm_object *relation = &own->relations.at[i];
        osm_object copy;
        job->is_refused |= !follows(&relation->header, &job->last_relation);
        ok =
            copy_object(&giver, relation, job->store.members.count + relation->first_part, &copy) &&
            ARRAY_PUSH(job->store.relations, copy) &&
            ARRAY_PUSH(job->choice.relation_uses, facts[i].use);
    }
    free(giver.names);
    return ok && ARRAY_APPEND(job->store.members, own->members);
}

static bool survey_block(void *context, const pbf_item *item)
{
    sifter *job = context;
    const osm_store *own = &item->block.objects;
    const box bounds = ARRAY_LAST(job->map->inputs).bounds;
    if (own->nodes.count && !job->node_blocks.end)
        job->choice.view = job->map->sieve->view_of(job->map->sieve, bounds);
    if (own->nodes.count)
        take_in(&job->node_blocks, &item->blob);
    if (own->ways.count)
        take_in(&job->way_blocks, &item->blob);
    job->is_refused |= own->places.count > 0;
    for (size_t i = 0; i < own->ways.count; i++)
        job->is_refused |= !follows(&own->ways.at[i].header, &job->last_way);
    for (size_t i = 0; i < own->nodes.count && !job->is_refused; i++) {
        const osm_node *node = &own->nodes.at[i];
        job->is_refused =
            node->header.is_deleted || !node_zones_admit(&job->zones, node->header.id);
        if (!job->is_refused &&
            !node_zones_add(&job->zones, node->header.id,
                            zone_of(node->place, job->choice.view.surroundings, bounds)))
            return false;
    }
    return pbf_tags_check(job->file->in, &item->blob, &item->block) && store_relations(job, item) &&
           osm_check_size(&job->store, job->map, job->file->in, 0);
}

static bool examine_ways(const void *context, pbf_item *item)
{
    const sifter *job = context;
    item->findings = pbf_facts_of_ways(&item->block, job->map->sieve, &job->zones);
    return item->findings != NULL;
}

static const int64_t *nodes_of(const osm_store *store, const osm_object *way)
{
    return way->part_count ? store->references.at + way->first_part : NULL;
}

static bool survey_ways(void *context, const pbf_item *item)
{
    sifter *job = context;
    const osm_store *own = &item->block.objects;
    const object_facts *facts = item->findings;
    for (size_t i = 0; i < own->ways.count; i++) {
        const osm_object *way = &own->ways.at[i];
        job->lines += facts[i].points > 0;
        job->points += facts[i].points;
        osm_gaps_note(&job->store.gaps, way->header.id, facts[i].missing_nodes);
        if (!osm_choice_survey_way(&job->choice, way->header.id, nodes_of(own, way),
                                   way->part_count, &facts[i]))
            return false;
    }
    return true;
}

static void want_node(sifter *job, int64_t id)
{
    if (!node_zones_find(&job->zones, id, &job->cursor))
        return;
    const node_run *run = &job->cursor.run;
    const uint64_t number = run->first_number + (uint64_t)(id - run->first_id);
    job->is_wanted[number / 8] |= (uint8_t)(1U << number % 8);
}

/* The same edges that map/ground/dry.c takes from a file that is read whole. */
static bool sample_edges(sifter *job, const int64_t *ids, size_t count, size_t step)
{
    for (size_t i = 0, length = 0; i < count; i++) {
        length = node_zones_find(&job->zones, ids[i], &job->cursor) ? length + 1 : 0;
        if (length < 2 || (length - 2) % step)
            continue;
        for (size_t end = i - 1; end <= i; end++) {
            want_node(job, ids[end]);
            if (!ARRAY_PUSH(job->dry_ends, ids[end]))
                return false;
        }
    }
    return true;
}

static bool is_within_bounds(sifter *job, int64_t id)
{
    return node_zones_find(&job->zones, id, &job->cursor) && (job->cursor.run.zone & ZONE_WITHIN);
}

/* A node on the bounds may be a corner of the world. Where the coast leaves them must not move, or
 * the banks of a channel could swap there. */
static bool may_skip_node(sifter *job, const int64_t *ids, size_t index, size_t count)
{
    return index % THINNED_STEP && index + 1 < count && is_within_bounds(job, ids[index - 1]) &&
           is_within_bounds(job, ids[index]) && is_within_bounds(job, ids[index + 1]);
}

static bool store_way(sifter *job, pbf_tag_giver *giver, const osm_object *way, const int64_t *ids,
                      bool thins)
{
    osm_object copy;
    bool ok = copy_object(giver, way, job->store.references.count, &copy);
    for (size_t i = 0; ok && i < way->part_count; i++) {
        if (thins && may_skip_node(job, ids, i, way->part_count)) {
            copy.part_count--;
            continue;
        }
        want_node(job, ids[i]);
        ok = ARRAY_PUSH(job->store.references, ids[i]);
    }
    return ok && ARRAY_PUSH(job->store.ways, copy);
}

static bool store_ways(void *context, const pbf_item *item)
{
    sifter *job = context;
    const osm_store *own = &item->block.objects;
    const object_facts *facts = item->findings;
    const dry_sample sample = dry_sample_for(job->lines, job->points);
    pbf_tag_giver giver = {&item->block, job->map, NULL};
    bool ok = true;
    for (size_t i = 0; ok && i < own->ways.count; i++) {
        const osm_object *way = &own->ways.at[i];
        if (facts[i].points && job->lines_passed++ % sample.stride == 0 && facts[i].use.is_dry)
            ok = sample_edges(job, nodes_of(own, way), way->part_count, sample.step);
        if (ok && osm_choice_takes_way(&job->choice, way->header.id, &facts[i]))
            ok = store_way(job, &giver, way, nodes_of(own, way),
                           osm_choice_thins_way(&job->choice, way->header.id, &facts[i]));
    }
    free(giver.names);
    return ok && osm_check_size(&job->store, job->map, job->file->in, 0);
}

static bool store_nodes(void *context, const pbf_item *item)
{
    sifter *job = context;
    const osm_store *own = &item->block.objects;
    pbf_tag_giver giver = {&item->block, job->map, NULL};
    bool ok = true;
    for (size_t i = 0; ok && i < own->tagged_nodes.count; i++) {
        const osm_object *node = &own->tagged_nodes.at[i];
        osm_object copy;
        if (!node_zones_find(&job->zones, node->header.id, &job->cursor) ||
            (job->choice.is_narrowed && (job->cursor.run.zone & ZONE_BEYOND)))
            continue;
        want_node(job, node->header.id);
        ok = copy_object(&giver, node, 0, &copy) && ARRAY_PUSH(job->store.tagged_nodes, copy);
    }
    /* The count holds even if the file has grown since the first pass. */
    for (size_t i = 0;
         ok && i < own->nodes.count && job->nodes_passed < node_zones_count(&job->zones); i++) {
        const uint64_t number = job->nodes_passed++;
        if (job->is_wanted[number / 8] >> number % 8 & 1)
            ok = ARRAY_PUSH(job->store.nodes, own->nodes.at[i]);
    }
    free(giver.names);
    return ok && osm_check_size(&job->store, job->map, job->file->in, 0);
}

/* `share` is of what is left of the progress line. */
static bool pass_over(sifter *job, file_range range, double share, pbf_pass pass)
{
    pass.context = job;
    pass.stops = &job->is_refused;
    pass.end = range.end;
    return !range.end || (pbf_file_return(job->file, range.start, range.end, share) &&
                          pbf_pass_run(job->file, job->map, &pass));
}

static bool survey(sifter *job)
{
    const file_range all = {0, unpack_size_if_seekable(job->file->in->bytes)};
    if (!pass_over(job, all, 0.4, (pbf_pass){.examine = examine_relations, .take = survey_block}))
        return false;
    if (job->is_refused)
        return true;
    const bool ok = osm_choice_list_members(&job->choice, &job->store) &&
                    pass_over(job, job->way_blocks, 0.3,
                              (pbf_pass){.examine = examine_ways, .take = survey_ways});
    job->is_refused = !job->choice.draws_any;
    return ok;
}

static bool place_dry_edges(sifter *job)
{
    atlas_input *input = &ARRAY_LAST(job->map->inputs);
    point_list *ends = &job->map->dry_ends;
    input->first_dry_end = (uint32_t)ends->count;
    input->dry_end_count = (uint32_t)job->dry_ends.count;
    for (size_t i = 0; i < job->dry_ends.count; i++) {
        const int64_t node = osm_places_find(&job->store, job->dry_ends.at[i], 0);
        if (!ARRAY_PUSH(*ends,
                        node == MISSING_NODE ? (vec2){NAN, NAN} : job->store.nodes.at[node].place))
            return false;
    }
    return true;
}

static bool store_chosen(sifter *job)
{
    job->is_wanted = allocate(node_zones_count(&job->zones) / 8 + 1, 1);
    return job->is_wanted && osm_choice_settle(&job->choice, &job->store) &&
           pass_over(job, job->way_blocks, 0.4,
                     (pbf_pass){.examine = examine_ways, .take = store_ways}) &&
           pass_over(job, job->node_blocks, 1, (pbf_pass){.take = store_nodes}) &&
           place_dry_edges(job);
}

/* The file must be one that can be read again. `*is_refused` is set, and no feature is added, if it
 * is not sorted, has a history or places on its ways, or has no way that the style draws. */
static bool sift(pbf_file *file, atlas *map, bool *is_refused)
{
    sifter job = {.file = file, .map = map, .last_way = INT64_MIN, .last_relation = INT64_MIN};
    bool ok = survey(&job) && (job.is_refused || store_chosen(&job));
    *is_refused = job.is_refused;
    atlas_input *input = &ARRAY_LAST(map->inputs);
    input->is_sifted = job.store.is_sifted = !job.is_refused;
    input->fills_bounds = job.choice.is_narrowed;
    node_zones_free(&job.zones);
    osm_choice_free(&job.choice);
    free(job.dry_ends.at);
    free(job.is_wanted);
    ok = ok && (job.is_refused || osm_build(&job.store, file->in, map));
    osm_store_free(&job.store);
    return ok;
}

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
    if (!sift(&file, map, &is_refused))
        return false;
    if (!is_refused)
        return true;
    map->tags.count = tag_count;
    return pbf_file_return(&file, 0, size, 1) && read_whole(&file, map, 0, &sifts);
}
