#include "smooth/network/snap.h"

#include "geometry/edge_sample.h"
#include "smooth/method.h"
#include "smooth/network/contacts.h"
#include "smooth/network/slivers.h"
#include "smooth/network/snap_faults.h"
#include "smooth/network/welds.h"

/* A guessed radius stays under these shares of the drawing, of its median edge and of the
 * tolerance. Whole-number coordinates are a choice, not an error of that size. Tuned: higher
 * welds lines that are seen to be apart, and lower leaves rough borders parted. */
static const double MOST_PER_SIZE = 0.002, MOST_PER_EDGE = 0.2, MOST_PER_TOLERANCE = 0.2;
/* Of the median edge. Data that was reprojected has all its digits, which then say nothing of its
 * errors, but a gap this narrow is one. Tuned: more welds slivers that were meant, and less lets
 * neighbours curve apart. */
static const double HAIRLINE_PER_EDGE = 2e-4;
/* In radii: how far a chain of contacts may pull a vertex, and the smallest line that is snapped.
 * Tuned: a longer pull or a smaller line collapses islets; the opposite parts rough junctions. */
static const double MOST_PULL = 1.5, SMALLEST_LINE = 4;

/* Of the tolerance: the farthest that a radius which the user gave moves anything. The curves need
 * the rest. */
static const double MOST_MOVE_PER_TOLERANCE = 0.75;

/* A tiny edge is so short that its direction is only rounding, and would swing the curves
 * beside it. It is at most this many guessed radii, and that share of the edges beside it. Tuned:
 * higher loses small real steps, and lower leaves bulges. */
static const double LONGEST_TINY_EDGE = 4, TINY_PER_EDGE = 0.02, ASKED_TINY_PER_EDGE = 0.25;

/* Of the median edge: the deepest sliver that a guess closes, and the deepest overlap that is taken
 * for a sliver at all. Tuned: more moves or straightens borders that overlap on purpose, and less
 * lets smoothing multiply an overlap. */
static const double CLOSED_SLIVER_PER_EDGE = 0.04, SLIVER_PER_EDGE = 0.1;
/* Each plan refuses the welds that spoiled the last, which leaves about half as many faults. After
 * so many, nothing is welded. That is twice what the largest input should need. */
enum { MOST_PLANS = 64 };

enum { MOST_TINY_EDGES_IN_A_ROW = 2, POINTS_OF_SMALL_RING = 7 };

typedef struct {
    uint32_t edge;
    double along;
    vec2 point;
    uint32_t cause; /* the point that was near the edge */
} insertion;

typedef struct {
    network *net;
    const smooth_settings *settings;
    double radius, sliver_radius, noise, tiny_length, most_move;
    index_list tiny_edges;
    contact_list contacts, equals; /* the second are between points in one place */
    weld_set welds;
    index_list twins;
    double *most_gap; /* for each polyline: the widest that is closed without collapsing it */
    ARRAY(insertion) insertions;
    bool *is_refused; /* for each point: it is welded only to its equals */
    ARRAY(snap_origin) origins;
    sliver_finder finder;
    contact_list slivers;     /* that no plan has left open */
    bool *bounds_open_sliver; /* for each edge */
    size_t snapped;
    double moved;
} snapper;

static double radius_of(const snapper *work, const contact *touch)
{
    return touch->closes_sliver ? work->sliver_radius : work->radius;
}

static double gap_allowed(const snapper *work, const contact *touch)
{
    return greater(work->noise,
                   lesser(work->most_gap[touch->polyline], work->most_gap[touch->other_polyline]));
}

static double most_pull(const snapper *work, double radius)
{
    return lesser(MOST_PULL * radius, work->most_move);
}

static vec2 destination(const snapper *work, uint32_t point)
{
    const vec2 own = work->net->points.at[point],
               led = work->net->points.at[welds_leader(&work->welds, point)];
    return vec2_equal(own, led) || point_is_immovable(&work->welds, point) ||
                   vec2_distance(own, led) >
                       greater(most_pull(work, work->sliver_radius), work->tiny_length)
               ? own
               : led;
}

