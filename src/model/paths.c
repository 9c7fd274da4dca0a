#include "model/paths.h"

#include "base/limits.h"

#include <string.h>

static bool make_room(paths *all, size_t more)
{
    const size_t wanted = all->points.count + more;
    return wanted <= LIMIT_VERTICES && ARRAY_RESERVE(all->points, wanted) &&
           ARRAY_RESERVE(all->kinds, wanted);
}

static void put(paths *all, vec2 point, point_kind kind)
{
    all->points.at[all->points.count++] = point;
    all->kinds.at[all->kinds.count++] = (uint8_t)kind;
    ARRAY_LAST(all->contours).count++;
}

bool paths_reserve_like(paths *all, const paths *other)
{
    return ARRAY_RESERVE(all->points, all->points.count + other->points.count) &&
           ARRAY_RESERVE(all->kinds, all->kinds.count + other->kinds.count);
}

bool paths_begin(paths *all, const contour *like, vec2 start)
{
    contour line = like ? *like : (contour){0};
    line.first = (uint32_t)all->points.count;
    line.count = 0;
    line.closed = false;
    if (!make_room(all, 1) || !ARRAY_PUSH(all->contours, line))
        return false;
    put(all, start, POINT_ANCHOR);
    return true;
}

bool paths_line_to(paths *all, vec2 end)
{
    if (!make_room(all, 1))
        return false;
    put(all, end, POINT_ANCHOR);
    return true;
}

bool paths_add(paths *all, const segment *part)
{
    if (!make_room(all, 3))
        return false;
    if (!segment_is_line(part)) {
        put(all, part->curve.p[1], part->kind);
        put(all, part->curve.p[2], part->kind);
    }
    put(all, part->curve.p[3], POINT_ANCHOR);
    return true;
}

bool paths_close(paths *all)
{
    contour *line = &ARRAY_LAST(all->contours);
    const vec2 start = contour_start(all, line);
    line->closed = true;
    return vec2_equal(start, contour_end(all, line)) || paths_line_to(all, start);
}

bool paths_extend(paths *all, const paths *from, const contour *line, bool backwards)
{
    if (!make_room(all, line->count))
        return false;
    const size_t skipped = vec2_equal(
        backwards ? contour_end(from, line) : contour_start(from, line), ARRAY_LAST(all->points));
    const contour added = {.first = (uint32_t)all->points.count,
                           .count = line->count - (uint32_t)skipped};
    const size_t first = line->first + (backwards ? 0 : skipped);
    memcpy(all->points.at + added.first, from->points.at + first, added.count * sizeof(vec2));
    memcpy(all->kinds.at + added.first, from->kinds.at + first, added.count);
    all->points.count = all->kinds.count += added.count;
    ARRAY_LAST(all->contours).count += added.count;
    if (backwards)
        contour_reverse(all, &added);
    return true;
}

bool paths_copy_contour(paths *all, const paths *from, const contour *line)
{
    if (!paths_begin(all, line, contour_start(from, line)))
        return false;
    ARRAY_LAST(all->contours).closed = line->closed;
    return paths_extend(all, from, line, false);
}

void paths_keep_first_edges(paths *all)
{
    uint32_t kept = 0;
    for (size_t i = 0; i < all->contours.count; i++) {
        contour *line = &all->contours.at[i];
        line->count = (uint32_t)smaller_size(line->count, 2);
        memmove(all->points.at + kept, contour_points(all, line), line->count * sizeof(vec2));
        line->first = kept;
        kept += line->count;
    }
    all->points.count = all->kinds.count = kept;
    ARRAY_SHRINK(all->points);
    ARRAY_SHRINK(all->kinds);
}

void paths_drop_last(paths *all)
{
    all->points.count = all->kinds.count = all->contours.at[--all->contours.count].first;
}

void paths_clear(paths *all)
{
    all->points.count = all->kinds.count = all->contours.count = 0;
}

void paths_free(paths *all)
{
    free(all->points.at);
    free(all->kinds.at);
    free(all->contours.at);
    *all = (paths){0};
}

void contour_reverse(paths *all, const contour *line)
{
    for (size_t i = line->first, k = i + line->count - 1; i < k; i++, k--) {
        const vec2 point = all->points.at[i];
        const uint8_t kind = all->kinds.at[i];
        all->points.at[i] = all->points.at[k];
        all->kinds.at[i] = all->kinds.at[k];
        all->points.at[k] = point;
        all->kinds.at[k] = kind;
    }
}

double contour_area(const paths *all, const contour *line)
{
    const vec2 origin = contour_start(all, line);
    double area = 0;
    segment part;
    for (size_t at = 0; contour_next(all, line, &at, &part);)
        area += segment_is_line(&part) ? side_of(origin, part.curve.p[0], part.curve.p[3]) / 2
                                       : cubic_area(&part.curve, origin);
    return area;
}

double contour_length(const paths *all, const contour *line)
{
    const vec2 *p = contour_points(all, line);
    double length = 0;
    for (size_t i = 1; i < line->count; i++)
        length += vec2_distance(p[i - 1], p[i]);
    return length;
}

int contour_winding(const paths *all, const contour *line, vec2 point)
{
    int winding = 0;
    segment part;
    for (size_t at = 0; contour_next(all, line, &at, &part);)
        winding += segment_is_line(&part) ? edge_winding(part.curve.p[0], part.curve.p[3], point)
                                          : cubic_winding(&part.curve, point);
    return winding;
}

size_t paths_count_segments(const paths *all)
{
    size_t anchors = 0;
    for (size_t i = 0; i < all->kinds.count; i++)
        anchors += all->kinds.at[i] == POINT_ANCHOR;
    return anchors - all->contours.count;
}

bool paths_add_flattened(paths *all, const paths *from, const contour *line, double accuracy)
{
    if (!paths_begin(all, line, contour_start(from, line)))
        return false;
    ARRAY_LAST(all->contours).closed = line->closed;
    segment part;
    for (size_t at = 0; contour_next(from, line, &at, &part);) {
        const bool backwards = vec2_order(part.curve.p[0], part.curve.p[3]) > 0;
        const cubic curve = backwards ? cubic_reversed(&part.curve) : part.curve;
        /* However small a ring of two curves is, it must keep an inside. */
        const size_t least =
            4 * cubic_reach(&curve) > vec2_distance(curve.p[0], curve.p[3]) ? 2 : 1;
        const size_t steps =
            segment_is_line(&part) ? 1 : larger_size(least, cubic_steps(&curve, accuracy));
        for (size_t i = 1; i < steps; i++)
            if (!paths_line_to(
                    all, cubic_at(&curve, (double)(backwards ? steps - i : i) / (double)steps)))
                return false;
        if (!paths_line_to(all, part.curve.p[3]))
            return false;
    }
    return true;
}

bool paths_add_box(paths *all, const contour *like, box outline)
{
    return paths_begin(all, like, outline.low) &&
           paths_line_to(all, (vec2){outline.high.x, outline.low.y}) &&
           paths_line_to(all, outline.high) &&
           paths_line_to(all, (vec2){outline.low.x, outline.high.y}) && paths_close(all);
}
