/* GeoJSON. An object's members may come in any order, so what it is is settled at its end. */
#include "base/limits.h"
#include "base/number.h"
#include "formats/geo/readers.h"
#include "formats/geojson/document.h"
#include "formats/json/json.h"

#include <string.h>

typedef struct {
    char type[24];
    key_kind member;
    bool has_coordinates;
    size_t position_depth; /* how deep in arrays its numbers are; 0 if it has none */
    uint32_t first_contour, first_feature, first_tag, tag_count, json_id;
    uint32_t place, member_place; /* in the document, if it is kept; the second is 0 before any */
} geojson_object;

typedef struct {
    atlas *map;
    report *log;
    geojson_document *document; /* NULL unless it is for data */
    const json_parser *parser;
    geojson_object objects[LIMIT_NESTING + 1];
    size_t object_count;
    size_t depth;       /* within the value of the current member */
    size_t new_depth;   /* the outermost array that has opened since the last position */
    double position[4]; /* with a height and a measure */
    size_t position_size;
    text key, value;
    int64_t features_seen;
    bool is_crs_given;
    uint32_t crs;      /* what the file has said, or NO_INDEX */
    bool has_crs_name; /* the present "crs" has */
    bool names_crs;    /* the next string within "crs" does */
    bool counts_crs;   /* the next number there is an EPSG code */
} geojson_reader;

static bool end_position(geojson_reader *reader, geojson_object *object)
{
    const vec2 place = {reader->position[0], reader->position[1]};
    if (reader->position_size < 2 ||
        (object->position_depth && object->position_depth != reader->depth))
        return json_fail(reader->parser, reader->position_size < 2
                                             ? "a position has only one number"
                                             : "the coordinates are unevenly nested");
    object->position_depth = reader->depth;
    const bool starts_line = reader->new_depth < reader->depth || reader->depth == 1;
    const contour like = {.is_hole = reader->new_depth + 1 == reader->depth && reader->depth > 2};
    reader->new_depth = SIZE_MAX;
    const size_t size = reader->position_size;
    reader->position_size = 0;
    return (starts_line ? paths_begin(&reader->map->geometry, &like, place)
                        : paths_line_to(&reader->map->geometry, place)) &&
           (size < 3 || atlas_set_value(reader->map, VALUE_HEIGHT, reader->position[2])) &&
           (size < 4 || atlas_set_value(reader->map, VALUE_MEASURE, reader->position[3]));
}

static bool take_coordinate(geojson_reader *reader, geojson_object *object, json_token token,
                            slice chars)
{
    if (token == JSON_NUMBER && reader->depth) {
        const size_t index = reader->position_size++;
        if (index >= COUNT_OF(reader->position))
            return !reader->document ||
                   report_loss(
                       reader->log,
                       "%s: a position has over four numbers, and the rest cannot be carried along",
                       atlas_name(reader->map, ARRAY_LAST(reader->map->inputs).file));
        return number_parse(chars, &reader->position[index]) ||
               json_fail(reader->parser, "the coordinate %.*s is too large", SLICE_SHOWN(chars));
    }
    if (token == JSON_ARRAY && reader->position_size == 0) {
        reader->depth++;
        reader->new_depth = smaller_size(reader->new_depth, reader->depth);
        return true;
    }
    if (token == JSON_ARRAY_END) {
        const bool ok = reader->position_size == 0 || end_position(reader, object);
        reader->depth--;
        return ok;
    }
    return (reader->depth == 0 && slice_is(chars, "null")) ||
           json_fail(reader->parser, "the coordinates have \"%.*s\" where a number should be",
                     SLICE_SHOWN(chars));
}

static void track_depth(geojson_reader *reader, json_token token)
{
    reader->depth += token == JSON_OBJECT || token == JSON_ARRAY;
    reader->depth -= token == JSON_OBJECT_END || token == JSON_ARRAY_END;
}

