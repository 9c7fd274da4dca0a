#include "smooth/network/slivers.h"

/* The cosine of the widest angle between a sliver's sides. Tuned: less straightens shapes that
 * overlap on purpose, and more lets a short sliver grow. */
static const double ALONGSIDE = 0.97;

enum { NEAR_EDGES = 3 };

typedef struct {
    const network *net;
    int8_t *insides; /* for each polyline, the sign of side_of within its polygon; 0 if not known */
} sliver_finder;

/* A contact with a polygon. */
typedef struct {
    uint32_t owner;
    contact *touch;
} approach;

static double inside_of(const sliver_finder *finder, uint32_t index)
{
    const polyline *ring = &finder->net->polylines.at[index];
    const vec2 *p = finder->net->points.at + ring->first;
    if (!finder->insides[index]) {
        double area = 0;
        for (size_t i = 1; i < ring->count; i++)
            area += side_of(p[0], p[i - 1], p[i]);
        finder->insides[index] =
            (area > 0) != polyline_contour(finder->net, ring)->is_hole ? 1 : -1;
    }
    return finder->insides[index];
}

static uint32_t edge_before(const polyline *ring, uint32_t point)
{
    return (point > ring->first ? point : ring->first + ring->count - 1) - 1;
}

static uint32_t edge_after(const polyline *ring, uint32_t point)
{
    return point + 1 < ring->first + ring->count ? point : ring->first;
}

/* The unit normal that points into the polygon. */
static vec2 inwards(const sliver_finder *finder, uint32_t ring, uint32_t edge)
{
    const vec2 *p = finder->net->points.at + edge;
    return vec2_scale(vec2_perp(vec2_towards(p[0], p[1])), inside_of(finder, ring));
}

/* The contact's edge, between those before and after it. */
static void list_edges(const network *net, const contact *touch, uint32_t edges[NEAR_EDGES])
{
    const polyline *other = &net->polylines.at[touch->other_polyline];
    edges[0] = edge_before(other, touch->edge);
    edges[1] = touch->edge;
    edges[2] = edge_after(other, touch->edge + 1);
}

/* Whether the point is inside the other ring. Beyond an end of the edge, the next has a say. */
static bool is_inside(const sliver_finder *finder, const contact *touch,
                      const uint32_t edges[NEAR_EDGES])
{
    const vec2 *ends = finder->net->points.at + touch->edge,
               point = finder->net->points.at[touch->point];
    const double along = segment_nearest(ends[0], ends[1], point);
    const uint32_t next = edges[along == 0 ? 0 : along == 1 ? 2 : 1];
    return vec2_dot(vec2_sub(point, vec2_lerp(ends[0], ends[1], along)),
                    vec2_add(inwards(finder, touch->other_polyline, touch->edge),
                             inwards(finder, touch->other_polyline, next))) > 0;
}

static bool is_between_polygons(const network *net, const contact *touch)
{
    const polyline *one = &net->polylines.at[touch->polyline],
                   *other = &net->polylines.at[touch->other_polyline];
    const contour *a = polyline_contour(net, one), *b = polyline_contour(net, other);
    return one->closed && other->closed && a->closed && b->closed && a->owner != b->owner;
}

/* The other ring's edges that bound a sliver with one of the point's: the two face opposite ways,
 * and either cross or have the point inside. Returns their count. */
static size_t find_far_sides(const sliver_finder *finder, const contact *touch,
                             uint32_t sides[NEAR_EDGES])
{
    const network *net = finder->net;
    const vec2 *p = net->points.at;
    const polyline *own = &net->polylines.at[touch->polyline];
    const uint32_t ours[] = {edge_before(own, touch->point), edge_after(own, touch->point)};
    const vec2 normals[] = {inwards(finder, touch->polyline, ours[0]),
                            inwards(finder, touch->polyline, ours[1])};
    uint32_t theirs[NEAR_EDGES];
    list_edges(net, touch, theirs);
    const bool is_in = is_inside(finder, touch, theirs);
    size_t count = 0;
    for (size_t i = 0; i < NEAR_EDGES; i++) {
        const vec2 normal = inwards(finder, touch->other_polyline, theirs[i]);
        bool is_side = false;
        for (size_t k = 0; k < COUNT_OF(ours); k++)
            is_side |= vec2_dot(normals[k], normal) < -ALONGSIDE &&
                       (is_in || segments_cross_inside(p[ours[k]], p[ours[k] + 1], p[theirs[i]],
                                                       p[theirs[i] + 1]));
        if (is_side)
            sides[count++] = theirs[i];
    }
    return count;
}

