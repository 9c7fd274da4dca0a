#include "smooth/survey/crowds.h"

#include "base/parallel.h"
#include "smooth/survey/edges.h"

/* In tolerances: how far to each side of an edge its neighbours are looked for. Lines that are
 * under half of this apart make a crowd. */
static const double REACH = 4;
/* The sine of the largest angle between lines that run side by side. */
static const double MOST_SLANT = 0.15;
/* Of the sample. Tuned: with less, a coast of fjords and skerries is surveyed for nothing. */
static const double LEAST_CROWDED_SHARE = 0.1;
/* Of a stretch's length: how far it must get. A staircase gets 0.7. */
static const double LEAST_HEADWAY = 0.65;
/* Where edges sag by more spacings than this, two fits of nearly one curve differ by more than the
 * gap. A strand is too tight with such a share of those edges. Tuned: less costs pieces, and more
 * takes round after round of repairs that end with as many. */
static const double MOST_SAG = 1.5, TIGHT_SHARE = 0.1;
enum {
    LINES_OF_CROWD = 4,
    ALONGSIDE_PER_SLANTING = 3,
    EDGES_OF_HEADWAY = 16,
    EDGES_PER_RUN = 4,
    RUNS_PER_TASK = 256
};

/* A line across an edge's middle, and the edges alongside that it meets. */
typedef struct {
    capsule_item edge;
    capsule across;
    double first, last; /* of those, in shares of its length */
    size_t met, slanting;
} probe;

static probe probe_of(const capsule_item *edge, double reach)
{
    const vec2 middle = vec2_lerp(edge->shape.a, edge->shape.b, 0.5),
               normal = vec2_perp(vec2_towards(edge->shape.a, edge->shape.b));
    return (probe){
        .edge = *edge,
        .across = {vec2_step(middle, normal, -reach), vec2_step(middle, normal, reach), 0},
        .first = 0.5,
        .last = 0.5};
}

static bool try_edge(void *context, const capsule_item *other)
{
    probe *own = context;
    const capsule *a = &own->across, *b = &other->shape;
    if (!segments_cross(a->a, a->b, b->a, b->b) ||
        (other->owner == own->edge.owner && other->part == own->edge.part))
        return true;
    if (fabs(vec2_dot(vec2_towards(a->a, a->b), vec2_towards(b->a, b->b))) > MOST_SLANT) {
        own->slanting++;
        return true;
    }
    const double before = side_of(b->a, b->b, a->a),
                 at = before / (before - side_of(b->a, b->b, a->b));
    own->first = lesser(own->first, at);
    own->last = greater(own->last, at);
    own->met++;
    return true;
}

/* Laps of a noisy track lie close too, but they slant across each other. */
static bool is_in_crowd(const probe *own)
{
    return own->met >= LINES_OF_CROWD && own->met >= ALONGSIDE_PER_SLANTING * own->slanting;
}

/* What jitters within the tolerance is one line, however often it passes. */
static bool makes_headway(const strand *line, size_t edge, double distance)
{
    double length = 0;
    size_t end = edge;
    for (; end < smaller_size(edge + EDGES_OF_HEADWAY, line->edge_count) && length < distance;
         end++)
        length += vec2_distance(line->points[end], line->points[end + 1]);
    return vec2_distance(line->points[edge], line->points[end]) > LEAST_HEADWAY * length;
}

static double reach_of(const strand_set *set, const capsule_item *edge)
{
    const strand *line = &set->strands.at[edge->owner];
    const double reach = REACH * line->fit_tolerance;
    return line->flags[edge->part] & EDGE_FIXED || !makes_headway(line, edge->part, reach) ? 0
                                                                                           : reach;
}

static bool try_pair(void *context, const capsule_item *sampled, const capsule_item *edge)
{
    return try_edge((probe *)context + (size_t)sampled->position, edge);
}

static bool sample_is_crowded(const strand_set *set, bool *is_crowded)
{
    capsule_tree sample = {0};
    size_t stride, crowded = 0;
    bool ok = edges_sample(&sample, set, &stride);
    const size_t count = sample.items.count;
    probe *probes = allocate(count, sizeof *probes);
    for (size_t i = 0; probes && i < count; i++) {
        capsule_item *item = &sample.items.at[i];
        probes[i] = probe_of(item, reach_of(set, item));
        *item = (capsule_item){.shape = probes[i].across, .position = (double)i};
    }
    ok = ok && probes && capsule_tree_build(&sample);
    if (ok)
        edges_compare(&sample, set, try_pair, probes);
    for (size_t i = 0; ok && i < count; i++)
        crowded += is_in_crowd(&probes[i]);
    *is_crowded = (double)crowded > LEAST_CROWDED_SHARE * (double)count;
    capsule_tree_free(&sample);
    free(probes);
    return ok;
}

