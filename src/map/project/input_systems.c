#include "map/project/input_systems.h"

#include "base/limits.h"
#include "map/project/crs.h"
#include "map/project/projection.h"
#include "model/rounding.h"

#include <string.h>

/* In metres. A longer unit is an angle, such as the grad, or a kilometre, whose numbers are small.
 */
static const double LONGEST_PLANE_UNIT = 100;

typedef struct {
    vec2 *at;
    size_t count;
} point_range;

/* The points of one input are in a row. */
static point_range points_of(const atlas *map, size_t input)
{
    size_t first = SIZE_MAX, after = 0;
    for (size_t i = 0; i < map->features.count; i++) {
        const feature *item = &map->features.at[i];
        if (item->input != input || !item->contour_count)
            continue;
        const contour *lines = map->geometry.contours.at + item->first_contour;
        first = smaller_size(first, lines->first);
        after = lines[item->contour_count - 1].first + lines[item->contour_count - 1].count;
    }
    return after ? (point_range){map->geometry.points.at + first, after - first}
                 : (point_range){NULL, 0};
}

/* NULL if all of the input's points could be longitudes and latitudes. */
static const vec2 *first_beyond_degrees(const atlas *map, size_t index)
{
    if (map->inputs.at[index].is_osm) /* its reader has checked */
        return NULL;
    const point_range points = points_of(map, index);
    for (size_t i = 0; points.at && i < points.count; i++)
        if (!is_on_earth(points.at[i]))
            return &points.at[i];
    return NULL;
}

static bool refuse_place(const atlas *map, const atlas_input *input, const vec2 *place,
                         const char *fault, report *log)
{
    const contour *line = map->geometry.contours.at;
    while (line->first + line->count <= (size_t)(place - map->geometry.points.at))
        line++;
    const feature *item = &map->features.at[line->owner];
    return report_bad_input(log, atlas_name(map, input->file), 0, "in %s %lld, %.10g,%.10g is %s",
                            feature_noun(item), (long long)item->id, place->x, place->y, fault);
}

static bool take_given(atlas *map, atlas_input *input, const char *given)
{
    text urn = {0};
    const bool is_code = starts_with_any_case(given, "EPSG:") && is_digit(given[strlen("EPSG:")]) &&
                         !strchr(given, '+');
    input->lacks_crs = false;
    if (slice_is_any_case(slice_of(given), "EPSG:4326"))
        return true;
    if (is_code)
        text_printf(&urn, "urn:ogc:def:crs:EPSG::%s", given + strlen("EPSG:"));
    input->crs = names_add(&map->names, slice_of(given));
    input->crs_urn = urn.count ? names_add(&map->names, slice_of(urn.at)) : NO_INDEX;
    const bool ok = input->crs != NO_INDEX && (!is_code || input->crs_urn != NO_INDEX);
    text_free(&urn);
    return ok;
}

static bool settle(atlas *map, size_t index, report *log)
{
    atlas_input *input = &map->inputs.at[index];
    const point_range points = points_of(map, index);
    for (const vec2 *p = points.at; p && p < points.at + points.count; p++)
        if (!(fabs(p->x) <= LIMIT_COORDINATE && fabs(p->y) <= LIMIT_COORDINATE))
            return refuse_place(map, input, p, "past the limit of coordinates", log);
    input->is_off_earth = input->lacks_crs && first_beyond_degrees(map, index);
    if (input->lacks_crs && points.count)
        report_warn(
            log,
            "%s: it states no coordinate system, so its numbers are taken for %s; --crs names one",
            atlas_name(map, input->file), input->is_off_earth ? "metres" : "degrees");
    return true;
}

static bool is_unknown_plane(const atlas_input *input)
{
    return input->lacks_crs && input->is_off_earth;
}

