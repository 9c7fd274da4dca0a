/* A long line shows its own spoilage. A short one takes that of the drawing, if it is alike. */
#include "smooth/intent/spoilage.h"

#include "base/parallel.h"
#include "smooth/intent/jitter.h"
#include "smooth/intent/lattice.h"
#include "smooth/intent/reading.h"
#include "smooth/intent/staircase.h"
#include "smooth/method.h"

/* The steps that make a staircase: for a handle rule, for `auto`, and when the tolerance of `fit`
 * says that steps of that size are noise. Tuned: fewer take pixel art and drawn stairs, and more
 * miss small traces. */
enum {
    STEPS_FOR_RULE = 32,
    STEPS_FOR_AUTO = 20,
    STEPS_WHEN_ASKED = 3,
    EDGES_OF_SURE_STAIRCASE = 100
};
/* The vertices that it takes to measure jitter. Tuned: fewer take a small island for noise. */
enum { VERTICES_OF_JITTER = 60 };
/* Jitter measures at most this much more over a far stride than over one edge. That stride is so
 * many edges, and that many deviations: a simplified coast looks like jitter from nearer. Tuned:
 * more growth or less reach takes coasts for noise, and the opposite misses noisy lines with many
 * corners. */
static const double MOST_GROWTH = 1.75, LEAST_FAR_STRIDE = 6, FAR_REACH = 40;
/* Of the spacing. Less jitter hides no corner, so the vertices are as good as right. */
static const double LEAST_JITTER = 0.02;
/* Of the edges: those that must be spoiled in one way for short lines to be taken as the same. */
static const double SHARE_OF_DRAWING = 0.3;
/* A short line is jittered too if its spacing and jitter are within this ratio of the drawing's. It
 * is a staircase too if few of its turns are blunt and it has a side of a few cells. Tuned: more
 * takes small artwork, and less leaves specks as squares. */
static const double ALIKE = 1.7, MOST_BLUNT_SHARE = 0.3, CELLS_OF_SHORTEST_SIDE = 3;
/* A staircase is ragged if points this many cells apart miss a parabola by that many. Pixels alone
 * give 0.3. Tuned: less takes small lettering for a coast, and more seeks corners in every coast.
 */
static const double RAGGED_REACH = 4;
static const double RAGGED_MISS = 0.5, RAGGED_DOUBT = 4;

/* No one rounds a drawing to fewer steps than this across. Whole numbers in an icon are its design.
 * Tuned: fewer melt icons, and more find a ruler in small rounded islands. */
static const double LEAST_STEPS_ACROSS = 120;

enum { POLYLINES_PER_TASK = 64 };

/* One thread's room to work in. */
typedef struct {
    reading order;
    side_list sides;
    number_list scratch;
} bench;

typedef struct {
    network *net;
    const smooth_settings *settings;
    double rounding_noise;
    /* Sums over the lines of a kind, each weighted by its edges. */
    double edges, staircase_edges, ragged_edges, jittered_edges, jitter_sum, spacing_sum;
    size_t longest_staircase; /* in vertices */
    diagnosis common;         /* of that line */
    bench benches[MOST_THREADS];
} examiner;

static bool examine_staircase(const examiner *work, bench *room, polyline *line)
{
    const chain vertices = room->order.vertices;
    diagnosis *found = &line->found;
    stair_signs signs;
    if (vertices.count < STEPS_WHEN_ASKED + 4)
        return true;
    if (!staircase_examine(vertices, &room->sides, &room->scratch, &signs))
        return false;
    const diagnosis made = {
        .kind = LINE_STAIRCASE, .spacing = found->spacing, .cell = {signs.cell[0], signs.cell[1]}};
    const method *chosen = work->settings->method;
    const bool is_asked = !chosen->rule && work->settings->tolerance > cell_size(&made) / 2;
    if (signs.steps < (is_asked          ? STEPS_WHEN_ASKED
                       : chosen->chooses ? STEPS_FOR_AUTO
                                         : STEPS_FOR_RULE))
        return true;
    *found = made;
    found->noise = cell_size(found) / sqrt(12);
    /* At some slopes the steps beat against one reach, so another is asked too. */
    double miss, other;
    if (!jitter_measure_along(vertices, (RAGGED_REACH + 0.6) * cell_size(found), &room->scratch,
                              &other) ||
        !jitter_measure_along(vertices, RAGGED_REACH * cell_size(found), &room->scratch, &miss))
        return false;
    miss = lesser(miss, other);
    /* A short line must miss by more, since a few corners are much of it. A long one is longer than
     * its samples say. */
    const double length =
                     greater((double)room->scratch.count, (double)vertices.count / RAGGED_REACH),
                 doubt = 1 + RAGGED_DOUBT / sqrt(length + 1);
    found->is_ragged = signs.has_uneven_steps || miss > doubt * RAGGED_MISS * cell_size(found);
    return true;
}

