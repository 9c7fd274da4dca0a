/* The JSON of Overpass and of the OSM API. Keys may come in any order, so what an object is is
 * settled at its end. */
#include "base/number.h"
#include "formats/geo/readers.h"
#include "formats/json/json.h"
#include "formats/osm/osm_build.h"
#include "formats/osm/osm_tags.h"

typedef enum {
    IN_FILE,
    IN_ANSWER,
    IN_BOUNDS,
    IN_ELEMENTS,
    IN_ELEMENT,
    IN_TAGS,
    IN_NODES,
    IN_MEMBERS,
    IN_MEMBER,
    IN_GEOMETRY,
    IN_POINT,
    CONTEXT_COUNT
} json_context;

/* The objects and arrays that are read. A step with no key is for every item of an array. */
static const struct {
    json_context from;
    const char *key;
    json_token opening;
    json_context to;
} STEPS[] = {{IN_GEOMETRY, NULL, JSON_OBJECT, IN_POINT},
             {IN_FILE, NULL, JSON_OBJECT, IN_ANSWER},
             {IN_ANSWER, "bounds", JSON_OBJECT, IN_BOUNDS},
             {IN_ANSWER, "elements", JSON_ARRAY, IN_ELEMENTS},
             {IN_ELEMENTS, NULL, JSON_OBJECT, IN_ELEMENT},
             {IN_ELEMENT, "tags", JSON_OBJECT, IN_TAGS},
             {IN_ELEMENT, "nodes", JSON_ARRAY, IN_NODES},
             {IN_ELEMENT, "geometry", JSON_ARRAY, IN_GEOMETRY},
             {IN_ELEMENT, "members", JSON_ARRAY, IN_MEMBERS},
             {IN_MEMBERS, NULL, JSON_OBJECT, IN_MEMBER},
             {IN_MEMBER, "geometry", JSON_ARRAY, IN_GEOMETRY}};

/* An element or a member. Its parts go straight into the store. */
typedef struct {
    osm_type type;
    osm_header header;
    bool has_type, has_id;
    vec2 place;
    size_t first_reference, first_member, first_place;
} json_object;

typedef struct {
    source *in;
    atlas *map;
    const json_parser *parser;
    osm_store store;
    json_context contexts[CONTEXT_COUNT]; /* none holds itself */
    size_t depth;
    size_t skipped_depth; /* within a value that is not read */
    text key, role;
    json_object element, member;
    vec2 point;
    box bounds;
    held_tags tags; /* the element's */
    size_t other_elements;
} json_reader;

static const vec2 NO_PLACE = {NAN, NAN};

static slice gathered(const text *chars)
{
    return (slice){text_string(chars), chars->count};
}

static bool replace_text(text *out, slice chars)
{
    text_clear(out);
    text_append(out, chars.at, chars.length);
    return !out->failed;
}

static bool is_at(const json_reader *reader, const char *key)
{
    return slice_is(gathered(&reader->key), key);
}

static bool take_id(const json_reader *reader, slice chars, int64_t *id)
{
    return integer_parse(chars, id) ||
           json_fail(reader->parser, "the id \"%.*s\" is not a 64-bit whole number",
                     SLICE_SHOWN(chars));
}

/* Takes the value if its key is one of the two. */
static bool take_degrees(const json_reader *reader, slice chars, const char *lon_key,
                         const char *lat_key, vec2 *place)
{
    double *degrees = is_at(reader, lon_key)   ? &place->x
                      : is_at(reader, lat_key) ? &place->y
                                               : NULL;
    return !degrees || number_parse(chars, degrees) ||
           json_fail(reader->parser, "\"%s\" is \"%.*s\", which is not a number",
                     text_string(&reader->key), SLICE_SHOWN(chars));
}

static bool is_absent(vec2 place)
{
    return isnan(place.x) && isnan(place.y);
}

static bool check_place(const json_reader *reader, vec2 place)
{
    if (isnan(place.x) || isnan(place.y))
        return json_fail(reader->parser, "a place has no %s",
                         isnan(place.x) ? "longitude" : "latitude");
    return osm_is_place(place) ||
           json_fail(reader->parser, "%.10g,%.10g is not a longitude and latitude", place.x,
                     place.y);
}

static bool take_remark(const json_reader *reader, slice chars)
{
    char words[MESSAGE_BYTES / 4];
    format_into(words, sizeof words, "%.*s", (int)smaller_size(chars.length, sizeof words),
                chars.at);
    return osm_check_remark(reader->in, 0, words, is_at(reader, "error"));
}

