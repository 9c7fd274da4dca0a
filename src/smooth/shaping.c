#include "smooth/shaping.h"

#include "base/parallel.h"
#include "smooth/fit/detail.h"
#include "smooth/flatten.h"
#include "smooth/intent/corners.h"
#include "smooth/method.h"
#include "smooth/sketch/sketch.h"
#include "smooth/survey/crowds.h"

/* Strands are handed to threads in batches of about this many vertices. */
enum { BATCH_VERTICES = 4096 };

/* `auto`'s tolerance, as a multiple of a pixel, of the jitter's deviation, and of the sag of a
 * flattened or a rough line. Tuned: less follows the damage, and more loses shape. */
static const double PER_CELL = 1, PER_DEVIATION = 3.5, PER_FAIR_SAG = 3, PER_ROUGH_SAG = 2;
/* Of the line's size: the most by which a rough line, and a flattened one that is no plain bend,
 * may be fitted. A line that would need more is coarse, and its vertices are kept. Tuned: more
 * strips a coast and blunts small parts, and less keeps a curve for each fix of a track. */
static const double MOST_OF_ROUGH = 1.0 / 1500, MOST_OF_DESIGN = 1.0 / 100;
/* For curves of the source, which have no error: the most of the drawing's size and of the line's.
 * Tuned: less keeps more pieces than a designer would, and more can be seen. */
static const double REFIT_PER_DRAWING = 1e-4, REFIT_PER_LINE = 2.5e-3;
/* In rounding errors of the output: `fit` needs some room beyond them. */
static const double LEAST_TOLERANCE = 20;

/* A round dot or a plain arc has no detail to lose, however coarse it is. */
static bool is_plain_bend(const strand *line)
{
    const vec2 *p = line->points;
    bool turns_left = false, turns_right = false;
    for (size_t i = 0; i < line->edge_count; i++) {
        if (line->flags[i] & (VERTEX_CORNER | EDGE_STRAIGHT))
            return false;
        const double turn = i > 0 ? side_of(p[i - 1], p[i], p[i + 1]) : 0;
        turns_left |= turn > 0;
        turns_right |= turn < 0;
    }
    return !(turns_left && turns_right);
}

static double unless_over(double error, double most)
{
    return error <= most ? error : 0;
}

static double error_of(const strand *line, double size)
{
    const diagnosis *found = line->found;
    switch (found->kind) {
    case LINE_STAIRCASE:
        return PER_CELL * cell_size(found);
    case LINE_JITTERED:
        return PER_DEVIATION * found->noise;
    case LINE_FLATTENED:
        return unless_over(PER_FAIR_SAG * found->sag,
                           is_plain_bend(line) ? INFINITY : MOST_OF_DESIGN * size);
    case LINE_ROUGH:
        return unless_over(PER_ROUGH_SAG * found->sag, MOST_OF_ROUGH * size);
    default:
        return 0;
    }
}

/* Straight sides that were cut into many cubics are fitted too, which joins the parts. */
static bool is_redrawn(const strand *line)
{
    return line->found->is_refit ||
           (line->found->kind == LINE_RULED && line->flags[0] & EDGE_REDRAWN);
}

/* The tolerance with which `auto` fits the strand, or 0 if its vertices are to be kept. */
static double choose_tolerance(const strand *line, const smooth_settings *settings,
                               double drawing_size)
{
    const double size = box_longer_side(box_around(line->points, line->edge_count + 1)),
                 error = line->found->is_chart ? 0
                         : is_redrawn(line)
                             ? lesser(REFIT_PER_DRAWING * drawing_size, REFIT_PER_LINE * size)
                             : error_of(line, size);
    if (error == 0)
        return 0;
    /* On a dense exact curve the sag is next to nothing, and no one could see this much. */
    const double unseen = INVISIBLE_GAP * size;
    const double least =
        greater(greater(unseen, settings->simplify), LEAST_TOLERANCE * settings->grid.error);
    return lesser(greater(error, least), settings->tolerance);
}

