/* Widens the narrow places that are worth it, by sites along their middle lines. */
#include "general/sites.h"

/* A widened place is the wider the wider it was, which keeps its basins and narrows. Its radius is
 * this, and that share of what it had. */
static const double LEAST_RADIUS = 0.46;
static const double RADIUS_SHARE = 0.3;
/* The longest break in a middle line that is bridged. */
static const double LONGEST_BREAK = 1.6;
/* So near to its head, an inlet gives way to an isthmus. */
static const double TIP_REACH = 2.3;
/* The farthest that one middle line pushes another aside. */
static const double MOST_MOVED = 0.5;
/* Of the room that it lacks, how far a site moves in one round. Its rival moves too. */
static const double PUSH_SHARE = 0.6;
enum { SPREADING_ROUNDS = 8 };

/* A site on a middle line, before it is placed. */
typedef struct {
    site place;
    uint32_t bank; /* the ground beside it */
    vec2 home;
    bool is_tip;
} axis_site;

typedef ARRAY(axis_site) axis_list;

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
                       is_water(map, ground) && disc->reach < TIP_REACH};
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

/* Lists pairs of sites: one of land, and one of another ground that may come too close to it. */
static bool list_rivals(site_map *work, const axis_list *axis, index_list *pairs)
{
    point_grid grid = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < axis->count; i++)
        ok = point_grid_add(&grid, axis->at[i].home, i);
    for (uint32_t i = 0; ok && i < axis->count; i++) {
        const axis_site *own = &axis->at[i];
        if (is_water(work->map, own->place.ground))
            continue;
        ok = point_grid_near(&grid, own->home, 1 + MOST_MOVED, &work->near);
        for (size_t k = 0; ok && k < work->near.count; k++)
            if (axis->at[work->near.at[k]].place.ground != own->place.ground)
                ok = ARRAY_PUSH(*pairs, i) && ARRAY_PUSH(*pairs, work->near.at[k]);
    }
    point_grid_free(&grid);
    return ok;
}

/* On one site, each weighted by how much room it lacks. */
typedef struct {
    vec2 sum;
    double weight;
} pushes;

static void push_apart(axis_list *axis, const index_list *pairs, pushes *on)
{
    for (size_t i = 0; i < pairs->count; i++) {
        const axis_site *own = &axis->at[pairs->at[i]], *other = &axis->at[pairs->at[i ^ 1]];
        const vec2 away = vec2_sub(own->place.point, other->place.point);
        const double distance = vec2_length(away), lack = 2 * LEAST_RADIUS - distance;
        if (lack <= 0 || distance == 0)
            continue;
        pushes *felt = &on[pairs->at[i]];
        felt->sum = vec2_step(felt->sum, away, lack * lack / distance);
        felt->weight += lack;
    }
    for (size_t i = 0; i < axis->count; i++) {
        axis_site *each = &axis->at[i];
        if (on[i].weight == 0)
            continue;
        const vec2 moved = vec2_sub(
            vec2_step(each->place.point, on[i].sum, PUSH_SHARE / on[i].weight), each->home);
        each->place.point =
            vec2_step(each->home, moved, lesser(1, MOST_MOVED / vec2_length(moved)));
        on[i] = (pushes){{0, 0}, 0};
    }
}

/* Middle lines of different grounds that are too close push each other away. */
static bool spread_axis(site_map *work, axis_list *axis)
{
    index_list pairs = {0};
    pushes *on = allocate(axis->count, sizeof *on);
    const bool ok = on && list_rivals(work, axis, &pairs);
    for (int round = 0; ok && round < SPREADING_ROUNDS; round++)
        push_apart(axis, &pairs, on);
    free(pairs.at);
    free(on);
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

bool narrows_widen(site_map *work)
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
