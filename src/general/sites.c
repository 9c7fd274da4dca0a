#include "general/sites.h"

#include "base/names.h"

/* So near to their piece, a port's sites are sure to be neighbours. */
static const double PORT_RADIUS = 0.01;
/* Each site is moved by up to this, so that no four lie on one circle. */
static const double JITTER = 1e-4;
enum { BANK_DIRECTIONS = 14 };

bool sites_add(site_map *work, site made)
{
    const uint64_t hash = hash_mix(work->sites.count + 1);
    made.point = vec2_step(made.point, (vec2){(double)(hash & 0xffffff), (double)(hash >> 40)},
                           JITTER / 0x1000000);
    if (made.side != NO_INDEX)
        work->site_of.at[made.side] = (uint32_t)work->sites.count;
    return point_grid_add(&work->grid, made.point, (uint32_t)work->sites.count) &&
           ARRAY_PUSH(work->sites, made);
}

bool sites_near(site_map *work, vec2 place, double radius)
{
    index_list *near = &work->near;
    if (!point_grid_near(&work->grid, place, radius, near))
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < near->count; i++) {
        near->at[kept] = near->at[i];
        kept += work->sites.at[near->at[i]].kind != SITE_GONE;
    }
    near->count = kept;
    return true;
}

static double room_for(const site *each)
{
    return greater(2 * each->radius - 0.06, LEAST_APART);
}

bool sites_press(site_map *work, site made)
{
    if (!sites_near(work, made.point, room_for(&made)))
        return false;
    for (size_t i = 0; i < work->near.count; i++) {
        site *each = &work->sites.at[work->near.at[i]];
        if (each->ground != made.ground && each->kind < made.kind)
            each->kind = SITE_GONE;
    }
    return sites_add(work, made);
}

/* Outside the frame, or at a port. */
static bool is_frame_site(const site *each)
{
    return each->kind == SITE_KEPT && each->side != NO_INDEX;
}

/* Among the last search's sites. `*blocker` is tried first: it is likely to block the next too. */
static bool has_room_for_bank(const site_map *work, vec2 place, uint32_t centre, uint32_t ground,
                              size_t *blocker)
{
    const size_t count = work->near.count;
    for (size_t k = 0, at = *blocker; k < count; k++, at = at + 1 < count ? at + 1 : 0) {
        const site *each = &work->sites.at[work->near.at[at]];
        const bool is_rival = ground == NO_INDEX ? each->ground == centre : each->ground != ground;
        const double least = is_rival || is_frame_site(each) ? room_for(each) : SPACING;
        if (vec2_distance_squared(each->point, place) < least * least) {
            *blocker = at;
            return false;
        }
    }
    return true;
}

/* Sets `*has` if a site of the ground gave way to the centre. An area that a widened place
 * surrounds may have lost all of its own. */
static bool find_loss(const site_map *work, const site *centre, uint32_t ground, bool *has)
{
    index_list near = {0};
    const bool ok = point_grid_near(&work->grid, centre->point, room_for(centre), &near);
    for (size_t i = 0; ok && i < near.count; i++) {
        const site *each = &work->sites.at[near.at[i]];
        *has |= each->kind == SITE_GONE && each->ground == ground;
    }
    free(near.at);
    return ok;
}

bool sites_add_bank(site_map *work, size_t index, uint32_t beside)
{
    const site centre = work->sites.at[index];
    const double distance = 2 * centre.radius, turn = 2 * PI / BANK_DIRECTIONS;
    const vec2 step = {cos(turn), sin(turn)};
    if (!sites_near(work, centre.point, distance + 2 * DETAIL_RADIUS))
        return false;
    vec2 heading = {1, 0};
    size_t blocker = 0;
    for (int i = 0; i < BANK_DIRECTIONS; i++) {
        const vec2 place = vec2_step(centre.point, heading, distance);
        heading = vec2_step(vec2_scale(heading, step.x), vec2_perp(heading), step.y);
        if (!has_room_for_bank(work, place, centre.ground, NO_INDEX, &blocker))
            continue;
        const uint32_t ground = locator_ground(&work->finder, place);
        bool suits = ground != NO_INDEX &&
                     (ground == beside ||
                      (is_water(work->map, centre.ground) && !is_water(work->map, ground)));
        if (!suits && ground != centre.ground && !find_loss(work, &centre, ground, &suits))
            return false;
        if (suits && has_room_for_bank(work, place, centre.ground, ground, &blocker) &&
            !sites_add(work, (site){place, ground, NO_INDEX, (float)WIDE_RADIUS, SITE_BANK, false}))
            return false;
    }
    return true;
}

