#include "render/painter.h"

#include "model/clip.h"
#include "render/label_painter.h"

/* How far off the page a path may go. Cairo's 24.8 fixed point holds 8 million, but its rasteriser
 * overflows well before. */
static const double SAFE_REACH = 8000, WIDEST_PEN = 1e5;
/* In units of the scene's `unseen`. The joints of longer curves would show as kinks. */
static const double UNSEEN_LENGTH = 20, UNSEEN_SPECK = 4;
/* A contour of fewer points costs Cairo less than cutting it would cost us. */
enum { POINTS_WORTH_CUTTING = 64, MARKS_PER_REPORT = 1024, MARKS_PER_BATCH = 64 };

typedef struct {
    const painter *tool;
    const scene *page;
    cairo_t *cr;
    affine to_surface;
    box visible, safe; /* in the drawing's units */
    bool is_vector;
    paths cut;
} brush;

bool painter_prepare(painter *tool, const picture *drawing)
{
    const paths *geometry = &drawing->page->geometry;
    *tool = (painter){drawing, allocate(geometry->contours.count, sizeof(box))};
    for (size_t i = 0; tool->extents && i < geometry->contours.count; i++)
        tool->extents[i] = contour_box(geometry, &geometry->contours.at[i]);
    return tool->extents != NULL;
}

void painter_free(painter *tool)
{
    free(tool->extents);
}

bool cairo_went_well(cairo_status_t status, const sink *out)
{
    if (status == CAIRO_STATUS_SUCCESS || status == CAIRO_STATUS_NO_MEMORY)
        return status == CAIRO_STATUS_SUCCESS;
    return report_fail(out->log, BATTEN_ERROR_IO, "%s: Cairo failed: %s", out->name,
                       cairo_status_to_string(status));
}

static bool looks_straight(const segment *part, double unseen)
{
    const double longest = UNSEEN_LENGTH * unseen;
    return segment_is_line(part) ||
           (vec2_distance_squared(part->curve.p[0], part->curve.p[3]) < longest * longest &&
            cubic_reach(&part->curve) < unseen);
}

/* A line in place of a curve points another way at its ends, which only a round pen hides. */
static bool hides_direction(const paint *look, bool is_capped)
{
    return !paint_strokes(look) ||
           (look->join == JOIN_ROUND && (!is_capped || look->cap == CAP_ROUND));
}

static void trace(const brush *work, const paths *all, const contour *line, const paint *look)
{
    const affine *map = &work->to_surface;
    const vec2 start = affine_point(map, contour_start(all, line));
    cairo_move_to(work->cr, start.x, start.y);
    segment part;
    for (size_t at = 0, from = 0; contour_next(all, line, &at, &part); from = at) {
        const bool is_capped = !line->closed && (from == 0 || at + 1 == line->count);
        const vec2 end = affine_point(map, part.curve.p[3]);
        if (looks_straight(&part, hides_direction(look, is_capped) ? work->page->unseen : 0)) {
            if (!line->closed || at + 1 < line->count || line->count == 2)
                cairo_line_to(work->cr, end.x, end.y);
        } else {
            const vec2 first = affine_point(map, part.curve.p[1]),
                       second = affine_point(map, part.curve.p[2]);
            cairo_curve_to(work->cr, first.x, first.y, second.x, second.y, end.x, end.y);
        }
    }
    if (line->closed)
        cairo_close_path(work->cr);
}

/* An island far smaller than the pen that outlines it is a dot of ink. */
static bool is_speck(const scene *page, const contour *line, const paint *look, box extent)
{
    return line->closed && look->cap == CAP_ROUND && look->join == JOIN_ROUND &&
           look->stroke.alpha == 1 && !look->dash_count &&
           box_longer_side(extent) < lesser(UNSEEN_SPECK * page->unseen, look->width / 2);
}

static void trace_speck(const brush *work, box extent)
{
    const vec2 size = box_size(extent),
               half = size.x > size.y ? (vec2){size.x / 2, 0} : (vec2){0, size.y / 2};
    const vec2 from = affine_point(&work->to_surface, vec2_sub(box_centre(extent), half)),
               to = affine_point(&work->to_surface, vec2_add(box_centre(extent), half));
    cairo_move_to(work->cr, from.x, from.y);
    cairo_line_to(work->cr, to.x, to.y);
}

static void set_pen(const brush *work, const paint *look, const affine *pen)
{
    cairo_t *cr = work->cr;
    affine map = pen ? affine_compose(work->to_surface, *pen) : work->to_surface;
    /* Where the map only scales and turns, scaling the pen instead keeps Cairo on its fast path. */
    const double scale = affine_stretch(&map);
    map = affine_compose(map, affine_scale_and_move(1 / scale, 1 / scale, (vec2){0, 0}));
    if (fabs(affine_determinant(&map)) < 1 - 1e-9)
        cairo_set_matrix(cr, &(cairo_matrix_t){map.x.x, map.x.y, map.y.x, map.y.y, 0, 0});
    double dashes[MOST_DASHES], period = 0;
    for (size_t i = 0; i < look->dash_count; i++)
        period += dashes[i] = look->dashes[i] * scale;
    const double finest_period = 0.01; /* finer dashes look solid, and would take for ever */
    cairo_set_dash(cr, dashes, period > finest_period ? (int)look->dash_count : 0,
                   look->dash_offset * scale);
    cairo_set_line_width(cr, lesser(look->width * scale, WIDEST_PEN));
    cairo_set_line_cap(cr, (cairo_line_cap_t)look->cap);
    cairo_set_line_join(cr, (cairo_line_join_t)look->join);
    cairo_set_miter_limit(cr, look->miter_limit);
}

