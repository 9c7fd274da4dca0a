/* An SVG document as a run's subject. Its smoothed geometry goes back into its own elements. */
#include "formats/subjects.h"
#include "formats/svg/general_shapes.h"
#include "formats/svg/join/join.h"
#include "formats/svg/read/curves.h"
#include "formats/svg/read/links.h"
#include "formats/svg/read/page.h"
#include "formats/svg/read/reader.h"
#include "formats/svg/read/references.h"
#include "formats/svg/read/strays.h"
#include "formats/svg/write/rsvg.h"
#include "run/page.h"

static const double SCREEN_DPI = POINTS_PER_INCH / POINTS_PER_PX;

/* A curve that bows less than the page over this is within half a pixel of a line, in any image. */
static const double UNSEEN_PER_PAGE = 65536;

/* With the last, the source's vertices keep their own digits, and so cannot make a crossing. */
enum { MOST_MORE_DECIMALS = 2 };

typedef struct {
    svg_document document;
    svg_output output;
    affine units; /* in which the shapes are rounded */
    int more_decimals;
} svg_work;

static bool load(subject *self, source *in)
{
    svg_work *work = self->document;
    if (!svg_read(in, self->run->chosen, &work->document))
        return false;
    selection_review(self->run->chosen, "#id, .class or a layer's name", in->log);
    return true;
}

