#include "smooth/network/snap_faults.h"

#include "geometry/capsule_tree.h"
#include "smooth/network/slivers.h"

/* So many edges look for changed ones together, since most have none near. */
enum { EDGES_PER_SEARCH = 8 };

typedef struct {
    const snap_outcome *outcome;
    bool *is_refused, *has_more;
    sliver_finder slivers;
    capsule_tree changed; /* an item's owner is a polyline, and its part an edge */
    /* The edges or the point in hand */
    uint32_t polyline, first_edge, last_point;
    vec2 point;
} snap_check;

static void refuse_point(snap_check *work, uint32_t point)
{
    const uint32_t cause = work->outcome->origins[point].cause;
    if (cause != NO_INDEX && !work->is_refused[cause])
        *work->has_more = work->is_refused[cause] = true;
}

static void refuse_edge(snap_check *work, uint32_t edge)
{
    refuse_point(work, edge);
    refuse_point(work, edge + 1);
}

/* Whether the line has become a point, or the ring has lost its inside or turned over. */
static bool is_lost(const snap_outcome *outcome, size_t index)
{
    const polyline *was = &outcome->before->polylines.at[index],
                   *is = &outcome->after->polylines.at[index];
    const double area = was->closed ? polyline_area(outcome->before, was) : 0;
    return (was->count > 1 && is->count == 1) ||
           (area != 0 && (is->count < 4 || area * polyline_area(outcome->after, is) <= 0));
}

/* Narrows the polyline's points to those from the last before it parts from the earlier plan, to
 * the first after. */
static void skip_checked(const snap_outcome *outcome, uint32_t index, uint32_t *first,
                         uint32_t *last)
{
    const polyline *old = &outcome->earlier->polylines.at[index];
    const vec2 *p = outcome->after->points.at, *start = outcome->earlier->points.at + old->first,
               *end = start + old->count - 1;
    for (; *first < *last && start < end && vec2_equal(p[*first], start[0]) &&
           vec2_equal(p[*first + 1], start[1]);
         start++)
        ++*first;
    for (; *first < *last && start < end && vec2_equal(p[*last], end[0]) &&
           vec2_equal(p[*last - 1], end[-1]);
         end--)
        --*last;
}

/* An edge that has gone back to its source may be in the way of one that has not. */
static bool index_changes(snap_check *work, uint32_t index)
{
    const snap_outcome *outcome = work->outcome;
    const polyline *line = &outcome->after->polylines.at[index];
    const snap_origin *from = outcome->origins;
    const vec2 *p = outcome->after->points.at;
    const size_t count_before = work->changed.items.count;
    uint32_t first = line->first, last = first + line->count - 1;
    if (outcome->earlier)
        skip_checked(outcome, index, &first, &last);
    for (uint32_t i = first; i < last; i++) {
        if (!outcome->earlier && from[i].cause == NO_INDEX && from[i + 1].cause == NO_INDEX)
            continue;
        const double swept =
            greater(vec2_distance(from[i].was, p[i]), vec2_distance(from[i + 1].was, p[i + 1]));
        if (!ARRAY_PUSH(work->changed.items, (capsule_item){{p[i], p[i + 1], swept}, index, i, 0}))
            return false;
    }
    if ((line->count == 1 || work->changed.items.count > count_before) && is_lost(outcome, index))
        for (uint32_t i = line->first; i < line->first + line->count; i++)
            refuse_point(work, i);
    return true;
}

/* The source's edge that this one comes from, or with `step` 0 or 2 the one before or after. */
static const vec2 *source_edge(const snap_outcome *outcome, line_edge made, uint32_t step)
{
    const polyline *line = &outcome->before->polylines.at[made.polyline];
    const uint32_t edges = line->count - 1, own = outcome->origins[made.edge].edge - line->first;
    const bool is_past_end = !line->closed && (own + step == 0 || own + step > edges);
    return outcome->before->points.at + line->first +
           (own + (is_past_end ? 0 : edges + step - 1)) % edges;
}

