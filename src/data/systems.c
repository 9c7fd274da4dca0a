#include "data/systems.h"

#include "map/project/crs.h"

/* PROJ's further digits mean nothing. */
enum { DECIMALS_OF_METRE = 5, DECIMALS_OF_DEGREE = 10 };
/* How far a point may come back from its start. A change of datum alone gives millimetres. */
static const double MOST_DRIFT_METRES = 0.01;
/* Of its length. An edge whose middle lands this far off has been torn at a projection's seam. */
static const double MOST_BEND = 0.25;

typedef struct {
    vec2 *at;
    size_t count;
} point_range;

static point_range points_of(const atlas *all, const feature *item)
{
    const contour *first = all->geometry.contours.at + item->first_contour,
                  *last = first + item->contour_count - 1;
    return (point_range){all->geometry.points.at + first->first,
                         last->first + last->count - first->first};
}

/* `to` is NULL for WGS 84. */
static vec2 rounded_point(const atlas_input *to, vec2 point)
{
    const double steps =
        pow(10, to ? ceil(log10(to->unit_metres) - 0.1) + DECIMALS_OF_METRE : DECIMALS_OF_DEGREE);
    return (vec2){rint(point.x * steps) / steps, rint(point.y * steps) / steps};
}

static bool move_points(crs_change *change, const atlas_input *to, point_range points)
{
    const bool ok = crs_change_points(change, points.at, points.count);
    for (vec2 *p = points.at; ok && p < points.at + points.count; p++)
        *p = rounded_point(to, *p);
    return ok;
}

/* Only the edge that becomes the longest can be torn. */
static bool line_fits(crs_change *there, crs_change *back, double unit_metres, const vec2 *p,
                      size_t count)
{
    vec2 last = {0, 0}, middle = {0, 0}, own_middle = {0, 0};
    double longest = 0;
    for (size_t i = 0; i < count; i++) {
        const vec2 moved = crs_change_point(there, p[i]);
        if (!(vec2_distance(crs_change_point(back, moved), p[i]) * unit_metres < MOST_DRIFT_METRES))
            return false;
        if (i && vec2_distance(last, moved) > longest) {
            longest = vec2_distance(last, moved);
            middle = vec2_lerp(last, moved, 0.5);
            own_middle = vec2_lerp(p[i - 1], p[i], 0.5);
        }
        last = moved;
    }
    return longest == 0 ||
           vec2_distance(crs_change_point(there, own_middle), middle) < MOST_BEND * longest;
}

/* Whether the lines of a system, and if asked its points, have a true place in another. */
static bool check_fit(const atlas *all, uint32_t system, const atlas_input *to, bool with_points,
                      report *log, bool *fits)
{
    const atlas_input *from = &all->inputs.at[system];
    crs_change there = {0}, back = {0};
    *fits = !from->is_off_earth && !to->is_off_earth;
    const bool ok = !*fits || (crs_change_open(&there, all, from, to, log) &&
                               crs_change_open(&back, all, to, from, log));
    for (size_t i = 0; ok && *fits && i < all->features.count; i++) {
        const feature *item = &all->features.at[i];
        if (item->system != system || (item->form == FORM_POINTS && !with_points))
            continue;
        for (size_t k = 0; *fits && k < item->contour_count; k++) {
            const contour *line = &all->geometry.contours.at[item->first_contour + k];
            *fits = line_fits(&there, &back, from->unit_metres,
                              contour_points(&all->geometry, line), line->count);
        }
    }
    crs_change_close(&there);
    crs_change_close(&back);
    return ok;
}

static int compare_moves(const void *one, const void *other)
{
    const moved_vertex *a = one, *b = other;
    return a->system != b->system ? ORDER(a->system, b->system) : vec2_order(a->moved, b->moved);
}

static bool move_lines(atlas *all, uint32_t system, uint32_t shared, moved_vertex_list *moves,
                       report *log)
{
    const atlas_input *to = &all->inputs.at[shared];
    crs_change change;
    bool ok = crs_change_open(&change, all, &all->inputs.at[system], to, log);
    for (size_t i = 0; ok && i < all->features.count; i++) {
        feature *item = &all->features.at[i];
        if (item->system != system || !feature_has_lines(item))
            continue;
        item->system = shared;
        const point_range points = points_of(all, item);
        for (vec2 *p = points.at; ok && p < points.at + points.count; p++) {
            const vec2 own = *p;
            ok = move_points(&change, to, (point_range){p, 1}) &&
                 ARRAY_PUSH(*moves, (moved_vertex){system, *p, own});
        }
    }
    crs_change_close(&change);
    return ok;
}

/* NO_INDEX if there are no lines. */
static uint32_t system_of_first_line(const atlas *all)
{
    for (size_t i = 0; i < all->features.count; i++)
        if (feature_has_lines(&all->features.at[i]))
            return all->features.at[i].system;
    return NO_INDEX;
}

