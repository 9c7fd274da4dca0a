#include "formats/osm/pbf_block.h"

#include "formats/osm/osm_rules.h"
#include "formats/osm/protobuf.h"

/* Field numbers of the format's messages. Dense nodes use a plain node's, as columns. */
enum {
    BLOCK_STRINGS = 1,
    BLOCK_GROUP = 2,
    BLOCK_GRANULARITY = 17,
    BLOCK_LAT_OFFSET = 19,
    BLOCK_LON_OFFSET = 20
};
enum { STRINGS_ENTRY = 1 };
enum { GROUP_NODE = 1, GROUP_DENSE_NODES = 2, GROUP_WAY = 3, GROUP_RELATION = 4 };
enum { OBJECT_ID = 1, OBJECT_KEYS = 2, OBJECT_VALUES = 3, OBJECT_INFO = 4, DENSE_INFO = 5 };
enum { INFO_VERSION = 1, INFO_VISIBLE = 6 };
enum { NODE_LAT = 8, NODE_LON = 9, DENSE_TAGS = 10 };
enum { WAY_NODES = 8, WAY_LATS = 9, WAY_LONS = 10 };
enum { RELATION_ROLES = 8, RELATION_IDS = 9, RELATION_TYPES = 10 };

enum { DEFAULT_GRANULARITY = 100 };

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

