#include "render/construction.h"

#include "model/clip.h"

static const double TRIANGLE_LEG = 0.3;   /* of the shorter edge */
static const double TANGENT_LENGTH = 1.7; /* in handles */

typedef struct {
    scene *page;
    figure_style style;
    size_t vertices_seen;
} figure;

/* A vertex, with its neighbours or its handles; itself where it has none. */
typedef bool vertex_drawer(figure *drawing, vec2 before, vec2 here, vec2 after);

figure_style figure_style_for(double unit)
{
    const colour grey = {0.5, 0.5, 0.5, 1}, red = {0.8, 0.2, 0.15, 1}, blue = {0.1, 0.4, 0.8, 1},
                 green = {0.15, 0.6, 0.3, 1};
    figure_style style = {unit,
                          paint_line(grey, unit / 4),
                          paint_line(blue, unit / 6),
                          paint_line(red, unit / 3),
                          paint_line(green, unit / 6),
                          {.fill = BLACK},
                          paint_line(red, unit / 3)};
    style.tangent.dashes[0] = style.tangent.dashes[1] = unit;
    style.tangent.dash_count = 2;
    style.triangle.fill = (colour){green.red, green.green, green.blue, 0.15};
    style.control_point.fill = (colour){1, 1, 1, 1};
    return style;
}

bool figure_label(scene *page, const figure_style *style, vec2 point, vec2 away, size_t number)
{
    const double size = 4.5 * style->unit;
    char words[32];
    format_into(words, sizeof words, "P%zu", number);
    const vec2 centre =
        vec2_step(point, vec2_is_zero(away) ? (vec2){0, 1} : vec2_unit(away), 1.1 * size);
    return scene_add_label(page,
                           (label){.at = vec2_add(centre, (vec2){-0.6 * size, 0.35 * size}),
                                   .look = {.font.size = size, .ink = BLACK}},
                           words, CONSTRUCTION_LAYER);
}

static bool draw_triangle(figure *drawing, vec2 before, vec2 here, vec2 after)
{
    const double leg =
        TRIANGLE_LEG * lesser(vec2_distance(here, before), vec2_distance(here, after));
    paths *out = &drawing->page->geometry;
    return leg == 0 ||
           (scene_add_line(drawing->page, here, vec2_step(here, vec2_towards(here, before), leg)) &&
            paths_line_to(out, vec2_step(here, vec2_towards(here, after), leg)) &&
            paths_close(out));
}

static bool draw_spokes(figure *drawing, vec2 before, vec2 here, vec2 after, double reach)
{
    return (vec2_equal(before, here) ||
            scene_add_line(drawing->page, here, vec2_lerp(here, before, reach))) &&
           (vec2_equal(after, here) ||
            scene_add_line(drawing->page, here, vec2_lerp(here, after, reach)));
}

static bool draw_tangent(figure *drawing, vec2 before, vec2 here, vec2 after)
{
    return draw_spokes(drawing, before, here, after, TANGENT_LENGTH);
}

static bool draw_handles(figure *drawing, vec2 before, vec2 here, vec2 after)
{
    return draw_spokes(drawing, before, here, after, 1);
}

static bool draw_control_points(figure *drawing, vec2 before, vec2 here, vec2 after)
{
    const double radius = 0.7 * drawing->style.unit;
    return (vec2_equal(before, here) || scene_add_disc(drawing->page, before, radius)) &&
           (vec2_equal(after, here) || scene_add_disc(drawing->page, after, radius));
}

static bool draw_vertex(figure *drawing, vec2 before, vec2 here, vec2 after)
{
    (void)before;
    (void)after;
    return scene_add_disc(drawing->page, here, drawing->style.unit);
}

static bool draw_label(figure *drawing, vec2 before, vec2 here, vec2 after)
{
    const vec2 arriving = vec2_towards(before, here), leaving = vec2_towards(here, after);
    const vec2 outward = vec2_sub(arriving, leaving);
    return figure_label(drawing->page, &drawing->style, here,
                        vec2_length(outward) > 0.01 ? outward : vec2_perp(leaving),
                        ++drawing->vertices_seen);
}

static bool count_vertex(figure *drawing, vec2 before, vec2 here, vec2 after)
{
    (void)before;
    (void)here;
    (void)after;
    drawing->vertices_seen++;
    return true;
}

/* Visits the anchors in the frame, with the neighbours of the kind given. */
static bool for_vertices(figure *drawing, const paths *all, point_kind neighbours,
                         vertex_drawer *draw)
{
    for (size_t c = 0; c < all->contours.count; c++) {
        const contour *line = &all->contours.at[c];
        const size_t first = line->first, last = first + line->count - 1;
        for (size_t i = first; line->treatment != TREAT_FIXED && i + line->closed <= last; i++) {
            const vec2 *p = all->points.at;
            const size_t before = i > first      ? i - 1
                                  : line->closed ? last - 1
                                                 : i,
                         after = i < last ? i + 1 : i;
            if (all->kinds.at[i] == POINT_ANCHOR && box_has(drawing->page->frame, p[i]) &&
                !draw(drawing, p[all->kinds.at[before] == neighbours ? before : i], p[i],
                      p[all->kinds.at[after] == neighbours ? after : i]))
                return false;
        }
    }
    return true;
}

static bool add_part(figure *drawing, const paths *all, point_kind neighbours, vertex_drawer *draw,
                     const paint *look)
{
    const size_t first = drawing->page->geometry.contours.count;
    return for_vertices(drawing, all, neighbours, draw) &&
           scene_mark_since(drawing->page, first, look, CONSTRUCTION_LAYER, true);
}

bool construction_add(scene *page, const paths *source, const paths *result, bool with_triangles)
{
    figure drawing = {.page = page};
    for_vertices(&drawing, source, POINT_ANCHOR, count_vertex);
    const size_t vertex_count = drawing.vertices_seen, first = page->geometry.contours.count;
    /* Dots shrink as they grow in number, so that they do not hide the lines. */
    drawing.style = figure_style_for(box_longer_side(page->frame) /
                                     greater(150, 20 * sqrt((double)vertex_count)));
    drawing.vertices_seen = 0;
    for (size_t i = 0; i < source->contours.count; i++)
        if (source->contours.at[i].treatment != TREAT_FIXED &&
            !clip_line(&page->geometry, source, &source->contours.at[i], page->frame))
            return false;
    const figure_style *style = &drawing.style;
    return scene_mark_since(page, first, &style->polygon, CONSTRUCTION_LAYER, true) &&
           (!with_triangles ||
            add_part(&drawing, source, POINT_ANCHOR, draw_triangle, &style->triangle)) &&
           add_part(&drawing, result, POINT_HANDLE, draw_tangent, &style->tangent) &&
           add_part(&drawing, result, POINT_HANDLE, draw_handles, &style->handle) &&
           add_part(&drawing, result, POINT_HANDLE, draw_control_points, &style->control_point) &&
           add_part(&drawing, source, POINT_ANCHOR, draw_vertex, &style->vertex) &&
           (vertex_count > MOST_LABELLED_POINTS ||
            for_vertices(&drawing, source, POINT_ANCHOR, draw_label));
}
