/* GeoJSON by RFC 7946, with one feature to a line. Only a projected layer gets the older "crs". */
#include "formats/format.h"
#include "formats/geo/translation.h"
#include "formats/geojson/edit.h"
#include "formats/geojson/parts.h"

static void add_geometry(text *out, const atlas *map, const feature *item)
{
    text_add(out, "{\"type\":");
    geojson_add_type(out, item);
    text_add(out, ",\"coordinates\":");
    geojson_add_coordinates(out, map, item, !item->has_readings);
    text_add_char(out, '}');
}

/* Returns how many of the features it took: more than one for a geometry collection. */
static size_t add_feature(text *out, const atlas *map, size_t first)
{
    const feature *items = map->features.at + first;
    const bool is_collection = items->member != MEMBER_OF_NONE;
    const size_t count = feature_row_end(map->features.at, map->features.count, first) - first;
    text_add(out, "{\"type\":\"Feature\",");
    if (items->json_id != NO_INDEX)
        text_printf(out, "\"id\":%s,", atlas_name(map, items->json_id));
    else if (feature_is_osm(items))
        text_printf(out, "\"id\":\"%s/%lld\",", feature_noun(items), (long long)items->id);
    text_add(out, "\"properties\":");
    geojson_add_properties(out, map, items);
    text_add(out, is_collection ? ",\"geometry\":{\"type\":\"GeometryCollection\",\"geometries\":["
                                : ",\"geometry\":");
    for (size_t i = 0; i < count; i++) {
        text_add(out, i ? "," : "");
        if (items[i].form != FORM_NONE)
            add_geometry(out, map, &items[i]);
        else if (!is_collection)
            text_add(out, "null");
    }
    text_add(out, is_collection ? "]}}" : "}");
    return count;
}

/* What the inputs say of themselves goes under "metadata", by layer if there are several. */
static void add_notes(text *out, const atlas *map)
{
    const bool is_list = map->inputs.count > 1;
    size_t written = 0;
    for (size_t i = 0; i < map->inputs.count; i++) {
        const atlas_input *input = &map->inputs.at[i];
        if (!input->note_count)
            continue;
        text_add(out, written++ ? "," : is_list ? ",\"metadata\":[" : ",\"metadata\":");
        geojson_add_properties(
            out, map, &(feature){.first_tag = input->first_note, .tag_count = input->note_count});
    }
    text_add(out, written && is_list ? "]" : "");
}

static bool translate(const data_output *data, sink *out)
{
    const atlas *map = data->map;
    text json = {0};
    text_add(&json, "{\"type\":\"FeatureCollection\"");
    geojson_add_member(&json, "name",
                       data->title              ? data->title
                       : map->inputs.count == 1 ? atlas_name(map, map->inputs.at->name)
                                                : NULL);
    geojson_add_member(&json, "attribution", data->credit);
    geojson_add_crs(&json, data->crs_urn);
    geojson_add_accuracy(&json, data);
    add_notes(&json, map);
    text_add(&json, ",\"features\":[");
    bool ok = true;
    for (size_t i = 0; ok && i < map->features.count;) {
        text_add(&json, i ? ",\n" : "\n");
        i += add_feature(&json, map, i);
        if (json.count > GEOJSON_BYTES_PER_WRITE)
            ok = sink_drain(out, &json) &&
                 report_progress(out->log, "writing", (double)i / (double)map->features.count);
    }
    text_add(&json, "\n]}\n");
    ok = ok && sink_drain(out, &json);
    text_free(&json);
    return ok;
}

/* A position's fourth number needs a third. */
static bool check_measures(const atlas *map, const sink *out)
{
    for (size_t i = 0; i < map->values.of[VALUE_MEASURE].count; i++) {
        const double measure = vertex_value(&map->values, VALUE_MEASURE, i);
        if (!isnan(measure) && isnan(vertex_value(&map->values, VALUE_HEIGHT, i)))
            return report_loss(
                out->log,
                "%s: GeoJSON cannot hold measures without heights, such as %g; write a GeoPackage",
                out->name, measure);
    }
    return true;
}

bool write_geojson(const picture *drawing, sink *out)
{
    const data_output *data = &drawing->data;
    const geojson_document *document =
        (const geojson_document *)edited_document(data->map, geojson_release);
    warn_of_lone_points(data->map, out);
    if (document && geojson_can_edit(document, data))
        return geojson_edit(document, data, out);
    return (!data->map->features.count || check_left_out(data->map, NULL, out->name, out->log)) &&
           check_measures(data->map, out) && translate(data, out);
}
