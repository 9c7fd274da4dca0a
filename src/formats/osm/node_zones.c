#include "formats/osm/node_zones.h"

/* Of the bounds. Data that reach all four rims fill enough of them for the bounds to be the default
 * window: see BORDER_EXCESS in map/window.c. */
static const double RIM_SHARE = 0.15;
static const double ON_BOUNDS = 1e-6; /* degrees */

/* A run is written as its gap from the one before, with these flags below. Its count and its zone
 * follow if they are flagged. */
enum { HAS_COUNT = 1, HAS_ZONE = 2, FLAG_BITS = 2 };
enum { RUNS_PER_GROUP = 32 };

static unsigned sides_passed(box limits, vec2 place)
{
    return (place.x < limits.low.x ? 1U : 0) | (place.x > limits.high.x ? 2U : 0) |
           (place.y < limits.low.y ? 4U : 0) | (place.y > limits.high.y ? 8U : 0);
}

/* The same place, by the longitude that suits the box. */
static vec2 turned_to(box limits, vec2 place)
{
    const double centre = limits.low.x < -180 || limits.high.x > 180 ? box_centre(limits).x : 0;
    if (fabs(place.x - centre) > 180)
        place.x = centre + remainder(place.x - centre, 360);
    return place;
}

unsigned zone_of(vec2 place, box surroundings, box bounds)
{
    if (box_is_empty(bounds))
        return ZONE_WITHIN;
    const vec2 rim = vec2_scale(box_size(bounds), RIM_SHARE), own = turned_to(bounds, place);
    const box middle = {vec2_add(bounds.low, rim), vec2_sub(bounds.high, rim)};
    return (isfinite(surroundings.low.x)
                ? sides_passed(surroundings, turned_to(surroundings, place))
                : 0) |
           sides_passed(middle, own) << 4 |
           (box_has(box_grown(bounds, -ON_BOUNDS), own) ? ZONE_WITHIN : 0);
}

static bool put_number(node_zones *all, uint64_t number)
{
    for (; number >= 0x80; number >>= 7)
        if (!ARRAY_PUSH(all->bytes, (uint8_t)(number | 0x80)))
            return false;
    return ARRAY_PUSH(all->bytes, (uint8_t)number);
}

static uint64_t take_number(const node_zones *all, size_t *at)
{
    uint64_t number = 0;
    for (unsigned shift = 0;; shift += 7) {
        const uint64_t byte = all->bytes.at[(*at)++];
        number |= (byte & 0x7f) << shift;
        if (byte < 0x80)
            return number;
    }
}

/* How far the id is from the run's first, which is not above it. */
static uint64_t steps_to(const node_run *run, int64_t id)
{
    return (uint64_t)id - (uint64_t)run->first_id;
}

static bool holds(const node_run *run, int64_t id)
{
    return id >= run->first_id && steps_to(run, id) < run->count;
}

static bool write_open_run(node_zones *all)
{
    const node_run run = all->open, before = all->written;
    const uint64_t gap = steps_to(&before, run.first_id) - before.count;
    all->written = run;
    if (all->runs_in_group++ % RUNS_PER_GROUP == 0 || gap > UINT64_MAX >> FLAG_BITS) {
        all->runs_in_group = 1;
        return ARRAY_PUSH(all->groups, (run_group){run, all->bytes.count});
    }
    const bool has_count = run.count > 1, has_zone = run.zone != before.zone;
    return put_number(all, gap << FLAG_BITS | (has_count ? HAS_COUNT : 0U) |
                               (has_zone ? HAS_ZONE : 0U)) &&
           (!has_count || put_number(all, run.count)) && (!has_zone || put_number(all, run.zone));
}

static void read_next_run(const node_zones *all, zone_cursor *cursor)
{
    node_run *run = &cursor->run;
    const uint64_t head = take_number(all, &cursor->next_byte);
    run->first_id = (int64_t)((uint64_t)run->first_id + run->count + (head >> FLAG_BITS));
    run->first_number += run->count;
    run->count = head & HAS_COUNT ? take_number(all, &cursor->next_byte) : 1;
    if (head & HAS_ZONE)
        run->zone = (unsigned)take_number(all, &cursor->next_byte);
}

bool node_zones_admit(const node_zones *all, int64_t id)
{
    return !all->open.count || (id > all->open.first_id && !holds(&all->open, id));
}

bool node_zones_add(node_zones *all, int64_t id, unsigned zone)
{
    node_run *run = &all->open;
    if (run->count && (run->zone != zone || steps_to(run, id) != run->count)) {
        if (!write_open_run(all))
            return false;
        run->first_number += run->count;
        run->count = 0;
    }
    if (run->count++ == 0) {
        run->first_id = id;
        run->zone = zone;
    }
    return true;
}

static void go_to_group(const node_zones *all, int64_t id, zone_cursor *cursor)
{
    size_t low = 0;
    for (size_t high = all->groups.count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        if (all->groups.at[middle].first.first_id <= id)
            low = middle;
        else
            high = middle;
    }
    *cursor = (zone_cursor){all->groups.at[low].first, low, all->groups.at[low].rest};
}

bool node_zones_find(const node_zones *all, int64_t id, zone_cursor *cursor)
{
    if (holds(&cursor->run, id))
        return true;
    if (id >= all->open.first_id || !all->groups.count) {
        cursor->run = all->open;
        return holds(&cursor->run, id);
    }
    const run_group *groups = all->groups.at;
    if (!cursor->run.count || id < cursor->run.first_id ||
        (cursor->group + 1 < all->groups.count && id >= groups[cursor->group + 1].first.first_id))
        go_to_group(all, id, cursor);
    const size_t end =
        cursor->group + 1 < all->groups.count ? groups[cursor->group + 1].rest : all->bytes.count;
    while (id > cursor->run.first_id && !holds(&cursor->run, id) && cursor->next_byte < end)
        read_next_run(all, cursor);
    return holds(&cursor->run, id);
}

void node_zones_free(node_zones *all)
{
    free(all->groups.at);
    free(all->bytes.at);
    *all = (node_zones){0};
}
