#include "render/spline_figure.h"

#include "render/construction.h"
#include "spline/surface.h"

#include <string.h>

/* Of the figure's size: how near a cubic must be to stand for a stretch that is none. */
static const double ACCURACY = 1e-6;
enum { MOST_HALVINGS = 10 };

typedef struct {
    scene *page;
    const spline_model *model;
    view eye;
    figure_style style;
    double accuracy;
    size_t axis; /* on a surface: the parameter that varies, and the other's value */
    double held;
} figure;

/* A point of a line and its velocity, on the page. */
typedef struct {
    double t;
    vec2 point, velocity;
} station;

view view_from(double azimuth, double elevation)
{
    const double s = sin(azimuth), c = cos(azimuth);
    return (view){{c, s, 0}, {s * sin(elevation), -c * sin(elevation), -cos(elevation)}};
}

static vec2 seen(const figure *drawing, vec3 point)
{
    return (vec2){vec3_dot(point, drawing->eye.right), vec3_dot(point, drawing->eye.down)};
}

static station station_at(const figure *drawing, double t, bool arrives)
{
    vec3 found[2];
    size_t span = 0;
    if (drawing->model->curve) {
        curve_derivatives(drawing->model->curve, t, arrives, 1, &span, found);
    } else {
        double point[3], partials[2][3];
        const double inside = arrives ? nextafter(t, -INFINITY) : t;
        batten_surface_evaluate(drawing->model->surface, drawing->axis ? drawing->held : inside,
                                drawing->axis ? inside : drawing->held, point, partials[0],
                                partials[1]);
        found[0] = vec3_from(point, 3);
        found[1] = vec3_from(partials[drawing->axis], 3);
    }
    return (station){t, seen(drawing, found[0]), seen(drawing, found[1])};
}

/* Hermite's cubic is exact for a polynomial span of degree 3 or less, and else is halved. */
static bool add_stretch(const figure *drawing, station from, station to, int halvings)
{
    const double step = to.t - from.t, probes[] = {0.5, 0.2, 0.85};
    const cubic curve = {{from.point, vec2_step(from.point, from.velocity, step / 3),
                          vec2_step(to.point, to.velocity, -step / 3), to.point}};
    for (size_t i = 0; halvings < MOST_HALVINGS && i < COUNT_OF(probes); i++) {
        if (vec2_distance(station_at(drawing, from.t + probes[i] * step, false).point,
                          cubic_at(&curve, probes[i])) > drawing->accuracy) {
            const station middle = station_at(drawing, from.t + step / 2, false);
            return add_stretch(drawing, from, middle, halvings + 1) &&
                   add_stretch(drawing, middle, to, halvings + 1);
        }
    }
    return paths_add(&drawing->page->geometry, &(segment){curve, POINT_HANDLE});
}

/* Begins a contour, and follows the curve or the wire from knot to knot. */
static bool add_spans(const figure *drawing, const knot_vector *basis)
{
    paths *out = &drawing->page->geometry;
    const size_t earlier_points = out->points.count;
    for (size_t i = basis->degree; i < basis->count; i++) {
        if (basis->knots[i] == basis->knots[i + 1])
            continue;
        const station from = station_at(drawing, basis->knots[i], false);
        /* A knot repeated beyond the degree breaks the curve. */
        const bool starts = out->points.count == earlier_points ||
                            vec2_distance(from.point, ARRAY_LAST(out->points)) > drawing->accuracy;
        if ((starts && !paths_begin(out, NULL, from.point)) ||
            !add_stretch(drawing, from, station_at(drawing, basis->knots[i + 1], true), 0))
            return false;
    }
    return true;
}

static bool add_curve(const figure *drawing)
{
    paths *out = &drawing->page->geometry;
    if (!add_spans(drawing, &drawing->model->curve->basis))
        return false;
    return !drawing->model->closed || out->contours.count > 1 ||
           (ARRAY_LAST(out->points) = out->points.at[0], paths_close(out));
}

static bool add_wires(figure *drawing)
{
    const spline_model *model = drawing->model;
    double first[2], last[2];
    batten_surface_domain(model->surface, first, last);
    for (size_t wire = 0; wire < 2 * model->samples; wire++) {
        const size_t axis = drawing->axis = wire / model->samples;
        drawing->held = even_step(first[!axis], last[!axis], wire % model->samples, model->samples);
        if (!add_spans(drawing, &model->surface->basis[axis]))
            return false;
    }
    return true;
}

static bool add_polygon(const figure *drawing, size_t first, size_t count, size_t stride)
{
    paths *out = &drawing->page->geometry;
    for (size_t i = 0; i < count; i++) {
        const vec2 point = seen(drawing, control_point(drawing->model, first + i * stride));
        if (!(i ? paths_line_to(out, point) : paths_begin(out, NULL, point)))
            return false;
    }
    return !drawing->model->closed || paths_close(out);
}