/* Adds what can be seen of the mark to Cairo's path, and counts it. */
static bool trace_mark(brush *work, const mark *each, const paint *look, size_t *traced)
{
    const paths *geometry = &work->page->geometry;
    const double reach = paint_reach(look) * (each->pen ? affine_stretch(each->pen) : 1);
    const box near = box_grown(work->visible, lesser(reach, box_longer_side(work->safe) / 4));
    for (size_t i = each->first_contour; i < each->first_contour + each->contour_count; i++) {
        const contour *line = &geometry->contours.at[i];
        if (!box_overlaps(near, work->tool->extents[i]))
            continue;
        ++*traced;
        if (!each->pen && is_speck(work->page, line, look, work->tool->extents[i])) {
            trace_speck(work, work->tool->extents[i]);
            continue;
        }
        /* Cutting would move dashes, and the edge that closes an open fill. */
        const bool is_cuttable = line->count > POINTS_WORTH_CUTTING && !look->dash_count &&
                                 (line->closed || !paint_fills(look));
        const box kept = is_cuttable ? near : work->safe;
        if (box_holds(kept, work->tool->extents[i])) {
            trace(work, geometry, line, look);
            continue;
        }
        paths_clear(&work->cut);
        if (!clip_by_pressing(&work->cut, geometry, line, kept))
            return false;
        trace(work, &work->cut, &work->cut.contours.at[0], look);
    }
    return true;
}

/* How many marks can be one path, which saves a vector file the operators between them. An image
 * is painted faster one mark at a time. */
static size_t batch_size(const brush *work, const mark *first, size_t most)
{
    const paint *look = &work->page->looks.at[first->look];
    if (!work->is_vector || (paint_strokes(look) && look->stroke.alpha < 1))
        return 1;
    size_t count = 1;
    for (const mark *next = first + 1; count < most; next++, count++)
        if (next->look != first->look || next->is_clipped != first->is_clipped ||
            (paint_fills(look) && !(first->overlaps_none && next->overlaps_none)) ||
            (next->pen != first->pen &&
             !(next->pen && first->pen && affine_equal(next->pen, first->pen))))
            break;
    return count;
}

static bool paint_batch(brush *work, const mark *each, size_t count)
{
    cairo_t *cr = work->cr;
    const paint *look = &work->page->looks.at[each->look];
    size_t traced = 0;
    for (size_t i = 0; i < count; i++)
        if (!trace_mark(work, each + i, look, &traced))
            return false;
    if (traced && paint_fills(look)) {
        set_source_colour(cr, look->fill);
        cairo_set_fill_rule(cr,
                            look->even_odd ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
        cairo_fill_preserve(cr);
    }
    if (traced && paint_strokes(look)) {
        set_source_colour(cr, look->stroke);
        set_pen(work, look, each->pen);
        cairo_stroke_preserve(cr);
        cairo_identity_matrix(cr);
    }
    cairo_new_path(cr);
    return true;
}

static void add_rectangle(cairo_t *cr, const affine *map, box outline)
{
    const box placed = affine_box(map, outline);
    cairo_rectangle(cr, placed.low.x, placed.low.y, box_size(placed).x, box_size(placed).y);
}

static void set_clip(const brush *work, bool is_clipped)
{
    cairo_reset_clip(work->cr);
    if (is_clipped && !box_holds(work->page->frame, work->visible)) {
        add_rectangle(work->cr, &work->to_surface, work->page->frame);
        cairo_clip(work->cr);
    }
}

static bool paint_marks(brush *work, const canvas *target, mark_range marks)
{
    const scene *page = work->page;
    const bool reports = target->is_vector && marks.first == 0 && marks.end == page->marks.count;
    for (size_t i = marks.first, count; i < marks.end; i += count) {
        const mark *each = &page->marks.at[i];
        count = batch_size(work, each,
                           smaller_size(MARKS_PER_BATCH - i % MARKS_PER_BATCH, marks.end - i));
        if (i == marks.first || each->is_clipped != each[-1].is_clipped)
            set_clip(work, each->is_clipped);
        if (reports && i % MARKS_PER_REPORT == 0 &&
            !report_progress(target->log, "writing",
                             WRITTEN_ONCE_PAINTED * (double)i / (double)marks.end))
            return false;
        if (!paint_batch(work, each, count))
            return false;
    }
    return true;
}

bool painter_paint_range(const painter *tool, cairo_t *cr, const canvas *target, mark_range marks)
{
    const scene *page = tool->drawing->page;
    brush work = {.tool = tool,
                  .page = page,
                  .cr = cr,
                  .is_vector = target->is_vector,
                  .to_surface = affine_compose(target->from_page, page->to_page)};
    const affine back = affine_inverse(&work.to_surface);
    work.visible = affine_box(&back, box_grown(target->visible, 1));
    work.safe = affine_box(
        &back, box_grown(affine_box(&target->from_page, (box){{0, 0}, page->page}), SAFE_REACH));
    if (marks.first == 0 && page->background.alpha > 0) {
        set_source_colour(cr, page->background);
        add_rectangle(cr, &target->from_page, page->bleed_box);
        cairo_fill(cr);
    }
    bool ok = true;
    if (marks.first == 0 && tool->drawing->underlay) {
        set_clip(&work, true);
        ok = tool->drawing->underlay(tool->drawing->document, cr, &work.to_surface, target->log);
    }
    ok = ok && paint_marks(&work, target, marks);
    set_clip(&work, false);
    if (marks.end == page->marks.count)
        ok = ok && paint_labels(page, cr, &work.to_surface, work.visible, target->is_vector);
    paths_free(&work.cut);
    return ok;
}

bool painter_paint(const painter *tool, cairo_t *cr, const canvas *target)
{
    return painter_paint_range(tool, cr, target, (mark_range){0, tool->drawing->page->marks.count});
}
