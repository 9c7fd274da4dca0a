#include "map/project/unfold.h"

#include "base/parallel.h"
#include "map/project/edge_turns.h"
#include "map/project/polar_ring.h"
#include "map/project/reproject.h"
#include "map/project/seam.h"

enum { CONTOURS_PER_TASK = 256 };
/* The seam moves from 180 degrees only if the map becomes this much narrower. */
static const double WORTHWHILE_NARROWING = 0.75;

typedef struct {
    chart *work;
    int8_t *turns; /* for each point of the geometry before any is cut: see edge_turns.h */
    double centre;
    box world; /* in degrees: what is past it is cut off, or wrapped round */
} unwrapping;

/* The contour's longitudes once it is in one piece. A ring round a pole cannot be. */
static bool unwrapped_range(const unwrapping *job, const contour *line, double *west, double *east)
{
    const vec2 *p = contour_points(&job->work->map.geometry, line);
    int turns = 0;
    *west = *east = p[0].x;
    for (size_t i = 1; i < line->count; i++) {
        turns += job->turns[line->first + i];
        *west = lesser(*west, p[i].x + 360 * turns);
        *east = greater(*east, p[i].x + 360 * turns);
    }
    if (!line->closed || turns == 0)
        return true;
    *west = -180;
    *east = 180;
    return false;
}

static bool is_wanted(const chart *work, const contour *line)
{
    return work->look_of.at[line->owner] != NO_INDEX;
}

static bool find_turns(unwrapping *job)
{
    const chart *work = job->work;
    const paths *all = &work->map.geometry;
    place_list overruled = {0}, unseen = {0};
    job->turns = allocate(all->points.count + 1, sizeof *job->turns);
    if (!job->turns)
        return false;
    for (size_t i = 0; i < all->contours.count; i++) {
        const contour *line = &all->contours.at[i];
        if (is_wanted(work, line))
            edge_turns_find(&work->map, line, job->turns + line->first,
                            chart_draws(work, line->owner) ? &overruled : &unseen);
    }
    edge_turns_warn(work->log, work->namer.input, &overruled);
    return true;
}

/* The longitude opposite the widest gap in the data, or 0 if that gains little. */
static double central_meridian(const unwrapping *job)
{
    const paths *all = &job->work->map.geometry;
    bool covered[360] = {false}, crosses = false;
    double all_west = INFINITY, all_east = -INFINITY;
    for (size_t i = 0; i < all->contours.count; i++) {
        double west, east;
        if (!chart_frames(job->work, all->contours.at[i].owner))
            continue;
        unwrapped_range(job, &all->contours.at[i], &west, &east);
        crosses |= west < -180.001 || east > 180.001;
        all_west = lesser(all_west, west);
        all_east = greater(all_east, east);
        for (long degree = lround(floor(west)), last = lround(floor(lesser(east, west + 360)));
             degree <= last; degree++)
            covered[(degree % 360 + 360) % 360] = true;
    }
    int widest = 0, widest_end = 0;
    for (int degree = 0, gap = 0; degree < 720; degree++) {
        gap = covered[degree % 360] ? 0 : gap + 1;
        if (gap > widest) {
            widest = gap;
            widest_end = degree + 1;
        }
    }
    const bool gains =
        widest > 0 && (crosses || 360 - widest < WORTHWHILE_NARROWING * (all_east - all_west));
    return gains && (crosses || all_east - all_west > 180)
               ? remainder(widest_end - widest / 2.0 + 180, 360)
               : 0;
}

/* Uses up the contour's turns. A ring round a pole stays as it is, and keeps them. */
static void unwrap_contour(const unwrapping *job, const contour *line)
{
    double west, east;
    const bool unwraps = unwrapped_range(job, line, &west, &east);
    const double off_centre = (west + east) / 2 - job->centre;
    double turns = fabs(off_centre) > 180 ? -round(off_centre / 360) : 0;
    for (size_t i = line->first; i < line->first + line->count; i++) {
        if (unwraps) {
            turns += job->turns[i];
            job->turns[i] = 0;
        }
        job->work->map.geometry.points.at[i].x += 360 * turns;
    }
}

static void project_contour(const unwrapping *job, const contour *line)
{
    for (vec2 *p = job->work->map.geometry.points.at + line->first, *end = p + line->count; p < end;
         p++)
        *p = project(&job->work->projection, *p);
}

typedef struct {
    const unwrapping *job;
    void (*treat)(const unwrapping *job, const contour *line);
} contour_loop;

static bool treat_contours(void *context, size_t task, size_t worker)
{
    const contour_loop *loop = context;
    const paths *all = &loop->job->work->map.geometry;
    (void)worker;
    for (size_t i = task * CONTOURS_PER_TASK;
         i < smaller_size((task + 1) * CONTOURS_PER_TASK, all->contours.count); i++)
        if (is_wanted(loop->job->work, &all->contours.at[i]))
            loop->treat(loop->job, &all->contours.at[i]);
    return true;
}

static void for_each_contour(contour_loop loop)
{
    const chart *work = loop.job->work;
    parallel_for(work->threads,
                 (work->map.geometry.contours.count + CONTOURS_PER_TASK - 1) / CONTOURS_PER_TASK,
                 treat_contours, &loop);
}

static bool needs_cutting(const unwrapping *job, const feature *item)
{
    const paths *all = &job->work->map.geometry;
    for (size_t i = 0; i < item->contour_count; i++) {
        const contour *line = &all->contours.at[item->first_contour + i];
        const box extent = contour_box(all, line);
        double west, east;
        if (!box_holds(box_grown(job->world, SEAM_SLACK), extent) ||
            (box_size(extent).x > 180 && isfinite(job->world.low.x) &&
             !unwrapped_range(job, line, &west, &east)))
            return true;
    }
    return false;
}

