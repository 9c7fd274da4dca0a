#include "data/overlaps.h"

#include "geometry/capsule_tree.h"
#include "model/geos_shapes.h"

/* Of the smaller polygon: a larger overlap was meant, and a smaller gain is not worth a word. */
static const double LARGEST_SLIVER = 0.01, LEAST_GAIN = 1e-6;
/* Curves along a sliver are longer and fuller than its edges, but not so many times. */
static const double MOST_GROWTH = 2;
/* The cosine of the widest angle at which two edges from one vertex may start a sliver. */
static const double SLIVER_COSINE = 0.7;

typedef struct {
    const capsule_item *own;
    bool wants_forks;
    crossing_pairs *found;
} crossing_search;

typedef struct {
    box extent; /* before and after */
    double area;
} polygon_size;

/* An item's owner is its feature, and its part that feature's system. */
static bool index_rings(capsule_tree *tree, const atlas *all)
{
    for (uint32_t i = 0; i < all->features.count; i++) {
        const feature *item = &all->features.at[i];
        for (size_t k = 0; item->form == FORM_AREA && k < item->contour_count; k++) {
            const contour *ring = &all->geometry.contours.at[item->first_contour + k];
            const vec2 *p = contour_points(&all->geometry, ring);
            for (size_t n = 1; n < ring->count; n++)
                if (!ARRAY_PUSH(tree->items,
                                (capsule_item){{p[n - 1], p[n], 0}, i, item->system, 0}))
                    return false;
        }
    }
    return capsule_tree_build(tree);
}

static bool parts_ends(const capsule *line, const capsule *edge)
{
    return side_of(line->a, line->b, edge->a) * side_of(line->a, line->b, edge->b) < 0;
}

static vec2 crossing_of(const capsule *p, const capsule *q)
{
    const vec2 along = vec2_sub(q->b, q->a);
    const double share =
        vec2_cross(vec2_sub(q->a, p->a), along) / vec2_cross(vec2_sub(p->b, p->a), along);
    return vec2_lerp(p->a, p->b, share > 0 && share < 1 ? share : 0);
}

/* Between two snapped vertices, borders may overlap and never cross. They only fork. */
static bool forks_from(vec2 start, vec2 end, const capsule *edge)
{
    const bool is_at_a = vec2_equal(start, edge->a);
    const vec2 far = is_at_a ? edge->b : edge->a;
    return (is_at_a || vec2_equal(start, edge->b)) && !vec2_equal(end, far) &&
           vec2_dot(vec2_towards(start, end), vec2_towards(start, far)) > SLIVER_COSINE;
}

static bool try_edge(void *context, const capsule_item *other)
{
    const crossing_search *search = context;
    const capsule_item *own = search->own;
    const capsule *p = &own->shape, *q = &other->shape;
    if (other->owner <= own->owner || other->part != own->part)
        return true;
    if (parts_ends(p, q) && parts_ends(q, p))
        return ARRAY_PUSH(*search->found,
                          (crossing_pair){own->owner, other->owner, crossing_of(p, q), false});
    return !search->wants_forks || !(forks_from(p->a, p->b, q) || forks_from(p->b, p->a, q)) ||
           ARRAY_PUSH(*search->found,
                      (crossing_pair){own->owner, other->owner, vec2_lerp(p->a, p->b, 0.5), true});
}

static int compare_pairs(const void *left, const void *right)
{
    const crossing_pair *a = left, *b = right;
    return a->one != b->one ? ORDER(a->one, b->one) : ORDER(a->other, b->other);
}

