/* Points and vectors in the plane. */
#ifndef BATTEN_GEOMETRY_VEC2_H
#define BATTEN_GEOMETRY_VEC2_H

#include "base/array.h"

#include <math.h>

#define PI 3.14159265358979323846
#define DEGREES (PI / 180)

typedef struct {
    double x, y;
} vec2;

typedef ARRAY(vec2) point_list;

/* Unlike fmin and fmax, these compile to one instruction. */
static inline double lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline double greater(double a, double b)
{
    return a > b ? a : b;
}

static inline double clamped(double value, double low, double high)
{
    return lesser(greater(value, low), high);
}

static inline vec2 vec2_add(vec2 a, vec2 b)
{
    return (vec2){a.x + b.x, a.y + b.y};
}

static inline vec2 vec2_sub(vec2 a, vec2 b)
{
    return (vec2){a.x - b.x, a.y - b.y};
}

static inline vec2 vec2_scale(vec2 a, double factor)
{
    return (vec2){a.x * factor, a.y * factor};
}

/* from + factor * direction */
static inline vec2 vec2_step(vec2 from, vec2 direction, double factor)
{
    return vec2_add(from, vec2_scale(direction, factor));
}

static inline vec2 vec2_lerp(vec2 a, vec2 b, double t)
{
    return vec2_step(a, vec2_sub(b, a), t);
}

static inline double vec2_dot(vec2 a, vec2 b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double vec2_cross(vec2 a, vec2 b)
{
    return a.x * b.y - a.y * b.x;
}

/* A quarter turn, from the x axis towards the y axis. */
static inline vec2 vec2_perp(vec2 a)
{
    return (vec2){-a.y, a.x};
}

static inline double vec2_length(vec2 a)
{
    return sqrt(vec2_dot(a, a));
}

static inline double vec2_distance_squared(vec2 a, vec2 b)
{
    return vec2_dot(vec2_sub(a, b), vec2_sub(a, b));
}

static inline double vec2_distance(vec2 a, vec2 b)
{
    return vec2_length(vec2_sub(a, b));
}

static inline bool vec2_equal(vec2 a, vec2 b)
{
    return a.x == b.x && a.y == b.y;
}

static inline bool vec2_is_zero(vec2 a)
{
    return a.x == 0 && a.y == 0;
}

/* By x, then y. */
static inline int vec2_order(vec2 a, vec2 b)
{
    return a.x != b.x ? ORDER(a.x, b.x) : ORDER(a.y, b.y);
}

/* Zero for a zero vector. */
static inline vec2 vec2_unit(vec2 a)
{
    const double size = vec2_length(a);
    return size > 0 ? (vec2){a.x / size, a.y / size} : (vec2){0, 0};
}

static inline vec2 vec2_towards(vec2 from, vec2 to)
{
    return vec2_unit(vec2_sub(to, from));
}

/* The signed angle from one direction to the other. */
static inline double vec2_turn(vec2 from, vec2 to)
{
    return atan2(vec2_cross(from, to), vec2_dot(from, to));
}

/* Twice the signed area of the triangle: its sign tells the side of a-b that `point` is on. */
static inline double side_of(vec2 a, vec2 b, vec2 point)
{
    return vec2_cross(vec2_sub(b, a), vec2_sub(point, a));
}

/* Where the segment is nearest to `point`, from 0 at `a` to 1 at `b`. */
static inline double segment_nearest(vec2 a, vec2 b, vec2 point)
{
    const vec2 along = vec2_sub(b, a);
    const double reach = vec2_dot(vec2_sub(point, a), along), full = vec2_dot(along, along);
    return reach <= 0 ? 0 : reach >= full ? 1 : reach / full;
}

static inline double segment_distance_squared(vec2 a, vec2 b, vec2 point)
{
    return vec2_distance_squared(point, vec2_lerp(a, b, segment_nearest(a, b, point)));
}

static inline double segment_distance(vec2 a, vec2 b, vec2 point)
{
    return sqrt(segment_distance_squared(a, b, point));
}

/* 1 or -1 if c-d passes from one side of a-b to the other, else 0. A point on a line counts to
 * one side of it, so that a chain of segments through it crosses once. */
static inline int segments_cross(vec2 a, vec2 b, vec2 c, vec2 d)
{
    const bool c_left = side_of(a, b, c) > 0;
    if (c_left == (side_of(a, b, d) > 0) || (side_of(c, d, a) > 0) == (side_of(c, d, b) > 0))
        return 0;
    return c_left ? -1 : 1;
}

/* Whether the ends of c-d are on opposite sides of the line through a and b, and neither is on it.
 */
static inline bool segment_straddles(vec2 a, vec2 b, vec2 c, vec2 d)
{
    return ORDER(side_of(a, b, c), 0) * ORDER(side_of(a, b, d), 0) < 0;
}

/* Whether they cross at a point inside both. Segments that only touch do not. */
static inline bool segments_cross_inside(vec2 a, vec2 b, vec2 c, vec2 d)
{
    return segment_straddles(a, b, c, d) && segment_straddles(c, d, a, b);
}

/* What the edge adds to the winding number of `point` in a ring. */
static inline int edge_winding(vec2 a, vec2 b, vec2 point)
{
    if ((a.y <= point.y) == (b.y <= point.y))
        return 0;
    return a.y < b.y ? side_of(a, b, point) > 0 : -(side_of(b, a, point) > 0);
}

#endif
