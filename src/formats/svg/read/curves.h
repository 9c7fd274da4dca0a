/* Keeps the source's curve commands in step with geometry that is turned round or refitted. */
#ifndef BATTEN_FORMATS_SVG_READ_CURVES_H
#define BATTEN_FORMATS_SVG_READ_CURVES_H

#include "formats/svg/svg_document.h"

/* The number of commands that stand for the contour's curves, given the first of them. */
size_t svg_count_curves(const paths *all, const contour *line, const svg_curve *first);

/* Appends those commands. To run backwards they need the contour's points, and `to_root`. */
bool svg_copy_curves(svg_curve_list *out, const paths *all, const contour *line,
                     const svg_curve *first, const affine *to_root, bool backwards);

/* Sets `may_refit` on the contours of the shapes whose curves may be replaced. */
void svg_allow_refitting(svg_document *document);

/* Drops the commands of a space's curves that were replaced. `is_replaced` is read at each
 * curve's first point. */
bool svg_drop_curves(svg_document *document, size_t space, const bool *is_replaced);

#endif
