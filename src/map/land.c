#include "map/land.h"

#include "map/frame.h"
#include "map/nest.h"

static bool cut_coast(frame_cut *cut, const outline_set *set, const paths *smoothed)
{
    for (size_t i = 0; i < set->items.count; i++)
        if (set->items.at[i].is_coast &&
            !frame_cut_add(cut, smoothed, &smoothed->contours.at[set->items.at[i].first_contour]))
            return false;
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
        if (facts->area != 0 && is_on_land != (facts->area < 0))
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

static bool close_coast(const chart *work, frame_cut *cut, const outline_set *set,
                        const paths *smoothed)
{
    const long vote = cut->is_broken ? 0 : frame_cut_vote(cut);
    place_list against = {0};
    for (size_t k = 0; !cut->is_broken && k < cut->ends.count; k++)
        if (cut->ends.at[k].end % 2 && (vote == 0 || (k % 2 == 1) != (vote > 0)))
            note_place(&against, contour_end(&cut->chains,
                                             &cut->chains.contours.at[cut->ends.at[k].end / 2]));
    warn_of_places(work->log, &work->namer,
                   "the coastline ends in the open, so it is drawn as a line and the land beside "
                   "it is not filled",
                   &cut->loose);
    warn_of_places(work->log, &work->namer,
                   vote ? "a coast has the land on its right, and is reversed"
                        : "the coasts disagree on where the land is, so they are drawn as lines",
                   &against);
    if (vote) {
        warn_of_places(work->log, &work->namer,
                       "the coastline stops short of the frame, and is taken straight on",
                       &cut->extended);
        return frame_cut_close(cut, vote > 0, &cut->rings);
    }
    bool is_land = false;
    if (cut->ends.count || cut->loose.count)
        return true;
    if (!cut->rings.contours.count)
        is_land = is_inland(set, smoothed, box_centre(cut->frame));
    else if (!is_land_around(&cut->rings, &is_land))
        return false;
    return !is_land || paths_add_box(&cut->rings, &(contour){.owner = NO_INDEX}, cut->frame);
}

bool land_find(const chart *work, const outline_set *set, const paths *smoothed, paths *land)
{
    frame_cut cut = {.frame = work->frame};
    bool ok = cut_coast(&cut, set, smoothed);
    /* A window that is larger than the download has its land closed at the download's edge. */
    if (ok && cut.loose.count && !box_holds(work->known, work->frame) &&
        box_overlaps(work->known, work->frame)) {
        frame_cut inner = {.frame = box_intersection(work->frame, work->known)};
        ok = cut_coast(&inner, set, smoothed);
        const bool is_better = inner.loose.count < cut.loose.count;
        frame_cut_free(is_better ? &cut : &inner);
        if (is_better) {
            cut = inner;
            report_warn(
                work->log,
                "%s: the window reaches past the data, and the land ends at the data's edge",
                work->namer.input);
        }
    }
    ok = ok && close_coast(work, &cut, set, smoothed) && sort_land(work, &cut.rings, land);
    frame_cut_free(&cut);
    return ok;
}

/* An island in a lake shows which side the lake is on. -1 if there is none, or they disagree. */
static int phase_by_witnesses(const frame_cut *cut, const vec2 *witnesses, size_t count,
                              const paths *phase_zero)
{
    const size_t most_asked = 16;
    size_t inside = 0, asked = 0;
    for (size_t i = 0; i < count && asked < most_asked; i++) {
        if (!box_has(cut->frame, witnesses[i]))
            continue;
        int winding = 0;
        for (size_t k = 0; k < phase_zero->contours.count; k++)
            winding += contour_winding(phase_zero, &phase_zero->contours.at[k], witnesses[i]);
        asked++;
        inside += winding != 0;
    }
    return asked == 0 ? -1 : inside == asked ? 0 : inside == 0 ? 1 : -1;
}

bool land_close_area(const chart *work, const outline_set *set, const outline *item,
                     const paths *smoothed, paths *rings, bool *is_certain)
{
    const contour *lines = smoothed->contours.at + item->first_contour;
    /* The download's edge, not the window's, is where the members stop. */
    frame_cut cut = {.frame = box_grown(work->known, work->paper.bleed / POINTS_PER_MM)};
    paths trial = {0};
    bool ok = true;
    for (size_t i = item->ring_count; ok && i < item->contour_count; i++)
        ok = frame_cut_add(&cut, smoothed, &lines[i]);
    ok = ok && frame_cut_finish(&cut) && frame_cut_close(&cut, 0, &trial);
    int phase = ok && cut.ends.count && item->witness_count
                    ? phase_by_witnesses(&cut, set->witnesses.at + item->first_witness,
                                         item->witness_count, &trial)
                    : -1;
    if (phase < 0)
        phase = frame_cut_lesser_phase(&cut);
    *is_certain = phase >= 0 && !cut.loose.count;
    const bool is_closed = *is_certain && cut.ends.count;
    ok = ok && (!is_closed || frame_cut_close(&cut, phase, rings));
    /* Without its outer ring, an island would be filled as if it were the lake. */
    for (size_t i = 0; ok && i < item->ring_count; i++)
        if (is_closed || !item->witness_count)
            ok = paths_copy_contour(rings, smoothed, &lines[i]);
    *is_certain &= is_closed || !item->witness_count;
    paths_free(&trial);
    frame_cut_free(&cut);
    return ok;
}
