#include "map/project/far_side.h"

#include "map/nest.h"

/* In degrees. Nearer witnesses could all be between one edge and its projected chord. */
static const double WITNESS_SPREAD = 17.3;
/* Of its radius. Less misses the ends of an edge that passes the far side, and more bends edges
 * that are in plain sight. */
static const double RIM_WIDTH = 0.03;
static const double RIM_STEP = 1 * DEGREES;
enum { MOST_HALVINGS = 6, MOST_TURNS = 2, PROBE_STEP = 3 };

witness_list witnesses_of(const projection *map, const domain *shown)
{
    witness_list found = {0};
    for (int i = 0; i < WITNESSES; i++) {
        const double angle = (i + 0.1) * 2 * PI / WITNESSES;
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            const double reach = ldexp(WITNESS_SPREAD, -halvings);
            const vec2 place = {shown->middle.x + reach * cos(angle),
                                clamped(shown->middle.y, reach - 89, 89 - reach) +
                                    reach * sin(angle)},
                       point = project_within_reason(map, place);
            if (isfinite(point.x) && place.y > shown->south && place.y < shown->north) {
                found.places[found.count] = place;
                found.points[found.count++] = point;
                break;
            }
        }
    }
    return found;
}

static box extent_of(ring_range rings)
{
    box extent = EMPTY_BOX;
    for (size_t i = rings.first; i < rings.first + rings.count; i++)
        extent = box_union(extent, contour_box(rings.all, &rings.all->contours.at[i]));
    return extent;
}

static bool holds(ring_range rings, box extent, vec2 point)
{
    return box_has(extent, point) && rings_enclose(rings.all, rings.first, rings.count, point);
}

bool is_inside_out(const witness_list *asked, ring_range degrees, ring_range projected)
{
    const box on_globe = extent_of(degrees), in_plane = extent_of(projected);
    size_t moved = 0;
    for (size_t i = 0; i < asked->count; i++) {
        bool was_inside = false;
        for (int turn = -MOST_TURNS; turn <= MOST_TURNS; turn++)
            was_inside |=
                holds(degrees, on_globe, vec2_add(asked->places[i], (vec2){360 * turn, 0}));
        moved += was_inside != holds(projected, in_plane, asked->points[i]);
    }
    return 2 * moved > asked->count;
}

bool rim_find(globe_rim *rim, const projection *map, const domain *shown)
{
    point_list seen = {0};
    bool ok = true;
    if (rim->radius > 0)
        return true;
    for (int latitude = PROBE_STEP - 90; ok && latitude < 90; latitude += PROBE_STEP) {
        for (int longitude = -180; ok && longitude < 180; longitude += PROBE_STEP) {
            const vec2 point = project_onto_horizon(map, shown, (vec2){longitude, latitude});
            ok = !isfinite(point.x) || ARRAY_PUSH(seen, point);
        }
    }
    rim->centre = box_centre(box_around(seen.at, seen.count));
    for (size_t i = 0; i < seen.count; i++)
        rim->radius = greater(rim->radius, vec2_distance(rim->centre, seen.at[i]));
    free(seen.at);
    return ok;
}

bool rim_has(const globe_rim *rim, vec2 point)
{
    return fabs(vec2_distance(rim->centre, point) - rim->radius) < RIM_WIDTH * rim->radius;
}

static bool add_arc(paths *out, const globe_rim *rim, double from, double sweep)
{
    const int steps = (int)ceil(fabs(sweep) / RIM_STEP);
    for (int i = 1; i < steps; i++) {
        const double angle = from + sweep * i / steps;
        if (!paths_line_to(out,
                           vec2_step(rim->centre, (vec2){cos(angle), sin(angle)}, rim->radius)))
            return false;
    }
    return true;
}

bool rim_follow(paths *out, const globe_rim *rim, vec2 towards)
{
    const vec2 a = vec2_sub(ARRAY_LAST(out->points), rim->centre),
               b = vec2_sub(towards, rim->centre);
    return add_arc(out, rim, atan2(a.y, a.x), atan2(vec2_cross(a, b), vec2_dot(a, b)));
}

bool rim_add(paths *out, const globe_rim *rim, const contour *like)
{
    return paths_begin(out, like, vec2_add(rim->centre, (vec2){rim->radius, 0})) &&
           add_arc(out, rim, 0, 2 * PI) && paths_close(out);
}
