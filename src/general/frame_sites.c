/* The outer frame of a coverage stays where it is, and goes to the nearest ground that is left. */
#include "general/sites.h"

/* The farthest that such a ground is sought. */
static const double FARTHEST_HEIR = 2.5;

static bool is_covered(const site_map *work, size_t side, double depth)
{
    return locator_ground(&work->finder, disc_centre(work->map, side, depth)) != OUTSIDE;
}

void frame_confirm(const site_map *work, shore_map *map)
{
    for (size_t i = 0; i < map->pieces.count; i++) {
        piece *own = &map->pieces.at[i];
        const side_disc *inner = &work->discs[2 * i], *outer = inner + 1;
        if (own->kind == EDGE_FRAME &&
            !(outer->touch == NO_INDEX &&
              (is_wide(inner) || (is_covered(work, 2 * i, DETAIL_RADIUS) &&
                                  is_covered(work, 2 * i, 2 * DETAIL_RADIUS)))))
            own->kind = EDGE_COARSE;
    }
}

/* Among the first `count` sites. */
static bool find_heir(site_map *work, size_t count, site *made)
{
    const vec2 middle = piece_middle(&work->map->pieces.at[made->side / 2]),
               inward = side_normal(work->map, made->side);
    double least = INFINITY;
    if (!sites_near(work, made->point, FARTHEST_HEIR))
        return false;
    for (size_t i = 0; i < work->near.count; i++) {
        const site *each = &work->sites.at[work->near.at[i]];
        const double distance = vec2_distance(each->point, made->point);
        if (work->near.at[i] < count && distance < least &&
            vec2_dot(vec2_sub(each->point, middle), inward) > 0 &&
            !is_outside_frame(work->map, each)) {
            least = distance;
            made->ground = each->ground;
        }
    }
    return true;
}

bool frame_line(site_map *work)
{
    const shore_map *map = work->map;
    const size_t count = work->sites.count;
    for (uint32_t side = 0; side < map->places.count; side += 2) {
        const piece *own = &map->pieces.at[side / 2];
        const uint32_t inner = work->site_of.at[side], outer = work->site_of.at[side + 1];
        if (own->kind != EDGE_FRAME || outer == NO_INDEX ||
            (inner != NO_INDEX && work->sites.at[inner].kind != SITE_GONE))
            continue;
        site made = work->sites.at[outer];
        made.point = vec2_lerp(made.point, piece_middle(own), 2);
        made.side = side;
        made.ground = ground_of(map, side);
        if (!find_heir(work, count, &made) || !sites_add(work, made))
            return false;
    }
    return true;
}