static bool is_fixed(const strand *line)
{
    for (size_t i = 0; i < line->edge_count; i++)
        if (!(line->flags[i] & EDGE_FIXED))
            return false;
    return true;
}

bool shaping_plan(strand_set *set, const smooth_settings *settings, double refit_size)
{
    for (size_t i = 0; i < set->strands.count; i++) {
        strand *line = &set->strands.at[i];
        line->is_skipped =
            !box_overlaps(settings->window, box_around(line->points, line->edge_count + 1));
        if (!is_fixed(line))
            line->fit_tolerance = settings->method->chooses
                                      ? choose_tolerance(line, settings, refit_size)
                                  : settings->method->rule ? 0
                                                           : settings->tolerance;
    }
    /* Skipped strands have their say too, so that the window changes nothing in it. */
    const bool ok = settings->corners != CORNERS_AUTO || sketch_find_habit(set, settings->is_data);
    for (size_t i = 0; i < set->strands.count; i++)
        if (set->strands.at[i].is_skipped)
            set->strands.at[i].fit_tolerance = 0;
    return ok;
}

shaper *shaping_choose_shaper(strand_set *set, const smooth_settings *settings)
{
    if (crowds_give_up_fitting(set) > 0 || settings->method->chooses)
        return auto_shaper_new(set, settings);
    return settings->method->rule ? rule_shaper_new(set, settings) : fit_shaper_new(set, settings);
}

typedef struct {
    size_t first, count, vertices;
} batch;

typedef struct {
    strand_set *set;
    shaper *shaper;
    const smooth_settings *settings;
    report *log;
    ARRAY(batch) batches;
} shaping;

static int compare_batches(const void *a, const void *b)
{
    return ORDER(((const batch *)b)->vertices, ((const batch *)a)->vertices);
}

/* The largest go first, so that a mainland does not keep one thread busy at the end. */
static bool make_batches(shaping *job)
{
    for (size_t i = 0; i < job->set->strands.count; i++) {
        if ((i == 0 || ARRAY_LAST(job->batches).vertices >= BATCH_VERTICES) &&
            !ARRAY_PUSH(job->batches, (batch){.first = i}))
            return false;
        ARRAY_LAST(job->batches).count++;
        ARRAY_LAST(job->batches).vertices += job->set->strands.at[i].edge_count;
    }
    ARRAY_SORT(job->batches, compare_batches);
    return true;
}

static bool shape_strand(shaping *job, strand *line, size_t worker)
{
    const smooth_settings *settings = job->settings;
    if (line->is_skipped)
        return true;
    if (is_fixed(line))
        return strand_leave_as_is(line, &settings->grid);
    /* For a flattened line `auto` takes a tolerance to suit the curves, which says nothing of
     * detail. */
    if (line->fit_tolerance > 0 && settings->corners == CORNERS_AUTO &&
        !(settings->method->chooses && line->found->kind == LINE_FLATTENED))
        forget_small_detail(line);
    if (settings->plain)
        line->lead[0] = line->lead[1] = (vec2){0, 0};
    else
        corners_settle(line, settings);
    line->is_monotone =
        settings->method->takes_graphs || (settings->method->chooses && line->found->is_chart);
    return job->shaper->shape(job->shaper, line, worker) && flatten_strand(line, settings);
}

static bool shape_batch(void *context, size_t index, size_t worker)
{
    shaping *job = context;
    if (worker == 0 &&
        !report_progress(job->log, "smoothing", 0.5 * (double)index / (double)job->batches.count))
        return false;
    const batch *own = &job->batches.at[index];
    for (size_t i = own->first; i < own->first + own->count; i++)
        if (!shape_strand(job, &job->set->strands.at[i], worker))
            return false;
    return true;
}

bool shaping_run(strand_set *set, shaper *chosen, const smooth_settings *settings, report *log)
{
    shaping job = {.set = set, .shaper = chosen, .settings = settings, .log = log};
    const bool ok =
        make_batches(&job) && parallel_for(settings->threads, job.batches.count, shape_batch, &job);
    free(job.batches.at);
    return ok;
}
