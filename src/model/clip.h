/* Cuts contours at a box, in doubles. Curves stay curves. */
#ifndef BATTEN_MODEL_CLIP_H
#define BATTEN_MODEL_CLIP_H

#include "model/paths.h"

/* Adds the parts inside the box. A part that was cut ends exactly on the box's edge. */
bool clip_line(paths *out, const paths *from, const contour *line, box frame);

/* Adds one contour, with the parts outside pressed flat onto the box's edge. It fills the inside
 * of the box as the original does. */
bool clip_by_pressing(paths *out, const paths *from, const contour *line, box frame);

#endif
