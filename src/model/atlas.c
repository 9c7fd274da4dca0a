#include "model/atlas.h"

#include <string.h>

bool atlas_add_input(atlas *map, const char *file)
{
    const atlas_input made = {.bounds = EMPTY_BOX,
                              .file = names_add(&map->names, slice_of(file)),
                              .name = NO_INDEX,
                              .crs = NO_INDEX,
                              .crs_urn = NO_INDEX,
                              .left_out = NO_INDEX,
                              .id_column = NO_INDEX,
                              .geometry_column = NO_INDEX};
    return made.file != NO_INDEX && ARRAY_PUSH(map->inputs, made);
}

bool atlas_keep_document(atlas *map, kept_document *document)
{
    if (!ARRAY_PUSH(map->documents, document)) {
        document->release(document);
        return false;
    }
    ARRAY_LAST(map->inputs).document = document;
    return true;
}

bool atlas_leave_out(atlas *map, const char *format, ...)
{
    uint32_t *left_out = &ARRAY_LAST(map->inputs).left_out;
    if (*left_out != NO_INDEX)
        return true;
    char phrase[200];
    va_list arguments;
    va_start(arguments, format);
    format_list(phrase, sizeof phrase, format, arguments);
    va_end(arguments);
    *left_out = names_add(&map->names, slice_of(phrase));
    return *left_out != NO_INDEX;
}

bool atlas_set_value(atlas *map, value_kind kind, double value)
{
    return vertex_value_set(&map->values, kind, map->geometry.points.count - 1, value);
}

bool atlas_add_tag(atlas *map, slice key, slice value, bool is_json)
{
    const uint32_t key_name = names_add(&map->names, key),
                   value_name = names_add(&map->names, value);
    return key_name != NO_INDEX && value_name != NO_INDEX &&
           ARRAY_PUSH(map->tags, (tag){key_name, value_name, is_json});
}

bool atlas_set_tag(atlas *map, size_t first, size_t end, slice key, slice value, bool is_json)
{
    const feature *item = &map->features.at[first];
    const size_t start = map->tags.count;
    for (size_t i = 0; i < item->tag_count; i++)
        if (!ARRAY_PUSH(map->tags, map->tags.at[item->first_tag + i]))
            return false;
    if (!atlas_add_tag(map, key, value, is_json))
        return false;
    for (size_t i = start; i < start + item->tag_count; i++) {
        if (map->tags.at[i].key == ARRAY_LAST(map->tags).key) {
            map->tags.at[i] = map->tags.at[--map->tags.count];
            break;
        }
    }
    for (size_t i = first; i < end; i++) {
        map->features.at[i].first_tag = (uint32_t)start;
        map->features.at[i].tag_count = (uint32_t)(map->tags.count - start);
    }
    return true;
}

bool atlas_add_feature(atlas *map, feature made)
{
    made.input = (uint32_t)map->inputs.count - 1;
    made.contour_count = (uint32_t)map->geometry.contours.count - made.first_contour;
    for (size_t i = made.first_contour; i < map->geometry.contours.count; i++)
        map->geometry.contours.at[i].owner = (uint32_t)map->features.count;
    return (made.contour_count == 0 && feature_is_osm(&made)) || ARRAY_PUSH(map->features, made);
}

bool atlas_has_layers(const atlas *map)
{
    return map->features.count && map->features.at->input != ARRAY_LAST(map->features).input;
}

bool atlas_has_lone_point(const atlas *map)
{
    for (size_t i = 0; i < map->features.count; i++) {
        const feature *item = &map->features.at[i];
        for (size_t k = 0; item->form == FORM_LINES && k < item->contour_count; k++) {
            const contour *line = &map->geometry.contours.at[item->first_contour + k];
            if (box_longer_side(contour_box(&map->geometry, line)) == 0)
                return true;
        }
    }
    return false;
}

bool atlas_add_shaped(atlas *map, feature made)
{
    made.contour_count = (uint32_t)map->geometry.contours.count - made.first_contour;
    for (size_t i = made.first_contour; i < map->geometry.contours.count; i++) {
        contour *line = &map->geometry.contours.at[i];
        line->owner = (uint32_t)map->features.count;
        line->is_hole &= made.form == FORM_AREA;
        line->holds_start = made.form == FORM_LINES && !feature_is_osm(&made);
        made.is_multi |= i > made.first_contour && !line->is_hole;
    }
    return ARRAY_PUSH(map->features, made);
}

