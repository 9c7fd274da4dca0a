#include "read/svg_clip.h"

/* Of the drawing's size: more than transforms written to a few digits disagree by. */
static const double RELATIVE_SLACK = 1e-5;

/* Middles are sorted along a slant, since many share an x or a y. */
static double sort_key(vec2 point)
{
    return 0.8191 * point.x + 0.5737 * point.y;
}

static int compare_middles(const void *a, const void *b)
{
    return ORDER(sort_key(*(const vec2 *)a), sort_key(*(const vec2 *)b));
}

bool edge_set_build(edge_set *set, const paths *drawing)
{
    for (size_t i = 0; i < drawing->contours.count; i++) {
        const contour *line = &drawing->contours.at[i];
        segment part;
        for (size_t at = 0;
             line->treatment != TREAT_FIXED && contour_next(drawing, line, &at, &part);)
            if (segment_is_line(&part) &&
                !ARRAY_PUSH(set->middles, vec2_lerp(part.curve.p[0], part.curve.p[3], 0.5)))
                return false;
    }
    set->slack = RELATIVE_SLACK * box_longer_side(box_around(set->middles.at, set->middles.count));
    ARRAY_SORT(set->middles, compare_middles);
    return true;
}

static bool has_middle(const edge_set *set, vec2 middle)
{
    size_t low = 0;
    for (size_t high = set->middles.count; low < high;) {
        const size_t probe = (low + high) / 2;
        if (sort_key(set->middles.at[probe]) < sort_key(middle) - set->slack)
            low = probe + 1;
        else
            high = probe;
    }
    for (; low < set->middles.count &&
           sort_key(set->middles.at[low]) <= sort_key(middle) + set->slack;
         low++)
        if (vec2_distance(set->middles.at[low], middle) <= set->slack)
            return true;
    return false;
}

bool edge_set_covers(const edge_set *set, const paths *drawing, size_t first)
{
    for (size_t i = first; i < drawing->contours.count; i++) {
        segment part;
        for (size_t at = 0; contour_next(drawing, &drawing->contours.at[i], &at, &part);) {
            const vec2 from = part.curve.p[0], to = part.curve.p[3];
            if (segment_is_line(&part) && !vec2_equal(from, to) &&
                !has_middle(set, vec2_lerp(from, to, 0.5)))
                return false;
        }
    }
    return true;
}
