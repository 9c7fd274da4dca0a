/* A toolkit curve with its control polygon, or a surface as a wire frame with its net. */
#ifndef BATTEN_RENDER_SPLINE_FIGURE_H
#define BATTEN_RENDER_SPLINE_FIGURE_H

#include "model/scene.h"
#include "model/spline_model.h"

/* With more points, the steps would hide the curve. */
enum { MOST_CASTELJAU_POINTS = 30 };

/* A parallel projection: where the page's x and y lie in space. */
typedef struct {
    vec3 right, down;
} view;

/* In radians. The azimuth turns about z from the front, where x runs to the right. */
view view_from(double azimuth, double elevation);

#define PLANE_VIEW ((view){{1, 0, 0}, {0, -1, 0}})

/* Fills the scene's geometry and marks, and sets its frame around them. */
bool spline_figure(scene *page, const spline_model *model, view eye, bool with_construction);

#endif
