#include "smooth/network/network.h"

#include "geometry/weld.h"

bool network_add_point(network *net, vec2 point, flag_set flags)
{
    polyline *line = &ARRAY_LAST(net->polylines);
    if (line->count && vec2_equal(point, ARRAY_LAST(net->points))) {
        ARRAY_LAST(net->flags) |= flags;
        return true;
    }
    line->count++;
    return ARRAY_PUSH(net->points, point) && ARRAY_PUSH(net->flags, flags);
}

static bool begin_polyline(network *net, uint32_t contour_index, vec2 start, flag_set flags)
{
    return ARRAY_PUSH(net->polylines,
                      (polyline){.first = (uint32_t)net->points.count, .contour = contour_index}) &&
           network_add_point(net, start, flags);
}

/* A closed contour's first and last polylines meet at its start. One may be a lone point, and then
 * passes on its curve's direction. */
static void pass_leads_across_start(network *net, size_t first_polyline)
{
    polyline *first = &net->polylines.at[first_polyline], *last = &ARRAY_LAST(net->polylines);
    if (last->count == 1)
        first->lead[0] = last->lead[0];
    if (first->count == 1)
        last->lead[1] = first->lead[1];
}

static bool add_contour(network *net, uint32_t index, const flag_set *known,
                        const output_grid *grid)
{
    const contour *line = &net->source->contours.at[index];
    flag_set flags = line->treatment == TREAT_SMOOTH ? 0 : VERTEX_PINNED;
    if (line->treatment == TREAT_FIXED)
        flags |= EDGE_STRAIGHT | EDGE_FIXED | (grid->spares_fixed ? VERTEX_EXACT : 0);
    const size_t first_polyline = net->polylines.count;
    if (!begin_polyline(net, index, contour_start(net->source, line),
                        flags | (line->holds_start && line->closed ? VERTEX_PINNED : 0) |
                            (known ? known[line->first] : 0)))
        return false;
    segment part;
    for (size_t at = 0; contour_next(net->source, line, &at, &part);) {
        const flag_set end_flags = flags | (known ? known[line->first + at] : 0);
        if (segment_is_line(&part)) {
            if (!network_add_point(net, part.curve.p[3], end_flags))
                return false;
            continue;
        }
        const cubic backwards = cubic_reversed(&part.curve);
        ARRAY_LAST(net->flags) |= VERTEX_EXACT;
        ARRAY_LAST(net->polylines).lead[1] = vec2_scale(cubic_start_direction(&part.curve), -1);
        if (!begin_polyline(net, index, part.curve.p[3], end_flags | VERTEX_EXACT))
            return false;
        ARRAY_LAST(net->polylines).lead[0] = vec2_scale(cubic_start_direction(&backwards), -1);
    }
    polyline *last = &ARRAY_LAST(net->polylines);
    const bool has_curves = net->polylines.count > first_polyline + 1;
    if (has_curves && line->closed)
        pass_leads_across_start(net, first_polyline);
    /* A polyline that comes back to its start is a ring too, and must have no seam. */
    const bool comes_back =
        last->count > 3 && vec2_equal(net->points.at[last->first], ARRAY_LAST(net->points));
    last->closed = !has_curves && (comes_back || (line->closed && last->count > 1));
    if (last->closed && !line->closed)
        net->flags.at[last->first] |= VERTEX_PINNED;
    return true;
}

bool network_build(network *net, const paths *source, const flag_set *known,
                   const output_grid *grid)
{
    net->source = source;
    if (!ARRAY_RESERVE(net->points, source->points.count) ||
        !ARRAY_RESERVE(net->flags, source->points.count))
        return false;
    for (uint32_t i = 0; i < source->contours.count; i++)
        if (!add_contour(net, i, known, grid))
            return false;
    return true;
}

bool network_pin_points(network *net, const point_list *points)
{
    if (!points || !points->count)
        return true;
    point_list all = {0};
    uint32_t *first = ARRAY_APPEND(all, *points) && ARRAY_APPEND(all, net->points)
                          ? weld_points(all.at, all.count)
                          : NULL;
    const bool ok = first != NULL;
    for (size_t i = 0; ok && i < net->points.count; i++)
        if (first[points->count + i] < points->count)
            net->flags.at[i] |= VERTEX_PINNED | VERTEX_OF_POINT;
    free(all.at);
    free(first);
    return ok;
}

static bool are_same(const network *net, const polyline *a, const polyline *b)
{
    bool is_same = a->count == b->count && a->closed == b->closed &&
                   polyline_contour(net, a)->treatment == polyline_contour(net, b)->treatment;
    for (size_t i = 0; is_same && i < a->count; i++)
        is_same = vec2_equal(net->points.at[a->first + i], net->points.at[b->first + i]) &&
                  net->flags.at[a->first + i] == net->flags.at[b->first + i];
    return is_same;
}

bool network_find_copies(network *net)
{
    vec2 *prints = allocate(net->polylines.count, sizeof *prints);
    for (size_t i = 0; prints && i < net->polylines.count; i++) {
        const polyline *line = &net->polylines.at[i];
        const vec2 *p = net->points.at + line->first;
        prints[i] =
            vec2_step(vec2_step(p[0], p[line->count / 2], PI), p[line->count - 1], line->count);
    }
    uint32_t *first = prints ? weld_points(prints, net->polylines.count) : NULL;
    for (size_t i = 0; first && i < net->polylines.count; i++)
        if (first[i] < i && are_same(net, &net->polylines.at[first[i]], &net->polylines.at[i]))
            net->polylines.at[i].original = first[i] + 1;
    const bool ok = first != NULL;
    free(prints);
    free(first);
    return ok;
}

void network_release_points(network *net)
{
    ARRAY_FREE(net->points);
    ARRAY_FREE(net->flags);
    free(net->welded);
    net->welded = NULL;
}

void network_free(network *net)
{
    network_release_points(net);
    ARRAY_FREE(net->polylines);
}

size_t network_polyline_of(const network *net, size_t point)
{
    size_t low = 0;
    for (size_t high = net->polylines.count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        if (net->polylines.at[middle].first <= point)
            low = middle;
        else
            high = middle;
    }
    return low;
}

double polyline_area(const network *net, const polyline *ring)
{
    const vec2 *p = net->points.at + ring->first;
    double doubled = 0;
    for (size_t i = 1; i < ring->count; i++)
        doubled += side_of(p[0], p[i - 1], p[i]);
    return doubled / 2;
}

void network_list_visits(const network *net, const uint32_t *vertex, uint32_t *next_visit)
{
    for (size_t i = 0; i < net->polylines.count; i++) {
        const polyline *line = &net->polylines.at[i];
        for (uint32_t point = line->first; point < line->first + line->count - line->closed;
             point++) {
            next_visit[point] = vertex[point] == point ? NO_INDEX : next_visit[vertex[point]];
            if (vertex[point] != point)
                next_visit[vertex[point]] = point;
        }
    }
}

bool network_begin_like(network *net, const polyline *line)
{
    polyline copy = *line;
    copy.first = (uint32_t)net->points.count;
    copy.count = 0;
    return ARRAY_PUSH(net->polylines, copy);
}
