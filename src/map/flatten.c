#include "map/flatten.h"

#include "base/parallel.h"

enum { CONTOURS_PER_TASK = 256 };
/* The seam moves from 180 degrees only if the map becomes this much narrower. */
static const double WORTHWHILE_NARROWING = 0.75;
/* An edge whose projected middle is farther than this share of its length from its own middle
 * jumps across the projection's seam. */
static const double JUMP_SHARE = 0.4;

/* An edge takes the short way round, but one along the whole of a world map's side stays. */
static int turns_across(double from, double to)
{
    return fabs(to - from) <= 180 || fabs(to - from) > 359.999 ? 0 : to < from ? 1 : -1;
}

/* The contour's longitudes once it is in one piece. A ring round a pole cannot be. */
static bool unwrapped_range(const paths *all, const contour *line, double *west, double *east)
{
    const vec2 *p = contour_points(all, line);
    int turns = 0;
    *west = *east = p[0].x;
    for (size_t i = 1; i < line->count; i++) {
        turns += turns_across(p[i - 1].x, p[i].x);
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

/* The longitude opposite the widest gap in the data, or 0 if that gains little. */
static double central_meridian(const chart *work)
{
    const paths *all = &work->map.geometry;
    bool covered[360] = {false}, crosses = false;
    double all_west = INFINITY, all_east = -INFINITY;
    for (size_t i = 0; i < all->contours.count; i++) {
        double west, east;
        if (!is_wanted(work, &all->contours.at[i]))
            continue;
        unwrapped_range(all, &all->contours.at[i], &west, &east);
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

typedef struct {
    chart *work;
    double centre;
} unwrapping;

static bool unwrap_contours(void *context, size_t task, size_t worker)
{
    const unwrapping *job = context;
    paths *all = &job->work->map.geometry;
    const bool projects = projection_is_mercator(&job->work->projection);
    (void)worker;
    for (size_t i = task * CONTOURS_PER_TASK;
         i < smaller_size((task + 1) * CONTOURS_PER_TASK, all->contours.count); i++) {
        const contour *line = &all->contours.at[i];
        double west, east;
        if (!is_wanted(job->work, line))
            continue;
        const bool unwraps = unwrapped_range(all, line, &west, &east);
        const double off_centre = (west + east) / 2 - job->centre;
        double turns = fabs(off_centre) > 180 ? -round(off_centre / 360) : 0,
               before = contour_start(all, line).x;
        for (vec2 *p = all->points.at + line->first, *end = p + line->count; p < end; p++) {
            turns += unwraps ? turns_across(before, p->x) : 0;
            before = p->x;
            p->x += 360 * turns;
            if (projects)
                *p = project(&job->work->projection, *p);
        }
    }
    return true;
}

static bool is_finite(vec2 point)
{
    const double farthest = 1e10; /* beyond any real map in metres or feet */
    return fabs(point.x) < farthest && fabs(point.y) < farthest;
}

static bool jumps(const projection *map, vec2 from, vec2 to, vec2 a, vec2 b)
{
    const double least_jump = 1e6; /* in the projection's units, mostly metres */
    return vec2_distance(a, b) > least_jump &&
           !(vec2_distance(project(map, vec2_lerp(from, to, 0.5)), vec2_lerp(a, b, 0.5)) <
             JUMP_SHARE * vec2_distance(a, b));
}

/* Splits the contour where the projection has no value, or a seam. */
static bool project_contour(const chart *work, const contour *line, paths *out, size_t *breaks)
{
    const vec2 *p = contour_points(&work->map.geometry, line);
    const size_t breaks_before = *breaks;
    bool is_open = false;
    for (size_t i = 0; i < line->count; i++) {
        const vec2 point = project(&work->projection, p[i]);
        if (!is_finite(point) ||
            (is_open && jumps(&work->projection, p[i - 1], p[i], ARRAY_LAST(out->points), point))) {
            ++*breaks;
            is_open = false;
        }
        if (is_finite(point) &&
            !(is_open ? paths_line_to(out, point) : paths_begin(out, line, point)))
            return false;
        is_open = is_finite(point);
    }
    return *breaks > breaks_before || !line->closed || paths_close(out);
}

static bool project_features(chart *work)
{
    atlas *map = &work->map;
    paths out = {0};
    size_t broken = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < map->features.count; i++) {
        feature *item = &map->features.at[i];
        const uint32_t first = (uint32_t)out.contours.count;
        size_t breaks = 0;
        for (size_t k = 0; ok && work->look_of.at[i] != NO_INDEX && k < item->contour_count; k++)
            ok = project_contour(work, &map->geometry.contours.at[item->first_contour + k], &out,
                                 &breaks);
        item->first_contour = first;
        item->contour_count = (uint32_t)out.contours.count - first;
        if (breaks && item->form != FORM_LINES)
            item->form = FORM_PIECES;
        broken += breaks > 0;
    }
    if (ok && broken)
        report_warn(work->log,
                    "%s: %zu feature%s cut at the projection's seam or edge; what it cannot show "
                    "is left out",
                    work->namer.input, broken, broken == 1 ? " is" : "s are");
    paths_free(&map->geometry);
    map->geometry = out;
    return ok;
}

bool flatten_globe(chart *work, box window)
{
    unwrapping job = {work, box_is_empty(window) ? central_meridian(work) : box_centre(window).x};
    parallel_for(work->threads,
                 (work->map.geometry.contours.count + CONTOURS_PER_TASK - 1) / CONTOURS_PER_TASK,
                 unwrap_contours, &job);
    for (size_t i = 0; i < work->map.features.count; i++)
        if (work->look_of.at[i] == NO_INDEX)
            work->map.features.at[i].contour_count = 0;
    return projection_is_mercator(&work->projection) || project_features(work);
}
