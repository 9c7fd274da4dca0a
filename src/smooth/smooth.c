#include "smooth/smooth.h"

#include "base/parallel.h"
#include "smooth/rebuild.h"
#include "smooth/shaper.h"
#include "smooth/span.h"

/* Strands are handed to threads in batches of about this many vertices. */
enum { BATCH_VERTICES = 4096 };

typedef struct {
    smooth_settings settings;
    report *log;
    smooth_stats *stats;
    network net;
    strand_set set;
    index_list batches; /* the first strand of each, and one more */
    shaper *shaper;
} smoother;

static bool make_batches(smoother *job)
{
    size_t vertices = BATCH_VERTICES;
    for (uint32_t i = 0; i < job->set.strands.count; i++) {
        if (vertices >= BATCH_VERTICES) {
            vertices = 0;
            if (!ARRAY_PUSH(job->batches, i))
                return false;
        }
        vertices += job->set.strands.at[i].edge_count;
    }
    return ARRAY_PUSH(job->batches, (uint32_t)job->set.strands.count);
}

static bool shape_batch(void *context, size_t batch, size_t worker)
{
    smoother *job = context;
    if (worker == 0 &&
        !report_progress(job->log, "smoothing", 0.5 * (double)batch / (double)job->batches.count))
        return false;
    for (size_t i = job->batches.at[batch]; i < job->batches.at[batch + 1]; i++)
        if (!job->shaper->shape(job->shaper, &job->set.strands.at[i], worker))
            return false;
    return true;
}

static bool run_stages(smoother *job, const paths *source, paths *result)
{
    const smooth_settings *settings = &job->settings;
    if (!report_progress(job->log, "smoothing", 0) ||
        !network_build(&job->net, source, &settings->grid) ||
        !strands_build(&job->set, &job->net, settings->plain) || !make_batches(job))
        return false;
    network_release_points(&job->net);
    for (size_t i = 0; i < job->set.strands.count; i++)
        job->set.strands.at[i].lead[0] = job->set.strands.at[i].lead[1] = (vec2){0, 0};
    job->shaper = rule_shaper_new(&job->set, settings);
    return job->shaper &&
           parallel_for(settings->threads, job->batches.count - 1, shape_batch, job) &&
           rebuild_contours(&job->net, &job->set, result);
}

bool smooth_paths(const paths *source, const smooth_settings *settings, report *log, paths *result,
                  smooth_stats *stats)
{
    smoother job = {.settings = *settings, .log = log, .stats = stats};
    const bool ok = run_stages(&job, source, result);
    stats->pieces_in += paths_count_segments(source);
    stats->pieces_out += paths_count_segments(result);
    if (job.shaper)
        job.shaper->release(job.shaper);
    free(job.batches.at);
    strands_free(&job.set);
    network_free(&job.net);
    return ok;
}
