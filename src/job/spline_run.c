#include "job/spline_run.h"

#include "formats/sniff.h"
#include "formats/table/table.h"
#include "job/choices.h"
#include "job/outputs.h"
#include "render/spline_figure.h"
#include "run/page.h"

#include <string.h>

enum { CURVE_SAMPLES = 101, SURFACE_SAMPLES = 21 };

typedef struct {
    job_run *run;
    const source *in;
    table rows;
    number_list points, extras; /* weights or derivatives */
    number_list knots[2];       /* a curve has only the first */
    spline_model model;
} spline_run;

static bool split_columns(spline_run *work)
{
    const table *rows = &work->rows;
    const batten_kind kind = work->run->context.options->kind;
    const size_t dimension = kind == BATTEN_NURBS     ? rows->columns - 1
                             : kind == BATTEN_HERMITE ? rows->columns / 2
                                                      : rows->columns;
    if (dimension < 2 || dimension > 3 || (kind == BATTEN_HERMITE && rows->columns % 2))
        return report_bad_input(
            work->in->log, work->in->name, rows->lines.at[0],
            "a row has %zu number%s, but %s takes x y or x y z%s; choose with --columns, or with "
            "decimal commas, separate the numbers by semicolons",
            rows->columns, plural(rows->columns), kind_name(kind),
            kind == BATTEN_NURBS     ? " and then a weight"
            : kind == BATTEN_HERMITE ? " and then the derivative"
                                     : "");
    for (size_t i = 0; i < rows->values.count; i++) {
        const double value = rows->values.at[i];
        const bool is_extra = i % rows->columns >= dimension;
        if (is_extra && kind == BATTEN_NURBS && value <= 0)
            return report_bad_input(work->in->log, work->in->name,
                                    rows->lines.at[i / rows->columns],
                                    "the weight is %g, and must be positive", value);
        if (!(is_extra ? ARRAY_PUSH(work->extras, value) : ARRAY_PUSH(work->points, value)))
            return false;
    }
    work->model = (spline_model){
        .points = work->points.at, .rows = 1, .columns = rows->lines.count, .dimension = dimension};
    return true;
}

static bool pass_on(const spline_run *work, batten_status status, const batten_error *error)
{
    return status == BATTEN_OK ||
           report_fail(work->run->context.log, status, "%s: %s", work->in->name, error->message);
}

static slice knots_asked(const spline_run *work)
{
    const char *typed = work->run->context.options->knots;
    return slice_of(typed ? typed : "clamped");
}

/* A word leaves the list empty. */
static bool read_knots(const spline_run *work, slice typed, number_list *list)
{
    if (word_list_has("clamped uniform", typed))
        return true;
    if (!ARRAY_RESERVE(*list, typed.length + 1))
        return false;
    return (number_list_parse(typed, list->at, typed.length, &list->count) && list->count > 0) ||
           report_fail(
               work->run->context.log, BATTEN_ERROR_USAGE,
               "--knots takes clamped, uniform, or numbers such as 0,0,0,1,1,1, not \"%.*s\"",
               SLICE_SHOWN(typed));
}

static bool make_curve(spline_run *work)
{
    const options *given = work->run->context.options;
    spline_model *model = &work->model;
    const slice knots = knots_asked(work);
    const number_list *list = &work->knots[0];
    if (work->rows.blocks.count > 1)
        report_warn(work->run->context.log,
                    "%s:%u: the rows after an empty line are part of the same curve",
                    work->in->name, work->rows.lines.at[work->rows.blocks.at[1]]);
    if (!read_knots(work, knots, &work->knots[0]))
        return false;
    if (options_have(given, OPTION_AT) && model->columns > MOST_CASTELJAU_POINTS)
        return report_fail(work->run->context.log, BATTEN_ERROR_USAGE,
                           "--at does not apply to %zu points: steps are drawn for up to %d",
                           model->columns, MOST_CASTELJAU_POINTS);
    model->casteljau_parameter = given->at;
    model->closed = given->closed;
    model->with_frame = given->frame;
    const batten_curve_spec spec = {sizeof spec,     given->kind,      model->points,
                                    model->columns,  model->dimension, model->closed,
                                    work->extras.at, work->extras.at,  (size_t)given->degree,
                                    list->at,        list->count,      slice_is(knots, "uniform"),
                                    given->alpha,    given->bias,      given->tension};
    batten_error error;
    return pass_on(work, batten_curve_new(&spec, &model->curve, &error), &error);
}