/* An input without geometry gets NO_INDEX. */
static void group_systems(atlas *map)
{
    atlas_input *all = map->inputs.at;
    for (size_t i = 0; i < map->inputs.count; i++)
        all[i].system = NO_INDEX;
    for (const feature *item = map->features.at;
         item && item < map->features.at + map->features.count; item++)
        if (item->contour_count)
            all[item->input].system = item->input;
    for (uint32_t i = 0; i < map->inputs.count; i++) {
        if (all[i].system == NO_INDEX)
            continue;
        const atlas_input *reference = &all[map->reference];
        if (reference->system == NO_INDEX || (reference->lacks_crs && !all[i].lacks_crs))
            map->reference = i;
        for (uint32_t k = 0; k < i && all[i].system == i; k++)
            if (all[k].system == k && all[k].is_off_earth == all[i].is_off_earth &&
                crs_is_same(&all[k], &all[i]))
                all[i].system = k;
    }
}

/* Heights are in metres, unless the system says otherwise. A plane in feet leaves that in doubt. */
static double unit_of_heights(const atlas_input *input, double stated)
{
    const bool counts_metres = input->is_in_degrees || input->unit_metres == 1;
    return stated != 0 ? stated : counts_metres || input->unit_metres > LONGEST_PLANE_UNIT ? 1 : 0;
}

static bool examine_systems(atlas *map, report *log)
{
    for (size_t i = 0; i < map->inputs.count; i++) {
        atlas_input *input = &map->inputs.at[i];
        input->is_in_degrees = !input->is_off_earth;
        input->unit_metres = input->is_off_earth ? 1 : METRES_PER_DEGREE;
        input->system_height_metres = 1;
        if (input->crs == NO_INDEX || input->system == NO_INDEX)
            continue;
        double stated = 0;
        if (input->system == i && !crs_examine(map, input, &stated, log))
            return false;
        const atlas_input *same = &map->inputs.at[input->system];
        input->crs = same->crs;
        input->is_in_degrees = same->is_in_degrees;
        input->is_off_earth = same->is_off_earth;
        input->unit_metres = same->unit_metres;
        input->system_height_metres =
            input == same ? unit_of_heights(input, stated) : same->system_height_metres;
    }
    return true;
}

/* A plane that states no system is taken to be in the reference's, unless that has degrees. */
static bool place_unknown_planes(atlas *map, report *log)
{
    const atlas_input *reference = &map->inputs.at[map->reference], *in_degrees = NULL;
    for (size_t i = 0; !in_degrees && i < map->inputs.count; i++) {
        const atlas_input *input = reference->lacks_crs ? &map->inputs.at[i] : reference;
        in_degrees = input->system != NO_INDEX && input->is_in_degrees ? input : NULL;
    }
    for (size_t i = 0; i < map->inputs.count; i++) {
        atlas_input *input = &map->inputs.at[i];
        if (is_unknown_plane(input) && in_degrees)
            return report_bad_input(log, atlas_name(map, input->file), 0,
                                    "its numbers are no degrees, so it cannot join %s; name its "
                                    "coordinate system with --crs",
                                    atlas_name(map, in_degrees->file));
        if (is_unknown_plane(input))
            input->system = reference->system;
    }
    return true;
}

static bool holds_degrees_in_projection(const atlas *map, size_t index)
{
    const atlas_input *input = &map->inputs.at[index];
    return input->crs != NO_INDEX && !input->is_in_degrees && !input->is_off_earth &&
           input->unit_metres <= LONGEST_PLANE_UNIT && points_of(map, index).count &&
           !first_beyond_degrees(map, index);
}

/* Whether its numbers speak against its system. */
static bool is_belied(const atlas *map, size_t index)
{
    return map->inputs.at[index].is_in_degrees ? first_beyond_degrees(map, index) != NULL
                                               : holds_degrees_in_projection(map, index);
}

