/* TopoJSON. Each object is spelled out as GeoJSON and read as a layer. GDAL's own driver drops
 * heights, null geometries and nested collections in silence. */
#include "base/number.h"
#include "formats/geo/readers.h"
#include "formats/json/json.h"

typedef struct {
    vec2 place;
    double height, measure; /* or NAN */
} position;

/* A key or a value. The nodes of what it holds follow it. Arcs and objects may come in any order,
 * so the whole file is kept in this form. */
typedef struct {
    uint32_t start, end; /* in the file's compact text */
    uint32_t span;       /* the nodes that it takes, with itself */
} json_node;

typedef struct {
    slice chars; /* at NULL if it is absent */
    const json_node *node;
} json_value;

/* The items of an array, or the members of an object. Any other value has none. */
typedef struct {
    json_value whole, key, value;
} json_items;

typedef struct {
    source *in;
    text json;
    ARRAY(json_node) nodes;
    index_list open_nodes;
    bool is_quantized;
    vec2 scale, translate;
    ARRAY(position) positions;
    index_list arc_ends; /* among the positions */
    text out;
    json_value left_out; /* the key of a value in this layer that has no place in a feature */
} topology;

#define SHAPE_KEYS "type bbox arcs coordinates geometries objects transform"

static const json_value NO_VALUE = {{NULL, 0}, NULL};

static bool keep_token(void *context, const json_parser *parser, json_token token, slice chars)
{
    topology *job = context;
    if (job->nodes.count && !job->open_nodes.count)
        return json_fail(parser, "cannot be read as TopoJSON: more follows the topology");
    const size_t before = job->json.count;
    json_append(&job->json, token, chars);
    if (job->json.failed)
        return false;
    if (job->json.count > UINT32_MAX)
        return json_fail(parser, "it is past TopoJSON's limit of 4 GB");
    const uint32_t end = (uint32_t)job->json.count - (token == JSON_KEY);
    if (token == JSON_OBJECT_END || token == JSON_ARRAY_END) {
        const uint32_t opened = job->open_nodes.at[--job->open_nodes.count];
        job->nodes.at[opened].end = end;
        job->nodes.at[opened].span = (uint32_t)job->nodes.count - opened;
        return true;
    }
    return ((token != JSON_OBJECT && token != JSON_ARRAY) ||
            ARRAY_PUSH(job->open_nodes, (uint32_t)job->nodes.count)) &&
           ARRAY_PUSH(job->nodes,
                      (json_node){(uint32_t)before + (job->json.at[before] == ','), end, 1});
}

static bool starts_with(json_value value, char mark)
{
    return value.node && value.chars.at[0] == mark;
}

static json_value value_within(json_value whole, const json_node *node)
{
    return (json_value){
        {whole.chars.at + (node->start - whole.node->start), node->end - node->start}, node};
}

static json_items items_of(json_value whole)
{
    return (json_items){.whole = whole};
}

/* False after the last. */
static bool next_item(json_items *items)
{
    const json_node *whole = items->whole.node, *last = items->value.node;
    if (!whole)
        return false;
    const json_node *next = last ? last + last->span : whole + 1;
    if (next == whole + whole->span)
        return false;
    if (starts_with(items->whole, '{'))
        items->key = value_within(items->whole, next++);
    items->value = value_within(items->whole, next);
    return true;
}

static json_value member_of(json_value object, const char *key)
{
    for (json_items each = items_of(object); next_item(&each) && each.key.node;)
        if (slice_is((slice){each.key.chars.at + 1, each.key.chars.length - 2}, key))
            return each.value;
    return NO_VALUE;
}

static bool refuse(const topology *job, const char *fault, json_value value)
{
    const slice shown = value.node ? value.chars : slice_of("");
    return report_bad_input(job->in->log, job->in->name, 0, "cannot be read as TopoJSON: %s%s%.*s",
                            fault, value.node ? ": " : "", SLICE_SHOWN(shown));
}

static bool is_absent(json_value value)
{
    return !value.node || slice_is(value.chars, "null");
}

static bool has_items(json_value value)
{
    return value.node && value.node->span > 1;
}

