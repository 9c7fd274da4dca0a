#include "smooth/guard/faults.h"

#include "base/parallel.h"
#include "geometry/meet.h"
#include "smooth/guard/chords.h"
#include "smooth/guard/piece_index.h"
#include "smooth/guard/witness.h"

/* A tangle that is too small to show in the survey may still hold pieces that cross every other. A
 * piece is repaired unchecked when it has more crossings than the least and its share of a round's.
 * Tuned: fewer straighten ordinary road maps, and more make such a place take minutes. */
enum { CROSSINGS_PER_ROUND = 400000, LEAST_CROSSINGS = 24, FAULTS_KEPT = 2, ITEMS_PER_TASK = 256 };
/* A piece that has passed over so many points is repaired before the rest are looked at. */
enum { MOST_POINTS_PASSED = 8 };
/* Of the rounding error: how far chords keep apart, so that the change to the data's own numbers
 * cannot make them meet. */
static const double CHORD_CLEARANCE = 0.01;

/* Of the tolerance of `fit`: a narrower gap is detail that it was told to ignore. Tuned: less costs
 * pieces and time, and more closes straits. */
static const double LEAST_FITTED_GAP = 0.4;

/* Two pieces that have taken over half of the gap that their sources had between them. */
typedef struct {
    vec2 places[2];  /* where the pieces are nearest */
    double taken[2]; /* how much of the gap each has taken */
    double gap;      /* that their sources had there */
} squeeze;

/* A little over half, since the nearest places are found only roughly. */
static const double GAP_KEPT = 0.53;
enum { PROBES = 4, REFINEMENTS = 3 };

/* One step of Newton's towards the piece's nearest place to the point. */
static double step_towards(const cubic *curve, double t, vec2 point)
{
    const vec2 velocity = cubic_velocity(curve, t);
    const double speed = vec2_dot(velocity, velocity), longest = 0.5 / PROBES;
    const double step =
        speed > 0 ? vec2_dot(vec2_sub(point, cubic_at(curve, t)), velocity) / speed : 0;
    return clamped(t + clamped(step, -longest, longest), 0, 1);
}

static void find_nearest(const cubic curves[2], vec2 places[2])
{
    vec2 probes[2][PROBES + 1];
    for (size_t i = 0; i <= PROBES; i++)
        for (size_t k = 0; k < 2; k++)
            probes[k][i] = cubic_at(&curves[k], (double)i / PROBES);
    double least = INFINITY, t[2] = {0, 0};
    for (size_t own = 0; own < 2; own++) {
        for (size_t i = 0; i <= PROBES; i++) {
            for (size_t k = 0; k < PROBES; k++) {
                const vec2 *chord = &probes[!own][k], point = probes[own][i];
                const double along = segment_nearest(chord[0], chord[1], point),
                             squared =
                                 vec2_distance_squared(point, vec2_lerp(chord[0], chord[1], along));
                if (squared < least) {
                    least = squared;
                    t[own] = (double)i / PROBES;
                    t[!own] = ((double)k + along) / PROBES;
                }
            }
        }
    }
    for (size_t i = 0; i < 2 * (size_t)REFINEMENTS; i++)
        t[i % 2] = step_towards(&curves[i % 2], t[i % 2], cubic_at(&curves[!(i % 2)], t[!(i % 2)]));
    for (size_t k = 0; k < 2; k++)
        places[k] = cubic_at(&curves[k], t[k]);
}

static vec2 source_nearest(const piece_ref *ref, vec2 point)
{
    double distance;
    return strand_at(ref->line,
                     span_nearest(ref->line, ref->part->from, ref->part->to, point, &distance));
}

/* The pieces must not meet. Gaps under `least_gap` do not count. */
static bool find_squeeze(const piece_ref *a, const piece_ref *b, double least_gap, squeeze *found)
{
    const cubic curves[] = {even_cubic(a->part), even_cubic(b->part)};
    const vec2 *places = found->places;
    find_nearest(curves, found->places);
    const double left = vec2_distance(places[0], places[1]);
    /* Each source's nearest place to the other's, so that a slanting gap is measured across. */
    const vec2 start = source_nearest(a, places[0]), other = source_nearest(b, start);
    if (left >= GAP_KEPT * vec2_distance(start, other))
        return false;
    const vec2 one = source_nearest(a, other), across = vec2_towards(one, other);
    found->gap = vec2_distance(one, other);
    found->taken[0] = vec2_dot(vec2_sub(places[0], one), across);
    found->taken[1] = vec2_dot(vec2_sub(other, places[1]), across);
    return left < GAP_KEPT * found->gap && found->gap > least_gap;
}

