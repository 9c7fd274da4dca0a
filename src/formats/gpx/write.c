/* GPX 1.1, whose schema wants waypoints first, then routes, then tracks. A value for which it has
 * no element goes in an extension: Garmin's for the usual readings, and else GDAL's. */
#include "base/date.h"
#include "formats/format.h"
#include "formats/geo/readings.h"
#include "formats/geo/translation.h"
#include "formats/gpx/document.h"

#include <glib.h>
#include <libxml/tree.h>

typedef enum { AS_WAYPOINT, AS_ROUTE, AS_TRACK, GPX_KINDS } gpx_kind;

/* The properties that have elements of their own, in the schema's order. */
static const char POINT_KEYS[] = "magvar geoidheight name cmt desc src link_href sym type fix sat "
                                 "hdop vdop pdop ageofdgpsdata dgpsid",
                  LINE_KEYS[] = "name cmt desc src link_href number type",
                  FILE_KEYS[] = "name desc link_href time keywords",
                  GARMIN_KEYS[] = "atemp wtemp depth hr cad";

typedef struct {
    slice key, value;
} named_value;

typedef struct {
    const atlas *map;
    sink *out;
    text pending;
    ARRAY(named_value) values;   /* of the element in hand */
    ARRAY(reading_table) tables; /* the first `table_count` are the line's in hand */
    size_t table_count;
    text name;
    name_pool renamed;
} gpx_writer;

/* XML has no place for most control characters. */
static bool list_value(gpx_writer *writer, slice key, slice value)
{
    for (size_t i = 0; i < value.length; i++)
        if ((unsigned char)value.at[i] < ' ' && !(value.at[i] && strchr("\t\n\r", value.at[i])))
            return report_loss(writer->out->log,
                               "%s: GPX cannot hold the property \"%.*s\", for a character in its "
                               "value; write GeoJSON",
                               writer->out->name, SLICE_SHOWN(key));
    return ARRAY_PUSH(writer->values, (named_value){key, value});
}

static bool list_tag(gpx_writer *writer, const tag *each)
{
    const slice value = names_slice(&writer->map->names, each->value);
    return (each->is_json && slice_is(value, "null")) ||
           list_value(writer, names_slice(&writer->map->names, each->key), value);
}

/* Whether the schema allows the value in that element. */
static bool fits_element(slice element, slice value)
{
    int64_t whole;
    double number;
    if (word_list_has("number sat dgpsid", element))
        return integer_parse(value, &whole) && whole >= 0;
    if (word_list_has("ele magvar geoidheight hdop vdop pdop ageofdgpsdata", element))
        return number_parse(value, &number);
    if (slice_is(element, "time"))
        return date_parse(value, &number) && value.length >= strlen("2000-01-01T00:00:00") &&
               value.at[strlen("2000-01-01")] == 'T';
    return !slice_is(element, "fix") || word_list_has("none 2d 3d dgps pps", value);
}

/* A receiver shows these two, and no extension. */
static bool is_other_spelling(slice key, slice element)
{
    return slice_is(element, "name")
               ? slice_is_any_case(key, "name")
               : slice_is(element, "desc") &&
                     (slice_is_any_case(key, "desc") || slice_is_any_case(key, "description"));
}

/* The listed value that goes in that element, or NULL. */
static named_value *find_value(const gpx_writer *writer, slice element)
{
    named_value *found = NULL;
    for (size_t i = 0; i < writer->values.count; i++) {
        named_value *each = &writer->values.at[i];
        if (each->key.length == element.length &&
            memcmp(each->key.at, element.at, element.length) == 0 &&
            fits_element(element, each->value))
            return each;
        found = !found && is_other_spelling(each->key, element) ? each : found;
    }
    return found;
}

