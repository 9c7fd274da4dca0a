#include "job/usage.h"

#include "smooth/rules/hobby.h"

#include "job/choices.h"
#include "job/outputs.h"

enum { MOST_SURFACE_SAMPLES = 3000 };

static bool refuse(option_id id, const char *why, report *log)
{
    return report_fail(log, BATTEN_ERROR_USAGE, "--%s %s", option_rows[id].name, why);
}

/* Unless the need `is_met`, refuses the first option given that has it. */
static bool require(const options *given, option_need need, bool is_met, const char *why,
                    report *log)
{
    for (option_id id = 0; !is_met && id < OPTION_COUNT; id++)
        if (options_have(given, id) && (option_rows[id].needs & need))
            return refuse(id, why, log);
    return true;
}

/* Refuses the first option given that is not for this task, or for a spline not for its kind. */
static bool check_task(const options *given, job_task task, const char *why, report *log)
{
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        const option_row *row = &option_rows[id];
        const bool suits_kind = task == TASK_SMOOTH || !row->kinds ||
                                word_list_has(row->kinds, slice_of(kind_name(given->kind)));
        if (options_have(given, id) && !((row->tasks & task) && suits_kind))
            return refuse(id, why, log);
    }
    return true;
}

bool usage_check_smoothing(const options *given, report *log)
{
    const method *chosen = given->method;
    if (chosen->takes_degree && given->degree != 2 && given->degree != 3)
        return report_fail(log, BATTEN_ERROR_USAGE,
                           "--degree takes 2 or 3 for the method %s, not %d", chosen->name,
                           given->degree);
    if (chosen->takes_tension && options_have(given, OPTION_CURVINESS) && given->curviness > 0 &&
        given->curviness < LEAST_TENSION)
        return report_fail(
            log, BATTEN_ERROR_USAGE,
            "--curviness is the tension of the method %s, and takes 0.75 or more; 1 is usual",
            chosen->name);
    char why[64];
    format_into(why, sizeof why, "does not apply to the method %s", chosen->name);
    return check_task(given, TASK_SMOOTH, "applies only to the spline toolkit", log) &&
           require(given, NEEDS_CURVINESS, chosen->curviness > 0, why, log) &&
           require(given, NEEDS_ALPHA, chosen->takes_alpha, why, log) &&
           require(given, NEEDS_DEGREE, chosen->takes_degree, why, log) &&
           require(given, NEEDS_RULE, chosen->rule && !chosen->chooses, why, log) &&
           require(given, NEEDS_PROMISES, !given->plain,
                   "does not apply with --plain, which is the bare rule", log);
}

static bool check_spline(const job_run *run)
{
    const options *given = run->context.options;
    const batten_kind kind = given->kind;
    const bool is_surface = run->task == TASK_SURFACE;
    if (!options_have(given, OPTION_KIND) || (is_surface && !options_have(given, OPTION_SIZE)))
        return report_fail(run->context.log, BATTEN_ERROR_USAGE,
                           is_surface ? "a surface needs --kind and --size"
                                      : "a curve needs --kind");
    if (is_surface && kind != BATTEN_BEZIER && kind != BATTEN_BSPLINE && kind != BATTEN_NURBS)
        return report_fail(run->context.log, BATTEN_ERROR_USAGE,
                           "a surface's --kind is bezier, bspline or nurbs, not %s",
                           kind_name(kind));
    if (is_surface && given->samples > MOST_SURFACE_SAMPLES)
        return report_fail(run->context.log, BATTEN_ERROR_USAGE,
                           "--samples is %d, past a surface's limit of %d", given->samples,
                           MOST_SURFACE_SAMPLES);
    if (given->knots && slice_is(slice_of(given->knots), "clamped") &&
        (kind == BATTEN_LAGRANGE || given->closed))
        return report_fail(run->context.log, BATTEN_ERROR_USAGE,
                           "--knots clamped does not apply to a closed or lagrange curve");
    char why[64];
    format_into(why, sizeof why, "does not apply to a %s %s", kind_name(kind),
                is_surface ? "surface" : "curve");
    return check_task(given, run->task, why, run->context.log) &&
           require(given, NEEDS_CONSTRUCTION, given->construction,
                   "applies only with --construction", run->context.log);
}

