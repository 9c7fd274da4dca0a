/* The evaluation of curves. */
#include "spline/curve.h"

/* Of the coordinates' size: what rounding may leave of a derivative that is zero. */
static const double NOISE = 1e-14;

/* Neville's scheme, with each blend differentiated by the product rule. */
static void lagrange_derivatives(const batten_curve *curve, double t, size_t order, vec3 *out)
{
    vec3 table[MOST_DEGREE + 1][3];
    table[0][0] = table[0][1] = table[0][2] = (vec3){0, 0, 0};
    const double *knots = curve->basis.knots;
    const size_t count = curve->basis.count;
    for (size_t last = 0; last < count; last++) {
        /* Row i becomes the polynomial through the points from i to `last`. */
        table[last][0] = curve->points[last].scaled;
        table[last][1] = table[last][2] = (vec3){0, 0, 0};
        for (size_t i = last; i-- > 0;) {
            const double width = knots[last] - knots[i], share = (t - knots[i]) / width;
            for (size_t d = order + 1; d-- > 0;) {
                table[i][d] = vec3_step(vec3_scale(table[i][d], 1 - share), table[i + 1][d], share);
                if (d)
                    table[i][d] =
                        vec3_step(table[i][d], vec3_sub(table[i + 1][d - 1], table[i][d - 1]),
                                  (double)d / width);
            }
        }
    }
    for (size_t d = 0; d <= order; d++)
        out[d] = table[0][d];
}

static inline weighted_point blend(const knot_vector *basis, const weighted_point *points,
                                   size_t span, double t, size_t order, double *values)
{
    weighted_point sum = {{0, 0, 0}, 0};
    basis_evaluate(basis, span, t, order, values);
#pragma GCC unroll 4
    for (size_t i = 0; i <= basis->degree; i++)
        sum = weighted_step(sum, points[span - basis->degree + i], values[i]);
    return sum;
}

/* The common case, with a degree that the compiler knows. */
static void sample_cubic(const batten_curve *curve, const double *parameters, size_t count,
                         double *xyz)
{
    const knot_vector basis = {curve->basis.knots, curve->basis.count, 3};
    for (size_t i = 0, span = 3; i < count; i++) {
        double t = parameters[i], values[4];
        if (!(basis.knots[span] < t && t < basis.knots[span + 1]))
            span = knots_find_span(&curve->basis, &t, false, span);
        vec3_store(blend(&basis, curve->points, span, t, 0, values).scaled, xyz + 3 * i);
    }
}

void curve_derivatives(const batten_curve *curve, double t, bool arrives, size_t order,
                       size_t *span, vec3 *out)
{
    const knot_vector *basis = &curve->basis;
    *span = knots_find_span(basis, &t, arrives, *span);
    if (curve->kind == BATTEN_LAGRANGE) {
        lagrange_derivatives(curve, t, order, out);
        return;
    }

    weighted_point sums[3];
    double values[MOST_DEGREE + 1];
    for (size_t d = 0; d <= order; d++) {
        sums[d] = blend(basis, curve->points, *span, t, d, values);
        out[d] = sums[d].scaled;
    }
    if (!curve->is_rational)
        return;
    out[0] = vec3_scale(out[0], 1 / sums[0].weight);
    if (order > 0)
        out[1] = quotient_derivative(sums[1], out[0], sums[0].weight);
    if (order > 1)
        out[2] = vec3_step(quotient_derivative(sums[2], out[0], sums[0].weight), out[1],
                           -2 * sums[1].weight / sums[0].weight);
}

void batten_curve_domain(const batten_curve *curve, double *first, double *last)
{
    *first = knots_first(&curve->basis);
    *last = knots_last(&curve->basis);
}

batten_status batten_curve_evaluate(const batten_curve *curve, const double *parameters,
                                    size_t count, int order, double *xyz)
{
    if (order < 0 || order > 2)
        return BATTEN_ERROR_USAGE;
    if (order == 0 && curve->basis.degree == 3 && !curve->is_rational) {
        sample_cubic(curve, parameters, count, xyz);
        return BATTEN_OK;
    }
    size_t span = 0;
    for (size_t i = 0; i < count; i++) {
        vec3 found[3];
        curve_derivatives(curve, parameters[i], false, (size_t)order, &span, found);
        vec3_store(found[order], xyz + 3 * i);
    }
    return BATTEN_OK;
}

typedef struct {
    vec3 at[3];
    vec3 tangent, bending; /* the derivative of the tangent by arc length */
    double step;           /* the length of the span, as a scale for derivatives */
    batten_frame_state state;
} local_shape;

static local_shape shape_at(const batten_curve *curve, double t, bool arrives)
{
    local_shape found = {
        .tangent = UNDEFINED_VECTOR, .bending = UNDEFINED_VECTOR, .state = BATTEN_FRAME_STATIONARY};
    size_t span = 0;
    curve_derivatives(curve, t, arrives, 2, &span, found.at);
    found.step = curve->basis.knots[span + 1] - curve->basis.knots[span];
    const double speed = vec3_length(found.at[1]),
                 noise = NOISE * curve->size * (double)(curve->basis.degree + 1);
    if (speed * found.step <= noise)
        return found;
    found.tangent = vec3_scale(found.at[1], 1 / speed);
    const vec3 across =
        vec3_step(found.at[2], found.tangent, -vec3_dot(found.at[2], found.tangent));
    found.state = vec3_length(across) * found.step * found.step <= 8 * noise ? BATTEN_FRAME_STRAIGHT
                                                                             : BATTEN_FRAME_WHOLE;
    found.bending = vec3_scale(across, found.state == BATTEN_FRAME_WHOLE ? 1 / (speed * speed) : 0);
    return found;
}

batten_frame_state batten_curve_frame(const batten_curve *curve, double parameter,
                                      double tangent[3], double normal[3], double binormal[3],
                                      double *curvature)
{
    const local_shape found = shape_at(curve, parameter, false);
    *curvature = vec3_length(found.bending);
    const vec3 inward = found.state == BATTEN_FRAME_WHOLE
                            ? vec3_scale(found.bending, 1 / *curvature)
                            : UNDEFINED_VECTOR;
    vec3_store(found.tangent, tangent);
    vec3_store(inward, normal);
    vec3_store(vec3_cross(found.tangent, inward), binormal);
    return found.state;
}

static bool agree(vec3 a, vec3 b, double scale, double tolerance)
{
    return vec3_length(vec3_sub(a, b)) <=
           tolerance * fmax(scale, fmax(vec3_length(a), vec3_length(b)));
}

batten_continuity batten_curve_joint(const batten_curve *before, double arrival,
                                     const batten_curve *after, double departure, double tolerance)
{
    const local_shape a = shape_at(before, arrival, true), b = shape_at(after, departure, false);
    const double size = fmax(before->size, after->size), step = fmax(a.step, b.step);
    if (!agree(a.at[0], b.at[0], size, tolerance))
        return BATTEN_APART;
    const bool is_c1 = agree(a.at[1], b.at[1], size / step, tolerance),
               is_g1 = agree(a.tangent, b.tangent, 1, tolerance);
    if (is_c1 && agree(a.at[2], b.at[2], size / (step * step), tolerance))
        return BATTEN_C2;
    if (is_g1 && agree(a.bending, b.bending, 1 / size, tolerance))
        return BATTEN_G2;
    return is_c1 ? BATTEN_C1 : is_g1 ? BATTEN_G1 : BATTEN_C0;
}
