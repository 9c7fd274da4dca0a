#include "smooth/network/reaches.h"

#include "geometry/line_ends.h"
#include "geometry/weld.h"

typedef struct {
    const network *net;
    uint32_t *mate; /* for each end of a polyline */
    reach_place *all;
    network made;
    uint32_t *visits; /* for each first point in a place, how many are there */
} reach_joiner;

static bool may_join(const network *net, const polyline *line)
{
    const contour *source = polyline_contour(net, line);
    return source->treatment == TREAT_SMOOTH && !source->closed && !line->closed &&
           line->count > 1 && vec2_is_zero(line->lead[0]) && vec2_is_zero(line->lead[1]);
}

/* The point so many vertices in from an end of a polyline. */
static uint32_t point_from_end(const network *net, uint32_t end, uint32_t steps)
{
    const polyline *line = &net->polylines.at[end / 2];
    return line->first + (end % 2 ? line->count - 1 - steps : steps);
}

/* Lines of two families that end on a third may be two side roads. */
static bool are_alike(const reach_joiner *work, const polyline *one, const polyline *other,
                      uint32_t point)
{
    const contour *a = polyline_contour(work->net, one), *b = polyline_contour(work->net, other);
    return a->provenance == b->provenance && a->curviness == b->curviness &&
           ((a->family && a->family == b->family) || work->visits[work->net->welded[point]] == 2);
}

/* Longer lines show their own shape, and junctions.c decides whether they continue each other. */
static bool meet_in_twos(void *context, const line_end *around, size_t count,
                         meeting_list *meetings)
{
    const reach_joiner *work = context;
    const network *net = work->net;
    if (count != 2)
        return true;
    const uint32_t a = around[0].end, b = around[1].end;
    const polyline *one = &net->polylines.at[a / 2], *other = &net->polylines.at[b / 2];
    const bool turns_back = vec2_equal(net->points.at[point_from_end(net, a, 1)],
                                       net->points.at[point_from_end(net, b, 1)]);
    return (one->count > 2 && other->count > 2) || turns_back ||
           !are_alike(work, one, other, point_from_end(net, a, 0)) ||
           ARRAY_PUSH(*meetings, (meeting){.ends = {a, b}});
}

static bool pair_ends(reach_joiner *work)
{
    const network *net = work->net;
    line_end_list ends = {0};
    work->visits = allocate(net->points.count, sizeof *work->visits);
    bool ok = work->visits != NULL;
    for (size_t i = 0; ok && i < net->points.count; i++)
        work->visits[net->welded[i]]++;
    for (uint32_t end = 0; ok && end < 2 * net->polylines.count; end++)
        ok = !may_join(net, &net->polylines.at[end / 2]) ||
             ARRAY_PUSH(ends, (line_end){net->points.at[point_from_end(net, end, 0)], 0, end, 0});
    ok = ok && ends_pair_by_place(work->mate, &ends, meet_in_twos, work);
    free(ends.at);
    free(work->visits);
    return ok;
}

/* Unpairs the runs of only two lines, which may be a road and its side road, or the corner of a
 * mesh. False if no run is left. */
static bool keep_long_runs(reach_joiner *work)
{
    uint32_t *mate = work->mate;
    bool has_any = false;
    for (uint32_t end = 0; end < 2 * work->net->polylines.count; end++) {
        if (mate[end] == NO_INDEX)
            continue;
        if (mate[end ^ 1] == NO_INDEX && mate[mate[end] ^ 1] == NO_INDEX) {
            mate[mate[end]] = NO_INDEX;
            mate[end] = NO_INDEX;
        } else {
            has_any = true;
        }
    }
    return has_any;
}

/* Adds the polyline that is entered by `end` to the last one made. */
static bool add_reach(reach_joiner *work, uint32_t end)
{
    const network *net = work->net;
    const uint32_t count = net->polylines.at[end / 2].count,
                   before = ARRAY_LAST(work->made.polylines).count;
    work->all[end / 2] =
        (reach_place){(uint32_t)work->made.polylines.count - 1, before ? before - 1 : 0, end % 2};
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t point = point_from_end(net, end, i);
        const bool is_last = i + 1 == count,
                   is_joint = (i == 0 && work->mate[end] != NO_INDEX) ||
                              (is_last && work->mate[end ^ 1] != NO_INDEX);
        const unsigned of_vertex = net->flags.at[point] & VERTEX_FLAGS,
                       of_edge = is_last && (is_joint || end % 2)
                                     ? 0
                                     : net->flags.at[point - end % 2] & EDGE_FLAGS;
        if (!network_add_point(
                &work->made, net->points.at[point],
                (flag_set)(of_vertex | of_edge | (is_joint ? VERTEX_OF_REACHES : 0))))
            return false;
    }
    return true;
}

