#include "general/sites.h"

#include "base/names.h"
#include "general/tune.h"

/* A widened place is the wider the wider it was, which keeps its basins and narrows. Its radius is
 * this, and that share of what it had. */
#define LEAST_RADIUS T(LEAST_RADIUS, 0.46)
#define RADIUS_SHARE T(RADIUS_SHARE, 0.3)
/* Sites along a middle line or a bank are about this far apart. */
#define SPACING T(SPACING, 0.25)
/* The longest break in a middle line that is bridged. */
#define LONGEST_BREAK T(LONGEST_BREAK, 1.6)
/* So near to their piece, a port's sites are sure to be neighbours. */
static const double PORT_RADIUS = 0.01;
/* Each site is moved by up to this, so that no four lie on one circle. */
static const double JITTER = 1e-4;
enum { BANK_DIRECTIONS = 14 };

/* A site on a middle line, before it is placed. */
typedef struct {
    site place;
    uint32_t bank; /* the ground beside it */
    vec2 home;
    bool is_tip;
} axis_site;

typedef ARRAY(axis_site) axis_list;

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
        const site *each = &work->sites.at[near->at[i]];
        near->at[kept] = near->at[i];
        kept += (each->kind != SITE_GONE) &
                (vec2_distance_squared(each->point, place) < radius * radius);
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

bool sites_add_bank(site_map *work, size_t index, uint32_t beside)
{
    const site centre = work->sites.at[index];
    const double distance = 2 * centre.radius, turn = 2 * PI / BANK_DIRECTIONS;
    const vec2 step = {cos(turn), sin(turn)};
    if (!sites_near(work, centre.point, distance + 2 * DETAIL_RADIUS + 0.2))
        return false;
    vec2 heading = {1, 0};
    size_t blocker = 0;
    for (int i = 0; i < BANK_DIRECTIONS; i++) {
        const vec2 place = vec2_step(centre.point, heading, distance);
        heading = vec2_step(vec2_scale(heading, step.x), vec2_perp(heading), step.y);
        if (!has_room_for_bank(work, place, centre.ground, NO_INDEX, &blocker))
            continue;
        const uint32_t ground = locator_ground(&work->finder, place);
        const bool suits =
            ground == beside || (ground != NO_INDEX && is_water(work->map, centre.ground) &&
                                 !is_water(work->map, ground));
        if (suits && has_room_for_bank(work, place, centre.ground, ground, &blocker) &&
            !sites_add(work, (site){place, ground, NO_INDEX, (float)WIDE_RADIUS, SITE_BANK, false}))
            return false;
    }
    return true;
}

static bool is_wide(const side_disc *disc)
{
    return disc->radius >= WIDE_RADIUS;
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

static bool is_on_frame(const site_map *work, size_t index)
{
    const piece *own = &work->map->pieces.at[index];
    const side_disc *outer = &work->discs[2 * index + 1];
    return own->kind == EDGE_FRAME && (is_wide(outer) || outer->worth == WORTH_CORNER);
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
        const bool is_at_port =
            map->pieces.at[side / 2].kind != EDGE_FINE && is_port(map, side / 2);
        const double radius = is_at_port ? PORT_RADIUS : mirror_radius(work, side);
        if (radius == 0)
            continue;
        const vec2 place = disc_centre(map, side, radius);
        const uint32_t ground = is_at_port || !is_wide(&work->discs[side])
                                    ? ground_of(map, side)
                                    : true_ground(work, side, place);
        const bool stays = is_at_port || (side % 2 && is_on_frame(work, side / 2));
        if (ground != NO_INDEX &&
            !sites_add(work, (site){place, ground, side, (float)lesser(radius, WIDE_RADIUS),
                                    stays ? SITE_KEPT : SITE_WIDE, false}))
            return false;
    }
    return true;
}

static bool is_on_axis(const side_disc *disc, narrow_worth worth)
{
    return disc->worth == worth && (worth == WORTH_PLACE || !is_wide(disc));
}

static axis_site axis_site_at(const site_map *work, size_t side, narrow_worth worth)
{
    const shore_map *map = work->map;
    const side_disc *disc = &work->discs[side];
    const uint32_t ground = ground_of(map, side);
    const vec2 centre =
        disc_centre(map, side, disc->touch == NO_INDEX ? DETAIL_RADIUS : disc->radius);
    const double radius = is_water(map, ground)
                              ? LEAST_RADIUS + RADIUS_SHARE * lesser(disc->radius, DETAIL_RADIUS)
                              : LEAST_RADIUS;
    return (axis_site){{centre, ground, NO_INDEX, (float)radius,
                        worth == WORTH_PLACE ? SITE_KEPT : SITE_NARROW, false},
                       ground_of(map, side ^ 1),
                       centre,
                       is_water(map, ground) && disc->reach < T(TIP, 2.3)};
}