static bool examine_jitter(bench *room, polyline *line)
{
    const chain vertices = room->order.vertices;
    double near, middle, far;
    if (vertices.count < VERTICES_OF_JITTER)
        return true;
    if (!jitter_measure(vertices, 1, &room->scratch, &near) ||
        !jitter_measure(vertices, 2, &room->scratch, &middle))
        return false;
    const double stride =
        clamped(FAR_REACH * near / line->found.spacing, LEAST_FAR_STRIDE, (double)vertices.count);
    if (6 * stride > (double)vertices.count)
        return true;
    if (!jitter_measure(vertices, (size_t)stride, &room->scratch, &far))
        return false;
    /* A pattern that repeats, such as a gear's, measures less at some stride. */
    if (greater(middle, far) > MOST_GROWTH * near || MOST_GROWTH * lesser(middle, far) < near)
        return true;
    line->found.noise = greater(line->found.noise, near);
    if (near > LEAST_JITTER * line->found.spacing) {
        line->found.kind = LINE_JITTERED;
        line->found.noise = near;
    }
    return true;
}

static void add_to_sums(examiner *work, const polyline *line)
{
    const double edges = line->count - 1;
    work->edges += edges;
    if (line->found.kind == LINE_JITTERED) {
        work->jittered_edges += edges;
        work->jitter_sum += edges * log(line->found.noise);
        work->spacing_sum += edges * log(line->found.spacing);
    } else if (line->found.kind == LINE_STAIRCASE) {
        work->staircase_edges += edges;
        work->ragged_edges += line->found.is_ragged ? edges : 0;
        if (line->count > work->longest_staircase) {
            work->longest_staircase = line->count;
            work->common = line->found;
        }
    }
}

static bool examine(const examiner *work, bench *room, polyline *line)
{
    if (!polyline_is_smoothed(work->net, line))
        return true;
    line->found = (diagnosis){.noise = work->rounding_noise};
    for (size_t i = 0; i < line->count; i++)
        line->found.is_refit |= (work->net->flags.at[line->first + i] & EDGE_CURVED) != 0;
    if (!reading_make(&room->order, work->net, line))
        return false;
    line->found.spacing = spacing_measure(room->order.vertices);
    return line->found.is_refit || (examine_staircase(work, room, line) &&
                                    (is_noisy(&line->found) || examine_jitter(room, line)));
}

static bool are_alike(double a, double b, double ratio)
{
    return a <= ratio * b && b <= ratio * a;
}

static bool adopt_staircase(const examiner *work, bench *room, polyline *line)
{
    const diagnosis *common = &work->common;
    diagnosis *own = &line->found;
    const bool is_ragged = work->ragged_edges > SHARE_OF_DRAWING * work->staircase_edges;
    /* What is ragged is a map, whose projection stretches its cells from place to place. */
    const double stretch = is_ragged ? 2 : 1;
    if (own->kind == LINE_STAIRCASE) {
        if (are_alike(cell_size(own), cell_size(common), stretch * ALIKE))
            own->is_ragged = is_ragged;
        return true;
    }
    stair_signs signs;
    if (!reading_make(&room->order, work->net, line) ||
        !staircase_examine(room->order.vertices, &room->sides, &room->scratch, &signs))
        return false;
    if (signs.blunt_share < MOST_BLUNT_SHARE &&
        are_alike(signs.shortest_side, cell_size(common), stretch * CELLS_OF_SHORTEST_SIDE))
        *own = (diagnosis){.kind = LINE_STAIRCASE,
                           .is_ragged = is_ragged,
                           .noise = common->noise,
                           .spacing = own->spacing,
                           .cell = {common->cell[0], common->cell[1]}};
    return true;
}

