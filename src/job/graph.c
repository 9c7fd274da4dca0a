/* A steep graph overhangs, because a handle's length follows its edge's and not the step in x. So
 * it is smoothed with x widened, and narrowed again. Crossings are the same in both frames, and
 * narrowing only shortens distances, so the promises carry over. */
#include "job/graph.h"

/* At this slope the default handles reach about half way across their step. */
static const double WIDENED_SLOPE = 2;
/* Widenings are powers of two, which give each vertex back exactly. */
static const double MOST_WIDENING = 1 << 20, RETRY_FACTOR = 4;
enum { MOST_TRIES = 3 };

/* INFINITY unless x only grows, or only falls, along each line. */
static double steepest_slope(const paths *lines)
{
    double steepest = 0;
    for (size_t i = 0; i < lines->contours.count; i++) {
        const contour *line = &lines->contours.at[i];
        const vec2 *p = contour_points(lines, line);
        const double way = ORDER(contour_end(lines, line).x, p[0].x);
        for (size_t k = 1; k < line->count; k++) {
            const vec2 step = vec2_sub(p[k], p[k - 1]);
            if (vec2_is_zero(step))
                continue;
            if (way * step.x <= 0)
                return INFINITY;
            steepest = greater(steepest, fabs(step.y / step.x));
        }
    }
    return steepest;
}

/* The speed in x is a quadratic with these three Bernstein coefficients. */
static bool runs_backwards(const cubic *curve, double way)
{
    const double first = way * (curve->p[1].x - curve->p[0].x),
                 middle = way * (curve->p[2].x - curve->p[1].x),
                 last = way * (curve->p[3].x - curve->p[2].x);
    return first < 0 || last < 0 || middle < -sqrt(first * last);
}

static bool overhangs(const paths *result)
{
    for (size_t i = 0; i < result->contours.count; i++) {
        const contour *line = &result->contours.at[i];
        const double way = ORDER(contour_end(result, line).x, contour_start(result, line).x);
        segment part;
        for (size_t at = 0; contour_next(result, line, &at, &part);)
            if (runs_backwards(&part.curve, way))
                return true;
    }
    return false;
}

static void scale_x(point_list *points, double factor)
{
    for (size_t i = 0; i < points->count; i++)
        points->at[i].x *= factor;
}

static void narrow_places(place_list *places, double widening)
{
    for (size_t i = 0; i < smaller_size(places->count, MOST_LISTED_PLACES); i++)
        places->first[i].x /= widening;
}

static bool smooth_widened(const job_run *run, const paths *lines, smooth_settings settings,
                           double widening, decimal_grid *grid, paths *result, smooth_stats *stats)
{
    const double size = box_longer_side(box_around(lines->points.at, lines->points.count));
    const bool spares_vertices = settings.grid.spares_vertices;
    paths wide = {0};
    bool ok =
        tuning_grid(run->options, widening * size, affine_scale_and_move(widening, 1, (vec2){0, 0}),
                    grid, &settings, run->log);
    for (size_t i = 0; ok && i < lines->contours.count; i++)
        ok = paths_copy_contour(&wide, lines, &lines->contours.at[i]);
    scale_x(&wide.points, widening);
    settings.grid.spares_vertices = spares_vertices;
    /* Guesses from the widened angles and size would mean nothing. */
    settings.corners = CORNERS_NONE;
    if (settings.snap_is_guess)
        settings.snap = 0;
    paths_free(result);
    *stats = (smooth_stats){0};
    ok = ok && smooth_paths(&wide, &settings, run->log, result, stats);
    scale_x(&result->points, 1 / widening);
    narrow_places(&stats->unmended, widening);
    narrow_places(&stats->unguarded, widening);
    paths_free(&wide);
    return ok;
}

bool graph_smooth(const job_run *run, const char *name, const paths *lines,
                  const smooth_settings *settings, decimal_grid *grid, paths *result,
                  smooth_stats *stats)
{
    if (!smooth_paths(lines, settings, run->log, result, stats))
        return false;
    const double slope = steepest_slope(lines);
    if (settings->plain || slope == INFINITY)
        return true;
    const bool needs_angles = settings->corners == CORNERS_BY_ANGLE;
    double widening = exp2(ceil(log2(clamped(slope / WIDENED_SLOPE, 2, MOST_WIDENING))));
    for (int tries = 0; overhangs(result); tries++) {
        if (needs_angles || tries == MOST_TRIES || widening > MOST_WIDENING) {
            report_warn(run->log, "%s: x runs one way along the list, but the curve turns back; %s",
                        name,
                        needs_angles ? "an angle for --corners keeps Batten from correcting that"
                                     : "try -m isosceles, or a lower --curviness");
            break;
        }
        if (!smooth_widened(run, lines, *settings, widening, grid, result, stats))
            return false;
        widening *= RETRY_FACTOR;
    }
    return true;
}