/* For the parameter `axis`, along which there are so many `points`. "U/V" gives each its own. */
static bool read_surface_knots(spline_run *work, size_t axis, size_t points)
{
    const slice all = knots_asked(work);
    const char *slash = strchr(all.at, '/');
    const slice typed = !slash ? all : axis ? slice_of(slash + 1) : slice_trimmed(all.at, slash);
    const int degree = work->run->context.options->degree;
    /* As for a curve, the domain starts at 0. */
    for (size_t i = 0; slice_is(typed, "uniform") && i <= points + (size_t)degree; i++)
        if (!ARRAY_PUSH(work->knots[axis], (double)i - degree))
            return false;
    return read_knots(work, typed, &work->knots[axis]);
}

static bool make_surface(spline_run *work)
{
    const options *given = work->run->context.options;
    spline_model *model = &work->model;
    const size_t rows = (size_t)given->size.rows, columns = (size_t)given->size.columns,
                 degree = (size_t)given->degree;
    if (rows * columns != model->columns)
        return report_bad_input(work->in->log, work->in->name, 0,
                                "--size %zux%zu takes %zu points, and there are %zu", rows, columns,
                                rows * columns, model->columns);
    model->rows = rows;
    model->columns = columns;
    if (!read_surface_knots(work, 0, rows) || !read_surface_knots(work, 1, columns))
        return false;
    const number_list *knots = work->knots;
    const batten_surface_spec spec = {.size = sizeof spec,
                                      .kind = given->kind,
                                      .points = model->points,
                                      .count = {rows, columns},
                                      .dimension = model->dimension,
                                      .weights = work->extras.at,
                                      .degree = {degree, degree},
                                      .knots = {knots[0].at, knots[1].at},
                                      .knot_count = {knots[0].count, knots[1].count}};
    batten_error error;
    return pass_on(work, batten_surface_new(&spec, &model->surface, &error), &error);
}

static bool draw(spline_run *work, scene *page)
{
    const job_run *run = work->run;
    const options *given = run->context.options;
    bool has_picture = false;
    for (size_t i = 0; i < run->outputs.count; i++)
        has_picture |= !run->outputs.at[i].format->is_sampled;
    const vec2 angles = vec2_scale(given->view, DEGREES);
    const view eye = work->model.dimension == 2 && !options_have(given, OPTION_VIEW)
                         ? PLANE_VIEW
                         : view_from(angles.x, angles.y);
    const int significant_digits = 9;
    paper sheet;
    if (!has_picture)
        return true;
    if (!spline_figure(page, &work->model, eye, given->construction) ||
        !page_fit(&run->context, work->in->name, page, &sheet))
        return false;
    page->decimals =
        options_have(given, OPTION_PRECISION)
            ? given->precision
            : (int)greater(0, significant_digits - floor(log10(box_longer_side(page->frame))));
    return page_add_furniture(&run->context, &sheet, page);
}

bool run_spline(job_run *run, source *in)
{
    const bool is_surface = run->task == TASK_SURFACE;
    spline_run work = {.run = run, .in = in};
    scene page = {0};
    input_kind kind;
    bool ok =
        sniff(in, &kind) &&
        (kind == INPUT_POINTS ||
         report_bad_input(
             run->context.log, in->name, 0,
             "this is a drawing or a map, which batten reads; a spline takes rows of numbers")) &&
        table_read(in, TABLE_FOR_SPLINE, &work.rows) && split_columns(&work) &&
        (is_surface ? make_surface : make_curve)(&work);
    work.model.samples = options_have(run->context.options, OPTION_SAMPLES)
                             ? (size_t)run->context.options->samples
                         : is_surface ? SURFACE_SAMPLES
                                      : CURVE_SAMPLES;
    ok = ok && draw(&work, &page) &&
         outputs_write(run, (picture){.page = &page, .spline = &work.model});
    scene_free(&page);
    batten_curve_free(work.model.curve);
    batten_surface_free(work.model.surface);
    free(work.points.at);
    free(work.extras.at);
    free(work.knots[0].at);
    free(work.knots[1].at);
    table_free(&work.rows);
    return ok;
}
