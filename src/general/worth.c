/* A disc that touches its shore twice cuts a part off: an inlet, a spit, or all that lies beyond a
 * neck. The narrow place is worth what it cuts off. Water counts by its length, and land by its
 * area.
 */
#include "general/widths.h"

/* Water that reaches this far is kept, and then on to where it is this near to its head. */
static const double LONG_INLET = 2.4;
static const double INLET_HEAD = 0.6;
/* From one side to the next along the same inlet, the reach changes by no more. */
static const double REACH_STEP = 0.75;
/* Square details of land: an isthmus to so much holds whatever must give way. */
static const double PENINSULA = 12;
/* Thin land is widened if it is this long, and on average this wide. */
static const double LONG_SPIT = 2.0;
static const double STOUT_SPIT = 0.4;
/* So many sides go round a spit that is about five details long. */
enum { BARRIER_SIDES = 22 };
/* Radii. Narrower gaps come from rounding or from drawing a border twice: between any two shores,
 * and between two areas that meet further on. */
static const double HAIR = 0.004, SLIVER = 0.06;
/* Of a disc's radius, the reach of a corner of 45 degrees. */
static const double SHARPEST_CORNER = 2.7;
/* Between two long edges. */
static const double SHARPEST_CAPE = 12 * DEGREES;
enum { MOST_STEPS = 200 };

typedef struct {
    const shore_map *map;
    side_disc *discs;
    /* Up to each place in the walk: */
    number_list areas; /* swept from the start of its shore */
    index_list wides;  /* sides that are wide */
} judge;

typedef struct {
    double area; /* INFINITY for all that is outside a shore */
    bool has_wide;
    size_t side_count;
} cut_part;

static vec2 middle_of(const shore_map *map, size_t side)
{
    return piece_middle(&map->pieces.at[side / 2]);
}

static bool sum_along_shores(judge *work)
{
    const shore_map *map = work->map;
    bool ok = ARRAY_PUSH(work->areas, 0) && ARRAY_PUSH(work->wides, 0);
    for (size_t i = 0; ok && i < map->walk.count; i++) {
        const uint32_t side = map->walk.at[i];
        const vec2 origin = middle_of(map, map->walk.at[shore_of(map, side)->first]);
        const double swept =
            side_of(origin, middle_of(map, side), middle_of(map, side_after(map, side, 1))) / 2;
        ok = ARRAY_PUSH(work->areas, ARRAY_LAST(work->areas) + swept) &&
             ARRAY_PUSH(work->wides,
                        ARRAY_LAST(work->wides) + (work->discs[side].radius >= WIDE_RADIUS));
    }
    return ok;
}

/* The part that the shore goes round from one side to the other. */
static cut_part part_between(const judge *work, size_t from, size_t to)
{
    const shore_map *map = work->map;
    const shore *own = shore_of(map, from);
    const size_t start = map->places.at[from], end = map->places.at[to],
                 last = own->first + own->count;
    const double *areas = work->areas.at;
    const uint32_t *wides = work->wides.at;
    const bool wraps = end < start;
    const double area = areas[end] - areas[start] + (wraps ? areas[last] - areas[own->first] : 0) +
                        side_of(middle_of(map, map->walk.at[own->first]), middle_of(map, to),
                                middle_of(map, from)) /
                            2;
    const bool is_outside = own->area < 0 && area < own->area / 2;
    const size_t wide_count =
        wides[end] - wides[start + 1] + (wraps ? wides[last] - wides[own->first] : 0);
    return (cut_part){is_outside ? INFINITY : area, is_outside || wide_count > 0,
                      end + (wraps ? own->count : 0) - start};
}

static double reach_between(const shore_map *map, size_t from, size_t to, vec2 centre)
{
    const shore *own = shore_of(map, from);
    double most = 0;
    size_t place = map->places.at[from];
    for (size_t i = 0;
         i < MOST_STEPS && place != map->places.at[to] && most < LONG_INLET * LONG_INLET; i++) {
        const uint32_t side = map->walk.at[place];
        const piece *each = &map->pieces.at[side / 2];
        most = greater(most, vec2_distance_squared(centre, side % 2 ? each->a : each->b));
        place = place + 1 < own->first + own->count ? place + 1 : own->first;
    }
    return lesser(sqrt(most), LONG_INLET);
}

static bool is_long_edge(const shore_map *map, const piece *part)
{
    return part->kind != EDGE_FINE && vec2_distance(map->points.at[part->first_point],
                                                    map->points.at[part->last_point]) > LONG_INLET;
}

/* A cape of a coarse line is one vertex, for the smoother to round. Blunting it would leave tiny
 * edges, beside which the others would pass for straight sides. */
static bool is_cape(const shore_map *map, size_t side, size_t touch)
{
    const piece *own = &map->pieces.at[side / 2], *other = &map->pieces.at[touch / 2];
    const vec2 *p = map->points.at;
    return is_long_edge(map, own) && is_long_edge(map, other) &&
           (vec2_equal(p[own->last_point], p[other->first_point]) ||
            vec2_equal(p[own->first_point], p[other->last_point])) &&
           vec2_dot(side_normal(map, side), side_normal(map, touch)) > -cos(SHARPEST_CAPE);
}

