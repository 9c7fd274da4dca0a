#include "general/figures.h"

void figure_add(figure *made, shape_role role, const vec2 *points, size_t count)
{
    ck_assert(ARRAY_PUSH(made->shapes,
                         (general_shape){(uint32_t)made->lines.contours.count, 1, role, false}));
    ck_assert(paths_begin(&made->lines, NULL, points[0]));
    for (size_t i = 1; i < count; i++)
        ck_assert(paths_line_to(&made->lines, points[i]));
    if ((role != ROLE_LINE && role != ROLE_ROAD) || vec2_equal(points[0], points[count - 1]))
        ck_assert(paths_close(&made->lines));
}

bool figure_try(figure *made, report *log)
{
    const general_drawing drawing = {&made->lines, made->shapes.at, made->shapes.count,
                                     &made->towns, .detail = 1,     .threads = 1,
                                     .log = log};
    return generalize(&drawing, &made->result);
}

void figure_generalize(figure *made)
{
    ck_assert(figure_try(made, &(report){0}));
}

const contour *figure_result(const figure *made, size_t shape)
{
    for (size_t i = 0; i < made->result.contours.count; i++)
        if (made->result.contours.at[i].owner == shape)
            return &made->result.contours.at[i];
    return NULL;
}

bool figure_has_vertex(const figure *made, size_t shape, vec2 point)
{
    const contour *line = figure_result(made, shape);
    for (size_t i = 0; line && i < line->count; i++)
        if (vec2_equal(contour_points(&made->result, line)[i], point))
            return true;
    return false;
}

bool figure_is_unchanged(const figure *made, size_t shape)
{
    const contour *before = &made->lines.contours.at[shape], *after = figure_result(made, shape);
    return after && after->count == before->count && after->closed == before->closed &&
           !memcmp(contour_points(&made->lines, before), contour_points(&made->result, after),
                   after->count * sizeof(vec2));
}

void figure_free(figure *made)
{
    paths_free(&made->lines);
    paths_free(&made->result);
    free(made->shapes.at);
    free(made->towns.at);
}