/* The vertex of the contact's edge that it is one with, or NO_INDEX. */
static uint32_t partner_of(const snapper *work, const contact *touch)
{
    const vec2 *p = work->net->points.at;
    const uint32_t nearer =
        touch->edge + (vec2_distance_squared(p[touch->edge + 1], p[touch->point]) <
                       vec2_distance_squared(p[touch->edge], p[touch->point]));
    const double most = work->settings->snap_is_guess ? INFINITY : gap_allowed(work, touch);
    return vec2_distance(p[nearer], p[touch->point]) <= lesser(radius_of(work, touch), most)
               ? nearer
               : NO_INDEX;
}

static int compare_insertions(const void *left, const void *right)
{
    const insertion *a = left, *b = right;
    return a->edge != b->edge     ? ORDER(a->edge, b->edge)
           : a->along != b->along ? ORDER(a->along, b->along)
                                  : vec2_order(a->point, b->point);
}

/* A guess leaves a small line alone. A radius that the user gave only shrinks to suit it, so that a
 * larger one never joins less. */
static double most_gap_of(const snapper *work, const polyline *line)
{
    const double own =
        box_longer_side(box_around(work->net->points.at + line->first, line->count)) /
        SMALLEST_LINE;
    return line->count == 1 || own >= work->radius ? INFINITY
           : work->settings->snap_is_guess         ? 0
                                                   : own;
}

static void unite_if_allowed(snapper *work, uint32_t one, uint32_t other)
{
    weld_set *welds = &work->welds;
    if (welds_leader(welds, one) == welds_leader(welds, other) ||
        welds_is_refused(welds, work->is_refused, one) ||
        welds_is_refused(welds, work->is_refused, other) || welds_would_pinch(welds, one, other))
        return;
    welds_unite(welds, one, other);
}

/* A tiny edge stays if a small ring has one of its ends, since the ring might lose its inside. */
static bool close_tiny_edges(snapper *work)
{
    const network *net = work->net;
    bool *is_held = allocate(net->points.count, sizeof *is_held);
    if (!is_held)
        return false;
    for (size_t i = 0; i < net->polylines.count; i++) {
        const polyline *line = &net->polylines.at[i];
        const bool is_small =
            line->closed &&
            (line->count <= POINTS_OF_SMALL_RING ||
             box_longer_side(box_around(net->points.at + line->first, line->count)) <
                 SMALLEST_LINE * work->tiny_length);
        for (uint32_t k = 0; is_small && k < line->count; k++)
            is_held[welds_leader(&work->welds, line->first + k)] = true;
    }
    for (size_t i = 0; i < work->tiny_edges.count; i++) {
        const uint32_t edge = work->tiny_edges.at[i];
        if (!is_held[welds_leader(&work->welds, edge)] &&
            !is_held[welds_leader(&work->welds, edge + 1)])
            unite_if_allowed(work, edge, edge + 1);
    }
    free(is_held);
    return true;
}

static int compare_distances(const void *left, const void *right)
{
    const contact *a = left, *b = right;
    return a->distance != b->distance ? ORDER(a->distance, b->distance)
           : a->point != b->point     ? ORDER(a->point, b->point)
                                      : ORDER(a->edge, b->edge);
}

static bool may_insert(const snapper *work, const contact *touch)
{
    const weld_set *welds = &work->welds;
    return !welds_would_pinch_edges(welds, touch->point, &work->twins) &&
           !welds_is_refused(welds, work->is_refused, touch->point);
}

/* All lines along the edge get the vertex, or none, so that what was shared stays so. */
static bool plan_insertion(snapper *work, const contact *touch)
{
    const network *net = work->net;
    const vec2 *p = net->points.at, point = destination(work, touch->point);
    const double distance = segment_distance(p[touch->edge], p[touch->edge + 1], point);
    if (distance > most_pull(work, radius_of(work, touch)))
        return true;
    if (!welds_list_twins(&work->welds, touch->edge, &work->twins))
        return false;
    if (!may_insert(work, touch))
        return true;
    for (size_t i = 0; i < work->twins.count; i++) {
        const uint32_t edge = work->twins.at[i], line = work->welds.passages.at[edge].polyline;
        if (polyline_contour(net, &net->polylines.at[line])->treatment == TREAT_KEEP_VERTICES)
            continue;
        work->moved = greater(work->moved, segment_distance(p[edge], p[edge + 1], point));
        if (!ARRAY_PUSH(work->insertions,
                        (insertion){edge, segment_nearest(p[edge], p[edge + 1], point), point,
                                    touch->point}) ||
            !welds_add_passage(&work->welds, touch->point, line))
            return false;
    }
    return true;
}

