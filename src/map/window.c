#include "map/window.h"

/* Where an OSM download that states no bounds was cut.
 *
 * It holds the ways that touch its box, and all of each. So that box is about the least one which
 * they all touch, and a railway, river or coast that runs far past it says nothing. */

/* A way is of the usual size if this share of the votes are for smaller ones. Tuned: less crops a
 * village's fields, and more lets a long railway set the window. */
static const double USUAL_SHARE = 0.7;
/* A way has a vote for each vertex, but among many ways no more than this. Tuned on 108 real cuts:
 * fewer crop open country, and more let one detailed coast outvote a town. */
static const double MOST_VOTES = 30;
/* Coasts aside. With fewer, an island would be cropped to its islets or its one farm, and with more
 * a hamlet would be lost beside its river. */
enum { MANY_WAYS = 10 };
/* The members of an area may have come with it, from far outside the box. They are left out if they
 * make it this many times as large. Less crops a whole island to its roads. */
static const double MEMBER_EXCESS = 3;

typedef struct {
    box extent;
    double size, votes;
    bool is_member;
} witness;

typedef ARRAY(witness) witness_array;

/* What tells a way's contour from others, and finds its copy in a relation. */
typedef struct {
    vec2 start;
    uint32_t count;
} line_print;

typedef ARRAY(line_print) print_list;

static line_print print_of(const paths *all, size_t index)
{
    const contour *line = &all->contours.at[index];
    return (line_print){contour_start(all, line), line->count};
}

static int compare_prints(const void *left, const void *right)
{
    const line_print *a = left, *b = right;
    return a->count != b->count ? ORDER(a->count, b->count) : vec2_order(a->start, b->start);
}

static int compare_sizes(const void *a, const void *b)
{
    return ORDER(((const witness *)a)->size, ((const witness *)b)->size);
}

static bool has_say(const chart *work, size_t input, size_t index)
{
    const feature *item = &work->map.features.at[index];
    return item->input == input && item->contour_count && chart_frames(work, index);
}

static bool list_members(const chart *work, size_t input, print_list *members)
{
    const atlas *map = &work->map;
    for (size_t i = 0; i < map->features.count; i++) {
        const feature *item = &map->features.at[i];
        if (item->origin != ORIGIN_RELATION || !has_say(work, input, i) ||
            feature_value(map, item, "boundary"))
            continue;
        for (size_t k = 0; k < item->contour_count; k++)
            if (!ARRAY_PUSH(*members, print_of(&map->geometry, item->first_contour + k)))
                return false;
    }
    ARRAY_SORT(*members, compare_prints);
    return true;
}

static witness witness_of(const atlas *map, const feature *item, const print_list *members)
{
    witness made = {.extent = EMPTY_BOX};
    for (size_t k = 0; k < item->contour_count; k++) {
        const contour *line = &map->geometry.contours.at[item->first_contour + k];
        made.extent = box_union(made.extent, contour_box(&map->geometry, line));
        made.votes += line->count;
    }
    const line_print own = print_of(&map->geometry, item->first_contour);
    made.size = box_longer_side(made.extent);
    made.is_member = item->origin == ORIGIN_WAY && members->count &&
                     bsearch(&own, members->at, members->count, sizeof own, compare_prints);
    /* A relation repeats its ways, and a border is long wherever the data is. */
    if (item->origin == ORIGIN_RELATION || feature_value(map, item, "boundary"))
        made.votes = 0;
    return made;
}

static bool list_witnesses(const chart *work, size_t input, witness_array *ways)
{
    print_list members = {0};
    size_t inland = 0;
    bool ok = list_members(work, input, &members);
    for (size_t i = 0; ok && i < work->map.features.count; i++) {
        const feature *item = &work->map.features.at[i];
        if (!has_say(work, input, i))
            continue;
        const witness made = witness_of(&work->map, item, &members);
        inland += inland < MANY_WAYS && made.votes > 0 && !feature_is_coast(&work->map, item);
        ok = ARRAY_PUSH(*ways, made);
    }
    for (size_t i = 0; inland >= MANY_WAYS && i < ways->count; i++)
        ways->at[i].votes = lesser(ways->at[i].votes, MOST_VOTES);
    free(members.at);
    return ok;
}

