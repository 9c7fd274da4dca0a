/* A run from start to end: check the options, hand the input to its kind, commit the outputs. */
#include "formats/sniff.h"
#include "formats/table/map_table.h"
#include "job/inputs.h"
#include "job/map_run.h"
#include "job/outputs.h"
#include "job/points_run.h"
#include "job/spline_run.h"
#include "job/svg_run.h"
#include "job/usage.h"

static bool run_input(job_run *run, source *in)
{
    input_kind kind;
    bool is_map_table = false;
    if (!sniff(in, &kind) || (kind == INPUT_POINTS && !table_is_map(in, &is_map_table)))
        return false;
    if (is_map_table)
        kind = INPUT_MAP_TABLE;
    if (!usage_check_input(run, in->name, kind))
        return false;
    return (kind == INPUT_SVG ? run_svg : kind == INPUT_POINTS ? run_points : run_map)(run, in);
}

static batten_status run_task(batten_job *job, job_task task)
{
    report_reset(&job->log);
    text_free(&job->stats);
    job->has_hinted = false;
    selection_reset(&job->options.chosen);
    typesetter setter = {.log = &job->log};
    job_run run = {
        .job = job, .task = task, .options = &job->options, .log = &job->log, .setter = &setter};
    outputs_drop_bytes(job);
    source *in = usage_check(&run) && outputs_check(&run) ? inputs_open(job, 0) : NULL;
    if (in) {
        in->columns = job->options.columns;
        in->is_crs_given = options_have(&job->options, OPTION_CRS);
    }
    const bool ok = in && (task == TASK_SMOOTH ? run_input : run_spline)(&run, in) &&
                    report_progress(run.log, "writing", 1);
    source_close(in);
    typesetter_free(&setter);
    return report_outcome(run.log, outputs_close(&run, ok));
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
    outputs_drop_bytes(job);
    return report_outcome(&job->log,
                          report_fail(&job->log, BATTEN_ERROR_USAGE,
                                      "the first word must be curve or surface, not \"%.*s\"",
                                      SLICE_SHOWN(name)));
}
