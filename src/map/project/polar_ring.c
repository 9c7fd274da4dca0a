#include "map/project/polar_ring.h"

/* The edge of a ring round a pole that crosses the world's side nearest to that pole, by its end.
 * `*crossing` gets the place, on the same turn of the globe as that end. */
static size_t find_opening(const polar_ring *ring, double pole, vec2 *crossing)
{
    const contour *line = ring->line;
    const vec2 *p = contour_points(ring->all, line);
    size_t opening = 1;
    *crossing = p[1];
    for (size_t i = 1, found = 0; i < line->count; i++) {
        const vec2 from = {p[i - 1].x - 360 * ring->turns[i], p[i - 1].y};
        const double side = ring->centre + 180 + 360 * round((p[i].x - ring->centre - 180) / 360),
                     along = (side - from.x) / (p[i].x - from.x);
        const vec2 place = {side, from.y + along * (p[i].y - from.y)};
        if (along >= 0 && along <= 1 && (!found++ || place.y * pole > crossing->y * pole)) {
            opening = i;
            *crossing = place;
        }
    }
    return opening;
}

bool add_unrolled(paths *out, const polar_ring *ring, bool is_area)
{
    const contour *line = ring->line;
    const vec2 *p = contour_points(ring->all, line);
    double latitudes = 0, turns = 0;
    for (size_t i = 1; i < line->count; i++)
        latitudes += p[i].y;
    const double pole = copysign(90, latitudes);
    vec2 start;
    const size_t first = find_opening(ring, pole, &start), edges = line->count - 1;
    if (!paths_begin(out, line, start))
        return false;
    for (size_t i = first; i < first + edges; i++) {
        const vec2 *here = p + i % edges;
        if (!paths_line_to(out, (vec2){here->x + 360 * turns, here->y}))
            return false;
        turns += ring->turns[i % edges + 1];
    }
    const vec2 end = {start.x + 360 * turns, start.y};
    return paths_line_to(out, end) &&
           (!is_area || (paths_line_to(out, (vec2){end.x, pole}) &&
                         paths_line_to(out, (vec2){start.x, pole}) && paths_close(out)));
}