static double usual_size(witness_array *ways, double votes)
{
    double left = USUAL_SHARE * votes, size = INFINITY;
    ARRAY_SORT(*ways, compare_sizes);
    for (size_t i = 0; ways->at && left > 0 && i < ways->count; i++) {
        left -= ways->at[i].votes;
        size = ways->at[i].size;
    }
    return size;
}

/* That box, with room for a way of the usual size. It may be inside out, which tells nothing.
 * `padding` is a share of its longer side. */
static bool download_guess_box(const chart *work, size_t input, double padding, box *cut)
{
    witness_array ways = {0};
    const bool ok = list_witnesses(work, input, &ways);
    box by_all = EMPTY_BOX, by_others = EMPTY_BOX; /* inside out where a point would do */
    double votes = 0, other_votes = 0;
    for (const witness *each = ways.at; each && each < ways.at + ways.count; each++) {
        const box touched = {each->extent.high, each->extent.low};
        by_all = box_union(by_all, touched);
        by_others = each->is_member ? by_others : box_union(by_others, touched);
        votes += each->votes;
        other_votes += each->is_member ? 0 : each->votes;
    }
    const double usual = usual_size(&ways, votes);
    by_all = box_grown(by_all, usual + padding * box_longer_side(by_all));
    by_others = box_grown(by_others, usual + padding * box_longer_side(by_others));
    const bool has_strays = other_votes > USUAL_SHARE * votes &&
                            box_longer_side(by_all) > MEMBER_EXCESS * box_longer_side(by_others);
    *cut = has_strays ? by_others : by_all;
    free(ways.at);
    return ok;
}

/* Of the extent's longer side: the room left around it, and how near to a side a coast may end for
 * that side to count as the download's edge. */
static const double EXTENT_PADDING = 0.03, COAST_END_REACH = 0.1;
/* Borders are left out of the window if they make it this many times as large. */
static const double BORDER_EXCESS = 1.8;
/* Of the window: what sticks out by less is shown, since the data may simply end there. */
static const double LEAST_TRIMMED = 0.12;
/* Of an edge's length: the most that a curve of the usual curviness is from it. */
static const double WIDEST_SWING = 0.25;
enum { SIDE_SAMPLES = 64, CURVE_SAMPLES = 16 };

box project_window(const projection *map, box degrees, bool inner)
{
    if (projection_is_mercator(map)) {
        const box world = {{-INFINITY, -MERCATOR_EDGE}, {INFINITY, MERCATOR_EDGE}};
        const box kept = box_overlaps(box_grown(world, -1), degrees)
                             ? box_intersection(world, degrees)
                             : degrees;
        return (box){project(map, kept.low), project(map, kept.high)};
    }
    box around = EMPTY_BOX, within = WHOLE_PLANE;
    for (int row = 0; row <= SIDE_SAMPLES; row++) {
        for (int column = 0; column <= SIDE_SAMPLES; column++) {
            const vec2 size = box_size(degrees);
            const vec2 point = project(map, (vec2){degrees.low.x + size.x * column / SIDE_SAMPLES,
                                                   degrees.low.y + size.y * row / SIDE_SAMPLES});
            if (!isfinite(point.x) || !isfinite(point.y))
                continue;
            around = box_with(around, point);
            within = box_intersection(
                within, (box){{column ? -INFINITY : point.x, row ? -INFINITY : point.y},
                              {column < SIDE_SAMPLES ? INFINITY : point.x,
                               row < SIDE_SAMPLES ? INFINITY : point.y}});
        }
    }
    const double least_share =
        0.6; /* a window that bends more, such as the world, is shown whole */
    const vec2 kept = box_size(box_intersection(within, around)), whole = box_size(around);
    return inner && kept.x > least_share * whole.x && kept.y > least_share * whole.y
               ? box_intersection(within, around)
               : around;
}

typedef struct {
    box all, without_borders, coast_ends;
    box cut; /* where the download seems to have been cut, or the whole plane */
    bool has_coast;
} input_extent;

