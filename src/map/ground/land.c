/* A coast that is whole, and agrees with itself and the roads, is closed along the frame. Any other
 * goes to closure.c. The whole download decides, so that every window on it agrees. */
#include "map/ground/land.h"

#include "map/frame.h"
#include "map/ground/dry.h"
#include "map/nest.h"

/* The ground past the edge of the data, which goes straight on as it is at that edge. */

/* Of the longer side. Invented edges are rounded to a grid that is much finer. */
static const double SLACK = 1e-6;

/* -1 or 1 if the number is at the low or high end of the range, and else 0. */
static int end_at(double number, double low, double high, double slack)
{
    return fabs(number - low) <= slack ? -1 : fabs(number - high) <= slack;
}

/* The outward direction of the side that the segment lies along, or zero. */
static vec2 side_along(box known, const segment *part)
{
    const double slack = SLACK * box_longer_side(known);
    const vec2 a = part->curve.p[0], b = part->curve.p[3];
    const int x = end_at(a.x, known.low.x, known.high.x, slack),
              y = end_at(a.y, known.low.y, known.high.y, slack);
    if (!segment_is_line(part))
        return (vec2){0, 0};
    if (x && x == end_at(b.x, known.low.x, known.high.x, slack))
        return (vec2){x, 0};
    return (vec2){0, y == end_at(b.y, known.low.y, known.high.y, slack) ? y : 0};
}

static vec2 pushed(vec2 point, vec2 side, box wider)
{
    return (vec2){side.x == 0 ? point.x : (side.x < 0 ? wider.low : wider.high).x,
                  side.y == 0 ? point.y : (side.y < 0 ? wider.low : wider.high).y};
}

static bool go_to(paths *out, vec2 point)
{
    return vec2_equal(ARRAY_LAST(out->points), point) || paths_line_to(out, point);
}

static bool carry_ring(paths *out, const paths *from, const contour *ring, box known, box wider)
{
    vec2 before = {0, 0};
    segment part;
    for (size_t at = 0; contour_next(from, ring, &at, &part);)
        before = side_along(known, &part);
    if (!paths_begin(out, ring, pushed(contour_start(from, ring), before, wider)))
        return false;
    for (size_t at = 0; contour_next(from, ring, &at, &part);) {
        const vec2 side = side_along(known, &part), start = part.curve.p[0];
        const bool is_along = side.x != 0 || side.y != 0,
                   turns_corner = vec2_cross(before, side) != 0;
        if (!go_to(out, pushed(start, turns_corner ? vec2_add(before, side) : side, wider)) ||
            !(is_along ? go_to(out, pushed(part.curve.p[3], side, wider)) : paths_add(out, &part)))
            return false;
        before = side;
    }
    return paths_close(out);
}

/* An inland sea that runs out of the window needs land all round it, to be a hole in that. */
static box around_inland_seas(const paths *rings, box window)
{
    box all = window;
    for (size_t i = 0; i < rings->contours.count; i++) {
        const contour *ring = &rings->contours.at[i];
        const box extent = contour_box(rings, ring);
        if (box_overlaps(window, extent) && contour_area(rings, ring) < 0)
            all = box_union(all, box_grown(extent, SLACK * box_longer_side(extent)));
    }
    return all;
}

/* Moves the edges that lie along `known` out to `window`, or past it. Whole coasts stay. */
static bool rings_carry_on(paths *rings, box known, box window)
{
    const box wider = around_inland_seas(rings, window);
    paths carried = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < rings->contours.count; i++) {
        const contour *ring = &rings->contours.at[i];
        /* One with an owner is a whole coast. */
        ok = ring->owner == NO_INDEX ? carry_ring(&carried, rings, ring, known, wider)
                                     : paths_copy_contour(&carried, rings, ring);
    }
    paths_free(rings);
    *rings = carried;
    return ok;
}

/* See closure_problem. They were set on islands cut as tests/map/test_extracts.c does, and checked
 * on real ones. Less reach closes a coast by its chord, and more lets a scrap flood its
 * surroundings. A lower price turns coasts that were right. */
static const double REACH = 3, TURNING_PRICE = 1.5;
/* In sizes of the frame: the edge that is worth inventing to keep an island in the sea. */
static const double ISLAND_WEIGHT = 0.25;
enum { CELLS_ACROSS = 48, CLUES_ASKED = 32 };

static bool cut_coast(const chart *work, frame_cut *cut, box frame, bool spares_rings,
                      const outline_set *set, const paths *smoothed)
{
    frame_cut_free(cut);
    *cut = (frame_cut){.frame = frame, .bleed = chart_bleed(work)};
    if (!paths_reserve_like(&cut->rings, smoothed))
        return false;
    for (size_t i = 0; i < set->items.count; i++) {
        const contour *line = &smoothed->contours.at[set->items.at[i].first_contour];
        const bool stays_whole =
            line->closed && (spares_rings || !box_overlaps(frame, contour_box(smoothed, line)));
        if (set->items.at[i].is_coast &&
            !(stays_whole ? paths_copy_contour(&cut->rings, smoothed, line)
                          : frame_cut_add(cut, smoothed, line)))
            return false;
    }
    return frame_cut_finish(cut);
}