static slice gathered(const text *chars)
{
    return (slice){text_string(chars), chars->count};
}

static bool take_property(geojson_reader *reader, geojson_object *object, json_token token,
                          slice chars)
{
    const size_t depth_before = reader->depth;
    track_depth(reader, token);
    if (depth_before == 0 || reader->depth == 0)
        return true;
    if (depth_before == 1 && token == JSON_KEY) {
        text_clear(&reader->key);
        text_clear(&reader->value);
        text_append(&reader->key, chars.at, chars.length);
        return !reader->key.failed;
    }
    const bool is_string = depth_before == 1 && token == JSON_STRING;
    if (!is_string)
        json_append(&reader->value, token, chars);
    if (reader->value.failed || reader->depth > 1)
        return !reader->value.failed;
    if (object->tag_count == 0)
        object->first_tag = (uint32_t)reader->map->tags.count;
    object->tag_count++;
    return atlas_add_tag(reader->map, gathered(&reader->key),
                         is_string ? chars : gathered(&reader->value), !is_string);
}

/* `name` is empty if the member has none. */
static bool name_crs(geojson_reader *reader, slice name)
{
    atlas_input *input = &ARRAY_LAST(reader->map->inputs);
    const char *last = strrchr(name.at, ':');
    const bool is_default = word_list_has("CRS84 4326", last ? slice_of(last + 1) : name);
    const uint32_t said = names_add(&reader->map->names, is_default ? slice_of("CRS84") : name);
    if (said == NO_INDEX)
        return false;
    if (reader->crs != NO_INDEX && reader->crs != said)
        return json_fail(reader->parser, "this \"crs\" differs from an earlier one; put the "
                                         "features of each system in a file of their own");
    reader->crs = said;
    reader->has_crs_name = true;
    input->may_be_projected = !name.length;
    input->crs = input->crs_urn = is_default || !name.length ? NO_INDEX : said;
    return name.length || reader->is_crs_given ||
           json_fail(reader->parser, "its \"crs\" names no coordinate system, and a link to one is "
                                     "not followed; name it with --crs");
}

/* The member of GeoJSON's 2008 edition: {"properties": {"name": URN}}, or {"code": NUMBER} there.
 * Some programs write the name alone. */
static bool take_crs(geojson_reader *reader, json_token token, slice chars)
{
    const bool is_name = (reader->names_crs || reader->depth == 0) && token == JSON_STRING,
               is_code = (reader->counts_crs && token == JSON_STRING) ||
                         ((reader->counts_crs || reader->depth == 0) && token == JSON_NUMBER);
    reader->has_crs_name &= reader->depth > 0;
    track_depth(reader, token);
    reader->names_crs = token == JSON_KEY && word_list_has("name urn", chars);
    reader->counts_crs = token == JSON_KEY && slice_is(chars, "code");
    if (!is_name && !is_code)
        return reader->depth || reader->has_crs_name || slice_is(chars, "null") ||
               name_crs(reader, slice_of(""));
    text_clear(&reader->value);
    text_printf(&reader->value, "%s%.*s", is_code ? "urn:ogc:def:crs:EPSG::" : "",
                (int)chars.length, chars.at);
    return !reader->value.failed && name_crs(reader, gathered(&reader->value));
}

static void begin_member(geojson_reader *reader, geojson_object *object, slice key)
{
    object->member = slice_is(key, "type")                                ? KEY_TYPE
                     : slice_is(key, "id")                                ? KEY_ID
                     : slice_is(key, "properties")                        ? KEY_PROPERTIES
                     : slice_is(key, "coordinates")                       ? KEY_COORDINATES
                     : word_list_has("features geometry geometries", key) ? KEY_CHILDREN
                     : slice_is(key, "crs")                               ? KEY_CRS
                     : slice_is(key, "bbox")                              ? KEY_BBOX
                     : slice_is(key, "name") && reader->object_count == 1 ? KEY_NAME
                                                                          : KEY_OTHER;
    if (object->member == KEY_COORDINATES) {
        object->has_coordinates = true;
        object->first_contour = (uint32_t)reader->map->geometry.contours.count;
        reader->new_depth = SIZE_MAX;
    }
}

