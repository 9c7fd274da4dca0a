#include "job/outputs.h"

#include "formats/geo/translation.h"
#include "job/choices.h"

#include <string.h>

static const double PRINT_DPI = 300;

void outputs_drop_bytes(batten_job *job)
{
    for (size_t i = 0; i < job->outputs.count; i++)
        text_free(&job->outputs.at[i].bytes);
}

static bool refuse_format(const job_run *run, const job_target *target, const format *chosen)
{
    text choices = {0};
    choices_list("formats", run->task, &choices);
    if (chosen)
        report_fail(run->context.log, BATTEN_ERROR_USAGE,
                    "%s: the format %s is not for %s, whose formats are %s", target->name,
                    chosen->name, run->task == TASK_SMOOTH ? "smoothing" : "the spline toolkit",
                    text_string(&choices));
    else
        report_fail(run->context.log, BATTEN_ERROR_USAGE,
                    "%s: the output's name gives no format that can be written; choose one with "
                    "--format: %s",
                    strcmp(target->name, "-") == 0 ? "standard output" : target->name,
                    text_string(&choices));
    text_free(&choices);
    return false;
}

static bool repeats_a_file(const job_target *targets, size_t index)
{
    for (size_t i = 0; targets[index].kind == TARGET_FILE && i < index; i++)
        if (targets[i].kind == TARGET_FILE && strcmp(targets[i].name, targets[index].name) == 0)
            return true;
    return false;
}

bool outputs_choose_formats(job_run *run)
{
    const job_target *targets = run->job->outputs.at;
    bool has_file = false;
    for (size_t i = 0; i < run->job->outputs.count; i++) {
        const job_target *target = &targets[i];
        const format *chosen = target->format                 ? target->format
                               : run->context.options->format ? run->context.options->format
                                                              : format_of_path(target->name);
        if (!chosen || !format_suits(chosen, run->task))
            return refuse_format(run, target, chosen);
        if (repeats_a_file(targets, i))
            return report_fail(run->context.log, BATTEN_ERROR_USAGE,
                               "%s is given twice as an output", target->name);
        if (!ARRAY_PUSH(run->outputs, (output){.format = chosen}))
            return false;
        has_file |= target->kind == TARGET_FILE;
        run->context.wants_features |= chosen->is_geographic;
        run->context.wants_svg |= chosen->write == write_svg;
        run->context.wants_cairo |= !chosen->is_geographic && chosen->write != write_svg;
        run->context.wants_page |= !chosen->is_geographic;
    }
    return has_file || !run->context.options->format ||
           report_fail(run->context.log, BATTEN_ERROR_USAGE,
                       "--format applies only to output files");
}

bool outputs_check(job_run *run)
{
    for (size_t i = 0; i < run->job->outputs.count; i++) {
        const job_target *target = &run->job->outputs.at[i];
        output_check *check = run->outputs.at[i].format->check;
        if ((target->kind == TARGET_FILE && !sink_check(target->name, run->context.log)) ||
            (target->kind == TARGET_CAIRO && !host_check(&target->canvas, run->context.log)) ||
            (check && !check(target->name, run->context.log)))
            return false;
    }
    if (!options_have(run->context.options, OPTION_CMYK))
        return true;
    run->press = press_open(run->context.options->cmyk, run->context.log);
    return run->press != NULL;
}

static bool write_output(output *each, job_target *target, const picture *drawing, report *log)
{
    if (target->kind == TARGET_CAIRO)
        return host_record(&target->canvas, drawing, &each->recording, log);
    each->is_open = true;
    if (target->kind == TARGET_MEMORY)
        sink_open_memory(&each->out, &target->bytes, target->name, log);
    else if (!sink_open(&each->out, target->name, log))
        return false;
    return each->format->write(drawing, &each->out) && sink_finish(&each->out);
}

static bool write_data(output *each, job_target *target, picture drawing, report *log)
{
    translation fitted;
    drawing.data.system = each->format->system;
    const bool ok = translation_begin(&fitted, &drawing.data, each->format->has_layers, log) &&
                    write_output(each, target, &drawing, log);
    translation_end(&fitted);
    return ok;
}

bool outputs_write(job_run *run, picture drawing)
{
    const options *given = run->context.options;
    report *log = run->context.log;
    drawing.dpi = options_have(given, OPTION_DPI) ? given->dpi
                  : drawing.dpi > 0               ? drawing.dpi
                                                  : PRINT_DPI;
    drawing.press = run->press;
    drawing.threads = (size_t)given->threads;
    const bool is_data = drawing.data.map != NULL;
    bool ok = true;
    for (size_t i = 0; ok && i < run->outputs.count; i++) {
        output *each = &run->outputs.at[i];
        job_target *target = &run->job->outputs.at[i];
        if (each->format->is_geographic != is_data)
            continue;
        ok = (is_data || format_holds_page(each->format, &drawing, target->name, log)) &&
             report_progress(log, "writing", 0) &&
             (is_data ? write_data(each, target, drawing, log)
                      : write_output(each, target, &drawing, log));
    }
    return ok;
}

bool outputs_close(job_run *run, bool ok)
{
    for (size_t i = 0; i < run->outputs.count; i++) {
        output *each = &run->outputs.at[i];
        const job_target *target = &run->job->outputs.at[i];
        ok = ok && (target->kind == TARGET_CAIRO
                        ? host_replay(&target->canvas, &each->recording, run->context.log)
                        : sink_commit(&each->out));
        if (each->is_open)
            sink_close(&each->out);
        host_discard(&each->recording);
    }
    if (!ok)
        outputs_drop_bytes(run->job);
    free(run->outputs.at);
    press_close(run->press);
    return ok;
}