/* Whether `point` is on the land side of the coast nearest to it. At a vertex both edges have a
 * say, since they may disagree. */
static bool is_inland(const outline_set *set, const paths *smoothed, vec2 point)
{
    double least = INFINITY, side = 0;
    for (size_t i = 0; i < set->items.count; i++) {
        const contour *line = &smoothed->contours.at[set->items.at[i].first_contour];
        const vec2 *p = contour_points(smoothed, line);
        for (size_t k = 1; set->items.at[i].is_coast && k < line->count; k++) {
            const double t = segment_nearest(p[k - 1], p[k], point);
            const vec2 nearest = t == 1 ? p[k] : vec2_lerp(p[k - 1], p[k], t);
            const double squared = vec2_distance_squared(nearest, point);
            if (squared > least)
                continue;
            side = (squared < least ? 0 : side) +
                   vec2_cross(vec2_towards(p[k - 1], p[k]), vec2_sub(point, nearest));
            least = squared;
        }
    }
    return side > 0;
}

/* A ring that has the sea inside, and lies in the sea, is an island drawn backwards. */
static bool sort_land(const chart *work, paths *rings, paths *land)
{
    nesting found;
    place_list backwards = {0}, inland = {0};
    bool ok = nesting_find(&found, rings);
    for (size_t i = 0; ok && i < rings->contours.count; i++) {
        const uint32_t ring = found.by_size[i];
        ring_facts *facts = &found.facts[ring];
        const bool is_on_land = facts->parent != NO_INDEX && !found.facts[facts->parent].is_hole;
        facts->is_hole = is_on_land && facts->area < 0;
        /* Beyond the window a coast may have been thinned, and a fault does not show. */
        if (facts->area != 0 && is_on_land != (facts->area < 0) &&
            box_overlaps(work->frame, contour_box(rings, &rings->contours.at[ring])))
            note_place(is_on_land ? &inland : &backwards,
                       contour_start(rings, &rings->contours.at[ring]));
    }
    ok = ok && nesting_add_polygons(&found, rings, land);
    warn_of_places(work->log, &work->namer, "an island's coastline runs clockwise, and is reversed",
                   &backwards);
    warn_of_places(work->log, &work->namer, "an island lies on land, so only its coastline shows",
                   &inland);
    nesting_free(&found);
    return ok;
}

/* With no coast across the frame, the outermost rings vote on what is around them. */
static bool is_land_around(const paths *rings, bool *is_land)
{
    nesting found = {0};
    bool has_lakes = false;
    for (size_t i = 0; !has_lakes && i < rings->contours.count; i++)
        has_lakes = contour_area(rings, &rings->contours.at[i]) < 0;
    const bool ok = !has_lakes || nesting_find(&found, rings);
    long vote = 0;
    for (size_t i = 0; ok && has_lakes && i < rings->contours.count; i++)
        vote += found.facts[i].parent == NO_INDEX ? ORDER(0, found.facts[i].area) : 0;
    *is_land = vote > 0;
    nesting_free(&found);
    return ok;
}

typedef enum { AROUND_SEA, AROUND_LAND, AROUND_IN_DOUBT } surroundings;

/* With no coast across the frame, clockwise rings are inland seas, unless the roads are in them and
 * not around them. Many roads in what would be the sea leave it in doubt. */
static bool judge_surroundings(const chart *work, const frame_cut *cut, const outline_set *set,
                               const paths *smoothed, surroundings *found)
{
    bool is_land = !cut->rings.contours.count && is_inland(set, smoothed, box_centre(cut->frame));
    clue_list around = {0}, all = {0};
    const bool ok =
        !cut->rings.contours.count || (is_land_around(&cut->rings, &is_land) &&
                                       dry_clues_add(work, cut->frame, &cut->rings, 1, &around) &&
                                       dry_clues_add(work, cut->frame, &(paths){0}, 1, &all));
    is_land &= 2 * around.count >= all.count;
    const bool is_doubtful = around.count >= CLUES_ASKED && 2 * around.count > all.count;
    *found = is_land ? AROUND_LAND : is_doubtful ? AROUND_IN_DOUBT : AROUND_SEA;
    if (ok && is_land && work->ground == GROUND_GUESSED && cut->rings.contours.count == 1 &&
        !all.count)
        warn_of_places(work->log, &work->namer,
                       "the only coastline runs clockwise, so it is drawn as an inland sea",
                       &(place_list){1, {cut->rings.points.at[0]}});
    free(around.at);
    free(all.at);
    return ok;
}

static bool floods_most(const paths *mainland, const clue_list *dry)
{
    long vote = 0;
    for (size_t i = 0; i < dry->count; i += dry->count / CLUES_ASKED + 1)
        vote += rings_enclose(mainland, 0, mainland->contours.count, dry->at[i].point) ? -1 : 1;
    return vote > 0;
}

