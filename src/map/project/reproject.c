#include "map/project/reproject.h"

#include "map/project/far_side.h"
#include "map/project/seam.h"

/* A longer edge is straight in degrees, and so is drawn through points this far apart. */
static const double LONGEST_EDGE = 10, EDGE_STEP = 2;
/* In the projection's units, mostly metres: the longest chord of the rim that stays straight. Out
 * of sight a longer one cuts off what shows, and in sight a shorter one may be a true edge. */
static const double HIDDEN_CHORD = 5e5, SHOWN_CHORD = 2e6;

typedef struct {
    chart *work;
    const domain *shown;
    box world;
    const int8_t *turns;
    size_t turn_count;
    paths dense, out;
    witness_list witnesses;
    globe_rim rim;
    /* Of the present feature: */
    size_t breaks;
    bool has_turned_ring, goes_round_pole;
} projector;

/* The seam itself may be projected to either side. */
static vec2 off_seam(const projector *job, vec2 place)
{
    if (job->shown->has_seam)
        place.x = clamped(place.x, job->world.low.x + SEAM_SLACK, job->world.high.x - SEAM_SLACK);
    return place;
}

/* Of the world, or along the 180th meridian, where files cut their shapes. */
static bool is_along_edge(box world, vec2 a, vec2 b)
{
    return (fabs(a.x - b.x) < 2 * SEAM_SLACK &&
            lesser(fabs(fabs(a.x) - 180),
                   lesser(fabs(a.x - world.low.x), fabs(a.x - world.high.x))) < 2 * SEAM_SLACK) ||
           (a.y == b.y && (a.y == world.low.y || a.y == world.high.y));
}

/* Both directions of an edge give the same points, so a shared border stays shared. */
static bool densify(projector *job, const contour *line)
{
    const vec2 *p = contour_points(&job->work->map.geometry, line);
    paths_clear(&job->dense);
    if (!paths_begin(&job->dense, line, off_seam(job, p[0])))
        return false;
    for (size_t i = 1; i < line->count; i++) {
        const bool backwards = vec2_order(p[i - 1], p[i]) > 0;
        const double length = vec2_distance(p[i - 1], p[i]);
        const bool is_round_back = line->first + i < job->turn_count && job->turns[line->first + i];
        const size_t steps =
            !is_round_back && (length > LONGEST_EDGE || is_along_edge(job->world, p[i - 1], p[i]))
                ? (size_t)ceil(length / EDGE_STEP)
                : 1;
        for (size_t k = 1; k < steps; k++)
            if (!paths_line_to(
                    &job->dense,
                    off_seam(job, vec2_lerp(p[i - !backwards], p[i - backwards],
                                            (double)(backwards ? steps - k : k) / (double)steps))))
                return false;
        if (!paths_line_to(&job->dense, off_seam(job, p[i])))
            return false;
    }
    return true;
}

/* Splits the contour where the projection has no value, or a seam. */
static bool project_line(projector *job, const contour *line)
{
    const projection *map = &job->work->projection;
    const vec2 *p = job->dense.points.at;
    const size_t breaks_before = job->breaks;
    bool is_open = false;
    for (size_t i = 0; i < job->dense.points.count; i++) {
        const vec2 point = project_within_reason(map, p[i]);
        if (!isfinite(point.x) ||
            (is_open && edge_jumps(map, p[i - 1], p[i], ARRAY_LAST(job->out.points), point))) {
            job->breaks++;
            is_open = false;
        }
        if (isfinite(point.x) &&
            !(is_open ? paths_line_to(&job->out, point) : paths_begin(&job->out, line, point)))
            return false;
        is_open = isfinite(point.x);
    }
    return job->breaks > breaks_before || !line->closed || paths_close(&job->out);
}

static bool is_any_shown(const projector *job)
{
    for (size_t i = 0; i < job->dense.points.count; i++)
        if (isfinite(project_within_reason(&job->work->projection, job->dense.points.at[i]).x))
            return true;
    return false;
}

/* An edge that passes near the far side of the globe goes round the rim, and not across the map. */
static bool go_round_rim(projector *job, vec2 to, double chord, bool *goes_round)
{
    const vec2 from = ARRAY_LAST(job->out.points);
    if (job->shown->has_seam || !(vec2_distance_squared(from, to) > chord * chord))
        return true;
    if (!rim_find(&job->rim, &job->work->projection, job->shown))
        return false;
    *goes_round = rim_has(&job->rim, from) && rim_has(&job->rim, to);
    return !*goes_round || rim_follow(&job->out, &job->rim, to);
}

