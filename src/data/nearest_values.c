#include "data/nearest_values.h"

#include "data/carry.h"
#include "geometry/capsule_tree.h"

/* A position is the number of a point of the source's plane, plus a fraction of the next edge. */
typedef struct {
    const valued_shape *source;
    double reach;
    capsule_tree edges; /* each is owned by the first point of its contour */
    size_t next_line;   /* of the source: none before it is left to be matched in order */
    number_list positions;
} matcher;

typedef struct {
    vec2 point;
    double position, gap;
} match;

static void try_edge(match *best, vec2 a, vec2 b, size_t start)
{
    const double t = segment_nearest(a, b, best->point),
                 gap = vec2_equal(b, best->point) ? 0
                                                  : vec2_distance(vec2_lerp(a, b, t), best->point);
    if (gap < best->gap)
        *best = (match){best->point, (double)start + t, gap};
}

static bool try_item(void *best, const capsule_item *edge)
{
    try_edge(best, edge->shape.a, edge->shape.b, (size_t)edge->owner + edge->part);
    return true;
}

static bool index_edges(matcher *work)
{
    const valued_shape *source = work->source;
    for (const contour *line = source->lines; line < source->lines + source->line_count; line++)
        if (!capsule_tree_add_edges(&work->edges, contour_points(source->plane, line), line->count,
                                    line->first))
            return false;
    return capsule_tree_build(&work->edges);
}

static double nearest_position(const matcher *work, vec2 point)
{
    match best = {point, work->source->lines->first, INFINITY};
    double radius = work->reach;
    while (work->edges.items.count && radius < INFINITY) {
        capsule_tree_search(&work->edges, &(capsule){point, point, radius}, try_item, &best);
        if (best.gap <= radius)
            break;
        radius *= 2;
    }
    return best.position;
}

/* The nearest place on the line's first pass by the point, from the position `least` on. */
static double next_position(const matcher *work, const contour *line, double least, vec2 point)
{
    const vec2 *p = work->source->plane->points.at;
    match best = {point, least, INFINITY};
    for (size_t i = (size_t)least; i + 1 < line->first + line->count && best.gap > 0; i++) {
        if (best.gap <= work->reach && vec2_distance(p[i], point) > 2 * work->reach)
            break;
        try_edge(&best, p[i], p[i + 1], i);
    }
    return best.position;
}

/* A vertex that finds no place after the last one's is put evenly between those that do. */
static void match_in_order(matcher *work, const contour *line, const vec2 *points)
{
    double *positions = work->positions.at;
    const size_t last = work->positions.count - 1;
    const double end = line->first + line->count - 1;
    positions[0] = line->first;
    for (size_t i = 1, known = 0; i <= last; i++) {
        const double from = positions[known],
                     to = i == last ? end : next_position(work, line, from, points[i]);
        if (i < last && (to <= from || to >= end))
            continue;
        for (size_t k = known + 1; k < i; k++)
            positions[k] = from + (to - from) * (double)(k - known) / (double)(i - known);
        positions[known = i] = to;
    }
}

/* The open line of the source whose ends are nearest to these, or NULL if none has them in reach.
 */
static const contour *find_line(matcher *work, vec2 start, vec2 end)
{
    const valued_shape *source = work->source;
    const contour *best = NULL;
    double least = 4 * work->reach;
    for (size_t i = work->next_line; i < source->line_count && least > 0; i++) {
        const contour *line = &source->lines[i];
        const double gap = vec2_distance(contour_start(source->plane, line), start) +
                           vec2_distance(contour_end(source->plane, line), end);
        if (!line->closed && gap < least) {
            least = gap;
            best = line;
            work->next_line = i + 1;
        }
    }
    return best;
}

static bool match_line(matcher *work, const paths *plane, const contour *line)
{
    const vec2 *points = contour_points(plane, line);
    const contour *own = line->closed ? NULL : find_line(work, *points, points[line->count - 1]);
    if (!ARRAY_RESIZE(work->positions, line->count) ||
        (!own && !work->edges.items.count && !index_edges(work)))
        return false;
    if (own && line->count)
        match_in_order(work, own, points);
    for (size_t i = 0; !own && i < line->count; i++)
        work->positions.at[i] = nearest_position(work, points[i]);
    return true;
}

bool carry_nearest_values(const valued_shape *source, const valued_shape *made, double reach)
{
    matcher work = {.source = source, .reach = reach};
    size_t target = made->first_value;
    bool ok = true;
    for (size_t i = 0; ok && i < made->line_count; i++) {
        ok = match_line(&work, made->plane, &made->lines[i]);
        for (size_t k = 0; ok && k < work.positions.count; k++) {
            const double position = work.positions.at[k];
            const size_t from = source->first_value + (size_t)position - source->lines->first;
            ok = carry_between(source->values, from, from + 1, position - floor(position),
                               made->values, target++);
        }
    }
    capsule_tree_free(&work.edges);
    free(work.positions.at);
    return ok;
}
