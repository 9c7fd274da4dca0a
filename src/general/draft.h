/* A drawing while it is generalized. Each stage gives some shapes new contours. */
#ifndef BATTEN_GENERAL_DRAFT_H
#define BATTEN_GENERAL_DRAFT_H

#include "general/drawing.h"

typedef struct {
    const general_drawing *source;
    paths lines; /* it also holds contours that have been replaced */
    ARRAY(general_shape) shapes;
} draft;

static inline const contour *draft_contour(const draft *work, size_t shape, size_t index)
{
    return &work->lines.contours.at[work->shapes.at[shape].first_contour + index];
}

static inline bool role_is_area(shape_role role)
{
    return role == ROLE_LAND || role == ROLE_WATER || role == ROLE_PATCH;
}

static inline bool role_is_line(shape_role role)
{
    return role == ROLE_LINE || role == ROLE_ROAD;
}

/* Call draft_free whether or not this succeeds. */
bool draft_begin(draft *work, const general_drawing *source);
/* The listed shapes lose their contours, and get those of `made`. These come shape by shape, and
 * each has its shape's number as its owner. */
bool draft_replace(draft *work, const index_list *shapes, const paths *made);
/* Appends the shape's contours, with its number as their owner. */
bool draft_copy_shape(const draft *work, uint32_t shape, paths *out);
void draft_free(draft *work);

#endif
