#include "formats/osm/pbf_block.h"

#include "base/limits.h"

/* The latitude, in nanodegrees, that osmium writes for a node whose place it does not know. */
#define UNKNOWN_LATITUDE (100.0 * INT32_MAX)

typedef struct {
    pbf_blob *blob;
    pbf_block *block;
    const tag_filter *node_filter; /* NULL if no node's tags are wanted */
    double granularity;            /* nanodegrees to a step */
    vec2 offset;                   /* nanodegrees */
} block_decoder;

static bool refuse(const block_decoder *decoder, const char *fault)
{
    decoder->blob->fault = fault;
    return false;
}

/* Adds a difference to a running sum. A damaged file may make that wrap round. */
static int64_t step_on(int64_t *sum, int64_t step)
{
    return *sum = (int64_t)((uint64_t)*sum + (uint64_t)step);
}

/* Whole nanodegrees are exact in a double, so one division rounds just as reading the XML's
 * decimals does. An unknown place is NaN. */
static bool decode_place(const block_decoder *decoder, int64_t lon, int64_t lat, vec2 *place)
{
    const double x = decoder->offset.x + decoder->granularity * (double)lon,
                 y = decoder->offset.y + decoder->granularity * (double)lat;
    if (y == UNKNOWN_LATITUDE) {
        *place = (vec2){NAN, NAN};
        return true;
    }
    *place = (vec2){x / NANODEGREES_PER_DEGREE, y / NANODEGREES_PER_DEGREE};
    return osm_is_place(*place) || refuse(decoder, "a node is off the earth");
}

/* The format's "no version" is -1, and ours is 0. */
static osm_header header_of(int64_t id, int64_t version, bool is_visible)
{
    return (osm_header){.id = id,
                        .version = version > 0 && version <= INT32_MAX ? (uint32_t)version : 0,
                        .is_deleted = !is_visible};
}

static osm_header header_from_edit(int64_t id, const Batten__Pbf__Edit *edit)
{
    return header_of(id, edit ? edit->version : 0, !edit || edit->is_visible);
}

static bool check_string(const block_decoder *decoder, uint64_t number)
{
    return number < decoder->block->strings.count ||
           refuse(decoder, "a tag or role is not among its strings");
}

static osm_object begin_object(const block_decoder *decoder, osm_header header, size_t first_part)
{
    return (osm_object){.header = header,
                        .first_part = (uint32_t)first_part,
                        .first_place = NO_INDEX,
                        .first_tag = (uint32_t)decoder->block->tags.count / 2};
}

static bool add_tag(const block_decoder *decoder, uint64_t key, uint64_t value, osm_object *made)
{
    index_list *tags = &decoder->block->tags;
    made->tag_count++;
    made->header.has_content = true;
    return check_string(decoder, key) && check_string(decoder, value) &&
           ARRAY_PUSH(*tags, (uint32_t)key) && ARRAY_PUSH(*tags, (uint32_t)value);
}

typedef struct {
    size_t key_count, value_count;
    const uint64_t *keys, *values;
} tag_columns;

#define TAGS_OF(object)                                                                            \
    ((tag_columns){(object)->n_keys, (object)->n_values, (object)->keys, (object)->values})

static bool add_tags(const block_decoder *decoder, tag_columns tags, osm_object *made)
{
    if (tags.key_count != tags.value_count)
        return refuse(decoder, "an object's keys and values differ in number");
    for (size_t i = 0; i < tags.key_count; i++)
        if (!add_tag(decoder, tags.keys[i], tags.values[i], made))
            return false;
    return true;
}

/* The node's tags are the block's last. They are dropped unless the filter passes one. */
static bool sift_tags(const block_decoder *decoder, const osm_object *node)
{
    pbf_block *block = decoder->block;
    const size_t first = 2 * (size_t)node->first_tag;
    for (size_t i = first; i < block->tags.count; i += 2)
        if (tag_filter_passes(decoder->node_filter, block->strings.at[block->tags.at[i]],
                              block->strings.at[block->tags.at[i + 1]]))
            return ARRAY_PUSH(block->objects.tagged_nodes, *node);
    block->tags.count = first;
    return true;
}

static bool add_node(const block_decoder *decoder, osm_header header, int64_t lon, int64_t lat)
{
    osm_node node = {.header = header};
    return (header.is_deleted || decode_place(decoder, lon, lat, &node.place)) &&
           (isnan(node.place.x) || ARRAY_PUSH(decoder->block->objects.nodes, node));
}

