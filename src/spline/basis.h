/* Knot vectors and their B-spline bases. */
#ifndef BATTEN_SPLINE_BASIS_H
#define BATTEN_SPLINE_BASIS_H

#include "batten-spline.h"

#include <stdbool.h>

/* Evaluation keeps this much on the stack. It bounds bezier and lagrange curves too. */
enum { MOST_DEGREE = 1000 };

typedef struct {
    double *knots;        /* count + degree + 1 */
    size_t count, degree; /* `count` is of basis functions */
} knot_vector;

/* `given` may be NULL. If `closed`, the first `degree` points are meant to be repeated. */
batten_status knot_vector_make(knot_vector *made, size_t points, size_t degree, const double *given,
                               size_t given_count, bool clamped, bool closed, batten_error *error);

static inline double knots_first(const knot_vector *vector)
{
    return vector->knots[vector->degree];
}

static inline double knots_last(const knot_vector *vector)
{
    return vector->knots[vector->count];
}

/* The span that holds `*t`, which is first brought into the domain. At a knot it is the one that
 * `arrives` there, or else the one that leaves. `guess` is tried first. */
size_t knots_find_span(const knot_vector *vector, double *t, bool arrives, size_t guess);

/* The degree + 1 functions that are not zero on the span, or their derivatives of that order. The
 * first belongs to point span - degree. This is the Cox-de Boor recurrence, one degree at a time;
 * the last `order` levels differentiate. */
static inline void basis_evaluate(const knot_vector *vector, size_t span, double t, size_t order,
                                  double *values)
{
    const size_t degree = vector->degree;
    values[0] = order <= degree;
#pragma GCC unroll 3
    for (size_t level = 1; level <= degree; level++) {
        const double *low = vector->knots + span + 1 - level, *high = vector->knots + span + 1;
        const bool differentiates = level + order > degree;
        double carried = 0;
#pragma GCC unroll 3
        for (size_t i = 0; i < level; i++) {
            const double share = values[i] / (high[i] - low[i]);
            values[i] = carried + share * (differentiates ? -(double)level : high[i] - t);
            carried = share * (differentiates ? (double)level : t - low[i]);
        }
        values[level] = carried;
    }
}

batten_status spline_fail(batten_error *error, batten_status status, const char *pattern, ...)
    __attribute__((format(printf, 3, 4)));

/* Finite coordinates in two or three dimensions, and weights above 0 unless they are NULL. */
batten_status check_points(const double *points, size_t count, size_t dimension,
                           const double *weights, batten_error *error);

#endif