static bool add_net(const figure *drawing)
{
    const spline_model *model = drawing->model;
    scene *page = drawing->page;
    size_t first = page->geometry.contours.count;
    bool ok = true;
    for (size_t i = 0; ok && i < model->rows; i++)
        ok = add_polygon(drawing, i * model->columns, model->columns, 1);
    for (size_t i = 0; ok && model->surface && i < model->columns; i++)
        ok = add_polygon(drawing, i, model->rows, model->columns);
    ok = ok && scene_mark_since(page, first, &drawing->style.polygon, "Control points", true);
    first = page->geometry.contours.count;
    for (size_t i = 0; ok && i < model->rows * model->columns &&
                       model->rows * model->columns <= MOST_LABELLED_POINTS;
         i++)
        ok = scene_add_disc(page, seen(drawing, control_point(model, i)), drawing->style.unit);
    return ok && scene_mark_since(page, first, &drawing->style.vertex, "Control points", true);
}

/* With `as_dots` the points of each step, and else the polygons through them. */
static bool add_casteljau(const figure *drawing, bool as_dots)
{
    const batten_curve *curve = drawing->model->curve;
    paths *out = &drawing->page->geometry;
    weighted_point level[MOST_CASTELJAU_POINTS];
    memcpy(level, curve->points, curve->basis.count * sizeof *level);
    for (size_t count = curve->basis.count - 1; count > 0; count--) {
        casteljau_step(level, count + 1, drawing->model->casteljau_parameter);
        for (size_t i = 0; i < count; i++) {
            const vec2 point = seen(drawing, level[i].scaled);
            if (!(as_dots ? scene_add_disc(drawing->page, point, drawing->style.unit)
                  : i     ? paths_line_to(out, point)
                          : paths_begin(out, NULL, point)))
                return false;
        }
    }
    return true;
}

static bool add_construction(const figure *drawing)
{
    const spline_model *model = drawing->model;
    const knot_vector *basis = &model->curve->basis;
    scene *page = drawing->page;
    const bool has_steps =
        model->curve->kind == BATTEN_BEZIER && basis->count <= MOST_CASTELJAU_POINTS;
    size_t first = page->geometry.contours.count;
    bool ok = (!has_steps || add_casteljau(drawing, false)) &&
              scene_mark_since(page, first, &drawing->style.tangent, CONSTRUCTION_LAYER, true);
    first = page->geometry.contours.count;
    ok = ok && (!has_steps || add_casteljau(drawing, true));
    for (size_t i = basis->degree; ok && !has_steps && i <= basis->count; i++)
        if (i == basis->degree || basis->knots[i] > basis->knots[i - 1])
            ok = scene_add_disc(page, station_at(drawing, basis->knots[i], false).point,
                                drawing->style.unit);
    for (size_t i = 0; ok && i < model->columns && model->columns <= MOST_LABELLED_POINTS; i++) {
        const vec2 point = seen(drawing, control_point(model, i));
        const vec2 between =
            vec2_lerp(seen(drawing, control_point(model, i ? i - 1 : 0)),
                      seen(drawing, control_point(model, i + 1 < model->columns ? i + 1 : i)), 0.5);
        ok = figure_label(page, &drawing->style, point, vec2_sub(point, between), i);
    }
    return ok &&
           scene_mark_since(page, first, &drawing->style.control_point, CONSTRUCTION_LAYER, true);
}

bool spline_figure(scene *page, const spline_model *model, view eye, bool with_construction)
{
    figure drawing = {.page = page, .model = model, .eye = eye};
    box extent = EMPTY_BOX;
    for (size_t i = 0; i < model->rows * model->columns; i++)
        extent = box_with(extent, seen(&drawing, control_point(model, i)));
    for (size_t i = 0; i < sample_count(model); i += sample_count(model) / 256 + 1)
        extent = box_with(extent, seen(&drawing, sample_point(model, i, (double[2]){0})));
    const double size = box_longer_side(extent) > 0 ? box_longer_side(extent) : 1;
    drawing.accuracy = ACCURACY * size;
    drawing.style = figure_style_for(size / 120);
    const paint ink =
        paint_line((colour){0.1, 0.25, 0.5, 1}, drawing.style.unit * (model->curve ? 0.6 : 0.2));
    if (!(model->curve ? add_curve(&drawing) : add_wires(&drawing)) ||
        !scene_mark_since(page, 0, &ink, model->curve ? "Curve" : "Surface", true))
        return false;
    for (size_t i = 0; i < page->geometry.contours.count; i++) {
        segment part;
        for (size_t at = 0;
             contour_next(&page->geometry, &page->geometry.contours.at[i], &at, &part);)
            for (int k = 0; k <= 8; k++)
                extent = box_with(extent, cubic_at(&part.curve, k / 8.0));
    }
    page->frame = box_grown(extent, 10 * drawing.style.unit);
    return add_net(&drawing) && (!with_construction || add_construction(&drawing));
}