static bool decode_node(const block_decoder *decoder, const Batten__Pbf__Node *node)
{
    if (!node->has_id)
        return refuse(decoder, "a node has no id");
    const osm_header header = header_from_edit(node->id, node->edit);
    if (!header.is_deleted && !(node->has_lon && node->has_lat))
        return refuse(decoder, "a node has no place");
    osm_object tagged = begin_object(decoder, header, 0);
    return add_node(decoder, header, node->lon, node->lat) &&
           (!decoder->node_filter ||
            (add_tags(decoder, TAGS_OF(node), &tagged) && sift_tags(decoder, &tagged)));
}

/* `*next` is the node's place in the column of tags. */
static bool decode_dense_tags(const block_decoder *decoder, const Batten__Pbf__DenseNodes *nodes,
                              osm_header header, size_t *next)
{
    osm_object tagged = begin_object(decoder, header, 0);
    for (; *next < nodes->n_tags && nodes->tags[*next]; *next += 2) {
        if (*next + 1 == nodes->n_tags)
            return refuse(decoder, "a node's key has no value");
        if (!add_tag(decoder, nodes->tags[*next], nodes->tags[*next + 1], &tagged))
            return false;
    }
    ++*next;
    return sift_tags(decoder, &tagged);
}

static bool decode_dense_nodes(const block_decoder *decoder, const Batten__Pbf__DenseNodes *nodes)
{
    static const Batten__Pbf__DenseEdits no_edits = {.n_versions = 0};
    const Batten__Pbf__DenseEdits *edits = nodes->edits ? nodes->edits : &no_edits;
    if (nodes->n_lon_steps != nodes->n_id_steps || nodes->n_lat_steps != nodes->n_id_steps)
        return refuse(decoder, "its nodes' ids and places differ in number");
    int64_t id = 0, lon = 0, lat = 0;
    for (size_t i = 0, next_tag = 0; i < nodes->n_id_steps; i++) {
        const osm_header header = header_of(step_on(&id, nodes->id_steps[i]),
                                            i < edits->n_versions ? edits->versions[i] : 0,
                                            i >= edits->n_are_visible || edits->are_visible[i]);
        if (!add_node(decoder, header, step_on(&lon, nodes->lon_steps[i]),
                      step_on(&lat, nodes->lat_steps[i])) ||
            (decoder->node_filter && !decode_dense_tags(decoder, nodes, header, &next_tag)))
            return false;
    }
    return true;
}

static const char NO_ID[] = "a way or relation has no id";

/* With LocationsOnWays it has a place for each of its nodes. */
static bool decode_way(const block_decoder *decoder, const Batten__Pbf__Way *way)
{
    osm_store *store = &decoder->block->objects;
    if (!way->has_id)
        return refuse(decoder, NO_ID);
    if (way->n_lon_steps != way->n_lat_steps ||
        (way->n_lon_steps && way->n_lon_steps != way->n_node_steps))
        return refuse(decoder, "a way's nodes and places differ in number");
    osm_object made =
        begin_object(decoder, header_from_edit(way->id, way->edit), store->references.count);
    made.part_count = (uint32_t)way->n_node_steps;
    made.first_place = way->n_lon_steps ? (uint32_t)store->places.count : NO_INDEX;
    int64_t id = 0, lon = 0, lat = 0;
    for (size_t i = 0; i < way->n_node_steps; i++)
        if (!ARRAY_PUSH(store->references, step_on(&id, way->node_steps[i])))
            return false;
    for (size_t i = 0; i < way->n_lon_steps; i++) {
        vec2 place;
        if (!decode_place(decoder, step_on(&lon, way->lon_steps[i]),
                          step_on(&lat, way->lat_steps[i]), &place) ||
            !ARRAY_PUSH(store->places, place))
            return false;
    }
    return add_tags(decoder, TAGS_OF(way), &made) && ARRAY_PUSH(store->ways, made);
}

static bool decode_relation(const block_decoder *decoder, const Batten__Pbf__Relation *relation)
{
    static const osm_type known_types[] = {OSM_NODE, OSM_WAY, OSM_RELATION};
    osm_store *store = &decoder->block->objects;
    if (!relation->has_id)
        return refuse(decoder, NO_ID);
    if (relation->n_types != relation->n_member_steps || relation->n_roles != relation->n_types)
        return refuse(decoder, "a relation's members, types and roles differ in number");
    osm_object made =
        begin_object(decoder, header_from_edit(relation->id, relation->edit), store->members.count);
    osm_member member = {0};
    for (size_t i = 0; i < relation->n_member_steps; i++) {
        const uint64_t type = relation->types[i], role = relation->roles[i];
        step_on(&member.id, relation->member_steps[i]);
        if (type >= COUNT_OF(known_types))
            return refuse(decoder, "a relation's member is no node, way or relation");
        if (!check_string(decoder, role) ||
            (osm_member_counts(known_types[type], decoder->block->strings.at[role], &member) &&
             !ARRAY_PUSH(store->members, member)))
            return false;
    }
    made.part_count = (uint32_t)store->members.count - made.first_part;
    return add_tags(decoder, TAGS_OF(relation), &made) && ARRAY_PUSH(store->relations, made);
}

