#include "model/spline_model.h"

vec3 sample_point(const spline_model *model, size_t index, double parameters[2])
{
    double first[2], last[2], point[3];
    if (model->curve) {
        batten_curve_domain(model->curve, first, last);
        parameters[0] = even_step(first[0], last[0], index, model->samples);
        batten_curve_evaluate(model->curve, parameters, 1, 0, point);
    } else {
        batten_surface_domain(model->surface, first, last);
        parameters[0] = even_step(first[0], last[0], index / model->samples, model->samples);
        parameters[1] = even_step(first[1], last[1], index % model->samples, model->samples);
        batten_surface_evaluate(model->surface, parameters[0], parameters[1], point, NULL, NULL);
    }
    return vec3_from(point, 3);
}
