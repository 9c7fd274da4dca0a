#include "map/project/date_line.h"

static bool is_cut(const chart *work, const segment *part)
{
    const double slack = 1e-3 * fabs(work->to_plane.x.x),
                 x = affine_point(&work->to_plane, part->curve.p[0]).x;
    return segment_is_line(part) &&
           fabs(x - affine_point(&work->to_plane, part->curve.p[3]).x) < slack &&
           fabs(fabs(remainder(x, 360)) - 180) < slack;
}

bool date_line_is_in(const chart *work, const paths *all, const contour *lines, size_t count)
{
    if (!work->cuts.count || !projection_is_mercator(&work->projection))
        return false;
    segment part;
    for (size_t i = 0; i < count; i++)
        for (size_t at = 0; contour_next(all, &lines[i], &at, &part);)
            if (is_cut(work, &part))
                return true;
    return false;
}

bool date_line_leave_out(const chart *work, const paths *all, const contour *lines, size_t count,
                         paths *out)
{
    segment part;
    for (size_t i = 0; i < count; i++) {
        bool is_open = false;
        for (size_t at = 0; contour_next(all, &lines[i], &at, &part);) {
            const bool was_open = is_open;
            is_open = !is_cut(work, &part);
            if (is_open &&
                ((!was_open && !paths_begin(out, NULL, part.curve.p[0])) || !paths_add(out, &part)))
                return false;
        }
    }
    return true;
}
