#include "general/route.h"

/* A way along a rim stands for a part of the contour if it is at most so many times as long, and so
 * many details more. A longer one goes round something that the contour did not. */
static const double WAY_FACTOR = 2, WAY_SLACK = 2;
/* Details. How much of a contour may be trimmed: about the size of the largest land that goes. */
static const double LONGEST_TRIM = 4;
/* Details. Two places this near along the contour are joined directly if there is no way. */
static const double LONGEST_JUMP = 1;
/* Details. How far from a place the next rim may be, where a run passes from one to another. */
static const double HANDOVER_REACH = 0.5;

static bool is_placed(const waypoint *here)
{
    return here->place.rim != NO_INDEX;
}

static double longest_way(const rim_map *rims, double length)
{
    return WAY_FACTOR * length + WAY_SLACK * rims->detail;
}

/* A closed contour comes to start outside its runs, midway along the most vertices that are; or
 * else at a place. */
static bool turn_to_start(route *plan)
{
    const size_t lap = plan->waypoints.count - 1;
    const waypoint *all = plan->waypoints.at;
    if (!lap)
        return true;
    size_t start = 0, most = 0;
    while (start < lap && !is_placed(&all[start]))
        start++;
    for (size_t i = 0, row = 0; i < 2 * lap; i++) {
        row = all[i % lap].is_linked ? 0 : row + 1;
        if (row > most && row <= lap) {
            most = row;
            start = i + 1 - (row + 1) / 2;
        }
    }
    plan->spare.count = 0;
    for (size_t i = 0; i <= lap; i++)
        if (!ARRAY_PUSH(plan->spare, all[(start + i) % lap]))
            return false;
    memcpy(plan->waypoints.at, plan->spare.at, (lap + 1) * sizeof *all);
    return true;
}

static void reverse_waypoints(route *plan)
{
    waypoint *all = plan->waypoints.at;
    const size_t last = plan->waypoints.count - 1;
    for (size_t i = 0; 2 * i < last; i++) {
        const waypoint first = all[i];
        all[i] = all[last - i];
        all[last - i] = first;
    }
    for (size_t i = 0; i <= last; i++)
        all[i].is_linked = i < last && all[i + 1].is_linked;
}

/* The farthest crossing after `end`, which ends a run. `*next` is the waypoint that follows it. */
static rim_place find_crossing(const route *plan, const rim_map *rims, size_t end, size_t *next)
{
    const waypoint *all = plan->waypoints.at;
    rim_place found = NO_PLACE;
    double left = LONGEST_TRIM * rims->detail;
    for (size_t i = end; left > 0 && i + 1 < plan->waypoints.count; i++) {
        if (i > end && (all[i].is_fork || all[i].is_linked || is_placed(&all[i])))
            break;
        const double length = vec2_distance(all[i].point, all[i + 1].point);
        const vec2 reached = length > left
                                 ? vec2_lerp(all[i].point, all[i + 1].point, left / length)
                                 : all[i + 1].point;
        const rim_place crossing = rims_crossing(rims, all[end].place.rim, all[i].point, reached);
        rim_way way = {all[end].place, all[end].place, 0};
        if (rims_go_on(rims, &way, crossing,
                       longest_way(rims, vec2_distance(all[end].point, crossing.point)))) {
            found = crossing;
            *next = i + 1;
        }
        left -= length;
    }
    return found;
}

static bool trim_after_runs(route *plan, const rim_map *rims)
{
    plan->spare.count = 0;
    for (size_t i = 0, next = 1; i < plan->waypoints.count; i = next++) {
        waypoint here = plan->waypoints.at[i];
        const rim_place crossing =
            is_placed(&here) && !here.is_linked ? find_crossing(plan, rims, i, &next) : NO_PLACE;
        here.is_linked |= crossing.rim != NO_INDEX;
        if (!(crossing.rim != NO_INDEX && here.is_loose) && !ARRAY_PUSH(plan->spare, here))
            return false;
        if (crossing.rim != NO_INDEX &&
            !ARRAY_PUSH(plan->spare, (waypoint){.point = crossing.point, .place = crossing}))
            return false;
    }
    plan->waypoints.count = 0;
    return ARRAY_APPEND(plan->waypoints, plan->spare);
}

bool route_trim(route *plan, const rim_map *rims)
{
    if (plan->is_closed && !turn_to_start(plan))
        return false;
    for (int side = 0; side < 2; side++) {
        if (!trim_after_runs(plan, rims))
            return false;
        reverse_waypoints(plan);
    }
    return true;
}

static bool add_own(route *plan, size_t from, size_t end)
{
    for (size_t i = from; i < end; i++)
        if (!ARRAY_PUSH(plan->points, plan->waypoints.at[i].point))
            return false;
    return true;
}

/* The way to a place on another rim, from where that passes the last place. */
static rim_way hand_over(const rim_map *rims, rim_place last, rim_place to, double longest)
{
    const rim_place from = rims_nearest(
        rims,
        (rim_query){.point = last.point, .reach = HANDOVER_REACH * rims->detail, .rim = to.rim});
    rim_way way = {from, from, 0};
    return rims_go_on(rims, &way, to, longest) ? way : (rim_way){to, to, 0};
}

static bool add_run(route *plan, rim_map *rims, size_t first, size_t end)
{
    const waypoint *all = plan->waypoints.at;
    size_t last = first;
    while (last < end && !is_placed(&all[last]))
        last++;
    if (!add_own(plan, first, last))
        return false;
    if (last == end)
        return true;
    rim_way way = {all[last].place, all[last].place, 0};
    double length = 0;
    for (size_t i = last + 1; i < end; i++) {
        length += vec2_distance(all[i - 1].point, all[i].point);
        if (!is_placed(&all[i]))
            continue;
        if (!rims_go_on(rims, &way, all[i].place, longest_way(rims, length))) {
            const rim_way next = hand_over(rims, way.to, all[i].place, longest_way(rims, length));
            const bool is_gap =
                length > LONGEST_JUMP * rims->detail && vec2_equal(next.from.point, next.to.point);
            if (!rims_add_way(rims, way, &plan->points) || (is_gap && !add_own(plan, last + 1, i)))
                return false;
            way = next;
        }
        last = i;
        length = 0;
    }
    return rims_add_way(rims, way, &plan->points) && add_own(plan, last + 1, end);
}

bool route_draw(route *plan, rim_map *rims, const contour *like, paths *out)
{
    plan->points.count = 0;
    if (plan->is_closed && !turn_to_start(plan))
        return false;
    for (size_t first = 0, end = 1; first < plan->waypoints.count; first = end++) {
        while (end < plan->waypoints.count && plan->waypoints.at[end - 1].is_linked)
            end++;
        if (!add_run(plan, rims, first, end))
            return false;
    }
    bool ok = paths_begin(out, like, plan->points.at[0]);
    for (size_t i = 1; ok && i < plan->points.count; i++)
        ok = vec2_equal(plan->points.at[i], ARRAY_LAST(out->points)) ||
             paths_line_to(out, plan->points.at[i]);
    ok = ok && (!plan->is_closed || paths_close(out));
    if (ok && ARRAY_LAST(out->contours).count < (plan->is_closed ? 4 : 2))
        paths_drop_last(out);
    return ok;
}

void route_free(route *plan)
{
    ARRAY_FREE(plan->waypoints);
    ARRAY_FREE(plan->spare);
    ARRAY_FREE(plan->points);
}
