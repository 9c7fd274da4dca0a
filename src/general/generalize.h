/* Generalizes a drawing for a scale, before it is smoothed. See docs/generalizer.md. */
#ifndef BATTEN_GENERAL_GENERALIZE_H
#define BATTEN_GENERAL_GENERALIZE_H

#include "general/drawing.h"

/* Appends the contours that are left, shape by shape. Each has its shape's number as its owner, and
 * otherwise the attributes of that shape's first contour. A vertex that stays is the source's, bit
 * for bit. */
bool generalize(const general_drawing *drawing, paths *out);

#endif
