/* Solves for values that each depend on their two neighbours, along a line or round a ring. */
#ifndef BATTEN_SPLINE_TRIDIAGONAL_H
#define BATTEN_SPLINE_TRIDIAGONAL_H

#include <stddef.h>

/* Row i is  before v[i-1] + 2 v[i] + after v[i+1] = right.  The first and the last are neighbours;
 * on an open line, they give each other no weight. */
typedef struct {
    double before, after, right;
} tridiagonal_row;

typedef tridiagonal_row row_source(const void *context, size_t index);

/* There are two rows or more. `scratch` holds two numbers for each, and the values are `stride`
 * apart. */
void tridiagonal_solve(row_source *row_at, const void *context, size_t count, double *scratch,
                       double *values, size_t stride);

#endif
