/* Sites that a reader would miss: the ground under a town or a road, and an area with a name. */
#include "general/sites.h"

/* A place is safe if its own ground's nearest site is so much nearer than any other's. */
static const double SAFE_MARGIN = 0.25;
/* No site that is farther off takes a place from its ground. */
static const double THREAT_RANGE = 1.5;
static const double ROAD_SPACING = 0.3;

typedef struct {
    site_map *work;
    locator source; /* built on first use */
    point_grid specks;
} anchorer;

/* Its sites give way to no others. */
static bool add_anchor(site_map *work, vec2 place, uint32_t ground, uint32_t bank, bool is_pinned)
{
    return sites_press(work,
                       (site){place, ground, NO_INDEX, (float)WIDE_RADIUS, SITE_KEPT, is_pinned}) &&
           sites_add_bank(work, work->sites.count - 1, bank);
}

static bool prepare(anchorer *own)
{
    const shore_map *map = own->work->map;
    for (const border *each = map->borders.at; each && each < map->borders.at + map->borders.count;
         each++)
        for (uint32_t i = each->first; each->is_speck && i < each->first + each->count;
             i += 1 + each->count / 8)
            if (!point_grid_add(&own->specks, map->points.at[i], i))
                return false;
    return locator_build(&own->source, map, LOCATE_BY_SOURCE);
}

/* Among the last search's sites. Nothing moves there, and a new site would start a border beside
 * the clear piece, which has none to keep it off. */
static bool is_by_port(const site_map *work)
{
    for (size_t i = 0; i < work->near.count; i++) {
        const uint32_t side = work->sites.at[work->near.at[i]].side;
        if (side != NO_INDEX && is_port(work->map, side / 2))
            return true;
    }
    return false;
}

/* A road minds only water. */
static bool keep_ground(anchorer *own, vec2 place, bool is_road)
{
    site_map *work = own->work;
    if ((!own->source.starts.count && !prepare(own)) ||
        !point_grid_near(&own->specks, place, THREAT_RANGE, &work->near))
        return false;
    const bool is_by_speck = work->near.count > 0;
    if (!sites_near(work, place, THREAT_RANGE))
        return false;
    if ((!work->near.count && !is_by_speck) || is_by_port(work))
        return true;
    const uint32_t ground = locator_ground(&own->source, place);
    if (ground == NO_INDEX || is_water(work->map, ground))
        return true;
    double to_own = INFINITY, to_other = INFINITY;
    uint32_t other = work->near.count ? ground : locator_ground(&work->finder, place);
    for (size_t i = 0; i < work->near.count; i++) {
        const site *each = &work->sites.at[work->near.at[i]];
        const double distance = vec2_distance(each->point, place);
        if (each->ground == ground) {
            to_own = lesser(to_own, distance);
        } else if (distance < to_other) {
            to_other = distance;
            other = each->ground;
        }
    }
    return other == ground || other == NO_INDEX || to_own + SAFE_MARGIN < to_other ||
           to_own < SAFE_MARGIN / 2 || (is_road && !is_water(work->map, other)) ||
           add_anchor(work, place, ground, other, true);
}

static bool keep_road_ashore(anchorer *own, const contour *road)
{
    enum { MOST_STEPS = 4096 }; /* an edge that is longer than a sheet is not sampled so finely */
    const area_layer *layer = own->work->map->layer;
    const vec2 *p = contour_points(layer->roads, road);
    vec2 last = {INFINITY, INFINITY};
    for (size_t i = 0; i + 1 < road->count; i++) {
        const vec2 a = layer_point(layer, p[i]), b = layer_point(layer, p[i + 1]);
        const size_t steps = (size_t)lesser(vec2_distance(a, b) / ROAD_SPACING, MOST_STEPS) + 1;
        for (size_t k = i > 0; k <= steps; k++) {
            const vec2 place = vec2_lerp(a, b, (double)k / (double)steps);
            if (vec2_distance(place, last) < ROAD_SPACING / 2)
                continue;
            last = place;
            if (!keep_ground(own, place, true))
                return false;
        }
    }
    return true;
}

