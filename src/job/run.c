/* The one run: load, place, smooth, emit. */
#include "formats/subjects.h"
#include "formats/table/map_table.h"
#include "job/inputs.h"
#include "job/outputs.h"
#include "job/smoothing.h"
#include "job/spline_run.h"
#include "job/usage.h"
#include "run/page.h"

/* NULL on failure. The first input decides. */
static const subject_kind *choose_kind(const job_run *run, source *in)
{
    input_kind kind;
    bool is_map_table = false;
    if (!sniff(in, &kind) || (kind == INPUT_POINTS && !table_is_map(in, &is_map_table)))
        return NULL;
    if (is_map_table)
        kind = INPUT_MAP_TABLE;
    if (!usage_check_input(run, in->name, kind))
        return NULL;
    return kind == INPUT_SVG      ? svg_subject()
           : kind == INPUT_POINTS ? point_list_subject()
                                  : map_subject();
}

static bool load(const job_run *run, const subject_kind *kind, subject *self, source *first)
{
    bool ok = kind->load(self, first);
    for (size_t i = 1; ok && i < run->context.input_count; i++) {
        source *in = inputs_open(run->job, i);
        ok = in && kind->load(self, in);
        source_close(in);
    }
    return ok;
}

static bool make_output(job_run *run, subject *self, const subject_view *view, bool is_picture)
{
    self->drawing = (picture){.page = &self->page};
    self->lost = (detail_losses){0};
    const bool ok = view->place(self) && smoothing_run(run->job, self, view) &&
                    (!is_picture || page_finish(self));
    smoothing_release(self);
    return ok && outputs_write(run, self->drawing);
}

static bool run_subject(job_run *run, source *first)
{
    const subject_kind *kind = choose_kind(run, first);
    subject self = {.run = &run->context,
                    .document = kind ? allocate(1, kind->document_size) : NULL,
                    .namer.input = first->name};
    if (!self.document)
        return false;
    const bool ok =
        load(run, kind, &self, first) &&
        (!run->context.wants_features || make_output(run, &self, &kind->as_data, false)) &&
        (!run->context.wants_page || make_output(run, &self, &kind->as_picture, true));
    scene_free(&self.page);
    kind->release(self.document);
    free(self.document);
    return ok;
}

static batten_status run_task(batten_job *job, job_task task)
{
    report_reset(&job->log);
    text_free(&job->stats);
    job->has_hinted = false;
    job->log.allows_loss = job->options.lossy;
    selection_reset(&job->options.chosen);
    typesetter setter = {.log = &job->log};
    job_run run = {.job = job,
                   .task = task,
                   .context = {.options = &job->options,
                               .chosen = &job->options.chosen,
                               .log = &job->log,
                               .setter = &setter,
                               .input_count = job->inputs.count + job->options.water.count}};
    outputs_drop_bytes(job);
    source *in = usage_check(&run) && outputs_check(&run) ? inputs_open(job, 0) : NULL;
    const bool ok = in && (task == TASK_SMOOTH ? run_subject : run_spline)(&run, in) &&
                    report_progress(&job->log, "writing", 1);
    source_close(in);
    typesetter_free(&setter);
    return report_outcome(&job->log, outputs_close(&run, ok));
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
