/* Cuts rings at their junctions, so that a border between two areas is there once. */
#include "general/shores.h"

#include "geometry/weld.h"

/* Square details. A smaller island is not worth a strait of its own. Tuned: more joins islands that
 * a reader would miss, and less fills an archipelago with canals. */
static const double SPECK_AREA = 3;
/* Water that is this long is a river or a channel, however little of it there is. */
static const double CHANNEL_LENGTH = 5;
/* Straight runs: how far their vertices may be off, and their least lengths by kind. */
static const double STRAIGHT_WITHIN = 0.01, COARSE_LENGTH = 1, FRAME_LENGTH = 8;

typedef struct {
    uint32_t first, count, ground; /* with no repeated point, nor the first again */
} plain_ring;

/* A ring from one junction to the next. */
typedef struct {
    uint32_t ring, start, count;
    uint32_t key[2]; /* its first edge, going the way that its twin agrees on */
    bool is_backwards;
} stretch;

typedef struct {
    shore_map *map;
    point_list points; /* as they are in the layer */
    index_list sources;
    ARRAY(plain_ring) rings;
    uint32_t *same; /* for each point, the first that equals it */
    bool *is_junction;
    ARRAY(stretch) stretches;
} border_finder;

/* Its inside comes to be on its left. */
static bool add_ring(border_finder *work, const contour *ring, uint32_t ground)
{
    const paths *all = work->map->layer->rings;
    const bool backwards = (contour_area(all, ring) < 0) != ring->is_hole;
    const size_t first = work->points.count;
    for (uint32_t i = 0; i + 1 < ring->count; i++) {
        const uint32_t source = ring->first + (backwards ? ring->count - 1 - i : i);
        const vec2 point = all->points.at[source];
        if (!vec2_equal(point, all->points.at[backwards ? source - 1 : source + 1]) &&
            !(ARRAY_PUSH(work->points, point) && ARRAY_PUSH(work->sources, source)))
            return false;
    }
    if (work->points.count >= first + 3)
        return ARRAY_PUSH(
            work->rings,
            (plain_ring){(uint32_t)first, (uint32_t)(work->points.count - first), ground});
    work->points.count = work->sources.count = first;
    return true;
}

static uint32_t point_of(const plain_ring *ring, size_t place)
{
    return ring->first + (uint32_t)(place < ring->count ? place : place % ring->count);
}

static const plain_ring *ring_holding(const border_finder *work, size_t point)
{
    size_t low = 0;
    for (size_t high = work->rings.count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(work->rings.at[middle].first <= point ? &low : &high) = middle;
    }
    return &work->rings.at[low];
}

/* A vertex is no junction if all its rings have the same two neighbours there. */
static void find_junctions(border_finder *work)
{
    const uint32_t *same = work->same;
    for (const plain_ring *ring = work->rings.at; ring < work->rings.at + work->rings.count;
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

static bool add_stretch(border_finder *work, uint32_t index, size_t start, size_t end)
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
static bool cut_ring(border_finder *work, uint32_t index)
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

static void judge_loop(const shore_map *map, border *loop)
{
    const vec2 *p = map->points.at + loop->first;
    for (size_t i = 2; i < loop->count; i++)
        loop->area += side_of(p[0], p[i - 1], p[i]) / 2;
    loop->is_speck = fabs(loop->area) < SPECK_AREA &&
                     !(is_water(map, loop->grounds[loop->area < 0]) &&
                       box_longer_side(box_around(p, loop->count)) > CHANNEL_LENGTH);
}

static bool add_border(border_finder *work, const stretch *own, uint32_t right)
{
    shore_map *map = work->map;
    const plain_ring *ring = &work->rings.at[own->ring];
    border made = {.first = (uint32_t)map->points.count,
                   .count = own->count,
                   .grounds = {ring->ground, right},
                   .is_loop = !work->is_junction[own->key[0]]};
    for (size_t i = 0; i < own->count; i++) {
        const uint32_t point = point_of(ring, own->start + i);
        if (!ARRAY_PUSH(map->points,
                        vec2_scale(vec2_sub(work->points.at[point], map->layer->origin),
                                   1 / map->layer->detail)) ||
            !ARRAY_PUSH(map->sources, work->sources.at[point]) ||
            !ARRAY_PUSH(map->edge_kinds, EDGE_FINE))
            return false;
    }
    if (made.is_loop)
        judge_loop(map, &made);
    return ARRAY_PUSH(map->borders, made);
}

/* Two areas on the same side of a border overlap. */
static bool pair_stretches(border_finder *work)
{
    ARRAY_SORT(work->stretches, compare_stretches);
    const stretch *all = work->stretches.at;
    for (size_t first = 0, end; first < work->stretches.count; first = end) {
        const uint32_t left = work->rings.at[all[first].ring].ground;
        uint32_t right = OUTSIDE;
        for (end = first + 1;
             end < work->stretches.count && !memcmp(all[end].key, all[first].key, sizeof all->key);
             end++) {
            const uint32_t ground = work->rings.at[all[end].ring].ground;
            if (all[end].is_backwards != all[first].is_backwards && right == OUTSIDE)
                right = ground;
            else if (ground != left)
                work->map->overlaps[ground - 1] = true;
        }
        if (left != right && !add_border(work, &all[first], right))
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
    const area_layer *layer = map->layer;
    border_finder work = {.map = map};
    bool ok = true;
    for (uint32_t i = 0; i < layer->area_count; i++)
        for (size_t k = 0; ok && k < layer->areas[i].contour_count; k++)
            ok = add_ring(&work, &layer->rings->contours.at[layer->areas[i].first_contour + k],
                          i + 1);
    ok = ok && (work.same = weld_points(work.points.at, work.points.count)) &&
         (work.is_junction = allocate(work.points.count, sizeof *work.is_junction));
    if (ok)
        find_junctions(&work);
    for (uint32_t i = 0; ok && i < work.rings.count; i++)
        ok = cut_ring(&work, i);
    ok = ok && pair_stretches(&work) && link_borders(map) && find_shores(map);
    free(work.points.at);
    free(work.sources.at);
    free(work.rings.at);
    free(work.same);
    free(work.is_junction);
    free(work.stretches.at);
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
