#include "spline/basis.h"

#include "base/limits.h"
#include "base/text.h"

#include <math.h>

batten_status spline_fail(batten_error *error, batten_status status, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    if (error)
        format_list(error->message, sizeof error->message, pattern, arguments);
    va_end(arguments);
    return status;
}

batten_status check_points(const double *points, size_t count, size_t dimension,
                           const double *weights, batten_error *error)
{
    if (dimension != 2 && dimension != 3)
        return spline_fail(error, BATTEN_ERROR_USAGE, "the dimension is %zu, and must be 2 or 3",
                           dimension);
    if (count > LIMIT_VERTICES || (count && !points))
        return spline_fail(error, BATTEN_ERROR_USAGE, "the %zu points are NULL or too many", count);
    for (size_t i = 0; i < count * dimension; i++)
        if (!(fabs(points[i]) <= LIMIT_COORDINATE))
            return spline_fail(error, BATTEN_ERROR_INPUT,
                               "point %zu has the coordinate %g, past the limit of %g",
                               i / dimension + 1, points[i], LIMIT_COORDINATE);
    for (size_t i = 0; weights && i < count; i++)
        if (!(weights[i] >= 1 / LIMIT_COORDINATE && weights[i] <= LIMIT_COORDINATE))
            return spline_fail(
                error, BATTEN_ERROR_INPUT,
                "point %zu has the weight %g; a weight must be positive, from %g to %g", i + 1,
                weights[i], 1 / LIMIT_COORDINATE, LIMIT_COORDINATE);
    return BATTEN_OK;
}

static batten_status check_knots(const double *given, size_t count, size_t wanted, size_t points,
                                 size_t degree, batten_error *error)
{
    if (count != wanted)
        return spline_fail(error, BATTEN_ERROR_INPUT,
                           "there are %zu knots, but %zu points at degree %zu take %zu", count,
                           points, degree, wanted);
    for (size_t i = 0; i < count; i++) {
        if (!(fabs(given[i]) <= LIMIT_COORDINATE))
            return spline_fail(error, BATTEN_ERROR_INPUT, "knot %zu is %g, past the limit of %g",
                               i + 1, given[i], LIMIT_COORDINATE);
        if (i && given[i] < given[i - 1])
            return spline_fail(error, BATTEN_ERROR_INPUT,
                               "the knots fall: knot %zu is %.15g, after %.15g", i + 1, given[i],
                               given[i - 1]);
        if (i && given[i] > given[i - 1] && given[i] - given[i - 1] < 1e-100)
            return spline_fail(error, BATTEN_ERROR_INPUT, "knot %zu is %g, too near to %g", i + 1,
                               given[i], given[i - 1]);
    }
    return BATTEN_OK;
}

static double periodic_knot(const double *period, size_t points, long index)
{
    const long count = (long)points, laps = (index + count) / count - 1;
    return period[index - laps * count] + (double)laps * (period[count] - period[0]);
}

batten_status knot_vector_make(knot_vector *made, size_t points, size_t degree, const double *given,
                               size_t given_count, bool clamped, bool closed, batten_error *error)
{
    if (degree < 1 || degree > MOST_DEGREE)
        return spline_fail(error, BATTEN_ERROR_INPUT, "the degree is %zu, and must be from 1 to %d",
                           degree, MOST_DEGREE);
    const size_t least = !closed ? degree + 1 : degree > 2 ? degree : 2;
    if (points < least)
        return spline_fail(error, BATTEN_ERROR_INPUT,
                           "too few points: degree %zu needs at least %zu, and there are %zu",
                           degree, least, points);
    const batten_status status =
        given ? check_knots(given, given_count, points + 1 + (closed ? 0 : degree), points, degree,
                            error)
              : BATTEN_OK;
    if (status != BATTEN_OK)
        return status;
    const size_t count = points + (closed ? degree : 0);
    *made = (knot_vector){allocate(count + degree + 1, sizeof(double)), count, degree};
    if (!made->knots)
        return spline_fail(error, BATTEN_ERROR_MEMORY, "out of memory");
    for (size_t i = 0; i <= count + degree; i++) {
        const double even = (double)i - (double)degree;
        if (given)
            made->knots[i] = closed ? periodic_knot(given, points, (long)even) : given[i];
        else
            made->knots[i] =
                clamped && !closed ? fmin(fmax(even, 0), (double)(count - degree)) : even;
    }
    if (knots_first(made) == knots_last(made))
        return spline_fail(error, BATTEN_ERROR_INPUT,
                           "the knots leave no domain: it starts and ends at %g",
                           knots_first(made));
    return BATTEN_OK;
}

