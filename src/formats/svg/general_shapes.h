/* Generalizes the shapes of an SVG document. */
#ifndef BATTEN_FORMATS_SVG_GENERAL_SHAPES_H
#define BATTEN_FORMATS_SVG_GENERAL_SHAPES_H

#include "formats/svg/svg_document.h"
#include "run/subject.h"

/* Does nothing unless it is asked for. A shape of which nothing is left has no contours. */
bool svg_generalize(subject *self, svg_document *document, const length_scales *scales);

#endif