/* The positions of a MultiPoint came as one contour. */
static bool part_points(paths *geometry, size_t first_contour)
{
    if (geometry->contours.count == first_contour)
        return true;
    const contour all = geometry->contours.at[--geometry->contours.count];
    for (uint32_t i = 0; i < all.count; i++)
        if (!ARRAY_PUSH(geometry->contours, (contour){.first = all.first + i, .count = 1}))
            return false;
    return true;
}

static bool add_feature(geojson_reader *reader, feature_form form, size_t first_contour,
                        bool is_multi)
{
    return atlas_add_feature(reader->map, (feature){.id = ++reader->features_seen,
                                                    .json_id = NO_INDEX,
                                                    .first_contour = (uint32_t)first_contour,
                                                    .origin = ORIGIN_GEOJSON,
                                                    .form = (uint8_t)form,
                                                    .is_multi = is_multi});
}

static bool end_geometry(geojson_reader *reader, const geojson_object *object, size_t depth,
                         feature_form form)
{
    paths *geometry = &reader->map->geometry;
    if (!object->has_coordinates)
        return json_fail(reader->parser, "a %s has no coordinates", object->type);
    if (object->position_depth && object->position_depth != depth)
        return json_fail(reader->parser, "a %s has its numbers %zu arrays deep, not %zu",
                         object->type, object->position_depth, depth);
    for (size_t i = object->first_contour; i < geometry->contours.count; i++) {
        contour *line = &geometry->contours.at[i];
        line->is_hole &= form == FORM_AREA;
        line->closed = line->count > 3 &&
                       vec2_equal(contour_start(geometry, line), contour_end(geometry, line));
    }
    return (form != FORM_POINTS || part_points(geometry, object->first_contour)) &&
           add_feature(reader, form, object->first_contour, object->type[0] == 'M');
}

static bool end_object(geojson_reader *reader, const geojson_object *object)
{
    static const struct {
        const char *type;
        size_t depth;
        feature_form form;
    } geometries[] = {{"Point", 1, FORM_POINTS},     {"MultiPoint", 2, FORM_POINTS},
                      {"LineString", 2, FORM_LINES}, {"MultiLineString", 3, FORM_LINES},
                      {"Polygon", 3, FORM_AREA},     {"MultiPolygon", 4, FORM_AREA}};
    const slice type = slice_of(object->type);
    for (size_t i = 0; i < COUNT_OF(geometries); i++)
        if (slice_is(type, geometries[i].type))
            return end_geometry(reader, object, geometries[i].depth, geometries[i].form);
    if (slice_is(type, "Topology"))
        return json_fail(reader->parser,
                         "this is TopoJSON; convert it with: mapshaper IN.json -o OUT.geojson");
    if (!word_list_has("Feature FeatureCollection GeometryCollection", type) ||
        object->has_coordinates)
        return json_fail(reader->parser, "this is not GeoJSON: an object has %s%s",
                         type.length ? "the type " : "no \"type\"", object->type);
    if (!slice_is(type, "FeatureCollection") &&
        object->first_feature == reader->map->features.count &&
        !add_feature(reader, FORM_NONE, reader->map->geometry.contours.count, false))
        return false;
    for (size_t i = object->first_feature;
         slice_is(type, "GeometryCollection") && i < reader->map->features.count; i++) {
        if (reader->map->features.at[i].member != MEMBER_OF_NONE &&
            !atlas_leave_out(reader->map, "a geometry collection within another"))
            return false;
        reader->map->features.at[i].member =
            i == object->first_feature ? MEMBER_FIRST : MEMBER_LATER;
    }
    for (size_t i = object->first_feature;
         slice_is(type, "Feature") && i < reader->map->features.count; i++) {
        feature *each = &reader->map->features.at[i];
        each->first_tag = object->first_tag;
        each->tag_count = object->tag_count;
        each->json_id = object->json_id;
    }
    return true;
}

