#include "map/project/projection.h"

#include "map/project/crs_name.h"
#include "map/project/proj_library.h"

/* WGS 84 */
static const double ECCENTRICITY_SQUARED = 6.69437999014e-3;

static vec2 to_mercator(vec2 place)
{
    const double beyond = fabs(place.y) - MERCATOR_EDGE;
    if (beyond > 0)
        return (vec2){place.x, copysign(180 + beyond, place.y)};
    const double sine = sin(place.y * DEGREES);
    return (vec2){place.x, log((1 + sine) / (1 - sine)) / (2 * DEGREES)};
}

static vec2 from_mercator(vec2 point)
{
    const double beyond = fabs(point.y) - 180;
    return (vec2){point.x, beyond > 0 ? copysign(lesser(MERCATOR_EDGE + beyond, 90), point.y)
                                      : atan(sinh(point.y * DEGREES)) / DEGREES};
}

static vec2 transform(const projection *map, bool forwards, vec2 point)
{
    if (!forwards)
        point = vec2_add(vec2_scale(map->east, point.x), vec2_scale(map->north, point.y));
    const PJ_COORD result = proj_trans(map->transform, forwards ? PJ_FWD : PJ_INV,
                                       (PJ_COORD){{point.x, point.y, 0, HUGE_VAL}});
    point = (vec2){result.xy.x, result.xy.y};
    return forwards && isfinite(point.x + point.y)
               ? (vec2){vec2_dot(point, map->east), vec2_dot(point, map->north)}
               : point;
}

/* The target's axes, from within any wrappers that add a datum shift or heights. */
static PJ *target_axes(const projection *map)
{
    const struct proj_library *proj = map->library;
    PJ *crs = proj_get_target_crs(proj->context, map->transform);
    while (crs) {
        const PJ_TYPE type = proj_get_type(crs);
        if (type != PJ_TYPE_BOUND_CRS && type != PJ_TYPE_COMPOUND_CRS)
            break;
        PJ *inner = type == PJ_TYPE_BOUND_CRS ? proj_get_source_crs(proj->context, crs)
                                              : proj_crs_get_sub_crs(proj->context, crs, 0);
        proj_destroy(crs);
        crs = inner;
    }
    PJ *axes = crs ? proj_crs_get_coordinate_system(proj->context, crs) : NULL;
    proj_destroy(crs);
    return axes;
}

/* How far east and north a step along the axis goes. */
static vec2 axis_direction(const struct proj_library *proj, const PJ *axes, int index)
{
    const char *name = "";
    if (axes)
        proj_cs_get_axis_info(proj->context, axes, index, NULL, NULL, &name, NULL, NULL, NULL,
                              NULL);
    const slice word = slice_of(name);
    return (vec2){slice_is(word, "east") - slice_is(word, "west"),
                  slice_is(word, "north") - slice_is(word, "south")};
}

/* Both axes of a polar grid point north, or both south, and it stays as it is. */
static void find_compass(projection *map)
{
    PJ *axes = target_axes(map);
    const vec2 first = axis_direction(map->library, axes, 0),
               second = axis_direction(map->library, axes, 1);
    const bool is_compass = vec2_cross(first, second) != 0;
    map->east = is_compass ? (vec2){first.x, second.x} : (vec2){1, 0};
    map->north = is_compass ? (vec2){first.y, second.y} : (vec2){0, 1};
    proj_destroy(axes);
}

/* PROJ cannot tell while it has several operations to choose from, so places are tried. */
static bool lacks_inverse(const projection *map)
{
    const int step = 20; /* degrees */
    bool shows_any = false;
    for (int latitude = -80; latitude < 90; latitude += step) {
        for (int longitude = -180; longitude < 180; longitude += step) {
            const vec2 point = transform(map, true, (vec2){longitude, latitude});
            if (isfinite(point.x) && isfinite(transform(map, false, point).x))
                return false;
            shows_any |= isfinite(point.x);
        }
    }
    return shows_any;
}

bool projection_open(projection *map, const char *crs, report *log)
{
    if (slice_is_any_case(slice_of(crs), "mercator"))
        return true;
    const struct proj_library *proj = map->library = proj_library_open();
    if (!proj || !crs_name_check(proj, "--projection", crs, log))
        return false;
    PJ *as_defined = proj_create_crs_to_crs(proj->context, "EPSG:4326", crs, NULL);
    /* Some systems put north first. */
    map->transform =
        as_defined ? proj_normalize_for_visualization(proj->context, as_defined) : NULL;
    proj_destroy(as_defined);
    if (!map->transform)
        return report_fail(log, BATTEN_ERROR_USAGE,
                           "--projection: PROJ cannot use \"%.200s\": %s; give a code such as "
                           "EPSG:3035, or a string such as \"+proj=robin\"",
                           crs, proj_library_error(proj));
    find_compass(map);
    return !lacks_inverse(map) ||
           report_fail(log, BATTEN_ERROR_USAGE,
                       "--projection: PROJ has no inverse of \"%.200s\", which Batten needs to "
                       "find the map's scale and places; choose another",
                       crs);
}

void projection_close(projection *map)
{
    if (map->transform)
        proj_destroy(map->transform);
    proj_library_close(map->library);
}

vec2 project(const projection *map, vec2 place)
{
    return map->transform ? transform(map, true, place) : to_mercator(place);
}

vec2 unproject(const projection *map, vec2 point)
{
    return map->transform ? transform(map, false, point) : from_mercator(point);
}

double projection_scale(const projection *map, vec2 place)
{
    const double step = 1e-4, nearest_to_pole = 89; /* degrees */
    place.y = clamped(place.y, -nearest_to_pole, nearest_to_pole);
    const double metres = step * metres_per_degree(place.y).x;
    const vec2 here = project(map, place);
    /* One of the two steps may cross the projection's seam. */
    return fmin(vec2_distance(here, project(map, (vec2){place.x + step, place.y})),
                vec2_distance(here, project(map, (vec2){place.x - step, place.y}))) /
           metres;
}

vec2 metres_per_degree(double latitude)
{
    const double sine = sin(latitude * DEGREES),
                 root = sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
    return (vec2){METRES_PER_DEGREE * cos(latitude * DEGREES) / root,
                  METRES_PER_DEGREE * (1 - ECCENTRICITY_SQUARED) / (root * root * root)};
}