bool atlas_copy_line(atlas *map, const paths *from, const vertex_values *values,
                     const contour *line)
{
    if (!paths_copy_contour(&map->geometry, from, line))
        return false;
    const size_t first = ARRAY_LAST(map->geometry.contours).first;
    for (value_kind kind = 0; kind < VALUE_KINDS; kind++)
        for (size_t i = 0; values->of[kind].count && i < line->count; i++)
            if (!vertex_value_set(&map->values, kind, first + i,
                                  vertex_value(values, kind, line->first + i)))
                return false;
    return true;
}

void atlas_clear_features(atlas *map)
{
    paths_free(&map->geometry);
    vertex_values_free(&map->values);
    ARRAY_FREE(map->features);
}

void atlas_take_features(atlas *map, atlas *from)
{
    atlas_clear_features(map);
    map->geometry = from->geometry;
    map->values = from->values;
    map->features = from->features;
    from->geometry = (paths){0};
    from->values = (vertex_values){0};
    from->features = (feature_list){0};
}

bool atlas_copy_inputs(atlas *map, const atlas *from)
{
    map->reference = from->reference;
    for (size_t i = 0; i < from->names.starts.count; i++)
        if (names_add(&map->names, names_slice(&from->names, i)) == NO_INDEX)
            return false;
    return ARRAY_APPEND(map->inputs, from->inputs) && ARRAY_APPEND(map->fields, from->fields) &&
           ARRAY_APPEND(map->tags, from->tags);
}

size_t feature_row_end(const feature *features, size_t count, size_t first)
{
    size_t end = first + 1;
    while (end < count && features[end].row == features[first].row)
        end++;
    return end;
}

box atlas_extent_without_nodes(const atlas *map)
{
    box extent = EMPTY_BOX;
    for (size_t i = 0; i < map->geometry.contours.count; i++) {
        const contour *line = &map->geometry.contours.at[i];
        if (map->features.at[line->owner].origin != ORIGIN_NODE)
            extent = box_union(extent, contour_box(&map->geometry, line));
    }
    return extent;
}

uint32_t feature_tag(const atlas *map, const feature *item, uint32_t key)
{
    for (size_t i = item->first_tag; i < item->first_tag + item->tag_count; i++) {
        const tag *each = &map->tags.at[i];
        if (each->key == key)
            return each->is_json && strcmp(names_get(&map->names, each->value), "null") == 0
                       ? NO_INDEX
                       : each->value;
    }
    return NO_INDEX;
}

const char *feature_value(const atlas *map, const feature *item, const char *key)
{
    const uint32_t value = feature_tag(map, item, names_find(&map->names, slice_of(key)));
    return value == NO_INDEX ? NULL : names_get(&map->names, value);
}

bool feature_is(const atlas *map, const feature *item, const char *key, const char *value)
{
    const char *found = feature_value(map, item, key);
    return found && strcmp(found, value) == 0;
}

bool feature_has(const atlas *map, const feature *item, const char *key)
{
    const char *found = feature_value(map, item, key);
    return found && strcmp(found, "no") != 0;
}

const char *feature_noun(const feature *item)
{
    static const char *const nouns[] = {[ORIGIN_WAY] = "way",
                                        [ORIGIN_RELATION] = "relation",
                                        [ORIGIN_GEOJSON] = "feature",
                                        [ORIGIN_GPX] = "track",
                                        [ORIGIN_NODE] = "node"};
    return item->origin == ORIGIN_GPX && item->form == FORM_POINTS ? "waypoint"
                                                                   : nouns[item->origin];
}

void atlas_free(atlas *map)
{
    atlas_clear_features(map);
    for (size_t i = 0; i < map->documents.count; i++)
        map->documents.at[i]->release(map->documents.at[i]);
    free(map->documents.at);
    free(map->tags.at);
    free(map->inputs.at);
    free(map->fields.at);
    free(map->dry_ends.at);
    names_free(&map->names);
    tag_filter_free(&map->node_filter);
}
