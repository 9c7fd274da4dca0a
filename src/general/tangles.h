/* Finds where traced lines cross or touch, other than at their ends. */
#ifndef BATTEN_GENERAL_TANGLES_H
#define BATTEN_GENERAL_TANGLES_H

#include "general/tracing.h"

/* From west to east. */
typedef point_list tangle_list;

/* Adds the places that are not in the list yet. */
bool tangles_find(const tracing *traced, tangle_list *tangles, bool *has_any);

/* The first that is not west of `x`. */
static inline size_t tangles_from(const tangle_list *tangles, double x)
{
    size_t low = 0;
    for (size_t high = tangles->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (tangles->at[middle].x < x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

#endif
