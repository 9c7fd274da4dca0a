#include "smooth/tally.h"

#include "geometry/capsule_tree.h"

#include <float.h>

/* Of the largest distance: the last step by which it is raised. It ends under three steps short. */
static const double FINEST_STEP = 3e-4;
/* A piece that is halved so often is a point to a double. */
enum { MOST_HALVINGS = 52 };
/* So many pieces along the contour are tried before the tree, which is slow where lines crowd. */
enum { PIECES_AHEAD = 8 };

static void tally_diagnosis(const strand *line, const smooth_settings *settings,
                            smooth_stats *stats)
{
    const diagnosis *found = line->found;
    stats->edges_found[found->kind] += line->edge_count;
    if (found->kind == LINE_STAIRCASE && cell_size(found) > 2 * settings->simplify)
        stats->edges_of_seen_stairs += line->edge_count;
    stats->largest_noise = greater(stats->largest_noise, is_noisy(found) ? found->noise : 0);
    stats->largest_fit_tolerance = greater(stats->largest_fit_tolerance, line->fit_tolerance);
    *(line->fit_tolerance > 0                                          ? &stats->edges_fitted
      : line->is_monotone                                              ? &stats->edges_of_charts
      : found->kind == LINE_RULED && settings->corners == CORNERS_AUTO ? &stats->edges_left
                                                                       : &stats->edges_by_rule) +=
        line->edge_count;
}

void tally_strands(const strand_set *set, const smooth_settings *settings, smooth_stats *stats)
{
    for (size_t i = 0; i < set->strands.count; i++) {
        const strand *line = &set->strands.at[i];
        if (line->found && !line->is_skipped)
            tally_diagnosis(line, settings, stats);
        for (size_t k = 0; line->flats.count && k < line->pieces.count; k++)
            stats->largest_sag = greater(stats->largest_sag, piece_sag(line, &line->pieces.at[k]));
        if (!settings->measures)
            continue;
        for (size_t k = 0; k < line->edge_count; k++) {
            stats->shared_arcs +=
                (line->flags[k] & EDGE_SHARED) && (k == 0 || (line->flags[k] & VERTEX_PINNED));
            stats->corners += (line->flags[k] & VERTEX_CORNER) != 0;
        }
        stats->corners += line->sketched_corners;
    }
}

/* The contour to which distances are measured. */
typedef struct {
    ARRAY(cubic) pieces;
    capsule_tree tree;
    /* Where to look first, which changes only the time taken: */
    size_t reached;   /* how far along this contour the walk along the other has come */
    size_t recent;    /* the piece that was near last time, which may be any */
    bool is_in_step;  /* the present curve was near a piece just ahead of `reached` */
    double *farthest; /* some point is at least this far away */
} gauge;

typedef struct {
    gauge *other;
    const cubic *curve;
    capsule shape; /* round the curve */
    double limit;
} nearness;

/* Whether it is proved that all of the curve is within the limit of `target`. That is nowhere
 * farther from its chord than its reach, nor its chord from it. */
static bool is_near_piece(const nearness *asked, const cubic *target, int depth)
{
    const capsule own = asked->shape, other = capsule_around_cubic(target);
    const double apart = sqrt(greater(segment_distance_squared(other.a, other.b, own.a),
                                      segment_distance_squared(other.a, other.b, own.b))),
                 spare = asked->limit - own.radius - apart;
    if (spare >= other.radius)
        return true;
    if (!(spare >= -other.radius) || other.radius < FINEST_STEP / 4 * asked->limit ||
        depth == MOST_HALVINGS)
        return false;
    cubic first, second;
    cubic_halve(target, &first, &second);
    return is_near_piece(asked, &first, depth + 1) || is_near_piece(asked, &second, depth + 1);
}

/* The short proof, for a curve that was left as it was. */
static bool has_near_controls(const nearness *asked, const cubic *target)
{
    for (size_t i = 0; i < COUNT_OF(target->p); i++)
        if (vec2_distance_squared(asked->curve->p[i], target->p[i]) > asked->limit * asked->limit)
            return false;
    return true;
}

static bool try_piece(const nearness *asked, size_t number)
{
    gauge *other = asked->other;
    if (number >= other->pieces.count || !(has_near_controls(asked, &other->pieces.at[number]) ||
                                           is_near_piece(asked, &other->pieces.at[number], 0)))
        return false;
    other->recent = number;
    return true;
}

static bool is_not_near(void *context, const capsule_item *item)
{
    return !try_piece(context, item->part);
}

static bool is_near_likely_piece(const nearness *asked)
{
    gauge *other = asked->other;
    for (size_t i = other->reached; i < other->reached + PIECES_AHEAD; i++) {
        if (try_piece(asked, i)) {
            other->reached = i;
            other->is_in_step = true;
            return true;
        }
    }
    return false;
}

