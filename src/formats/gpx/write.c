/* GPX 1.1, whose schema wants waypoints first, then routes, then tracks. A value for which it has
 * no element goes in an extension: Garmin's for the usual readings, and else GDAL's. */
#include "base/date.h"
#include "formats/format.h"
#include "formats/geo/readings.h"
#include "formats/geo/translation.h"
#include "formats/gpx/document.h"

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
    ARRAY(named_value) values; /* of the element in hand */
    reading_table readings;
} gpx_writer;

/* XML has no place for most control characters, nor for most punctuation in a name. */
static bool list_value(gpx_writer *writer, slice key, slice value)
{
    char name[256];
    format_into(name, sizeof name, "%.*s", (int)key.length, key.at);
    const bool is_name =
        strlen(name) == key.length && xmlValidateNCName((const xmlChar *)name, 0) == 0;
    bool is_text = true;
    for (size_t i = 0; i < value.length; i++)
        is_text &=
            (unsigned char)value.at[i] >= ' ' || (value.at[i] && strchr("\t\n\r", value.at[i]));
    if (!is_name || !is_text)
        return report_loss(
            writer->out->log,
            "%s: GPX cannot hold the property \"%.60s\", for a character in its %s; write GeoJSON",
            writer->out->name, name, is_name ? "value" : "name");
    return ARRAY_PUSH(writer->values, (named_value){key, value});
}

static bool list_tags(gpx_writer *writer, size_t first, size_t count, const char *skipped)
{
    const atlas *map = writer->map;
    for (const tag *each = map->tags.at + first; count--; each++) {
        const slice key = names_slice(&map->names, each->key),
                    value = names_slice(&map->names, each->value);
        if (!word_list_has(skipped, key) && !(each->is_json && slice_is(value, "null")) &&
            !list_value(writer, key, value))
            return false;
    }
    return true;
}

/* Writes and strikes off the listed values that have one of the keys, in their order. */
static void add_chosen(gpx_writer *writer, const char *keys, const char *prefix)
{
    for (const char *key = keys; *key && writer->values.count;
         key = skip_space(key + strcspn(key, " "))) {
        for (size_t i = 0; i < writer->values.count; i++) {
            const named_value each = writer->values.at[i];
            int64_t number;
            if (each.key.length != strcspn(key, " ") ||
                memcmp(each.key.at, key, each.key.length) != 0 ||
                (word_list_has("number sat dgpsid", each.key) &&
                 !(integer_parse(each.value, &number) && number >= 0)))
                continue;
            if (slice_is(each.key, "link_href")) {
                text_add(&writer->pending, "<link href=\"");
                gpx_add_text(&writer->pending, each.value);
                text_add(&writer->pending, "\"/>");
            } else {
                gpx_add_element(&writer->pending, prefix, each.key, each.value);
            }
            memmove(writer->values.at + i, writer->values.at + i + 1,
                    (--writer->values.count - i) * sizeof each);
            break;
        }
    }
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
        gpx_add_element(out, "ogr:", writer->values.at[i].key, writer->values.at[i].value);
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
    }
    if (!isnan(time)) {
        text_add(out, "<time>");
        text_add_date(out, time);
        text_add(out, "</time>");
    }
    add_values(writer, POINT_KEYS);
    text_printf(out, "</%s>\n", name);
    return out->count < GPX_BYTES_PER_WRITE || sink_drain(writer->out, out);
}

static bool list_readings(gpx_writer *writer, size_t vertex)
{
    const reading_table *table = &writer->readings;
    for (size_t i = 0; table->columns && i < table->names.count; i++) {
        const reading each = table->values.at[i * (table->values.count / table->columns) + vertex];
        const slice key = reading_text(table, table->names.at[i]),
                    value = reading_text(table, each);
        if ((each.is_string || !slice_is(value, "null")) && !slice_is(key, "times") &&
            !list_value(writer, slice_is(key, "heart") ? slice_of("hr") : key, value))
            return false;
    }
    return true;
}

/* A waypoint's own time, and a line's times and readings, go with the points. */
static bool list_properties(gpx_writer *writer, const feature *item, char id[static 32])
{
    const atlas *map = writer->map;
    const size_t first =
        item->contour_count ? map->geometry.contours.at[item->first_contour].first : 0;
    const bool has_times =
        vertex_values_have(&map->values, VALUE_TIME, first, feature_vertex_count(map, item));
    char skipped[64];
    size_t readings = 0;
    for (size_t i = 0; i < item->contour_count; i++)
        readings += readings_in_line(&map->geometry.contours.at[item->first_contour + i]);
    writer->readings.columns = 0;
    for (size_t i = item->first_tag; item->has_readings && i < item->first_tag + item->tag_count;
         i++)
        if (slice_is(names_slice(&map->names, map->tags.at[i].key), READINGS_KEY) &&
            !readings_parse(&writer->readings, map, &map->tags.at[i], readings))
            return false;
    format_into(skipped, sizeof skipped, "gpx %s %s",
                !has_times                  ? ""
                : item->form == FORM_POINTS ? "time"
                                            : TIMES_KEY,
                writer->readings.columns && writer->readings.names.count ? READINGS_KEY : "");
    format_into(id, 32, "%s/%lld", feature_noun(item), (long long)item->id);
    const char *own_id = item->json_id != NO_INDEX ? atlas_name(map, item->json_id)
                         : feature_is_osm(item)    ? id
                                                   : NULL;
    const size_t quotes = own_id && *own_id == '"';
    return list_tags(writer, item->first_tag, item->tag_count, skipped) &&
           (!own_id || list_value(writer, slice_of("id"),
                                  (slice){own_id + quotes, strlen(own_id) - 2 * quotes}));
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
        ok = !input->note_count || list_tags(writer, input->first_note, input->note_count, "");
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
    readings_free(&writer.readings);
    return ok;
}
