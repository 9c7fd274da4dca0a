#include "formats/osm/osm_xml.h"

#include "base/number.h"
#include "formats/osm/osm_rules.h"
#include "formats/osm/osm_tags.h"
#include "formats/xml/xml_place.h"

#include <string.h>

typedef enum { IN_NOTHING, IN_NODE, IN_WAY, IN_RELATION, IN_REMARK } osm_context;

typedef struct {
    source *in;
    atlas *map;
    osm_store store;
    osm_context context;
    bool in_way_member, wants_node_tags;
    held_tags node_tags;
    text remark;
    size_t remark_line;
    bool remark_is_error;
} osm_reader;

static bool is_named(const xml_element *element, const char *name)
{
    return element->name[0] == name[0] && strcmp(element->name, name) == 0;
}

static bool read_id(const osm_reader *reader, const xml_element *element, const char *name,
                    int64_t *id)
{
    const slice value = xml_attribute(element, name);
    if (!value.at)
        return report_bad_input(reader->in->log, reader->in->name, element->line, "<%s> has no %s",
                                element->name, name);
    return integer_parse(slice_trimmed(value.at, value.at + value.length), id) ||
           report_bad_input(reader->in->log, reader->in->name, element->line,
                            "<%s> has %s=\"%.*s\", which is not a 64-bit whole number",
                            element->name, name, SLICE_SHOWN(value));
}

static bool read_header(osm_reader *reader, const xml_element *element, osm_header *header)
{
    if (!osm_check_size(&reader->store, reader->map, reader->in, element->line))
        return false;
    *header = (osm_header){0};
    for (size_t i = 0; i < element->attribute_count; i++) {
        const char *name = xml_attribute_name(element, i);
        const slice value = xml_attribute_value(element, i);
        int64_t version;
        if (name[0] != 'v' && name[0] != 'a')
            continue;
        if (strcmp(name, "version") == 0 && integer_parse(value, &version))
            header->version = (uint32_t)version;
        else if ((strcmp(name, "visible") == 0 && slice_is(value, "false")) ||
                 (strcmp(name, "action") == 0 && slice_is(value, "delete")))
            header->is_deleted = true;
    }
    return read_id(reader, element, "id", &header->id);
}

static bool read_node(osm_reader *reader, const xml_element *element)
{
    osm_node node = {0};
    if (!read_header(reader, element, &node.header))
        return false;
    /* Overpass's "out ids" and "out tags" give nodes with no place. */
    if (!node.header.is_deleted && !xml_attribute(element, "lat").at &&
        !xml_attribute(element, "lon").at)
        return true;
    if (reader->wants_node_tags)
        reader->context = IN_NODE;
    return (node.header.is_deleted ||
            xml_read_place(reader->in, element, "lon", "lat", &node.place)) &&
           ARRAY_PUSH(reader->store.nodes, node);
}

static bool begin_object(osm_reader *reader, const xml_element *element, bool is_way)
{
    osm_store *store = &reader->store;
    osm_object made = {.first_part =
                           (uint32_t)(is_way ? store->references.count : store->members.count),
                       .first_place = NO_INDEX,
                       .first_tag = (uint32_t)reader->map->tags.count};
    reader->context = is_way ? IN_WAY : IN_RELATION;
    return read_header(reader, element, &made.header) &&
           (is_way ? ARRAY_PUSH(store->ways, made) : ARRAY_PUSH(store->relations, made));
}

static bool read_bounds(osm_reader *reader, const xml_element *element)
{
    box bounds;
    double v[4];
    size_t count;
    const slice osmosis_box = xml_attribute(element, "box");
    if (osmosis_box.at && number_list_parse(osmosis_box, v, 4, &count) && count == 4)
        bounds = (box){{v[1], v[0]}, {v[3], v[2]}};
    else if (is_named(element, "bound"))
        return true;
    else if (!xml_read_place(reader->in, element, "minlon", "minlat", &bounds.low) ||
             !xml_read_place(reader->in, element, "maxlon", "maxlat", &bounds.high))
        return false;
    osm_add_bounds(reader->map, bounds);
    return true;
}

static bool add_inline_place(osm_reader *reader, const xml_element *element)
{
    vec2 place = {NAN, NAN};
    return (!xml_attribute(element, "lat").at ||
            xml_read_place(reader->in, element, "lon", "lat", &place)) &&
           ARRAY_PUSH(reader->store.places, place);
}

static bool read_reference(osm_reader *reader, const xml_element *element)
{
    osm_store *store = &reader->store;
    osm_object *way = &ARRAY_LAST(store->ways);
    const bool has_place = xml_attribute(element, "lat").at != NULL;
    int64_t id = NO_REFERENCE;
    if ((!has_place || xml_attribute(element, "ref").at) && element->attribute_count &&
        !read_id(reader, element, "ref", &id))
        return false;
    if (has_place && way->first_place == NO_INDEX) {
        way->first_place = (uint32_t)store->places.count;
        for (size_t i = 0; i < way->part_count; i++)
            if (!ARRAY_PUSH(store->places, (vec2){NAN, NAN}))
                return false;
    }
    way->part_count++;
    return ARRAY_PUSH(store->references, id) &&
           (way->first_place == NO_INDEX || add_inline_place(reader, element));
}

