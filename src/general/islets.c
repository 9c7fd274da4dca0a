/* Specks of land come back, the largest first, if they are far enough from all other land: the
 * smaller, the farther. One that is close to a shore may join it instead. */
#include "general/sites.h"

/* From an islet's sites to those of other land: for the largest specks, and for the smallest. */
static const double CLOSEST = 1.85;
static const double LONELY = 8;
/* The distance goes as this power of the area. Tuned: less dots the open sea evenly. */
static const double LONELINESS_POWER = 0.24;
/* Square details, from which a speck counts as one of the largest. */
static const double FULL_SIZE = 0.8;
/* A speck of that area may join land that is this near. */
static const double JOINING_AREA = 0.35;
static const double JOINING_RANGE = 1.2;
/* The farthest that an islet is moved out from the shore to make room. */
static const double MOST_SHIFT = 0.5;
/* An islet is this far round its core: the middle line where it has that share of its most width.
 */
static const double ISLET_RADIUS = 0.5, CORE_SHARE = 0.55;
/* Half the length of a shapeless speck's core, if it is very slim. */
static const double LEAST_STRETCH = 0.25;
/* Land is on the other side if the cosine of its angle from the nearest is less. */
static const double OTHER_SIDE = 0.3;

typedef struct {
    double area;
    vec2 start;
    uint32_t border;
} speck;

typedef struct {
    site_map *work;
    const border *ring;
    uint32_t land, water;
    point_list core; /* where its sites would be */
} islet;

/* What is around one place of an islet's core. */
typedef struct {
    double distance; /* to the nearest site of land */
    site nearest;
    bool is_in_channel; /* too near the middle of a strait or a fjord */
    bool is_between;    /* it has land on the other side too */
} surroundings;

static int compare_specks(const void *left, const void *right)
{
    const speck *a = left, *b = right;
    return a->area != b->area ? ORDER(b->area, a->area) : vec2_order(a->start, b->start);
}

/* One with no shape is drawn out along its own length, so that islets are not all round. */
static bool find_small_core(islet *own)
{
    const vec2 *p = own->work->map->points.at + own->ring->first;
    const vec2 centre = box_centre(box_around(p, own->ring->count));
    vec2 farthest = centre;
    for (size_t i = 0; i < own->ring->count; i++)
        farthest = vec2_distance_squared(p[i], centre) > vec2_distance_squared(farthest, centre)
                       ? p[i]
                       : farthest;
    const double length = vec2_distance(farthest, centre),
                 slimness = 1 - fabs(own->ring->area) / (PI * length * length + 1e-12);
    const double half = lesser(greater(LEAST_STRETCH, length - 0.15) * slimness, 1);
    const int steps = (int)ceil(half / 0.25);
    for (int i = -steps; i <= steps; i++)
        if (!ARRAY_PUSH(own->core, vec2_step(centre, vec2_towards(centre, farthest),
                                             i ? half * i / steps : 0)))
            return false;
    return true;
}

static bool find_core(islet *own)
{
    const site_map *work = own->work;
    const size_t first = 2 * (size_t)own->ring->first_piece + (own->ring->area < 0),
                 end = first + 2 * (size_t)own->ring->piece_count;
    double widest = 0;
    own->core.count = 0;
    for (size_t side = first; side < end; side += 2)
        widest =
            greater(widest, work->discs[side].touch == NO_INDEX ? 0 : work->discs[side].radius);
    for (size_t side = first; side < end; side += 2) {
        const side_disc *disc = &work->discs[side];
        if (disc->touch != NO_INDEX && disc->radius >= lesser(CORE_SHARE * widest, WIDE_RADIUS) &&
            !ARRAY_PUSH(own->core,
                        disc_centre(work->map, side, lesser(disc->radius, DETAIL_RADIUS))))
            return false;
    }
    return own->core.count || find_small_core(own);
}

static bool look_around(const islet *own, vec2 place, double range, surroundings *found)
{
    site_map *work = own->work;
    *found = (surroundings){.distance = range};
    if (!sites_near(work, place, range))
        return false;
    for (size_t i = 0; i < work->near.count; i++) {
        const site *each = &work->sites.at[work->near.at[i]];
        const double distance = vec2_distance(each->point, place);
        if (each->ground == own->water) {
            found->is_in_channel |= each->kind == SITE_KEPT && distance < LEAST_APART + 0.05;
        } else if (distance < found->distance) {
            found->distance = distance;
            found->nearest = *each;
        }
    }
    const vec2 shoreward = vec2_towards(place, found->nearest.point);
    for (size_t i = 0; found->distance < CLOSEST && i < work->near.count; i++) {
        const site *each = &work->sites.at[work->near.at[i]];
        found->is_between |= each->ground != own->water &&
                             vec2_distance(each->point, place) < CLOSEST &&
                             vec2_dot(vec2_towards(place, each->point), shoreward) < OTHER_SIDE;
    }
    return true;
}