static int compare_approaches(const void *left, const void *right)
{
    const approach *a = left, *b = right;
    if (a->touch->point != b->touch->point)
        return ORDER(a->touch->point, b->touch->point);
    return a->owner != b->owner ? ORDER(a->owner, b->owner)
                                : ORDER(a->touch->distance, b->touch->distance);
}

/* Only a polygon's nearest ring says whether a point is in it: a thin band has two close by. */
static bool keep_nearest_rings(const network *net, contact_list *contacts, const bool *is_suspect,
                               bool *has_any)
{
    ARRAY(approach) all = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < contacts->count; i++) {
        contact *touch = &contacts->at[i];
        const polyline *other = &net->polylines.at[touch->other_polyline];
        ok = !is_suspect[touch->point] ||
             ARRAY_PUSH(all, (approach){polyline_contour(net, other)->owner, touch});
    }
    ARRAY_SORT(all, compare_approaches);
    for (size_t i = 0; i < all.count; i++) {
        const approach *each = &all.at[i];
        if (i && each->touch->point == each[-1].touch->point && each->owner == each[-1].owner)
            each->touch->is_sliver = false;
        *has_any |= each->touch->is_sliver;
    }
    free(all.at);
    return ok;
}

static bool mark(const sliver_finder *finder, double noise, contact_list *contacts, bool *has_any)
{
    const network *net = finder->net;
    bool *is_suspect = allocate(net->points.count, sizeof *is_suspect);
    bool ok = finder->insides && is_suspect;
    uint32_t unused[NEAR_EDGES];
    for (size_t i = 0; ok && i < contacts->count; i++) {
        contact *touch = &contacts->at[i];
        touch->is_sliver = touch->distance > noise && is_between_polygons(net, touch) &&
                           find_far_sides(finder, touch, unused) > 0;
        is_suspect[touch->point] |= touch->is_sliver;
    }
    *has_any = false;
    ok = ok && keep_nearest_rings(net, contacts, is_suspect, has_any);
    free(is_suspect);
    return ok;
}

bool slivers_mark(const network *net, double noise, contact_list *contacts, bool *has_any)
{
    const sliver_finder finder = {net, allocate(net->polylines.count, sizeof *finder.insides)};
    const bool ok = mark(&finder, noise, contacts, has_any);
    free(finder.insides);
    return ok;
}

static void hold_edge(network *net, uint32_t ring, uint32_t edge)
{
    net->flags.at[edge] |= VERTEX_PINNED | EDGE_STRAIGHT | EDGE_FIXED;
    net->flags.at[edge_after(&net->polylines.at[ring], edge + 1)] |= VERTEX_PINNED;
}

bool slivers_hold(network *net, double depth, double noise, size_t threads)
{
    const sliver_finder finder = {net, allocate(net->polylines.count, sizeof *finder.insides)};
    contact_list contacts = {0};
    bool has_any;
    const bool ok =
        contacts_find(net, depth, threads, &contacts) && mark(&finder, noise, &contacts, &has_any);
    for (size_t i = 0; ok && i < contacts.count; i++) {
        const contact *touch = &contacts.at[i];
        if (!touch->is_sliver)
            continue;
        uint32_t sides[NEAR_EDGES];
        for (size_t k = 0, count = find_far_sides(&finder, touch, sides); k < count; k++)
            hold_edge(net, touch->other_polyline, sides[k]);
        hold_edge(net, touch->polyline, touch->point);
        hold_edge(net, touch->polyline,
                  edge_before(&net->polylines.at[touch->polyline], touch->point));
    }
    free(contacts.at);
    free(finder.insides);
    return ok;
}
