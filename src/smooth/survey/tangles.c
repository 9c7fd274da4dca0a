#include "smooth/survey/tangles.h"

#include "base/parallel.h"
#include "smooth/survey/edges.h"

/* A crossing weighs one over the sine of its angle, since a glancing one takes more repairs. */
static const double MOST_WEIGHT = 8;
/* Of the crossings on an edge, on average: the weight that is guarded. With it the guard takes up
 * to about five times as long as the rest. A woven hatching has half as much. */
static const double GUARDED_WEIGHT = 7;
/* So much more is guarded in any drawing, since it takes about a second. */
static const double SPARE_WEIGHT = 60000;
enum { EDGES_PER_RUN = 8, RUNS_PER_TASK = 256 };
/* A snarl has so many edges within the corridor of `fit`, and is that many times as long as it is
 * wide. A line that is merely dense, or a staircase, has 2 at most. */
enum { EDGES_OF_SNARL = 32 };
static const double SNARL_WINDING = 3;

typedef struct {
    const strand_set *set;
    capsule_item own;
    double left; /* weight until it is too much */
} weighing;

static bool is_of_snarl(const strand_set *set, const capsule_item *edge)
{
    return set->strands.at[edge->owner].flags[edge->part] & EDGE_OF_SNARL;
}

static bool can_bend(const strand_set *set, const capsule_item *edge)
{
    const strand *line = &set->strands.at[edge->owner];
    return line->edge_count > 1 &&
           !(line->flags[edge->part] & (EDGE_STRAIGHT | EDGE_FIXED | EDGE_OF_SNARL));
}

/* However often a snarl crosses itself, it becomes a few pieces, which are cheap to guard. */
static void mark_snarls(strand *line)
{
    for (size_t first = 0; line->fit_tolerance > 0 && first + EDGES_OF_SNARL <= line->edge_count;
         first += EDGES_OF_SNARL) {
        const vec2 *p = line->points + first;
        const double width = box_longer_side(box_around(p, EDGES_OF_SNARL + 1));
        if (width > 2 * line->fit_tolerance)
            continue;
        double length = 0;
        for (size_t i = 0; i < EDGES_OF_SNARL; i++)
            length += vec2_distance(p[i], p[i + 1]);
        for (size_t i = 0; length > SNARL_WINDING * width && i < EDGES_OF_SNARL; i++)
            line->flags[first + i] |= EDGE_OF_SNARL;
    }
}

static bool weigh_pair(void *context, const capsule_item *one, const capsule_item *other)
{
    weighing *work = context;
    const capsule *a = &one->shape, *b = &other->shape;
    if ((can_bend(work->set, one) || can_bend(work->set, other)) && !is_of_snarl(work->set, one) &&
        !is_of_snarl(work->set, other) && segments_cross_inside(a->a, a->b, b->a, b->b))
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
                     .left = (SPARE_WEIGHT + GUARDED_WEIGHT * (double)edges_count(set)) /
                             (double)stride};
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
            if (!is_of_snarl(job->set, &work.own))
                capsule_tree_search(&job->edges, &work.own.shape, weigh_neighbour, &work);
        }
        job->is_tangled[i] = work.left <= 0;
    }
    return true;
}

static void hold_edge(strand *line, size_t edge, place_list *held)
{
    line->flags[edge] |= EDGE_TANGLED | EDGE_FIXED | EDGE_STRAIGHT | VERTEX_PINNED;
    line->flags[strand_wrap(line, edge + 1)] |= VERTEX_PINNED;
    /* A ring that has a pinned vertex must start at one. */
    line->flags[0] |= VERTEX_PINNED;
    line->flags[line->edge_count] |= VERTEX_PINNED;
    note_place(held, line->points[edge]);
}

bool tangles_hold(strand_set *set, size_t threads, place_list *held)
{
    for (size_t i = 0; i < set->strands.count; i++)
        mark_snarls(&set->strands.at[i]);
    bool is_tangled = false;
    if (!sample_is_tangled(set, &is_tangled))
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
        for (uint32_t k = 0; job.is_tangled[i] && k < run.count; k++)
            if (can_bend(set, &(capsule_item){.owner = run.strand, .part = run.first + k}))
                hold_edge(&set->strands.at[run.strand], run.first + k, held);
    }
    capsule_tree_free(&job.edges);
    free(job.runs.at);
    free(job.is_tangled);
    return ok;
}
