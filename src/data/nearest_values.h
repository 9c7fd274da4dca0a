/* Gives lines that were made anew the values of the nearest places on their source. */
#ifndef BATTEN_DATA_NEAREST_VALUES_H
#define BATTEN_DATA_NEAREST_VALUES_H

#include "model/paths.h"
#include "model/vertex_values.h"

/* The contours of one feature. Their points are in a row, and so are their values. */
typedef struct {
    const paths *plane;
    const contour *lines;
    size_t line_count;
    vertex_values *values;
    size_t first_value;
} valued_shape;

/* An open line that ends where one of the source does is matched with it in order, so that times
 * and measures still rise. `reach` is how far a line may have moved. */
bool carry_nearest_values(const valued_shape *source, const valued_shape *made, double reach);

#endif