/* Discs that follow each other along a shore, when those of no worth are passed over, are next to
 * each other on the middle line. */
static bool list_axis(const site_map *work, const shore *own, narrow_worth worth, axis_list *axis)
{
    const shore_map *map = work->map;
    axis_site last = {0};
    bool has_last = false, was_on = false;
    for (size_t i = 0; i < own->count + smaller_size(own->count, 8); i++) {
        const uint32_t side = map->walk.at[own->first + i % own->count];
        const side_disc *disc = &work->discs[side];
        const bool is_on = is_on_axis(disc, worth);
        if (!is_on && !is_wide(disc))
            continue;
        const axis_site next = axis_site_at(work, side, worth);
        const double gap = has_last && (is_on || was_on) ? vec2_distance(last.home, next.home) : 0;
        const size_t steps = gap < LONGEST_BREAK ? (size_t)(gap / (1.5 * SPACING)) + 1 : 1;
        for (size_t k = 1; k < steps + is_on; k++) {
            axis_site made = is_on ? next : last;
            made.home = made.place.point =
                k == steps ? next.home : vec2_lerp(last.home, next.home, (double)k / (double)steps);
            if (!ARRAY_PUSH(*axis, made))
                return false;
        }
        last = next;
        has_last = true;
        was_on = is_on;
    }
    return true;
}

/* Both shores of a narrow place give its middle line, so about half of the sites are spare. */
static bool thin_axis(site_map *work, axis_list *axis)
{
    point_grid grid = {0};
    size_t kept = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < axis->count; i++) {
        const axis_site each = axis->at[i];
        bool is_spare = false;
        ok = point_grid_near(&grid, each.home, SPACING, &work->near);
        for (size_t k = 0; ok && !is_spare && k < work->near.count; k++) {
            const axis_site *other = &axis->at[work->near.at[k]];
            is_spare = other->place.ground == each.place.ground &&
                       vec2_distance_squared(other->home, each.home) < 0.5 * SPACING * SPACING;
        }
        if (ok && !is_spare) {
            ok = point_grid_add(&grid, each.home, (uint32_t)kept);
            axis->at[kept++] = each;
        }
    }
    axis->count = kept;
    point_grid_free(&grid);
    return ok;
}

/* Middle lines of different grounds that are too close push each other away. */
static bool spread_axis(site_map *work, axis_list *axis)
{
    const double most_moved = T(MOST_MOVED, 0.5), range = 1 + 2 * most_moved;
    point_grid grid = {0};
    index_list pairs = {0};
    point_list pushes = {0};
    bool ok = ARRAY_RESIZE(pushes, 2 * axis->count);
    for (uint32_t i = 0; ok && i < axis->count; i++)
        ok = point_grid_add(&grid, axis->at[i].home, i);
    for (uint32_t i = 0; ok && i < axis->count; i++) {
        ok = is_water(work->map, axis->at[i].place.ground)
                 ? (work->near.count = 0, true)
                 : point_grid_near(&grid, axis->at[i].home, range, &work->near);
        for (size_t k = 0; ok && k < work->near.count; k++) {
            const axis_site *other = &axis->at[work->near.at[k]];
            if (other->place.ground != axis->at[i].place.ground &&
                vec2_distance(other->home, axis->at[i].home) < 1 + most_moved)
                ok = ARRAY_PUSH(pairs, i) && ARRAY_PUSH(pairs, work->near.at[k]);
        }
    }
    for (int round = 0; ok && round < T(ROUNDS, 8); round++) {
        memset(pushes.at, 0, pushes.count * sizeof *pushes.at);
        for (size_t i = 0; i < pairs.count; i++) {
            const axis_site *own = &axis->at[pairs.at[i]], *other = &axis->at[pairs.at[i ^ 1]];
            const vec2 away = vec2_sub(own->place.point, other->place.point);
            const double distance = vec2_length(away), lack = 2 * LEAST_RADIUS - distance;
            if (lack <= 0 || distance == 0)
                continue;
            vec2 *sum = pushes.at + 2 * (size_t)pairs.at[i];
            sum[0] = vec2_step(sum[0], away, lack * lack / distance);
            sum[1].x += lack;
        }
        for (size_t i = 0; i < axis->count; i++) {
            axis_site *each = &axis->at[i];
            if (pushes.at[2 * i + 1].x == 0)
                continue;
            const vec2 moved = vec2_sub(
                vec2_step(each->place.point, pushes.at[2 * i], 0.6 / pushes.at[2 * i + 1].x),
                each->home);
            each->place.point =
                vec2_step(each->home, moved, lesser(1, most_moved / vec2_length(moved)));
        }
    }
    point_grid_free(&grid);
    free(pairs.at);
    free(pushes.at);
    return ok;
}