/* PROJ lets any number pass between systems in degrees, so it cannot be left to notice. */
static bool check_degrees(const atlas *map, report *log)
{
    for (size_t i = 0; i < map->inputs.count; i++) {
        const atlas_input *input = &map->inputs.at[i];
        const vec2 *stray = input->is_in_degrees ? first_beyond_degrees(map, i) : NULL;
        if (stray)
            return refuse_place(map, input, stray,
                                is_on_earth((vec2){stray->y, stray->x})
                                    ? "not a longitude and latitude; are the two swapped?"
                                    : "not a longitude and latitude; if it is projected, name its "
                                      "system with --crs",
                                log);
    }
    return true;
}

/* Saying what all inputs say does no harm. */
static bool check_agreement(atlas *map, const char *given, bool *agrees)
{
    atlas_input said = {.crs = NO_INDEX, .crs_urn = NO_INDEX};
    *agrees = true;
    if (!take_given(map, &said, given))
        return false;
    for (size_t i = 0; i < map->inputs.count; i++)
        *agrees &= map->inputs.at[i].system == NO_INDEX || crs_is_same(&map->inputs.at[i], &said);
    return true;
}

static bool overrule_belied(atlas *map, const char *given, report *log)
{
    bool is_used = false;
    for (size_t i = 0; i < map->inputs.count; i++) {
        const bool gains_unit = map->inputs.at[i].system_height_metres == 0 &&
                                starts_with_any_case(given, "EPSG:") && strchr(given, '+');
        if (!gains_unit && !is_belied(map, i))
            continue;
        is_used = true;
        map->inputs.at[i].crs = map->inputs.at[i].crs_urn = NO_INDEX;
        map->inputs.at[i].is_off_earth = false;
        if (!take_given(map, &map->inputs.at[i], given))
            return false;
    }
    if (!is_used && !check_agreement(map, given, &is_used))
        return false;
    if (!is_used)
        return report_fail(
            log, BATTEN_ERROR_USAGE,
            "--crs does not apply, since each input has a coordinate system of its own");
    group_systems(map);
    return examine_systems(map, log);
}

/* A name that stands for nothing gives way to the one that is given. */
static bool check_name(const atlas *map, atlas_input *input, const char *given, report *log)
{
    report unheard = {0};
    if (input->crs == NO_INDEX ||
        crs_check_name(atlas_name(map, input->crs), atlas_name(map, input->file),
                       BATTEN_ERROR_INPUT, given ? &unheard : log))
        return true;
    input->crs = input->crs_urn = NO_INDEX;
    input->may_be_projected = true;
    return given != NULL;
}

/* Heights whose unit the reader knows are brought into the system's, or else into its plane's. */
static void settle_heights(atlas *map, size_t index, report *log)
{
    const double between_feet = 1e-5; /* the survey foot is longer by 2 in a million */
    atlas_input *input = &map->inputs.at[index];
    const double own = input->height_metres;
    input->height_metres = input->system_height_metres;
    if (own == 0)
        return;
    if (input->height_metres == 0)
        input->height_metres = input->unit_metres;
    const point_range points = points_of(map, index);
    if (!points.count || fabs(own / input->height_metres - 1) < between_feet)
        return;
    heights_scale(&map->values, (size_t)(points.at - map->geometry.points.at), points.count,
                  own / input->height_metres);
    report_warn(log, "%s: the heights are changed from feet to %s", atlas_name(map, input->file),
                input->height_metres == 1 ? "metres" : "the unit of the coordinate system");
}

static bool settle_systems(atlas *map, const char *given, report *log)
{
    bool is_used = false;
    if (given && !crs_check_name(given, "--crs", BATTEN_ERROR_USAGE, log))
        return false;
    for (size_t i = 0; i < map->inputs.count; i++) {
        atlas_input *input = &map->inputs.at[i];
        if (!check_name(map, input, given, log))
            return false;
        const bool takes_given =
            given && input->crs == NO_INDEX && (input->lacks_crs || input->may_be_projected);
        is_used |= takes_given;
        if ((takes_given && !take_given(map, input, given)) ||
            (!input->is_osm && !settle(map, i, log)))
            return false;
    }
    group_systems(map);
    if (!examine_systems(map, log))
        return false;
    if (given && !is_used)
        return overrule_belied(map, given, log) && check_degrees(map, log) &&
               place_unknown_planes(map, log);
    if (!check_degrees(map, log))
        return false;
    for (size_t i = 0; i < map->inputs.count; i++)
        if (holds_degrees_in_projection(map, i))
            report_warn(log,
                        "%s: its coordinate system is projected, but its numbers look like "
                        "degrees; if they are, give --crs EPSG:4326",
                        atlas_name(map, map->inputs.at[i].file));
    return place_unknown_planes(map, log);
}