typedef struct {
    const strand_set *set;
    capsule_tree edges;
    edge_run_list runs;
} crowd_survey;

/* 0 if the edge is in no crowd. A short probe is tried first, since a long one meets hundreds. */
static double spacing_at(const crowd_survey *job, const capsule_item *edge, double likely)
{
    const double longest = reach_of(job->set, edge);
    double reach = likely > 0 ? lesser(LINES_OF_CROWD * likely, longest) : longest;
    while (reach > 0) {
        probe own = probe_of(edge, reach);
        capsule_tree_search(&job->edges, &own.across, try_edge, &own);
        if (is_in_crowd(&own))
            return 2 * reach * (own.last - own.first) / (double)own.met;
        reach = reach < longest ? lesser(4 * reach, longest) : 0;
    }
    return 0;
}

static bool measure_runs(void *context, size_t task, size_t worker)
{
    (void)worker;
    const crowd_survey *job = context;
    double spacing = 0;
    for (size_t i = task * RUNS_PER_TASK;
         i < smaller_size((task + 1) * RUNS_PER_TASK, job->runs.count); i++) {
        const edge_run run = job->runs.at[i];
        const capsule_item middle = edge_item(job->set, run.strand, run.first + run.count / 2);
        spacing = spacing_at(job, &middle, spacing);
        for (size_t k = 0; k < run.count; k++)
            job->set->strands.at[run.strand].spacing[run.first + k] = (float)spacing;
    }
    return true;
}

static bool has_fitted_strand(const strand_set *set)
{
    for (size_t i = 0; i < set->strands.count; i++)
        if (set->strands.at[i].fit_tolerance > 0)
            return true;
    return false;
}

bool crowds_measure(strand_set *set, size_t threads)
{
    bool is_crowded = false;
    if (has_fitted_strand(set) && !sample_is_crowded(set, &is_crowded))
        return false;
    if (!is_crowded)
        return true;
    set->spacing = allocate(set->points.count, sizeof *set->spacing);
    for (size_t i = 0; set->spacing && i < set->strands.count; i++)
        set->strands.at[i].spacing = set->spacing + (set->strands.at[i].points - set->points.at);
    crowd_survey job = {.set = set};
    const bool ok = set->spacing && edges_index(&job.edges, set) &&
                    edges_divide(&job.runs, set, EDGES_PER_RUN) &&
                    parallel_for(threads, (job.runs.count + RUNS_PER_TASK - 1) / RUNS_PER_TASK,
                                 measure_runs, &job);
    capsule_tree_free(&job.edges);
    free(job.runs.at);
    return ok;
}

double crowd_sag(const strand *line, size_t edge)
{
    const vec2 along = vec2_sub(line->points[edge + 1], line->points[edge]);
    double turn = 0;
    if (edge > 0)
        turn += vec2_turn(vec2_sub(line->points[edge], line->points[edge - 1]), along);
    if (edge + 1 < line->edge_count)
        turn += vec2_turn(along, vec2_sub(line->points[edge + 2], line->points[edge + 1]));
    return vec2_length(along) * fabs(turn) / 16;
}

static bool is_too_tight(const strand *line)
{
    size_t tight = 0;
    for (size_t i = 0; i < line->edge_count; i++)
        tight += line->spacing[i] > 0 && crowd_sag(line, i) > MOST_SAG * line->spacing[i];
    return (double)tight > TIGHT_SHARE * (double)line->edge_count;
}

/* A rule gives a piece for each edge, which is no gain on the chords of a curve. Nor does it know
 * what calming a rest stop took of the tolerance. */
static bool needs_fitting(const strand *line)
{
    for (size_t i = 0; i < line->edge_count; i++)
        if (line->flags[i] & EDGE_OF_REST)
            return true;
    return line->found->is_refit || is_noisy(line->found);
}

size_t crowds_give_up_fitting(strand_set *set)
{
    size_t count = 0;
    for (size_t i = 0; set->spacing && i < set->strands.count; i++) {
        strand *line = &set->strands.at[i];
        if (line->fit_tolerance > 0 && !needs_fitting(line) && is_too_tight(line)) {
            line->fit_tolerance = 0;
            line->spacing = NULL;
            count++;
        }
    }
    return count;
}
