#include "general/leaders.h"

#include "geometry/weld.h"

bool leaders_find(leader_map *map, size_t leader_count)
{
    const contour *rings = map->lines.contours.at;
    map->leader_points =
        leader_count ? rings[leader_count - 1].first + rings[leader_count - 1].count : 0;
    map->same = weld_points(map->lines.points.at, map->lines.points.count);
    map->next_use = allocate(map->leader_points, sizeof *map->next_use);
    map->leader = allocate(map->leader_points, sizeof *map->leader);
    if (!map->same || !map->next_use || !map->leader)
        return false;
    for (uint32_t i = 0; i < leader_count; i++) {
        for (uint32_t k = rings[i].first; k + 1 < rings[i].first + rings[i].count; k++) {
            map->leader[k] = i;
            if (map->same[k] != k) {
                map->next_use[k] = map->next_use[map->same[k]];
                map->next_use[map->same[k]] = k;
            }
        }
    }
    return true;
}

void leaders_free(leader_map *map)
{
    paths_free(&map->lines);
    free(map->same);
    free(map->next_use);
    free(map->leader);
}

static bool leads_to(const leader_map *map, uint32_t from, uint32_t to)
{
    while (map->same[from + 1] != to) {
        from = map->next_use[from];
        if (!from)
            return false;
    }
    return true;
}

bool leaders_share_edge(const leader_map *map, size_t point)
{
    const uint32_t a = map->same[point], b = map->same[point + 1];
    return leaders_share_vertex(map, point) && leaders_share_vertex(map, point + 1) &&
           (a == b || leads_to(map, a, b) || leads_to(map, b, a));
}

vec2 leaders_heading(const leader_map *map, size_t point, double span)
{
    const contour *ring = &map->lines.contours.at[map->leader[map->same[point]]];
    const vec2 *p = contour_points(&map->lines, ring);
    const size_t lap = ring->count - 1, here = map->same[point] - ring->first;
    vec2 heading = {0, 0};
    for (int way = -1; way <= 1; way += 2) {
        vec2 end = p[here];
        /* On a small ring the two ends must not pass each other. */
        for (size_t i = 1; (i == 1 || 4 * i < lap) && vec2_distance(end, p[here]) < span; i++)
            end = p[(way > 0 ? here + i : here + lap - i) % lap];
        heading = vec2_step(heading, vec2_towards(p[here], end), way);
    }
    return heading;
}