static bool is_doubtful(const site_map *work, size_t side)
{
    const side_disc *disc = &work->discs[side];
    return disc->touch != NO_INDEX &&
           ground_of(work->map, disc->touch) != ground_of(work->map, side);
}

/* Where borders cross or nest, a side's ground is not what its border says. */
static uint32_t true_ground(const site_map *work, size_t side, vec2 place)
{
    enum { LONGEST_RUN = 32 };
    const shore_map *map = work->map;
    const uint32_t own = ground_of(map, side), before = side_after(map, side, -1);
    /* A run of wide discs crosses no border. */
    if (work->site_of.at[before] != NO_INDEX &&
        work->sites.at[work->site_of.at[before]].ground == own && is_wide(&work->discs[before]) &&
        side / 2 % LONGEST_RUN && !is_doubtful(work, side) && !is_doubtful(work, side ^ 1))
        return own;
    const uint32_t found = locator_ground(&work->finder, place);
    if (found == NO_INDEX && own != OUTSIDE)
        map->overlaps[own - 1] = true;
    return found;
}

/* Two sites that mirror each other keep the border between them where it is. */
static double mirror_radius(const site_map *work, size_t side)
{
    const side_disc *own = &work->discs[side], *other = &work->discs[side ^ 1];
    if (!is_wide(own) && own->worth != WORTH_CORNER)
        return 0;
    return lesser(lesser(own->radius, DETAIL_RADIUS),
                  other->worth == WORTH_CORNER ? other->radius : INFINITY);
}

static bool place_wide_sites(site_map *work)
{
    const shore_map *map = work->map;
    for (size_t i = 0; i < map->walk.count; i++) {
        const uint32_t side = map->walk.at[i];
        if (map->pieces.at[side / 2].is_clear || border_of(map, side)->is_speck)
            continue;
        const bool is_at_port = is_port(map, side / 2);
        const double radius = is_at_port ? PORT_RADIUS : mirror_radius(work, side);
        if (radius == 0)
            continue;
        const vec2 place = disc_centre(map, side, radius);
        const uint32_t ground = is_at_port || !is_wide(&work->discs[side])
                                    ? ground_of(map, side)
                                    : true_ground(work, side, place);
        const bool stays = is_at_port || (side % 2 && map->pieces.at[side / 2].kind == EDGE_FRAME);
        if (ground != NO_INDEX &&
            !sites_add(work, (site){place, ground, side, (float)lesser(radius, WIDE_RADIUS),
                                    stays ? SITE_KEPT : SITE_WIDE, false}))
            return false;
    }
    return true;
}

bool sites_place(site_map *work, bool *has_overlaps)
{
    const shore_map *map = work->map;
    if (!ARRAY_RESIZE(work->site_of, map->places.count))
        return false;
    for (size_t i = 0; i < work->site_of.count; i++)
        work->site_of.at[i] = NO_INDEX;
    if (!place_wide_sites(work))
        return false;
    for (size_t i = 0; i < map->layer->area_count; i++)
        *has_overlaps |= map->overlaps[i];
    return *has_overlaps || (narrows_widen(work) && islets_place(work) && anchors_place(work) &&
                             anchors_keep_names(work) && frame_line(work));
}

void site_map_free(site_map *work)
{
    locator_free(&work->finder);
    point_grid_free(&work->grid);
    free(work->sites.at);
    free(work->site_of.at);
    free(work->near.at);
}
