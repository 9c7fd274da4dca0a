/* The inside of a curve. Every kind but lagrange is held as a NURBS. */
#ifndef BATTEN_SPLINE_CURVE_H
#define BATTEN_SPLINE_CURVE_H

#include "spline/basis.h"
#include "spline/vec3.h"

struct batten_curve {
    batten_kind kind;
    size_t dimension;
    knot_vector basis; /* for lagrange, of degree 0: one knot for each point, and the last again */
    weighted_point *points;
    bool is_rational;
    double size; /* the largest coordinate, against which rounding is judged */
};

/* The point and its derivatives up to `order`, which is 2 at most. `*span` is a guess, and is set.
 */
void curve_derivatives(const batten_curve *curve, double t, bool arrives, size_t order,
                       size_t *span, vec3 *out);

/* One of de Casteljau's steps, in place: `count` points become one fewer. */
void casteljau_step(weighted_point *points, size_t count, double t);

#endif
