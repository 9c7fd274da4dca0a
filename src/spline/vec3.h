/* Points and vectors in space, and weighted points. */
#ifndef BATTEN_SPLINE_VEC3_H
#define BATTEN_SPLINE_VEC3_H

#include <math.h>
#include <stddef.h>

typedef struct {
    double x, y, z;
} vec3;

/* `scaled` is the point times its weight. */
typedef struct {
    vec3 scaled;
    double weight;
} weighted_point;

static inline vec3 vec3_from(const double *coordinates, size_t dimension)
{
    return (vec3){coordinates[0], coordinates[1], dimension > 2 ? coordinates[2] : 0};
}

static inline void vec3_store(vec3 a, double *out)
{
    out[0] = a.x;
    out[1] = a.y;
    out[2] = a.z;
}

static inline vec3 vec3_scale(vec3 a, double factor)
{
    return (vec3){a.x * factor, a.y * factor, a.z * factor};
}

static inline vec3 vec3_step(vec3 from, vec3 direction, double factor)
{
    return (vec3){from.x + direction.x * factor, from.y + direction.y * factor,
                  from.z + direction.z * factor};
}

static inline vec3 vec3_sub(vec3 a, vec3 b)
{
    return vec3_step(a, b, -1);
}

static inline double vec3_dot(vec3 a, vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vec3 vec3_cross(vec3 a, vec3 b)
{
    return (vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vec3_length(vec3 a)
{
    return sqrt(vec3_dot(a, a));
}

static inline weighted_point weighted_step(weighted_point from, weighted_point direction,
                                           double factor)
{
    return (weighted_point){vec3_step(from.scaled, direction.scaled, factor),
                            from.weight + direction.weight * factor};
}

/* The derivative of a weighted sum's point, by the quotient rule. */
static inline vec3 quotient_derivative(weighted_point derivative, vec3 point, double weight)
{
    return vec3_scale(vec3_step(derivative.scaled, point, -derivative.weight), 1 / weight);
}

#define UNDEFINED_VECTOR ((vec3){NAN, NAN, NAN})

#endif