static bool point_is_within(gauge *other, vec2 point, double limit)
{
    nearness asked = {other, &(cubic){{point, point, point, point}}, {point, point, 0}, limit};
    return is_near_likely_piece(&asked) || try_piece(&asked, other->recent) ||
           try_piece(&asked, other->recent + 1) ||
           !capsule_tree_search(&other->tree, &(capsule){point, point, limit}, is_not_near, &asked);
}

/* Raises the largest distance to the point's, by ever finer steps. A piece that is that near to the
 * point is then the recent one. */
static void measure_point(gauge *other, vec2 point)
{
    const double factors[] = {2, 1.02, 1 + FINEST_STEP};
    if (point_is_within(other, point, (1 + FINEST_STEP) * *other->farthest))
        return;
    for (size_t i = 0; i < COUNT_OF(factors); i++)
        while (*other->farthest < INFINITY &&
               !point_is_within(other, point, factors[i] * *other->farthest))
            *other->farthest *= factors[i];
}

/* Halves the curve until each part is proved to be no farther than some point that was measured. */
static void measure_curve(gauge *other, const cubic *curve, int depth)
{
    measure_point(other, curve->p[0]);
    const nearness asked = {other, curve, capsule_around_cubic(curve),
                            (1 + 3 * FINEST_STEP) * *other->farthest};
    if (*other->farthest == INFINITY || depth == MOST_HALVINGS ||
        try_piece(&asked, other->recent) || try_piece(&asked, other->recent + 1))
        return;
    cubic first, second;
    cubic_halve(curve, &first, &second);
    /* Raising by way of the middle first spares a long climb in the finest steps. */
    const size_t reached = other->reached;
    measure_point(other, second.p[0]);
    other->reached = reached;
    measure_curve(other, &first, depth + 1);
    measure_curve(other, &second, depth + 1);
}

/* Measuring from an `origin` nearby keeps the digits that large coordinates would cost. */
static bool gauge_set(gauge *other, const paths *all, const contour *line, vec2 origin)
{
    capsule_tree_free(&other->tree);
    other->pieces.count = 0;
    segment part;
    for (size_t at = 0; contour_next(all, line, &at, &part);) {
        for (size_t i = 0; i < COUNT_OF(part.curve.p); i++)
            part.curve.p[i] = vec2_sub(part.curve.p[i], origin);
        if (!ARRAY_PUSH(other->tree.items,
                        (capsule_item){.shape = capsule_around_cubic(&part.curve),
                                       .part = (uint32_t)other->pieces.count}) ||
            !ARRAY_PUSH(other->pieces, part.curve))
            return false;
    }
    return capsule_tree_build(&other->tree);
}

static void gauge_free(gauge *own)
{
    capsule_tree_free(&own->tree);
    free(own->pieces.at);
}

static void walk(const gauge *own, gauge *other, bool only_middles)
{
    other->reached = other->recent = 0;
    for (size_t i = 0; other->pieces.count && i < own->pieces.count; i++) {
        other->is_in_step = false;
        if (only_middles)
            measure_point(other, cubic_at(&own->pieces.at[i], 0.5));
        else
            measure_curve(other, &own->pieces.at[i], 0);
        if (!other->is_in_step)
            other->reached = other->recent;
    }
}

/* The middles come first, since the proof is the quicker the larger the distance already is. */
static void measure_both_ways(gauge *was, gauge *is)
{
    walk(is, was, true);
    walk(was, is, true);
    walk(is, was, false);
    walk(was, is, false);
}

/* A distance too small to tell from the errors of arithmetic on a contour of this size. */
static double least_distance(const paths *all, const contour *line)
{
    return greater(ARITHMETIC_NOISE * box_longer_side(contour_box(all, line)), DBL_MIN);
}

bool tally_result(const paths *source, const paths *result, smooth_stats *stats)
{
    stats->pieces_in += paths_count_segments(source);
    stats->pieces_out += paths_count_segments(result);
    double farthest;
    gauge was = {.farthest = &farthest}, is = {.farthest = &farthest};
    bool ok = true;
    for (size_t i = 0; ok && i < source->contours.count; i++) {
        const contour *line = &source->contours.at[i];
        const vec2 origin = contour_start(source, line);
        const double known = greater(stats->largest_distance, least_distance(source, line));
        farthest = known;
        ok = gauge_set(&was, source, line, origin) &&
             gauge_set(&is, result, &result->contours.at[i], origin);
        if (ok)
            measure_both_ways(&was, &is);
        if (farthest > known)
            stats->largest_distance = farthest;
    }
    gauge_free(&was);
    gauge_free(&is);
    return ok;
}