/* Sets the equal points apart, and sorts the contacts that ask for more. The nearest go first,
 * since each may rule out others. */
static bool order_contacts(snapper *work)
{
    const network *net = work->net;
    const vec2 *p = net->points.at;
    for (size_t i = 0; i < net->polylines.count; i++)
        work->most_gap[i] = most_gap_of(work, &net->polylines.at[i]);
    size_t kept = 0;
    for (size_t i = 0; i < work->contacts.count; i++) {
        contact touch = work->contacts.at[i];
        touch.partner = partner_of(work, &touch);
        const bool is_equal =
            touch.partner != NO_INDEX && vec2_equal(p[touch.partner], p[touch.point]);
        if (is_equal && !ARRAY_PUSH(work->equals, touch))
            return false;
        if (!is_equal && touch.distance <= gap_allowed(work, &touch))
            work->contacts.at[kept++] = touch;
    }
    work->contacts.count = kept;
    ARRAY_SORT(work->contacts, compare_distances);
    return true;
}

static bool plan(snapper *work)
{
    const contact *contacts = work->contacts.at;
    const size_t count = work->contacts.count;
    for (size_t i = 0; i < work->equals.count; i++)
        welds_unite(&work->welds, work->equals.at[i].point, work->equals.at[i].partner);
    for (size_t i = 0; i < count; i++)
        if (contacts[i].partner != NO_INDEX)
            unite_if_allowed(work, contacts[i].point, contacts[i].partner);
    if (work->tiny_edges.count && !close_tiny_edges(work))
        return false;
    for (size_t i = 0; i < count; i++)
        if (contacts[i].partner == NO_INDEX && !plan_insertion(work, &contacts[i]))
            return false;
    ARRAY_SORT(work->insertions, compare_insertions);
    return true;
}

static bool repeat_points(network *made, const polyline *original)
{
    for (uint32_t point = original->first; point < original->first + original->count; point++)
        if (!network_add_point(made, made->points.at[point], made->flags.at[point]))
            return false;
    return true;
}

static bool is_checked(const snapper *work)
{
    const smooth_settings *settings = work->settings;
    return settings->keeps_shapes_simple || (settings->points && settings->points->count);
}

/* Of points that become one, the first that moved is the cause. */
static bool add_point(snapper *work, network *made, vec2 point, flag_set flags, snap_origin from)
{
    const size_t count = made->points.count;
    if (!network_add_point(made, point, flags))
        return false;
    if (!is_checked(work))
        return true;
    if (!ARRAY_RESIZE(work->origins, made->points.count))
        return false;
    snap_origin *last = &ARRAY_LAST(work->origins);
    if (made->points.count > count || last->cause == NO_INDEX)
        *last = from;
    last->edge = from.edge;
    return true;
}

static bool add_snapped_points(snapper *work, const polyline *line, network *made,
                               size_t *next_insertion)
{
    const network *net = work->net;
    for (uint32_t point = line->first; point < line->first + line->count; point++) {
        const vec2 moved_to = destination(work, point);
        const double distance = vec2_distance(moved_to, net->points.at[point]);
        work->moved = greater(work->moved, distance);
        work->snapped += distance > work->noise;
        if (!add_point(
                work, made, moved_to, net->flags.at[point],
                (snap_origin){net->points.at[point], point, distance > 0 ? point : NO_INDEX}))
            return false;
        while (*next_insertion < work->insertions.count &&
               work->insertions.at[*next_insertion].edge == point) {
            const flag_set flags = net->flags.at[point] & EDGE_FIXED
                                       ? net->flags.at[point]
                                       : net->flags.at[point] & EDGE_FLAGS;
            const insertion *added = &work->insertions.at[*next_insertion];
            const vec2 was =
                vec2_lerp(net->points.at[point], net->points.at[point + 1], added->along);
            work->snapped += !vec2_equal(added->point, ARRAY_LAST(made->points));
            if (!add_point(work, made, added->point, flags,
                           (snap_origin){was, point, added->cause}))
                return false;
            ++*next_insertion;
        }
    }
    return true;
}

static bool copy_polyline(snapper *work, const polyline *line, network *made,
                          size_t *next_insertion)
{
    if (!network_begin_like(made, line))
        return false;
    if (line->original ? !repeat_points(made, &made->polylines.at[line->original - 1])
                       : !add_snapped_points(work, line, made, next_insertion))
        return false;
    polyline *result = &ARRAY_LAST(made->polylines);
    result->closed = line->closed && result->count > 1;
    return true;
}

