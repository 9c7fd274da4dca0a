#include "smooth/survey/edges.h"

#include "base/names.h"

/* So many find what makes up a hundredth of the drawing. Less cannot slow a run much. */
enum { SAMPLE_SIZE = 512, EDGES_PER_SEARCH = 16 };

size_t edges_count(const strand_set *set)
{
    return set->points.count - set->strands.count;
}

static uint64_t hash_of_edge(const vec2 *ends)
{
    const double sum = (ends[0].x + ends[1].x) + PI * (ends[0].y + ends[1].y);
    uint64_t bits;
    memcpy(&bits, &sum, sizeof bits);
    return hash_mix(bits);
}

bool edges_sample(capsule_tree *sample, const strand_set *set, size_t *stride)
{
    *stride = edges_count(set) / SAMPLE_SIZE + 1;
    const uint64_t most = UINT64_MAX / *stride;
    for (uint32_t i = 0; i < set->strands.count; i++) {
        const strand *line = &set->strands.at[i];
        for (uint32_t k = 0; k < line->edge_count; k++)
            if (hash_of_edge(line->points + k) <= most &&
                !ARRAY_PUSH(sample->items, edge_item(set, i, k)))
                return false;
    }
    return true;
}

typedef struct {
    const strand_set *set;
    edge_run run;
    edge_pair_visitor *visit;
    void *context;
} comparison;

static bool compare_run(void *context, const capsule_item *sampled)
{
    const comparison *job = context;
    for (uint32_t i = 0; i < job->run.count; i++) {
        const capsule_item edge = edge_item(job->set, job->run.strand, job->run.first + i);
        if (box_overlaps(capsule_box(&edge.shape), capsule_box(&sampled->shape)) &&
            !job->visit(job->context, sampled, &edge))
            return false;
    }
    return true;
}

void edges_compare(const capsule_tree *sample, const strand_set *set, edge_pair_visitor *visit,
                   void *context)
{
    comparison job = {.set = set, .visit = visit, .context = context};
    for (uint32_t i = 0; i < set->strands.count; i++) {
        const strand *line = &set->strands.at[i];
        for (uint32_t first = 0; first < line->edge_count; first += EDGES_PER_SEARCH) {
            job.run = (edge_run){
                i, first, (uint32_t)smaller_size(EDGES_PER_SEARCH, line->edge_count - first)};
            const capsule around = capsule_around_points(line->points + first, job.run.count + 1);
            if (!capsule_tree_search(sample, &around, compare_run, &job))
                return;
        }
    }
}

bool edges_index(capsule_tree *tree, const strand_set *set)
{
    for (uint32_t i = 0; i < set->strands.count; i++) {
        const strand *line = &set->strands.at[i];
        if (!line->is_skipped &&
            !capsule_tree_add_edges(tree, line->points, line->edge_count + 1, i))
            return false;
    }
    return capsule_tree_build(tree);
}

bool edges_divide(edge_run_list *runs, const strand_set *set, uint32_t longest)
{
    for (uint32_t i = 0; i < set->strands.count; i++) {
        const uint64_t edges = set->strands.at[i].is_skipped ? 0 : set->strands.at[i].edge_count,
                       count = (edges + longest - 1) / longest;
        for (uint64_t k = 0; k < count; k++) {
            const uint32_t first = (uint32_t)(edges * k / count),
                           after = (uint32_t)(edges * (k + 1) / count);
            if (!ARRAY_PUSH(*runs, (edge_run){i, first, after - first}))
                return false;
        }
    }
    return true;
}
