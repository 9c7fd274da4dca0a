#include "smooth/rules/hobby.h"

#include "spline/tridiagonal.h"

/* In chords. The formula has no bound where a line turns straight back at both ends of an edge. */
static const double LONGEST_HANDLE = 4;

typedef struct {
    chain line;
    const double *lengths; /* of the edge that leaves each vertex */
    const double *turns;   /* at each vertex; 0 at an open end */
    double coupling;       /* of a tangent to its neighbours */
} hobby_system;

static size_t next_of(chain line, size_t i)
{
    return i + 1 < line.count ? i + 1 : 0;
}

static vec2 chord_from(chain line, size_t i)
{
    return vec2_sub(line.points[next_of(line, i)], line.points[i]);
}

/* The unknown is the angle from the edge that leaves a vertex to its tangent. A row says that the
 * curvature, to first order, is the same on both sides; or at an end, the same as at the next
 * vertex. */
static tridiagonal_row hobby_row(const void *context, size_t i)
{
    const hobby_system *system = context;
    const chain line = system->line;
    const double next_turn = system->turns[next_of(line, i)];
    if (!line.closed && (i == 0 || i + 1 == line.count))
        return i ? (tridiagonal_row){2, 0, 0} : (tridiagonal_row){0, 2, -2 * next_turn};
    const double weight = system->lengths[i] /
                          (system->lengths[(i ? i : line.count) - 1] + system->lengths[i]),
                 after = system->coupling * (1 - weight);
    return (tridiagonal_row){system->coupling * weight, after,
                             -2 * weight * system->turns[i] - after * next_turn};
}

/* In chords, from the directions of the handle and of the edge's other one, against the chord. It
 * is the paper's velocity function, which gives nearly a circle's arc where the two are equal. */
static double handle_length(vec2 own, vec2 other, double tension)
{
    const double golden = (sqrt(5) - 1) / 2;
    const double above = 2 + sqrt(2) * (own.y - other.y / 16) * (other.y - own.y / 16) *
                                 (own.x - other.x),
                 below = 3 * tension * (1 + golden * own.x + (1 - golden) * other.x);
    return above < LONGEST_HANDLE * below ? above / below : LONGEST_HANDLE;
}

static vec2 turned(vec2 chord, double along, double across)
{
    return vec2_step(vec2_scale(chord, along), vec2_perp(chord), across);
}

void hobby_knots(chain line, double tension, double *scratch, knot *knots)
{
    double *lengths = scratch, *turns = lengths + line.count, *angles = turns + line.count;
    for (size_t i = 0; i < line.count; i++) {
        const vec2 before = chord_from(line, (i ? i : line.count) - 1), after = chord_from(line, i);
        lengths[i] = vec2_length(after);
        turns[i] = !line.closed && (i == 0 || i + 1 == line.count)
                       ? 0
                       : atan2(vec2_cross(before, after), vec2_dot(before, after));
        angles[i] = 0;
        knots[i] = (knot){.point = line.points[i]};
    }
    if (line.count > 2)
        tridiagonal_solve(hobby_row, &(hobby_system){line, lengths, turns, 2 / (3 * tension - 1)},
                          line.count, angles + line.count, angles, 1);
    for (size_t i = 0; i + !line.closed < line.count; i++) {
        const size_t next = next_of(line, i);
        const double arrival = -turns[next] - angles[next];
        const vec2 leaving = {cos(angles[i]), sin(angles[i])},
                   arriving = {cos(arrival), sin(arrival)}, chord = chord_from(line, i);
        knots[i].out = vec2_scale(turned(chord, leaving.x, leaving.y),
                                  handle_length(leaving, arriving, tension));
        knots[next].in = vec2_scale(turned(chord, -arriving.x, arriving.y),
                                    handle_length(arriving, leaving, tension));
    }
}
