/* The figure from which someone learns a rule: source, vertices, tangents and handles. */
#ifndef BATTEN_RENDER_CONSTRUCTION_H
#define BATTEN_RENDER_CONSTRUCTION_H

#include "model/scene.h"

/* Adds it on top of the scene. Neither path may be the scene's own geometry. */
bool construction_add(scene *page, const paths *source, const paths *result, bool with_triangles);

/* The colours and sizes of such figures. */
typedef struct {
    double unit; /* a dot's radius, in the drawing's units */
    paint polygon, tangent, handle, triangle, vertex, control_point;
} figure_style;

figure_style figure_style_for(double unit);

/* Labels a point "P" and its number, on the side that `away` points to. */
bool figure_label(scene *page, const figure_style *style, vec2 point, vec2 away, size_t number);

enum { MOST_LABELLED_POINTS = 200 };
#define CONSTRUCTION_LAYER "Construction"

#endif
