/* A run from start to end: check the options, hand the input to its kind, commit the outputs. */
#include "job/job.h"
#include "write/construction.h"

#include <string.h>

static bool choose_formats(job_run *run)
{
    const path_list *outputs = &run->job->outputs;
    for (size_t i = 0; i < outputs->count; i++) {
        const char *path = outputs->at[i];
        const format *chosen = run->options->format ? run->options->format : format_of_path(path);
        if (!chosen)
            return report_fail(run->log, BATTEN_ERROR_USAGE,
                               "%s: the output's name gives no format; end it in .png, .pdf, .ps, "
                               ".eps, .svg or .geojson, or give --format",
                               path);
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

static bool check_usage(job_run *run)
{
    const batten_job *job = run->job;
    if (!job->inputs.count || !job->outputs.count)
        return report_fail(run->log, BATTEN_ERROR_USAGE,
                           job->inputs.count ? "no output is given; add -o FILE"
                                             : "no input is given");
    if (!options_check_method(run->options, run->log) || !choose_formats(run))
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
        if (!drawing->features && !format_holds_page(each->format, drawing, path, run->log))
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
    if (kind != INPUT_SVG)
        return report_bad_input(run->log, in->name, 0, "this is not SVG");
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
           run_svg(run, in);
}

batten_status batten_job_run(batten_job *job)
{
    report_reset(&job->log);
    text_free(&job->stats);
    job_run run = {.job = job, .options = &job->options, .log = &job->log};
    source *in = check_usage(&run) ? source_open(job->inputs.at[0], run.log) : NULL;
    bool ok = in && run_input(&run, in) && report_progress(run.log, "writing", 1);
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
