/* Makes borders of stretches, links them into shores, and finds their straight runs. */
#include "general/shores.h"

#include "general/stretches.h"

/* Straight runs: how far their vertices may be off, and their least lengths by kind. */
static const double STRAIGHT_WITHIN = 0.01, COARSE_LENGTH = 1, FRAME_LENGTH = 8;

static void judge_loop(const shore_map *map, border *loop)
{
    const vec2 *p = map->points.at + loop->first;
    for (size_t i = 2; i < loop->count; i++)
        loop->area += side_of(p[0], p[i - 1], p[i]) / 2;
    const bool may_be_long = is_water(map, loop->grounds[loop->area < 0]) ||
                             is_open(map, loop->grounds[loop->area >= 0]);
    loop->is_speck = fabs(loop->area) < SPECK_AREA &&
                     !(may_be_long && box_longer_side(box_around(p, loop->count)) > CHANNEL_LENGTH);
}

static bool add_border(shore_map *map, const ring_stretches *work, const stretch *own,
                       uint32_t right)
{
    const plain_ring *ring = &work->rings.at[own->ring];
    border made = {.first = (uint32_t)map->points.count,
                   .count = own->count,
                   .grounds = {ring->ground, right},
                   .is_loop = !work->is_junction[own->key[0]]};
    for (size_t i = 0; i < own->count; i++) {
        const uint32_t point = point_of(ring, own->start + i);
        if (!ARRAY_PUSH(map->points, layer_point(map->layer, work->points.at[point])) ||
            !ARRAY_PUSH(map->sources, work->sources.at[point]) ||
            !ARRAY_PUSH(map->edge_kinds, EDGE_FINE))
            return false;
    }
    if (made.is_loop)
        judge_loop(map, &made);
    return ARRAY_PUSH(map->borders, made);
}

/* Two areas on the same side of a border overlap. */
static bool pair_stretches(shore_map *map, const ring_stretches *work)
{
    const stretch *all = work->stretches.at;
    for (size_t first = 0, end; first < work->stretches.count; first = end) {
        const uint32_t left = work->rings.at[all[first].ring].ground;
        uint32_t right = OUTSIDE;
        end = twins_end(work, first);
        for (size_t i = first + 1; i < end; i++) {
            const uint32_t ground = work->rings.at[all[i].ring].ground;
            if (all[i].is_backwards != all[first].is_backwards && right == OUTSIDE)
                right = ground;
            else if (ground != left)
                map->overlaps[ground - 1] = true;
        }
        if (left != right && !add_border(map, work, &all[first], right))
            return false;
    }
    return true;
}

/* One side of a border, as it leaves a junction. */
typedef struct {
    vec2 point;
    double angle;
    uint32_t side;
} departure;

static int compare_departures(const void *left, const void *right)
{
    const departure *a = left, *b = right;
    const int order = vec2_order(a->point, b->point);
    return order                  ? order
           : a->angle != b->angle ? ORDER(a->angle, b->angle)
                                  : ORDER(a->side, b->side);
}

/* A shore that arrives by one border leaves by the next clockwise. */
static bool link_borders(shore_map *map)
{
    ARRAY(departure) all = {0};
    bool ok = ARRAY_RESIZE(map->next_border, 2 * map->borders.count);
    for (uint32_t side = 0; ok && side < map->next_border.count; side++) {
        const border *each = &map->borders.at[side / 2];
        const vec2 *start = map->points.at + each->first + (side % 2 ? each->count - 1 : 0);
        const vec2 heading = vec2_sub(start[side % 2 ? -1 : 1], *start);
        map->next_border.at[side] = side;
        ok = each->is_loop ||
             ARRAY_PUSH(all, (departure){*start, atan2(heading.y, heading.x), side});
    }
    ARRAY_SORT(all, compare_departures);
    for (size_t first = 0, end = 0; ok && first < all.count; first = end) {
        while (end < all.count && vec2_equal(all.at[end].point, all.at[first].point))
            end++;
        for (size_t i = first; i < end; i++)
            map->next_border.at[all.at[i].side ^ 1] = all.at[i > first ? i - 1 : end - 1].side;
    }
    free(all.at);
    return ok;
}

