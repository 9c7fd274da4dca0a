/* The steps from a loaded map to its page. */
#include "formats/geo/map_work.h"
#include "general/map_detail.h"
#include "map/compose.h"
#include "map/label/labels.h"
#include "map/looks.h"
#include "map/project/input_systems.h"
#include "map/window.h"
#include "run/general_batch.h"
#include "run/page.h"

length_scales map_scales(double metre)
{
    return (length_scales){0, 1 / POINTS_PER_MM, metre,
                           "a map has no units of its own; give a length on the page, such as "
                           "0.1mm, or on the ground, such as 20m",
                           "mm"};
}

/* A projected input is drawn in its own plane, unless the user names another. */
bool map_place(subject *self)
{
    const run_context *run = self->run;
    map_work *work = self->document;
    const char *plane;
    if (work->is_placed)
        return true;
    work->is_placed = true;
    return looks_check_drawn(&work->chart) &&
           input_systems_to_degrees(&work->chart.map, run->log, &plane) &&
           (!plane || run->options->projection ||
            projection_open(&work->chart.projection, plane, run->log)) &&
           chart_place(&work->chart, &work->window);
}

static box shown_part(const chart *map)
{
    return affine_box(&map->from_plane, map->window);
}

bool map_picture_place(subject *self)
{
    map_work *work = self->document;
    if (!map_place(self) || !looks_for_page(&work->chart, self->run->options->style))
        return false;
    self->namer = work->chart.namer;
    work->has_room = !box_is_empty(work->window.bbox) || work->window.scale > 0 ||
                     !curves_may_pass(&work->chart, shown_part(&work->chart));
    return true;
}

/* True if a style set a curviness that the method has no use for. */
static bool drop_unused_curviness(paths *lines, const options *given)
{
    const bool is_polyline = given->method->is_polyline ||
                             (options_have(given, OPTION_CURVINESS) && given->curviness == 0);
    const bool is_unused =
        is_polyline || given->method->curviness == 0 || given->method->takes_tension;
    bool has_curviness = false;
    for (size_t i = 0; is_unused && i < lines->contours.count; i++) {
        has_curviness |= lines->contours.at[i].curviness > 0;
        lines->contours.at[i].curviness = 0;
    }
    return has_curviness && !is_polyline;
}

static bool reaches(const paths *all, box frame)
{
    for (size_t i = 0; i < all->contours.count; i++)
        if (box_overlaps(frame, contour_box(all, &all->contours.at[i])))
            return true;
    return false;
}

static void warn_if_blank(const chart *map, const outline_set *set, const outline_set *unsmoothed)
{
    if (reaches(&set->geometry, map->frame) || reaches(&unsmoothed->geometry, map->frame))
        return;
    if (map->drawn_count)
        report_warn(map->log, "%s: the window holds nothing but open land or sea",
                    map->namer.input);
    else
        report_warn(map->log, "%s: the style draws nothing at this scale, which is zoom %d",
                    map->namer.input, map->zoom);
}

/* Takes from the atlas what the page needs besides the lines, and frees its geometry. */
static bool set_rest_aside(map_work *work)
{
    if (!outlines_build_unsmoothed(&work->unsmoothed, &work->chart))
        return false;
    paths_free(&work->chart.map.geometry);
    warn_if_blank(&work->chart, &work->outlines, &work->unsmoothed);
    return true;
}

static double rounding_step_of(const chart *map)
{
    return map->rounding_step * METRES_PER_DEGREE * map->metre;
}

/* OSM's neighbours share their nodes, so only other files' areas need it. */
static bool snap_areas(const run_context *run, map_work *work, const length_scales *scales)
{
    outline_set *set = &work->outlines;
    size_t area_count = 0;
    for (size_t i = 0; i < set->items.count; i++)
        area_count += set->items.at[i].ring_count &&
                      !feature_is_osm(&work->chart.map.features.at[set->items.at[i].feature]);
    if (area_count < 2)
        return true;
    general_batch batch = {.lines = set->geometry,
                           .towns = set->points,
                           .rounding_error = 1.5 * rounding_step_of(&work->chart)};
    const bool ok = batch_snap(&batch, run, scales, work->detail);
    paths_free(&set->geometry);
    set->geometry = batch.snapped;
    return ok;
}

