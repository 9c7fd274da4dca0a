#include "map/project/crs.h"

#include "map/project/proj_library.h"
#include "map/project/projection.h"

bool crs_is_same(const atlas_input *one, const atlas_input *other)
{
    const uint32_t a = one ? one->crs : NO_INDEX, b = other ? other->crs : NO_INDEX;
    return a == b || (a != NO_INDEX && b != NO_INDEX && one->crs_urn != NO_INDEX &&
                      one->crs_urn == other->crs_urn);
}

enum { LONGEST_LABEL = 200 };

static const char *definition(const atlas *map, const atlas_input *input)
{
    return input && input->crs != NO_INDEX ? atlas_name(map, input->crs) : "EPSG:4326";
}

/* WKT is too long for a message, but starts with a name. */
static slice label_of(const char *system)
{
    const char *name = strstr(system, "[\"");
    return name ? (slice){name + 2, strcspn(name + 2, "\"")} : slice_of(system);
}

static bool refuse_change(const struct proj_library *proj, const char *file, const char *from,
                          const char *to, report *log)
{
    const slice one = label_of(from), other = label_of(to);
    return report_bad_input(log, file, 0, "PROJ cannot change \"%.*s\" into \"%.*s\": %s",
                            (int)smaller_size(one.length, LONGEST_LABEL), one.at,
                            (int)smaller_size(other.length, LONGEST_LABEL), other.at,
                            proj_library_error(proj));
}

/* A compound or bound system has the horizontal one within it. This takes over `system`. */
static PJ *horizontal_part(const struct proj_library *proj, PJ *system)
{
    for (PJ_TYPE type; system && ((type = proj_get_type(system)) == PJ_TYPE_COMPOUND_CRS ||
                                  type == PJ_TYPE_BOUND_CRS);) {
        PJ *inner = type == PJ_TYPE_BOUND_CRS ? proj_get_source_crs(proj->context, system)
                                              : proj_crs_get_sub_crs(proj->context, system, 0);
        proj_destroy(system);
        system = inner;
    }
    return system;
}

static bool has_angles(const PJ *system)
{
    const PJ_TYPE type = proj_get_type(system);
    return type == PJ_TYPE_GEOGRAPHIC_2D_CRS || type == PJ_TYPE_GEOGRAPHIC_3D_CRS ||
           type == PJ_TYPE_GEODETIC_CRS;
}

static void measure_unit(const struct proj_library *proj, const PJ *system, atlas_input *input)
{
    PJ *axes = proj_crs_get_coordinate_system(proj->context, system),
       *globe = has_angles(system) ? proj_get_ellipsoid(proj->context, system) : NULL;
    double unit = 1, radius = 1; /* the unit is in metres or radians */
    if (axes)
        proj_cs_get_axis_info(proj->context, axes, 0, NULL, NULL, NULL, &unit, NULL, NULL, NULL);
    if (globe)
        proj_ellipsoid_get_parameters(proj->context, globe, &radius, NULL, NULL, NULL);
    input->is_in_degrees = globe && fabs(unit / DEGREES - 1) < 1e-6;
    input->unit_metres = unit * radius > 0 ? unit * radius : 1;
    proj_destroy(axes);
    proj_destroy(globe);
}

/* The vertical axis is the last of a system in space, or of a compound one's second part. */
static double measure_height(const struct proj_library *proj, const PJ *system)
{
    const PJ_TYPE type = proj_get_type(system);
    if (type == PJ_TYPE_COMPOUND_CRS || type == PJ_TYPE_BOUND_CRS) {
        PJ *inner = type == PJ_TYPE_BOUND_CRS ? proj_get_source_crs(proj->context, system)
                                              : proj_crs_get_sub_crs(proj->context, system, 1);
        const double metres = inner ? measure_height(proj, inner) : 0;
        proj_destroy(inner);
        return metres;
    }
    PJ *axes = proj_crs_get_coordinate_system(proj->context, system);
    const char *direction = "";
    double unit = 0;
    if (axes)
        proj_cs_get_axis_info(proj->context, axes, proj_cs_get_axis_count(proj->context, axes) - 1,
                              NULL, NULL, &direction, &unit, NULL, NULL, NULL);
    const int sign = (strcmp(direction, "up") == 0) - (strcmp(direction, "down") == 0);
    proj_destroy(axes);
    return sign * unit;
}

/* GDAL is given no bare names, since it would look for files of those names. */
static bool spell_out(const struct proj_library *proj, const PJ *system, atlas *map,
                      atlas_input *input)
{
    const char *given = definition(map, input);
    if (*given != '{' && (strpbrk(given, "=[") || starts_with_any_case(given, "EPSG:") ||
                          starts_with_any_case(given, "urn:ogc:def:crs")))
        return true;
    const char *wkt = proj_as_wkt(proj->context, system, PJ_WKT2_2019, NULL);
    return !wkt || (input->crs = names_add(&map->names, slice_of(wkt))) != NO_INDEX;
}