bool input_systems_settle(atlas *map, const char *given, report *log)
{
    const bool ok = settle_systems(map, given, log);
    for (size_t i = 0; ok && i < map->inputs.count; i++)
        settle_heights(map, i, log);
    return ok;
}

double input_systems_rounding(const atlas *map)
{
    rounding_tally tally = {0};
    for (size_t i = 0; i < map->features.count; i += map->features.count / LINES_FOR_ROUNDING + 1) {
        const feature *item = &map->features.at[i];
        if (!item->contour_count)
            continue;
        const contour *line = &map->geometry.contours.at[item->first_contour];
        for (size_t k = 0; k < rounding_samples(item, line); k++)
            rounding_note(&tally, contour_points(&map->geometry, line)[k]);
    }
    return rounding_guess(&tally);
}

static bool is_plane_off_earth(const atlas_input *system)
{
    return system && system->is_off_earth && !system->is_in_degrees;
}

/* A plane with no place on earth is drawn on the equator, where Mercator is true. One that is
 * larger than the earth would be wound round it. */
static bool find_centre_of_planes(const atlas *map, report *log, vec2 *centre)
{
    box extent = EMPTY_BOX;
    for (size_t i = 0; i < map->inputs.count; i++) {
        const atlas_input *system = atlas_system(map, i);
        if (!is_plane_off_earth(system))
            continue;
        const point_range points = points_of(map, i);
        extent = box_union(extent, box_around(points.at, points.count));
        const double kilometres = box_longer_side(extent) * system->unit_metres / 1000;
        if (points.count && kilometres > LIMIT_PLANE_KILOMETRES)
            return report_bad_input(log, atlas_name(map, map->inputs.at[i].file), 0,
                                    "the data spans %.0f km, and a picture holds at most %d; is "
                                    "its coordinate system, or its unit, the right one?",
                                    kilometres, LIMIT_PLANE_KILOMETRES);
    }
    *centre = box_centre(extent);
    return true;
}

bool input_systems_to_degrees(atlas *map, report *log, const char **plane)
{
    const projection mercator = {0};
    vec2 centre = {0};
    bool ok = find_centre_of_planes(map, log, &centre);
    *plane = NULL;
    for (size_t i = 0; ok && i < map->inputs.count; i++) {
        const atlas_input *system = atlas_system(map, i);
        if (!system || (system->crs == NO_INDEX && !system->is_off_earth))
            continue;
        const point_range points = points_of(map, i);
        crs_change change;
        ok = crs_ground_open(&change, map, system, log) &&
             crs_change_points(&change, points.at, points.count);
        for (size_t k = 0; is_plane_off_earth(system) && k < points.count; k++)
            points.at[k] =
                unproject(&mercator, vec2_scale(vec2_sub(points.at[k], centre),
                                                system->unit_metres / METRES_PER_DEGREE));
        const vec2 *stray = ok ? first_beyond_degrees(map, i) : NULL;
        if (stray) /* PROJ only scales other angles, such as grads */
            ok = refuse_place(map, &map->inputs.at[i], stray,
                              "where its coordinate system puts a vertex, which is no longitude "
                              "and latitude",
                              log);
        if (i == map->reference && change.is_projected && !system->is_off_earth)
            *plane = atlas_name(map, system->crs);
        crs_change_close(&change);
    }
    return ok;
}