/* Only the first island in each cell counts, so that skerries do not outvote everything else. */
static bool add_island_clues(const frame_cut *cut, clue_list *clues)
{
    bool is_taken[CELLS_ACROSS + 1][CELLS_ACROSS + 1] = {{false}};
    const double size = box_longer_side(cut->frame);
    nesting found;
    bool ok = nesting_find(&found, &cut->rings);
    for (size_t i = 0; ok && size > 0 && i < cut->rings.contours.count; i++) {
        const vec2 point = contour_start(&cut->rings, &cut->rings.contours.at[i]),
                   at = vec2_scale(vec2_sub(point, cut->frame.low), CELLS_ACROSS / size);
        if (found.facts[i].parent != NO_INDEX || found.facts[i].area <= 0 ||
            !box_has(cut->frame, point) || is_taken[(size_t)at.x][(size_t)at.y])
            continue;
        is_taken[(size_t)at.x][(size_t)at.y] = true;
        ok = ARRAY_PUSH(*clues, (clue){point, -ISLAND_WEIGHT * size, true});
    }
    nesting_free(&found);
    return ok;
}

/* Adds the land beside the chains to the cut's rings. */
static bool close_chains(const chart *work, frame_cut *cut, place_list *invented)
{
    const long vote = frame_cut_vote(cut);
    const bool is_whole = !cut->loose_count && (size_t)labs(vote) == cut->ends.count;
    clue_list clues = {0};
    paths mainland = {0};
    bool ok = dry_clues_add(work, cut->frame, &cut->rings, 1, &clues) &&
              (!is_whole || frame_cut_close(cut, vote > 0, &mainland));
    if (ok && (!is_whole || floods_most(&mainland, &clues))) {
        const closure_problem problem = {.frame = cut->frame,
                                         .chains = &cut->chains,
                                         .clues = &clues,
                                         .cells_across = CELLS_ACROSS,
                                         .reach = REACH,
                                         .turning_price = TURNING_PRICE};
        closure_notes notes = {.invented = *invented};
        paths_clear(&mainland);
        ok = add_island_clues(cut, &clues) && closure_find(&problem, &mainland, &notes);
        *invented = notes.invented;
        warn_of_places(work->log, &work->namer,
                       "a coast has the land on its right, and is reversed", &notes.turned);
    }
    for (size_t i = 0; ok && i < mainland.contours.count; i++)
        ok = paths_copy_contour(&cut->rings, &mainland, &mainland.contours.at[i]);
    paths_free(&mainland);
    free(clues.at);
    return ok;
}

/* Adds the mainland to the cut's rings. Where no coast crosses the frame, the user's word settles
 * what is around them, but it does not put an island on land against all evidence. */
static bool close_coast(const chart *work, frame_cut *cut, const outline_set *set,
                        const paths *smoothed, place_list *invented)
{
    const bool has_only_rings = cut->rings.contours.count && !cut->chains.contours.count;
    surroundings around = AROUND_IN_DOUBT;
    if (!cut->chains.contours.count && !judge_surroundings(work, cut, set, smoothed, &around))
        return false;
    if (has_only_rings && work->ground == GROUND_SEA)
        around = AROUND_SEA;
    else if (has_only_rings && work->ground == GROUND_LAND && around != AROUND_SEA)
        around = AROUND_LAND;
    else if (work->ground != GROUND_GUESSED)
        report_warn(work->log, "%s: the coastline says where the land is, so --ground is not used",
                    work->namer.input);
    return around == AROUND_IN_DOUBT
               ? close_chains(work, cut, invented)
               : around == AROUND_SEA ||
                     paths_add_box(&cut->rings, &(contour){.owner = NO_INDEX}, cut->frame);
}

/* An inland download beside a coastal one is part of its land. */
static box known_ground(const chart *work)
{
    box known = EMPTY_BOX;
    for (size_t i = 0; i < work->map.inputs.count; i++) {
        const atlas_input *input = &work->map.inputs.at[i];
        if ((input->has_coast || input->is_osm) && !box_is_empty(input->known))
            known = box_union(known, chart_known_part(work, input));
    }
    return known;
}

bool land_find(const chart *work, const outline_set *set, const paths *smoothed, paths *land,
               place_list *invented)
{
    const box known = known_ground(work), wider = box_union(known, work->frame);
    frame_cut cut = {0};
    bool ok = cut_coast(work, &cut, wider, false, set, smoothed);
    const bool is_past_data =
        ok && cut.loose_count &&
        !box_holds(box_grown(known, 1e-3 * box_longer_side(work->frame)), work->frame);
    if (is_past_data) {
        report_warn(work->log,
                    "%s: the window reaches past the coast's data, so land and sea go straight on "
                    "from its edge",
                    work->namer.input);
        /* A closed coast is known all round, so only the land of open ones goes on. */
        ok = cut_coast(work, &cut, known, true, set, smoothed);
    }
    ok = ok && close_coast(work, &cut, set, smoothed, invented) &&
         (!is_past_data || rings_carry_on(&cut.rings, known, wider)) &&
         sort_land(work, &cut.rings, land);
    frame_cut_free(&cut);
    return ok;
}