/* Writes and strikes off the listed values that have one of the keys, in their order. */
static void add_chosen(gpx_writer *writer, const char *keys, const char *prefix)
{
    for (const char *key = keys; *key && writer->values.count;
         key = skip_space(key + strcspn(key, " "))) {
        const slice element = {key, strcspn(key, " ")};
        named_value *chosen = find_value(writer, element);
        if (!chosen)
            continue;
        if (slice_is(element, "link_href")) {
            text_add(&writer->pending, "<link href=\"");
            gpx_add_text(&writer->pending, chosen->value);
            text_add(&writer->pending, "\"/>");
        } else {
            gpx_add_element(&writer->pending, prefix, element, chosen->value);
        }
        const size_t later = --writer->values.count - (size_t)(chosen - writer->values.at);
        memmove(chosen, chosen + 1, later * sizeof *chosen);
    }
}

static bool is_xml_name(const char *name)
{
    return xmlValidateNCName((const xmlChar *)name, 0) == 0;
}

/* Puts the key in the writer's `name`, with _ for each character that XML does not allow there. */
static void make_xml_name(gpx_writer *writer, slice key)
{
    text *name = &writer->name;
    text_clear(name);
    text_append(name, key.at, key.length);
    if (strlen(text_string(name)) == key.length && is_xml_name(text_string(name)))
        return;
    text_clear(name);
    for (size_t i = 0, length; i < key.length; i += length) {
        char later[8] = "_";
        length = smaller_size((size_t)g_utf8_skip[(unsigned char)key.at[i]], key.length - i);
        memcpy(later + 1, key.at + i, length);
        text_add(name, !key.at[i] || !is_xml_name(later) ? "_"
                       : i || is_xml_name(later + 1)     ? later + 1
                                                         : later);
    }
    text_add(name, key.length ? "" : "_");
}

static void add_extension(gpx_writer *writer, named_value each)
{
    make_xml_name(writer, each.key);
    const char *name = text_string(&writer->name);
    if (!slice_is(each.key, name) && names_find(&writer->renamed, each.key) == NO_INDEX) {
        report_warn(writer->out->log, "%s: GPX cannot have the name \"%.*s\", so it is \"%.60s\"",
                    writer->out->name, SLICE_SHOWN(each.key), name);
        writer->pending.failed |= names_add(&writer->renamed, each.key) == NO_INDEX;
    }
    writer->pending.failed |= writer->name.failed;
    gpx_add_element(&writer->pending, "ogr:", slice_of(name), each.value);
}

/* Writes all the listed values. */
static void add_values(gpx_writer *writer, const char *keys)
{
    text *out = &writer->pending;
    add_chosen(writer, keys, "");
    if (!writer->values.count)
        return;
    text_add(out, "<extensions>");
    bool has_garmins = false;
    for (size_t i = 0; keys == POINT_KEYS && i < writer->values.count; i++)
        has_garmins |= word_list_has(GARMIN_KEYS, writer->values.at[i].key);
    if (has_garmins) {
        text_add(out, "<gpxtpx:TrackPointExtension>");
        add_chosen(writer, GARMIN_KEYS, "gpxtpx:");
        text_add(out, "</gpxtpx:TrackPointExtension>");
    }
    for (size_t i = 0; i < writer->values.count; i++)
        add_extension(writer, writer->values.at[i]);
    text_add(out, "</extensions>");
    writer->values.count = 0;
}

/* With the values that are listed. */
static bool add_point(gpx_writer *writer, const char *name, size_t index)
{
    text *out = &writer->pending;
    const vertex_values *values = &writer->map->values;
    const vec2 place = writer->map->geometry.points.at[index];
    const double height = vertex_value(values, VALUE_HEIGHT, index),
                 time = vertex_value(values, VALUE_TIME, index);
    text_printf(out, "<%s lat=\"", name);
    text_add_shortest(out, place.y);
    text_add(out, "\" lon=\"");
    gpx_add_longitude(out, place.x);
    text_add(out, "\">");
    if (!isnan(height)) {
        text_add(out, "<ele>");
        text_add_shortest(out, height);
        text_add(out, "</ele>");
    } else {
        add_chosen(writer, "ele", "");
    }
    if (!isnan(time)) {
        text_add(out, "<time>");
        text_add_date(out, time);
        text_add(out, "</time>");
    } else {
        add_chosen(writer, "time", "");
    }
    add_values(writer, POINT_KEYS);
    text_printf(out, "</%s>\n", name);
    return out->count < GPX_BYTES_PER_WRITE || sink_drain(writer->out, out);
}