bool anchors_place(site_map *work)
{
    const area_layer *layer = work->map->layer;
    anchorer own = {.work = work};
    bool ok = true;
    for (size_t i = 0; ok && layer->anchors && i < layer->anchors->count; i++)
        ok = keep_ground(&own, layer_point(layer, layer->anchors->at[i]), false);
    for (size_t i = 0; ok && layer->roads && i < layer->roads->contours.count; i++)
        ok = keep_road_ashore(&own, &layer->roads->contours.at[i]);
    locator_free(&own.source);
    point_grid_free(&own.specks);
    return ok;
}

/* Where an area is widest, in its largest part. */
typedef struct {
    box part;
    double radius;
    vec2 point;
    bool has_site;
} heart;

static heart largest_part(const area_layer *layer, const layer_area *area)
{
    box part = EMPTY_BOX;
    double most = 0;
    for (size_t i = 0; area->is_named && i < area->contour_count; i++) {
        const contour *ring = &layer->rings->contours.at[area->first_contour + i];
        const double size = fabs(contour_area(layer->rings, ring));
        if (size > most) {
            const box extent = contour_box(layer->rings, ring);
            most = size;
            part = (box){layer_point(layer, extent.low), layer_point(layer, extent.high)};
        }
    }
    return (heart){box_grown(part, DETAIL_RADIUS), 0, box_centre(part), most == 0};
}

static void find_hearts(const site_map *work, heart *hearts)
{
    const shore_map *map = work->map;
    hearts[OUTSIDE].has_site = true;
    for (size_t i = 0; i < map->layer->area_count; i++)
        hearts[i + 1] = largest_part(map->layer, &map->layer->areas[i]);
    for (const site *each = work->sites.at; each && each < work->sites.at + work->sites.count;
         each++) {
        heart *own = &hearts[each->ground];
        own->has_site |= each->kind >= SITE_WIDE && each->radius >= (float)WIDE_RADIUS &&
                         (each->kind == SITE_KEPT || box_has(own->part, each->point));
    }
    for (size_t side = 0; side < map->places.count; side++) {
        heart *own = &hearts[ground_of(map, side)];
        const double radius = lesser(work->discs[side].radius, DETAIL_RADIUS);
        /* A clear piece stays with no site. */
        const piece *each = &map->pieces.at[side / 2];
        own->has_site |= each->is_clear && box_has(own->part, piece_middle(each));
        if (own->has_site || radius <= own->radius ||
            box_longer_side(own->part) < 4 * DETAIL_RADIUS ||
            !box_has(own->part, disc_centre(map, side, radius)))
            continue;
        own->radius = radius;
        own->point = disc_centre(map, side, radius);
    }
}

/* It moves aside for others that must stay, as where two small countries share an island. */
static bool keep_heart(site_map *work, vec2 place, uint32_t ground)
{
    enum { MOST_MOVES = 4 };
    const uint32_t around = locator_ground(&work->finder, place);
    for (int move = 0; move < MOST_MOVES; move++) {
        vec2 push = {0, 0};
        if (!sites_near(work, place, LEAST_APART))
            return false;
        for (size_t i = 0; i < work->near.count; i++) {
            const site *each = &work->sites.at[work->near.at[i]];
            const vec2 away = vec2_scale(vec2_towards(each->point, place),
                                         LEAST_APART - vec2_distance(each->point, place));
            push = each->kind == SITE_KEPT && each->ground != ground &&
                           vec2_length(away) > vec2_length(push)
                       ? away
                       : push;
        }
        place = vec2_add(place, push);
    }
    return add_anchor(work, place, ground, around == ground ? OUTSIDE : around, false);
}

bool anchors_keep_names(site_map *work)
{
    const area_layer *layer = work->map->layer;
    heart *hearts = allocate(layer->area_count + 1, sizeof *hearts);
    bool ok = hearts != NULL;
    bool has_names = false;
    for (size_t i = 0; i < layer->area_count; i++)
        has_names |= layer->areas[i].is_named;
    /* One that is kept may take the last site of its neighbour. */
    for (size_t count = SIZE_MAX; ok && has_names && count != work->sites.count;) {
        count = work->sites.count;
        find_hearts(work, hearts);
        for (uint32_t ground = 1; ok && ground <= layer->area_count; ground++) {
            if (!hearts[ground].has_site)
                ok = keep_heart(work, hearts[ground].point, ground);
        }
    }
    free(hearts);
    return ok;
}
