#include "spline/cubic_rules.h"

#include "spline/tridiagonal.h"

#include <math.h>

static size_t before(const control_polygon *polygon, size_t i)
{
    return i ? i - 1 : polygon->count - 1;
}

static size_t after(const control_polygon *polygon, size_t i)
{
    return i + 1 < polygon->count ? i + 1 : 0;
}

static bool is_open_end(const control_polygon *polygon, size_t i)
{
    return !polygon->closed && (i == 0 || i + 1 == polygon->count);
}

/* One coordinate of the edge that leaves point `i`. */
static double edge(const control_polygon *polygon, size_t i, size_t axis)
{
    const double *axis_of = polygon->points + axis;
    return axis_of[after(polygon, i) * polygon->dimension] - axis_of[i * polygon->dimension];
}

void knot_steps(const control_polygon *polygon, double alpha, double *steps)
{
    for (size_t i = 0; i < polygon_edge_count(polygon); i++) {
        double squared = 0;
        for (size_t axis = 0; axis < polygon->dimension; axis++)
            squared += edge(polygon, i, axis) * edge(polygon, i, axis);
        /* The floor keeps an edge whose square underflows from dividing by zero. */
        steps[i] = pow(fmax(squared, 1e-280), alpha / 2);
    }
}

/* The velocity at `i` of the parabola through the point and its neighbours. */
static double parabola_velocity(const control_polygon *polygon, const double *steps, size_t i,
                                size_t axis)
{
    const double a = steps[before(polygon, i)], b = steps[i];
    return (b * edge(polygon, before(polygon, i), axis) / a + a * edge(polygon, i, axis) / b) /
           (a + b);
}

void catmull_rom_velocities(const control_polygon *polygon, const double *steps, double *velocities)
{
    for (size_t i = 0; i < polygon->count; i++)
        for (size_t axis = 0; axis < polygon->dimension; axis++)
            *velocities++ =
                is_open_end(polygon, i) ? 0 : parabola_velocity(polygon, steps, i, axis);
}

bool graph_steps(const control_polygon *polygon, double *steps)
{
    for (size_t axis = 0; !polygon->closed && axis < 2; axis++) {
        const double way = copysign(1, edge(polygon, 0, axis));
        bool is_graph = true;
        for (size_t i = 0; is_graph && i + 1 < polygon->count; i++) {
            steps[i] = way * edge(polygon, i, axis);
            is_graph = steps[i] > 0;
        }
        if (is_graph)
            return true;
    }
    return false;
}

/* The parabola's velocity at an end, held to what cannot overshoot. `own` is the edge there. */
static double end_velocity(const control_polygon *polygon, const double *steps, size_t own,
                           size_t next, size_t axis)
{
    const double slope = edge(polygon, own, axis) / steps[own],
                 other = edge(polygon, next, axis) / steps[next];
    const double velocity = slope + (slope - other) * steps[own] / (steps[own] + steps[next]);
    return velocity * slope <= 0 ? 0 : fabs(velocity) > 3 * fabs(slope) ? 3 * slope : velocity;
}

/* A weighted harmonic mean of the two slopes, or zero at a peak or beside a plateau. */
static double inner_velocity(const control_polygon *polygon, const double *steps, size_t i,
                             size_t axis)
{
    const double a = steps[i - 1], b = steps[i], arriving = edge(polygon, i - 1, axis) / a,
                 leaving = edge(polygon, i, axis) / b;
    return arriving * leaving <= 0 ? 0
                                   : 3 * (a + b) / ((a + 2 * b) / arriving + (2 * a + b) / leaving);
}

void monotone_velocities(const control_polygon *polygon, const double *steps, double *velocities)
{
    const size_t last = polygon->count - 1, inward = last > 1;
    for (size_t i = 0; i <= last; i++)
        for (size_t axis = 0; axis < polygon->dimension; axis++)
            *velocities++ = i == 0 ? end_velocity(polygon, steps, 0, inward, axis)
                            : i == last
                                ? end_velocity(polygon, steps, last - 1, last - 1 - inward, axis)
                                : inner_velocity(polygon, steps, i, axis);
}

typedef struct {
    const control_polygon *polygon;
    const double *steps;
    size_t axis;
} natural_system;

static tridiagonal_row natural_row(const void *context, size_t i)
{
    const natural_system *system = context;
    const control_polygon *polygon = system->polygon;
    const double *steps = system->steps;
    if (is_open_end(polygon, i)) {
        const size_t end_edge = i ? i - 1 : 0;
        return (tridiagonal_row){i > 0, i == 0,
                                 3 * (edge(polygon, end_edge, system->axis) / steps[end_edge])};
    }
    const double weight = steps[i] / (steps[before(polygon, i)] + steps[i]);
    return (tridiagonal_row){weight, 1 - weight,
                             3 * parabola_velocity(polygon, steps, i, system->axis)};
}

void natural_velocities(const control_polygon *polygon, const double *steps, double *scratch,
                        double *velocities)
{
    for (size_t axis = 0; axis < polygon->dimension; axis++)
        tridiagonal_solve(natural_row, &(natural_system){polygon, steps, axis}, polygon->count,
                          scratch, velocities + axis, polygon->dimension);
}

void beta_joints(const control_polygon *polygon, double bias, double tension, double *joints,
                 double *velocities)
{
    const double squared = bias * bias, cubed = squared * bias;
    const double total = 2 * cubed + 4 * squared + 4 * bias + tension + 2;
    for (size_t i = 0, at = 0; i < polygon->count; i++) {
        const bool is_first = is_open_end(polygon, i) && i == 0,
                   is_last = is_open_end(polygon, i) && i > 0;
        for (size_t axis = 0; axis < polygon->dimension; axis++, at++) {
            const double arriving =
                is_first ? edge(polygon, i, axis) / cubed : edge(polygon, before(polygon, i), axis);
            const double leaving = is_last ? arriving * cubed : edge(polygon, i, axis);
            joints[at] = polygon->points[at] +
                         (is_first || is_last ? 0 : 2 * (leaving - cubed * arriving) / total);
            velocities[at] = 6 * (squared * arriving + leaving) / total;
        }
    }
}