typedef struct {
    const piece_index *index;
    size_t round, most_crossings;
    fault_list found[MOST_THREADS];
} fault_finder;

typedef struct {
    const fault_finder *finder;
    fault_list *found;
    piece_ref own;
    double clearance;
    witness witness;
    bool failed;
    bool is_of_chords; /* for the faults that are being noted */
    size_t points_passed;
    size_t crossings;
} fault_search;

static bool note(fault_search *search, fault_kind kind, const piece_ref *one,
                 const piece_ref *other, vec2 place)
{
    search->failed |= !ARRAY_PUSH(*search->found, (fault){kind, name_of(one), name_of(other), place,
                                                          0, search->is_of_chords});
    return !search->failed;
}

static bool note_meeting(fault_search *search, const meeting *met, const piece_ref *one,
                         const piece_ref *other)
{
    search->crossings += met->crossing_count ? met->crossing_count : met->is_close;
    for (size_t i = 0; i < met->crossing_count; i++)
        note(search, FAULT_CROSSING, one, other, met->crossings[i]);
    return met->crossing_count || !met->is_close
               ? !search->failed
               : note(search, FAULT_GRAZE, one, other, met->close_place);
}

/* The ends that the two have in common, and had in the source too. */
static size_t find_joints(const piece_ref *a, const piece_ref *b, vec2 joints[2])
{
    size_t count = 0;
    for (size_t i = 0; i < 4; i += 3) {
        const vec2 end = a->part->curve.p[i];
        for (size_t k = 0; k < 4 && !(count && vec2_equal(joints[0], end)) && count < 2; k += 3) {
            if (vec2_equal(end, b->part->curve.p[k]) &&
                vec2_distance(strand_at(a->line, i ? a->part->to : a->part->from),
                              strand_at(b->line, k ? b->part->to : b->part->from)) <=
                    1e-6 * a->shape.radius) {
                joints[count++] = end;
                break;
            }
        }
    }
    return count;
}

static bool is_dot(const piece *part)
{
    return part->is_line && vec2_equal(part->curve.p[0], part->curve.p[3]);
}

/* Two pieces cannot be asked to keep farther apart than their ends are. */
static double within_reason(double clearance, const piece *a, const piece *b)
{
    for (size_t i = 0; i < 4; i++) {
        const double squared =
            vec2_distance_squared(a->curve.p[3 * (i / 2)], b->curve.p[3 * (i % 2)]);
        if (squared > 0 && squared < 16 * clearance * clearance)
            clearance = sqrt(squared) / 4;
    }
    return clearance;
}

/* A piece is to blame if it has taken a good part of the half that the two may have. */
static bool check_gap(fault_search *search, const piece_ref *a, const piece_ref *b)
{
    const piece_ref *pair[] = {a, b};
    const double least_gap =
        greater(search->finder->index->least_gap,
                LEAST_FITTED_GAP * greater(a->line->fit_tolerance, b->line->fit_tolerance));
    squeeze found;
    /* The corridors of a crowd already keep its gaps. */
    if (strand_spacing(a->line, a->part->from) > 0 && strand_spacing(b->line, b->part->from) > 0)
        return true;
    if (!borders_gaps(a->line, a->part) || !borders_gaps(b->line, b->part) ||
        a->shape.radius + b->shape.radius < least_gap / 2 || !find_squeeze(a, b, least_gap, &found))
        return true;
    for (size_t i = 0; i < 2; i++)
        if (found.taken[i] > found.gap / 5 && !pair[i]->part->is_final)
            search->failed |= !ARRAY_PUSH(
                *search->found, (fault){FAULT_SQUEEZE, name_of(pair[i]), name_of(pair[!i]),
                                        found.places[i], found.gap, false});
    return !search->failed;
}

/* A monotone piece keeps within the box of its ends. So it may touch a grid line or an axis there,
 * as its source did, but never passes it. */
static bool rests_on(const piece_ref *curve, const piece *line)
{
    if (!curve->line->is_monotone || !line->is_line)
        return false;
    const box own = cubic_hull_box(&curve->part->curve), flat = cubic_hull_box(&line->curve);
    return (flat.low.y == flat.high.y && own.low.y < own.high.y &&
            (own.high.y <= flat.low.y || own.low.y >= flat.low.y)) ||
           (flat.low.x == flat.high.x && own.low.x < own.high.x &&
            (own.high.x <= flat.low.x || own.low.x >= flat.low.x));
}

