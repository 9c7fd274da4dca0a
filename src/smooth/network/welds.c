#include "smooth/network/welds.h"

/* No more of a group's passages are looked at, so that a hub of many lines costs little. */
enum { MOST_PASSAGES = 32 };

typedef struct {
    uint32_t at[MOST_PASSAGES];
    size_t count;
} passage_list;

static passage_list passages_of(const weld_set *set, uint32_t point)
{
    passage_list list = {{point}, 1};
    for (uint32_t each = set->passages.at[point].next; each != point && list.count < MOST_PASSAGES;
         each = set->passages.at[each].next)
        list.at[list.count++] = each;
    return list;
}

static const polyline *line_of(const weld_set *set, uint32_t index)
{
    return &set->net->polylines.at[set->passages.at[index].polyline];
}

bool welds_open(weld_set *set, const network *net, bool keeps_shapes_simple)
{
    *set = (weld_set){.net = net,
                      .keeps_shapes_simple = keeps_shapes_simple,
                      .leader = allocate(net->points.count, sizeof *set->leader)};
    if (!set->leader || !ARRAY_RESIZE(set->passages, net->points.count))
        return false;
    for (uint32_t i = 0; i < net->polylines.count; i++) {
        const polyline *line = &net->polylines.at[i];
        for (uint32_t point = line->first; point < line->first + line->count; point++) {
            set->leader[point] = point;
            set->passages.at[point] = (passage){i, point};
        }
        if (line->closed)
            welds_unite(set, line->first, line->first + line->count - 1);
    }
    return true;
}

void welds_free(weld_set *set)
{
    free(set->leader);
    free(set->passages.at);
}

bool point_is_immovable(const weld_set *set, uint32_t point)
{
    return (set->net->flags.at[point] & (VERTEX_EXACT | VERTEX_OF_POINT | EDGE_FIXED)) ||
           polyline_contour(set->net, line_of(set, point))->treatment != TREAT_SMOOTH;
}

uint32_t welds_leader(const weld_set *set, uint32_t point)
{
    uint32_t *leader = set->leader;
    while (leader[point] != point)
        point = leader[point] = leader[leader[point]];
    return point;
}

/* What cannot move leads, and otherwise the least point, so that order does not matter. */
void welds_unite(weld_set *set, uint32_t one, uint32_t other)
{
    const vec2 *p = set->net->points.at;
    const uint32_t a = welds_leader(set, one), b = welds_leader(set, other);
    if (a == b)
        return;
    const int fixed = point_is_immovable(set, a) - point_is_immovable(set, b);
    if (fixed ? fixed > 0 : vec2_order(p[a], p[b]) < 0)
        set->leader[b] = a;
    else
        set->leader[a] = b;
    const uint32_t after_a = set->passages.at[a].next;
    set->passages.at[a].next = set->passages.at[b].next;
    set->passages.at[b].next = after_a;
}

bool welds_add_passage(weld_set *set, uint32_t point, uint32_t polyline_index)
{
    if (!ARRAY_PUSH(set->passages, (passage){polyline_index, set->passages.at[point].next}))
        return false;
    set->passages.at[point].next = (uint32_t)set->passages.count - 1;
    return true;
}

bool welds_is_refused(const weld_set *set, const bool *is_refused, uint32_t point)
{
    const passage_list list = passages_of(set, point);
    for (size_t i = 0; i < list.count; i++)
        if (list.at[i] < set->net->points.count && is_refused[list.at[i]])
            return true;
    return false;
}

bool welds_join_to(const weld_set *set, uint32_t point, uint32_t polyline_index)
{
    const passage_list list = passages_of(set, point);
    for (size_t i = 0; i < list.count; i++)
        if (set->passages.at[list.at[i]].polyline == polyline_index)
            return true;
    return false;
}

/* Whether the ring goes from the point's group straight to that of `goal`, either way round. Making
 * the two one then only closes an edge. */
static bool leads_to(const weld_set *set, uint32_t point, uint32_t goal)
{
    const polyline *ring = line_of(set, point);
    const uint32_t edges = ring->count - 1, own = welds_leader(set, point), ways[] = {1, edges - 1};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        uint32_t group = own;
        for (uint32_t at = point - ring->first, steps = 0; group == own && steps < MOST_PASSAGES;
             steps++) {
            at = (at + ways[i]) % edges;
            group = welds_leader(set, ring->first + at);
        }
        if (group == welds_leader(set, goal))
            return true;
    }
    return false;
}

