#include "job/svg_run.h"

#include "formats/svg/join/join.h"
#include "formats/svg/read/curves.h"
#include "formats/svg/read/links.h"
#include "formats/svg/read/page.h"
#include "formats/svg/read/reader.h"
#include "formats/svg/read/references.h"
#include "formats/svg/read/strays.h"
#include "formats/svg/write/rsvg.h"
#include "job/findings.h"
#include "job/outputs.h"
#include "job/page.h"
#include "job/tuning.h"
#include "smooth/refit.h"

static const double SCREEN_DPI = POINTS_PER_INCH / POINTS_PER_PX;

/* A curve that bows less than the page over this is within half a pixel of a line, in any image. */
static const double UNSEEN_PER_PAGE = 65536;

/* With the last, the source's vertices keep their own digits, and so cannot make a crossing. */
enum { MOST_MORE_DECIMALS = 2 };

typedef struct {
    bool *is_replaced; /* see refit_paths; NULL if nothing is refitted */
} space_result;

typedef struct {
    job_run *run;
    svg_document document;
    svg_output output;
    paper sheet;
    scene page;
    paths *results;     /* for each space */
    space_result *made; /* the same */
    int decimals;       /* in the shapes' own units */
} svg_run;

static bool has_output(const job_run *run, bool is_edited)
{
    for (size_t i = 0; i < run->outputs.count; i++)
        if ((run->outputs.at[i].format->write == write_svg) == is_edited)
            return true;
    return false;
}

/* What librsvg will draw is checked first, and given room if the document states no size. */
static bool prepare_for_librsvg(svg_run *work)
{
    svg_document *document = &work->document;
    box ink = EMPTY_BOX;
    if (document->is_plain || !has_output(work->run, false))
        return true;
    if (!svg_check_links(document, work->run->log) ||
        (document->is_unsized && !rsvg_measure(document, &ink, work->run->log)))
        return false;
    svg_find_page(document, ink);
    return true;
}

static bool asks_for_paper(const options *given)
{
    return options_have(given, OPTION_PAGE) || given->landscape ||
           options_have(given, OPTION_MARGIN) || options_have(given, OPTION_BLEED);
}

/* The document keeps its own size unless a page is named. */
static bool lay_out(svg_run *work)
{
    const options *given = work->run->options;
    const svg_document *document = &work->document;
    paper_options wanted;
    if (!affine_is_invertible(&document->to_page))
        return report_bad_input(work->run->log, document->name, 0,
                                "its size or viewBox is too large or too small to use");
    if (!lengths_paper(given, affine_stretch(&document->to_page), &wanted, work->run->log))
        return false;
    if (wanted.size.x == 0 && !wanted.landscape) {
        wanted.margin = greater(wanted.margin, 0);
        wanted.size = vec2_add(document->page, (vec2){2 * wanted.margin, 2 * wanted.margin});
    }
    if (!paper_choose(&wanted, document->page, &work->sheet, work->run->log))
        return false;
    work->output = (svg_output){.source = &work->document,
                                .placed = {{0, 0}, document->page},
                                .has_paper = asks_for_paper(given)};
    if (work->output.has_paper)
        work->output.placed = paper_fit(&work->sheet, document->page);
    const box placed = work->output.placed;
    const double scale = box_size(placed).x / document->page.x;
    work->page = (scene){.page = work->sheet.sheet,
                         .to_page = affine_compose(affine_scale_and_move(scale, scale, placed.low),
                                                   document->to_page),
                         .background = given->background,
                         .bleed_box = box_grown(work->sheet.trim, wanted.bleed),
                         .trim_box = work->sheet.trim,
                         .title = given->title};
    const affine from_page = affine_inverse(&work->page.to_page);
    work->page.frame = affine_box(&from_page, paper_bleed_frame(&work->sheet, placed));
    return true;
}