static bool parse_position(const topology *job, json_value value, position *parsed)
{
    double numbers[] = {NAN, NAN, NAN, NAN};
    json_items items = items_of(value);
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(numbers) && next_item(&items); i++)
        ok = is_absent(items.value) || number_parse(items.value.chars, &numbers[i]);
    *parsed = (position){{numbers[0], numbers[1]}, numbers[2], numbers[3]};
    if (!ok || (isnan(parsed->height) && !isnan(parsed->measure)))
        return refuse(job, "a position has what is not a number", value);
    return !isnan(numbers[0] + numbers[1]) || refuse(job, "a position lacks two numbers", value);
}

static bool read_transform(topology *job, json_value transform)
{
    position scale = {.place = {1, 1}}, translate = {.place = {0, 0}};
    job->is_quantized = starts_with(transform, '{');
    const bool ok =
        !job->is_quantized || (parse_position(job, member_of(transform, "scale"), &scale) &&
                               parse_position(job, member_of(transform, "translate"), &translate));
    job->scale = scale.place;
    job->translate = translate.place;
    return ok;
}

/* Where there is a transform, each position of an arc is a step from the last. */
static bool read_arcs(topology *job, json_value all)
{
    for (json_items arcs = items_of(all); next_item(&arcs);) {
        if (!starts_with(arcs.value, '['))
            return refuse(job, "an arc is not an array", arcs.value);
        vec2 last = {0, 0};
        for (json_items steps = items_of(arcs.value); next_item(&steps);) {
            position each;
            if (!parse_position(job, steps.value, &each))
                return false;
            each.place = last = job->is_quantized ? vec2_add(last, each.place) : each.place;
            if (!ARRAY_PUSH(job->positions, each))
                return false;
        }
        if (!ARRAY_PUSH(job->arc_ends, (uint32_t)job->positions.count))
            return false;
    }
    return true;
}

static void begin_item(text *out)
{
    text_add(out, out->failed || strchr("[:", out->at[out->count - 1]) ? "" : ",");
}

static bool add_position(topology *job, position each)
{
    const double numbers[] = {each.place.x * job->scale.x + job->translate.x,
                              each.place.y * job->scale.y + job->translate.y, each.height,
                              each.measure};
    if (!isfinite(numbers[0] + numbers[1]))
        return refuse(job, "a coordinate is too large", NO_VALUE);
    begin_item(&job->out);
    for (size_t i = 0; i < COUNT_OF(numbers) && !isnan(numbers[i]); i++) {
        text_add_char(&job->out, i ? ',' : '[');
        text_add_shortest(&job->out, numbers[i]);
    }
    text_add_char(&job->out, ']');
    return !job->out.failed;
}

static bool is_same_value(double one, double other)
{
    return one == other || (isnan(one) && isnan(other));
}

static bool repeats(const position *last, const position *next)
{
    return last && vec2_equal(last->place, next->place) &&
           is_same_value(last->height, next->height) && is_same_value(last->measure, next->measure);
}

/* Arc -1 is arc 0 backwards. It should start with the `last` position of the line so far. */
static bool add_arc(topology *job, json_value reference, const position **last)
{
    int64_t number;
    if (!integer_parse(reference.chars, &number) ||
        (size_t)(number < 0 ? ~number : number) >= job->arc_ends.count)
        return refuse(job, "there is no such arc", reference);
    const size_t arc = (size_t)(number < 0 ? ~number : number),
                 first = arc ? job->arc_ends.at[arc - 1] : 0, count = job->arc_ends.at[arc] - first;
    for (size_t i = 0; i < count; i++) {
        const position *next = &job->positions.at[first + (number < 0 ? count - 1 - i : i)];
        if ((i || !repeats(*last, next)) && !add_position(job, *next))
            return false;
        *last = next;
    }
    return true;
}