static bool find_axis(site_map *work, narrow_worth worth, axis_list *axis)
{
    const shore_map *map = work->map;
    for (size_t i = 0; i < map->shores.count; i++)
        if (!list_axis(work, &map->shores.at[i], worth, axis))
            return false;
    return thin_axis(work, axis);
}

/* What is widened only where there is room gives way to what must be, as does an inlet's head. */
static bool press_axis(site_map *work, axis_list *axis, bool takes_tips, index_list *placed)
{
    for (size_t i = 0; i < axis->count; i++) {
        const axis_site *each = &axis->at[i];
        const bool may_yield = each->is_tip || each->place.kind < SITE_KEPT;
        bool has_room = may_yield == takes_tips;
        if (has_room && may_yield && !sites_near(work, each->place.point, LEAST_APART))
            return false;
        for (size_t k = 0; has_room && may_yield && k < work->near.count; k++) {
            const site *other = &work->sites.at[work->near.at[k]];
            has_room = other->ground == each->place.ground || other->kind < each->place.kind;
        }
        if (has_room && !(ARRAY_PUSH(*placed, (uint32_t)work->sites.count) &&
                          ARRAY_PUSH(*placed, each->bank) && sites_press(work, each->place)))
            return false;
    }
    return true;
}

static bool widen_narrow_places(site_map *work)
{
    axis_list kept = {0}, others = {0};
    index_list placed = {0}; /* pairs: a site, and the ground beside it */
    bool ok = find_axis(work, WORTH_PLACE, &kept) && spread_axis(work, &kept) &&
              press_axis(work, &kept, false, &placed) && press_axis(work, &kept, true, &placed) &&
              find_axis(work, WORTH_ROOM, &others) && press_axis(work, &others, true, &placed);
    for (size_t i = 0; ok && i < placed.count; i += 2)
        ok = sites_add_bank(work, placed.at[i], placed.at[i + 1]);
    free(kept.at);
    free(others.at);
    free(placed.at);
    return ok;
}

/* The frame stays where it is, and goes to the nearest ground that is left. */
static bool line_the_frame(site_map *work)
{
    const shore_map *map = work->map;
    const size_t count = work->sites.count;
    for (uint32_t i = 0; i < map->pieces.count; i++) {
        const uint32_t outer = work->site_of.at[2 * i + 1], inner = work->site_of.at[2 * (size_t)i];
        if (outer == NO_INDEX || !is_on_frame(work, i) ||
            (inner != NO_INDEX && work->sites.at[inner].kind != SITE_GONE))
            continue;
        site made = work->sites.at[outer];
        made.point = vec2_lerp(made.point, piece_middle(&map->pieces.at[i]), 2);
        made.side = 2 * i;
        if (!sites_near(work, made.point, 2.5))
            return false;
        double least = INFINITY;
        for (size_t k = 0; k < work->near.count; k++) {
            const site *each = &work->sites.at[work->near.at[k]];
            const bool is_outer = vec2_dot(vec2_sub(each->point, piece_middle(&map->pieces.at[i])),
                                           side_normal(map, 2 * (size_t)i)) <= 0 ||
                                  is_frame_site(each);
            if (work->near.at[k] < count && !is_outer &&
                vec2_distance(each->point, made.point) < least) {
                least = vec2_distance(each->point, made.point);
                made.ground = each->ground;
            }
        }
        if (!sites_add(work, made))
            return false;
    }
    return true;
}

bool sites_place(site_map *work, bool *has_overlaps)
{
    const shore_map *map = work->map;
    if (!ARRAY_RESIZE(work->site_of, map->places.count) ||
        !locator_build(&work->finder, map, LOCATE_BY_PIECES))
        return false;
    for (size_t i = 0; i < work->site_of.count; i++)
        work->site_of.at[i] = NO_INDEX;
    if (!place_wide_sites(work))
        return false;
    for (size_t i = 0; i < map->layer->area_count; i++)
        *has_overlaps |= map->overlaps[i];
    return *has_overlaps ||
           (widen_narrow_places(work) && islets_place(work) && anchors_place(work) &&
            anchors_keep_names(work) && line_the_frame(work));
}

void site_map_free(site_map *work)
{
    locator_free(&work->finder);
    point_grid_free(&work->grid);
    free(work->sites.at);
    free(work->site_of.at);
    free(work->near.at);
}
