/* A shape that `fit` would not shorten keeps its curves. Its neighbours must then keep the ones
 * that they share with it, and all must be guarded against those, so the drawing is smoothed again.
 */
#include "smooth/refit.h"

#include "geometry/weld.h"
#include "smooth/dissolve.h"
#include "smooth/method.h"
#include "smooth/tally.h"

/* Unasked, a shape is tried if its curves turn by less than this on average, and refitted if it is
 * left with at most that share of its pieces. Tuned: more of either redraws a designer's own work.
 */
static const double DENSE_TURN = 25 * DEGREES, WORTHWHILE_SHARE = 0.75;
/* In the last round all curves are kept, which ends the search. */
enum { MOST_ROUNDS = 5, CURVES_OF_DENSE = 6 };

typedef struct {
    const paths *source;
    const smooth_settings *settings;
    bool is_asked;
    bool *is_tried;    /* for each contour */
    index_list starts; /* the point at which each curve starts */
    uint32_t *twin;    /* for each curve, the first that is the same */
    bool *is_kept;     /* for each of those */
    bool *is_replaced;
} refitter;

/* The contours of one shape are in a row. */
static size_t shape_end(const paths *all, size_t first)
{
    size_t after = first + 1;
    while (after < all->contours.count &&
           all->contours.at[after].owner == all->contours.at[first].owner)
        after++;
    return after;
}

static size_t count_pieces(const paths *all, size_t first, size_t after)
{
    size_t count = 0;
    segment part;
    for (size_t i = first; i < after; i++)
        for (size_t at = 0; contour_next(all, &all->contours.at[i], &at, &part);)
            count++;
    return count;
}

static bool looks_dense(const refitter *work, size_t first, size_t after)
{
    double turn = 0, curves = 0;
    segment part;
    for (size_t i = first; i < after; i++) {
        for (size_t at = 0;
             contour_next(work->source, &work->source->contours.at[i], &at, &part);) {
            curves += !segment_is_line(&part);
            turn += segment_is_line(&part) ? 0 : cubic_turn(&part.curve);
        }
    }
    return curves >= CURVES_OF_DENSE && turn < DENSE_TURN * curves;
}

static bool find_twins(refitter *work)
{
    const paths *all = work->source;
    point_list prints = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i + 3 < all->points.count; i++) {
        const vec2 *p = all->points.at + i;
        if (all->kinds.at[i] != POINT_ANCHOR || all->kinds.at[i + 1] == POINT_ANCHOR)
            continue;
        /* The same either way round, and blind to the last bits of relative coordinates. */
        const vec2 print = vec2_step(vec2_add(p[0], p[3]), vec2_add(p[1], p[2]), PI);
        ok = ARRAY_PUSH(work->starts, i) &&
             ARRAY_PUSH(prints, (vec2){(float)print.x, (float)print.y});
    }
    work->twin = ok ? weld_points(prints.at, prints.count) : NULL;
    work->is_kept = allocate(prints.count, sizeof(bool));
    free(prints.at);
    return work->twin && work->is_kept;
}

/* A straight cubic is a line wherever it may be, since that never adds a piece. */
static bool choose_curves(refitter *work)
{
    const paths *all = work->source;
    bool replaces_any = false;
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0, line = 0; i < work->starts.count; i++) {
            const uint32_t start = work->starts.at[i];
            while (start >= all->contours.at[line].first + all->contours.at[line].count)
                line++;
            const vec2 *p = all->points.at + start;
            const bool is_free =
                work->is_tried[line] ||
                (work->is_asked && all->contours.at[line].may_refit &&
                 is_straight_cubic(&(cubic){{p[0], p[1], p[2], p[3]}}, work->settings->rounding));
            work->is_kept[work->twin[i]] |= !is_free;
            work->is_replaced[start] = !work->is_kept[work->twin[i]];
            replaces_any |= pass && work->is_replaced[start];
        }
    }
    return replaces_any;
}

static bool has_bent_curve(const refitter *work, size_t first, size_t after)
{
    segment part;
    for (size_t i = first; i < after; i++)
        for (size_t at = 0; contour_next(work->source, &work->source->contours.at[i], &at, &part);)
            if (!segment_is_line(&part) &&
                !is_straight_cubic(&part.curve, work->settings->rounding))
                return true;
    return false;
}

/* True if every shape that was tried has gained. The others are tried no more. */
static bool review(refitter *work, const paths *result, bool gives_up)
{
    bool all_gain = true;
    for (size_t first = 0, after; first < result->contours.count; first = after) {
        after = shape_end(result, first);
        const double had = (double)count_pieces(work->source, first, after),
                     has = (double)count_pieces(result, first, after);
        const bool gains = work->is_asked ? has < had : has <= WORTHWHILE_SHARE * had;
        if (!work->is_tried[first] ||
            (!gives_up && (gains || (has <= had && !has_bent_curve(work, first, after)))))
            continue;
        all_gain = false;
        for (size_t i = first; i < after; i++)
            work->is_tried[i] = false;
    }
    return all_gain;
}

static bool run_rounds(refitter *work, report *log, paths *result, smooth_stats *stats)
{
    const method *chosen = work->settings->method;
    const smooth_stats before = *stats;
    for (int round = 1;; round++) {
        paths_clear(result);
        *stats = before;
        if (!choose_curves(work))
            return smooth_paths(work->source, work->settings, log, result, stats);
        dissolved flat = {0};
        const bool ok = dissolve_curves(&flat, work->source, work->is_replaced, work->settings) &&
                        smooth_dissolved(&flat, work->settings, log, result, stats);
        dissolved_free(&flat);
        if (!ok)
            return false;
        if ((chosen->rule && !chosen->chooses) || review(work, result, false))
            return !work->settings->measures || tally_result(work->source, result, stats);
        if (round + 1 == MOST_ROUNDS)
            review(work, result, true);
    }
}

bool refit_paths(const paths *source, const smooth_settings *settings, bool is_asked, report *log,
                 paths *result, bool *is_replaced, smooth_stats *stats)
{
    refitter work = {source, settings, is_asked, allocate(source->contours.count, sizeof(bool)),
                     .is_replaced = is_replaced};
    for (size_t first = 0, after; work.is_tried && first < source->contours.count; first = after) {
        after = shape_end(source, first);
        const bool is_tried =
            source->contours.at[first].may_refit && (is_asked || looks_dense(&work, first, after));
        for (size_t i = first; i < after; i++)
            work.is_tried[i] = is_tried;
    }
    const bool ok = work.is_tried && find_twins(&work) && run_rounds(&work, log, result, stats);
    free(work.is_tried);
    free(work.starts.at);
    free(work.twin);
    free(work.is_kept);
    return ok;
}
