/* Lines on their way through the generalizer, where it runs only when asked: for data, SVG and
 * lists of points. What goes is counted. */
#ifndef BATTEN_RUN_GENERAL_BATCH_H
#define BATTEN_RUN_GENERAL_BATCH_H

#include "general/generalize.h"
#include "run/subject.h"

/* It starts as zeros. */
typedef struct {
    paths lines;
    ARRAY(general_shape) shapes;
    point_list towns;
    double rounding_error; /* how far apart two points may be that were one; 0 if unknown */
    /* Once it is generalized: */
    paths snapped; /* the same contours as `lines` */
    paths result;
    index_list starts; /* of each shape's contours in the result, and then their end */
} general_batch;

typedef struct {
    const contour *at;
    size_t count;
} contour_range;

static inline bool detail_is_asked(const options *given)
{
    return given->detail.value > 0;
}

/* Makes one shape of the contours that were added to `lines` since the last. */
bool batch_end_shape(general_batch *work, shape_role role, bool is_named);
/* Fills in `snapped`. A hair's gap between two neighbours would be taken for water, and widened. */
bool batch_snap(general_batch *work, const run_context *run, const length_scales *scales,
                double detail);
/* `scales` are those of its lines. */
bool batch_generalize(general_batch *work, subject *self, const length_scales *scales);
/* What is left of a shape, in `result`. */
contour_range batch_left_of(const general_batch *work, size_t shape);
bool batch_has_changed(const general_batch *work, size_t shape);
void general_batch_free(general_batch *work);

/* Counts a feature or an element of which nothing is left. The pattern gives its name. */
void note_gone(subject *self, const char *pattern, ...) PRINTF_LIKE(2, 3);
void warn_of_gone(const subject *self);

/* If that is asked for, generalizes lines that bound no areas. Each is then one contour or gone,
 * and keeps its owner, by which it is named. The first is called `first_number`. */
bool generalize_bare_lines(subject *self, paths *lines, const length_scales *scales,
                           size_t first_number);

#endif
