#include "formats/geojson/parts.h"

static void add_position(text *out, const atlas *map, size_t index, bool is_first)
{
    const vec2 place = map->geometry.points.at[index];
    const double numbers[] = {place.x, place.y, vertex_value(&map->values, VALUE_HEIGHT, index),
                              vertex_value(&map->values, VALUE_MEASURE, index)};
    text_add(out, is_first ? "[" : ",[");
    for (size_t i = 0; i < COUNT_OF(numbers) && !isnan(numbers[i]); i++) {
        text_add(out, i ? "," : "");
        text_add_shortest(out, numbers[i]);
    }
    text_add_char(out, ']');
}

/* A line needs two positions, and a ring four. */
static void add_positions(text *out, const atlas *map, const contour *line, bool is_ring,
                          bool backwards)
{
    text_add_char(out, '[');
    for (size_t i = 0; i < larger_size(line->count, is_ring ? 4 : 2); i++) {
        const size_t own = smaller_size(i, line->count - 1);
        add_position(out, map, line->first + (backwards ? line->count - 1 - own : own), i == 0);
    }
    text_add_char(out, ']');
}

void geojson_add_type(text *out, const feature *item)
{
    text_add(out, item->is_multi ? "\"Multi" : "\"");
    text_add(out, item->form == FORM_AREA     ? "Polygon\""
                  : item->form == FORM_POINTS ? "Point\""
                                              : "LineString\"");
}

void geojson_add_coordinates(text *out, const atlas *map, const feature *item, bool orients)
{
    const bool is_area = item->form == FORM_AREA;
    const size_t brackets = item->contour_count ? (size_t)is_area + item->is_multi : 1;
    text_append(out, "[[", brackets);
    for (size_t i = 0; i < item->contour_count; i++) {
        const contour *line = &map->geometry.contours.at[item->first_contour + i];
        text_add(out, i == 0 ? "" : is_area && !line->is_hole ? "],[" : ",");
        if (item->form == FORM_POINTS)
            add_position(out, map, line->first, true);
        else
            add_positions(out, map, line, is_area,
                          is_area && orients &&
                              (contour_area(&map->geometry, line) < 0) != line->is_hole);
    }
    text_append(out, "]]", brackets);
}

void geojson_add_properties(text *out, const atlas *map, const feature *item)
{
    text_add_char(out, '{');
    for (size_t i = 0; i < item->tag_count; i++) {
        text_add(out, i ? "," : "");
        geojson_add_tag(out, map, &map->tags.at[item->first_tag + i]);
    }
    text_add_char(out, '}');
}

void geojson_add_tag(text *out, const atlas *map, const tag *each)
{
    text_add_json_string(out, names_slice(&map->names, each->key));
    text_add_char(out, ':');
    if (each->is_json)
        text_add(out, atlas_name(map, each->value));
    else
        text_add_json_string(out, names_slice(&map->names, each->value));
}

void geojson_add_member(text *out, const char *name, const char *value)
{
    if (!value)
        return;
    text_printf(out, ",\"%s\":", name);
    text_add_json_string(out, slice_of(value));
}

void geojson_add_crs(text *out, const char *urn)
{
    if (!urn)
        return;
    text_add(out, ",\"crs\":{\"type\":\"name\",\"properties\":{\"name\":");
    text_add_json_string(out, slice_of(urn));
    text_add(out, "}}");
}

void geojson_add_accuracy(text *out, const data_output *data)
{
    text_printf(out, ",\"flattening_metres\":%.3g", data->accuracy_metres);
}