static bool take_plain_value(geojson_reader *reader, geojson_object *object, json_token token,
                             slice chars)
{
    track_depth(reader, token);
    if (reader->depth || (token != JSON_STRING && token != JSON_NUMBER))
        return true;
    if (object->member == KEY_TYPE)
        format_into(object->type, sizeof object->type, "%.*s", SLICE_SHOWN(chars));
    if (object->member == KEY_NAME) {
        ARRAY_LAST(reader->map->inputs).name = names_add(&reader->map->names, chars);
        return ARRAY_LAST(reader->map->inputs).name != NO_INDEX;
    }
    if (object->member != KEY_ID)
        return true;
    text_clear(&reader->value);
    json_append(&reader->value, token, chars);
    object->json_id = names_add(&reader->map->names, gathered(&reader->value));
    return !reader->value.failed && object->json_id != NO_INDEX;
}

static void end_member_place(geojson_document *document, const geojson_object *object)
{
    if (object->member_place)
        document->places.at[object->member_place].end = document->chars.count;
}

static bool keep_key(geojson_document *document, geojson_object *object, slice key)
{
    end_member_place(document, object);
    const size_t start = document->chars.count;
    json_append(&document->chars, JSON_KEY, key);
    object->member_place = (uint32_t)document->places.count;
    const size_t value = document->chars.count;
    text_add(&document->chars, object->member == KEY_COORDINATES ? "[]" : "");
    return ARRAY_PUSH(document->places, (geojson_place){start, value, .object = object->place,
                                                        .kind = object->member});
}

static bool keep_object_start(geojson_reader *reader, geojson_object *object)
{
    geojson_document *document = reader->document;
    const size_t start = document->chars.count;
    const bool follows_outer = reader->object_count == 1 && start &&
                               document->chars.at[start - 1] == '}' && document->chars.at[0] == '{';
    if (start && !follows_outer && !strchr("[:", document->chars.at[start - 1]))
        text_add_char(&document->chars, ',');
    document->outer_count += reader->object_count == 1;
    object->place = (uint32_t)document->places.count;
    const size_t value = document->chars.count;
    text_add_char(&document->chars, '{');
    return !document->chars.failed &&
           ARRAY_PUSH(document->places,
                      (geojson_place){start, value, .object = object->place, .kind = KEY_NONE,
                                      .first_feature = object->first_feature});
}

/* The members of a whole collection describe the file. Those of a feature or a geometry are values
 * for which only GeoJSON has a place. */
static bool note_member(geojson_reader *reader, const geojson_object *object,
                        const geojson_place *member)
{
    const geojson_document *document = reader->document;
    const slice quoted = geojson_key(document, member), key = {quoted.at + 1, quoted.length - 2};
    const slice type = slice_of(object->type),
                value = {document->chars.at + member->value, member->end - member->value};
    const bool is_whole = reader->object_count == 0 && document->outer_count == 1 &&
                          slice_is(type, "FeatureCollection");
    const bool is_foreign =
        member->kind == KEY_OTHER || (member->kind == KEY_NAME && !is_whole) ||
        ((member->kind == KEY_ID || member->kind == KEY_PROPERTIES) && !slice_is(type, "Feature"));
    if (!is_foreign || slice_is(key, "flattening_metres") || word_list_has("null {}", value))
        return true;
    if (!is_whole || memchr(key.at, '\\', key.length))
        return atlas_leave_out(reader->map, "the foreign member %.*s", SLICE_SHOWN(quoted));
    atlas_input *input = &ARRAY_LAST(reader->map->inputs);
    if (input->note_count++ == 0)
        input->first_note = (uint32_t)reader->map->tags.count;
    return atlas_add_tag(reader->map, key, value, true);
}

