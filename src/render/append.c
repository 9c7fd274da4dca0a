#include "model/bezier_chain.h"

#include <cairo.h>

void batten_path_append_to_cairo(const batten_path *path, cairo_t *cr)
{
    const vec2 *p = path->points.at;
    if (!path->points.count)
        return;
    cairo_move_to(cr, p[0].x, p[0].y);
    for (size_t i = 1; i < path->points.count; i += 3)
        cairo_curve_to(cr, p[i].x, p[i].y, p[i + 1].x, p[i + 1].y, p[i + 2].x, p[i + 2].y);
    if (path->closed)
        cairo_close_path(cr);
}