/* A user who bounds the change, or asks for the bare rule, gets no default detail. */
static bool generalize_for_page(const run_context *run, map_work *work)
{
    const options *given = run->options;
    const length_scales scales = map_scales(work->chart.metre);
    const bool is_bounded =
        options_have(given, OPTION_TOLERANCE) || options_have(given, OPTION_SIMPLIFY);
    work->detail = is_bounded || given->plain || given->method->is_polyline
                       ? 0
                       : map_usual_detail(&work->outlines, &work->chart);
    return lengths_convert(given->detail, OPTION_DETAIL, &scales, &work->detail, run->log) &&
           (work->detail == 0 ||
            (snap_areas(run, work, &scales) &&
             map_generalize(&work->outlines, &work->chart, work->detail, (size_t)given->threads)));
}

bool map_picture_offer(subject *self)
{
    const run_context *run = self->run;
    map_work *work = self->document;
    chart *map = &work->chart;
    report unheard = {0}; /* a second offer has the same warnings */
    const bool is_repeated = work->is_widened;
    outlines_free(&work->outlines);
    work->outlines = (outline_set){0};
    map->log = is_repeated ? &unheard : run->log;
    const bool ok = outlines_build(&work->outlines, map, run->chosen, OUTLINES_FOR_PAGE);
    map->log = run->log;
    if (!ok || (work->has_room && !set_rest_aside(work)))
        return false;
    map->log = is_repeated ? &unheard : run->log;
    const bool had_outlines = work->outlines.items.count > 0;
    const bool is_general = generalize_for_page(run, work);
    map->log = run->log;
    if (!is_general)
        return false;
    if (had_outlines && !work->outlines.items.count && !work->outlines.land_count)
        report_warn(run->log,
                    "%s: all lines and areas are too small for this scale; --detail 0 draws them",
                    map->namer.input);
    if (drop_unused_curviness(&work->outlines.geometry, run->options) && !is_repeated)
        report_warn(run->log, "the style's curviness does not apply to the method %s",
                    run->options->method->name);
    const double step = rounding_step_of(map);
    const drawing_facts drawing = {.scales = map_scales(map->metre),
                                   .is_map = true,
                                   .frame = map->frame,
                                   .points = &work->outlines.points,
                                   .rounding_step = step,
                                   .rounding_error = 1.5 * step,
                                   .numbers = WRITTEN_IN_DECIMALS,
                                   .size = box_longer_side(map->frame)};
    return ARRAY_PUSH(self->batches, (line_batch){.lines = &work->outlines.geometry,
                                                  .facts = drawing,
                                                  .may_use_up = work->has_room});
}

/* The default window comes from the vertices, and a coarse shape's curves may swing past it. */
static bool make_room_for_curves(subject *self, map_work *work)
{
    chart *map = &work->chart;
    const box shown = shown_part(map),
              needed = room_for_curves(&work->outlines.geometry, &self->batches.at->result, shown);
    work->has_room = true;
    self->asks_again = work->is_widened = !box_holds(shown, needed);
    if (!self->asks_again)
        return set_rest_aside(work);
    return chart_widen(map, &work->window, needed) &&
           looks_for_page(map, self->run->options->style);
}

static bool compose_page(subject *self, map_work *work)
{
    const run_context *run = self->run;
    const options *given = run->options;
    chart *map = &work->chart;
    const line_batch *batch = self->batches.at;
    scene *page = &self->page;
    self->sheet = map->paper;
    page_open(run, &map->paper, affine_scale_and_move(POINTS_PER_MM, POINTS_PER_MM, (vec2){0, 0}),
              map->frame, page);
    page->decimals = batch->tuned.decimals;
    if (batch->tuned.settings.tolerance == INFINITY && !given->construction && work->detail == 0)
        page->unseen = lesser(batch->tuned.settings.simplify, UNPRINTABLE) / 2;
    box_list taken = {0};
    const bool ok = compose_map(map, &work->outlines, &batch->result, &work->unsmoothed, page) &&
                    page_add_grid_and_scale(run, map, page, &taken) &&
                    (!given->labels || labels_add(map, &work->outlines, &batch->result,
                                                  &work->unsmoothed, &taken, run->setter, page));
    free(taken.at);
    return ok;
}

bool map_picture_take(subject *self)
{
    map_work *work = self->document;
    if (!work->has_room && !make_room_for_curves(self, work))
        return false;
    if (self->asks_again)
        return true;
    map_review_selection(self->run);
    if (!self->run->options->construction)
        paths_free(&work->outlines.geometry);
    return compose_page(self, work);
}
