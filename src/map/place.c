/* Projects a map, and moves it onto its paper. */
#include "map/ground/dry.h"
#include "map/project/unfold.h"
#include "map/window.h"

/* A window is at least this share as high as wide, and the other way. */
static const double LEAST_ASPECT = 0.1, LEAST_METRES = 1;

static box with_some_size(box window, double least)
{
    const vec2 size = box_size(window), centre = box_centre(window);
    const double shortest = greater(LEAST_ASPECT * box_longer_side(window), least);
    const vec2 half = {greater(size.x, shortest) / 2, greater(size.y, shortest) / 2};
    return size.x >= shortest && size.y >= shortest
               ? window
               : (box){vec2_sub(centre, half), vec2_add(centre, half)};
}

static void name_place(const void *context, vec2 place, text *out)
{
    const chart *work = context;
    vec2 degrees = chart_to_degrees(work, place);
    /* The rim of a projection may not project back. */
    for (int halvings = 20; halvings > 0 && !isfinite(degrees.x + degrees.y); halvings--)
        degrees =
            chart_to_degrees(work, vec2_lerp(place, box_centre(work->frame), ldexp(1, -halvings)));
    text_printf(out, "lon %.6f, lat %.6f", remainder(degrees.x, 360), degrees.y);
}

static bool refuse_window(const chart *work, box data)
{
    const vec2 low = unproject(&work->projection, data.low),
               high = unproject(&work->projection, data.high);
    return report_bad_input(work->log, work->namer.input, 0,
                            "the window holds nothing: the data lies in about "
                            "--bbox=%.4f,%.4f,%.4f,%.4f (west, south, east, north)",
                            low.x, low.y, high.x, high.y);
}

static bool put_on_paper(chart *work, const chart_window *wanted, box window,
                         double units_per_metre)
{
    if (!paper_choose(&wanted->paper, box_size(window), &work->paper, work->log))
        return false;
    const bool is_bbox_at_scale = wanted->scale > 0 && !box_is_empty(wanted->bbox);
    box frame = wanted->scale > 0 ? work->paper.area : paper_fit(&work->paper, box_size(window));
    const double scale = wanted->scale > 0 ? 1000 / wanted->scale / units_per_metre
                                           : box_size(frame).x / POINTS_PER_MM / box_size(window).x;
    /* A bleed with no margin asks for ink to every edge. */
    if (box_is_empty(wanted->bbox) && wanted->paper.bleed > 0 && wanted->paper.margin == 0)
        frame = work->paper.area;
    const vec2 centre = vec2_scale(box_centre(frame), 1 / POINTS_PER_MM),
               middle = box_centre(window);
    work->from_plane = affine_scale_and_move(
        scale, -scale, (vec2){centre.x - scale * middle.x, centre.y + scale * middle.y});
    work->to_plane = affine_inverse(&work->from_plane);
    work->window = window;
    work->metre = scale * units_per_metre;
    const affine to_mm = affine_scale_and_move(1 / POINTS_PER_MM, 1 / POINTS_PER_MM, (vec2){0, 0});
    work->frame = affine_box(&to_mm, paper_bleed_frame(&work->paper, frame));
    const box asked = affine_box(&work->from_plane, window);
    if (is_bbox_at_scale && !box_holds(box_grown(work->frame, 0.01), asked))
        report_warn(work->log,
                    "at this --scale the --bbox is %.0fx%.0fmm, more than the page holds; its "
                    "middle is shown",
                    box_size(asked).x, box_size(asked).y);
    if (is_bbox_at_scale)
        work->frame =
            box_intersection(work->frame, box_grown(asked, work->paper.bleed / POINTS_PER_MM));
    return true;
}

static void move_points(point_list *points, const affine *by)
{
    for (size_t i = 0; i < points->count; i++)
        points->at[i] = affine_point(by, points->at[i]);
}