static narrow_worth worth_of(const judge *work, size_t side, side_disc *disc)
{
    const shore_map *map = work->map;
    const uint32_t ground = ground_of(map, side);
    const bool is_wet = is_water(map, ground);
    if (ground_of(map, disc->touch) != ground || disc->radius < HAIR)
        return WORTH_NOTHING;
    if (is_cape(map, side, disc->touch))
        return WORTH_CORNER;
    disc->reach = (float)LONG_INLET;
    if (shore_of(map, side) != shore_of(map, disc->touch))
        return is_wet ? WORTH_PLACE
               : disc->radius >= STOUT_SPIT / 2 || is_water(map, ground_of(map, side ^ 1))
                   ? WORTH_ROOM
                   : WORTH_NOTHING;
    if (ground == OUTSIDE && disc->radius < SLIVER &&
        ground_of(map, side ^ 1) != ground_of(map, disc->touch ^ 1))
        return WORTH_NOTHING;
    const cut_part ahead = part_between(work, side, disc->touch),
                   behind = part_between(work, disc->touch, side);
    const bool is_ahead = ahead.area < behind.area;
    const cut_part less = is_ahead ? ahead : behind;
    const bool is_neck = ahead.has_wide && behind.has_wide;
    disc->reach =
        (float)reach_between(map, is_ahead ? side : disc->touch, is_ahead ? disc->touch : side,
                             disc_centre(map, side, disc->radius));
    if (map->pieces.at[side / 2].kind != EDGE_FINE &&
        map->pieces.at[disc->touch / 2].kind != EDGE_FINE &&
        disc->reach < SHARPEST_CORNER * disc->radius + 0.05 && !is_neck)
        return WORTH_CORNER;
    /* A barrier island or a long spit, however thin. Inlets do not cut one that goes on far. */
    const bool is_long = smaller_size(ahead.side_count, behind.side_count) >= BARRIER_SIDES ||
                         (!ahead.has_wide && !behind.has_wide && disc->reach >= INLET_HEAD);
    if (!is_wet && !is_neck && is_long &&
        ground_of(map, side ^ 1) == ground_of(map, disc->touch ^ 1) &&
        is_open(map, ground_of(map, side ^ 1)))
        return smaller_size(ahead.side_count, behind.side_count) >= 2 * (size_t)BARRIER_SIDES
                   ? WORTH_PLACE
                   : WORTH_ROOM;
    if (less.area <= 0)
        return WORTH_NOTHING;
    if (is_wet)
        return is_neck || disc->reach >= (float)LONG_INLET ? WORTH_PLACE : WORTH_NOTHING;
    if (is_neck)
        return less.area >= PENINSULA ? WORTH_PLACE : WORTH_ROOM;
    return disc->reach >= LONG_SPIT && 2 * disc->radius >= STOUT_SPIT &&
                   less.area >= STOUT_SPIT * LONG_SPIT
               ? WORTH_ROOM
               : WORTH_NOTHING;
}

/* Follows an inlet or a spit that is kept towards its end, passing over what branches off. */
static void follow_to_end(const judge *work, size_t first, int way)
{
    enum { MOST_PASSED = 6 };
    const shore_map *map = work->map;
    const uint8_t worth = work->discs[first].worth;
    double reach = work->discs[first].reach;
    uint32_t side = side_after(map, first, way);
    for (size_t passed = 0; passed < MOST_PASSED; side = side_after(map, side, way)) {
        side_disc *disc = &work->discs[side];
        if (disc->worth == worth || disc->worth == WORTH_PLACE)
            return;
        if (disc->touch == NO_INDEX || disc->reach < INLET_HEAD ||
            fabs(disc->reach - reach) > REACH_STEP) {
            passed++;
            continue;
        }
        disc->worth = worth;
        reach = disc->reach;
        passed = 0;
    }
}

/* The corner of something that is nowhere wide goes with the rest of it. */
static bool opens_out(const judge *work, size_t side, int way)
{
    enum { LONGEST_CORNER = 12 };
    for (int i = 1; i <= LONGEST_CORNER; i++) {
        const side_disc *disc = &work->discs[side_after(work->map, side, way * i)];
        if (disc->radius >= WIDE_RADIUS || disc->worth != WORTH_CORNER)
            return disc->radius >= WIDE_RADIUS;
    }
    return false;
}

bool widths_judge(const shore_map *map, side_disc *discs)
{
    judge work = {.map = map, .discs = discs};
    index_list kept = {0};
    bool ok = sum_along_shores(&work);
    for (uint32_t side = 0; ok && side < map->places.count; side++) {
        side_disc *disc = &discs[side];
        if (disc->touch == NO_INDEX || border_of(map, side)->is_speck)
            continue;
        disc->worth = (uint8_t)worth_of(&work, side, disc);
        const bool is_followed =
            is_water(map, ground_of(map, side))
                ? disc->worth == WORTH_PLACE
                : disc->worth == WORTH_ROOM && is_open(map, ground_of(map, side ^ 1));
        ok = !is_followed || disc->reach < (float)LONG_INLET || ARRAY_PUSH(kept, side);
    }
    for (uint32_t side = 0; side < map->places.count; side++)
        if (discs[side].worth == WORTH_CORNER && !opens_out(&work, side, 1) &&
            !opens_out(&work, side, -1))
            discs[side].worth = WORTH_NOTHING;
    for (size_t i = 0; ok && i < kept.count; i++) {
        follow_to_end(&work, kept.at[i], 1);
        follow_to_end(&work, kept.at[i], -1);
    }
    free(kept.at);
    free(work.areas.at);
    free(work.wides.at);
    return ok;
}
