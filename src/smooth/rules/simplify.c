#include "smooth/rules/simplify.h"

#include "geometry/douglas_peucker.h"

static double squared_miss(const void *context, size_t from, size_t to, size_t vertex)
{
    const vec2 *p = ((const strand *)context)->points;
    return segment_distance_squared(p[from], p[to], p[vertex]);
}

static bool keep_vertex(void *context, size_t vertex)
{
    ((strand *)context)->flags[vertex] |= VERTEX_KEPT;
    return true;
}

void simplify_between(strand *line, size_t from, size_t to, double distance)
{
    const bool is_loop = to - from > 2 && vec2_equal(line->points[from], line->points[to]);
    douglas_peucker(squared_miss, keep_vertex, line,
                    (simplification){from, to, distance * distance, is_loop});
}

size_t keep_farthest(strand *line, size_t from, size_t to)
{
    const size_t farthest = farthest_vertex(squared_miss, line, from, to, 0).vertex;
    keep_vertex(line, farthest);
    return farthest;
}

void simplify_strand(strand *line, double distance)
{
    flag_set *flags = line->flags;
    flags[0] |= VERTEX_KEPT;
    for (size_t from = 0, to = 1; to <= line->edge_count; to++) {
        const bool changes = (flags[to - 1] ^ flags[to]) & EDGE_STRAIGHT;
        if (distance > 0 && to < line->edge_count && !changes &&
            !(flags[to] & (VERTEX_PINNED | VERTEX_CORNER | VERTEX_KEPT)))
            continue;
        flags[to] |= VERTEX_KEPT;
        simplify_between(line, from, to, distance);
        from = to;
    }
}

/* The longer of the two edges next to this one, that way. INFINITY at an open end. */
static double length_beside(const strand *line, size_t edge, bool forwards)
{
    double longest = 0;
    for (size_t step = 1; step <= 2; step++) {
        if (!line->closed && (forwards ? edge + step >= line->edge_count : step > edge))
            break;
        const size_t other =
            (forwards ? edge + step : edge + line->edge_count - step) % line->edge_count;
        longest = greater(longest, vec2_distance(line->points[other], line->points[other + 1]));
    }
    return longest > 0 ? longest : INFINITY;
}

static bool may_drop(const strand *line, size_t vertex)
{
    return vertex > 0 && vertex < line->edge_count &&
           !(line->flags[vertex] & (VERTEX_PINNED | VERTEX_CORNER | EDGE_STRAIGHT)) &&
           !(line->flags[vertex - 1] & EDGE_STRAIGHT);
}

void drop_negligible_edges(strand *line, double longest)
{
    const size_t least_edges = line->closed ? 7 : 2; /* a smaller ring might lose its inside */
    for (size_t i = 0; line->edge_count >= least_edges && i < line->edge_count; i++) {
        const double length = vec2_distance(line->points[i], line->points[i + 1]);
        if (!is_negligible(length_beside(line, i, false), length, INFINITY) ||
            !is_negligible(INFINITY, length, length_beside(line, i, true)) || 2 * length > longest)
            continue;
        const size_t vertex = may_drop(line, i + 1) ? i + 1 : i;
        if (may_drop(line, vertex))
            line->flags[vertex] &= (flag_set)~VERTEX_KEPT;
    }
}