/* 1 or -1, or 0 if it is within `noise` of the line. */
static int clear_side(vec2 a, vec2 b, vec2 point, double noise)
{
    const double side = side_of(a, b, point);
    return fabs(side) > noise * vec2_distance(a, b) ? ORDER(side, 0) : 0;
}

static bool clearly_straddles(const vec2 *p, const vec2 *q, double noise)
{
    return clear_side(p[0], p[1], q[0], noise) * clear_side(p[0], p[1], q[1], noise) < 0;
}

/* A crossing of the source may have moved on to the next edge. Lines that cross by no more than
 * noise only touch. A ring that crosses itself is invalid by much less. */
static bool crossed_before(const snap_check *work, line_edge own, line_edge other)
{
    for (uint32_t i = 0; i < 9; i++) {
        const vec2 *p = source_edge(work->outcome, own, i / 3),
                   *q = source_edge(work->outcome, other, i % 3);
        const double noise = own.polyline == other.polyline
                                 ? ARITHMETIC_NOISE * vec2_distance(p[0], p[1])
                                 : work->outcome->noise;
        if (clearly_straddles(p, q, noise) && clearly_straddles(q, p, noise))
            return true;
    }
    return false;
}

static bool lies_within(const vec2 *ends, vec2 point)
{
    return side_of(ends[0], ends[1], point) == 0 &&
           vec2_dot(vec2_sub(ends[0], point), vec2_sub(ends[1], point)) < 0;
}

static bool edges_meet(const vec2 *p, const vec2 *q)
{
    return box_overlaps(box_around(p, 2), box_around(q, 2)) &&
           (segments_cross_inside(p[0], p[1], q[0], q[1]) || lies_within(p, q[0]) ||
            lies_within(p, q[1]) || lies_within(q, p[0]) || lies_within(q, p[1]));
}

/* Whether an end of one edge, which is beside the other, has swung past it. */
static bool has_swung(const snap_check *work, line_edge one, line_edge other)
{
    const vec2 *p = work->outcome->after->points.at, a = p[other.edge], b = p[other.edge + 1];
    const snap_origin *from = work->outcome->origins;
    const vec2 old_a = from[other.edge].was, old_b = from[other.edge + 1].was;
    const double noise = work->outcome->noise;
    for (uint32_t end = one.edge; end <= one.edge + 1; end++) {
        const double along = segment_nearest(a, b, p[end]);
        if (along == 0 || along == 1)
            continue;
        if (clear_side(a, b, p[end], noise) != clear_side(old_a, old_b, from[end].was, noise))
            return true;
    }
    return false;
}

/* A sliver is closed or left as it was: with only some of its vertices moved, it may have grown. */
static bool are_spoiled(const snap_check *work, line_edge one, line_edge other)
{
    const vec2 *p = work->outcome->after->points.at + one.edge,
               *q = work->outcome->after->points.at + other.edge;
    const bool meet = edges_meet(p, q), fork = vec2_equal(p[0], q[0]) || vec2_equal(p[0], q[1]) ||
                                               vec2_equal(p[1], q[0]) || vec2_equal(p[1], q[1]);
    return (meet || fork) &&
           (edges_bound_sliver(&work->slivers, one, other) ||
            ((meet || has_swung(work, one, other) || has_swung(work, other, one)) &&
             !crossed_before(work, one, other)));
}

/* The end of the item's edge at which the edge in hand starts, if the two belong to one shape and
 * did not meet there before. Else NO_INDEX. */
static uint32_t find_pinch(const snap_check *work, uint32_t edge, const capsule_item *item)
{
    const network *net = work->outcome->after;
    const polyline *own = &net->polylines.at[work->polyline],
                   *other = &net->polylines.at[item->owner];
    if (!own->closed || !other->closed ||
        polyline_contour(net, own)->owner != polyline_contour(net, other)->owner)
        return NO_INDEX;
    const vec2 *source = work->outcome->before->points.at;
    const snap_origin *from = work->outcome->origins;
    const uint32_t ends[] = {
        item->part, item->part + 2 < other->first + other->count ? item->part + 1 : other->first};
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        if (ends[i] != edge && vec2_equal(net->points.at[ends[i]], net->points.at[edge]) &&
            !vec2_equal(source[from[ends[i]].edge], source[from[edge].edge]))
            return ends[i];
    return NO_INDEX;
}