/* `depth` is that of the arrays around its arcs, or its positions. */
static bool add_coordinates(topology *job, json_value value, size_t depth, bool has_arcs)
{
    position point;
    if (depth == 0)
        return parse_position(job, value, &point) && add_position(job, point);
    if (!starts_with(value, '['))
        return refuse(job, "a geometry lacks an array", value);
    begin_item(&job->out);
    text_add_char(&job->out, '[');
    const position *last = NULL;
    for (json_items items = items_of(value); next_item(&items);)
        if (!(has_arcs && depth == 1 ? add_arc(job, items.value, &last)
                                     : add_coordinates(job, items.value, depth - 1, has_arcs)))
            return false;
    text_add_char(&job->out, ']');
    return true;
}

static bool is_collection(json_value object)
{
    const json_value type = member_of(object, "type");
    return type.node && slice_is(type.chars, "\"GeometryCollection\"");
}

/* The type may be left out, but only if there is nothing to read. */
static bool is_null(json_value object)
{
    const json_value type = member_of(object, "type");
    return is_absent(object) ||
           (starts_with(object, '{') && is_absent(type) && !has_items(member_of(object, "arcs")) &&
            !has_items(member_of(object, "coordinates")) &&
            !has_items(member_of(object, "geometries")));
}

static bool find_members(const topology *job, json_value collection, json_items *members)
{
    const json_value all = member_of(collection, "geometries");
    *members = items_of(all);
    return starts_with(all, '[') || refuse(job, "a collection lacks an array of geometries", all);
}

static bool has_key(json_items member, const char *keys)
{
    return word_list_has(keys, (slice){member.key.chars.at + 1, member.key.chars.length - 2});
}

/* Any member with a value is left out, but for those of the geometry and the `kept` ones. */
static void note_left_out(topology *job, json_value object, const char *kept)
{
    for (json_items members = items_of(object); starts_with(object, '{') && next_item(&members);)
        if (!has_key(members, SHAPE_KEYS) && !has_key(members, kept) &&
            !word_list_has("null {}", members.value.chars))
            job->left_out = members.key;
}

static bool add_geometry(topology *job, json_value object)
{
    static const struct {
        const char *type;
        size_t depth;
        bool has_arcs;
    } kinds[] = {{"\"Point\"", 0, false},     {"\"MultiPoint\"", 1, false},
                 {"\"LineString\"", 1, true}, {"\"MultiLineString\"", 2, true},
                 {"\"Polygon\"", 2, true},    {"\"MultiPolygon\"", 3, true}};
    const json_value type = member_of(object, "type");
    if (is_absent(type))
        return refuse(job, "a geometry has no type", object);
    size_t kind = 0;
    while (kind < COUNT_OF(kinds) && !slice_is(type.chars, kinds[kind].type))
        kind++;
    if (kind == COUNT_OF(kinds) && !is_collection(object))
        return refuse(job, "no geometry has the type", type);
    begin_item(&job->out);
    text_printf(&job->out, "{\"type\":%.*s,", (int)type.chars.length, type.chars.at);
    bool ok = true;
    if (kind < COUNT_OF(kinds)) {
        const bool has_arcs = kinds[kind].has_arcs;
        const json_value value = member_of(object, has_arcs ? "arcs" : "coordinates");
        text_add(&job->out, "\"coordinates\":");
        /* An empty point is an empty array, like any other empty geometry. */
        ok = add_coordinates(job, value, has_items(value) ? kinds[kind].depth : 1, has_arcs);
    } else {
        text_add(&job->out, "\"geometries\":[");
        json_items members;
        ok = find_members(job, object, &members);
        while (ok && next_item(&members)) {
            note_left_out(job, members.value, "");
            ok = is_null(members.value) || add_geometry(job, members.value);
        }
        text_add_char(&job->out, ']');
    }
    text_add_char(&job->out, '}');
    return ok;
}

static void add_member(text *out, const char *key, json_value value)
{
    if (!value.node)
        return;
    text_printf(out, "\"%s\":", key);
    text_append(out, value.chars.at, value.chars.length);
    text_add_char(out, ',');
}

static bool add_feature(topology *job, json_value object)
{
    begin_item(&job->out);
    note_left_out(job, object, "id properties");
    text_add(&job->out, "{\"type\":\"Feature\",");
    add_member(&job->out, "id", member_of(object, "id"));
    add_member(&job->out, "properties", member_of(object, "properties"));
    text_add(&job->out, is_null(object) ? "\"geometry\":null" : "\"geometry\":");
    const bool ok = is_null(object) || add_geometry(job, object);
    text_add_char(&job->out, '}');
    return ok;
}