static bool add_run(reach_joiner *work, uint32_t line)
{
    const uint32_t start = ends_first_of_chain(work->mate, line);
    if (!network_begin_like(&work->made, &work->net->polylines.at[line]))
        return false;
    ARRAY_LAST(work->made.polylines).closed |= work->mate[start] != NO_INDEX;
    for (uint32_t end = start; end != NO_INDEX; end = ends_next_of_chain(work->mate, start, end))
        if (!add_reach(work, end))
            return false;
    return true;
}

static bool has_reach(const network *net)
{
    for (size_t i = 0; i < net->polylines.count; i++)
        if (net->polylines.at[i].count == 2 && may_join(net, &net->polylines.at[i]))
            return true;
    return false;
}

bool reaches_join(reach_set *reaches, network *net)
{
    if (!has_reach(net))
        return true;
    const size_t count = net->polylines.count;
    if (!net->welded)
        net->welded = weld_points(net->points.at, net->points.count);
    reach_joiner work = {.net = net, .mate = ends_unpaired(count), .made = {.source = net->source}};
    bool ok = net->welded && work.mate && pair_ends(&work);
    if (ok && keep_long_runs(&work)) {
        reaches->all = work.all = allocate(count, sizeof *work.all);
        ok = work.all != NULL;
        for (size_t i = 0; ok && i < count; i++)
            work.all[i].whole = NO_INDEX;
        for (uint32_t i = 0; ok && i < count; i++)
            ok = work.all[i].whole != NO_INDEX || add_run(&work, i);
        network_release_points(net);
        reaches->aside = *net;
        *net = work.made;
    }
    free(work.mate);
    return ok;
}

/* `edges_before` has for each leg the edges of its polyline that come before it. */
static bool add_legs(strand_set *made, const strand_set *set, const uint32_t *edges_before,
                     reach_place own, uint32_t edge_count)
{
    size_t low = set->first_leg.at[own.whole];
    for (size_t high = set->first_leg.at[own.whole + 1]; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        if (edges_before[middle] <= own.first_edge)
            low = middle;
        else
            high = middle;
    }
    const size_t first = made->legs.count;
    for (uint32_t done = 0; done < edge_count; low++) {
        leg step = set->legs.at[low];
        const uint32_t skipped = own.first_edge + done - edges_before[low],
                       taken = (uint32_t)smaller_size(step.edge_count - skipped, edge_count - done);
        step.first_edge += step.backwards ? step.edge_count - skipped - taken : skipped;
        step.edge_count = taken;
        step.backwards ^= own.backwards;
        if (!ARRAY_PUSH(made->legs, step))
            return false;
        done += taken;
    }
    for (size_t i = first, k = made->legs.count; own.backwards && i + 1 < k; i++, k--) {
        const leg swapped = made->legs.at[i];
        made->legs.at[i] = made->legs.at[k - 1];
        made->legs.at[k - 1] = swapped;
    }
    return ARRAY_PUSH(made->first_leg, (uint32_t)made->legs.count);
}

bool reaches_part(reach_set *reaches, network *net, strand_set *set)
{
    if (!reaches->all)
        return true;
    strand_set made = {0};
    uint32_t *edges_before = allocate(set->legs.count, sizeof *edges_before);
    bool ok = edges_before && ARRAY_PUSH(made.first_leg, 0);
    for (size_t i = 0; ok && i < net->polylines.count; i++)
        for (size_t k = set->first_leg.at[i] + 1; k < set->first_leg.at[i + 1]; k++)
            edges_before[k] = edges_before[k - 1] + set->legs.at[k - 1].edge_count;
    for (size_t i = 0; ok && i < reaches->aside.polylines.count; i++) {
        polyline *line = &reaches->aside.polylines.at[i];
        const polyline *whole = &net->polylines.at[reaches->all[i].whole];
        line->touches = whole->touches || whole->count > line->count;
        ok = add_legs(&made, set, edges_before, reaches->all[i], line->count - 1);
    }
    free(edges_before);
    free(set->legs.at);
    free(set->first_leg.at);
    set->legs = made.legs;
    set->first_leg = made.first_leg;
    /* The strands still point to the diagnoses of the joined polylines. */
    const network joined = *net;
    *net = reaches->aside;
    reaches->aside = joined;
    return ok;
}

void reaches_free(reach_set *reaches)
{
    free(reaches->all);
    network_free(&reaches->aside);
}