static void add_to_extent(const atlas *map, const feature *item, input_extent *found)
{
    const bool is_coast = feature_is_coast(map, item);
    box own = EMPTY_BOX;
    for (size_t k = 0; k < item->contour_count; k++)
        own = box_union(
            own, contour_box(&map->geometry, &map->geometry.contours.at[item->first_contour + k]));
    /* An ocean is cut where its data ends, as a coast is. */
    if (feature_is_sea(map, item))
        found->coast_ends = box_union(found->coast_ends, own);
    found->all = box_union(found->all, own);
    found->has_coast |= is_coast;
    if (is_coast || !feature_value(map, item, "boundary"))
        found->without_borders = box_union(found->without_borders, own);
}

static int compare_points(const void *a, const void *b)
{
    return vec2_order(*(const vec2 *)a, *(const vec2 *)b);
}

/* Adds the ends of coastline ways that no other continues. */
static bool find_coast_ends(const chart *work, size_t input, box *loose)
{
    const atlas *map = &work->map;
    point_list ends = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < map->features.count; i++) {
        const feature *item = &map->features.at[i];
        for (size_t k = 0;
             ok && item->input == input && chart_frames(work, i) && k < item->contour_count; k++) {
            const contour *line = &map->geometry.contours.at[item->first_contour + k];
            ok = line->closed || !feature_is_coast(map, item) ||
                 (ARRAY_PUSH(ends, contour_start(&map->geometry, line)) &&
                  ARRAY_PUSH(ends, contour_end(&map->geometry, line)));
        }
    }
    ARRAY_SORT(ends, compare_points);
    for (size_t i = 0; i < ends.count; i++) {
        if (i + 1 < ends.count && vec2_equal(ends.at[i], ends.at[i + 1]))
            i++;
        else
            *loose = box_with(*loose, ends.at[i]);
    }
    free(ends.at);
    return ok;
}

static bool measure_input(const chart *work, size_t input, input_extent *found)
{
    const atlas *map = &work->map;
    *found = (input_extent){EMPTY_BOX, EMPTY_BOX, EMPTY_BOX, WHOLE_PLANE, false};
    for (size_t i = 0; i < map->features.count; i++) {
        const feature *item = &map->features.at[i];
        if (item->input == input && item->contour_count && chart_frames(work, i))
            add_to_extent(map, item, found);
    }
    const bool lacks_bounds =
        map->inputs.at[input].is_osm && box_is_empty(map->inputs.at[input].bounds);
    return (!lacks_bounds || download_guess_box(work, input, EXTENT_PADDING, &found->cut)) &&
           (!found->has_coast || find_coast_ends(work, input, &found->coast_ends));
}

static double trimmed_side(double side, double kept, double least)
{
    return fabs(side - kept) > least ? kept : side;
}

static box trimmed(box shown, const input_extent *extent)
{
    const box kept = box_intersection(shown, extent->cut);
    const double least = LEAST_TRIMMED * box_longer_side(kept);
    if (!(box_size(kept).x > 0 && box_size(kept).y > 0))
        return shown;
    return (box){{trimmed_side(shown.low.x, kept.low.x, least),
                  trimmed_side(shown.low.y, kept.low.y, least)},
                 {trimmed_side(shown.high.x, kept.high.x, least),
                  trimmed_side(shown.high.y, kept.high.y, least)}};
}

static box padded(box extent, box coast_ends)
{
    const double size = box_longer_side(extent);
    const box roomy = box_grown(extent, EXTENT_PADDING * size),
              inner = box_grown(extent, -COAST_END_REACH * size);
    return (box){{coast_ends.low.x < inner.low.x ? extent.low.x : roomy.low.x,
                  coast_ends.low.y < inner.low.y ? extent.low.y : roomy.low.y},
                 {coast_ends.high.x > inner.high.x ? extent.high.x : roomy.high.x,
                  coast_ends.high.y > inner.high.y ? extent.high.y : roomy.high.y}};
}

/* The input's bounds, or else its extent. A country's extract reaches out to its sea border, which
 * would leave a small island or port lost on the page. */
