/* Small drawings to generalize, with a detail of 1. */
#ifndef BATTEN_TESTS_FIGURES_H
#define BATTEN_TESTS_FIGURES_H

#include "general/generalize.h"
#include "support.h"

typedef struct {
    paths lines, result;
    ARRAY(general_shape) shapes;
    point_list towns;
} figure;

#define POINTS(...) (const vec2[]){__VA_ARGS__}, COUNT_OF(((const vec2[]){__VA_ARGS__}))

/* Adds a shape of one contour. It is closed if it is an area, or ends where it starts. */
void figure_add(figure *made, shape_role role, const vec2 *points, size_t count);
bool figure_try(figure *made, report *log);
void figure_generalize(figure *made);
/* The shape's first contour in the result, or NULL if it is gone. */
const contour *figure_result(const figure *made, size_t shape);
bool figure_has_vertex(const figure *made, size_t shape, vec2 point);
/* Whether the shape came back with the vertices that it had. */
bool figure_is_unchanged(const figure *made, size_t shape);
void figure_free(figure *made);

#endif