static bool take_identity(const json_reader *reader, slice chars, const char *id_key,
                          json_object *object)
{
    if (is_at(reader, "type")) {
        object->has_type = true;
        object->type = osm_type_named(chars);
    }
    if (!is_at(reader, id_key))
        return true;
    object->has_id = true;
    return take_id(reader, chars, &object->header.id);
}

static bool take_element_value(json_reader *reader, slice chars)
{
    json_object *element = &reader->element;
    int64_t version;
    if (is_at(reader, "error"))
        return take_remark(reader, chars);
    if (is_at(reader, "version") && integer_parse(chars, &version))
        element->header.version = (uint32_t)version;
    if (is_at(reader, "visible"))
        element->header.is_deleted = slice_is(chars, "false");
    return take_identity(reader, chars, "id", element) &&
           take_degrees(reader, chars, "lon", "lat", &element->place);
}

static bool take_value(json_reader *reader, slice chars)
{
    int64_t id;
    switch (reader->contexts[reader->depth]) {
    case IN_ANSWER:
        return !(is_at(reader, "remark") || is_at(reader, "error")) || take_remark(reader, chars);
    case IN_BOUNDS:
        return take_degrees(reader, chars, "minlon", "minlat", &reader->bounds.low) &&
               take_degrees(reader, chars, "maxlon", "maxlat", &reader->bounds.high);
    case IN_ELEMENT:
        return take_element_value(reader, chars);
    case IN_TAGS:
        return held_tags_add(&reader->tags, gathered(&reader->key), chars);
    case IN_NODES:
        return take_id(reader, chars, &id) && ARRAY_PUSH(reader->store.references, id);
    case IN_MEMBER:
        return is_at(reader, "role") ? replace_text(&reader->role, chars)
                                     : take_identity(reader, chars, "ref", &reader->member);
    case IN_POINT:
        return take_degrees(reader, chars, "lon", "lat", &reader->point);
    default:
        return true;
    }
}

static bool end_member(json_reader *reader)
{
    osm_store *store = &reader->store;
    const json_object *member = &reader->member;
    osm_member made = {.id = member->header.id, .first_place = (uint32_t)member->first_place};
    if (!member->has_type || !member->has_id)
        return json_fail(reader->parser, "a member has no \"%s\"", member->has_id ? "type" : "ref");
    if (member->type == OSM_WAY)
        made.place_count = (uint32_t)(store->places.count - member->first_place);
    return !osm_member_counts(member->type, gathered(&reader->role), &made) ||
           ARRAY_PUSH(store->members, made);
}

/* Overpass's "out ids" and "out tags" give nodes with no place. */
static bool end_node(json_reader *reader)
{
    const osm_node node = {reader->element.header, reader->element.place};
    if (!node.header.is_deleted && is_absent(node.place))
        return true;
    return (node.header.is_deleted || check_place(reader, node.place)) &&
           ARRAY_PUSH(reader->store.nodes, node) &&
           held_tags_offer_to_node(&reader->tags, reader->map, &reader->store);
}

/* What ways and relations share. */
static bool end_object(json_reader *reader, size_t first_part, size_t part_end, osm_object *made)
{
    *made = (osm_object){.header = reader->element.header,
                         .first_part = (uint32_t)first_part,
                         .part_count = (uint32_t)(part_end - first_part),
                         .first_place = NO_INDEX};
    return held_tags_give(&reader->tags, reader->map, made);
}

static bool end_way(json_reader *reader)
{
    osm_store *store = &reader->store;
    const json_object *way = &reader->element;
    const size_t nodes = store->references.count - way->first_reference,
                 places = store->places.count - way->first_place;
    if (nodes && places && nodes != places)
        return json_fail(reader->parser, "way %lld has %zu node%s, but %zu in its geometry",
                         (long long)way->header.id, nodes, plural(nodes), places);
    /* "out tags geom" gives places and no nodes. */
    for (size_t i = nodes; i < places; i++)
        if (!ARRAY_PUSH(store->references, NO_REFERENCE))
            return false;
    osm_object made;
    if (!end_object(reader, way->first_reference, store->references.count, &made))
        return false;
    made.first_place = places ? (uint32_t)way->first_place : NO_INDEX;
    return ARRAY_PUSH(store->ways, made);
}

static bool end_relation(json_reader *reader)
{
    osm_object made;
    return end_object(reader, reader->element.first_member, reader->store.members.count, &made) &&
           ARRAY_PUSH(reader->store.relations, made);
}

