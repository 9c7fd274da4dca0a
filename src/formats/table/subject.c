/* A list of points as a run's subject: lines on a page of their own. */
#include "formats/subjects.h"
#include "formats/table/table.h"
#include "run/general_batch.h"
#include "run/page.h"

/* Measurements this much longer one way than the other are in unlike units, and are stretched. */
static const double MOST_ASPECT = 20, STRETCHED_ASPECT = 1.5;
static const double PADDING = 0.06; /* of the extent: room for curves to swing out */
static const double LINE_WIDTH = 0.35 * POINTS_PER_MM;

/* One column is a series of measurements. The page's y is down. */
static vec2 point_of_row(const table *rows, size_t row, size_t first_row)
{
    const double *values = rows->values.at + row * rows->columns;
    return rows->columns == 1 ? (vec2){(double)(row - first_row + 1), 0 - values[0]}
                              : (vec2){values[0], 0 - values[1]};
}

static bool make_lines(const source *in, const table *rows, paths *lines)
{
    if (rows->columns > 3)
        return report_bad_input(
            in->log, in->name, rows->lines.at[0],
            "a row has %zu numbers, where a point has 2 or 3; choose with --columns, or with "
            "decimal commas, separate the numbers by semicolons",
            rows->columns);
    if (rows->lines.count < 2)
        return report_bad_input(in->log, in->name, rows->lines.at[0],
                                "there is only one point, and a line needs two");
    if (rows->columns == 3)
        report_warn(in->log,
                    "%s: the third column is left out; --columns chooses others, and batten-spline "
                    "draws in three dimensions",
                    in->name);
    for (size_t block = 0; block < rows->blocks.count; block++) {
        const size_t first = rows->blocks.at[block], after = table_block_end(rows, block);
        const vec2 start = point_of_row(rows, first, first);
        bool ok = paths_begin(lines, &(contour){.owner = (uint32_t)block}, start) &&
                  (after > first + 1 || paths_line_to(lines, start));
        for (size_t row = first + 1; ok && row < after; row++)
            ok = paths_line_to(lines, point_of_row(rows, row, first));
        if (!ok || (after > first + 3 && vec2_equal(start, ARRAY_LAST(lines->points)) &&
                    !paths_close(lines)))
            return false;
    }
    return true;
}

/* Only ever enlarging keeps a bare tolerance a bound in the list's own units. */
static box stretch_to_suit(paths *lines, const char *name, report *log)
{
    const vec2 size = box_size(box_around(lines->points.at, lines->points.count));
    const bool is_flat = size.x > MOST_ASPECT * size.y;
    const double longer = greater(size.x, size.y), shorter = lesser(size.x, size.y);
    if (shorter > 1e-12 * longer && longer > MOST_ASPECT * shorter) {
        const double factor =
            longer / shorter * (is_flat ? 1 / STRETCHED_ASPECT : STRETCHED_ASPECT);
        report_warn(log, "%s: %s is stretched %.4g times, to suit the page", name,
                    is_flat ? "y" : "x", factor);
        for (size_t i = 0; i < lines->points.count; i++)
            *(is_flat ? &lines->points.at[i].y : &lines->points.at[i].x) *= factor;
    }
    const box extent = box_around(lines->points.at, lines->points.count);
    return box_grown(extent, longer > 0 ? PADDING * box_longer_side(extent) : 1);
}

static bool has_curve(const paths *all)
{
    segment part;
    for (size_t i = 0; i < all->contours.count; i++)
        for (size_t at = 0; contour_next(all, &all->contours.at[i], &at, &part);)
            if (!segment_is_line(&part))
                return true;
    return false;
}

static void tell_of_no_change(const subject *self, const paths *lines, const paths *result)
{
    const options *given = self->run->options;
    if (!given->method->is_polyline && !options_have(given, OPTION_CURVINESS) &&
        !options_have(given, OPTION_CORNERS) && lines->points.count > 2 * lines->contours.count &&
        result->points.count == lines->points.count && !has_curve(result))
        report_warn(self->run->log,
                    "%s: nothing to smooth, since its corners look meant; --corners none rounds "
                    "them all",
                    self->namer.input);
}

static bool load(subject *self, source *in)
{
    table rows = {0};
    const bool ok =
        table_read(in, TABLE_FOR_DRAWING, &rows) && make_lines(in, &rows, self->document);
    table_free(&rows);
    return ok;
}

static bool place(subject *self)
{
    self->page.frame = stretch_to_suit(self->document, self->namer.input, self->run->log);
    return page_fit(self->run, self->namer.input, &self->page, &self->sheet);
}

static bool offer(subject *self)
{
    const double size = box_longer_side(self->page.frame);
    const drawing_facts drawing = {
        .scales = {1, scene_point(&self->page), 0,
                   "a point list has no ground; give a bare number in its own "
                   "units, or a length such as 0.1mm",
                   "the list's own"},
        .arithmetic_error = ARITHMETIC_NOISE * size,
        .numbers = WRITTEN_IN_DECIMALS,
        .size = size};
    return generalize_bare_lines(self, self->document, &drawing.scales, 1) &&
           ARRAY_PUSH(self->batches, (line_batch){.lines = self->document, .facts = drawing});
}

static bool take(subject *self)
{
    const line_batch *batch = self->batches.at;
    const paths *result = &batch->result;
    scene *page = &self->page;
    if (!self->stats.no_graphs.count && !self->lost.is_counted)
        tell_of_no_change(self, batch->lines, result);
    page->is_exact = batch->tuned.settings.grid.spares_vertices;
    page->decimals = batch->tuned.decimals;
    const paint look = paint_line(BLACK, LINE_WIDTH * scene_point(page));
    for (size_t i = 0; i < result->contours.count; i++) {
        const contour *line = &result->contours.at[i];
        page->frame = box_union(page->frame, box_grown(contour_box(result, line), look.width));
        if (!paths_copy_contour(&page->geometry, result, line) ||
            !scene_mark_since(page, i, &look, "Lines", false))
            return false;
    }
    return true;
}

static void release(void *document)
{
    paths_free(document);
}

const subject_kind *point_list_subject(void)
{
    static const subject_kind kind = {sizeof(paths), load, .as_picture = {place, offer, take},
                                      .release = release};
    return &kind;
}