static void note_open_slivers(snapper *work)
{
    size_t closed = 0;
    for (size_t i = 0; i < work->slivers.count; i++) {
        const contact *touch = &work->slivers.at[i];
        if (welds_join_to(&work->welds, touch->point, touch->other_polyline)) {
            work->slivers.at[closed++] = *touch;
            continue;
        }
        line_edge sides[MOST_SLIVER_SIDES];
        for (size_t k = 0, count = sliver_sides(&work->finder, touch, sides); k < count; k++)
            work->bounds_open_sliver[sides[k].edge] = true;
    }
    work->slivers.count = closed;
}

/* Fills `made` by a fresh plan. */
static bool try_plan(snapper *work, network *made)
{
    const network *net = work->net;
    welds_free(&work->welds);
    made->points.count = made->flags.count = made->polylines.count = 0;
    work->insertions.count = work->snapped = 0;
    work->moved = 0;
    bool ok = welds_open(&work->welds, net, work->settings->keeps_shapes_simple) && plan(work) &&
              ARRAY_RESERVE(made->points, net->points.count + work->insertions.count);
    if (ok)
        note_open_slivers(work);
    for (size_t i = 0, next_insertion = 0; ok && i < net->polylines.count; i++)
        ok = copy_polyline(work, &net->polylines.at[i], made, &next_insertion);
    return ok;
}

static bool apply(snapper *work)
{
    network *net = work->net, made = {.source = net->source}, earlier = made;
    work->most_gap = allocate(net->polylines.count, sizeof *work->most_gap);
    work->is_refused = allocate(net->points.count, sizeof *work->is_refused);
    work->bounds_open_sliver = allocate(net->points.count, sizeof *work->bounds_open_sliver);
    bool ok =
             work->most_gap && work->is_refused && work->bounds_open_sliver && order_contacts(work),
         is_spoiled = true;
    for (size_t plans = 0; ok && is_spoiled; plans++) {
        for (size_t i = 0; plans == MOST_PLANS && i < net->points.count; i++)
            work->is_refused[i] = true;
        const network spare = earlier;
        earlier = made;
        made = spare;
        is_spoiled = false;
        ok = try_plan(work, &made) &&
             (!is_checked(work) ||
              snap_faults_refuse(&(snap_outcome){net, plans ? &earlier : NULL, &made,
                                                 work->origins.at, work->bounds_open_sliver,
                                                 work->settings->points, work->noise},
                                 work->is_refused, &is_spoiled));
    }
    network_free(&earlier);
    network_free(ok ? net : &made);
    if (ok)
        *net = made;
    return ok;
}

/* The length of the nearest edge that way which is not tiny, or 0 if there is none close by. */
static double edge_beside(const snapper *work, const polyline *line, uint32_t edge, bool forwards)
{
    const uint32_t edges = line->count - 1;
    const vec2 *p = work->net->points.at + line->first;
    for (uint32_t step = 1, own = edge - line->first;
         step <= MOST_TINY_EDGES_IN_A_ROW && step < edges; step++) {
        if (!line->closed && (forwards ? own + step >= edges : step > own))
            break;
        const uint32_t other = (forwards ? own + step : own + edges - step) % edges;
        const double length = vec2_distance(p[other], p[other + 1]);
        if (length > work->tiny_length)
            return length;
    }
    return 0;
}

static bool find_tiny_edges(snapper *work, double share)
{
    const network *net = work->net;
    const vec2 *p = net->points.at;
    for (size_t i = 0; i < net->polylines.count; i++) {
        const polyline *line = &net->polylines.at[i];
        if (line->original)
            continue;
        for (uint32_t edge = line->first; edge + 1 < line->first + line->count; edge++)
            if (vec2_distance_squared(p[edge], p[edge + 1]) <=
                    work->tiny_length * work->tiny_length &&
                vec2_distance(p[edge], p[edge + 1]) <
                    share * lesser(edge_beside(work, line, edge, false),
                                   edge_beside(work, line, edge, true)) &&
                !ARRAY_PUSH(work->tiny_edges, edge))
                return false;
    }
    return true;
}