bool systems_unite(atlas *all, moved_vertex_list *moves, report *log)
{
    const atlas_input *inputs = all->inputs.at;
    const uint32_t shared = system_of_first_line(all);
    for (uint32_t i = 0; shared != NO_INDEX && i < all->inputs.count; i++) {
        bool fits;
        if (inputs[i].system == i && i != shared &&
            (!check_fit(all, i, &inputs[shared], false, log, &fits) ||
             (fits && !move_lines(all, i, shared, moves, log))))
            return false;
    }
    ARRAY_SORT(*moves, compare_moves);
    return true;
}

static bool list_points_of(const atlas *all, uint32_t system, point_list *points)
{
    for (size_t i = 0; i < all->features.count; i++) {
        const feature *item = &all->features.at[i];
        if (item->system != system || item->form != FORM_POINTS || !item->contour_count)
            continue;
        const point_range own = points_of(all, item);
        for (size_t k = 0; k < own.count; k++)
            if (!ARRAY_PUSH(*points, own.at[k]))
                return false;
    }
    return true;
}

bool systems_list_points(const atlas *all, uint32_t system, point_list *points, report *log)
{
    const atlas_input *to = &all->inputs.at[system];
    bool ok = list_points_of(all, system, points);
    for (uint32_t i = 0; ok && !to->is_off_earth && i < all->inputs.count; i++) {
        const atlas_input *from = &all->inputs.at[i];
        if (i == system || from->system != i || from->is_off_earth)
            continue;
        const size_t first = points->count;
        size_t kept = first;
        crs_change change = {0};
        ok = list_points_of(all, i, points) &&
             (points->count == first || crs_change_open(&change, all, from, to, log));
        for (size_t k = first; ok && k < points->count; k++) {
            points->at[kept] = rounded_point(to, crs_change_point(&change, points->at[k]));
            kept += isfinite(points->at[kept].x + points->at[kept].y) ? 1 : 0;
        }
        points->count = kept;
        crs_change_close(&change);
    }
    return ok;
}

const vec2 *systems_own_place(const moved_vertex_list *moves, uint32_t system, vec2 moved)
{
    const moved_vertex *known = moves->count
                                    ? bsearch(&(moved_vertex){.system = system, .moved = moved},
                                              moves->at, moves->count, sizeof *known, compare_moves)
                                    : NULL;
    return known ? &known->own : NULL;
}

static bool return_lines(atlas *all, uint32_t system, const moved_vertex_list *moves, report *log)
{
    const atlas_input *inputs = all->inputs.at;
    crs_change change = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < all->features.count; i++) {
        feature *item = &all->features.at[i];
        if (inputs[item->input].system != system || item->system == system)
            continue;
        ok = change.transform ||
             crs_change_open(&change, all, &inputs[item->system], &inputs[system], log);
        item->system = system;
        const point_range points = points_of(all, item);
        for (vec2 *p = points.at; ok && p < points.at + points.count; p++) {
            const vec2 *own = systems_own_place(moves, system, *p);
            if (own)
                *p = *own;
            else
                ok = move_points(&change, &inputs[system], (point_range){p, 1});
        }
    }
    crs_change_close(&change);
    return ok;
}

bool systems_part(atlas *all, const moved_vertex_list *moves, report *log)
{
    for (uint32_t i = 0; moves->count && i < all->inputs.count; i++)
        if (all->inputs.at[i].system == i && !return_lines(all, i, moves, log))
            return false;
    return true;
}

/* `*target` gets the reference, or NULL for WGS 84. */
static bool choose_target(const atlas *all, system_choice choice, report *log,
                          const atlas_input **target)
{
    const atlas *map = all;
    const atlas_input *reference = &map->inputs.at[map->reference];
    bool keeps =
        choice != SYSTEM_WGS_84 && (choice == SYSTEM_OF_FIRST || reference->crs_urn != NO_INDEX ||
                                    reference->lacks_crs || reference->is_off_earth);
    for (uint32_t i = 0; keeps && reference->crs != NO_INDEX && i < map->inputs.count; i++)
        if (map->inputs.at[i].system == i && i != reference->system &&
            !check_fit(all, i, reference, true, log, &keeps))
            return false;
    *target = keeps ? reference : NULL;
    return true;
}

static bool is_in_target(const atlas_input *system, const atlas_input *target)
{
    return target ? system->system == target->system
                  : system->crs == NO_INDEX && !system->is_off_earth;
}

