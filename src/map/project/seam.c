#include "map/project/seam.h"

#include "map/frame.h"
#include "model/clip.h"

void orient_rings(paths *rings)
{
    for (size_t i = 0; i < rings->contours.count; i++)
        if ((contour_area(rings, &rings->contours.at[i]) < 0) != rings->contours.at[i].is_hole)
            contour_reverse(rings, &rings->contours.at[i]);
}

void gather_holes(paths *all, size_t first, size_t count)
{
    box shell = EMPTY_BOX;
    for (size_t i = first; count > 1 && i < first + count; i++) {
        const contour *ring = &all->contours.at[i];
        const box own = contour_box(all, ring);
        if (!ring->is_hole)
            shell = own;
        if (box_is_empty(shell) || box_overlaps(shell, own))
            continue;
        const double shift = 360 * round((box_centre(shell).x - box_centre(own).x) / 360);
        for (size_t k = ring->first; k < ring->first + ring->count; k++)
            all->points.at[k].x += shift;
    }
}

bool add_clipped(paths *out, const paths *from, bool is_area, box frame)
{
    if (is_area && !box_holds(frame, box_around(from->points.at, from->points.count)))
        return clip_polygons(out, from, from->contours.at, from->contours.count, frame);
    for (size_t i = 0; i < from->contours.count; i++)
        if (!clip_line(out, from, &from->contours.at[i], frame))
            return false;
    return true;
}

/* One polygon or line. One that only touches the world's edge is not cut, or it would leave a
 * sliver. */
static bool add_part(paths *out, const paths *shape, const contour *lines, size_t count,
                     bool is_area, box world)
{
    box extent = EMPTY_BOX;
    for (size_t i = 0; i < count; i++)
        extent = box_union(extent, contour_box(shape, &lines[i]));
    const long first = lround(floor((extent.low.x - world.low.x + SEAM_SLACK) / 360)),
               last = lround(floor((extent.high.x - world.low.x - SEAM_SLACK) / 360));
    const bool is_whole =
        last <= first && world.low.y <= extent.low.y && extent.high.y <= world.high.y;
    for (long turn = first; turn <= last || turn == first; turn++) {
        const size_t first_point = out->points.count;
        const vec2 shift = {360.0 * (double)turn, 0};
        const box frame = {vec2_add(world.low, shift), vec2_add(world.high, shift)};
        if (is_area && !is_whole && !clip_polygons(out, shape, lines, count, frame))
            return false;
        for (size_t i = 0; (!is_area || is_whole) && i < count; i++)
            if (!clip_line(out, shape, &lines[i], is_whole ? WHOLE_PLANE : frame))
                return false;
        for (size_t i = first_point; i < out->points.count; i++)
            out->points.at[i] = box_clamp(world, vec2_sub(out->points.at[i], shift));
    }
    return true;
}

bool add_wrapped(paths *out, const paths *shape, bool is_area, box world)
{
    for (size_t i = 0, count; i < shape->contours.count; i += count) {
        const contour *lines = &shape->contours.at[i];
        count = is_area ? polygon_ring_count(shape, i, shape->contours.count) : 1;
        if (!add_part(out, shape, lines, count, is_area, world))
            return false;
    }
    return true;
}
