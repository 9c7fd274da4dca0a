/* GeoJSON by RFC 7946, with one feature to a line. Only a projected layer gets the older "crs". */
#include "base/number.h"
#include "formats/format.h"

enum { BYTES_PER_WRITE = 1 << 16 };

typedef struct {
    const atlas *all;
    text out;
    bool loses[VALUE_KINDS];
} json_writer;

static void add_position(json_writer *writer, size_t index, bool is_first)
{
    const vertex_values *values = &writer->all->values;
    const vec2 place = writer->all->geometry.points.at[index];
    const double numbers[] = {place.x, place.y, vertex_value(values, VALUE_HEIGHT, index),
                              vertex_value(values, VALUE_MEASURE, index)};
    text_add(&writer->out, is_first ? "[" : ",[");
    for (size_t i = 0; i < COUNT_OF(numbers) && !isnan(numbers[i]); i++) {
        text_add(&writer->out, i ? "," : "");
        text_add_shortest(&writer->out, numbers[i]);
    }
    text_add_char(&writer->out, ']');
    writer->loses[VALUE_MEASURE] |= isnan(numbers[2]) && !isnan(numbers[3]);
    writer->loses[VALUE_TIME] |= !isnan(vertex_value(values, VALUE_TIME, index));
}

/* An outer ring runs anticlockwise. A line needs two positions, and a ring four. */
static void add_positions(json_writer *writer, const contour *line, bool is_ring)
{
    const bool backwards =
        is_ring && (contour_area(&writer->all->geometry, line) < 0) != line->is_hole;
    text_add_char(&writer->out, '[');
    for (size_t i = 0; i < larger_size(line->count, is_ring ? 4 : 2); i++) {
        const size_t own = smaller_size(i, line->count - 1);
        add_position(writer, line->first + (backwards ? line->count - 1 - own : own), i == 0);
    }
    text_add_char(&writer->out, ']');
}

static void add_geometry(json_writer *writer, const feature *item)
{
    text *out = &writer->out;
    const bool is_area = item->form == FORM_AREA, is_point = item->form == FORM_POINTS;
    const int brackets = item->contour_count ? is_area + item->is_multi : 1;
    text_printf(out, "{\"type\":\"%s%s\",\"coordinates\":%.*s", item->is_multi ? "Multi" : "",
                is_area    ? "Polygon"
                : is_point ? "Point"
                           : "LineString",
                brackets, "[[");
    for (size_t i = 0; i < item->contour_count; i++) {
        const contour *line = &writer->all->geometry.contours.at[item->first_contour + i];
        text_add(out, i == 0 ? "" : is_area && !line->is_hole ? "],[" : ",");
        if (is_point)
            add_position(writer, line->first, true);
        else
            add_positions(writer, line, is_area);
    }
    text_printf(out, "%.*s}", brackets, "]]");
}

static void add_properties(json_writer *writer, const feature *source)
{
    text *out = &writer->out;
    const atlas *map = writer->all;
    if (source->json_id != NO_INDEX)
        text_printf(out, "\"id\":%s,", atlas_name(map, source->json_id));
    else if (feature_is_osm(source))
        text_printf(out, "\"id\":\"%s/%lld\",", feature_noun(source), (long long)source->id);
    text_add(out, "\"properties\":{");
    for (size_t i = 0; i < source->tag_count; i++) {
        const tag *each = &map->tags.at[source->first_tag + i];
        text_add(out, i ? "," : "");
        text_add_json_string(out, names_slice(&map->names, each->key));
        text_add_char(out, ':');
        if (each->is_json)
            text_add(out, atlas_name(map, each->value));
        else
            text_add_json_string(out, names_slice(&map->names, each->value));
    }
    text_add_char(out, '}');
}

/* Returns how many of the features it took: more than one for a geometry collection. */
static size_t add_feature(json_writer *writer, size_t first)
{
    text *out = &writer->out;
    const feature *items = writer->all->features.at + first;
    const bool is_collection = items->member != MEMBER_OF_NONE;
    const size_t count =
        feature_row_end(writer->all->features.at, writer->all->features.count, first) - first;
    text_add(out, "{\"type\":\"Feature\",");
    add_properties(writer, items);
    text_add(out, is_collection ? ",\"geometry\":{\"type\":\"GeometryCollection\",\"geometries\":["
                                : ",\"geometry\":");
    for (size_t i = 0; i < count; i++) {
        text_add(out, i ? "," : "");
        if (items[i].form != FORM_NONE)
            add_geometry(writer, &items[i]);
        else if (!is_collection)
            text_add(out, "null");
    }
    text_add(out, is_collection ? "]}}" : "}");
    return count;
}

static void add_member(text *out, const char *name, const char *value)
{
    if (!value)
        return;
    text_printf(out, "\"%s\":", name);
    text_add_json_string(out, slice_of(value));
    text_add_char(out, ',');
}

static void add_head(json_writer *writer, const data_output *data)
{
    const atlas *all = writer->all;
    text *out = &writer->out;
    text_add(out, "{\"type\":\"FeatureCollection\",");
    add_member(out, "name",
               data->title              ? data->title
               : all->inputs.count == 1 ? atlas_name(all, all->inputs.at->name)
                                        : NULL);
    add_member(out, "attribution", data->credit);
    if (data->crs_urn) {
        text_add(out, "\"crs\":{\"type\":\"name\",\"properties\":{\"name\":");
        text_add_json_string(out, slice_of(data->crs_urn));
        text_add(out, "}},");
    }
    text_printf(out, "\"flattening_metres\":%.3g,\"features\":[", data->accuracy_metres);
}

bool write_geojson(const picture *drawing, sink *out)
{
    json_writer writer = {.all = drawing->data.map};
    const size_t count = writer.all->features.count;
    add_head(&writer, &drawing->data);
    bool ok = true;
    for (size_t i = 0; ok && i < count;) {
        text_add(&writer.out, i ? ",\n" : "\n");
        i += add_feature(&writer, i);
        if (writer.out.count > BYTES_PER_WRITE)
            ok = sink_drain(out, &writer.out) &&
                 report_progress(out->log, "writing", (double)i / (double)count);
    }
    text_add(&writer.out, "\n]}\n");
    ok = ok && sink_drain(out, &writer.out);
    if (ok)
        warn_of_lone_points(writer.all, out);
    if (ok && atlas_has_layers(writer.all))
        report_warn(out->log, "%s: GeoJSON has one layer, so the layers of the input are merged",
                    out->name);
    if (ok && writer.loses[VALUE_TIME])
        report_warn(out->log,
                    "%s: GeoJSON cannot hold the times of vertices, so they are left out; GPX can",
                    out->name);
    if (ok && writer.loses[VALUE_MEASURE])
        report_warn(out->log,
                    "%s: GeoJSON cannot hold measures without heights, so they are left out",
                    out->name);
    text_free(&writer.out);
    return ok;
}