static bool read_member(osm_reader *reader, const xml_element *element)
{
    const osm_type type = osm_type_named(xml_attribute(element, "type"));
    osm_member member = {.first_place = (uint32_t)reader->store.places.count};
    reader->in_way_member = type == OSM_WAY;
    if (!osm_member_counts(type, xml_attribute(element, "role"), &member))
        return true;
    ARRAY_LAST(reader->store.relations).part_count++;
    return read_id(reader, element, "ref", &member.id) && ARRAY_PUSH(reader->store.members, member);
}

static bool read_tag(osm_reader *reader, const xml_element *element)
{
    osm_object *owner = reader->context == IN_WAY ? &ARRAY_LAST(reader->store.ways)
                                                  : &ARRAY_LAST(reader->store.relations);
    const slice key = xml_attribute(element, "k"), value = xml_attribute(element, "v");
    if (!key.at)
        return report_bad_input(reader->in->log, reader->in->name, element->line, "<tag> has no k");
    owner->tag_count++;
    owner->header.has_content = true;
    return atlas_add_tag(reader->map, key, value.at ? value : slice_of(""), false);
}

static bool read_node_tag(osm_reader *reader, const xml_element *element)
{
    const slice key = xml_attribute(element, "k"), value = xml_attribute(element, "v");
    return !key.at || held_tags_add(&reader->node_tags, key, value.at ? value : slice_of(""));
}

static bool end_node(osm_reader *reader)
{
    const bool ok = held_tags_offer_to_node(&reader->node_tags, reader->map, &reader->store);
    held_tags_clear(&reader->node_tags);
    return ok;
}

static bool start_top_level(osm_reader *reader, const xml_element *element)
{
    reader->context = IN_NOTHING;
    if (is_named(element, "node"))
        return read_node(reader, element);
    if (is_named(element, "way") || is_named(element, "relation"))
        return begin_object(reader, element, is_named(element, "way"));
    if (is_named(element, "bounds") || is_named(element, "bound"))
        return read_bounds(reader, element);
    if (is_named(element, "action"))
        return report_bad_input(reader->in->log, reader->in->name, element->line,
                                "this is an Overpass diff, which holds edits and not a map");
    if (is_named(element, "remark") || is_named(element, "error")) {
        reader->context = IN_REMARK;
        reader->remark_line = element->line;
        reader->remark_is_error = is_named(element, "error");
    }
    return true;
}

static bool on_start(void *context, const xml_element *element)
{
    osm_reader *reader = context;
    if (element->depth == 2)
        return start_top_level(reader, element);
    if (reader->context == IN_NODE && element->depth == 3 && is_named(element, "tag"))
        return read_node_tag(reader, element);
    if (reader->context != IN_WAY && reader->context != IN_RELATION)
        return true;
    if (element->depth == 4 && reader->in_way_member && is_named(element, "nd")) {
        ARRAY_LAST(reader->store.members).place_count++;
        return add_inline_place(reader, element);
    }
    if (element->depth != 3)
        return true;
    reader->in_way_member = false;
    if (reader->context == IN_WAY && is_named(element, "nd"))
        return read_reference(reader, element);
    if (reader->context == IN_RELATION && is_named(element, "member"))
        return read_member(reader, element);
    return !is_named(element, "tag") || read_tag(reader, element);
}

static bool on_characters(void *context, slice chars)
{
    osm_reader *reader = context;
    if (reader->context == IN_REMARK && reader->remark.count < MESSAGE_BYTES / 4)
        text_append(&reader->remark, chars.at, smaller_size(chars.length, MESSAGE_BYTES / 4));
    return !reader->remark.failed;
}

static bool on_end(void *context, size_t depth)
{
    osm_reader *reader = context;
    if (depth == 2 && reader->context == IN_NODE)
        return end_node(reader);
    if (depth != 2 || reader->context != IN_REMARK)
        return true;
    const char *words = skip_space(text_string(&reader->remark));
    reader->context = IN_NOTHING;
    const bool ok =
        osm_check_remark(reader->in, reader->remark_line, words, reader->remark_is_error);
    text_clear(&reader->remark);
    return ok;
}

bool osm_xml_parse(source *in, atlas *map, osm_store *store)
{
    static const xml_handlers handlers = {on_start, on_end, on_characters};
    osm_reader reader = {.in = in,
                         .map = map,
                         .store = *store,
                         .wants_node_tags = !tag_filter_is_empty(&map->node_filter)};
    const bool ok = xml_stream(in, &handlers, &reader);
    *store = reader.store;
    text_free(&reader.remark);
    held_tags_free(&reader.node_tags);
    return ok;
}
