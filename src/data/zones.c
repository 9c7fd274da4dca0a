#include "data/zones.h"

#include "data/groups.h"
#include "geometry/edge_sample.h"

/* Scales within this ratio are one zone. Less makes a tolerance truer, and parts more lines from
 * their context. */
static const double ZONE_RATIO = 1.03;
/* Of its longest edge, and of the tolerance: how far around a line is within its reach. */
static const double REACH_PER_EDGE = 0.5, REACH_PER_TOLERANCE = 1.5;
/* In usual edges, of whichever has the shorter: lines farther apart are no part of one drawing.
 * Tuned: less takes the context from a raster's lone patches, and more lets other data set the
 * defaults. */
static const double NEIGHBOURHOOD = 500;

typedef struct {
    uint32_t contour;
    uint32_t neighbourhood; /* its first member */
    vec2 metres;
} member;

typedef struct {
    const paths *lines;
    crs_change *to_earth;
    zone_reach reach;
    ARRAY(member) members;
    ARRAY(ranged_box) boxes; /* one for each member */
} zoner;

double usual_edge_of(const paths *all, const contour *lines, size_t count)
{
    size_t points = 0;
    for (size_t i = 0; i < count; i++)
        points += lines[i].count;
    edge_sample sample;
    edge_sample_start(&sample, points);
    for (size_t i = 0; i < count; i++)
        edge_sample_add(&sample, contour_points(all, &lines[i]), lines[i].count);
    return edge_sample_length(&sample, 0.25);
}

static vec2 larger_each(vec2 a, vec2 b)
{
    return (vec2){greater(a.x, b.x), greater(a.y, b.y)};
}

/* The most over the box, and in `*least` the least along x. */
static vec2 metres_over(crs_change *to_earth, box extent, double *least)
{
    const vec2 probes[] = {box_centre(extent),
                           extent.low,
                           extent.high,
                           {extent.low.x, extent.high.y},
                           {extent.high.x, extent.low.y},
                           box_clamp(extent, (vec2){box_centre(extent).x, 0})};
    const double small = 5000; /* metres, across which the scale hardly changes */
    vec2 most = {0, 0};
    *least = INFINITY;
    for (size_t i = 0; i < COUNT_OF(probes) &&
                       (i != 1 || !(most.y > 0) || box_longer_side(extent) * most.y > small);
         i++) {
        const vec2 own = crs_metres_at(to_earth, probes[i]);
        if (!(own.x > 0 && own.y > 0))
            continue;
        most = larger_each(most, own);
        *least = lesser(*least, own.x);
    }
    return most.x > 0 ? most : (vec2){1, 1};
}

static bool list_members(zoner *work, const atlas *all, uint32_t system)
{
    for (size_t i = 0; i < all->features.count; i++) {
        const feature *item = &all->features.at[i];
        for (uint32_t k = item->first_contour;
             item->system == system && item->form != FORM_POINTS &&
             k < item->first_contour + item->contour_count;
             k++)
            if (!ARRAY_PUSH(work->members, (member){.contour = k}) ||
                !ARRAY_PUSH(
                    work->boxes,
                    (ranged_box){contour_box(work->lines, &work->lines->contours.at[k]), 0}))
                return false;
    }
    return true;
}

/* Grows the member's box by its reach. `least` is the least scale along x. */
static void add_reach(zoner *work, size_t index, double least)
{
    const member *each = &work->members.at[index];
    const contour *line = &work->lines->contours.at[each->contour];
    const vec2 *p = contour_points(work->lines, line);
    double longest = 0;
    for (size_t i = 1; i < line->count; i++)
        longest = greater(longest, vec2_distance_squared(p[i - 1], p[i]));
    const double by_edges = REACH_PER_EDGE * sqrt(longest) * greater(each->metres.y / least, 1),
                 per_metre = REACH_PER_TOLERANCE / lesser(least, each->metres.y);
    work->boxes.at[index].extent =
        box_grown(work->boxes.at[index].extent, work->reach.tolerance < INFINITY
                                                    ? per_metre * work->reach.tolerance
                                                    : by_edges + per_metre * work->reach.asked);
}

/* Lines within each other's reach are smoothed together, so they take one scale. */
static bool share_scales(zoner *work)
{
    member *all = work->members.at;
    uint32_t *first = groups_find(work->boxes.at, work->boxes.count);
    if (!first)
        return false;
    for (size_t i = 0; i < work->members.count; i++)
        all[first[i]].metres = larger_each(all[first[i]].metres, all[i].metres);
    for (size_t i = 0; i < work->members.count; i++)
        all[i].metres = all[first[i]].metres;
    free(first);
    return true;
}

static bool measure_members(zoner *work)
{
    box extent = EMPTY_BOX;
    for (size_t i = 0; i < work->boxes.count; i++)
        extent = box_union(extent, work->boxes.at[i].extent);
    double least;
    const vec2 most = metres_over(work->to_earth, extent, &least);
    const bool varies = most.x > ZONE_RATIO * least;
    for (size_t i = 0; i < work->members.count; i++) {
        work->members.at[i].metres =
            varies ? metres_over(work->to_earth, work->boxes.at[i].extent, &least) : most;
        add_reach(work, i, least);
    }
    return !varies || share_scales(work);
}

static bool find_neighbourhoods(zoner *work)
{
    for (size_t i = 0; i < work->members.count; i++)
        work->boxes.at[i].range =
            NEIGHBOURHOOD *
            usual_edge_of(work->lines, &work->lines->contours.at[work->members.at[i].contour], 1);
    uint32_t *first = groups_find(work->boxes.at, work->boxes.count);
    if (!first)
        return false;
    for (size_t i = 0; i < work->members.count; i++)
        work->members.at[i].neighbourhood = first[i];
    free(first);
    return true;
}

static double scale_step(vec2 metres)
{
    return round(log(metres.x) / log(ZONE_RATIO));
}

static int compare_zones(const member *a, const member *b)
{
    return a->neighbourhood != b->neighbourhood ? ORDER(a->neighbourhood, b->neighbourhood)
           : a->metres.x == b->metres.x         ? 0
                                        : ORDER(scale_step(a->metres), scale_step(b->metres));
}

static int compare_members(const void *left, const void *right)
{
    const member *a = left, *b = right;
    const int order = compare_zones(a, b);
    return order ? order : ORDER(a->contour, b->contour);
}

static bool list_zones(zoner *work, zone_list *zones)
{
    ARRAY_SORT(work->members, compare_members);
    for (size_t i = 0; i < work->members.count; i++) {
        const member *each = &work->members.at[i];
        if ((i == 0 || compare_zones(each - 1, each)) &&
            !ARRAY_PUSH(*zones, (zone){.metres = each->metres}))
            return false;
        zone *last = &ARRAY_LAST(*zones);
        last->metres = larger_each(last->metres, each->metres);
        if (!ARRAY_PUSH(last->contours, each->contour))
            return false;
    }
    return true;
}

bool zones_find(const atlas *all, uint32_t system, crs_change *to_earth, zone_reach reach,
                zone_list *zones)
{
    zoner work = {.lines = &all->geometry, .to_earth = to_earth, .reach = reach};
    const bool ok = list_members(&work, all, system) &&
                    (!work.members.count || (measure_members(&work) && find_neighbourhoods(&work) &&
                                             list_zones(&work, zones)));
    free(work.members.at);
    free(work.boxes.at);
    return ok;
}

void zones_free(zone_list *zones)
{
    for (size_t i = 0; i < zones->count; i++)
        free(zones->at[i].contours.at);
    free(zones->at);
}
