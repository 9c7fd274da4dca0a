/* TopoJSON. Each object is spelled out as GeoJSON and read as a layer. GDAL's own driver drops
 * heights, null geometries and nested collections in silence. */
#include "base/number.h"
#include "formats/geo/readers.h"
#include "formats/json/json_text.h"

typedef struct {
    vec2 place;
    double height, measure; /* or NAN */
} position;

typedef struct {
    source *in;
    bool is_quantized;
    vec2 scale, translate;
    ARRAY(position) positions;
    index_list arc_ends; /* among the positions */
    text out;
    bool drops_labels; /* an id or properties that no feature can take */
} topology;

static bool refuse(const topology *job, const char *fault, slice value)
{
    return report_bad_input(job->in->log, job->in->name, 0, "cannot be read as TopoJSON: %s%s%.*s",
                            fault, value.at ? ": " : "", (int)smaller_size(value.length, 60),
                            value.at ? value.at : "");
}

static bool starts_with(slice value, char mark)
{
    return value.at && value.at[0] == mark;
}

static bool is_absent(slice value)
{
    return !value.at || slice_is(value, "null");
}

static bool has_items(slice value)
{
    json_items items = json_text_items(value);
    return json_text_next(&items);
}

static bool parse_position(const topology *job, slice value, position *parsed)
{
    double numbers[] = {NAN, NAN, NAN, NAN};
    json_items items = json_text_items(value);
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(numbers) && json_text_next(&items); i++)
        ok = is_absent(items.value) || number_parse(items.value, &numbers[i]);
    *parsed = (position){{numbers[0], numbers[1]}, numbers[2], numbers[3]};
    if (!ok || (isnan(parsed->height) && !isnan(parsed->measure)))
        return refuse(job, "a position has what is not a number", value);
    return !isnan(numbers[0] + numbers[1]) || refuse(job, "a position lacks two numbers", value);
}

static bool read_transform(topology *job, slice transform)
{
    position scale = {.place = {1, 1}}, translate = {.place = {0, 0}};
    job->is_quantized = starts_with(transform, '{');
    const bool ok = !job->is_quantized ||
                    (parse_position(job, json_text_member(transform.at, "scale"), &scale) &&
                     parse_position(job, json_text_member(transform.at, "translate"), &translate));
    job->scale = scale.place;
    job->translate = translate.place;
    return ok;
}

