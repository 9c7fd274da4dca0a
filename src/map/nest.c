#include "map/nest.h"

typedef struct {
    vec2 point;
    uint32_t ring; /* that it stands for, or its number in a list of points */
    int winding;
} ring_probe;

typedef struct {
    double key;
    uint32_t ring;
} ranked_ring;

vec2 contour_probe(const paths *all, const contour *line)
{
    const double off_centre = 0.4637;
    segment part = segment_line(contour_start(all, line), contour_start(all, line));
    for (size_t at = 0;
         contour_next(all, line, &at, &part) && vec2_equal(part.curve.p[0], part.curve.p[3]);)
        continue;
    return cubic_at(&part.curve, off_centre);
}

static int compare_heights(const void *a, const void *b)
{
    return ORDER(((const ring_probe *)a)->point.y, ((const ring_probe *)b)->point.y);
}

static int compare_ranks(const void *left, const void *right)
{
    const ranked_ring *a = left, *b = right;
    return a->key != b->key ? ORDER(a->key, b->key) : ORDER(a->ring, b->ring);
}

static size_t first_at_height(const ring_probe *sorted, size_t low, size_t high, double y)
{
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (sorted[middle].point.y < y)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Each segment meets only the probes at its own height, so a mainland is walked once for all
 * of its islands. Those are next to the last segment's, so they need no search. */
static void wind_round_probes(const paths *rings, const contour *line, ring_probe *sorted,
                              size_t first, size_t after)
{
    segment part;
    size_t lowest = first_at_height(sorted, first, after, contour_start(rings, line).y);
    for (size_t at = 0; contour_next(rings, line, &at, &part);) {
        const box hull = cubic_hull_box(&part.curve);
        while (lowest > first && sorted[lowest - 1].point.y >= hull.low.y)
            lowest--;
        while (lowest < after && sorted[lowest].point.y < hull.low.y)
            lowest++;
        for (size_t i = lowest; i < after && sorted[i].point.y <= hull.high.y; i++)
            sorted[i].winding +=
                segment_is_line(&part) || !box_has(hull, sorted[i].point)
                    ? edge_winding(part.curve.p[0], part.curve.p[3], sorted[i].point)
                    : cubic_winding(&part.curve, sorted[i].point);
    }
}

static void adopt_children(nesting *found, const paths *rings, uint32_t ring, ring_probe *sorted)
{
    const contour *line = &rings->contours.at[ring];
    const box extent = contour_box(rings, line);
    const size_t first = first_at_height(sorted, 0, rings->contours.count, extent.low.y),
                 after = first_at_height(sorted, first, rings->contours.count, extent.high.y);
    const double size = fabs(found->facts[ring].area);
    bool has_candidates = false;
    for (size_t i = first; i < after; i++) {
        has_candidates |= (sorted[i].point.x >= extent.low.x) &
                          (sorted[i].point.x <= extent.high.x) & (sorted[i].ring != ring);
    }
    if (!has_candidates)
        return;
    wind_round_probes(rings, line, sorted, first, after);
    for (size_t i = first; i < after; i++) {
        ring_facts *child = &found->facts[sorted[i].ring];
        if (sorted[i].winding % 2 && fabs(child->area) < size) {
            child->parent = ring;
            child->is_hole = !found->facts[ring].is_hole;
        }
        sorted[i].winding = 0;
    }
}

bool nesting_find(nesting *found, const paths *rings)
{
    const size_t count = rings->contours.count;
    *found = (nesting){allocate(count, sizeof(ring_facts)), allocate(count, sizeof(uint32_t))};
    ring_probe *probes = allocate(count, sizeof *probes);
    ranked_ring *ranks = allocate(count, sizeof *ranks);
    const bool ok = found->facts && found->by_size && probes && ranks;
    for (uint32_t i = 0; ok && i < count; i++) {
        found->facts[i] =
            (ring_facts){contour_area(rings, &rings->contours.at[i]), NO_INDEX, false};
        probes[i] = (ring_probe){contour_probe(rings, &rings->contours.at[i]), i, 0};
        ranks[i] = (ranked_ring){-fabs(found->facts[i].area), i};
    }
    sort_items(probes, ok ? count : 0, sizeof *probes, compare_heights);
    sort_items(ranks, ok ? count : 0, sizeof *ranks, compare_ranks);
    for (size_t i = 0; ok && i < count; i++) {
        found->by_size[i] = ranks[i].ring;
        adopt_children(found, rings, ranks[i].ring, probes);
    }
    free(probes);
    free(ranks);
    return ok;
}

void nesting_free(nesting *found)
{
    free(found->facts);
    free(found->by_size);
}

static bool add_ring(const nesting *found, const paths *rings, size_t ring, paths *out)
{
    const ring_facts *facts = &found->facts[ring];
    if (!paths_copy_contour(out, rings, &rings->contours.at[ring]))
        return false;
    ARRAY_LAST(out->contours).is_hole = facts->is_hole;
    if ((facts->area < 0) != facts->is_hole)
        contour_reverse(out, &ARRAY_LAST(out->contours));
    return true;
}

bool nesting_add_polygons(const nesting *found, const paths *rings, paths *out)
{
    const size_t count = rings->contours.count;
    uint32_t *next_hole = allocate(count, sizeof *next_hole); /* plus one; lists start at outers */
    bool ok = next_hole && paths_reserve_like(out, rings);
    for (size_t i = count; ok && i-- > 0;) {
        if (found->facts[i].is_hole) {
            next_hole[i] = next_hole[found->facts[i].parent];
            next_hole[found->facts[i].parent] = (uint32_t)i + 1;
        }
    }
    for (size_t i = 0; ok && i < count; i++) {
        const uint32_t outer = found->by_size[i];
        for (uint32_t next = outer + 1; ok && next && !found->facts[outer].is_hole;
             next = next_hole[next - 1])
            ok = add_ring(found, rings, next - 1, out);
    }
    free(next_hole);
    return ok;
}

bool add_polygons(const paths *rings, paths *out)
{
    nesting found;
    const bool ok = nesting_find(&found, rings) && nesting_add_polygons(&found, rings, out);
    nesting_free(&found);
    return ok;
}

bool rings_enclose(const paths *rings, size_t first, size_t count, vec2 point)
{
    int winding = 0;
    for (size_t i = first; i < first + count; i++)
        winding += contour_winding(rings, &rings->contours.at[i], point);
    return winding % 2 != 0;
}

bool *rings_enclose_each(const paths *rings, size_t first, size_t count, const point_list *points)
{
    ring_probe *probes = allocate(points->count, sizeof *probes);
    bool *is_enclosed = probes ? allocate(points->count, sizeof *is_enclosed) : NULL;
    if (is_enclosed && points->count) {
        for (uint32_t i = 0; i < points->count; i++)
            probes[i] = (ring_probe){points->at[i], i, 0};
        sort_items(probes, points->count, sizeof *probes, compare_heights);
        for (size_t i = first; i < first + count; i++)
            wind_round_probes(rings, &rings->contours.at[i], probes, 0, points->count);
        for (size_t i = 0; i < points->count; i++)
            is_enclosed[probes[i].ring] = probes[i].winding % 2 != 0;
    }
    free(probes);
    return is_enclosed;
}
