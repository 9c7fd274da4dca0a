#include "smooth/fit/seed.h"

#include "geometry/douglas_peucker.h"
#include "smooth/fit/oval.h"
#include "smooth/fit/section.h"
#include "smooth/method.h"

/* The share of the corridor that the polygon of joints may use. The rest is for the handles. Tuned:
 * nearer 1 starts with kinks that may stay, and less starts with more joints to remove. */
static const double POLYGON_SHARE = 0.95;
/* Where a junction parts a sketched line. More shows as a kink, and less bends the line there. */
static const double MOST_UNSEEN_KINK = 3 * DEGREES;
enum { MOST_SHORTENINGS = 40 };

static bool is_anchor(const strand *line, size_t vertex)
{
    return strand_has(line, vertex, VERTEX_PINNED | VERTEX_CORNER) ||
           strand_edge_has(line, vertex, false, EDGE_STRAIGHT) !=
               strand_edge_has(line, vertex, true, EDGE_STRAIGHT);
}

static void read_flags(const strand *line, joint *at)
{
    const size_t vertex = (size_t)at->position;
    at->is_anchored = is_anchor(line, vertex) || strand_edge_has(line, vertex, true, EDGE_STRAIGHT);
    at->is_corner |= strand_has(line, vertex, VERTEX_CORNER) ||
                     (!line->closed && (vertex == 0 || vertex == line->edge_count));
    at->starts_line = at->line_is_guess || strand_edge_has(line, vertex, true, EDGE_STRAIGHT);
}

static uint32_t insert_on_vertex(spline *curve, uint32_t after, size_t vertex)
{
    joint made = {.point = strand_vertex(curve->line, vertex),
                  .position = (double)strand_wrap(curve->line, vertex)};
    read_flags(curve->line, &made);
    return spline_insert(curve, after, made);
}

/* The vertices between two joints. A joint need not be on a vertex, so it stands in for the one
 * just outside. */
typedef struct {
    spline *curve;
    size_t from, to;
    vec2 start, end;
    uint32_t newest; /* the joint that the next one follows */
} joint_gap;

/* In widths. */
static double squared_miss(const void *context, size_t from, size_t to, size_t vertex)
{
    const joint_gap *gap = context;
    const spline *curve = gap->curve;
    const vec2 a = from == gap->from ? gap->start : strand_vertex(curve->line, from),
               b = to == gap->to ? gap->end : strand_vertex(curve->line, to);
    const double width =
        curve->room.narrowed ? width_at(curve, (double)vertex) : curve->room.widest;
    return segment_distance_squared(a, b, strand_vertex(curve->line, vertex)) / (width * width);
}

static bool add_joint(void *context, size_t vertex)
{
    joint_gap *gap = context;
    gap->newest = insert_on_vertex(gap->curve, gap->newest, vertex);
    return gap->newest != NO_INDEX;
}

/* Adds joints after `first`, until the polygon through them is within the corridor. */
static bool add_polygon(spline *curve, uint32_t first)
{
    const joint *a = joint_at(curve, first), *b = joint_at(curve, a->neighbour[1]);
    const size_t from = (size_t)a->position, to = (size_t)ceil(position_after(curve->line, a, b));
    return douglas_peucker(
        squared_miss, add_joint, &(joint_gap){curve, from, to, a->point, b->point, first},
        (simplification){from, to, POLYGON_SHARE * POLYGON_SHARE, vec2_equal(a->point, b->point)});
}

/* Douglas-Peucker may leave a joint on a straight side that the line can do without. */
static void merge_lines(spline *curve, uint32_t first_new)
{
    for (uint32_t i = first_new; i < curve->list->joints.count; i++) {
        const joint *at = joint_at(curve, i);
        if (!at->starts_line || at->neighbour[0] == NO_INDEX ||
            is_anchor(curve->line, (size_t)at->position) || curve->list->count <= 3)
            continue;
        const joint *a = joint_at(curve, at->neighbour[0]), *b = joint_at(curve, at->neighbour[1]);
        const piece line = piece_between(curve, a, b);
        if (a->starts_line && !vec2_equal(a->point, b->point) &&
            piece_fits(curve->line, &line, &curve->room))
            spline_remove(curve, i);
    }
}