static bool reaches_past_latitudes(const unwrapping *job, const feature *item)
{
    const paths *all = &job->work->map.geometry;
    box extent = EMPTY_BOX;
    for (size_t i = 0; i < item->contour_count; i++)
        extent = box_union(extent, contour_box(all, &all->contours.at[item->first_contour + i]));
    return extent.low.y < job->world.low.y || extent.high.y > job->world.high.y;
}

static bool copy_unrolled(paths *out, const unwrapping *job, const contour *line, bool is_area)
{
    const paths *all = &job->work->map.geometry;
    double west, east;
    return !line->closed || unwrapped_range(job, line, &west, &east)
               ? paths_copy_contour(out, all, line) && (!is_area || paths_close(out))
               : add_unrolled(out, &(polar_ring){all, line, job->turns + line->first, job->centre},
                              is_area);
}

static bool cut_feature(const unwrapping *job, uint32_t index)
{
    feature *item = &job->work->map.features.at[index];
    paths *all = &job->work->map.geometry, shape = {0};
    const bool is_area =
        item->form == FORM_AREA || (item->form == FORM_LOOP && chart_fills(job->work, index));
    const contour like = all->contours.at[item->first_contour];
    const size_t first = all->contours.count, first_point = all->points.count;
    bool ok = true;
    for (size_t i = 0; ok && i < item->contour_count; i++)
        ok = copy_unrolled(&shape, job, &all->contours.at[item->first_contour + i], is_area);
    if (ok && is_area) {
        gather_holes(&shape, 0, shape.contours.count); /* a ring round a pole has moved */
        orient_rings(&shape);
    }
    const box wide = {{job->centre - 180, job->world.low.y},
                      {job->centre + 180, job->world.high.y}};
    ok = ok &&
         (isfinite(job->world.low.x)
              ? add_wrapped(all, &shape, is_area, wide)
              : add_clipped(all, &shape, is_area, (box){{-1000, wide.low.y}, {1000, wide.high.y}}));
    for (size_t i = first; i < all->contours.count; i++)
        all->contours.at[i].owner = like.owner;
    /* Where GeoJSON puts the parts side by side again, they must not touch. */
    for (size_t i = first_point; job->centre != 0 && i < all->points.count; i++)
        all->points.at[i].x = clamped(all->points.at[i].x, job->world.low.x + SEAM_SLACK,
                                      job->world.high.x - SEAM_SLACK);
    item->first_contour = (uint32_t)first;
    item->contour_count = (uint32_t)(all->contours.count - first);
    item->form = is_area ? FORM_AREA : item->form == FORM_LOOP ? FORM_LINES : item->form;
    paths_free(&shape);
    return ok;
}

/* The edges along the world's sides and the 180th meridian, where files cut their shapes too. */
static bool note_cuts(const unwrapping *job, const feature *item)
{
    const paths *all = &job->work->map.geometry;
    const double slack = 1e-5;
    for (size_t i = 0; i < item->contour_count; i++) {
        const contour *line = &all->contours.at[item->first_contour + i];
        const vec2 *p = contour_points(all, line);
        for (size_t k = 1; k < line->count; k++)
            if (fabs(p[k].x - p[k - 1].x) < slack &&
                (fabs(fabs(p[k].x) - 180) < slack ||
                 fabs(fabs(p[k].x - job->centre) - 180) < slack) &&
                (!ARRAY_PUSH(job->work->cuts, p[k - 1]) || !ARRAY_PUSH(job->work->cuts, p[k])))
                return false;
    }
    return true;
}

static bool unfold(unwrapping *job, box window)
{
    chart *work = job->work;
    const size_t uncut_points = work->map.geometry.points.count;
    const bool is_mercator = projection_is_mercator(&work->projection);
    const domain shown =
        is_mercator ? (domain){.south = -90, .north = 90} : domain_of(&work->projection);
    job->centre = shown.has_seam         ? shown.centre
                  : box_is_empty(window) ? central_meridian(job)
                                         : box_centre(window).x;
    const double reach = is_mercator || shown.has_seam ? 180 : INFINITY;
    job->world = (box){{job->centre - reach, shown.south > -90 ? shown.south : -100},
                       {job->centre + reach, shown.north < 90 ? shown.north : 100}};
    for_each_contour((contour_loop){job, unwrap_contour});
    bool runs_away = false;
    for (uint32_t i = 0; i < work->map.features.count; i++) {
        feature *item = &work->map.features.at[i];
        if (work->look_of.at[i] == NO_INDEX)
            item->contour_count = 0;
        if (item->form == FORM_AREA)
            gather_holes(&work->map.geometry, item->first_contour, item->contour_count);
        if (item->form == FORM_POINTS || !needs_cutting(job, item))
            continue;
        runs_away |= chart_draws(work, i) && reaches_past_latitudes(job, item);
        if (!cut_feature(job, i))
            return false;
    }
    if (runs_away && box_is_empty(window))
        report_warn(
            work->log,
            "%s: the projection's scale runs away at a pole, so only latitudes %g to %g are shown",
            work->namer.input, shown.south, shown.north);
    if (!is_mercator)
        return reproject_features(work, &shown, job->world, job->turns, uncut_points);
    for_each_contour((contour_loop){job, project_contour});
    for (size_t i = 0; i < work->map.features.count; i++)
        if (chart_draws(work, i) && !note_cuts(job, &work->map.features.at[i]))
            return false;
    return true;
}

bool unfold_globe(chart *work, box window)
{
    unwrapping job = {.work = work};
    const bool ok = find_turns(&job) && unfold(&job, window);
    free(job.turns);
    return ok;
}