/* Shapes are written in their own units. If all have the same, the rounding is done in those. */
static affine common_frame(const svg_document *document)
{
    const affine *common = NULL;
    for (size_t i = 0; i < document->shapes.count; i++) {
        const svg_shape *shape = &document->shapes.at[i];
        if (shape->is_smoothed && common && !affine_equal(common, &shape->to_root))
            return IDENTITY;
        if (shape->is_smoothed)
            common = &shape->to_root;
    }
    return common ? *common : IDENTITY;
}

static double smoothed_size(const svg_run *work)
{
    double size = box_longer_side(work->page.frame);
    for (size_t i = 0; i < work->document.spaces.count; i++) {
        const point_list *points = &work->document.spaces.at[i].points;
        const double each = box_longer_side(box_around(points->at, points->count));
        size = each > 0 ? lesser(size, each) : size;
    }
    return size;
}

static length_scales scales_of(const svg_run *work)
{
    return (length_scales){
        1, scene_point(&work->page), 0,
        "an SVG has no ground; give a bare number in its user units, or a length such as 0.1mm",
        "user units"};
}

static bool join_lines_up(svg_run *work)
{
    const options *given = work->run->options;
    const length_scales scales = scales_of(work);
    join_request request = {-1, given->join};
    return !(given->join || given->method->chooses) ||
           (lengths_convert(given->snap, OPTION_SNAP, &scales, &request.radius, work->run->log) &&
            svg_join(&work->document, request, work->run->log));
}

static bool smooth_space(svg_run *work, size_t space, const smooth_settings *settings,
                         smooth_stats *stats)
{
    const job_run *run = work->run;
    const paths *drawing = &work->document.spaces.at[space];
    space_result *made = &work->made[space];
    paths_clear(&work->results[space]);
    if (!run->options->refit && !run->options->method->chooses)
        return smooth_paths(drawing, settings, run->log, &work->results[space], stats);
    free(made->is_replaced);
    made->is_replaced = allocate(drawing->points.count, sizeof(bool));
    return made->is_replaced && refit_paths(drawing, settings, run->options->refit, run->log,
                                            &work->results[space], made->is_replaced, stats);
}

/* Unlike a map, a small drawing may well be enlarged. */
static double unseen_bow(const scene *page)
{
    return scene_point(page) * lesser(UNPRINTABLE / 2 * POINTS_PER_MM,
                                      greater(page->page.x, page->page.y) / UNSEEN_PER_PAGE);
}

/* Compact data starts with few decimals, and gets more if those make lines cross. */
static bool smooth_spaces(svg_run *work)
{
    const job_run *run = work->run;
    svg_document *document = &work->document;
    const affine units = common_frame(document);
    drawing_facts drawing = {.scales = scales_of(work),
                             .rounding_step = document->rounding_step,
                             .rounding_error = document->rounding_error,
                             .numbers = WRITTEN_IN_DECIMALS,
                             .size = smoothed_size(work),
                             .units = &units,
                             .is_edited = true};
    const bool may_retry = run->options->compact && !options_have(run->options, OPTION_PRECISION);
    tuning tuned;
    const smooth_settings *settings = &tuned.settings;
    smooth_stats stats;
    work->results = allocate(document->spaces.count, sizeof(paths));
    work->made = allocate(document->spaces.count, sizeof *work->made);
    bool ok = work->results && work->made;
    svg_allow_refitting(document);
    do {
        stats = (smooth_stats){0};
        ok = ok && tuning_make(&tuned, run->options, &drawing, run->log);
        for (size_t i = 0; ok && i < document->spaces.count; i++)
            ok = smooth_space(work, i, settings, &stats);
    } while (ok && may_retry && stats.unmended.count &&
             drawing.more_decimals++ < MOST_MORE_DECIMALS);
    for (size_t i = 0; ok && i < document->spaces.count; i++)
        ok = !work->made[i].is_replaced || svg_drop_curves(document, i, work->made[i].is_replaced);
    if (!ok)
        return false;
    if (settings->tolerance == INFINITY && !run->options->construction)
        work->page.unseen = unseen_bow(&work->page);
    work->decimals = tuned.decimals;
    work->page.decimals = tuned.decimals + (int)greater(0, ceil(-log10(affine_stretch(&units))));
    return (settings->plain ||
            svg_warn_of_strays(document, work->results, settings->grid.error, run->log)) &&
           findings_report(run->job, &stats, drawing.scales.unit,
                           &(place_namer){.input = document->name});
}

