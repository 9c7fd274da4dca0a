#include "smooth/network/midpoints.h"

#include "geometry/weld.h"
#include "smooth/network/obstacles.h"

/* Rounding may put a midpoint a step off on each axis. But coarse numbers are a choice, so it is at
 * most these shares of the edge and of the tolerance. */
static const double MOST_PER_EDGE = 0.05, MOST_PER_TOLERANCE = 0.2;
/* A line has the habit if so many of its sides are halved, and this share. Fewer may be chance, as
 * when a chart has three equal values, and then say that the line is straight there. */
enum { LEAST_MIDPOINTS = 3 };
static const double LEAST_SHARE = 0.75;

typedef struct {
    network *net;
    double slack;
    bool *is_spare; /* for each point but a ring's last */
} midpoint_finder;

/* A vertex between its two neighbours. */
typedef struct {
    vec2 at[3];
} triple;

static triple triple_at(chain line, size_t vertex)
{
    return (triple){{line.points[(vertex ? vertex : line.count) - 1], line.points[vertex],
                     chain_vertex(line, vertex + 1)}};
}

static triple triple_of_point(const network *net, size_t point)
{
    const polyline *line = &net->polylines.at[network_polyline_of(net, point)];
    return triple_at(polyline_chain(net, line), point - line->first);
}

static bool is_halfway(const midpoint_finder *finder, chain line, size_t vertex)
{
    if (!line.closed && (vertex == 0 || vertex + 1 >= line.count))
        return false;
    const triple p = triple_at(line, vertex);
    const double miss = vec2_distance_squared(p.at[1], vec2_lerp(p.at[0], p.at[2], 0.5));
    return miss <= finder->slack * finder->slack &&
           miss < MOST_PER_EDGE * MOST_PER_EDGE * vec2_distance_squared(p.at[0], p.at[2]);
}

/* In a dense line each vertex is halfway between its neighbours, and none is a midpoint. */
static bool is_midpoint(const midpoint_finder *finder, chain line, size_t vertex)
{
    return is_halfway(finder, line, vertex) &&
           !is_halfway(finder, line, (vertex ? vertex : line.count) - 1) &&
           !is_halfway(finder, line, chain_wrap(line, vertex + 1));
}

/* False if the line does not have the habit. */
static bool mark_midpoints(const midpoint_finder *finder, const polyline *line)
{
    const chain vertices = polyline_chain(finder->net, line);
    const flag_set *flags = finder->net->flags.at + line->first;
    size_t count = 0;
    for (size_t i = 0; i < vertices.count; i++)
        count += is_midpoint(finder, vertices, i);
    /* An open line may begin and end with half an edge. */
    const double sides = (double)(line->count - 1 - count) - (line->closed ? 0 : 2);
    if (count < LEAST_MIDPOINTS || (double)count < LEAST_SHARE * sides)
        return false;
    for (size_t i = 0; i < vertices.count; i++)
        finder->is_spare[line->first + i] = !flags[i] && is_midpoint(finder, vertices, i) &&
                                            !(flags[(i ? i : vertices.count) - 1] & EDGE_FLAGS);
    return true;
}

static bool have_same_ends(triple a, triple b)
{
    return (vec2_equal(a.at[0], b.at[0]) && vec2_equal(a.at[2], b.at[2])) ||
           (vec2_equal(a.at[0], b.at[2]) && vec2_equal(a.at[2], b.at[0]));
}

static double miss_of(triple p)
{
    return segment_distance(p.at[0], p.at[2], p.at[1]);
}

/* A vertex goes from all its lines or from none, and only if they step over nothing. */
static bool keep_needed(const midpoint_finder *finder, const point_list *points, double *moved)
{
    const network *net = finder->net;
    bool *is_spare = finder->is_spare;
    capsule_tree obstacles = {0};
    uint32_t *vertex = weld_points(net->points.at, net->points.count),
             *next_visit = allocate(net->points.count, sizeof *next_visit);
    const bool ok = vertex && next_visit && obstacles_index(&obstacles, net, points);
    if (ok)
        network_list_visits(net, vertex, next_visit);
    for (uint32_t point = 0; ok && point < net->points.count; point++) {
        if (vertex[point] != point || !is_spare[point]) {
            is_spare[point] = is_spare[point] && is_spare[vertex[point]];
            continue;
        }
        const triple own = triple_of_point(net, point);
        for (uint32_t other = next_visit[point]; other != NO_INDEX; other = next_visit[other])
            is_spare[point] &= is_spare[other] && have_same_ends(own, triple_of_point(net, other));
        is_spare[point] &=
            obstacles_are_clear_of(&obstacles, (chain){own.at, 3, false}, miss_of(own));
        if (is_spare[point])
            *moved = greater(*moved, miss_of(own));
    }
    capsule_tree_free(&obstacles);
    free(vertex);
    free(next_visit);
    return ok;
}

static bool copy_without_spares(const midpoint_finder *finder, const polyline *line, network *made)
{
    const network *net = finder->net;
    const size_t start = made->points.count;
    if (!network_begin_like(made, line))
        return false;
    for (size_t point = line->first; point < line->first + line->count - line->closed; point++)
        if (!finder->is_spare[point] &&
            !network_add_point(made, net->points.at[point], net->flags.at[point]))
            return false;
    return !line->closed || network_add_point(made, made->points.at[start],
                                              net->flags.at[line->first + line->count - 1]);
}

bool midpoints_drop(network *net, const smooth_settings *settings, double *moved)
{
    const double rounding =
        sqrt(2) * settings->rounding + ARITHMETIC_NOISE * network_size(net, settings);
    const midpoint_finder finder = {net, lesser(rounding, MOST_PER_TOLERANCE * settings->tolerance),
                                    allocate(net->points.count, sizeof(bool))};
    bool ok = finder.is_spare != NULL, has_any = false;
    *moved = 0;
    for (size_t i = 0; ok && i < net->polylines.count; i++)
        has_any |= mark_midpoints(&finder, &net->polylines.at[i]);
    if (has_any) {
        network made = {.source = net->source};
        ok = keep_needed(&finder, settings->points, moved);
        for (size_t i = 0; ok && i < net->polylines.count; i++)
            ok = copy_without_spares(&finder, &net->polylines.at[i], &made);
        network_free(ok ? net : &made);
        if (ok)
            *net = made;
    }
    free(finder.is_spare);
    return ok;
}