static void aim(const spline *curve, joint *at)
{
    const joint *around[] = {at->neighbour[0] == NO_INDEX ? at : joint_at(curve, at->neighbour[0]),
                             at->neighbour[1] == NO_INDEX ? at : joint_at(curve, at->neighbour[1])};
    const vec2 chords[] = {vec2_towards(around[0]->point, at->point),
                           vec2_towards(at->point, around[1]->point)};
    vec2 through = bisecting_tangent(around[0]->point, at->point, around[1]->point);
    if (vec2_is_zero(through)) /* the line turns straight back, round a hairpin */
        through = vec2_perp(chords[0]);
    if (around[0]->starts_line || at->starts_line)
        through = chords[at->starts_line];
    for (size_t side = 0; side < 2; side++) {
        const vec2 lead = at->neighbour[!side] == NO_INDEX
                              ? vec2_scale(curve->line->lead[!side], side ? 1 : -1)
                              : (vec2){0, 0};
        at->direction[side] = !vec2_is_zero(lead) ? lead : at->is_corner ? chords[side] : through;
        at->is_locked[side] =
            !vec2_is_zero(lead) || (!at->is_corner && (around[0]->starts_line || at->starts_line));
    }
}

static void set_safe_handles(const spline *curve, joint *a, joint *b)
{
    double handle = vec2_distance(a->point, b->point) / 3;
    a->is_rough[1] = b->is_rough[0] = a->is_fresh = true;
    for (int tries = 0; tries < MOST_SHORTENINGS; tries++) {
        a->handle[1] = b->handle[0] = handle;
        if (fits_between(curve, a, b))
            return;
        handle /= 2;
    }
    a->handle[1] = b->handle[0] = 0;
}

/* Fills the gap after joint `first`. Joints from `first_new` on in the array have no aim yet. */
static bool seed_gap(spline *curve, uint32_t first, uint32_t first_new)
{
    const uint32_t last = joint_at(curve, first)->neighbour[1];
    const double end = position_after(curve->line, joint_at(curve, first), joint_at(curve, last));
    uint32_t at = first;
    for (size_t vertex = (size_t)joint_at(curve, first)->position + 1;
         (double)vertex < end && at != NO_INDEX; vertex++)
        if (is_anchor(curve->line, vertex))
            at = insert_on_vertex(curve, at, vertex);
    if (at == NO_INDEX)
        return false;
    at = first;
    do {
        const uint32_t next = joint_at(curve, at)->neighbour[1];
        if (!add_polygon(curve, at))
            return false;
        at = next;
    } while (at != last);
    merge_lines(curve, first_new > 0 ? first_new : 1);
    for (uint32_t i = first_new; i < curve->list->joints.count; i++)
        if (!joint_at(curve, i)->is_removed)
            aim(curve, joint_at(curve, i));
    at = first;
    do {
        joint *a = joint_at(curve, at);
        at = a->neighbour[1];
        set_safe_handles(curve, a, joint_at(curve, at));
    } while (at != last);
    return true;
}

/* Gives the landmarks and the strand's own anchors a joint each, in order. A landmark right beside
 * an anchor hands its corner to that. */
static bool place_landmarks(spline *curve, const sketch *drawn)
{
    const strand *line = curve->line;
    const double nearest = curve->room.widest;
    uint32_t last = NO_INDEX;
    bool is_in_line = drawn->starts_with_line;
    size_t next = 0;
    for (size_t vertex = 0; vertex <= line->edge_count; vertex++) {
        const bool anchors =
            (vertex < line->edge_count || !line->closed) && is_anchor(line, vertex);
        if (!anchors && vertex < line->edge_count)
            continue;
        bool takes_corner = false;
        for (; next < drawn->landmarks.count && drawn->landmarks.at[next].position < (double)vertex;
             next++) {
            const landmark *mark = &drawn->landmarks.at[next];
            joint *before = last == NO_INDEX ? NULL : joint_at(curve, last);
            const bool joins_next =
                (anchors || is_anchor(line, 0)) &&
                vec2_distance(mark->point, strand_vertex(line, vertex)) < nearest &&
                measure_at(curve, (double)vertex) - measure_at(curve, mark->position) < 2 * nearest;
            is_in_line = mark->starts_line;
            if (before && is_on_vertex(before) &&
                measure_at(curve, mark->position) - measure_at(curve, before->position) < nearest) {
                before->is_corner |= mark->is_corner;
                before->line_is_guess = is_in_line;
            } else if (joins_next) {
                takes_corner |= mark->is_corner;
            } else if (!strand_has(line, (size_t)mark->position, EDGE_STRAIGHT)) {
                last = spline_insert(curve, last,
                                     (joint){.point = mark->point,
                                             .direction = {mark->direction[0], mark->direction[1]},
                                             .position = mark->position,
                                             .is_anchored = true,
                                             .is_landmark = !mark->is_exact,
                                             .is_corner = mark->is_corner,
                                             .line_is_guess = is_in_line});
                if (last == NO_INDEX)
                    return false;
            }
        }
        if (!anchors) { /* a ring's end, which is its first joint again */
            if (takes_corner)
                joint_at(curve, 0)->is_corner = true;
            continue;
        }
        last = insert_on_vertex(curve, last, vertex);
        if (last == NO_INDEX)
            return false;
        joint_at(curve, last)->is_corner |= takes_corner;
        joint_at(curve, last)->line_is_guess = is_in_line && vertex < line->edge_count;
    }
    return true;
}

