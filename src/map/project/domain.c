#include "map/project/domain.h"

/* An edge whose projected middle is farther than this share of its length from its own middle
 * jumps across a seam. */
static const double JUMP_SHARE = 0.4;
/* From south to north, the scale may grow this much. Mercator's has by 85 degrees. */
static const double MOST_STRETCH = 12;
/* Off the equator, along which a transverse projection has a seam of its own. */
static const double PROBED_LATITUDE = 10;
enum { PROBE_STEP = 5, BISECTIONS = 40, BISECTIONS_TO_HORIZON = 20 };

vec2 project_within_reason(const projection *map, vec2 place)
{
    const double farthest = 1e10; /* beyond any real map in metres or feet */
    const vec2 point = project(map, place);
    return fabs(point.x) < farthest && fabs(point.y) < farthest ? point : (vec2){NAN, NAN};
}

static bool is_shown(const projection *map, vec2 place)
{
    return isfinite(project_within_reason(map, place).x);
}

bool edge_jumps(const projection *map, vec2 from, vec2 to, vec2 a, vec2 b)
{
    const double least_jump = 1e6; /* in the projection's units, mostly metres */
    return vec2_distance(a, b) > least_jump &&
           !(vec2_distance(project(map, vec2_lerp(from, to, 0.5)), vec2_lerp(a, b, 0.5)) <
             JUMP_SHARE * vec2_distance(a, b));
}

typedef struct {
    double x, y, z;
} ray;

static ray ray_plus(ray sum, vec2 place, double weight)
{
    const double level = weight * cos(place.y * DEGREES);
    return (ray){sum.x + level * cos(place.x * DEGREES), sum.y + level * sin(place.x * DEGREES),
                 sum.z + weight * sin(place.y * DEGREES)};
}

static vec2 place_of(ray direction)
{
    return (vec2){atan2(direction.y, direction.x) / DEGREES,
                  atan2(direction.z, hypot(direction.x, direction.y)) / DEGREES};
}

vec2 project_onto_horizon(const projection *map, const domain *shown, vec2 place)
{
    vec2 seen = shown->middle;
    if (is_shown(map, place))
        return project(map, place);
    for (int i = 0; i < BISECTIONS_TO_HORIZON; i++) {
        const vec2 between = place_of(ray_plus(ray_plus((ray){0}, seen, 1), place, 1));
        *(is_shown(map, between) ? &seen : &place) = between;
    }
    return project_within_reason(map, seen);
}

static double gap_between(const projection *map, double west, double east)
{
    return vec2_distance(project_within_reason(map, (vec2){west, PROBED_LATITUDE}),
                         project_within_reason(map, (vec2){east, PROBED_LATITUDE}));
}

/* A seam is the widest step along a parallel, if it stays wide however short the step is. */
static void find_seam(const projection *map, domain *found)
{
    double west = 0, widest = 0;
    for (int step = 0; step < 360; step += PROBE_STEP) {
        const double from = step - 177.7, gap = gap_between(map, from, from + PROBE_STEP);
        west = gap > widest ? from : west;
        widest = fmax(widest, gap);
    }
    double east = west + PROBE_STEP;
    for (int i = 0; i < BISECTIONS; i++) {
        const double between = (west + east) / 2;
        *(gap_between(map, west, between) > gap_between(map, between, east) ? &east : &west) =
            between;
    }
    found->has_seam = gap_between(map, west, east) > widest / 2;
    found->centre = found->has_seam ? remainder(round(west * 1e8) / 1e8 - 180, 360) : 0;
}

static vec2 find_middle(const projection *map, double centre)
{
    ray sum = ray_plus((ray){0}, (vec2){centre, 0}, 1); /* this decides if all is shown */
    for (int latitude = PROBE_STEP - 90; latitude < 90; latitude += PROBE_STEP) {
        for (int longitude = -180; longitude < 180; longitude += PROBE_STEP) {
            const vec2 place = {longitude, latitude};
            if (is_shown(map, place))
                sum = ray_plus(sum, place, cos(latitude * DEGREES));
        }
    }
    return place_of(sum);
}

/* The shortest or longest that a step from a parallel is drawn, on a few meridians. */
static double step_length(const projection *map, double centre, int latitude, vec2 step,
                          double (*pick)(double, double))
{
    double picked = NAN;
    for (int longitude = -135; longitude < 180; longitude += 45) {
        const vec2 from = {centre + longitude, latitude};
        picked =
            pick(picked, vec2_distance(project(map, from), project(map, vec2_add(from, step))));
    }
    return picked;
}

/* Only a pole can run away on all meridians at once. */
static void find_latitudes(const projection *map, domain *found)
{
    const vec2 northwards = {0, 1};
    double lengths[180], usual = INFINITY;
    for (int i = 0; i < 180; i++)
        lengths[i] = step_length(map, found->centre, i - 90, northwards, fmin);
    /* A horizon shrinks a degree to nothing, but in one direction only. */
    for (int latitude = -60; latitude < 60; latitude++) {
        const vec2 eastwards = {1 / cos(latitude * DEGREES), 0};
        usual = fmin(usual, fmax(step_length(map, found->centre, latitude, northwards, fmax),
                                 step_length(map, found->centre, latitude, eastwards, fmax)));
    }
    int south = 0, north = 180;
    while (south < north && lengths[south] > MOST_STRETCH * usual)
        south++;
    while (north > south && lengths[north - 1] > MOST_STRETCH * usual)
        north--;
    found->south = south - 90;
    found->north = north - 90;
}

domain domain_of(const projection *map)
{
    domain found = {0};
    find_seam(map, &found);
    find_latitudes(map, &found);
    found.middle = find_middle(map, found.centre);
    const vec2 here = {found.middle.x, clamped(found.middle.y, -80, 80)};
    found.mirrors = side_of(project(map, here), project(map, (vec2){here.x + 1, here.y}),
                            project(map, (vec2){here.x, here.y + 1})) < 0;
    return found;
}
