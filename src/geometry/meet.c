#include "geometry/meet.h"

#include "geometry/capsule_tree.h"

/* Halvings of both curves together. At a joint, curves that are not apart by then are tangent. */
enum { MOST_DEPTH = 30 };
/* A part stands in for its chord once it is within this share of the clearance of it. */
static const double FLAT_SHARE = 0.125;

typedef struct {
    cubic curve;
    double reach;
} curve_part;

typedef struct {
    meeting found;
    const vec2 *joints;
    size_t joint_count;
} meeting_search;

double cubic_handle_reach(const cubic *curve)
{
    const vec2 *p = curve->p;
    return sqrt(greater(segment_distance_squared(p[0], p[3], p[1]),
                        segment_distance_squared(p[0], p[3], p[2])));
}

static curve_part part_of(const cubic *curve)
{
    const bool is_line =
        vec2_equal(curve->p[0], curve->p[1]) && vec2_equal(curve->p[2], curve->p[3]);
    return (curve_part){*curve, is_line ? 0 : 0.75 * cubic_handle_reach(curve)};
}

static double size_of(const curve_part *part)
{
    return vec2_distance(part->curve.p[0], part->curve.p[3]) + part->reach;
}

static bool ends_at(const curve_part *part, vec2 point)
{
    return vec2_equal(part->curve.p[0], point) || vec2_equal(part->curve.p[3], point);
}

static vec2 direction_from(const curve_part *part, vec2 joint)
{
    return vec2_towards(joint, part->curve.p[vec2_equal(part->curve.p[0], joint) ? 3 : 0]);
}

static bool lies_towards(const curve_part *part, vec2 joint, vec2 direction)
{
    for (size_t i = 0; i < 4; i++)
        if (!vec2_equal(part->curve.p[i], joint) &&
            !(vec2_dot(vec2_sub(part->curve.p[i], joint), direction) > 0))
            return false;
    return true;
}

/* Whether a line through the joint has one hull on each side. */
static bool part_at_joint(const curve_part *a, const curve_part *b, vec2 joint)
{
    const vec2 across = vec2_sub(direction_from(a, joint), direction_from(b, joint));
    return lies_towards(a, joint, across) && lies_towards(b, joint, vec2_scale(across, -1));
}

/* Whether two parts with both ends in common bow to opposite sides, as the halves of an oval do. */
static bool part_at_both_joints(const curve_part *a, const curve_part *b)
{
    const vec2 *p = a->curve.p, *q = b->curve.p;
    const int side = ORDER(side_of(p[0], p[3], p[1]), 0);
    return side * side_of(p[0], p[3], p[2]) > 0 && side * side_of(p[0], p[3], q[1]) < 0 &&
           side * side_of(p[0], p[3], q[2]) < 0;
}

static void note_close(meeting_search *search, vec2 place)
{
    if (!search->found.is_close)
        search->found.close_place = place;
    search->found.is_close = true;
}

static void compare_chords(meeting_search *search, const vec2 *p, const vec2 *q)
{
    meeting *found = &search->found;
    if (!segments_cross(p[0], p[3], q[0], q[3])) {
        const bool p_is_shorter =
            vec2_distance_squared(p[0], p[3]) < vec2_distance_squared(q[0], q[3]);
        const vec2 *shorter = p_is_shorter ? p : q, *longer = p_is_shorter ? q : p;
        note_close(search,
                   shorter[segment_distance_squared(longer[0], longer[3], shorter[0]) <
                                   segment_distance_squared(longer[0], longer[3], shorter[3])
                               ? 0
                               : 3]);
    } else if (found->crossing_count < MOST_CROSSINGS) {
        const double before = side_of(q[0], q[3], p[0]);
        found->crossings[found->crossing_count++] =
            vec2_lerp(p[0], p[3], before / (before - side_of(q[0], q[3], p[3])));
    }
}