static void move_map(chart *work, const affine *by)
{
    for (size_t i = 0; i < work->map.inputs.count; i++) {
        atlas_input *input = &work->map.inputs.at[i];
        if (!box_is_empty(input->known))
            input->known = affine_box(by, input->known);
        if (!box_is_empty(input->extent))
            input->extent = affine_box(by, input->extent);
    }
    move_points(&work->map.geometry.points, by);
    move_points(&work->cuts, by);
    move_points(&work->dry_edges, by);
}

/* Mercator's longitudes are taken to the same turn of the globe as the window. */
static void project_dry_edges(chart *work, box window)
{
    for (size_t i = 0; i < work->dry_edges.count; i++) {
        vec2 *point = &work->dry_edges.at[i];
        if (projection_is_mercator(&work->projection))
            point->x += 360 * round((box_centre(window).x - point->x) / 360);
        *point = project(&work->projection, *point);
    }
}

static box extent_of_inputs(const atlas *map)
{
    box data = EMPTY_BOX;
    for (size_t i = 0; i < map->inputs.count; i++)
        data = box_union(data, map->inputs.at[i].extent);
    return data;
}

bool chart_place(chart *work, const chart_window *wanted)
{
    box stated = EMPTY_BOX, known;
    for (size_t i = 0; i < work->map.inputs.count && box_is_empty(stated); i++)
        stated = work->map.inputs.at[i].bounds;
    const bool has_bbox = !box_is_empty(wanted->bbox);
    if (!dry_edges_find(work) || !unfold_globe(work, has_bbox ? wanted->bbox : stated) ||
        !default_window(work, &known))
        return false;
    const box data = extent_of_inputs(&work->map);
    box window = has_bbox ? project_window(&work->projection, wanted->bbox, false) : known;
    if (box_is_empty(data) || box_is_empty(window))
        return report_bad_input(work->log, work->namer.input, 0,
                                "the projection can show nothing of the %s",
                                box_is_empty(data) ? "data" : "window");
    if (!box_overlaps(window, box_union(data, known)))
        return refuse_window(work, data);
    const double units_per_metre =
        projection_scale(&work->projection, unproject(&work->projection, box_centre(window)));
    if (!isnormal(units_per_metre))
        return report_bad_input(work->log, work->namer.input, 0,
                                "the projection has no scale at the window's centre; choose "
                                "another --projection or --bbox");
    if (!has_bbox)
        window = with_some_size(window, LEAST_METRES * units_per_metre);
    else if (lesser(box_size(window).x, box_size(window).y) < LEAST_METRES / 1000 * units_per_metre)
        return report_fail(work->log, BATTEN_ERROR_USAGE, "--bbox is under a millimetre across");
    if (!put_on_paper(work, wanted, window, units_per_metre))
        return false;
    work->namer.name = name_place;
    work->namer.context = work;
    project_dry_edges(work, window);
    move_map(work, &work->from_plane);
    return true;
}

double chart_foresee_metre(const chart *work, const chart_window *wanted, box window)
{
    report unheard = {0};
    chart trial = {.log = &unheard};
    const double units_per_metre =
        projection_scale(&work->projection, unproject(&work->projection, box_centre(window)));
    if (box_is_empty(window) || !isnormal(units_per_metre))
        return 0;
    if (box_is_empty(wanted->bbox))
        window = with_some_size(window, LEAST_METRES * units_per_metre);
    return put_on_paper(&trial, wanted, window, units_per_metre) ? trial.metre : 0;
}

bool chart_widen(chart *work, const chart_window *wanted, box needed)
{
    const affine back = work->to_plane;
    const box window =
        box_union(work->window, within_world(work, affine_box(&back, needed), work->window));
    if (!put_on_paper(work, wanted, window, work->metre / work->from_plane.x.x))
        return false;
    const affine by = affine_compose(work->from_plane, back);
    move_map(work, &by);
    return true;
}