/* Closing one of its edges would leave it no inside. */
static bool is_triangle(const weld_set *set, const polyline *ring)
{
    size_t edges = 0;
    for (uint32_t i = ring->first; edges <= 3 && i + 1 < ring->first + ring->count; i++)
        edges += welds_leader(set, i) != welds_leader(set, i + 1);
    return edges == 3;
}

/* Whether both passages are of rings of one shape. */
static bool is_within_shape(const weld_set *set, uint32_t one, uint32_t other)
{
    const polyline *a = line_of(set, one), *b = line_of(set, other);
    return a->closed && b->closed &&
           polyline_contour(set->net, a)->owner == polyline_contour(set->net, b)->owner;
}

static bool shape_leads_to(const weld_set *set, const passage_list *from, uint32_t of_shape,
                           uint32_t goal)
{
    for (size_t i = 0; i < from->count; i++)
        if (is_within_shape(set, of_shape, from->at[i]) && leads_to(set, from->at[i], goal))
            return true;
    return false;
}

/* A ring that touches itself has two points in one place, which may be in different groups. */
static bool have_same_place(const weld_set *set, const passage_list *ours,
                            const passage_list *theirs)
{
    const vec2 *p = set->net->points.at;
    for (size_t i = 0; i < ours->count; i++)
        for (size_t k = 0; k < theirs->count; k++)
            if (vec2_equal(p[ours->at[i]], p[theirs->at[k]]))
                return true;
    return false;
}

bool welds_would_pinch(const weld_set *set, uint32_t one, uint32_t other)
{
    if (!set->keeps_shapes_simple)
        return false;
    const passage_list ours = passages_of(set, one), theirs = passages_of(set, other);
    for (size_t i = 0; i < ours.count; i++) {
        for (size_t k = 0; k < theirs.count; k++) {
            const polyline *a = line_of(set, ours.at[i]), *b = line_of(set, theirs.at[k]);
            if (is_within_shape(set, ours.at[i], theirs.at[k]) &&
                ((a == b && is_triangle(set, a)) || !shape_leads_to(set, &ours, ours.at[i], other)))
                return !have_same_place(set, &ours, &theirs);
        }
    }
    return false;
}

/* Whether the ring reaches over its own edge at that point already. */
static bool pierces(const weld_set *set, uint32_t point, uint32_t edge)
{
    if (point >= set->net->points.count)
        return false;
    const polyline *ring = line_of(set, point);
    const uint32_t edges = ring->count - 1, ways[] = {1, edges - 1};
    const vec2 *p = set->net->points.at, a = p[edge], b = p[edge + 1];
    bool does = side_of(a, b, p[point]) == 0;
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        const vec2 next = p[ring->first + (point - ring->first + ways[i]) % edges];
        does |= segments_cross_inside(a, b, p[point], next);
    }
    return does;
}

bool welds_would_pinch_edges(const weld_set *set, uint32_t point, const index_list *edges)
{
    const passage_list ours = passages_of(set, point);
    for (size_t i = 0; i < ours.count; i++)
        for (size_t k = 0; k < edges->count; k++)
            if (is_within_shape(set, ours.at[i], edges->at[k]) &&
                (set->keeps_shapes_simple ||
                 line_of(set, ours.at[i]) == line_of(set, edges->at[k])) &&
                !pierces(set, ours.at[i], edges->at[k]))
                return true;
    return false;
}

bool welds_list_twins(const weld_set *set, uint32_t edge, index_list *twins)
{
    const passage_list starts = passages_of(set, edge);
    const uint32_t end = welds_leader(set, edge + 1);
    twins->count = 0;
    bool ok = ARRAY_PUSH(*twins, edge);
    for (size_t i = 0; ok && end != welds_leader(set, edge) && i < starts.count; i++) {
        const uint32_t point = starts.at[i];
        const polyline *line = line_of(set, point);
        if (point >= set->net->points.count)
            continue;
        if (point != edge && point + 1 < line->first + line->count &&
            welds_leader(set, point + 1) == end)
            ok = ARRAY_PUSH(*twins, point);
        if (ok && point > line->first && welds_leader(set, point - 1) == end)
            ok = ARRAY_PUSH(*twins, point - 1);
    }
    return ok;
}
