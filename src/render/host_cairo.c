#include "render/host_cairo.h"

#include "base/limits.h"
#include "render/painter.h"

static bool went_well(cairo_status_t status, report *log)
{
    return cairo_went_well(status, &(sink){.name = HOST_NAME, .log = log});
}

bool host_check(const host_canvas *host, report *log)
{
    const vec2 size = host->size;
    if (!host->cr)
        return report_fail(log, BATTEN_ERROR_USAGE, HOST_NAME ": it is NULL");
    if (!(size.x > 0 && size.y > 0 && isfinite(size.x + size.y)))
        return report_fail(log, BATTEN_ERROR_USAGE,
                           HOST_NAME ": the size is %g by %g; both must be finite and above 0",
                           size.x, size.y);
    const cairo_status_t status = cairo_status(host->cr);
    return status == CAIRO_STATUS_SUCCESS ||
           report_fail(log, BATTEN_ERROR_USAGE, HOST_NAME ": it is already in error: %s",
                       cairo_status_to_string(status));
}

/* Pixels, or a vector surface's points, in one unit of user space. Cairo rounds to a 256th of the
 * recording's unit and librsvg filters at its resolution, so that unit must be no larger. */
static double device_scale(cairo_t *cr)
{
    cairo_matrix_t map;
    vec2 density;
    cairo_get_matrix(cr, &map);
    cairo_surface_get_device_scale(cairo_get_group_target(cr), &density.x, &density.y);
    return affine_stretch(&(affine){{map.xx, map.yx}, {map.xy, map.yy}, {0, 0}}) *
           greater(fabs(density.x), fabs(density.y));
}

/* A recording counts, since it may be replayed at any size. */
static bool keeps_vectors(cairo_t *cr)
{
    const cairo_surface_type_t type = cairo_surface_get_type(cairo_get_target(cr));
    return type == CAIRO_SURFACE_TYPE_PDF || type == CAIRO_SURFACE_TYPE_PS ||
           type == CAIRO_SURFACE_TYPE_SVG || type == CAIRO_SURFACE_TYPE_RECORDING;
}

bool host_record(const host_canvas *host, const picture *drawing, host_recording *made, report *log)
{
    const vec2 page = drawing->page->page;
    const double fit = lesser(host->size.x / page.x, host->size.y / page.y);
    const vec2 size = vec2_scale(page, fit), corner = vec2_scale(vec2_sub(host->size, size), 0.5);
    *made = (host_recording){NULL, {corner, vec2_add(corner, size)}, device_scale(host->cr)};
    const double scale = fit * made->scale;
    const box whole = {{0, 0}, vec2_scale(page, scale)};
    const double side = box_longer_side(whole), least_side = 0.01;
    if (!(side >= least_side && side <= LIMIT_PAGE_POINTS))
        return report_fail(log, BATTEN_ERROR_USAGE,
                           HOST_NAME ": the page would be %g device units long, outside the limits "
                                     "of %g to %d",
                           side, least_side, LIMIT_PAGE_POINTS);
    made->surface = cairo_recording_surface_create(
        CAIRO_CONTENT_COLOR_ALPHA,
        &(cairo_rectangle_t){0, 0, ceil(whole.high.x), ceil(whole.high.y)});
    const canvas target = {affine_scale_and_move(scale, scale, (vec2){0, 0}), whole, log,
                           keeps_vectors(host->cr)};
    painter tool;
    cairo_t *cr = cairo_create(made->surface);
    const bool ok = painter_prepare(&tool, drawing) && painter_paint(&tool, cr, &target) &&
                    went_well(cairo_status(cr), log);
    painter_free(&tool);
    cairo_destroy(cr);
    return ok;
}

bool host_replay(const host_canvas *host, const host_recording *made, report *log)
{
    cairo_t *cr = host->cr;
    const vec2 size = box_size(made->page);
    cairo_path_t *own_path = cairo_copy_path(cr); /* cairo_save does not keep it */
    cairo_save(cr);
    cairo_new_path(cr);
    cairo_translate(cr, made->page.low.x, made->page.low.y);
    cairo_rectangle(cr, 0, 0, size.x, size.y);
    cairo_clip(cr);
    cairo_scale(cr, 1 / made->scale, 1 / made->scale);
    cairo_set_source_surface(cr, made->surface, 0, 0);
    cairo_paint(cr);
    cairo_restore(cr);
    cairo_append_path(cr, own_path);
    cairo_path_destroy(own_path);
    return went_well(cairo_status(cr), log);
}

void host_discard(host_recording *made)
{
    if (made->surface)
        cairo_surface_destroy(made->surface);
    made->surface = NULL;
}