static bool end_element(json_reader *reader)
{
    const json_object *element = &reader->element;
    if (!element->has_type)
        return json_fail(reader->parser, "an element has no \"type\"");
    if (element->type == OSM_OTHER) {
        reader->other_elements++;
        return true;
    }
    if (!element->has_id)
        return json_fail(reader->parser, "an element has no \"id\"");
    return osm_check_size(&reader->store, reader->map, reader->in, 0) &&
           (element->type == OSM_NODE  ? end_node
            : element->type == OSM_WAY ? end_way
                                       : end_relation)(reader);
}

static bool leave(json_reader *reader)
{
    switch (reader->contexts[reader->depth--]) {
    case IN_BOUNDS:
        osm_add_bounds(reader->map, reader->bounds);
        return check_place(reader, reader->bounds.low) && check_place(reader, reader->bounds.high);
    case IN_ELEMENT:
        return end_element(reader);
    case IN_MEMBER:
        return end_member(reader);
    case IN_POINT:
        return (is_absent(reader->point) || check_place(reader, reader->point)) &&
               ARRAY_PUSH(reader->store.places, reader->point);
    default:
        return true;
    }
}

static void enter(json_reader *reader, json_context context)
{
    const json_object fresh = {.place = NO_PLACE,
                               .first_reference = reader->store.references.count,
                               .first_member = reader->store.members.count,
                               .first_place = reader->store.places.count};
    reader->contexts[++reader->depth] = context;
    if (context == IN_BOUNDS) {
        reader->bounds = (box){NO_PLACE, NO_PLACE};
    } else if (context == IN_ELEMENT) {
        reader->element = fresh;
        held_tags_clear(&reader->tags);
    } else if (context == IN_MEMBER) {
        reader->member = fresh;
        text_clear(&reader->role);
    } else if (context == IN_POINT) {
        reader->point = NO_PLACE;
    }
}

static bool begin_value(json_reader *reader, json_token token, slice chars)
{
    const json_context context = reader->contexts[reader->depth];
    /* "out geom" with a box gives null for each node outside it. */
    if (token == JSON_WORD && slice_is(chars, "null") && context != IN_NODES)
        return context != IN_GEOMETRY || ARRAY_PUSH(reader->store.places, NO_PLACE);
    for (size_t i = 0; i < COUNT_OF(STEPS); i++) {
        if (STEPS[i].from != context || (STEPS[i].key && !is_at(reader, STEPS[i].key)))
            continue;
        /* Elements that a query derives have GeoJSON here, and are left out. */
        if (STEPS[i].to == IN_GEOMETRY && token == JSON_OBJECT)
            break;
        if (token != STEPS[i].opening)
            return json_fail(
                reader->parser, "this is not OSM JSON: \"%.*s\" stands where %s should",
                SLICE_SHOWN(chars), STEPS[i].opening == JSON_OBJECT ? "an object" : "an array");
        enter(reader, STEPS[i].to);
        return true;
    }
    if (token != JSON_OBJECT && token != JSON_ARRAY)
        return take_value(reader, chars);
    reader->skipped_depth = 1;
    return (context != IN_TAGS && context != IN_NODES) ||
           json_fail(reader->parser, "this is not OSM JSON: \"%.*s\" stands where %s should",
                     SLICE_SHOWN(chars), context == IN_TAGS ? "a tag's value" : "a node's id");
}

static bool take_token(void *context, const json_parser *parser, json_token token, slice chars)
{
    json_reader *reader = context;
    const bool ends = token == JSON_OBJECT_END || token == JSON_ARRAY_END;
    reader->parser = parser;
    if (reader->skipped_depth) {
        reader->skipped_depth += token == JSON_OBJECT || token == JSON_ARRAY;
        reader->skipped_depth -= ends;
        return true;
    }
    if (token == JSON_KEY)
        return replace_text(&reader->key, chars);
    return ends ? leave(reader) : begin_value(reader, token, chars);
}

bool read_osm_json(source *in, atlas *map)
{
    json_reader reader = {.in = in, .map = map};
    const bool ok = json_stream(in, take_token, &reader) && osm_build(&reader.store, in, map);
    if (ok && reader.other_elements)
        report_warn(in->log, "%s: %zu element%s left out; Batten reads nodes, ways and relations",
                    in->name, reader.other_elements, plural(reader.other_elements));
    osm_store_free(&reader.store);
    text_free(&reader.key);
    text_free(&reader.role);
    held_tags_free(&reader.tags);
    return ok;
}