static bool has_more(proto_column *column)
{
    uint64_t unused;
    return proto_next_integer(column, &unused);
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
static osm_header header_of(int64_t id, uint64_t version, uint64_t visible)
{
    return (osm_header){
        .id = id, .version = version <= INT32_MAX ? (uint32_t)version : 0, .is_deleted = !visible};
}

static osm_header header_from_info(int64_t id, proto_bytes object)
{
    const proto_bytes info = proto_part(object, OBJECT_INFO);
    uint64_t version = 0, visible = true;
    proto_integer(info, INFO_VERSION, &version);
    proto_integer(info, INFO_VISIBLE, &visible);
    return header_of(id, version, visible);
}

static bool check_string(const block_decoder *decoder, uint64_t number)
{
    return number < decoder->block->strings.count ||
           refuse(decoder, "a tag or role is not among its strings");
}

static bool decode_tags(const block_decoder *decoder, proto_bytes object, osm_object *made)
{
    static const char uneven[] = "an object's keys and values differ in number";
    index_list *tags = &decoder->block->tags;
    proto_column keys = proto_column_of(object, OBJECT_KEYS),
                 values = proto_column_of(object, OBJECT_VALUES);
    made->first_tag = (uint32_t)tags->count / 2;
    for (uint64_t key, value; proto_next_integer(&keys, &key); made->tag_count++) {
        if (!proto_next_integer(&values, &value))
            return refuse(decoder, uneven);
        if (!check_string(decoder, key) || !check_string(decoder, value) ||
            !ARRAY_PUSH(*tags, (uint32_t)key) || !ARRAY_PUSH(*tags, (uint32_t)value))
            return false;
    }
    made->header.has_content = made->tag_count > 0;
    return !has_more(&values) || refuse(decoder, uneven);
}

/* Dense nodes have their keys and values by turns in one column, and a zero after each node's. */
static bool decode_dense_tags(const block_decoder *decoder, proto_column *column, osm_object *made)
{
    index_list *tags = &decoder->block->tags;
    made->first_tag = (uint32_t)tags->count / 2;
    for (uint64_t key, value; proto_next_integer(column, &key) && key; made->tag_count++) {
        if (!proto_next_integer(column, &value))
            return refuse(decoder, "a node's key has no value");
        if (!check_string(decoder, key) || !check_string(decoder, value) ||
            !ARRAY_PUSH(*tags, (uint32_t)key) || !ARRAY_PUSH(*tags, (uint32_t)value))
            return false;
    }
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

static bool decode_node(const block_decoder *decoder, proto_bytes node)
{
    uint64_t id, lon = 0, lat = 0;
    if (!proto_integer(node, OBJECT_ID, &id))
        return refuse(decoder, "a node has no id");
    const osm_header header = header_from_info(proto_signed(id), node);
    if (!header.is_deleted &&
        !(proto_integer(node, NODE_LON, &lon) && proto_integer(node, NODE_LAT, &lat)))
        return refuse(decoder, "a node has no place");
    osm_object tagged = {.header = header, .first_place = NO_INDEX};
    return add_node(decoder, header, proto_signed(lon), proto_signed(lat)) &&
           (!decoder->node_filter ||
            (decode_tags(decoder, node, &tagged) && sift_tags(decoder, &tagged)));
}

static bool decode_dense_nodes(const block_decoder *decoder, proto_bytes nodes)
{
    static const char uneven[] = "its nodes' ids and places differ in number";
    const proto_bytes info = proto_part(nodes, DENSE_INFO);
    proto_column ids = proto_column_of(nodes, OBJECT_ID), lons = proto_column_of(nodes, NODE_LON),
                 lats = proto_column_of(nodes, NODE_LAT),
                 versions = proto_column_of(info, INFO_VERSION),
                 visibles = proto_column_of(info, INFO_VISIBLE),
                 tags = proto_column_of(nodes, DENSE_TAGS);
    for (int64_t id, lon, lat; proto_next_sum(&ids, &id);) {
        uint64_t version = 0, visible = true;
        proto_next_integer(&versions, &version);
        proto_next_integer(&visibles, &visible);
        if (!proto_next_sum(&lons, &lon) || !proto_next_sum(&lats, &lat))
            return refuse(decoder, uneven);
        const osm_header header = header_of(id, version, visible);
        if (!add_node(decoder, header, lon, lat))
            return false;
        if (!decoder->node_filter)
            continue;
        osm_object tagged = {.header = header, .first_place = NO_INDEX};
        if (!decode_dense_tags(decoder, &tags, &tagged) || !sift_tags(decoder, &tagged))
            return false;
    }
    return !(has_more(&lons) || has_more(&lats)) || refuse(decoder, uneven);
}

/* What ways and relations share. */
static bool begin_object(const block_decoder *decoder, proto_bytes object, size_t first_part,
                         osm_object *made)
{
    uint64_t id;
    if (!proto_integer(object, OBJECT_ID, &id))
        return refuse(decoder, "a way or relation has no id");
    *made = (osm_object){.header = header_from_info((int64_t)id, object),
                         .first_part = (uint32_t)first_part,
                         .first_place = NO_INDEX};
    return decode_tags(decoder, object, made);
}

/* LocationsOnWays: a place for each of the way's nodes, or for none. */
static bool decode_way_places(const block_decoder *decoder, proto_bytes way, osm_object *made)
{
    static const char uneven[] = "a way's nodes and places differ in number";
    point_list *places = &decoder->block->objects.places;
    proto_column lons = proto_column_of(way, WAY_LONS), lats = proto_column_of(way, WAY_LATS);
    const size_t first = places->count;
    for (int64_t lon, lat; proto_next_sum(&lons, &lon);) {
        vec2 place;
        if (!proto_next_sum(&lats, &lat))
            return refuse(decoder, uneven);
        if (!decode_place(decoder, lon, lat, &place) || !ARRAY_PUSH(*places, place))
            return false;
    }
    const size_t count = places->count - first;
    if (has_more(&lats) || (count && count != made->part_count))
        return refuse(decoder, uneven);
    made->first_place = count ? (uint32_t)first : NO_INDEX;
    return true;
}

static bool decode_way(const block_decoder *decoder, proto_bytes way)
{
    osm_store *store = &decoder->block->objects;
    proto_column nodes = proto_column_of(way, WAY_NODES);
    osm_object made;
    if (!begin_object(decoder, way, store->references.count, &made))
        return false;
    for (int64_t id; proto_next_sum(&nodes, &id); made.part_count++)
        if (!ARRAY_PUSH(store->references, id))
            return false;
    return decode_way_places(decoder, way, &made) && ARRAY_PUSH(store->ways, made);
}

static bool decode_relation(const block_decoder *decoder, proto_bytes relation)
{
    static const char uneven[] = "a relation's members, types and roles differ in number";
    static const osm_type known_types[] = {OSM_NODE, OSM_WAY, OSM_RELATION};
    osm_store *store = &decoder->block->objects;
    proto_column ids = proto_column_of(relation, RELATION_IDS),
                 types = proto_column_of(relation, RELATION_TYPES),
                 roles = proto_column_of(relation, RELATION_ROLES);
    osm_object made;
    if (!begin_object(decoder, relation, store->members.count, &made))
        return false;
    for (osm_member member = {0}; proto_next_sum(&ids, &member.id);) {
        uint64_t type, role;
        if (!proto_next_integer(&types, &type) || !proto_next_integer(&roles, &role))
            return refuse(decoder, uneven);
        if (type >= COUNT_OF(known_types))
            return refuse(decoder, "a relation's member is no node, way or relation");
        if (!check_string(decoder, role))
            return false;
        if (osm_member_counts(known_types[type], decoder->block->strings.at[role], &member) &&
            !ARRAY_PUSH(store->members, member))
            return false;
    }
    if (has_more(&types) || has_more(&roles))
        return refuse(decoder, uneven);
    made.part_count = (uint32_t)store->members.count - made.first_part;
    return ARRAY_PUSH(store->relations, made);
}

static bool decode_group(const block_decoder *decoder, proto_bytes group)
{
    static bool (*const decoders[])(const block_decoder *,
                                    proto_bytes) = {[GROUP_NODE] = decode_node,
                                                    [GROUP_DENSE_NODES] = decode_dense_nodes,
                                                    [GROUP_WAY] = decode_way,
                                                    [GROUP_RELATION] = decode_relation};
    for (proto_field field; proto_next_field(&group, &field);) {
        if (field.number < GROUP_NODE || field.number > GROUP_RELATION)
            continue;
        if (!field.bytes.at)
            return refuse(decoder, PBF_MALFORMED);
        if (!decoders[field.number](decoder, field.bytes))
            return false;
    }
    return true;
}

static bool decode_grid(block_decoder *decoder, proto_bytes message)
{
    uint64_t granularity = DEFAULT_GRANULARITY, lon_offset = 0, lat_offset = 0;
    proto_integer(message, BLOCK_GRANULARITY, &granularity);
    proto_integer(message, BLOCK_LON_OFFSET, &lon_offset);
    proto_integer(message, BLOCK_LAT_OFFSET, &lat_offset);
    decoder->granularity = (double)granularity;
    decoder->offset = (vec2){(double)(int64_t)lon_offset, (double)(int64_t)lat_offset};
    return (granularity > 0 && granularity <= INT32_MAX) ||
           refuse(decoder, "its granularity is not positive");
}

static bool decode_strings(const block_decoder *decoder, proto_bytes table)
{
    for (proto_bytes entry; proto_next_part(&table, STRINGS_ENTRY, &entry);)
        if (!ARRAY_PUSH(decoder->block->strings, proto_slice(entry)))
            return false;
    return true;
}

bool pbf_block_decode(pbf_blob *blob, const tag_filter *node_filter, pbf_block *block)
{
    bool is_damaged = false;
    proto_bytes message = {blob->content.at, blob->content.at + blob->content.length, &is_damaged};
    block_decoder decoder = {.blob = blob,
                             .block = block,
                             .node_filter = tag_filter_is_empty(node_filter) ? NULL : node_filter};
    bool ok = decode_grid(&decoder, message) &&
              decode_strings(&decoder, proto_part(message, BLOCK_STRINGS));
    for (proto_bytes group; ok && proto_next_part(&message, BLOCK_GROUP, &group);)
        ok = decode_group(&decoder, group);
    return is_damaged ? refuse(&decoder, PBF_MALFORMED) : ok;
}

void pbf_block_free(pbf_block *block)
{
    osm_store_free(&block->objects);
    free(block->strings.at);
    free(block->tags.at);
    *block = (pbf_block){0};
}
