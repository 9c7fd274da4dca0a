#include "formats/geo/translation.h"

#include "data/carry.h"
#include "data/systems.h"

#include <glib.h>

const kept_document *edited_document(const atlas *map, void (*release)(kept_document *))
{
    const kept_document *first = map->inputs.at->document;
    for (size_t i = 0; i < map->inputs.count; i++)
        if (map->inputs.at[i].document != first)
            return NULL;
    return first && first->release == release ? first : NULL;
}

bool check_left_out(const atlas *map, const kept_document *edited, const char *output, report *log)
{
    for (size_t i = 0; i < map->inputs.count; i++) {
        const atlas_input *input = &map->inputs.at[i];
        if (input->left_out != NO_INDEX && !(edited && input->document == edited) &&
            !report_loss(log, "%s has %s, which %s cannot hold; %s", atlas_name(map, input->file),
                         atlas_name(map, input->left_out), output,
                         input->document ? "write it on its own, in its own format"
                                         : "remove that from the input"))
            return false;
    }
    return true;
}

static bool name_layers(atlas *map)
{
    bool *is_key = allocate(map->names.starts.count, sizeof *is_key);
    if (!is_key)
        return false;
    for (size_t i = 0; i < map->tags.count; i++)
        is_key[map->tags.at[i].key] = true;
    char key[32] = "layer";
    for (uint32_t number = 2, known;
         (known = names_find(&map->names, slice_of(key))) != NO_INDEX && is_key[known];)
        format_into(key, sizeof key, "layer_%u", number++);
    free(is_key);
    bool ok = true;
    for (size_t first = 0, end; ok && first < map->features.count; first = end) {
        end = feature_row_end(map->features.at, map->features.count, first);
        const atlas_input *input = &map->inputs.at[map->features.at[first].input];
        char *name = input->name != NO_INDEX
                         ? g_strdup(atlas_name(map, input->name))
                         : g_filename_display_basename(atlas_name(map, input->file));
        ok = atlas_set_tag(map, first, end, slice_of(key), slice_of(name), false);
        g_free(name);
    }
    return ok;
}

bool translation_begin(translation *work, data_output *wanted, bool has_layers, report *log)
{
    const atlas *map = wanted->map;
    *work = (translation){.original = map, .moved = *map};
    if (!has_layers && atlas_has_layers(map)) {
        work->named = (atlas){.geometry = map->geometry, .values = map->values};
        if (!atlas_copy_inputs(&work->named, map) ||
            !ARRAY_APPEND(work->named.features, map->features) || !name_layers(&work->named))
            return false;
        map = &work->named;
    }
    return systems_convert(map, wanted, log, &work->moved);
}

void translation_end(translation *work)
{
    systems_release(work->original, &work->moved);
    work->named.geometry = (paths){0};
    work->named.values = (vertex_values){0};
    atlas_free(&work->named);
}

static bool fill_gap(atlas *map, value_kind kind, size_t from, size_t to)
{
    const vec2 *p = map->geometry.points.at;
    const double start = vertex_value(&map->values, kind, from),
                 end = vertex_value(&map->values, kind, to);
    double whole = 0, part = 0;
    for (size_t i = from; i < to; i++)
        whole += vec2_distance(p[i], p[i + 1]);
    for (size_t i = from + 1; i < to; i++) {
        part += vec2_distance(p[i - 1], p[i]);
        if (!vertex_value_set(&map->values, kind, i,
                              value_between(start, end, whole > 0 ? part / whole : 0)))
            return false;
    }
    return true;
}

bool fill_gaps(atlas *map)
{
    static const value_kind kinds[] = {VALUE_HEIGHT, VALUE_TIME};
    for (size_t n = 0; n < COUNT_OF(kinds); n++) {
        for (size_t i = 0; map->values.of[kinds[n]].count && i < map->geometry.contours.count;
             i++) {
            const contour *line = &map->geometry.contours.at[i];
            for (size_t k = line->first, known = SIZE_MAX; k < line->first + line->count; k++) {
                if (isnan(vertex_value(&map->values, kinds[n], k)))
                    continue;
                const size_t gap = known == SIZE_MAX ? 0 : k - known - 1;
                if (gap && !fill_gap(map, kinds[n], known, k))
                    return false;
                known = k;
            }
        }
    }
    return true;
}