static bool check_edges(void *context, const capsule_item *item)
{
    snap_check *work = context;
    for (uint32_t edge = work->first_edge; edge < work->last_point; edge++) {
        const line_edge own = {work->polyline, edge}, other = {item->owner, item->part};
        if (are_spoiled(work, own, other)) {
            refuse_edge(work, edge);
            refuse_edge(work, item->part);
        }
        const uint32_t pinch = find_pinch(work, edge, item);
        if (pinch != NO_INDEX && !crossed_before(work, own, other)) {
            refuse_point(work, edge);
            refuse_point(work, pinch);
        }
    }
    return true;
}

static bool check_point(void *context, const capsule_item *item)
{
    snap_check *work = context;
    const snap_origin *from = work->outcome->origins + item->part;
    const vec2 swept[] = {item->shape.a, item->shape.b, from[1].was, from[0].was};
    int winding = 0;
    for (size_t i = 0; i < COUNT_OF(swept); i++) {
        if (vec2_equal(swept[i], work->point))
            return true;
        winding += edge_winding(swept[i], swept[(i + 1) % COUNT_OF(swept)], work->point);
    }
    if (winding)
        refuse_edge(work, item->part);
    return true;
}

static void keep_side(snap_check *work, vec2 point)
{
    work->point = point;
    capsule_tree_search(&work->changed, &(capsule){point, point, 0}, check_point, work);
}

/* A side of a sliver that stays open must not move farther into the neighbour. */
static void check_sliver_sides(snap_check *work, uint32_t index)
{
    const snap_outcome *outcome = work->outcome;
    const polyline *line = &outcome->after->polylines.at[index];
    const snap_origin *from = outcome->origins;
    const vec2 *p = outcome->after->points.at;
    for (uint32_t edge = line->first; edge + 1 < line->first + line->count; edge++) {
        if (!outcome->bounds_open_sliver[from[edge].edge])
            continue;
        const vec2 inwards = edge_inwards(&work->slivers, index, edge);
        for (uint32_t end = edge; end <= edge + 1; end++)
            if (vec2_dot(vec2_sub(from[end].was, p[end]), inwards) > outcome->noise)
                refuse_point(work, end);
    }
}

/* A line that crosses nothing new is on the side that its first point is on. */
static void check_polyline(snap_check *work, uint32_t index)
{
    const network *net = work->outcome->after;
    const polyline *line = &net->polylines.at[index];
    const uint32_t last = line->first + line->count - 1;
    keep_side(work, net->points.at[line->first]);
    work->polyline = index;
    for (uint32_t edge = line->first; edge < last; edge += EDGES_PER_SEARCH) {
        work->first_edge = edge;
        work->last_point = (uint32_t)smaller_size(edge + EDGES_PER_SEARCH, last);
        const capsule shape =
            capsule_around_points(net->points.at + edge, work->last_point - edge + 1);
        capsule_tree_search(&work->changed, &shape, check_edges, work);
    }
}

bool snap_faults_refuse(const snap_outcome *outcome, bool *is_refused, bool *has_more)
{
    snap_check work = {.outcome = outcome,
                       .slivers = sliver_finder_of(outcome->after, outcome->noise)};
    work.is_refused = is_refused;
    work.has_more = has_more;
    const network *net = outcome->after;
    bool ok = work.slivers.insides != NULL;
    *has_more = false;
    for (uint32_t i = 0; ok && i < net->polylines.count; i++)
        ok = net->polylines.at[i].original || index_changes(&work, i);
    ok = ok && capsule_tree_build(&work.changed);
    const bool has_changes = ok && work.changed.items.count;
    for (uint32_t i = 0; has_changes && i < net->polylines.count; i++) {
        if (net->polylines.at[i].original)
            continue;
        check_polyline(&work, i);
        check_sliver_sides(&work, i);
    }
    for (size_t i = 0; has_changes && outcome->points && i < outcome->points->count; i++)
        keep_side(&work, outcome->points->at[i]);
    capsule_tree_free(&work.changed);
    free(work.slivers.insides);
    return ok;
}