static bool add_core(const islet *own, const point_list *core, uint32_t ground)
{
    site_map *work = own->work;
    const size_t first = work->sites.count;
    for (size_t i = 0; i < core->count; i++)
        if (!sites_press(work, (site){core->at[i], ground, NO_INDEX, (float)ISLET_RADIUS,
                                      SITE_NARROW, false}))
            return false;
    for (size_t i = first, end = work->sites.count; i < end; i++)
        if (!sites_add_bank(work, i, own->water))
            return false;
    return true;
}

/* Leaves in `chosen` the part of the core that has room, once it is shifted. */
static bool find_room(const islet *own, vec2 shift, double needed, point_list *chosen, vec2 *away)
{
    double least = needed;
    chosen->count = 0;
    *away = (vec2){0, 0};
    for (size_t i = 0; i < own->core.count; i++) {
        const vec2 place = vec2_add(own->core.at[i], shift);
        surroundings found;
        if (!look_around(own, place, needed, &found))
            return false;
        if (found.distance < least) {
            least = found.distance;
            *away = vec2_scale(vec2_towards(found.nearest.point, place),
                               lesser(needed - least + 0.02, MOST_SHIFT));
        }
        if (found.distance == needed && !found.is_in_channel && !ARRAY_PUSH(*chosen, place))
            return false;
    }
    return true;
}

static bool join_shore(const islet *own, point_list *chosen)
{
    uint32_t ground = OUTSIDE;
    chosen->count = 0;
    for (size_t i = 0; i < own->core.count; i++) {
        surroundings found;
        if (!look_around(own, own->core.at[i], CLOSEST, &found))
            return false;
        if (found.distance > JOINING_RANGE || found.is_in_channel || found.is_between ||
            (chosen->count && found.nearest.ground != ground))
            continue;
        ground = found.nearest.ground;
        for (int k = 0; k < 3; k++)
            if (k * 0.3 < found.distance - 0.15 &&
                !ARRAY_PUSH(*chosen, vec2_lerp(own->core.at[i], found.nearest.point,
                                               k * 0.3 / found.distance)))
                return false;
    }
    return add_core(own, chosen, ground);
}

static bool place_islet(islet *own, point_list *chosen)
{
    const double area = fabs(own->ring->area),
                 needed =
                     clamped(CLOSEST * pow(FULL_SIZE / area, LONELINESS_POWER), CLOSEST, LONELY);
    const vec2 start = own->work->map->points.at[own->ring->first];
    /* Most of the smallest have land close by, which a short search finds. */
    for (double range = needed / 4; !own->ring->piece_count && range <= needed; range *= 2) {
        surroundings found;
        if (!look_around(own, start, range, &found))
            return false;
        if (found.distance < lesser(range, needed - 0.3))
            return true;
    }
    vec2 away, unused;
    if (!find_core(own) || !find_room(own, (vec2){0, 0}, needed, chosen, &away) ||
        (chosen->count < own->core.count && area >= JOINING_AREA &&
         !find_room(own, away, needed, chosen, &unused)))
        return false;
    if (3 * chosen->count < own->core.count)
        return area < JOINING_AREA || join_shore(own, chosen);
    /* Its lake may have been a speck too. */
    return !chosen->count || locator_ground(&own->work->finder, chosen->at[0]) != own->water ||
           add_core(own, chosen, own->land);
}

bool islets_place(site_map *work)
{
    const shore_map *map = work->map;
    ARRAY(speck) specks = {0};
    islet own = {.work = work};
    point_list chosen = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < map->borders.count; i++) {
        const border *ring = &map->borders.at[i];
        const bool is_backwards = ring->area < 0;
        if (ring->is_speck && !is_water(map, ring->grounds[is_backwards]) &&
            is_water(map, ring->grounds[!is_backwards]))
            ok = ARRAY_PUSH(specks,
                            (speck){(float)fabs(ring->area), map->points.at[ring->first], i});
    }
    ARRAY_SORT(specks, compare_specks);
    for (size_t i = 0; ok && i < specks.count; i++) {
        own.ring = &map->borders.at[specks.at[i].border];
        own.land = own.ring->grounds[own.ring->area < 0];
        own.water = own.ring->grounds[own.ring->area >= 0];
        ok = place_islet(&own, &chosen);
    }
    free(specks.at);
    free(own.core.at);
    free(chosen.at);
    return ok;
}