/* The members of an object that is a collection are its features. */
static bool add_features(topology *job, json_value object)
{
    if (!is_collection(object))
        return add_feature(job, object);
    json_items members;
    bool ok = find_members(job, object, &members);
    while (ok && next_item(&members))
        ok = add_feature(job, members.value);
    return ok;
}

/* Other members describe the whole. A key that GeoJSON or the `layer` has taken gets a prefix. */
static void add_notes(text *out, json_value object, json_value layer, const char *prefix)
{
    enum { LONGEST_KEY = 256 }; /* a longer one gets the prefix in any case */
    for (json_items members = items_of(object); next_item(&members);) {
        if (has_key(members, SHAPE_KEYS " crs"))
            continue;
        char key[LONGEST_KEY];
        format_into(key, sizeof key, "%.*s", (int)members.key.chars.length - 2,
                    members.key.chars.at + 1);
        const bool is_taken = has_key(members, "name features geometry") ||
                              strlen(key) == sizeof key - 1 || member_of(layer, key).node;
        text_printf(out, "\"%s%.*s:%.*s,", is_taken ? prefix : "",
                    (int)members.key.chars.length - 1, members.key.chars.at + 1,
                    (int)members.value.chars.length, members.value.chars.at);
    }
}

/* The first layer has the notes of the whole topology. */
static bool spell_out(topology *job, json_value whole, json_items layer, bool is_first)
{
    const json_value object = layer.value, collection = is_collection(object) ? object : NO_VALUE,
                     own_crs = member_of(collection, "crs");
    job->left_out = NO_VALUE;
    text_clear(&job->out);
    text_add(&job->out, "{\"type\":\"FeatureCollection\",");
    add_member(&job->out, "name", layer.key);
    add_member(&job->out, "crs", is_absent(own_crs) ? member_of(whole, "crs") : own_crs);
    add_notes(&job->out, is_first ? whole : NO_VALUE, collection, "topology_");
    add_notes(&job->out, collection, NO_VALUE, "object_");
    text_add(&job->out, "\"features\":[");
    const bool ok = add_features(job, object);
    text_add(&job->out, "]}");
    return ok && !job->out.failed;
}

static bool read_layer(const topology *job, atlas *map)
{
    source *in = source_of_text((slice){job->out.at, job->out.count}, job->in->log);
    if (!in)
        return false;
    in->name = job->in->name;
    in->is_crs_given = job->in->is_crs_given;
    const bool ok = read_geojson(in, map) &&
                    (!job->left_out.node ||
                     atlas_leave_out(map, "the member %.*s of a geometry or of a part of one",
                                     SLICE_SHOWN(job->left_out.chars)));
    ARRAY_LAST(map->inputs).document = NULL; /* the file is no GeoJSON to be edited */
    source_close(in);
    return ok;
}

static bool read_topology(topology *job, json_value json, atlas *map)
{
    const json_value all = member_of(json, "objects");
    if (!starts_with(all, '{'))
        return refuse(job, "it has no \"objects\"", NO_VALUE);
    bool ok = read_transform(job, member_of(json, "transform")) &&
              read_arcs(job, member_of(json, "arcs"));
    size_t count = 0;
    for (json_items objects = items_of(all); ok && next_item(&objects); count++)
        ok = spell_out(job, json, objects, count == 0) &&
             (count == 0 || atlas_add_input(map, job->in->name)) && read_layer(job, map);
    return ok;
}

bool read_topojson(source *in, atlas *map)
{
    topology job = {.in = in};
    const bool ok =
        json_stream(in, keep_token, &job) &&
        read_topology(&job, (json_value){{job.json.at, job.json.count}, job.nodes.at}, map);
    text_free(&job.json);
    free(job.nodes.at);
    free(job.open_nodes.at);
    text_free(&job.out);
    free(job.positions.at);
    free(job.arc_ends.at);
    return ok;
}