/* Where there is a transform, each position of an arc is a step from the last. */
static bool read_arcs(topology *job, slice all)
{
    for (json_items arcs = json_text_items(all); json_text_next(&arcs);) {
        if (!starts_with(arcs.value, '['))
            return refuse(job, "an arc is not an array", arcs.value);
        vec2 last = {0, 0};
        for (json_items steps = json_text_items(arcs.value); json_text_next(&steps);) {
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
        return refuse(job, "a coordinate is too large", (slice){NULL, 0});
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
static bool add_arc(topology *job, slice reference, const position **last)
{
    int64_t number;
    if (!integer_parse(reference, &number) ||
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
static bool add_coordinates(topology *job, slice value, size_t depth, bool has_arcs)
{
    position point;
    if (depth == 0)
        return parse_position(job, value, &point) && add_position(job, point);
    if (!starts_with(value, '['))
        return refuse(job, "a geometry lacks an array", value);
    begin_item(&job->out);
    text_add_char(&job->out, '[');
    const position *last = NULL;
    for (json_items items = json_text_items(value); json_text_next(&items);)
        if (!(has_arcs && depth == 1 ? add_arc(job, items.value, &last)
                                     : add_coordinates(job, items.value, depth - 1, has_arcs)))
            return false;
    text_add_char(&job->out, ']');
    return true;
}

static bool is_collection(slice object)
{
    return slice_is(json_text_member(object.at, "type"), "\"GeometryCollection\"");
}

/* The type may be left out, but only if there is nothing to read. */
static bool is_null(slice object)
{
    const slice type = json_text_member(object.at, "type");
    return is_absent(object) || (starts_with(object, '{') && is_absent(type) &&
                                 !has_items(json_text_member(object.at, "arcs")) &&
                                 !has_items(json_text_member(object.at, "coordinates")) &&
                                 !has_items(json_text_member(object.at, "geometries")));
}

static bool find_members(const topology *job, slice collection, json_items *members)
{
    const slice all = json_text_member(collection.at, "geometries");
    *members = json_text_items(all);
    return starts_with(all, '[') || refuse(job, "a collection lacks an array of geometries", all);
}

static void note_dropped_labels(topology *job, slice object)
{
    job->drops_labels |= !is_absent(json_text_member(object.at, "id")) ||
                         has_items(json_text_member(object.at, "properties"));
}

static bool add_geometry(topology *job, slice object)
{
    static const struct {
        const char *type;
        size_t depth;
        bool has_arcs;
    } kinds[] = {{"\"Point\"", 0, false},     {"\"MultiPoint\"", 1, false},
                 {"\"LineString\"", 1, true}, {"\"MultiLineString\"", 2, true},
                 {"\"Polygon\"", 2, true},    {"\"MultiPolygon\"", 3, true}};
    const slice type = json_text_member(object.at, "type");
    if (is_absent(type))
        return refuse(job, "a geometry has no type", object);
    size_t kind = 0;
    while (kind < COUNT_OF(kinds) && !slice_is(type, kinds[kind].type))
        kind++;
    if (kind == COUNT_OF(kinds) && !is_collection(object))
        return refuse(job, "no geometry has the type", type);
    begin_item(&job->out);
    text_printf(&job->out, "{\"type\":%.*s,", (int)type.length, type.at);
    bool ok = true;
    if (kind < COUNT_OF(kinds)) {
        const bool has_arcs = kinds[kind].has_arcs;
        const slice value = json_text_member(object.at, has_arcs ? "arcs" : "coordinates");
        text_add(&job->out, "\"coordinates\":");
        /* An empty point is an empty array, like any other empty geometry. */
        ok = add_coordinates(job, value, has_items(value) ? kinds[kind].depth : 1, has_arcs);
    } else {
        text_add(&job->out, "\"geometries\":[");
        json_items members;
        ok = find_members(job, object, &members);
        while (ok && json_text_next(&members)) {
            note_dropped_labels(job, members.value);
            ok = is_null(members.value) || add_geometry(job, members.value);
        }
        text_add_char(&job->out, ']');
    }
    text_add_char(&job->out, '}');
    return ok;
}

static void add_member(text *out, const char *key, slice value)
{
    if (!value.at)
        return;
    text_printf(out, "\"%s\":", key);
    text_append(out, value.at, value.length);
    text_add_char(out, ',');
}

static bool add_feature(topology *job, slice object)
{
    begin_item(&job->out);
    text_add(&job->out, "{\"type\":\"Feature\",");
    add_member(&job->out, "id", json_text_member(object.at, "id"));
    add_member(&job->out, "properties", json_text_member(object.at, "properties"));
    text_add(&job->out, is_null(object) ? "\"geometry\":null" : "\"geometry\":");
    const bool ok = is_null(object) || add_geometry(job, object);
    text_add_char(&job->out, '}');
    return ok;
}

/* The members of an object that is a collection are its features. */
static bool add_features(topology *job, slice object)
{
    if (!is_collection(object))
        return add_feature(job, object);
    note_dropped_labels(job, object);
    json_items members;
    bool ok = find_members(job, object, &members);
    while (ok && json_text_next(&members))
        ok = add_feature(job, members.value);
    return ok;
}

static bool spell_out(topology *job, slice name, slice object, slice crs)
{
    text_clear(&job->out);
    text_add(&job->out, "{\"type\":\"FeatureCollection\",");
    add_member(&job->out, "name", name);
    add_member(&job->out, "crs", crs);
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
    const bool ok = read_geojson(in, map);
    source_close(in);
    return ok;
}

static bool read_topology(topology *job, const char *json, atlas *map)
{
    const slice none = {NULL, 0};
    if (!json_text_is_valid(json))
        return refuse(job, "it is not valid JSON; was the download cut off?", none);
    const slice all = json_text_member(json, "objects"), crs = json_text_member(json, "crs");
    if (!starts_with(all, '{'))
        return refuse(job, "it has no \"objects\"", none);
    bool ok = read_transform(job, json_text_member(json, "transform")) &&
              read_arcs(job, json_text_member(json, "arcs"));
    size_t count = 0;
    for (json_items objects = json_text_items(all); ok && json_text_next(&objects); count++)
        ok = spell_out(job, objects.key, objects.value, crs) &&
             (count == 0 || atlas_add_input(map, job->in->name)) && read_layer(job, map);
    if (ok && job->drops_labels)
        report_warn(job->in->log,
                    "%s: the id and properties of a whole layer, or of a part of a feature, are "
                    "left out",
                    job->in->name);
    return ok;
}

bool read_topojson(source *in, atlas *map)
{
    topology job = {.in = in};
    text json = {0};
    const bool ok =
        source_read_all(in, SIZE_MAX, &json) && read_topology(&job, text_string(&json), map);
    text_free(&json);
    text_free(&job.out);
    free(job.positions.at);
    free(job.arc_ends.at);
    return ok;
}