/* What librsvg will draw is checked first, and given room if the document states no size. */
static bool prepare_for_librsvg(const run_context *run, svg_document *document)
{
    box ink = EMPTY_BOX;
    if (document->is_plain || !run->wants_cairo)
        return true;
    if (!svg_check_links(document, run->log) ||
        (document->is_unsized && !rsvg_measure(document, &ink, run->log)))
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
static bool lay_out(subject *self, svg_work *work)
{
    const options *given = self->run->options;
    const svg_document *document = &work->document;
    paper_options wanted;
    if (!affine_is_invertible(&document->to_page))
        return report_bad_input(self->run->log, document->name, 0,
                                "its size or viewBox is too large or too small to use");
    if (!lengths_paper(given, affine_stretch(&document->to_page), &wanted, self->run->log))
        return false;
    if (wanted.size.x == 0 && !wanted.landscape) {
        wanted.margin = greater(wanted.margin, 0);
        wanted.size = vec2_add(document->page, (vec2){2 * wanted.margin, 2 * wanted.margin});
    }
    if (!paper_choose(&wanted, document->page, &self->sheet, self->run->log))
        return false;
    work->output = (svg_output){.source = &work->document,
                                .placed = {{0, 0}, document->page},
                                .has_paper = asks_for_paper(given)};
    if (work->output.has_paper)
        work->output.placed = paper_fit(&self->sheet, document->page);
    const box placed = work->output.placed;
    const double scale = box_size(placed).x / document->page.x;
    const affine to_page = affine_compose(affine_scale_and_move(scale, scale, placed.low),
                                          document->to_page),
                 from_page = affine_inverse(&to_page);
    page_open(self->run, &self->sheet, to_page,
              affine_box(&from_page, paper_bleed_frame(&self->sheet, placed)), &self->page);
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

static double smoothed_size(const subject *self, const svg_work *work)
{
    double size = box_longer_side(self->page.frame);
    for (size_t i = 0; i < work->document.spaces.count; i++) {
        const point_list *points = &work->document.spaces.at[i].points;
        const double each = box_longer_side(box_around(points->at, points->count));
        size = each > 0 ? lesser(size, each) : size;
    }
    return size;
}

static length_scales scales_of(const subject *self)
{
    return (length_scales){
        1, scene_point(&self->page), 0,
        "an SVG has no ground; give a bare number in its user units, or a length such as 0.1mm",
        "user units"};
}

static bool join_lines_up(const subject *self, svg_work *work)
{
    const options *given = self->run->options;
    const length_scales scales = scales_of(self);
    join_request request = {-1, given->join};
    return !(given->join || given->method->chooses) ||
           (lengths_convert(given->snap, OPTION_SNAP, &scales, &request.radius, self->run->log) &&
            svg_join(&work->document, request, self->run->log));
}

static bool place(subject *self)
{
    svg_work *work = self->document;
    if (!prepare_for_librsvg(self->run, &work->document) || !lay_out(self, work) ||
        !join_lines_up(self, work))
        return false;
    const length_scales scales = scales_of(self);
    if (!svg_generalize(self, &work->document, &scales) || !svg_hold_starts(&work->document))
        return false;
    work->units = common_frame(&work->document);
    svg_allow_refitting(&work->document);
    return true;
}

/* A batch for each space. */
static bool offer(subject *self)
{
    svg_work *work = self->document;
    const svg_document *document = &work->document;
    const drawing_facts drawing = {.scales = scales_of(self),
                                   .rounding_step = document->rounding_step,
                                   .rounding_error = document->rounding_error,
                                   .numbers = WRITTEN_IN_DECIMALS,
                                   .size = smoothed_size(self, work),
                                   .units = &work->units,
                                   .more_decimals = work->more_decimals,
                                   .is_edited = true};
    for (size_t i = 0; i < document->spaces.count; i++)
        if (!ARRAY_PUSH(self->batches,
                        (line_batch){.lines = &document->spaces.at[i], .facts = drawing}))
            return false;
    return true;
}

/* Unlike a map, a small drawing may well be enlarged. */
static double unseen_bow(const scene *page)
{
    return scene_point(page) * lesser(UNPRINTABLE / 2 * POINTS_PER_MM,
                                      greater(page->page.x, page->page.y) / UNSEEN_PER_PAGE);
}

static const char *reason_for_no_change(const options *given, const svg_work *work, size_t joints)
{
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

static bool tell_of_no_change(const subject *self, svg_work *work)
{
    const options *given = self->run->options;
    size_t joints = 0;
    if (!given->join && !svg_count_joints(&work->document, &joints))
        return false;
    report_warn(self->run->log, "%s: nothing to smooth, so the drawing is unchanged; %s",
                work->document.name, reason_for_no_change(given, work, joints));
    return true;
}

static bool edit_document(const subject *self, svg_work *work, const paths *results)
{
    const run_context *run = self->run;
    const tuning *tuned = &self->batches.at->tuned;
    const options *given = run->options;
    const edit_request request = {.decimals = tuned->decimals,
                                  .edits = !work->document.is_plain || run->wants_svg,
                                  .is_compact = given->compact || given->method->chooses,
                                  .shortens_all = given->compact};
    size_t changed = 0;
    return (given->plain ||
            svg_warn_of_strays(&work->document, results, tuned->settings.grid.error, run->log)) &&
           svg_output_edit(&work->document, results, request, &changed, run->log) &&
           (changed || given->method->is_polyline || given->compact ||
            tell_of_no_change(self, work));
}

static bool mark_shapes(scene *page, svg_work *work, const paths *result)
{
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

static void describe_picture(subject *self, svg_work *work)
{
    const line_batch *drawn = self->batches.at;
    if (drawn->tuned.settings.tolerance == INFINITY && !self->run->options->construction)
        self->page.unseen = unseen_bow(&self->page);
    self->page.decimals =
        drawn->tuned.decimals + (int)greater(0, ceil(-log10(affine_stretch(&work->units))));
    self->page.is_compact = false; /* of the marks that are added to the document */
    self->drawing.document = &work->output;
    self->drawing.underlay = work->document.is_plain ? NULL : rsvg_paint;
    self->drawing.document_points = drawn->result.points.count;
    self->drawing.dpi = SCREEN_DPI;
}

static bool take(subject *self)
{
    svg_work *work = self->document;
    const options *given = self->run->options;
    /* Compact data starts with few decimals, and gets more if those make lines cross. */
    self->asks_again = given->compact && !options_have(given, OPTION_PRECISION) &&
                       self->stats.unmended.count && work->more_decimals++ < MOST_MORE_DECIMALS;
    if (self->asks_again)
        return true;
    paths *results = allocate(self->batches.count, sizeof *results); /* borrowed from the batches */
    bool ok = results != NULL;
    for (size_t i = 0; ok && i < self->batches.count; i++) {
        const line_batch *batch = &self->batches.at[i];
        results[i] = batch->result;
        ok = !batch->is_replaced || svg_drop_curves(&work->document, i, batch->is_replaced);
    }
    describe_picture(self, work);
    ok = ok && edit_document(self, work, results) && mark_shapes(&self->page, work, results);
    free(results);
    return ok;
}

static void release(void *document)
{
    svg_work *work = document;
    rsvg_release(&work->output);
    svg_free(&work->document);
}

const subject_kind *svg_subject(void)
{
    static const subject_kind kind = {sizeof(svg_work), load, .as_picture = {place, offer, take},
                                      .release = release};
    return &kind;
}