/* Those that are times are the vertex's own by now. */
static bool list_readings(gpx_writer *writer, size_t vertex)
{
    for (size_t i = 0; i < writer->table_count; i++) {
        const reading_table *table = &writer->tables.at[i];
        for (size_t column = 0; column < table->columns; column++) {
            const reading each = reading_at(table, column, vertex);
            const slice key = readings_name(table, writer->map, column),
                        value = reading_text(table, each);
            if ((each.is_string || !slice_is(value, "null")) &&
                isnan(reading_time(table, writer->map, column, vertex)) &&
                !list_value(writer, word_list_has("heart heartRates", key) ? slice_of("hr") : key,
                            value))
                return false;
        }
    }
    return true;
}

/* One that has a reading for each of so many vertices is kept for the points. */
static bool list_line_tag(gpx_writer *writer, const tag *each, size_t vertices)
{
    if (writer->table_count == writer->tables.count &&
        !ARRAY_PUSH(writer->tables, (reading_table){0}))
        return false;
    reading_table *table = &writer->tables.at[writer->table_count];
    if (!readings_parse(table, writer->map, each, vertices))
        return false;
    writer->table_count += table->columns > 0;
    return table->columns || list_tag(writer, each);
}

/* A waypoint's own time, and a line's times and readings, go with the points. */
static bool list_properties(gpx_writer *writer, const feature *item, char id[static 32])
{
    const atlas *map = writer->map;
    const size_t first =
        item->contour_count ? map->geometry.contours.at[item->first_contour].first : 0;
    const bool has_times =
        vertex_values_have(&map->values, VALUE_TIME, first, feature_vertex_count(map, item));
    const bool has_tables = feature_has_lines(item) && (item->has_readings || has_times);
    size_t readings = 0;
    for (size_t i = 0; i < item->contour_count; i++)
        readings += readings_in_line(&map->geometry.contours.at[item->first_contour + i]);
    writer->table_count = 0;
    for (size_t i = 0; i < item->tag_count; i++) {
        const tag *each = &map->tags.at[item->first_tag + i];
        const slice key = names_slice(&map->names, each->key);
        const bool is_written =
            (slice_is(key, "gpx") &&
             word_list_has("waypoint route track", names_slice(&map->names, each->value))) ||
            (slice_is(key, "time") && has_times && item->form == FORM_POINTS);
        if (!is_written &&
            !(has_tables ? list_line_tag(writer, each, readings) : list_tag(writer, each)))
            return false;
    }
    format_into(id, 32, "%s/%lld", feature_noun(item), (long long)item->id);
    const char *own_id = item->json_id != NO_INDEX ? atlas_name(map, item->json_id)
                         : feature_is_osm(item)    ? id
                                                   : NULL;
    const size_t quotes = own_id && *own_id == '"';
    return !own_id || list_value(writer, slice_of("id"),
                                 (slice){own_id + quotes, strlen(own_id) - 2 * quotes});
}

static bool add_feature(gpx_writer *writer, const feature *item, gpx_kind kind)
{
    const contour *lines = writer->map->geometry.contours.at;
    text *out = &writer->pending;
    char id[32];
    bool ok = true;
    for (size_t i = 0; ok && kind == AS_WAYPOINT && i < item->contour_count; i++)
        ok = list_properties(writer, item, id) &&
             add_point(writer, "wpt", lines[item->first_contour + i].first);
    if (kind == AS_WAYPOINT)
        return ok;
    text_add(out, kind == AS_ROUTE ? "<rte>" : "<trk>");
    ok = list_properties(writer, item, id);
    add_values(writer, LINE_KEYS);
    for (size_t i = 0, vertex = 0; ok && i < item->contour_count; i++) {
        const contour *line = &lines[item->first_contour + i];
        text_add(out, kind == AS_ROUTE ? "" : "<trkseg>\n");
        for (size_t k = 0; ok && k < line->count; k++)
            ok = list_readings(writer, vertex + k) &&
                 add_point(writer, kind == AS_ROUTE ? "rtept" : "trkpt", line->first + k);
        vertex += readings_in_line(line);
        text_add(out, kind == AS_ROUTE ? "" : "</trkseg>");
    }
    text_add(out, kind == AS_ROUTE ? "</rte>\n" : "</trk>\n");
    return ok;
}

