/* What a vertex may have besides its place. */
#ifndef BATTEN_MODEL_VERTEX_VALUES_H
#define BATTEN_MODEL_VERTEX_VALUES_H

#include "geometry/vec2.h"

typedef enum {
    VALUE_HEIGHT,
    VALUE_MEASURE,
    VALUE_TIME,   /* in seconds since 1970, in UTC */
    VALUE_SOURCE, /* its number among its feature's own vertices, with a fraction if it is new */
    VALUE_NAMED,  /* 1 if it has a name or the like, and so must stay */
    VALUE_KINDS
} value_kind;

/* Each list goes with a list of points, and stops at the last that has such a value. */
typedef struct {
    number_list of[VALUE_KINDS];
} vertex_values;

/* NAN if it has none. */
static inline double vertex_value(const vertex_values *all, value_kind kind, size_t point)
{
    return point < all->of[kind].count ? all->of[kind].at[point] : NAN;
}

bool vertex_value_set(vertex_values *all, value_kind kind, size_t point, double value);
/* Whether any of the `count` points from `first` on has one. */
bool vertex_values_have(const vertex_values *all, value_kind kind, size_t first, size_t count);
/* Multiplies the heights of the `count` points from `first` on, to change their unit. */
void heights_scale(vertex_values *all, size_t first, size_t count, double factor);
void vertex_values_free(vertex_values *all);

#endif