static void compare(meeting_search *search, const curve_part *a, const curve_part *b,
                    double clearance, int depth)
{
    const vec2 *p = a->curve.p, *q = b->curve.p, *joint = NULL;
    size_t joints = 0;
    for (size_t i = 0; i < search->joint_count; i++) {
        if (ends_at(a, search->joints[i]) && ends_at(b, search->joints[i])) {
            joint = &search->joints[i];
            joints++;
        }
    }
    if (joint ? (joints == 1 ? part_at_joint(a, b, *joint) : part_at_both_joints(a, b))
              : !box_overlaps(box_grown(cubic_hull_box(&a->curve), clearance),
                              cubic_hull_box(&b->curve)) ||
                    segment_gap(p[0], p[3], q[0], q[3]) > clearance + a->reach + b->reach)
        return;
    const double flat = joint ? 0 : FLAT_SHARE * clearance;
    if (depth == MOST_DEPTH || (a->reach <= flat && b->reach <= flat) ||
        search->found.crossing_count == MOST_CROSSINGS) {
        if (joint)
            note_close(search, *joint);
        else
            compare_chords(search, p, q);
        return;
    }
    /* Next to a joint, the two are bound to be close. */
    if (joint)
        clearance = lesser(clearance, lesser(size_of(a), size_of(b)) / 8);
    const bool splits_a = b->reach <= flat || (a->reach > flat && size_of(a) >= size_of(b));
    cubic halves[2];
    cubic_halve(&(splits_a ? a : b)->curve, &halves[0], &halves[1]);
    for (size_t i = 0; i < 2; i++) {
        const curve_part half = part_of(&halves[i]);
        compare(search, splits_a ? &half : a, splits_a ? b : &half, clearance, depth + 1);
    }
}

meeting cubics_meet(const cubic *a, const cubic *b, double clearance, const vec2 *joints,
                    size_t joint_count)
{
    meeting_search search;
    search.found.crossing_count = 0;
    search.found.is_close = false;
    search.joints = joints;
    search.joint_count = joint_count;
    const curve_part one = part_of(a), other = part_of(b);
    compare(&search, &one, &other, clearance, 0);
    return search.found;
}

meeting cubic_meets_itself(const cubic *curve, double clearance)
{
    const vec2 *p = curve->p, chord = vec2_sub(p[3], p[0]);
    bool advances = !vec2_is_zero(chord);
    for (size_t i = 0; i < 3; i++)
        advances &= vec2_dot(vec2_sub(p[i + 1], p[i]), chord) >= 0;
    const vec2 steps[] = {vec2_sub(p[1], p[0]), vec2_sub(p[2], p[1]), vec2_sub(p[3], p[2])};
    /* A control polygon that is convex cannot hold a loop. */
    const int turn = ORDER(vec2_cross(steps[0], steps[1]), 0);
    const bool is_convex =
        turn * vec2_cross(steps[1], steps[2]) > 0 && turn * vec2_cross(chord, steps[2]) > 0 &&
        turn * vec2_cross(steps[0], chord) > 0 && vec2_dot(chord, chord) > clearance * clearance;
    if (advances || is_convex)
        return (meeting){0};
    /* A loop may lie within one half, but hardly within one eighth. */
    enum { PARTS = 8 };
    cubic parts[PARTS] = {*curve};
    for (size_t width = PARTS; width > 1; width /= 2)
        for (size_t i = 0; i < PARTS; i += width)
            cubic_halve(&parts[i], &parts[i], &parts[i + width / 2]);
    for (size_t i = 1; i < PARTS; i++) {
        for (size_t k = 0; k < i; k++) {
            const vec2 joints[] = {parts[i].p[0], p[0]};
            const meeting found = cubics_meet(&parts[k], &parts[i], clearance / PARTS, joints,
                                              vec2_is_zero(chord) ? 2 : 1);
            if (found.crossing_count || found.is_close)
                return found;
        }
    }
    return (meeting){0};
}