bool crs_examine(atlas *map, atlas_input *input, double *height_metres, report *log)
{
    struct proj_library *proj = proj_library_open();
    if (!proj)
        return false;
    const char *given = definition(map, input), *earth = definition(map, NULL);
    PJ *whole = proj_create(proj->context, given);
    *height_metres = whole && proj_is_crs(whole) ? measure_height(proj, whole) : 0;
    proj_destroy(whole);
    PJ *to_earth = proj_create_crs_to_crs(proj->context, given, earth, NULL),
       *system = to_earth ? proj_get_source_crs(proj->context, to_earth)
                          : proj_create(proj->context, given);
    input->is_off_earth = !to_earth;
    const bool ok = system && proj_is_crs(system)
                        ? spell_out(proj, system, map, input)
                        : refuse_change(proj, atlas_name(map, input->file), given, earth, log);
    system = horizontal_part(proj, system);
    if (ok && system)
        measure_unit(proj, system, input);
    proj_destroy(system);
    proj_destroy(to_earth);
    proj_library_close(proj);
    return ok;
}

static bool open_transform(crs_change *change, const char *from, const char *to)
{
    struct proj_library *proj = change->library = proj_library_open();
    if (!proj)
        return false;
    PJ *as_defined = proj_create_crs_to_crs(proj->context, from, to, NULL);
    change->transform =
        as_defined ? proj_normalize_for_visualization(proj->context, as_defined) : NULL;
    proj_destroy(as_defined);
    if (!change->transform)
        return refuse_change(proj, change->file, from, to, change->log);
    PJ *system = horizontal_part(proj, proj_get_source_crs(proj->context, change->transform));
    change->is_projected = system && !has_angles(system);
    proj_destroy(system);
    return true;
}

bool crs_change_open(crs_change *change, const atlas *map, const atlas_input *from,
                     const atlas_input *to, report *log)
{
    *change =
        (crs_change){.file = atlas_name(map, (from ? from : map->inputs.at)->file), .log = log};
    return crs_is_same(from, to) ||
           open_transform(change, definition(map, from), definition(map, to));
}

void crs_change_close(crs_change *change)
{
    if (change->transform)
        proj_destroy(change->transform);
    proj_library_close(change->library);
}

vec2 crs_change_point(crs_change *change, vec2 point)
{
    if (!change->transform)
        return point;
    const PJ_COORD result =
        proj_trans(change->transform, PJ_FWD, (PJ_COORD){{point.x, point.y, 0, HUGE_VAL}});
    return (vec2){result.xy.x, result.xy.y};
}

static const char *skip_punctuation(const char *at)
{
    while (*at && !is_letter(*at) && !is_digit(*at))
        at++;
    return at;
}

/* WGS84 is WGS 84. */
static bool is_spelled_alike(const char *one, const char *other)
{
    for (;; one++, other++) {
        one = skip_punctuation(one);
        other = skip_punctuation(other);
        if (!*one || lower_case(*one) != lower_case(*other))
            return *one == *other;
    }
}

bool crs_check_name(const char *name, const char *origin, batten_status status, report *log)
{
    if (strpbrk(name, "=[{") || (strchr(name, ':') && strpbrk(name, "0123456789")))
        return true;
    struct proj_library *proj = proj_library_open();
    if (!proj)
        return false;
    PJ *found = proj_create(proj->context, name);
    const char *nearest = found ? proj_get_name(found) : NULL;
    const bool ok = (nearest && is_spelled_alike(nearest, name)) ||
                    report_fail(log, status,
                                "%s: \"%.200s\" names no coordinate system%s%s%s; give a code, as "
                                "in --crs EPSG:3035",
                                origin, name, nearest ? " (the nearest name is \"" : "",
                                nearest ? nearest : "", nearest ? "\")" : "");
    proj_destroy(found);
    proj_library_close(proj);
    return ok;
}

bool crs_ground_open(crs_change *change, const atlas *map, const atlas_input *from, report *log)
{
    if (!from->is_off_earth)
        return crs_change_open(change, map, from, NULL, log);
    *change = (crs_change){.is_projected = !from->is_in_degrees, .unit_metres = from->unit_metres};
    return true;
}

bool crs_change_points(crs_change *change, vec2 *points, size_t count)
{
    for (size_t i = 0; change->transform && i < count; i++) {
        const vec2 moved = crs_change_point(change, points[i]);
        if (!isfinite(moved.x) || !isfinite(moved.y))
            return report_bad_input(change->log, change->file, 0,
                                    "the point %.10g,%.10g has no place in the other coordinate "
                                    "system; is its own the right one?",
                                    points[i].x, points[i].y);
        points[i] = moved;
    }
    return true;
}

static double metres_between(vec2 a, vec2 b)
{
    const vec2 metres = metres_per_degree((a.y + b.y) / 2);
    return hypot(remainder(b.x - a.x, 360) * metres.x, (b.y - a.y) * metres.y);
}

vec2 crs_metres_at(crs_change *to_earth, vec2 point)
{
    const double nearest_to_pole = 89.9, step = to_earth->is_projected ? 1 : 1e-5;
    const double unit = to_earth->unit_metres;
    if (!to_earth->is_projected)
        point.y = clamped(point.y, -nearest_to_pole, nearest_to_pole);
    if (unit > 0)
        return (vec2){to_earth->is_projected ? unit : unit * cos(point.y * DEGREES), unit};
    const vec2 here = crs_change_point(to_earth, point),
               metres = {metres_between(
                             here, crs_change_point(to_earth, (vec2){point.x + step, point.y})) /
                             step,
                         metres_between(
                             here, crs_change_point(to_earth, (vec2){point.x, point.y + step})) /
                             step};
    const double larger = greater(metres.x, metres.y);
    return to_earth->is_projected ? (vec2){larger, larger} : metres;
}
