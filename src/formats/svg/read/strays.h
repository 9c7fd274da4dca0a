/* Shapes that repeat an outline but are not smoothed with it, so that the two may part. */
#ifndef BATTEN_FORMATS_SVG_READ_STRAYS_H
#define BATTEN_FORMATS_SVG_READ_STRAYS_H

#include "formats/svg/svg_document.h"

/* Warns of each that did. `results` has the smoothed paths for each space, and `rounding` is how
 * far writing them may move a point. */
bool svg_warn_of_strays(const svg_document *document, const paths *results, double rounding,
                        report *log);

#endif