/* They change their unit, and keep the level from which they count. */
static bool convert_heights(const atlas *all, uint32_t input, const atlas_input *target,
                            report *log, atlas *copy)
{
    const double from = all->inputs.at[input].height_metres,
                 to = target ? target->height_metres : 1;
    const number_list *own = &all->values.of[VALUE_HEIGHT];
    number_list *heights = &copy->values.of[VALUE_HEIGHT];
    for (size_t i = 0; from != to && i < all->features.count; i++) {
        const feature *item = &all->features.at[i];
        if (item->input != input || !item->contour_count)
            continue;
        const point_range points = points_of(all, item);
        const size_t first = (size_t)(points.at - all->geometry.points.at);
        if (!vertex_values_have(&all->values, VALUE_HEIGHT, first, points.count))
            continue;
        if (from == 0 || to == 0)
            return report_loss(
                log,
                "%s: its plane is not in metres and its heights state no unit, so heights cannot "
                "be moved between systems; write a GeoPackage, or add the vertical system, as in "
                "--crs EPSG:2263+6360",
                atlas_name(all, target && to == 0 ? target->file : all->inputs.at[input].file));
        if (heights->at == own->at) {
            *heights = (number_list){0};
            if (!ARRAY_APPEND(*heights, *own))
                return false;
        }
        heights_scale(&copy->values, first, points.count, from / to);
    }
    return true;
}

static bool convert_system(const atlas *all, uint32_t system, const atlas_input *target,
                           report *log, atlas *copy)
{
    const atlas_input *from = &all->inputs.at[system];
    if (from->is_off_earth)
        return report_bad_input(log, atlas_name(all, from->file), 0, "%s",
                                from->lacks_crs
                                    ? "the output needs longitudes and latitudes; name the "
                                      "coordinate system with --crs"
                                    : "its coordinate system has no place on the earth, which this "
                                      "output needs; write a GeoPackage");
    point_list *points = &copy->geometry.points;
    if (points->at == all->geometry.points.at && points->count) {
        *points = (point_list){0};
        if (!ARRAY_APPEND(*points, all->geometry.points))
            return false;
    }
    crs_change change;
    bool ok = crs_change_open(&change, all, from, target, log);
    for (size_t i = 0; ok && i < all->features.count; i++) {
        const feature *item = &all->features.at[i];
        ok = item->system != system || !item->contour_count ||
             move_points(&change, target, points_of(copy, item));
    }
    crs_change_close(&change);
    for (uint32_t i = 0; ok && i < all->inputs.count; i++)
        ok = all->inputs.at[i].system != system || convert_heights(all, i, target, log, copy);
    return ok;
}

/* A layer goes by its own name if it has one. */
static const char *name_of(const atlas *map, const atlas_input *input)
{
    return atlas_name(map, input->name != NO_INDEX ? input->name : input->file);
}

static void warn_of_changes(const atlas *map, const atlas_input *target, report *log)
{
    for (size_t i = 0; i < map->inputs.count; i++) {
        const atlas_input *input = &map->inputs.at[i], *system = atlas_system(map, i);
        if (system && !is_in_target(system, target))
            report_warn(log,
                        "%s: the output cannot hold the coordinate system of the layer \"%s\", "
                        "which is moved into %s%s%s",
                        atlas_name(map, input->file), name_of(map, input),
                        target ? "that of \"" : "WGS 84", target ? name_of(map, target) : "",
                        target ? "\"" : "");
    }
}

/* GeoJSON that names no system says that it is in WGS 84. */
static bool check_urn(const atlas *map, const atlas_input *target, report *log)
{
    if (!target || !target->is_off_earth || target->crs_urn != NO_INDEX)
        return true;
    return report_loss(log,
                       "%s: GeoJSON cannot name its coordinate system, so other programs will take "
                       "its numbers for degrees on the earth; %swrite a GeoPackage",
                       atlas_name(map, target->file),
                       target->lacks_crs ? "name the system with --crs, or " : "");
}

bool systems_convert(const atlas *map, data_output *wanted, report *log, atlas *copy)
{
    const system_choice choice = wanted->system;
    const atlas_input *target;
    *copy = *map;
    wanted->map = copy;
    if (choice == SYSTEM_OF_EACH)
        return true;
    if (!choose_target(map, choice, log, &target))
        return false;
    wanted->is_in_wgs_84 = !target;
    wanted->crs_urn = target && target->crs != NO_INDEX ? atlas_name(map, target->crs_urn) : NULL;
    for (uint32_t i = 0; i < map->inputs.count; i++)
        if (map->inputs.at[i].system == i && !is_in_target(&map->inputs.at[i], target) &&
            !convert_system(map, i, target, log, copy))
            return false;
    if (choice != SYSTEM_WGS_84)
        warn_of_changes(map, target, log);
    return choice != SYSTEM_OF_URN || check_urn(map, target, log);
}

void systems_release(const atlas *all, atlas *copy)
{
    if (copy->geometry.points.at != all->geometry.points.at)
        free(copy->geometry.points.at);
    if (copy->values.of[VALUE_HEIGHT].at != all->values.of[VALUE_HEIGHT].at)
        free(copy->values.of[VALUE_HEIGHT].at);
}