static bool find_pairs(const atlas *all, bool wants_forks, crossing_pairs *found)
{
    capsule_tree tree = {0};
    bool ok = index_rings(&tree, all);
    for (size_t i = 0; ok && i < tree.items.count; i++)
        ok = capsule_tree_search(&tree, &tree.items.at[i].shape, try_edge,
                                 &(crossing_search){&tree.items.at[i], wants_forks, found});
    capsule_tree_free(&tree);
    ARRAY_SORT(*found, compare_pairs);
    size_t kept = 0;
    for (size_t i = 0; i < found->count; i++)
        if (!kept || compare_pairs(&found->at[kept - 1], &found->at[i]))
            found->at[kept++] = found->at[i];
        else if (!found->at[i].only_forks)
            found->at[kept - 1] = found->at[i];
    found->count = kept;
    return ok;
}

bool overlaps_find(const atlas *all, crossing_pairs *found)
{
    return find_pairs(all, false, found);
}

static polygon_size size_of(const atlas *before, const atlas *after, size_t index)
{
    const feature *item = &before->features.at[index];
    polygon_size size = {EMPTY_BOX, 0};
    for (size_t i = item->first_contour; i < item->first_contour + item->contour_count; i++) {
        const contour *ring = &before->geometry.contours.at[i];
        size.extent = box_union(box_union(size.extent, contour_box(&before->geometry, ring)),
                                contour_box(&after->geometry, &after->geometry.contours.at[i]));
        size.area += (ring->is_hole ? -1 : 1) * fabs(contour_area(&before->geometry, ring));
    }
    return size;
}

/* Of the features `pair`, whose boxes meet in `window`. 0 where GEOS cannot tell. */
static double common_area(const atlas *all, const crossing_pair *pair, box window)
{
    GEOSContextHandle_t geos = GEOS_init_r();
    GEOSGeometry *parts[2];
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        const feature *item = &all->features.at[i ? pair->other : pair->one];
        GEOSGeometry *whole =
            geos_area(geos, &all->geometry, all->geometry.contours.at + item->first_contour,
                      item->contour_count);
        parts[i] = whole ? GEOSClipByRect_r(geos, whole, window.low.x, window.low.y, window.high.x,
                                            window.high.y)
                         : NULL;
        GEOSGeom_destroy_r(geos, whole);
    }
    GEOSGeometry *common =
        parts[0] && parts[1] ? GEOSIntersection_r(geos, parts[0], parts[1]) : NULL;
    double area = 0;
    if (common)
        GEOSArea_r(geos, common, &area);
    GEOSGeom_destroy_r(geos, common);
    GEOSGeom_destroy_r(geos, parts[0]);
    GEOSGeom_destroy_r(geos, parts[1]);
    GEOS_finish_r(geos);
    return area;
}

static void add_growth(const atlas *before, const atlas *after, const polygon_size *sizes,
                       const crossing_pair *pair, overlap_growth *growth)
{
    const box window = box_intersection(sizes[pair->one].extent, sizes[pair->other].extent);
    const double smaller = lesser(sizes[pair->one].area, sizes[pair->other].area);
    const double had = common_area(before, pair, window),
                 has = had < LARGEST_SLIVER * smaller ? common_area(after, pair, window) : 0;
    if (has > MOST_GROWTH * had && has - had > LEAST_GAIN * smaller) {
        growth->area += has - had;
        note_place(&growth->places, pair->place);
    }
}

bool overlaps_compare(const atlas *before, const crossing_pairs *had, const atlas *after,
                      bool *is_new, overlap_growth *growth)
{
    crossing_pairs has = {0};
    polygon_size *sizes = allocate(before->features.count, sizeof *sizes);
    bool ok = sizes && find_pairs(after, true, &has);
    *growth = (overlap_growth){0};
    for (size_t i = 0; ok && has.count && i < before->features.count; i++)
        sizes[i] = size_of(before, after, i);
    for (size_t i = 0; ok && i < has.count; i++) {
        const crossing_pair *pair = &has.at[i];
        if (!pair->only_forks &&
            (!had->count || !bsearch(pair, had->at, had->count, sizeof *pair, compare_pairs)))
            is_new[pair->one] = is_new[pair->other] = true;
        add_growth(before, after, sizes, pair, growth);
    }
    free(has.at);
    free(sizes);
    return ok;
}