static bool keep_object_end(geojson_reader *reader, const geojson_object *object)
{
    geojson_document *document = reader->document;
    end_member_place(document, object);
    text_add_char(&document->chars, '}');
    geojson_place *own = &document->places.at[object->place];
    own->end = document->chars.count;
    own->end_feature = (uint32_t)reader->map->features.count;
    own->is_feature = slice_is(slice_of(object->type), "Feature");
    own->is_geometry = object->has_coordinates;
    bool ok = !document->chars.failed;
    for (size_t i = object->place + 1; ok && i < document->places.count; i++)
        ok = document->places.at[i].object != object->place ||
             note_member(reader, object, &document->places.at[i]);
    return ok;
}

static bool take_child(geojson_reader *reader, json_token token, slice chars)
{
    if (token == JSON_STRING || token == JSON_NUMBER)
        return json_fail(reader->parser,
                         "this is not GeoJSON: \"%.*s\" stands where a feature or geometry should",
                         SLICE_SHOWN(chars));
    geojson_object *object = &reader->objects[++reader->object_count];
    *object = (geojson_object){.first_feature = (uint32_t)reader->map->features.count,
                               .json_id = NO_INDEX};
    return !reader->document || keep_object_start(reader, object);
}

static bool take_token(void *context, const json_parser *parser, json_token token, slice chars)
{
    geojson_reader *reader = context;
    geojson_object *object = &reader->objects[reader->object_count];
    reader->parser = parser;
    if (reader->depth == 0 && token == JSON_KEY) {
        begin_member(reader, object, chars);
        return !reader->document || keep_key(reader->document, object, chars);
    }
    if (reader->depth == 0 && token == JSON_OBJECT_END) {
        reader->object_count--;
        return end_object(reader, object) && (!reader->document || keep_object_end(reader, object));
    }
    if (object->member == KEY_COORDINATES)
        return take_coordinate(reader, object, token, chars);
    if (object->member == KEY_CHILDREN &&
        (token == JSON_OBJECT || token == JSON_STRING || token == JSON_NUMBER))
        return take_child(reader, token, chars);
    if (reader->document)
        json_append(&reader->document->chars, token, chars);
    if (object->member == KEY_CRS)
        return take_crs(reader, token, chars);
    if (object->member == KEY_PROPERTIES)
        return take_property(reader, object, token, chars);
    return object->member == KEY_CHILDREN || take_plain_value(reader, object, token, chars);
}

void geojson_release(kept_document *self)
{
    geojson_document *document = (geojson_document *)self;
    text_free(&document->chars);
    free(document->places.at);
    free(document);
}

bool read_geojson(source *in, atlas *map)
{
    geojson_reader reader = {.map = map,
                             .log = in->log,
                             .is_crs_given = in->is_crs_given,
                             .crs = NO_INDEX,
                             .objects[0].member = KEY_CHILDREN};
    ARRAY_LAST(map->inputs).may_be_projected = true;
    if (map->is_for_data) {
        reader.document = allocate(1, sizeof *reader.document);
        if (!reader.document)
            return false;
        reader.document->base.release = geojson_release;
        reader.document->has_separators = in->bytes && *source_head(in).at == RECORD_SEPARATOR;
        if (!atlas_keep_document(map, &reader.document->base))
            return false;
    }
    bool ok = json_stream(in, take_token, &reader);
    if (reader.document) {
        /* A member that names nothing differs from any system, and so is replaced. */
        const atlas_input *input = &ARRAY_LAST(map->inputs);
        reader.document->crs = input->may_be_projected ? reader.crs : input->crs_urn;
        ok = ok && !reader.document->chars.failed;
    }
    text_free(&reader.key);
    text_free(&reader.value);
    return ok;
}