/* The layers of a stacked chart have the same steps in x. One whose control points are never above
 * the other's stays below it, though they touch where a value is zero. */
static bool are_stacked(const piece_ref *a, const piece_ref *b)
{
    if (!a->line->is_monotone || !b->line->is_monotone)
        return false;
    const vec2 *p = a->part->curve.p, *q = b->part->curve.p;
    bool is_above = false, is_below = false;
    for (size_t i = 0; i < 4; i++) {
        const vec2 other = q[p[0].x == q[0].x ? i : 3 - i];
        if (p[i].x != other.x)
            return false;
        is_above |= p[i].y < other.y;
        is_below |= p[i].y > other.y;
    }
    return is_above != is_below;
}

/* The curves are asked only whether finer chords could help. */
static meeting meet_as_chords(fault_search *search, const piece_ref *a, const piece_ref *b,
                              double clearance, const vec2 *joints, size_t joint_count)
{
    const bool has_curves = a->part->flat || b->part->flat;
    const double least = piece_has_moved(a) || piece_has_moved(b)
                             ? CHORD_CLEARANCE * search->finder->index->grid->error
                             : 0;
    const meeting met = chords_meet(piece_chords(a->line, a->part), piece_chords(b->line, b->part),
                                    within_reason(least, a->part, b->part), joints, joint_count);
    search->is_of_chords =
        has_curves && (met.crossing_count || met.is_close) &&
        cubics_meet(&a->part->curve, &b->part->curve, clearance, joints, joint_count)
                .crossing_count < larger_size(met.crossing_count, 1);
    return met;
}

static bool check_meeting(fault_search *search, const piece_ref *other)
{
    const piece_ref *a = &search->own, *b = other;
    const double clearance =
        within_reason(search->clearance + piece_clearance(other->part), a->part, b->part);
    const bool is_flattened = search->finder->index->is_flattened;
    if (is_dot(a->part) || is_dot(b->part) ||
        (!is_flattened && (rests_on(a, b->part) || rests_on(b, a->part) || are_stacked(a, b))))
        return true;
    if (vec2_order(vec2_add(a->shape.a, a->shape.b), vec2_add(b->shape.a, b->shape.b)) > 0) {
        a = other; /* the same answer, whichever of the two asks */
        b = &search->own;
    }
    vec2 joints[2];
    const size_t joint_count = find_joints(a, b, joints);
    const meeting met = is_flattened ? meet_as_chords(search, a, b, clearance, joints, joint_count)
                                     : cubics_meet(&a->part->curve, &b->part->curve, clearance,
                                                   joints, joint_count);
    return met.crossing_count || met.is_close || joint_count ? note_meeting(search, &met, a, b)
                                                             : check_gap(search, a, b);
}

/* At first, a piece that is still its source has nothing to ask. One that has gone back to it may
 * meet a neighbour that has not. A tangle never moves, so its neighbours do the asking. */
static bool asks(const fault_finder *finder, const piece_ref *ref)
{
    return ref->part->born == finder->round && (finder->round > 0 || piece_has_moved(ref)) &&
           !strand_piece_is_tangled(ref->line, ref->part);
}

static bool check_neighbour(void *context, const piece_ref *other)
{
    fault_search *search = context;
    const piece_ref *own = &search->own;
    const bool has_too_many = search->crossings > search->finder->most_crossings;
    if (has_too_many && !own->part->is_final)
        return false;
    /* Between two edges of the source, only rounding can be at fault. */
    if (other->part == own->part || (has_too_many && other->part->is_final))
        return true;
    const bool other_asks_too = asks(search->finder, other);
    if (!other_asks_too && carries_witness(other) && !on_same_arc(own, other)) {
        const witness theirs = witness_of(other);
        if (witness_change(&theirs, own) && !note(search, FAULT_SUSPECT, other, other, theirs.is))
            return false;
    }
    return (other_asks_too && piece_name_order(name_of(other), name_of(own)) < 0) ||
           segment_gap(own->shape.a, own->shape.b, other->shape.a, other->shape.b) >
               own->shape.radius + other->shape.radius ||
           check_meeting(search, other);
}

