#include "smooth/network/slivers.h"

/* The cosine of the widest angle between a sliver's sides. Tuned: less straightens shapes that
 * overlap on purpose, and more lets a short sliver grow. */
static const double ALONGSIDE = 0.97;

/* A contact with a polygon. */
typedef struct {
    uint32_t owner;
    contact *touch;
} approach;

sliver_finder sliver_finder_of(const network *net, double noise)
{
    return (sliver_finder){net, noise, allocate(net->polylines.count, sizeof(int8_t))};
}

static double inside_of(const sliver_finder *finder, uint32_t index)
{
    const polyline *ring = &finder->net->polylines.at[index];
    if (!finder->insides[index]) {
        const bool is_hole = polyline_contour(finder->net, ring)->is_hole;
        finder->insides[index] = (polyline_area(finder->net, ring) > 0) != is_hole ? 1 : -1;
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

vec2 edge_inwards(const sliver_finder *finder, uint32_t ring, uint32_t edge)
{
    const vec2 *p = finder->net->points.at + edge;
    return vec2_scale(vec2_perp(vec2_towards(p[0], p[1])), inside_of(finder, ring));
}

/* The contact's edge, between the two before and the two after it. */
static void list_edges(const network *net, const contact *touch, uint32_t edges[NEAR_EDGES])
{
    const polyline *other = &net->polylines.at[touch->other_polyline];
    edges[2] = touch->edge;
    for (size_t i = 1; i <= 2; i++) {
        edges[2 - i] = edge_before(other, edges[3 - i]);
        edges[2 + i] = edge_after(other, edges[1 + i] + 1);
    }
}

/* Whether the point is inside the other ring. Beyond an end of the edge, the next has a say. */
static bool is_inside(const sliver_finder *finder, const contact *touch,
                      const uint32_t edges[NEAR_EDGES])
{
    const vec2 *ends = finder->net->points.at + touch->edge,
               point = finder->net->points.at[touch->point];
    const double along = segment_nearest(ends[0], ends[1], point);
    const uint32_t next = edges[along == 0 ? 1 : along == 1 ? 3 : 2];
    return vec2_dot(vec2_sub(point, vec2_lerp(ends[0], ends[1], along)),
                    vec2_add(edge_inwards(finder, touch->other_polyline, touch->edge),
                             edge_inwards(finder, touch->other_polyline, next))) > 0;
}

static bool are_of_two_polygons(const network *net, uint32_t first, uint32_t second)
{
    const polyline *one = &net->polylines.at[first], *other = &net->polylines.at[second];
    const contour *a = polyline_contour(net, one), *b = polyline_contour(net, other);
    return one->closed && other->closed && a->closed && b->closed && a->owner != b->owner;
}

static bool lies_on_edge(const sliver_finder *finder, const vec2 *ends, vec2 point)
{
    return segment_distance(ends[0], ends[1], point) <= finder->noise;
}

/* Whether our edge leaves an end of theirs along it, and on the side of `normal`. */
static bool forks_into(const vec2 *ours, const vec2 *theirs, vec2 normal)
{
    for (size_t i = 0; i < 4; i++) {
        const vec2 fork = ours[i / 2], way = vec2_sub(ours[!(i / 2)], fork);
        if (vec2_equal(fork, theirs[i % 2]))
            return !vec2_equal(ours[!(i / 2)], theirs[!(i % 2)]) && vec2_dot(way, normal) > 0 &&
                   vec2_dot(way, vec2_sub(theirs[!(i % 2)], fork)) > 0;
    }
    return false;
}

bool edges_bound_sliver(const sliver_finder *finder, line_edge one, line_edge other)
{
    if (!are_of_two_polygons(finder->net, one.polyline, other.polyline))
        return false;
    const vec2 *p = finder->net->points.at + one.edge, *q = finder->net->points.at + other.edge,
               normal = edge_inwards(finder, other.polyline, other.edge);
    return vec2_dot(edge_inwards(finder, one.polyline, one.edge), normal) < -ALONGSIDE &&
           (segments_cross_inside(p[0], p[1], q[0], q[1]) || forks_into(p, q, normal));
}

static bool is_at_vertex(const network *net, const contact *touch)
{
    const vec2 *p = net->points.at;
    return vec2_equal(p[touch->point], p[touch->edge]) ||
           vec2_equal(p[touch->point], p[touch->edge + 1]);
}

/* The other ring's edges that bound a sliver with the point's. Either the two face opposite ways,
 * and cross, fork inwards or have the point inside. Or the point alone reaches that edge. Returns
 * their count. */
static size_t find_far_sides(const sliver_finder *finder, const contact *touch,
                             uint32_t sides[NEAR_EDGES])
{
    const network *net = finder->net;
    const vec2 *p = net->points.at;
    const polyline *own = &net->polylines.at[touch->polyline];
    const uint32_t ours[] = {edge_before(own, touch->point), edge_after(own, touch->point)};
    const vec2 normals[] = {edge_inwards(finder, touch->polyline, ours[0]),
                            edge_inwards(finder, touch->polyline, ours[1])};
    uint32_t theirs[NEAR_EDGES];
    list_edges(net, touch, theirs);
    const bool is_in = touch->distance > finder->noise && is_inside(finder, touch, theirs);
    size_t count = 0;
    for (size_t i = 0; i < NEAR_EDGES; i++) {
        const vec2 normal = edge_inwards(finder, touch->other_polyline, theirs[i]);
        const vec2 *ends = p + theirs[i];
        size_t crossings = 0;
        bool is_side = lies_on_edge(finder, ends, p[touch->point]);
        for (size_t k = 0; k < COUNT_OF(ours); k++) {
            crossings += segments_cross_inside(p[ours[k]], p[ours[k] + 1], ends[0], ends[1]);
            is_side |= vec2_dot(normals[k], normal) < -ALONGSIDE &&
                       (is_in || edges_bound_sliver(finder, (line_edge){touch->polyline, ours[k]},
                                                    (line_edge){touch->other_polyline, theirs[i]}));
        }
        is_side |= crossings == COUNT_OF(ours);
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
static bool keep_nearest_rings(const network *net, contact_list *contacts, const bool *is_suspect)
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
    }
    free(all.at);
    return ok;
}

bool slivers_mark(const sliver_finder *finder, contact_list *contacts)
{
    const network *net = finder->net;
    bool *is_suspect = allocate(net->points.count, sizeof *is_suspect);
    bool ok = finder->insides && is_suspect;
    uint32_t unused[NEAR_EDGES];
    for (size_t i = 0; ok && i < contacts->count; i++) {
        contact *touch = &contacts->at[i];
        touch->is_sliver = !is_at_vertex(net, touch) &&
                           are_of_two_polygons(net, touch->polyline, touch->other_polyline) &&
                           find_far_sides(finder, touch, unused) > 0;
        is_suspect[touch->point] |= touch->is_sliver;
    }
    ok = ok && keep_nearest_rings(net, contacts, is_suspect);
    free(is_suspect);
    return ok;
}

size_t sliver_sides(const sliver_finder *finder, const contact *touch,
                    line_edge sides[MOST_SLIVER_SIDES])
{
    const polyline *own = &finder->net->polylines.at[touch->polyline];
    uint32_t far[NEAR_EDGES];
    const size_t count = find_far_sides(finder, touch, far);
    for (size_t i = 0; i < count; i++)
        sides[i] = (line_edge){touch->other_polyline, far[i]};
    sides[count] = (line_edge){touch->polyline, touch->point};
    sides[count + 1] = (line_edge){touch->polyline, edge_before(own, touch->point)};
    return count + 2;
}

static void hold_edge(network *net, line_edge side)
{
    net->flags.at[side.edge] |= VERTEX_PINNED | EDGE_STRAIGHT | EDGE_FIXED;
    net->flags.at[edge_after(&net->polylines.at[side.polyline], side.edge + 1)] |= VERTEX_PINNED;
}

bool slivers_hold(network *net, double depth, double noise, size_t threads)
{
    const sliver_finder finder = sliver_finder_of(net, noise);
    contact_list contacts = {0};
    const bool ok =
        contacts_find(net, depth, threads, &contacts) && slivers_mark(&finder, &contacts);
    for (size_t i = 0; ok && i < contacts.count; i++) {
        line_edge sides[MOST_SLIVER_SIDES];
        const size_t count =
            contacts.at[i].is_sliver ? sliver_sides(&finder, &contacts.at[i], sides) : 0;
        for (size_t k = 0; k < count; k++)
            hold_edge(net, sides[k]);
    }
    free(contacts.at);
    free(finder.insides);
    return ok;
}
