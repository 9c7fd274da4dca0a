/* A coast that is whole, and agrees with itself and the roads, is closed along the frame. Any other
 * goes to closure.c. The whole download decides, so that every window on it agrees. */
#include "map/ground/land.h"

#include "map/frame.h"
#include "map/ground/carry_on.h"
#include "map/ground/dry.h"
#include "map/nest.h"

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

bool land_find(const chart *work, const outline_set *set, const paths *smoothed, double margin,
               paths *land, place_list *invented)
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
         (margin == 0 || rings_carry_on(&cut.rings, wider, box_grown(wider, margin))) &&
         sort_land(work, &cut.rings, land);
    frame_cut_free(&cut);
    return ok;
}