static bool leaves_witness_alone(void *context, const piece_ref *other)
{
    const fault_search *search = context;
    return on_same_arc(&search->own, other) || !witness_change(&search->witness, other);
}

static bool check_witness(fault_search *search)
{
    const piece_ref *own = &search->own;
    if (!carries_witness(own))
        return true;
    search->witness = witness_of(own);
    return piece_index_search(search->finder->index,
                              &(capsule){search->witness.was, search->witness.is, 0},
                              leaves_witness_alone, search) ||
           note(search, FAULT_SUSPECT, own, own, search->witness.is);
}

/* A point on the source has no side to keep. */
static bool check_point(void *context, const capsule_item *item)
{
    fault_search *search = context;
    const piece_ref *own = &search->own;
    const vec2 point = item->shape.a;
    if (!witness_change(&(witness){point, point}, own))
        return true;
    double distance;
    span_nearest(own->line, own->part->from, own->part->to, point, &distance);
    if (distance <= ARITHMETIC_NOISE * vec2_distance(own->shape.a, own->shape.b))
        return true;
    search->is_of_chords = chords_cut_off(own->line, own->part, point);
    return note(search, FAULT_POINT, own, own, point) &&
           ++search->points_passed < MOST_POINTS_PASSED;
}

static bool check_points(fault_search *search)
{
    if (!search->own.part->is_final)
        capsule_tree_search(&search->finder->index->points, &search->own.shape, check_point,
                            search);
    return !search->failed;
}

static bool check_piece(fault_search *search)
{
    const piece_ref *own = &search->own;
    const size_t first = search->found->count;
    search->clearance = piece_clearance(own->part);
    if (!piece_index_search_around(search->finder->index, own, check_neighbour, search)) {
        if (search->failed)
            return false;
        /* It has too many crossings, so it is repaired and asked again. */
        const vec2 place = ARRAY_LAST(*search->found).place;
        search->found->count = smaller_size(search->found->count, first + FAULTS_KEPT);
        search->is_of_chords = false;
        return note(search, FAULT_GRAZE, own, own, place);
    }
    search->is_of_chords = false;
    const meeting met =
        own->part->flat
            ? chords_meet_themselves(piece_chords(own->line, own->part))
            : cubic_meets_itself(&own->part->curve,
                                 within_reason(search->clearance, own->part, own->part));
    return (is_dot(own->part) || !(met.crossing_count || met.is_close) ||
            note(search, FAULT_GRAZE, own, own,
                 met.crossing_count ? met.crossings[0] : met.close_place)) &&
           check_witness(search) && check_points(search);
}

static bool check_items(void *context, size_t task, size_t worker)
{
    fault_finder *finder = context;
    const capsule_tree *newest = &ARRAY_LAST(finder->index->rounds).tree;
    for (size_t i = task * ITEMS_PER_TASK;
         i < smaller_size((task + 1) * ITEMS_PER_TASK, newest->items.count); i++) {
        fault_search search = {.finder = finder, .found = &finder->found[worker]};
        if (piece_index_resolve(finder->index, finder->round, &newest->items.at[i], &search.own) &&
            asks(finder, &search.own) && !check_piece(&search))
            return false;
    }
    return true;
}

static int compare_faults(const void *left, const void *right)
{
    const fault *a = left, *b = right;
    const int orders[] = {ORDER(a->kind, b->kind), vec2_order(a->place, b->place),
                          piece_name_order(a->one, b->one)};
    for (size_t i = 0; i < COUNT_OF(orders); i++)
        if (orders[i])
            return orders[i];
    return piece_name_order(a->other, b->other);
}

bool faults_find(const piece_index *index, size_t threads, fault_list *found)
{
    const size_t count = ARRAY_LAST(index->rounds).tree.items.count;
    fault_finder finder = {.index = index,
                           .round = index->rounds.count - 1,
                           .most_crossings = LEAST_CROSSINGS + CROSSINGS_PER_ROUND / (count + 1)};
    bool ok =
        parallel_for(threads, (count + ITEMS_PER_TASK - 1) / ITEMS_PER_TASK, check_items, &finder);
    for (size_t worker = 0; worker < MOST_THREADS; worker++) {
        for (size_t i = 0; ok && i < finder.found[worker].count; i++)
            ok = ARRAY_PUSH(*found, finder.found[worker].at[i]);
        free(finder.found[worker].at);
    }
    ARRAY_SORT(*found, compare_faults);
    return ok;
}
