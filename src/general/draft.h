/* A drawing while it is generalized. Each stage gives some shapes new contours. */
#ifndef BATTEN_GENERAL_DRAFT_H
#define BATTEN_GENERAL_DRAFT_H

#include "general/drawing.h"

typedef struct {
    const general_drawing *source;
    paths lines; /* it also holds contours that have been replaced */
    ARRAY(general_shape) shapes;
    bool *is_settled; /* for each shape: it is an area that has been generalized */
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

static inline bool draft_is_free_line(const draft *work, size_t shape, size_t index)
{
    return role_is_line(work->shapes.at[shape].role) &&
           draft_contour(work, shape, index)->treatment == TREAT_SMOOTH;
}

/* Call draft_free whether or not this succeeds. */
bool draft_begin(draft *work, const general_drawing *source);
/* Gives the shape these contours in place of its own. */
bool draft_set(draft *work, size_t shape, const paths *made);
/* Appends the shape's contours, with its number as their owner. */
bool draft_copy_shape(const draft *work, uint32_t shape, paths *out);
void draft_free(draft *work);

#endif