static box window_of(const chart *work, size_t input, input_extent extent)
{
    const atlas_input *facts = &work->map.inputs.at[input];
    const box stated = box_is_empty(facts->bounds)
                           ? EMPTY_BOX
                           : project_window(&work->projection, facts->bounds, true);
    if (facts->fills_bounds)
        return stated;
    const bool has_bounds = box_overlaps(stated, extent.all) || box_is_empty(extent.all);
    const box shown = has_bounds ? box_intersection(stated, extent.all) : extent.all;
    if (facts->is_osm && box_overlaps(shown, extent.without_borders) &&
        box_longer_side(shown) > BORDER_EXCESS * box_longer_side(extent.without_borders))
        return box_intersection(trimmed(padded(extent.without_borders, extent.coast_ends), &extent),
                                has_bounds ? stated : WHOLE_PLANE);
    return has_bounds ? stated : trimmed(padded(extent.all, extent.coast_ends), &extent);
}

box within_world(const chart *work, box window, box data)
{
    const box mercator_world = {{-INFINITY, -180}, {INFINITY, 180}};
    if (!projection_is_mercator(&work->projection))
        return window;
    if (box_size(window).x > 360 && box_size(data).x > 0)
        window =
            box_intersection(window, (box){{data.low.x, -INFINITY},
                                           {greater(data.high.x, data.low.x + 360), INFINITY}});
    return box_overlaps(window, box_grown(mercator_world, -1))
               ? box_intersection(window, mercator_world)
               : window;
}

bool default_window(chart *work, box *window)
{
    box data = EMPTY_BOX;
    *window = EMPTY_BOX;
    for (size_t i = 0; i < work->map.inputs.count; i++) {
        atlas_input *input = &work->map.inputs.at[i];
        input_extent extent;
        if (!measure_input(work, i, &extent))
            return false;
        input->extent = extent.all;
        input->has_coast = extent.has_coast;
        input->known = within_world(work, window_of(work, i, extent), extent.all);
        /* An ocean is there to go round the land, unless it is all there is. */
        if (!input->is_water || box_is_empty(*window)) {
            *window = box_union(*window, input->known);
            data = box_union(data, extent.all);
        }
    }
    *window = within_world(work, *window, data);
    return true;
}

bool curves_may_pass(const chart *work, box shown)
{
    const paths *all = &work->map.geometry;
    const double least = EXTENT_PADDING * box_longer_side(shown) / 2;
    for (size_t i = 0; i < work->map.features.count; i++) {
        const feature *item = &work->map.features.at[i];
        if (!box_is_empty(work->map.inputs.at[item->input].bounds) || !chart_draws(work, i))
            continue;
        for (size_t k = 0; k < item->contour_count; k++) {
            const contour *line = &all->contours.at[item->first_contour + k];
            const vec2 *p = contour_points(all, line);
            bool is_near = false;
            for (size_t at = 1; !is_near && at < line->count; at++) {
                const double swing = WIDEST_SWING * vec2_distance(p[at - 1], p[at]);
                is_near =
                    swing > least && !box_holds(shown, box_grown(box_around(p + at - 1, 2), swing));
            }
            if (is_near && box_holds(box_grown(shown, -least), contour_box(all, line)))
                return true;
        }
    }
    return false;
}

box room_for_curves(const paths *source, const paths *smoothed, box shown)
{
    const double padding = EXTENT_PADDING * box_longer_side(shown) / 2;
    box needed = shown;
    segment part;
    for (size_t i = 0; i < source->contours.count; i++) {
        if (!box_holds(box_grown(shown, -padding), contour_box(source, &source->contours.at[i])))
            continue;
        for (size_t at = 0; contour_next(smoothed, &smoothed->contours.at[i], &at, &part);) {
            for (int k = 1; !segment_is_line(&part) && k < CURVE_SAMPLES; k++) {
                const vec2 point = cubic_at(&part.curve, (double)k / CURVE_SAMPLES);
                needed = box_union(needed, box_grown((box){point, point}, padding));
            }
        }
    }
    return needed;
}