/* What is out of sight lies along the horizon. A ring that still jumps counts as a break. */
static bool project_ring(projector *job, const contour *ring)
{
    const projection *map = &job->work->projection;
    const vec2 *p = job->dense.points.at;
    bool was_hidden = false, winds = false;
    if (!is_any_shown(job))
        return true;
    for (size_t i = 0; i < job->dense.points.count; i++) {
        vec2 point = project_within_reason(map, p[i]);
        const bool is_hidden = !isfinite(point.x);
        point = is_hidden ? project_onto_horizon(map, job->shown, p[i]) : point;
        bool goes_round = false;
        if (i && !go_round_rim(job, point, is_hidden && was_hidden ? HIDDEN_CHORD : SHOWN_CHORD,
                               &goes_round))
            return false;
        const vec2 last = i ? ARRAY_LAST(job->out.points) : point;
        winds |= i && fabs(p[i].x - p[i - 1].x) > 180;
        if (!isfinite(point.x) || (i && !goes_round && !is_hidden && !was_hidden &&
                                   edge_jumps(map, p[i - 1], p[i], last, point))) {
            job->breaks++;
            return true;
        }
        const bool is_cut =
            i && (is_hidden || was_hidden || is_along_edge(job->world, p[i - 1], p[i]));
        if ((is_cut &&
             (!ARRAY_PUSH(job->work->cuts, last) || !ARRAY_PUSH(job->work->cuts, point))) ||
            !(i ? paths_line_to(&job->out, point) : paths_begin(&job->out, ring, point)))
            return false;
        was_hidden = is_hidden;
    }
    if (!paths_close(&job->out))
        return false;
    const contour *made = &ARRAY_LAST(job->out.contours);
    const double area = contour_area(&job->out, made),
                 size = box_longer_side(contour_box(&job->out, made)), round_share = 0.2;
    const bool is_turned = (area < 0) != ((contour_area(&job->dense, job->dense.contours.at) < 0) !=
                                          job->shown->mirrors);
    job->has_turned_ring |=
        is_turned && !winds && fabs(area) > round_share * size * size && size > 1e6;
    job->goes_round_pole |= winds;
    return true;
}

/* A point that is out of sight is left out. */
static bool project_point(projector *job, const contour *spot)
{
    const vec2 place = job->dense.points.at[0],
               point = project_within_reason(&job->work->projection, place);
    return !isfinite(point.x) || !box_has(job->world, place) || paths_begin(&job->out, spot, point);
}

static bool project_contours(projector *job, const feature *item, bool as_rings)
{
    const paths *from = &job->work->map.geometry;
    job->breaks = 0;
    job->has_turned_ring = job->goes_round_pole = false;
    for (size_t i = 0; i < item->contour_count; i++) {
        const contour *line = &from->contours.at[item->first_contour + i];
        if (!densify(job, line) || !(item->form == FORM_POINTS ? project_point
                                     : as_rings                ? project_ring
                                                               : project_line)(job, line))
            return false;
    }
    return true;
}

/* An area whose rings are now around all that it is not gets the rim. A ring that has turned over
 * for any other reason counts as a break. */
static bool settle_inside(projector *job, feature *item, size_t first)
{
    const paths *from = &job->work->map.geometry;
    if (job->goes_round_pole ||
        !is_inside_out(&job->witnesses,
                       (ring_range){from, item->first_contour, item->contour_count},
                       (ring_range){&job->out, first, job->out.contours.count - first})) {
        job->breaks += job->has_turned_ring;
        return true;
    }
    item->form = FORM_AREA;
    return rim_find(&job->rim, &job->work->projection, job->shown) &&
           rim_add(&job->out, &job->rim, &from->contours.at[item->first_contour]);
}

static bool project_feature(projector *job, size_t index)
{
    feature *item = &job->work->map.features.at[index];
    const size_t first = job->out.contours.count, cuts = job->work->cuts.count;
    const bool is_area =
        item->form == FORM_AREA || (item->form == FORM_LOOP && chart_fills(job->work, index));
    if (!project_contours(job, item, is_area) ||
        (is_area && !job->breaks && !settle_inside(job, item, first)))
        return false;
    if (job->breaks && is_area) {
        while (job->out.contours.count > first)
            paths_drop_last(&job->out);
        job->work->cuts.count = cuts;
        if (!project_contours(job, item, false))
            return false;
        job->breaks++;
    }
    if (!chart_draws(job->work, index))
        job->work->cuts.count = cuts;
    item->first_contour = (uint32_t)first;
    item->contour_count = (uint32_t)(job->out.contours.count - first);
    item->form = job->breaks ? FORM_LINES : item->form;
    return true;
}

bool reproject_features(chart *work, const domain *shown, box world, const int8_t *turns,
                        size_t turn_count)
{
    projector job = {
        .work = work, .shown = shown, .world = world, .turns = turns, .turn_count = turn_count};
    if (!shown->has_seam)
        job.witnesses = witnesses_of(&work->projection, shown);
    enum { FEATURES_PER_PROGRESS = 64 };
    size_t broken = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < work->map.features.count; i++) {
        job.breaks = 0;
        ok =
            (i % FEATURES_PER_PROGRESS ||
             report_progress(work->log, "placing", (double)i / (double)work->map.features.count)) &&
            (!work->map.features.at[i].contour_count || project_feature(&job, i));
        broken += job.breaks > 0 && chart_draws(work, i);
    }
    if (ok && broken)
        report_warn(
            work->log,
            "%s: the projection cannot show all of %zu feature%s; the rest is drawn as lines",
            work->namer.input, broken, plural(broken));
    paths_free(&job.dense);
    paths_free(&work->map.geometry);
    work->map.geometry = job.out;
    return ok;
}
