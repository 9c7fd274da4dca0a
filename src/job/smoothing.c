#include "job/smoothing.h"

#include "run/general_batch.h"
#include "smooth/refit.h"

/* The default rule only rounds each step of a staircase, which makes the file several times larger.
 */
static void hint_at_auto(batten_job *job, const smooth_stats *stats, const char *input)
{
    const size_t edges = stats->edges_left + stats->edges_by_rule + stats->edges_fitted;
    if (job->has_hinted || job->options.method != method_at(0) ||
        2 * stats->edges_of_seen_stairs <= edges)
        return;
    report_warn(&job->log,
                "%s: the lines are staircases of pixels, and the default method only rounds each "
                "step; -m auto removes them",
                input);
    job->has_hinted = true;
}

static void add_choices(text *out, const smooth_stats *stats)
{
    static const char *const kinds[LINE_KINDS] = {"artwork", "flattened", "rough", "jittered",
                                                  "staircase"};
    text_add(out, ", \"found\": {");
    for (size_t i = 0; i < LINE_KINDS; i++)
        text_printf(out, "\"%s\": %zu, ", kinds[i], stats->edges_found[i]);
    text_printf(out,
                "\"noise\": %.3g}, \"chosen\": {\"left\": %zu, \"isosceles\": %zu, \"monotone\": "
                "%zu, \"fit\": %zu, "
                "\"tolerance\": %.3g, \"junctions_moved\": %zu}",
                stats->largest_noise, stats->edges_left, stats->edges_by_rule,
                stats->edges_of_charts, stats->edges_fitted, stats->largest_fit_tolerance,
                stats->junctions_moved);
}

static void add_losses(text *out, const detail_losses *lost)
{
    text_printf(out,
                ", \"gone\": {\"rings\": %zu, \"holes\": %zu, \"lines\": %zu, \"features\": %zu}",
                lost->rings, lost->holes, lost->lines, lost->features);
}

/* Warns of promises that could not be kept, and sets the job's figures, which are in `unit`. */
static bool report_findings(batten_job *job, const subject *self, const char *unit)
{
    const smooth_stats *stats = &self->stats;
    const place_namer *namer = &self->namer;
    warn_of_gone(self);
    warn_of_places(&job->log, namer,
                   "rounding makes lines cross or a ring collapse; a higher --precision avoids it",
                   &stats->unmended);
    warn_of_places(&job->log, namer,
                   "lines that cross too often to be checked are left as they are "
                   "(--allow-crossings smooths them)",
                   &stats->unguarded);
    warn_of_places(&job->log, namer,
                   "a line turns back along both x and y, so it is no graph, and -m monotone "
                   "leaves it as it is",
                   &stats->no_graphs);
    hint_at_auto(job, stats, namer->input);
    if (!job->options.stats || job->stats.count)
        return true;
    text_printf(&job->stats,
                "{\"pieces_in\": %zu, \"pieces_out\": %zu, \"largest_distance\": %.6g, \"unit\": "
                "\"%s\", \"shared_arcs\": %zu, \"corners\": %zu, "
                "\"repairs\": %zu, \"snap\": %.6g, \"snapped\": %zu, \"unmended\": %zu, "
                "\"unguarded\": %zu",
                stats->pieces_in, stats->pieces_out, stats->largest_distance, unit,
                stats->shared_arcs, stats->corners, stats->repairs, stats->snap, stats->snapped,
                stats->unmended.count, stats->unguarded.count);
    if (job->options.method->chooses)
        add_choices(&job->stats, stats);
    if (self->lost.is_counted)
        add_losses(&job->stats, &self->lost);
    text_add(&job->stats, "}");
    return !job->stats.failed;
}

static void round_points(point_list *points, const output_grid *grid)
{
    for (size_t i = 0; points && i < points->count; i++)
        points->at[i] = grid_round(grid, points->at[i]);
}

static bool smooth_batch(const run_context *run, line_batch *batch, smooth_stats *stats)
{
    const options *given = run->options;
    const smooth_settings *settings = &batch->tuned.settings;
    paths *lines = batch->lines;
    /* By default the rounding is far finer than any print, and is part of placing a map. */
    if (batch->facts.is_map && !options_have(given, OPTION_PRECISION)) {
        round_points(&lines->points, &settings->grid);
        round_points(batch->facts.points, &settings->grid);
    }
    if (batch->facts.numbers == WRITTEN_AS_DATA)
        return smooth_with_notes(lines, settings, run->log, &batch->result, &batch->notes, stats);
    if (batch->may_use_up && !given->construction)
        return smooth_using_up(lines, settings, run->log, &batch->result, stats);
    if (!batch->facts.is_edited || !(given->refit || given->method->chooses))
        return smooth_paths(lines, settings, run->log, &batch->result, stats);
    batch->is_replaced = allocate(lines->points.count, sizeof(bool));
    return batch->is_replaced && refit_paths(lines, settings, given->refit, run->log,
                                             &batch->result, batch->is_replaced, stats);
}

/* Each zone of data has a plane of its own, so its places are named in the data's numbers. */
static void move_new_places(smooth_stats *stats, const smooth_stats *before, const affine *to_plane)
{
    place_list *const lists[] = {&stats->unmended, &stats->unguarded, &stats->no_graphs};
    const size_t firsts[] = {before->unmended.count, before->unguarded.count,
                             before->no_graphs.count};
    const affine from_plane = affine_inverse(to_plane);
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (size_t k = firsts[i]; k < smaller_size(lists[i]->count, MOST_LISTED_PLACES); k++)
            lists[i]->first[k] = affine_point(&from_plane, lists[i]->first[k]);
}

static bool smooth_batches(subject *self, bool is_first_offer)
{
    const run_context *run = self->run;
    for (size_t i = 0; i < self->batches.count; i++) {
        line_batch *batch = &self->batches.at[i];
        const smooth_stats before = self->stats;
        if (!tuning_make(&batch->tuned, run->options, &batch->facts, run->log))
            return false;
        if (is_first_offer && i == 0)
            tuning_warn(&batch->tuned, run->log);
        if (!smooth_batch(run, batch, &self->stats))
            return false;
        if (batch->facts.numbers == WRITTEN_AS_DATA)
            move_new_places(&self->stats, &before, batch->facts.units);
    }
    return true;
}

bool smoothing_run(batten_job *job, subject *self, const subject_view *view)
{
    bool is_first_offer = true;
    do {
        smoothing_release(self);
        self->stats = (smooth_stats){0};
        self->asks_again = false;
        if (!view->offer(self) || !smooth_batches(self, is_first_offer) || !view->take(self))
            return false;
        is_first_offer = false;
    } while (self->asks_again);
    /* Only data may have no lines to offer. */
    const char *unit = self->batches.count ? self->batches.at->facts.scales.unit : "m";
    return report_findings(job, self, unit);
}

void smoothing_release(subject *self)
{
    for (size_t i = 0; i < self->batches.count; i++) {
        line_batch *batch = &self->batches.at[i];
        paths_free(&batch->result);
        free(batch->notes.shares.at);
        free(batch->notes.is_joint.at);
        free(batch->is_replaced);
    }
    ARRAY_FREE(self->batches);
}
