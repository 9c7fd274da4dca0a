#include "map/ground/carry_on.h"

/* Of the longer side. Invented edges are rounded to a grid that is much finer. */
static const double SLACK = 1e-6;

/* -1 or 1 if the number is at the low or high end of the range, and else 0. */
static int end_at(double number, double low, double high, double slack)
{
    return fabs(number - low) <= slack ? -1 : fabs(number - high) <= slack;
}

/* The outward direction of the side that the segment lies along, or zero. */
static vec2 side_along(box known, const segment *part)
{
    const double slack = SLACK * box_longer_side(known);
    const vec2 a = part->curve.p[0], b = part->curve.p[3];
    const int x = end_at(a.x, known.low.x, known.high.x, slack),
              y = end_at(a.y, known.low.y, known.high.y, slack);
    if (!segment_is_line(part))
        return (vec2){0, 0};
    if (x && x == end_at(b.x, known.low.x, known.high.x, slack))
        return (vec2){x, 0};
    return (vec2){0, y == end_at(b.y, known.low.y, known.high.y, slack) ? y : 0};
}

static vec2 pushed(vec2 point, vec2 side, box wider)
{
    return (vec2){side.x == 0 ? point.x : (side.x < 0 ? wider.low : wider.high).x,
                  side.y == 0 ? point.y : (side.y < 0 ? wider.low : wider.high).y};
}

static bool go_to(paths *out, vec2 point)
{
    return vec2_equal(ARRAY_LAST(out->points), point) || paths_line_to(out, point);
}

/* Appends a new ring, which reaches on from `known` to `wider` where `ring` runs along its side. */
static bool carry_ring(paths *all, const contour *ring, box known, box wider)
{
    vec2 before = {0, 0};
    segment part;
    for (size_t at = 0; contour_next(all, ring, &at, &part);)
        before = side_along(known, &part);
    if (!paths_begin(all, ring, pushed(contour_start(all, ring), before, wider)))
        return false;
    for (size_t at = 0; contour_next(all, ring, &at, &part);) {
        const vec2 side = side_along(known, &part), start = part.curve.p[0];
        const bool is_along = side.x != 0 || side.y != 0,
                   turns_corner = vec2_cross(before, side) != 0;
        if (!go_to(all, pushed(start, turns_corner ? vec2_add(before, side) : side, wider)) ||
            !(is_along ? go_to(all, pushed(part.curve.p[3], side, wider)) : paths_add(all, &part)))
            return false;
        before = side;
    }
    return paths_close(all);
}

/* An inland sea that runs out of the window needs land all round it, to be a hole in that. */
static box around_inland_seas(const paths *rings, box window)
{
    box all = window;
    for (size_t i = 0; i < rings->contours.count; i++) {
        const contour *ring = &rings->contours.at[i];
        const box extent = contour_box(rings, ring);
        if (box_overlaps(window, extent) && contour_area(rings, ring) < 0)
            all = box_union(all, box_grown(extent, SLACK * box_longer_side(extent)));
    }
    return all;
}

bool rings_carry_on(paths *rings, box known, box window)
{
    const box wider = around_inland_seas(rings, window);
    for (size_t i = 0; i < rings->contours.count; i++) {
        const contour ring = rings->contours.at[i];
        if (ring.owner != NO_INDEX) /* a whole coast */
            continue;
        if (!carry_ring(rings, &ring, known, wider))
            return false;
        rings->contours.at[i] = rings->contours.at[--rings->contours.count];
    }
    return true;
}
