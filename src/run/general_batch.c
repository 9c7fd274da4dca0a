#include "run/general_batch.h"

/* Of the detail: neighbours whose borders differ by less are taken to share them. */
static const double SNAP_PER_DETAIL = 0.01;

bool batch_end_shape(general_batch *work, shape_role role, bool is_named)
{
    const general_shape last = work->shapes.count ? ARRAY_LAST(work->shapes) : (general_shape){0};
    const uint32_t first = last.first_contour + last.contour_count,
                   end = (uint32_t)work->lines.contours.count;
    for (size_t i = first; i < end; i++)
        work->lines.contours.at[i].owner = (uint32_t)work->shapes.count;
    return ARRAY_PUSH(work->shapes, (general_shape){first, end - first, role, is_named});
}

static contour_range range_of(const paths *all, size_t first, size_t count)
{
    return (contour_range){count ? all->contours.at + first : NULL, count};
}

static contour_range given_contours(const general_batch *work, size_t shape)
{
    const general_shape *own = &work->shapes.at[shape];
    return range_of(&work->snapped, own->first_contour, own->contour_count);
}

contour_range batch_left_of(const general_batch *work, size_t shape)
{
    const uint32_t *starts = work->starts.at + shape;
    return range_of(&work->result, starts[0], starts[1] - starts[0]);
}

static bool find_starts(general_batch *work)
{
    const contour *lines = work->result.contours.at;
    for (uint32_t shape = 0, next = 0; shape <= work->shapes.count; shape++) {
        while (next < work->result.contours.count && lines[next].owner < shape)
            next++;
        if (!ARRAY_PUSH(work->starts, next))
            return false;
    }
    return true;
}

static size_t count_holes(contour_range lines)
{
    size_t count = 0;
    for (size_t i = 0; i < lines.count; i++)
        count += lines.at[i].is_hole;
    return count;
}

static size_t fewer(size_t before, size_t after)
{
    return before - smaller_size(before, after);
}

static void count_losses(const general_batch *work, size_t shape, detail_losses *lost)
{
    const contour_range before = given_contours(work, shape), after = batch_left_of(work, shape);
    const size_t holes_before = count_holes(before), holes_after = count_holes(after);
    const shape_role role = work->shapes.at[shape].role;
    *(role == ROLE_LINE || role == ROLE_ROAD ? &lost->lines : &lost->rings) +=
        fewer(before.count - holes_before, after.count - holes_after);
    lost->holes += fewer(holes_before, holes_after);
}

/* The smoother closes such gaps, and with the method `none` it does nothing else. A join may pinch
 * a shape: generalizing opens that again, whereas a join that is left out becomes a lake. */
bool batch_snap(general_batch *work, const run_context *run, const length_scales *scales,
                double detail)
{
    const options *given = run->options;
    smooth_settings settings = {.method = method_named("none"),
                                .curviness = 1,
                                .tolerance = INFINITY,
                                .corners = CORNERS_NONE,
                                .snap = greater(work->rounding_error, SNAP_PER_DETAIL * detail),
                                .snap_is_guess = given->snap.kind == LENGTH_UNSET &&
                                                 work->rounding_error > SNAP_PER_DETAIL * detail,
                                .allow_crossings = true,
                                .points = &work->towns,
                                .window = WHOLE_PLANE,
                                .threads = (size_t)given->threads};
    return lengths_convert(given->snap, OPTION_SNAP, scales, &settings.snap, run->log) &&
           smooth_paths(&work->lines, &settings, run->log, &work->snapped, &(smooth_stats){0});
}

bool batch_generalize(general_batch *work, subject *self, const length_scales *scales)
{
    const options *given = self->run->options;
    general_drawing drawing = {.lines = &work->snapped,
                               .shapes = work->shapes.at,
                               .shape_count = work->shapes.count,
                               .towns = &work->towns,
                               .threads = (size_t)given->threads,
                               .log = self->run->log};
    if (!lengths_convert(given->detail, OPTION_DETAIL, scales, &drawing.detail, self->run->log) ||
        !batch_snap(work, self->run, scales, drawing.detail) ||
        !generalize(&drawing, &work->result) || !find_starts(work))
        return false;
    self->lost.is_counted = true;
    for (size_t i = 0; i < work->shapes.count; i++)
        count_losses(work, i, &self->lost);
    return true;
}

bool batch_has_changed(const general_batch *work, size_t shape)
{
    const contour_range before = given_contours(work, shape), after = batch_left_of(work, shape);
    if (work->shapes.at[shape].role == ROLE_KEPT)
        return false;
    bool is_same = before.count == after.count;
    for (size_t i = 0; is_same && i < before.count; i++)
        is_same = before.at[i].count == after.at[i].count &&
                  memcmp(contour_points(&work->snapped, &before.at[i]),
                         contour_points(&work->result, &after.at[i]),
                         after.at[i].count * sizeof(vec2)) == 0;
    return !is_same;
}

void general_batch_free(general_batch *work)
{
    paths_free(&work->lines);
    free(work->shapes.at);
    free(work->towns.at);
    paths_free(&work->snapped);
    paths_free(&work->result);
    free(work->starts.at);
}

void note_gone(subject *self, const char *pattern, ...)
{
    detail_losses *lost = &self->lost;
    if (lost->features < MOST_LISTED_GONE) {
        va_list arguments;
        va_start(arguments, pattern);
        format_list(lost->names[lost->features], sizeof *lost->names, pattern, arguments);
        va_end(arguments);
    }
    lost->features++;
}

void warn_of_gone(const subject *self)
{
    const detail_losses *lost = &self->lost;
    const size_t listed = smaller_size(lost->features, MOST_LISTED_GONE);
    text names = {0};
    for (size_t i = 0; i < listed; i++)
        text_printf(&names, "%s%s", i ? ", " : "", lost->names[i]);
    if (lost->features > listed)
        text_printf(&names, " and %zu more", lost->features - listed);
    if (listed)
        report_warn(self->run->log, "%s: too small for --detail, and gone: %s", self->namer.input,
                    text_string(&names));
    text_free(&names);
}

/* The longest of what is left of it, or NULL. */
static const contour *main_line(const general_batch *work, size_t shape)
{
    const contour_range left = batch_left_of(work, shape);
    const contour *longest = left.at;
    for (size_t i = 1; i < left.count; i++)
        if (contour_length(&work->result, &left.at[i]) > contour_length(&work->result, longest))
            longest = &left.at[i];
    return longest;
}

bool generalize_bare_lines(subject *self, paths *lines, const length_scales *scales,
                           size_t first_number)
{
    if (!detail_is_asked(self->run->options))
        return true;
    general_batch work = {0};
    paths left = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < lines->contours.count; i++)
        ok = paths_copy_contour(&work.lines, lines, &lines->contours.at[i]) &&
             batch_end_shape(&work, ROLE_LINE, false);
    ok = ok && batch_generalize(&work, self, scales);
    for (size_t i = 0; ok && i < lines->contours.count; i++) {
        const contour *line = main_line(&work, i);
        const uint32_t owner = lines->contours.at[i].owner;
        if (!line)
            note_gone(self, "line %zu", first_number + owner);
        else if ((ok = paths_copy_contour(&left, &work.result, line)))
            ARRAY_LAST(left.contours).owner = owner;
    }
    general_batch_free(&work);
    paths_free(lines);
    *lines = left;
    return ok;
}
