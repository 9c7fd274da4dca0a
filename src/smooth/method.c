#include "smooth/method.h"

#include "smooth/rules/hobby.h"
#include "spline/cubic_rules.h"

#include <string.h>

/* At an open end the vertex stands in for its missing neighbour. */
static vec2 vertex_before(chain line, size_t i)
{
    return line.points[i ? i - 1 : line.closed ? line.count - 1 : 0];
}

static vec2 vertex_after(chain line, size_t i)
{
    return line.points[i + 1 < line.count ? i + 1 : line.closed ? 0 : i];
}

vec2 bisecting_tangent(vec2 before, vec2 here, vec2 after)
{
    const double noise = 1e-12; /* what two opposite unit vectors may sum to */
    const vec2 sum = vec2_add(vec2_towards(before, here), vec2_towards(here, after));
    return vec2_dot(sum, sum) > noise * noise ? vec2_unit(sum) : (vec2){0, 0};
}

static vec2 chord_tangent(vec2 before, vec2 here, vec2 after)
{
    (void)here;
    return vec2_towards(before, after);
}

static void along_tangents(chain line, vec2 (*tangent_at)(vec2, vec2, vec2), double curviness,
                           knot *knots)
{
    for (size_t i = 0; i < line.count; i++) {
        const vec2 before = vertex_before(line, i), here = line.points[i],
                   after = vertex_after(line, i);
        const vec2 tangent = vec2_scale(tangent_at(before, here, after), curviness);
        knots[i] = (knot){here, vec2_scale(tangent, -vec2_distance(before, here)),
                          vec2_scale(tangent, vec2_distance(here, after))};
    }
}

static void isosceles(chain line, const smooth_settings *settings, double *scratch, knot *knots)
{
    (void)scratch;
    along_tangents(line, bisecting_tangent, settings->curviness, knots);
}

static void chord(chain line, const smooth_settings *settings, double *scratch, knot *knots)
{
    (void)scratch;
    along_tangents(line, chord_tangent, settings->curviness, knots);
}

static void none(chain line, const smooth_settings *settings, double *scratch, knot *knots)
{
    (void)settings;
    (void)scratch;
    for (size_t i = 0; i < line.count; i++)
        knots[i] = (knot){.point = line.points[i]};
}

static control_polygon polygon_of(chain line)
{
    return (control_polygon){(const double *)line.points, line.count, 2, line.closed};
}

static vec2 pair_at(const double *pairs, size_t i)
{
    return (vec2){pairs[2 * i], pairs[2 * i + 1]};
}

static void along_velocities(chain line, const double *steps, const double *velocities,
                             double curviness, knot *knots)
{
    for (size_t i = 0; i < line.count; i++) {
        const double before = i ? steps[i - 1] : line.closed ? steps[line.count - 1] : 0;
        const double after = i + 1 < line.count || line.closed ? steps[i] : 0;
        const vec2 velocity = vec2_scale(pair_at(velocities, i), curviness);
        knots[i] =
            (knot){line.points[i], vec2_scale(velocity, -before), vec2_scale(velocity, after)};
    }
}

static void catmull_rom(chain line, const smooth_settings *settings, double *scratch, knot *knots)
{
    const control_polygon polygon = polygon_of(line);
    double *steps = scratch, *velocities = steps + line.count;
    knot_steps(&polygon, settings->alpha, steps);
    catmull_rom_velocities(&polygon, steps, velocities);
    along_velocities(line, steps, velocities, settings->curviness, knots);
}

static void natural(chain line, const smooth_settings *settings, double *scratch, knot *knots)
{
    const control_polygon polygon = polygon_of(line);
    double *steps = scratch, *velocities = steps + line.count;
    knot_steps(&polygon, settings->alpha, steps);
    natural_velocities(&polygon, steps, velocities + 2 * line.count, velocities);
    along_velocities(line, steps, velocities, 1.0 / 3, knots);
}

static void hobby(chain line, const smooth_settings *settings, double *scratch, knot *knots)
{
    hobby_knots(line, settings->curviness, scratch, knots);
}

void monotone_rule(chain line, const smooth_settings *settings, double *scratch, knot *knots)
{
    const control_polygon polygon = polygon_of(line);
    double *steps = scratch, *velocities = steps + line.count;
    if (!graph_steps(&polygon, steps)) {
        none(line, settings, scratch, knots);
        return;
    }
    monotone_velocities(&polygon, steps, velocities);
    along_velocities(line, steps, velocities, 1.0 / 3, knots);
}

/* Each inner vertex has a parabola between the middles of its edges, or from an open end. The
 * knot is that parabola's middle, with the handles of its two halves. */
static void quadratic_bspline(chain line, knot *knots)
{
    for (size_t i = 0; i < line.count; i++) {
        const vec2 before = vertex_before(line, i), here = line.points[i],
                   after = vertex_after(line, i);
        if (!line.closed && (i == 0 || i + 1 == line.count)) {
            knots[i] = (knot){here, vec2_scale(vec2_sub(before, here), 1.0 / 3),
                              vec2_scale(vec2_sub(after, here), 1.0 / 3)};
            continue;
        }
        const vec2 start = !line.closed && i == 1 ? before : vec2_lerp(before, here, 0.5);
        const vec2 end = !line.closed && i + 2 == line.count ? after : vec2_lerp(here, after, 0.5);
        const vec2 handle = vec2_scale(vec2_sub(end, start), 1.0 / 6);
        knots[i] = (knot){vec2_lerp(here, vec2_lerp(start, end, 0.5), 0.5), vec2_scale(handle, -1),
                          handle};
    }
}

static void bspline(chain line, const smooth_settings *settings, double *scratch, knot *knots)
{
    if (settings->degree == 2) {
        quadratic_bspline(line, knots);
        return;
    }
    const control_polygon polygon = polygon_of(line);
    double *joints = scratch, *velocities = joints + 2 * line.count;
    beta_joints(&polygon, 1, 0, joints, velocities);
    for (size_t i = 0; i < line.count; i++) {
        const vec2 handle = vec2_scale(pair_at(velocities, i), 1.0 / 3);
        knots[i] = (knot){pair_at(joints, i), vec2_scale(handle, -1), handle};
    }
}

static const method methods[] = {
    {.name = "isosceles", .rule = isosceles, .curviness = 0.25},
    {.name = "chord", .rule = chord, .curviness = 0.25},
    {.name = "catmull-rom", .rule = catmull_rom, .curviness = 1.0 / 3, .takes_alpha = true},
    {.name = "natural", .rule = natural, .takes_alpha = true},
    {.name = "hobby", .rule = hobby, .curviness = 1, .takes_tension = true},
    {.name = "bspline", .rule = bspline, .takes_degree = true},
    {.name = "monotone", .rule = monotone_rule, .takes_graphs = true},
    {.name = "fit"},
    {.name = "auto", .rule = isosceles, .curviness = 0.25, .chooses = true},
    {.name = "none", .rule = none, .is_polyline = true},
};

const method *method_at(size_t index)
{
    return index < COUNT_OF(methods) ? &methods[index] : NULL;
}

const method *method_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(methods); i++)
        if (strcmp(methods[i].name, name) == 0)
            return &methods[i];
    return NULL;
}