static bool decode_group(const block_decoder *decoder, const Batten__Pbf__Group *group)
{
    bool ok = true;
    for (size_t i = 0; ok && i < group->n_dense_nodes; i++)
        ok = decode_dense_nodes(decoder, group->dense_nodes[i]);
    for (size_t i = 0; ok && i < group->n_nodes; i++)
        ok = decode_node(decoder, group->nodes[i]);
    for (size_t i = 0; ok && i < group->n_ways; i++)
        ok = decode_way(decoder, group->ways[i]);
    for (size_t i = 0; ok && i < group->n_relations; i++)
        ok = decode_relation(decoder, group->relations[i]);
    return ok;
}

/* They are copied over the blob's content, which held them, so that the message can be freed. */
static bool keep_strings(const block_decoder *decoder, const Batten__Pbf__Strings *strings)
{
    char *to = decoder->blob->stored.at;
    for (size_t i = 0; strings && i < strings->n_entries; i++) {
        const slice entry = pbf_slice(strings->entries[i]);
        memcpy(to, entry.at, entry.length);
        if (!ARRAY_PUSH(decoder->block->strings, (slice){to, entry.length}))
            return false;
        to += entry.length;
    }
    return true;
}

static bool decode_block(block_decoder *decoder, const Batten__Pbf__Block *message)
{
    if (!message)
        return refuse(decoder, PBF_MALFORMED);
    if (message->step <= 0 || message->step > INT32_MAX)
        return refuse(decoder, "its granularity is not positive");
    decoder->granularity = (double)message->step;
    decoder->offset = (vec2){(double)message->lon_offset, (double)message->lat_offset};
    bool ok = keep_strings(decoder, message->strings);
    for (size_t i = 0; ok && i < message->n_groups; i++)
        ok = decode_group(decoder, message->groups[i]);
    return ok;
}

bool pbf_block_decode(pbf_blob *blob, const tag_filter *node_filter, pbf_block *block)
{
    block_decoder decoder = {.blob = blob,
                             .block = block,
                             .node_filter = tag_filter_is_empty(node_filter) ? NULL : node_filter};
    pbf_pool pool = {0};
    const Batten__Pbf__Block *message =
        pbf_pool_unpack(&pool, &batten__pbf__block__descriptor, blob->content);
    const bool ok = !pool.failed && decode_block(&decoder, message);
    pbf_pool_free(&pool);
    return ok;
}

void pbf_block_free(pbf_block *block)
{
    osm_store_free(&block->objects);
    free(block->strings.at);
    free(block->tags.at);
    *block = (pbf_block){0};
}

static bool check_tag(const source *in, const pbf_blob *blob, slice chars)
{
    if (chars.length > LIMIT_PBF_TAG_BYTES)
        return pbf_blob_fail(in, blob, "has a tag longer than the limit of %d bytes",
                             LIMIT_PBF_TAG_BYTES);
    return is_utf8(chars) || pbf_blob_fail(in, blob, "is damaged: a tag is not valid UTF-8");
}

bool pbf_tags_check(const source *in, const pbf_blob *blob, const pbf_block *block)
{
    bool *is_checked = allocate(block->strings.count, sizeof *is_checked);
    bool ok = is_checked != NULL;
    for (size_t i = 0; ok && i < block->tags.count; i++) {
        const uint32_t string = block->tags.at[i];
        ok = is_checked[string] || check_tag(in, blob, block->strings.at[string]);
        is_checked[string] = true;
    }
    free(is_checked);
    return ok;
}

static bool name_string(pbf_tag_giver *giver, uint32_t string, uint32_t *name)
{
    if (!giver->names[string])
        giver->names[string] = names_add(&giver->map->names, giver->block->strings.at[string]) + 1;
    *name = giver->names[string] - 1;
    return *name != NO_INDEX;
}

bool pbf_tags_give(pbf_tag_giver *giver, size_t first, size_t count)
{
    const uint32_t *strings = giver->block->tags.at;
    if (!giver->names)
        giver->names = allocate(giver->block->strings.count, sizeof *giver->names);
    bool ok = giver->names != NULL;
    for (size_t i = first; ok && i < first + count; i++) {
        tag made = {0};
        ok = name_string(giver, strings[2 * i], &made.key) &&
             name_string(giver, strings[2 * i + 1], &made.value) &&
             ARRAY_PUSH(giver->map->tags, made);
    }
    return ok;
}