size_t knots_find_span(const knot_vector *vector, double *t, bool arrives, size_t guess)
{
    const double *knots = vector->knots;
    if (!(*t > knots_first(vector))) {
        *t = knots_first(vector);
        arrives = false;
    } else if (*t >= knots_last(vector)) {
        *t = knots_last(vector);
        arrives = true;
    }
    for (size_t span = guess; span >= vector->degree && span < guess + 2 && span < vector->count;
         span++)
        if (knots[span] < *t && *t < knots[span + 1])
            return span;
    size_t low = vector->degree;
    for (size_t high = vector->count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        if (arrives ? knots[middle] < *t : knots[middle] <= *t)
            low = middle;
        else
            high = middle;
    }
    return low;
}

void batten_bernstein(size_t degree, double t, double *values)
{
    values[0] = 1;
    for (size_t level = 1; level <= degree; level++) {
        values[level] = t * values[level - 1];
        for (size_t i = level - 1; i > 0; i--)
            values[i] = (1 - t) * values[i] + t * values[i - 1];
        values[0] *= 1 - t;
    }
}

/* Each basis goes by way of Bezier's. The way there is in sixths, so that all entries are exact. */
batten_status batten_cubic_convert(batten_basis from, batten_basis to, size_t dimension,
                                   const double *in, double *out)
{
    static const double to_bezier[4][4][4] = {
        [BATTEN_BASIS_POWER] = {{6, 0, 0, 0}, {6, 2, 0, 0}, {6, 4, 2, 0}, {6, 6, 6, 6}},
        [BATTEN_BASIS_HERMITE] = {{6, 0, 0, 0}, {6, 0, 2, 0}, {0, 6, 0, -2}, {0, 6, 0, 0}},
        [BATTEN_BASIS_BEZIER] = {{6, 0, 0, 0}, {0, 6, 0, 0}, {0, 0, 6, 0}, {0, 0, 0, 6}},
        [BATTEN_BASIS_BSPLINE] = {{1, 4, 1, 0}, {0, 4, 2, 0}, {0, 2, 4, 0}, {0, 1, 4, 1}}};
    static const double from_bezier[4][4][4] = {
        [BATTEN_BASIS_POWER] = {{1, 0, 0, 0}, {-3, 3, 0, 0}, {3, -6, 3, 0}, {-1, 3, -3, 1}},
        [BATTEN_BASIS_HERMITE] = {{1, 0, 0, 0}, {0, 0, 0, 1}, {-3, 3, 0, 0}, {0, 0, -3, 3}},
        [BATTEN_BASIS_BEZIER] = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}},
        [BATTEN_BASIS_BSPLINE] = {{6, -7, 2, 0}, {0, 2, -1, 0}, {0, -1, 2, 0}, {0, 2, -7, 6}}};
    if ((unsigned)from > BATTEN_BASIS_BSPLINE || (unsigned)to > BATTEN_BASIS_BSPLINE)
        return BATTEN_ERROR_USAGE;
    for (size_t axis = 0; axis < dimension; axis++) {
        double sixfold[4] = {0}, result[4] = {0};
        for (size_t i = 0; i < 16; i++)
            sixfold[i / 4] += to_bezier[from][i / 4][i % 4] * in[i % 4 * dimension + axis];
        for (size_t i = 0; i < 16; i++)
            result[i / 4] += from_bezier[to][i / 4][i % 4] * sixfold[i % 4];
        for (size_t i = 0; i < 4; i++)
            out[i * dimension + axis] = result[i] / 6;
    }
    return BATTEN_OK;
}