static bool check_outputs(const job_run *run)
{
    bool has_table = false, has_samples = run->task == TASK_SURFACE, has_picture = false,
         has_bitmap = false, has_decimals = false, has_svg = false, has_pdf = false;
    for (size_t i = 0; i < run->outputs.count; i++) {
        const format *each = run->outputs.at[i].format;
        has_table |= each->write == write_txt || each->write == write_csv;
        has_samples |= each->is_sampled;
        has_picture |= !each->is_sampled;
        has_bitmap |= each->is_bitmap;
        has_pdf |= each->write == write_pdf;
        has_svg |= each->write == write_svg;
        has_decimals |= each->has_decimals;
    }
    const options *given = run->context.options;
    report *log = run->context.log;
    return require(given, NEEDS_TABLE, has_table, "applies only to .txt and .csv output", log) &&
           require(given, NEEDS_SAMPLES, has_samples,
                   "does not apply to a picture of a curve, which is drawn with Beziers", log) &&
           require(given, NEEDS_PICTURE, has_picture, "applies only to pictures", log) &&
           require(given, NEEDS_SVG_OUTPUT, has_svg, "applies only to SVG output", log) &&
           require(given, NEEDS_PDF_OUTPUT, has_pdf, "applies only to PDF output", log) &&
           require(given, NEEDS_BITMAP, has_bitmap, "applies only to PNG output", log) &&
           require(given, NEEDS_DECIMALS, has_decimals,
                   "applies only to SVG, GeoJSON and GPX output", log) &&
           require(given, NEEDS_DATA_OUTPUT, run->context.wants_features,
                   "applies only to data output, such as GeoJSON", log) &&
           require(given, NEEDS_PAGE, run->context.wants_page,
                   "does not apply to data output, such as GeoJSON", log);
}

bool usage_check(job_run *run)
{
    const batten_job *job = run->job;
    if (!job->inputs.count || !job->outputs.count)
        return report_fail(run->context.log, BATTEN_ERROR_USAGE,
                           job->inputs.count ? "no output is given; add -o FILE"
                                             : "no input is given");
    if (run->task != TASK_SMOOTH && job->inputs.count > 1)
        return report_fail(run->context.log, BATTEN_ERROR_USAGE,
                           "a spline takes one input; outputs follow -o");
    return outputs_choose_formats(run) &&
           (run->task == TASK_SMOOTH ? usage_check_smoothing(run->context.options, run->context.log)
                                     : check_spline(run)) &&
           check_outputs(run);
}

bool usage_check_input(const job_run *run, const char *name, input_kind kind)
{
    const bool is_map = kind != INPUT_SVG && kind != INPUT_POINTS;
    if (!is_map && run->job->inputs.count > 1)
        return report_fail(run->context.log, BATTEN_ERROR_USAGE,
                           "%s is not a map, so it must be the only input; outputs follow -o",
                           name);
    if (!is_map && run->context.wants_features)
        return report_fail(
            run->context.log, BATTEN_ERROR_USAGE,
            "%s has no longitudes and latitudes, so it cannot be written as map data%s", name,
            kind == INPUT_POINTS ? "; --crs names the system of its x and y, such as EPSG:4326"
                                 : "");
    return require(run->context.options, NEEDS_MAP, is_map,
                   "applies only to maps: OSM, GPX and GIS data", run->context.log) &&
           require(run->context.options, NEEDS_TABLE_INPUT, kind != INPUT_SVG,
                   "applies only to tables", run->context.log) &&
           require(run->context.options, NEEDS_SVG_INPUT, kind == INPUT_SVG,
                   "applies only to SVG input", run->context.log) &&
           require(run->context.options, NEEDS_NAMED_PARTS, kind != INPUT_POINTS,
                   "does not apply to a point list", run->context.log);
}
