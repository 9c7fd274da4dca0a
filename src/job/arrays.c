/* Smoothing a caller's own arrays of points. */
#include "base/limits.h"
#include "job/smoothing.h"
#include "job/usage.h"
#include "model/bezier_chain.h"
#include "run/general_batch.h"

/* The arguments of batten_smooth_lines. */
typedef struct {
    const double *xy;
    const size_t *counts;
    const int *closed;
    size_t count;
    batten_path **results;
    paths lines;
} line_arrays;

static bool refuse_point(const line_arrays *given, size_t line, size_t index, vec2 point,
                         report *log)
{
    char of_line[32] = "";
    if (given->count > 1)
        format_into(of_line, sizeof of_line, " of line %zu", line);
    return report_fail(log, BATTEN_ERROR_INPUT,
                       "point %zu%s is %g,%g; coordinates must be finite and within %g", index,
                       of_line, point.x, point.y, LIMIT_COORDINATE);
}

/* Makes a contour of each line that has points. Its owner is the line's index. */
static bool copy_lines(const line_arrays *given, paths *lines, report *log)
{
    const double *xy = given->xy;
    for (size_t line = 0; line < given->count; line++) {
        const size_t count = given->counts[line];
        const contour like = {.owner = (uint32_t)line};
        if (count && !xy)
            return report_fail(log, BATTEN_ERROR_USAGE, "the array of points is NULL");
        for (size_t i = 0; i < count; i++, xy += 2) {
            const vec2 point = {xy[0], xy[1]};
            if (!(fabs(point.x) <= LIMIT_COORDINATE && fabs(point.y) <= LIMIT_COORDINATE))
                return refuse_point(given, line, i, point, log);
            if (!(i ? paths_line_to(lines, point) : paths_begin(lines, &like, point)))
                return false;
        }
        if (count && given->closed && given->closed[line] && !paths_close(lines))
            return false;
    }
    return true;
}

/* Neighbours may have calculated a common point in different ways. The shorter side is the measure,
 * since x and y may be in unlike units. */
static double gap_between_neighbours(const paths *lines)
{
    if (lines->contours.count < 2)
        return 0;
    const vec2 size = box_size(box_around(lines->points.at, lines->points.count));
    return ARITHMETIC_NOISE * lesser(size.x, size.y);
}

static bool give_cubics(const paths *result, const contour *line, batten_path *path)
{
    path->closed = line->closed;
    bool ok = ARRAY_PUSH(path->points, contour_start(result, line));
    segment part;
    for (size_t at = 0; ok && contour_next(result, line, &at, &part);) {
        const cubic curve =
            segment_is_line(&part) ? cubic_from_line(part.curve.p[0], part.curve.p[3]) : part.curve;
        if (box_longer_side(cubic_hull_box(&curve)) == 0)
            continue;
        ok = ARRAY_PUSH(path->is_line, segment_is_line(&part));
        for (size_t i = 1; ok && i < 4; i++)
            ok = ARRAY_PUSH(path->points, curve.p[i]);
    }
    return ok;
}

static bool offer_lines(subject *self)
{
    line_arrays *given = self->document;
    if (!copy_lines(given, &given->lines, self->run->log))
        return false;
    const drawing_facts drawing = {
        .scales = {1, 0, 0, "give a bare number, in the points' own units", "the points' own"},
        .arithmetic_error = gap_between_neighbours(&given->lines),
        .numbers = WRITTEN_EXACTLY};
    return generalize_bare_lines(self, &given->lines, &drawing.scales, 0) &&
           ARRAY_PUSH(self->batches, (line_batch){.lines = &given->lines, .facts = drawing});
}

static bool take_results(subject *self)
{
    const line_arrays *given = self->document;
    const paths *result = &self->batches.at->result;
    batten_path **results = given->results;
    size_t taken = 0;
    for (size_t i = 0; i < given->count; i++) {
        results[i] = allocate(1, sizeof *results[i]);
        const bool is_left =
            taken < result->contours.count && given->lines.contours.at[taken].owner == i;
        if (!results[i] ||
            (is_left && !give_cubics(result, &result->contours.at[taken++], results[i])))
            return false;
    }
    return true;
}

/* With nothing to load, place or emit, only the middle of a run is left. */
static bool smooth_arrays(batten_job *job, line_arrays given)
{
    if (given.count && !(given.counts && given.results))
        return report_fail(&job->log, BATTEN_ERROR_USAGE, "the array of %s is NULL",
                           given.results ? "counts" : "results");
    subject self = {.run = &(run_context){.options = &job->options, .log = &job->log},
                    .document = &given,
                    .namer.input = "points"};
    const bool ok =
        usage_check_smoothing(&job->options, &job->log) &&
        smoothing_run(job, &self, &(subject_view){.offer = offer_lines, .take = take_results});
    smoothing_release(&self);
    paths_free(&given.lines);
    return ok;
}

batten_status batten_smooth_lines(batten_job *job, const double *xy, const size_t *counts,
                                  const int *closed, size_t line_count, batten_path **results)
{
    report_reset(&job->log);
    text_free(&job->stats);
    job->has_hinted = false;
    for (size_t i = 0; results && i < line_count; i++)
        results[i] = NULL;
    const bool ok =
        smooth_arrays(job, (line_arrays){xy, counts, closed, line_count, .results = results});
    for (size_t i = 0; !ok && results && i < line_count; i++) {
        batten_path_free(results[i]);
        results[i] = NULL;
    }
    return report_outcome(&job->log, ok);
}

batten_status batten_smooth_points(batten_job *job, const double *xy, size_t count, int closed,
                                   batten_path **path)
{
    return batten_smooth_lines(job, xy, &count, &closed, 1, path);
}

void batten_path_free(batten_path *path)
{
    if (!path)
        return;
    free(path->points.at);
    free(path->is_line.at);
    free(path);
}

int batten_path_is_line(const batten_path *path, size_t index)
{
    return index < path->is_line.count && path->is_line.at[index];
}

size_t batten_path_curve_count(const batten_path *path)
{
    return path->points.count / 3;
}

const double *batten_path_points(const batten_path *path)
{
    return (const double *)path->points.at;
}
