#include "smooth/survey/tangles.h"

#include "base/parallel.h"
#include "smooth/survey/edges.h"

/* A crossing weighs one over the sine of its angle, since a glancing one takes more repairs. */
static const double MOST_WEIGHT = 8;
/* Of the crossings on an edge, on average: the weight that is guarded. With it the guard takes up
 * to about five times as long as the rest. A woven hatching has half as much. */
static const double GUARDED_WEIGHT = 7;
/* A smaller drawing is done in a second or two however it crosses. */
enum { LEAST_EDGES = 2000, EDGES_PER_RUN = 8, RUNS_PER_TASK = 256 };

typedef struct {
    const strand_set *set;
    capsule_item own;
    double left; /* weight until it is too much */
} weighing;

static bool can_bend(const strand_set *set, const capsule_item *edge)
{
    const strand *line = &set->strands.at[edge->owner];
    return line->edge_count > 1 && !(line->flags[edge->part] & (EDGE_STRAIGHT | EDGE_FIXED));
}

static bool weigh_pair(void *context, const capsule_item *one, const capsule_item *other)
{
    weighing *work = context;
    const capsule *a = &one->shape, *b = &other->shape;
    if (segments_cross_inside(a->a, a->b, b->a, b->b) &&
        (can_bend(work->set, one) || can_bend(work->set, other)))
        work->left -=
            1 / greater(fabs(vec2_cross(vec2_towards(a->a, a->b), vec2_towards(b->a, b->b))),
                        1 / MOST_WEIGHT);
    return work->left > 0;
}

static bool sample_is_tangled(const strand_set *set, bool *is_tangled)
{
    capsule_tree sample = {0};
    size_t stride;
    const bool ok = edges_sample(&sample, set, &stride) && capsule_tree_build(&sample);
    weighing work = {.set = set,
                     .left = GUARDED_WEIGHT * (double)edges_count(set) / (double)stride};
    if (ok)
        edges_compare(&sample, set, weigh_pair, &work);
    *is_tangled = work.left <= 0;
    capsule_tree_free(&sample);
    return ok;
}

typedef struct {
    const strand_set *set;
    capsule_tree edges;
    edge_run_list runs;
    bool *is_tangled; /* for each run */
} tangle_survey;

static bool weigh_neighbour(void *context, const capsule_item *other)
{
    return weigh_pair(context, &((const weighing *)context)->own, other);
}

/* Edges are judged in runs, since in a rest stop a short one may happen to cross none. */
static bool weigh_runs(void *context, size_t task, size_t worker)
{
    (void)worker;
    const tangle_survey *job = context;
    for (size_t i = task * RUNS_PER_TASK;
         i < smaller_size((task + 1) * RUNS_PER_TASK, job->runs.count); i++) {
        const edge_run run = job->runs.at[i];
        weighing work = {.set = job->set, .left = GUARDED_WEIGHT * run.count};
        for (uint32_t k = 0; work.left > 0 && k < run.count; k++) {
            work.own = edge_item(job->set, run.strand, run.first + k);
            capsule_tree_search(&job->edges, &work.own.shape, weigh_neighbour, &work);
        }
        job->is_tangled[i] = work.left <= 0;
    }
    return true;
}

bool tangles_mark(strand_set *set, size_t threads)
{
    bool is_tangled = false;
    if (edges_count(set) >= LEAST_EDGES && !sample_is_tangled(set, &is_tangled))
        return false;
    if (!is_tangled)
        return true;
    tangle_survey job = {.set = set};
    bool ok = edges_index(&job.edges, set) && edges_divide(&job.runs, set, EDGES_PER_RUN);
    job.is_tangled = ok ? allocate(job.runs.count, sizeof *job.is_tangled) : NULL;
    ok = job.is_tangled &&
         parallel_for(threads, (job.runs.count + RUNS_PER_TASK - 1) / RUNS_PER_TASK, weigh_runs,
                      &job);
    for (size_t i = 0; ok && i < job.runs.count; i++) {
        const edge_run run = job.runs.at[i];
        /* What stays straight is still an obstacle, far from the tangle too. */
        for (uint32_t k = 0; job.is_tangled[i] && k < run.count; k++)
            if (can_bend(set, &(capsule_item){.owner = run.strand, .part = run.first + k}))
                set->strands.at[run.strand].flags[run.first + k] |= EDGE_TANGLED;
    }
    capsule_tree_free(&job.edges);
    free(job.runs.at);
    free(job.is_tangled);
    return ok;
}