static bool adopt_jitter(const examiner *work, bench *room, polyline *line)
{
    const double noise = exp(work->jitter_sum / work->jittered_edges),
                 spacing = exp(work->spacing_sum / work->jittered_edges);
    double own;
    if (line->found.kind == LINE_STAIRCASE || !are_alike(line->found.spacing, spacing, ALIKE))
        return true;
    if (!reading_make(&room->order, work->net, line) ||
        !jitter_measure(room->order.vertices, 1, &room->scratch, &own))
        return false;
    /* The drawing's figure is the surer, since it rests on more vertices. */
    if (are_alike(own, noise, ALIKE)) {
        line->found.kind = LINE_JITTERED;
        line->found.noise = noise;
    }
    return true;
}

/* A few steps among much else are a gable, or a QR code. */
static void doubt_staircase(const examiner *work, polyline *line)
{
    if (line->found.kind == LINE_STAIRCASE && work->settings->method->rule &&
        line->count < EDGES_OF_SURE_STAIRCASE)
        line->found = (diagnosis){.noise = work->rounding_noise, .spacing = line->found.spacing};
}

static bool adopt(const examiner *work, bench *room, polyline *line)
{
    const double least = SHARE_OF_DRAWING * work->edges;
    if (work->staircase_edges <= least)
        doubt_staircase(work, line);
    const bool ok = !polyline_is_smoothed(work->net, line) || line->found.is_refit ||
                    ((work->staircase_edges <= least || adopt_staircase(work, room, line)) &&
                     (work->jittered_edges <= least || adopt_jitter(work, room, line)));
    line->found.is_stroke = !line->closed;
    return ok;
}

typedef bool line_step(const examiner *work, bench *room, polyline *line);

typedef struct {
    examiner *work;
    line_step *step;
} line_pass;

static bool step_through_lines(void *context, size_t task, size_t worker)
{
    const line_pass *pass = context;
    network *net = pass->work->net;
    const size_t after = smaller_size((task + 1) * POLYLINES_PER_TASK, net->polylines.count);
    for (size_t i = task * POLYLINES_PER_TASK; i < after; i++)
        if (!pass->step(pass->work, &pass->work->benches[worker], &net->polylines.at[i]))
            return false;
    return true;
}

static bool for_each_line(examiner *work, line_step *step)
{
    return parallel_for(work->settings->threads,
                        (work->net->polylines.count + POLYLINES_PER_TASK - 1) / POLYLINES_PER_TASK,
                        step_through_lines, &(line_pass){work, step});
}

bool spoilage_find(network *net, const smooth_settings *settings)
{
    const double size = box_longer_side(box_around(net->points.at, net->points.count)),
                 step = settings->is_data ? settings->rounding
                                          : lesser(settings->rounding, size / LEAST_STEPS_ACROSS);
    examiner work = {.net = net, .settings = settings, .rounding_noise = step / sqrt(12)};
    bool ok = for_each_line(&work, examine);
    /* On one thread, since the order of a sum shows in its last digits. */
    for (size_t i = 0; ok && i < net->polylines.count; i++)
        if (polyline_is_smoothed(net, &net->polylines.at[i]) &&
            !net->polylines.at[i].found.is_refit)
            add_to_sums(&work, &net->polylines.at[i]);
    ok = ok && for_each_line(&work, adopt);
    for (size_t i = 0; i < MOST_THREADS; i++) {
        reading_free(&work.benches[i].order);
        sides_free(&work.benches[i].sides);
        free(work.benches[i].scratch.at);
    }
    /* In artwork, small patches on a grid are pixel art. */
    ok = ok && (work.staircase_edges > SHARE_OF_DRAWING * work.edges || !settings->is_data ||
                lattice_diagnose(net));
    return ok;
}