/* A feature with no place is an empty track. */
static gpx_kind kind_of(const atlas *map, const feature *item)
{
    return item->form == FORM_POINTS && item->contour_count                    ? AS_WAYPOINT
           : item->contour_count <= 1 && feature_is(map, item, "gpx", "route") ? AS_ROUTE
                                                                               : AS_TRACK;
}

static bool check_shapes(const atlas *map, const sink *out)
{
    for (size_t i = 0; i < map->features.count; i++) {
        const feature *item = &map->features.at[i];
        if (item->form == FORM_AREA &&
            !report_loss(out->log,
                         "%s: GPX cannot hold the polygon of %s %lld, but only its rings as a "
                         "track; write GeoJSON",
                         out->name, feature_noun(item), (long long)item->id))
            return false;
    }
    return !vertex_values_have(&map->values, VALUE_MEASURE, 0, map->geometry.points.count) ||
           report_loss(out->log, "%s: GPX cannot hold the measures of vertices; write a GeoPackage",
                       out->name);
}

static bool add_head(gpx_writer *writer, const data_output *data)
{
    const atlas_input *first = writer->map->inputs.at;
    const char *name = data->title ? data->title : atlas_name(writer->map, first->name);
    text_add(
        &writer->pending,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<gpx version=\"1.1\" creator=\"Batten\" "
        "xmlns=\"http://www.topografix.com/GPX/1/1\" xmlns:ogr=\"http://osgeo.org/gdal\" "
        "xmlns:gpxtpx=\"http://www.garmin.com/xmlschemas/TrackPointExtension/v1\">\n<metadata>");
    bool ok = (!name || list_value(writer, slice_of("name"), slice_of(name))) &&
              (!data->credit || list_value(writer, slice_of("desc"), slice_of(data->credit)));
    for (const atlas_input *input = first; ok && input < first + writer->map->inputs.count; input++)
        for (size_t i = 0; ok && i < input->note_count; i++)
            ok = list_tag(writer, &writer->map->tags.at[input->first_note + i]);
    add_values(writer, FILE_KEYS);
    text_add(&writer->pending, "</metadata>\n");
    return ok;
}

bool write_gpx(const picture *drawing, sink *out)
{
    const atlas *map = drawing->data.map;
    const gpx_document *document = (const gpx_document *)edited_document(map, gpx_release);
    if (document && !document->is_irregular)
        return gpx_edit(document, &drawing->data, out);
    gpx_writer writer = {.map = map, .out = out};
    bool ok = check_left_out(map, NULL, out->name, out->log) && check_shapes(map, out) &&
              add_head(&writer, &drawing->data);
    for (gpx_kind kind = 0; kind < GPX_KINDS; kind++)
        for (size_t i = 0; ok && i < map->features.count; i++)
            ok = kind_of(map, &map->features.at[i]) != kind ||
                 add_feature(&writer, &map->features.at[i], kind);
    text_add(&writer.pending, "</gpx>\n");
    ok = ok && sink_drain(out, &writer.pending);
    text_free(&writer.pending);
    free(writer.values.at);
    for (size_t i = 0; i < writer.tables.count; i++)
        readings_free(&writer.tables.at[i]);
    free(writer.tables.at);
    text_free(&writer.name);
    names_free(&writer.renamed);
    return ok;
}
