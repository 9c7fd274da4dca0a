#include "smooth/guard/chords.h"

typedef struct {
    meeting found;
    double clearance;
    const vec2 *joints;
    size_t joint_count;
} chord_search;

static void note_close(chord_search *search, vec2 place)
{
    if (!search->found.is_close)
        search->found.close_place = place;
    search->found.is_close = true;
}

/* Two chords from one vertex meet elsewhere only if one runs along the other. */
static void compare_at_joint(chord_search *search, vec2 joint, vec2 one, vec2 other)
{
    const double clearance = search->clearance;
    if (vec2_dot(vec2_sub(one, joint), vec2_sub(other, joint)) > 0 &&
        lesser(segment_distance_squared(joint, one, other),
               segment_distance_squared(joint, other, one)) <= clearance * clearance)
        note_close(search, vec2_lerp(joint, one, 0.5));
}

static void compare(chord_search *search, const vec2 *p, const vec2 *q)
{
    meeting *found = &search->found;
    for (size_t i = 0; i < search->joint_count; i++) {
        const vec2 joint = search->joints[i];
        const bool p_starts = vec2_equal(p[0], joint), q_starts = vec2_equal(q[0], joint);
        if ((p_starts || vec2_equal(p[1], joint)) && (q_starts || vec2_equal(q[1], joint))) {
            compare_at_joint(search, joint, p[p_starts], q[q_starts]);
            return;
        }
    }
    if (segments_cross(p[0], p[1], q[0], q[1])) {
        const double before = side_of(q[0], q[1], p[0]);
        if (found->crossing_count < MOST_CROSSINGS)
            found->crossings[found->crossing_count++] =
                vec2_lerp(p[0], p[1], before / (before - side_of(q[0], q[1], p[1])));
        return;
    }
    const double squared = search->clearance * search->clearance;
    for (size_t i = 0; i < 2; i++) {
        if (segment_distance_squared(q[0], q[1], p[i]) <= squared)
            note_close(search, p[i]);
        if (segment_distance_squared(p[0], p[1], q[i]) <= squared)
            note_close(search, q[i]);
    }
}

static box chord_box(const vec2 *ends)
{
    return box_with((box){ends[0], ends[0]}, ends[1]);
}

static meeting search_chords(chord_search *search, chain a, chain b)
{
    const box all = box_around(b.points, b.count);
    for (size_t i = 0; i + 1 < a.count; i++) {
        const box own = box_grown(chord_box(a.points + i), search->clearance);
        if (!box_overlaps(own, all))
            continue;
        for (size_t k = 0; k + 1 < b.count; k++)
            if (box_overlaps(own, chord_box(b.points + k)))
                compare(search, a.points + i, b.points + k);
    }
    return search->found;
}

meeting chords_meet(chain a, chain b, double clearance, const vec2 *joints, size_t joint_count)
{
    chord_search search = {.clearance = clearance, .joints = joints, .joint_count = joint_count};
    return search_chords(&search, a, b);
}

meeting chords_meet_themselves(chain own)
{
    const vec2 *p = own.points, way = vec2_sub(p[own.count - 1], p[0]);
    bool advances = true;
    for (size_t i = 1; i < own.count; i++)
        advances &= vec2_dot(vec2_sub(p[i], p[i - 1]), way) > 0;
    meeting met = {0};
    for (size_t i = 1; !advances && i + 1 < own.count && !met.crossing_count && !met.is_close; i++)
        met = chords_meet((chain){p + i, 2, false}, (chain){p, i + 1, false}, 0,
                          (vec2[]){p[i], p[0]}, vec2_is_zero(way) && i > 1 ? 2 : 1);
    return met;
}

vec2 written_at(const strand *line, const piece *part, double t)
{
    if (!part->flat)
        return cubic_at(&part->curve, t);
    const chain own = piece_chords(line, part);
    const double position = t * (double)(own.count - 1);
    const size_t edge = smaller_size((size_t)position, own.count - 2);
    return vec2_lerp(own.points[edge], own.points[edge + 1], position - (double)edge);
}

int written_winding(const strand *line, const piece *part, vec2 point)
{
    if (!part->flat)
        return cubic_winding(&part->curve, point);
    const chain own = piece_chords(line, part);
    int winding = 0;
    for (size_t i = 1; i < own.count; i++)
        winding += edge_winding(own.points[i - 1], own.points[i], point);
    return winding;
}

double written_area(const strand *line, const piece *part, vec2 origin)
{
    if (!part->flat)
        return cubic_area(&part->curve, origin);
    const chain own = piece_chords(line, part);
    double area = 0;
    for (size_t i = 1; i < own.count; i++)
        area += side_of(origin, own.points[i - 1], own.points[i]) / 2;
    return area;
}