static const char *reason_for_no_change(const svg_run *work, size_t joints)
{
    const options *given = work->run->options;
    if (options_have(given, OPTION_CURVINESS) && given->curviness == 0)
        return "--curviness 0 gives the polyline back";
    if (joints)
        return "it has loose lines that meet end to end, which --join chains";
    if (!work->document.curves.count)
        return "Batten smooths runs of straight edges in polylines, polygons and paths, and keeps "
               "corners that look meant (see --corners)";
    if (given->refit || given->method->chooses)
        return "its curves are as good as Batten would make them, and corners that look meant are "
               "kept (see --tolerance and --corners)";
    return "curves are kept without --refit, and so are corners that look meant (see --corners)";
}

static bool tell_of_no_change(svg_run *work)
{
    const options *given = work->run->options;
    size_t joints = 0;
    if (!given->join && !svg_count_joints(&work->document, &joints))
        return false;
    report_warn(work->run->log, "%s: nothing to smooth, so the drawing is unchanged; %s",
                work->document.name, reason_for_no_change(work, joints));
    return true;
}

static bool edit_document(svg_run *work)
{
    const job_run *run = work->run;
    const options *given = run->options;
    const edit_request request = {.decimals = work->decimals,
                                  .edits = !work->document.is_plain || has_output(run, true),
                                  .is_compact = given->compact || given->method->chooses,
                                  .shortens_all = given->compact};
    size_t changed = 0;
    return svg_output_edit(&work->document, work->results, request, &changed, run->log) &&
           (changed || given->method->is_polyline || given->compact || tell_of_no_change(work));
}

static bool mark_shapes(svg_run *work)
{
    scene *page = &work->page;
    const paths *result = &work->results[0];
    for (size_t i = 0; work->document.is_plain && i < result->contours.count; i++)
        if (!paths_copy_contour(&page->geometry, result, &result->contours.at[i]))
            return false;
    for (size_t i = 0; work->document.is_plain && i < work->document.shapes.count; i++) {
        const svg_shape *shape = &work->document.shapes.at[i];
        const mark made = {shape->first_contour,
                           shape->contour_count,
                           scene_add_look(page, &shape->look),
                           NO_INDEX,
                           NO_INDEX,
                           NO_INDEX,
                           true,
                           false,
                           &shape->to_root};
        if (made.look == NO_INDEX || (shape->is_drawn && !ARRAY_PUSH(page->marks, made)))
            return false;
    }
    work->output.first_added_mark = page->marks.count;
    return true;
}

bool run_svg(job_run *run, source *in)
{
    svg_run work = {.run = run};
    selection *chosen = &run->job->options.chosen;
    bool ok = svg_read(in, chosen, &work.document);
    if (ok)
        selection_review(chosen, "#id, .class or a layer's name", run->log);
    ok = ok && prepare_for_librsvg(&work) && lay_out(&work) && join_lines_up(&work) &&
         svg_hold_starts(&work.document) && smooth_spaces(&work) && edit_document(&work) &&
         mark_shapes(&work) &&
         page_finish(run, &work.sheet, &work.document.spaces.at[0], &work.results[0], &work.page) &&
         outputs_write(run,
                       &(picture){.page = &work.page,
                                  .document = &work.output,
                                  .underlay = work.document.is_plain ? NULL : rsvg_paint,
                                  .document_points = work.results[0].points.count},
                       SCREEN_DPI);
    rsvg_release(&work.output);
    for (size_t i = 0; work.results && i < work.document.spaces.count; i++)
        paths_free(&work.results[i]);
    for (size_t i = 0; work.made && i < work.document.spaces.count; i++)
        free(work.made[i].is_replaced);
    free(work.made);
    free(work.results);
    scene_free(&work.page);
    svg_free(&work.document);
    return ok;
}