/* Edges in one line, along a shore. */
typedef struct {
    vec2 start, end;
    index_list edges;
} straight_run;

static void end_run(shore_map *map, straight_run *run, uint32_t ground)
{
    const double squared = vec2_distance_squared(run->start, run->end);
    const uint8_t kind = ground == OUTSIDE && squared >= FRAME_LENGTH * FRAME_LENGTH ? EDGE_FRAME
                         : squared >= COARSE_LENGTH * COARSE_LENGTH                  ? EDGE_COARSE
                                                                                     : EDGE_FINE;
    for (size_t i = 0; kind != EDGE_FINE && i < run->edges.count; i++)
        if (kind > map->edge_kinds.at[run->edges.at[i]])
            map->edge_kinds.at[run->edges.at[i]] = kind;
    run->edges.count = 0;
    run->start = run->end;
}

static bool continues(const straight_run *run, vec2 next)
{
    const vec2 whole = vec2_sub(next, run->start), step = vec2_sub(next, run->end);
    const double off = vec2_cross(whole, step);
    return vec2_dot(vec2_sub(run->end, run->start), step) >= 0 &&
           off * off <=
               STRAIGHT_WITHIN * STRAIGHT_WITHIN *
                   lesser(vec2_dot(whole, whole), vec2_dot(whole, whole) * vec2_dot(step, step));
}

/* The run that the shore starts in is finished on a second lap. */
static bool mark_straight_runs(shore_map *map, uint32_t first_side, straight_run *run)
{
    const uint32_t ground = map->borders.at[first_side / 2].grounds[first_side % 2];
    size_t lap = 0;
    for (uint32_t side = first_side; lap < 2;
         side = map->next_border.at[side], lap += side == first_side) {
        const border *each = &map->borders.at[side / 2];
        for (uint32_t i = 0; i + 1 < each->count; i++) {
            const uint32_t edge = each->first + (side % 2 ? each->count - 2 - i : i);
            const vec2 next = map->points.at[edge + 1 - side % 2];
            if (!run->edges.count)
                run->start = run->end = map->points.at[edge + side % 2];
            if (!continues(run, next)) {
                end_run(map, run, ground);
                if (lap)
                    return true;
            }
            run->end = next;
            if (!ARRAY_PUSH(run->edges, edge))
                return false;
        }
    }
    end_run(map, run, ground);
    return true;
}

static bool find_shores(shore_map *map)
{
    straight_run run = {0};
    bool ok = true;
    for (size_t i = 0; i < map->borders.count; i++)
        map->borders.at[i].shores[0] = map->borders.at[i].shores[1] = NO_INDEX;
    for (uint32_t first = 0; ok && first < map->next_border.count; first++) {
        const border *own = &map->borders.at[first / 2];
        if (own->shores[first % 2] != NO_INDEX)
            continue;
        for (uint32_t side = first; map->borders.at[side / 2].shores[side % 2] == NO_INDEX;
             side = map->next_border.at[side])
            map->borders.at[side / 2].shores[side % 2] = (uint32_t)map->shores.count;
        /* A loop is as straight on its left as on its right. */
        ok = ARRAY_PUSH(map->shores, (shore){.ground = own->grounds[first % 2]}) &&
             (own->is_speck || (own->is_loop && first % 2 == 0) ||
              mark_straight_runs(map, first, &run));
    }
    free(run.edges.at);
    return ok;
}

bool borders_find(shore_map *map)
{
    ring_stretches work = {.layer = map->layer};
    const bool ok = stretches_find(&work) && patches_merge(&work) && pair_stretches(map, &work) &&
                    link_borders(map) && find_shores(map);
    stretches_free(&work);
    return ok;
}

void shore_map_free(shore_map *map)
{
    free(map->points.at);
    free(map->sources.at);
    free(map->edge_kinds.at);
    free(map->borders.at);
    free(map->next_border.at);
    free(map->pieces.at);
    free(map->shores.at);
    free(map->walk.at);
    free(map->places.at);
}
