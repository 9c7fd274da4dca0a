#include "job/inputs.h"

/* `bytes` is NULL for a file. */
static bool add_input(batten_job *job, const char *name, const char *bytes, size_t size)
{
    const job_input added = {string_copy(name, strlen(name)),
                             bytes ? string_copy(bytes, size) : NULL, size};
    if (added.name && (added.bytes || !bytes) && ARRAY_PUSH(job->inputs, added))
        return true;
    free(added.name);
    free(added.bytes);
    return false;
}

batten_status batten_job_add_input(batten_job *job, const char *path)
{
    report *log = &job->log;
    report_reset(log);
    return report_outcome(log, path && *path
                                   ? add_input(job, path, NULL, 0)
                                   : report_fail(log, BATTEN_ERROR_USAGE, "a file name is empty"));
}

batten_status batten_job_add_input_memory(batten_job *job, const char *name, const void *bytes,
                                          size_t size)
{
    report *log = &job->log;
    report_reset(log);
    if (!name || !*name)
        name = "input in memory";
    if ((size && !bytes) || size > PTRDIFF_MAX)
        return report_outcome(log, report_fail(log, BATTEN_ERROR_USAGE, "%s: %s", name,
                                               bytes ? "no array has that size" : "it is NULL"));
    return report_outcome(log, add_input(job, name, bytes ? bytes : "", size));
}

void batten_job_clear_inputs(batten_job *job)
{
    for (size_t i = 0; i < job->inputs.count; i++) {
        free(job->inputs.at[i].name);
        free(job->inputs.at[i].bytes);
    }
    ARRAY_FREE(job->inputs);
}

static source *open_source(batten_job *job, size_t index)
{
    if (index >= job->inputs.count)
        return source_open(job->options.water.at[index - job->inputs.count], &job->log);
    const job_input *input = &job->inputs.at[index];
    return input->bytes
               ? source_open_memory((slice){input->bytes, input->size}, input->name, &job->log)
               : source_open(input->name, &job->log);
}

source *inputs_open(batten_job *job, size_t index)
{
    source *in = open_source(job, index);
    if (in) {
        in->threads = (size_t)job->options.threads;
        in->columns = job->options.columns;
        in->is_crs_given = options_have(&job->options, OPTION_CRS);
    }
    return in;
}
