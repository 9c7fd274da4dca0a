/* Path commands in as few characters as give the same numbers. */
#ifndef BATTEN_FORMATS_SVG_WRITE_COMPACT_H
#define BATTEN_FORMATS_SVG_WRITE_COMPACT_H

#include "base/text.h"
#include "geometry/vec2.h"

/* A number as it is written. Differences of two are exact at the greater number of decimals, so no
 * error adds up along a path. */
typedef struct {
    double value;
    int decimals;
} decimal;

/* What a reader knows after the commands so far. It starts zeroed for each path. */
typedef struct {
    decimal pen[2], start[2], handle[2];
    char implied;       /* the letter that further numbers would have */
    bool follows_cubic; /* then `handle` is its second */
    bool ends_in_fraction, ends_in_number;
} compact_state;

/* `letter` is M, L, C, Q, A or Z, with its absolute values. */
void compact_add(compact_state *state, text *out, char letter, const decimal *values, size_t count);

#endif
