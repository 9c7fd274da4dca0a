#include "map/export.h"

#include "map/land.h"
#include "map/nest.h"
#include "map/seam.h"

typedef struct {
    const chart *work;
    geo_output *out;
    double accuracy;
    bool clips;
    paths closed, flat, cut;
    place_list unclosed;
} exporter;

static void to_degrees(const chart *work, paths *shape)
{
    for (size_t i = 0; i < shape->contours.count; i++) {
        vec2 *p = shape->points.at + shape->contours.at[i].first;
        for (size_t k = 0; k < shape->contours.at[i].count; k++) {
            p[k] = chart_to_degrees(work, p[k]);
            /* PROJ wraps longitudes, and has none outside its domain. */
            if (!isfinite(p[k].x) || !isfinite(p[k].y))
                p[k] = k ? p[k - 1] : (vec2){0, 0};
            else if (k && !projection_is_mercator(&work->projection) &&
                     fabs(p[k].x - p[k - 1].x) > 180 &&
                     fabs(p[k].x - p[k - 1].x) < 360 - SEAM_SLACK)
                p[k].x += copysign(360, p[k - 1].x - p[k].x);
        }
    }
}

/* The outline as flat lines or polygons. */
static bool flatten(exporter *job, const outline_set *set, const outline *item,
                    const paths *smoothed, bool *is_area)
{
    const paths *from = smoothed;
    const contour *lines = smoothed->contours.at + item->first_contour;
    size_t count = item->contour_count;
    *is_area = item->ring_count > 0;
    if (item->is_incomplete) {
        paths_clear(&job->cut);
        paths_clear(&job->closed);
        if (!land_close_area(job->work, set, item, smoothed, &job->cut, is_area) ||
            !add_polygons(&job->cut, &job->closed))
            return false;
        *is_area &= job->closed.contours.count > 0;
        if (*is_area) {
            from = &job->closed;
            lines = from->contours.at;
            count = from->contours.count;
        } else {
            note_place(&job->unclosed, outline_loose_place(item, smoothed));
        }
    }
    paths_clear(&job->flat);
    for (size_t i = 0; i < count; i++)
        if (!paths_add_flattened(&job->flat, from, &lines[i], job->accuracy))
            return false;
    return true;
}

static bool export_outline(exporter *job, const outline_set *set, const outline *item,
                           const paths *smoothed)
{
    geo_output *out = job->out;
    geo_feature made = {.source = &job->work->map.features.at[item->feature],
                        .first_contour = (uint32_t)out->geometry.contours.count};
    if (!flatten(job, set, item, smoothed, &made.is_area))
        return false;
    paths *shape = &job->flat;
    if (job->clips) {
        if (made.is_area)
            orient_rings(shape);
        shape = &job->cut;
        paths_clear(shape);
        if (!add_clipped(shape, &job->flat, made.is_area, job->work->frame))
            return false;
    }
    to_degrees(job->work, shape);
    if (made.is_area)
        orient_rings(shape);
    if (!add_wrapped(&out->geometry, shape, made.is_area, (box){{-180, -100}, {180, 100}}))
        return false;
    made.contour_count = (uint32_t)out->geometry.contours.count - made.first_contour;
    return made.contour_count == 0 || ARRAY_PUSH(out->features, made);
}

bool export_features(const chart *work, const outline_set *set, const paths *smoothed,
                     double accuracy, bool clips, geo_output *out)
{
    exporter job = {.work = work, .out = out, .accuracy = accuracy, .clips = clips};
    bool ok = true;
    out->map = &work->map;
    out->accuracy_metres = accuracy / work->metre;
    for (size_t i = 0; ok && i < set->items.count; i++)
        ok = export_outline(&job, set, &set->items.at[i], smoothed);
    if (ok)
        warn_of_places(work->log, &work->namer,
                       "an area cannot be closed for certain, and is written as lines",
                       &job.unclosed);
    paths_free(&job.closed);
    paths_free(&job.flat);
    paths_free(&job.cut);
    return ok;
}
