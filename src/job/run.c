/* A run from start to end: check the options, hand the input to its kind, commit the outputs. */
#include "base/limits.h"
#include "job/tuning.h"
#include "write/construction.h"

#include <string.h>

typedef enum { TASK_SMOOTH, TASK_CURVE, TASK_SURFACE } task;

static bool choose_formats(job_run *run, task kind)
{
    const path_list *outputs = &run->job->outputs;
    for (size_t i = 0; i < outputs->count; i++) {
        const char *path = outputs->at[i];
        const format *chosen = run->options->format ? run->options->format : format_of_path(path);
        if (!chosen || (kind == TASK_SMOOTH ? chosen->is_sampled : chosen->is_geographic))
            return report_fail(
                run->log, BATTEN_ERROR_USAGE,
                "%s: the output's name gives no format that applies; end it in .png, .pdf, .ps, "
                ".eps, .svg%s, or give --format",
                path, kind == TASK_SMOOTH ? " or .geojson" : ", .txt, .csv, .obj or .oogl");
        for (size_t k = 0; k < i; k++)
            if (strcmp(path, outputs->at[k]) == 0)
                return report_fail(run->log, BATTEN_ERROR_USAGE, "%s is given twice as an output",
                                   path);
        if (!ARRAY_PUSH(run->outputs, (output){.format = chosen}))
            return false;
        run->wants_features |= chosen->is_geographic;
        run->wants_page |= !chosen->is_geographic;
    }
    return true;
}

static bool check_usage(job_run *run, task kind)
{
    const batten_job *job = run->job;
    if (!job->inputs.count || !job->outputs.count)
        return report_fail(run->log, BATTEN_ERROR_USAGE,
                           job->inputs.count ? "no output is given; add -o FILE"
                                             : "no input is given");
    if (kind != TASK_SMOOTH && job->inputs.count > 1)
        return report_fail(run->log, BATTEN_ERROR_USAGE,
                           "a spline takes one input; outputs follow -o");
    if (!choose_formats(run, kind) ||
        !(kind == TASK_SMOOTH ? options_check_method(run->options, run->log)
                              : run_check_spline_usage(run, kind == TASK_SURFACE)))
        return false;
    bool has_bitmap = false, has_decimals = false;
    for (size_t i = 0; i < run->outputs.count; i++) {
        has_bitmap |= run->outputs.at[i].format->is_bitmap;
        has_decimals |= run->outputs.at[i].format->has_decimals;
    }
    const uint64_t drawn_only =
        OPTION_BIT(OPTION_BACKGROUND) | OPTION_BIT(OPTION_CONSTRUCTION) | OPTION_BIT(OPTION_BLEED);
    return (has_bitmap || options_forbid(run->options, OPTION_BIT(OPTION_DPI),
                                         "applies only to PNG output", run->log)) &&
           (has_decimals || options_forbid(run->options, OPTION_BIT(OPTION_PRECISION),
                                           "applies only to SVG and GeoJSON output", run->log)) &&
           (run->wants_page ||
            options_forbid(run->options, drawn_only, "does not apply to GeoJSON output", run->log));
}

bool run_fit_page(const job_run *run, const char *name, scene *page, paper *sheet)
{
    const options *given = run->options;
    const vec2 shape = box_size(page->frame);
    paper_options wanted;
    if (!(lesser(shape.x, shape.y) > 1 / LIMIT_COORDINATE &&
          box_longer_side(page->frame) < LIMIT_COORDINATE * LIMIT_COORDINATE))
        return report_bad_input(
            run->log, name, 0,
            "the drawing measures %g by %g, which is too small or too large to draw", shape.x,
            shape.y);
    if (!tuning_paper(given, 0, &wanted, run->log) ||
        !paper_choose(&wanted, shape, sheet, run->log))
        return false;
    const box placed = paper_fit(sheet, shape);
    const double scale = box_size(placed).x / shape.x;
    page->page = sheet->sheet;
    page->to_page =
        affine_scale_and_move(scale, scale, vec2_step(placed.low, page->frame.low, -scale));
    page->background = given->background;
    page->bleed_box = box_grown(sheet->trim, sheet->bleed);
    page->title = given->title;
    return true;
}

bool run_finish_page(const job_run *run, const paper *sheet, const paths *before,
                     const paths *after, scene *page)
{
    const options *given = run->options;
    return (!options_have(given, OPTION_CONSTRUCTION) ||
            construction_add(page, before, after, given->method == method_named("isosceles"))) &&
           paper_add_furniture(sheet, given->credit, page);
}

bool run_write(job_run *run, picture *drawing, double default_dpi)
{
    drawing->dpi = options_have(run->options, OPTION_DPI) ? run->options->dpi : default_dpi;
    drawing->threads = (size_t)run->options->threads;
    for (size_t i = 0; i < run->outputs.count; i++) {
        output *each = &run->outputs.at[i];
        const char *path = run->job->outputs.at[i];
        if (each->format->is_geographic != (drawing->features != NULL))
            continue;
        if (drawing->page && !format_holds_page(each->format, drawing, path, run->log))
            return false;
        if (!report_progress(run->log, "writing", 0))
            return false;
        each->is_open = true;
        if (!sink_open(&each->out, path, run->log) || !each->format->write(drawing, &each->out) ||
            !sink_finish(&each->out))
            return false;
    }
    return true;
}

static bool run_input(job_run *run, source *in)
{
    input_kind kind;
    if (!sniff(in, &kind))
        return false;
    if (kind != INPUT_SVG && kind != INPUT_POINTS)
        return run_map(run, in);

    if (run->job->inputs.count > 1)
        return report_fail(run->log, BATTEN_ERROR_USAGE,
                           "%s is not a map, so it must be the only input; outputs follow -o",
                           in->name);
    if (run->wants_features)
        return report_fail(run->log, BATTEN_ERROR_USAGE,
                           "%s has no longitudes and latitudes, so it cannot be written as GeoJSON",
                           in->name);
    return options_forbid(run->options, MAP_OPTIONS, "applies only to maps: OSM, GeoJSON and GPX",
                          run->log) &&
           (kind == INPUT_SVG ? run_svg : run_points)(run, in);
}

static batten_status run_task(batten_job *job, task kind)
{
    report_reset(&job->log);
    text_free(&job->stats);
    job_run run = {.job = job, .options = &job->options, .log = &job->log};
    source *in = check_usage(&run, kind) ? source_open(job->inputs.at[0], run.log) : NULL;
    bool ok =
        in &&
        (kind == TASK_SMOOTH ? run_input(&run, in) : run_spline(&run, in, kind == TASK_SURFACE)) &&
        report_progress(run.log, "writing", 1);
    source_close(in);
    for (size_t i = 0; i < run.outputs.count; i++) {
        output *each = &run.outputs.at[i];
        ok = ok && sink_commit(&each->out);
        if (each->is_open)
            sink_close(&each->out);
    }
    free(run.outputs.at);
    return report_outcome(run.log, ok);
}

batten_status batten_job_run(batten_job *job)
{
    return run_task(job, TASK_SMOOTH);
}

batten_status batten_job_run_spline(batten_job *job, const char *shape)
{
    const slice name = slice_of(shape ? shape : "");
    if (word_list_has("curve surface", name))
        return run_task(job, slice_is(name, "curve") ? TASK_CURVE : TASK_SURFACE);
    report_reset(&job->log);
    return report_outcome(&job->log,
                          report_fail(&job->log, BATTEN_ERROR_USAGE,
                                      "the first word must be curve or surface, not \"%.*s\"",
                                      SLICE_SHOWN(name)));
}