static double median_edge(const network *net)
{
    edge_sample sample;
    edge_sample_start(&sample, net->points.count);
    for (size_t i = 0; i < net->polylines.count; i++) {
        const polyline *line = &net->polylines.at[i];
        if (polyline_is_smoothed(net, line))
            edge_sample_add(&sample, net->points.at + line->first, line->count);
    }
    return edge_sample_length(&sample, 0.5);
}

static void set_radii(snapper *work, double size, double edge)
{
    const smooth_settings *settings = work->settings;
    work->most_move = settings->snap_is_guess || settings->snap_is_extra
                          ? INFINITY
                          : MOST_MOVE_PER_TOLERANCE * (settings->tolerance - settings->rest_debt);
    work->radius = work->sliver_radius = work->tiny_length =
        lesser(settings->snap, work->most_move);
    if (!settings->snap_is_guess)
        return;
    const double most = lesser(lesser(MOST_PER_SIZE * size, MOST_PER_EDGE * edge),
                               MOST_PER_TOLERANCE * settings->tolerance);
    work->radius = lesser(greater(work->radius, work->noise), most);
    work->tiny_length =
        lesser(lesser(LONGEST_TINY_EDGE * work->radius, most), INVISIBLE_GAP * size);
    const double hairline = settings->is_data ? lesser(HAIRLINE_PER_EDGE * edge, most) : 0;
    work->radius = greater(work->radius, hairline);
    work->tiny_length = greater(work->tiny_length, hairline);
    work->sliver_radius = greater(work->radius, lesser(CLOSED_SLIVER_PER_EDGE * edge, most));
}

static bool list_slivers(snapper *work)
{
    work->finder = sliver_finder_of(work->net, work->noise);
    bool ok = slivers_mark(&work->finder, &work->contacts);
    for (size_t i = 0; ok && i < work->contacts.count; i++)
        ok = !work->contacts.at[i].is_sliver || ARRAY_PUSH(work->slivers, work->contacts.at[i]);
    return ok;
}

/* Those that are to be closed. Slivers are looked for down to `depth`. */
static bool find_contacts(snapper *work, double size, double depth)
{
    const network *net = work->net;
    contact_list widened = {0};
    bool ok =
        contacts_find(net, greater(work->radius, depth), work->settings->threads,
                      &work->contacts) &&
        (depth == 0 || (list_slivers(work) && contacts_narrow(&work->contacts, work->radius,
                                                              work->sliver_radius, &widened)));
    if (ok && work->settings->snap_is_guess)
        contacts_keep_meant(net, work->radius, size, &work->contacts);
    if (!widened.count)
        work->sliver_radius = work->radius;
    ok = ok && (!widened.count || ARRAY_APPEND(work->contacts, widened));
    free(widened.at);
    return ok;
}

static void snapper_free(snapper *work)
{
    free(work->contacts.at);
    free(work->equals.at);
    free(work->tiny_edges.at);
    welds_free(&work->welds);
    free(work->twins.at);
    free(work->most_gap);
    free(work->is_refused);
    free(work->origins.at);
    free(work->finder.insides);
    free(work->slivers.at);
    free(work->bounds_open_sliver);
    free(work->insertions.at);
}

bool snap_network(network *net, const smooth_settings *settings, smooth_stats *stats, double *moved)
{
    const double size = network_size(net, settings), edge = median_edge(net),
                 depth = settings->keeps_shapes_simple && !settings->method->is_polyline
                             ? SLIVER_PER_EDGE * edge
                             : 0;
    snapper work = {.net = net, .settings = settings, .noise = ARITHMETIC_NOISE * size};
    set_radii(&work, size, edge);
    bool ok =
        settings->snap == 0 ||
        (network_find_copies(net) && find_contacts(&work, size, depth) &&
         find_tiny_edges(&work, settings->snap_is_guess ? TINY_PER_EDGE : ASKED_TINY_PER_EDGE));
    const bool may_have_slivers = settings->snap == 0 ? depth > 0 : work.slivers.count > 0;
    ok = ok && (!(work.contacts.count + work.tiny_edges.count) || apply(&work));
    stats->snap = greater(stats->snap, settings->snap > 0 ? work.sliver_radius : 0);
    stats->snapped += work.snapped;
    *moved = work.moved;
    snapper_free(&work);
    return ok && (!may_have_slivers || slivers_hold(net, depth, work.noise, settings->threads));
}