/* A guessed line stands if the corridor holds it, and if it leaves no kink at a smooth joint. */
static void prove_lines(spline *curve)
{
    for (uint32_t i = 0; i < curve->list->joints.count; i++) {
        joint *a = joint_at(curve, i);
        if (!a->line_is_guess)
            continue;
        const joint *b = joint_at(curve, a->neighbour[1]);
        const joint *before = a->neighbour[0] == NO_INDEX ? NULL : joint_at(curve, a->neighbour[0]);
        const bool is_kinked = !a->is_corner && before && before->starts_line &&
                               fabs(vec2_turn(vec2_sub(a->point, before->point),
                                              vec2_sub(b->point, a->point))) > MOST_UNSEEN_KINK;
        if (a->starts_line) {
            a->line_is_guess = false;
            continue;
        }
        a->starts_line = true;
        a->starts_line = a->line_is_guess =
            !is_kinked && !vec2_equal(a->point, b->point) && fits_between(curve, a, b);
    }
}

bool seed_from_sketch(spline *curve, const sketch *drawn)
{
    joint_list *list = curve->list;
    list->joints.count = list->count = 0;
    if (!place_landmarks(curve, drawn))
        return false;
    if (!list->count)
        return seed_strand(curve, true);
    prove_lines(curve);
    const uint32_t placed = list->count;
    for (uint32_t i = 0; i < placed; i++) {
        joint *a = joint_at(curve, i);
        if (a->neighbour[1] != NO_INDEX && !a->line_is_guess && !add_polygon(curve, i))
            return false;
    }
    for (uint32_t i = 0; i < list->count; i++) {
        joint *a = joint_at(curve, i);
        const joint sketched = *a;
        aim(curve, a);
        for (size_t side = 0; side < 2 && a->is_landmark && a->is_corner; side++)
            a->direction[side] = sketched.direction[side];
    }
    for (uint32_t i = 0; i < list->count; i++)
        if (joint_at(curve, i)->neighbour[1] != NO_INDEX)
            set_safe_handles(curve, joint_at(curve, i),
                             joint_at(curve, joint_at(curve, i)->neighbour[1]));
    return true;
}

bool seed_strand(spline *curve, bool may_be_oval)
{
    joint_list *list = curve->list;
    list->joints.count = list->count = 0;
    oval islet;
    if (may_be_oval && oval_of_islet(curve, &islet))
        return oval_seed(curve, &islet);
    return insert_on_vertex(curve, NO_INDEX, 0) != NO_INDEX &&
           (curve->line->closed ||
            insert_on_vertex(curve, 0, curve->line->edge_count) != NO_INDEX) &&
           seed_gap(curve, 0, 0);
}

static bool may_stay(const spline *curve, const joint *at)
{
    const size_t vertex = (size_t)at->position;
    return is_on_vertex(at) ||
           (!strand_edge_has(curve->line, vertex, true, EDGE_STRAIGHT) &&
            ((double)vertex < at->position || !is_anchor(curve->line, vertex)) &&
            vec2_distance(at->point, strand_at(curve->line, at->position)) <=
                POLYGON_SHARE * width_at(curve, at->position));
}

bool seed_again(spline *curve, uint32_t first)
{
    for (size_t side = 0; side < 2; side++) {
        for (;;) {
            const uint32_t end = side ? joint_at(curve, first)->neighbour[1] : first;
            if (may_stay(curve, joint_at(curve, end)))
                break;
            if (curve->list->count == 1)
                return seed_strand(curve, false);
            spline_remove(curve, end);
            first = joint_at(curve, end)->neighbour[0];
        }
    }
    joint *a = joint_at(curve, first), *ends[] = {a, joint_at(curve, a->neighbour[1])};
    a->starts_line &= !a->line_is_guess;
    a->line_is_guess = false;
    for (size_t i = 0; i < 2; i++) {
        if (is_on_vertex(ends[i]) && is_anchor(curve->line, (size_t)ends[i]->position))
            read_flags(curve->line, ends[i]);
    }
    return seed_gap(curve, first, (uint32_t)curve->list->joints.count);
}
