#include "job/tuning.h"

static const double FIT_TOLERANCE_POINTS = 0.1 * POINTS_PER_MM;
/* The default rounding step is at most the drawing's size, and the tolerance, over these. */
static const double STEPS_PER_SIZE = 2e6, STEPS_PER_TOLERANCE = 1000;
/* Of the tolerance, the most that snapping may use up. */
static const double SNAP_SHARE = 0.25;

static bool convert(quantity given, option_id id, const length_scales *scales, double *units,
                    report *log)
{
    const double scale = given.kind == LENGTH_BARE   ? scales->per_bare
                         : given.kind == LENGTH_PAGE ? scales->per_point
                                                     : scales->per_metre;
    if (given.kind == LENGTH_UNSET)
        return true;
    *units = given.value * scale;
    return scale > 0 || given.value == 0 ||
           report_fail(log, BATTEN_ERROR_USAGE, "--%s: %s", option_name(id), scales->hint);
}

bool tuning_check_units(const options *given, const length_scales *scales, report *log)
{
    double unused;
    return convert(given->tolerance, OPTION_TOLERANCE, scales, &unused, log) &&
           convert(given->simplify, OPTION_SIMPLIFY, scales, &unused, log) &&
           convert(given->snap, OPTION_SNAP, scales, &unused, log);
}

bool tuning_settings(const options *given, const length_scales *scales, double default_simplify,
                     smooth_settings *settings, report *log)
{
    const method *chosen = given->method;
    *settings = (smooth_settings){
        .method = chosen,
        .curviness = options_have(given, OPTION_CURVINESS) ? given->curviness : chosen->curviness,
        .alpha = given->alpha,
        .degree = given->degree,
        .plain = options_have(given, OPTION_PLAIN),
        .tolerance = chosen->rule ? INFINITY : FIT_TOLERANCE_POINTS * scales->per_point,
        .corners = given->corners,
        .corner_angle = given->corner_angle,
        .snap_is_guess = given->snap.kind == LENGTH_UNSET,
        .allow_crossings = options_have(given, OPTION_ALLOW_CROSSINGS),
        .window = WHOLE_PLANE,
        .threads = (size_t)given->threads,
        .measures = options_have(given, OPTION_STATS)};
    if (chosen->curviness > 0 && settings->curviness == 0) {
        settings->method = method_named("none");
        settings->curviness = 1;
    }
    if (!convert(given->tolerance, OPTION_TOLERANCE, scales, &settings->tolerance, log) ||
        !convert(given->snap, OPTION_SNAP, scales, &settings->snap, log))
        return false;
    if (!(settings->tolerance > 0))
        return report_fail(log, BATTEN_ERROR_USAGE, "the method %s needs a --tolerance here: %s",
                           chosen->name, scales->hint);
    if (chosen->rule && options_have(given, OPTION_TOLERANCE))
        settings->simplify = settings->tolerance / 2;
    else if (chosen->rule && !settings->plain && !settings->method->is_polyline)
        settings->simplify = default_simplify;
    if (!convert(given->simplify, OPTION_SIMPLIFY, scales, &settings->simplify, log))
        return false;
    /* `fit` drops all detail within its tolerance, so asking for more widens the default. */
    if (!chosen->rule && !options_have(given, OPTION_TOLERANCE))
        settings->tolerance = greater(settings->tolerance, settings->simplify);
    if (settings->simplify > settings->tolerance || settings->snap > settings->tolerance)
        report_warn(log, "--%s is over --tolerance, which is a bound; less is used",
                    settings->snap > settings->tolerance ? "snap" : "simplify");

    settings->snap = lesser(settings->snap, SNAP_SHARE * settings->tolerance);
    return true;
}

bool tuning_paper(const options *given, double bare_points, paper_options *wanted, report *log)
{
    const length_scales to_points = {bare_points, 1, 0, "give the length a unit, as in 10mm", ""};
    *wanted = (paper_options){
        .size = given->page, .landscape = options_have(given, OPTION_LANDSCAPE), .margin = -1};
    return convert(given->margin, OPTION_MARGIN, &to_points, &wanted->margin, log) &&
           convert(given->bleed, OPTION_BLEED, &to_points, &wanted->bleed, log);
}

static vec2 round_to_decimals(const void *context, vec2 point)
{
    const decimal_grid *grid = context;
    const vec2 local = grid->has_frame ? affine_point(&grid->from_drawing, point) : point;
    const vec2 rounded = {rint(local.x * grid->steps_per_unit) / grid->steps_per_unit,
                          rint(local.y * grid->steps_per_unit) / grid->steps_per_unit};
    return grid->has_frame ? affine_point(&grid->to_drawing, rounded) : rounded;
}

bool tuning_check_rounding(const smooth_settings *settings, report *log)
{
    const double most_share = 0.05;
    return settings->grid.error <= most_share * settings->tolerance ||
           report_fail(log, BATTEN_ERROR_USAGE,
                       "rounding the output would use up %.0f%% of --tolerance, and may use "
                       "%.0f%%; raise --precision or the tolerance",
                       100 * settings->grid.error / settings->tolerance, 100 * most_share);
}

bool tuning_grid(const options *given, double size, affine frame, decimal_grid *grid,
                 smooth_settings *settings, report *log)
{
    const double stretch = affine_stretch(&frame), most_decimals = 22;
    const double finest = lesser(size / STEPS_PER_SIZE, settings->tolerance / STEPS_PER_TOLERANCE);
    const int enough =
        finest > 0 ? (int)clamped(ceil(log10(stretch / finest)), 0, most_decimals) : 0;
    *grid = (decimal_grid){frame, affine_inverse(&frame), !affine_equal(&frame, &IDENTITY),
                           options_have(given, OPTION_PRECISION) ? given->precision : enough, 0};
    grid->steps_per_unit = power_of_ten(grid->decimals);
    settings->grid = (output_grid){.round = round_to_decimals,
                                   .context = grid,
                                   .error = stretch * sqrt(0.5) / grid->steps_per_unit};
    return tuning_check_rounding(settings, log);
}

bool tuning_report(batten_job *job, const smooth_stats *stats, const length_scales *scales,
                   const place_namer *namer)
{
    warn_of_places(&job->log, namer,
                   "rounding makes lines cross or a ring collapse; a higher --precision avoids it",
                   &stats->unmended);
    warn_of_places(&job->log, namer, "the lines are too tangled to check for new crossings",
                   &stats->unguarded);
    if (!options_have(&job->options, OPTION_STATS) || job->stats.count)
        return true;
    text_printf(&job->stats,
                "{\"pieces_in\": %zu, \"pieces_out\": %zu, \"largest_distance\": %.6g, \"unit\": "
                "\"%s\", \"shared_arcs\": %zu, \"corners\": %zu, "
                "\"repairs\": %zu, \"snap\": %.6g, \"snapped\": %zu, \"unmended\": %zu, "
                "\"unguarded\": %zu}",
                stats->pieces_in, stats->pieces_out, stats->largest_distance, scales->unit,
                stats->shared_arcs, stats->corners, stats->repairs, stats->snap, stats->snapped,
                stats->unmended.count, stats->unguarded.count);
    return !job->stats.failed;
}
