#include "general/stretches.h"

#include "geometry/capsule_tree.h"
#include "geometry/weld.h"

/* Details: a junction so near to an edge lies on it. */
static const double ON_EDGE = 1e-3;

/* Its inside comes to be on its left. */
static bool add_ring(ring_stretches *work, const contour *ring, uint32_t ground)
{
    const paths *all = work->layer->rings;
    const bool backwards = (contour_area(all, ring) < 0) != ring->is_hole;
    const size_t first = work->points.count;
    for (uint32_t i = 0; i + 1 < ring->count; i++) {
        const uint32_t source = ring->first + (backwards ? ring->count - 1 - i : i);
        const vec2 point = all->points.at[source];
        if (!vec2_equal(point, all->points.at[backwards ? source - 1 : source + 1]) &&
            !(ARRAY_PUSH(work->points, point) && ARRAY_PUSH(work->sources, source)))
            return false;
    }
    const size_t count = work->rings.count;
    const uint32_t outer = ring->is_hole && count && work->rings.at[count - 1].ground == ground
                               ? work->rings.at[count - 1].outer
                               : (uint32_t)count;
    if (work->points.count >= first + 3)
        return ARRAY_PUSH(
            work->rings,
            (plain_ring){(uint32_t)first, (uint32_t)(work->points.count - first), ground, outer});
    work->points.count = work->sources.count = first;
    return true;
}

static const plain_ring *ring_holding(const ring_stretches *work, size_t point)
{
    size_t low = 0;
    for (size_t high = work->rings.count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(work->rings.at[middle].first <= point ? &low : &high) = middle;
    }
    return &work->rings.at[low];
}

/* A vertex is no junction if all its rings have the same two neighbours there. */
static void find_junctions(ring_stretches *work)
{
    const uint32_t *same = work->same;
    for (const plain_ring *ring = work->rings.at; ring && ring < work->rings.at + work->rings.count;
         ring++) {
        for (size_t i = 0; i < ring->count; i++) {
            const uint32_t first = same[ring->first + i];
            if (first == ring->first + i)
                continue;
            const plain_ring *other = ring_holding(work, first);
            const size_t place = first - other->first;
            const uint32_t before = same[point_of(ring, i + ring->count - 1)],
                           after = same[point_of(ring, i + 1)],
                           its_before = same[point_of(other, place + other->count - 1)],
                           its_after = same[point_of(other, place + 1)];
            work->is_junction[first] |= !((before == its_after && after == its_before) ||
                                          (before == its_before && after == its_after));
        }
    }
}

static bool add_stretch(ring_stretches *work, uint32_t index, size_t start, size_t end)
{
    const plain_ring *ring = &work->rings.at[index];
    const uint32_t forwards[] = {work->same[point_of(ring, start)],
                                 work->same[point_of(ring, start + 1)]},
                   backwards[] = {work->same[point_of(ring, end)],
                                  work->same[point_of(ring, end - 1)]};
    const bool is_backwards =
        backwards[0] != forwards[0] ? backwards[0] < forwards[0] : backwards[1] < forwards[1];
    const uint32_t *key = is_backwards ? backwards : forwards;
    return ARRAY_PUSH(
        work->stretches,
        (stretch){
            index, (uint32_t)start, (uint32_t)(end - start + 1), {key[0], key[1]}, is_backwards});
}

/* A ring with no junction starts at its least vertex, wherever the file starts it. */
static bool cut_ring(ring_stretches *work, uint32_t index)
{
    const plain_ring *ring = &work->rings.at[index];
    const vec2 *p = work->points.at + ring->first;
    size_t start = 0;
    for (size_t i = 0; i < ring->count; i++) {
        if (work->is_junction[work->same[ring->first + i]]) {
            start = i;
            break;
        }
        start = vec2_order(p[i], p[start]) < 0 ? i : start;
    }
    for (size_t i = start + 1, from = start; i <= start + ring->count; i++) {
        if (i < start + ring->count && !work->is_junction[work->same[point_of(ring, i)]])
            continue;
        if (!add_stretch(work, index, from, i))
            return false;
        from = i;
    }
    return true;
}

static int compare_stretches(const void *left, const void *right)
{
    const stretch *a = left, *b = right;
    return a->key[0] != b->key[0]   ? ORDER(a->key[0], b->key[0])
           : a->key[1] != b->key[1] ? ORDER(a->key[1], b->key[1])
                                    : ORDER(a->ring, b->ring);
}

static bool cut_rings(ring_stretches *work)
{
    free(work->same);
    free(work->is_junction);
    work->stretches.count = 0;
    work->same = weld_points(work->points.at, work->points.count);
    work->is_junction = allocate(work->points.count, sizeof *work->is_junction);
    bool ok = work->same && work->is_junction;
    if (ok)
        find_junctions(work);
    for (uint32_t i = 0; ok && i < work->rings.count; i++)
        ok = cut_ring(work, i);
    ARRAY_SORT(work->stretches, compare_stretches);
    return ok;
}

/* A junction within an edge, where a writer left out a vertex that was in line. */
typedef struct {
    uint32_t edge, point;
    double along;
} missing_vertex;

typedef struct {
    capsule_tree junctions;
    capsule edge; /* in hand */
    uint32_t start;
    ARRAY(missing_vertex) found;
} vertex_search;

static bool note_missing(void *context, const capsule_item *item)
{
    vertex_search *search = context;
    const capsule *edge = &search->edge;
    const vec2 point = item->shape.a;
    return segment_distance(edge->a, edge->b, point) > edge->radius ||
           lesser(vec2_distance(edge->a, point), vec2_distance(edge->b, point)) <= edge->radius ||
           ARRAY_PUSH(search->found, (missing_vertex){search->start, item->part,
                                                      segment_nearest(edge->a, edge->b, point)});
}

static int compare_missing(const void *left, const void *right)
{
    const missing_vertex *a = left, *b = right;
    return a->edge != b->edge ? ORDER(a->edge, b->edge) : ORDER(a->along, b->along);
}

static bool find_missing(const ring_stretches *work, vertex_search *search)
{
    const vec2 *p = work->points.at;
    bool ok = true;
    for (uint32_t i = 0; ok && i < work->points.count; i++)
        ok = !work->is_junction[i] ||
             ARRAY_PUSH(search->junctions.items, (capsule_item){{p[i], p[i], 0}, .part = i});
    ok = ok && capsule_tree_build(&search->junctions);
    for (size_t first = 0, end; ok && first < work->stretches.count; first = end) {
        end = twins_end(work, first);
        for (const stretch *own = work->stretches.at + first; own < work->stretches.at + end;
             own++) {
            const plain_ring *ring = &work->rings.at[own->ring];
            const bool is_whole = end > first + 1 || !work->is_junction[own->key[0]];
            for (size_t i = own->start; ok && !is_whole && i + 1 < own->start + own->count; i++) {
                search->start = point_of(ring, i);
                search->edge = (capsule){p[search->start], p[point_of(ring, i + 1)],
                                         ON_EDGE * work->layer->detail};
                ok = capsule_tree_search(&search->junctions, &search->edge, note_missing, search);
            }
        }
    }
    ARRAY_SORT(search->found, compare_missing);
    return ok;
}

static bool insert_missing(ring_stretches *work, const vertex_search *search)
{
    point_list points = {0};
    index_list sources = {0};
    size_t next = 0;
    bool ok = true;
    for (size_t k = 0; ok && k < work->rings.count; k++) {
        plain_ring *ring = &work->rings.at[k];
        const uint32_t first = (uint32_t)sources.count;
        for (uint32_t i = ring->first; ok && i < ring->first + ring->count; i++) {
            ok = ARRAY_PUSH(points, work->points.at[i]) && ARRAY_PUSH(sources, work->sources.at[i]);
            for (; ok && next < search->found.count && search->found.at[next].edge == i; next++) {
                const uint32_t from = search->found.at[next].point;
                ok = ARRAY_PUSH(points, work->points.at[from]) &&
                     ARRAY_PUSH(sources, work->sources.at[from]);
            }
        }
        ring->first = first;
        ring->count = (uint32_t)sources.count - first;
    }
    free(work->points.at);
    free(work->sources.at);
    work->points = points;
    work->sources = sources;
    return ok;
}

bool stretches_find(ring_stretches *work)
{
    const area_layer *layer = work->layer;
    vertex_search search = {0};
    bool ok = true;
    for (uint32_t i = 0; i < layer->area_count; i++)
        for (size_t k = 0; ok && k < layer->areas[i].contour_count; k++)
            ok = add_ring(work, &layer->rings->contours.at[layer->areas[i].first_contour + k],
                          i + 1);
    ok = ok && cut_rings(work) && find_missing(work, &search) &&
         (!search.found.count || (insert_missing(work, &search) && cut_rings(work)));
    capsule_tree_free(&search.junctions);
    free(search.found.at);
    return ok;
}

void stretches_free(ring_stretches *work)
{
    free(work->points.at);
    free(work->sources.at);
    free(work->rings.at);
    free(work->same);
    free(work->is_junction);
    free(work->stretches.at);
}
