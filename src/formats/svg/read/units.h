/* SVG's lengths and viewports. */
#ifndef BATTEN_FORMATS_SVG_READ_UNITS_H
#define BATTEN_FORMATS_SVG_READ_UNITS_H

#include "formats/svg/css/css_length.h"
#include "formats/xml/xml.h"
#include "geometry/box.h"

/* In user units; a percentage is of `whole`. Keeps `*value` if the attribute is missing. False if
 * it is there and not understood. */
bool svg_length_attribute(const xmlNode *element, const char *name, double whole, css_font font,
                          double *value);

/* False if the element has no usable viewBox. */
bool svg_view_box(const xmlNode *element, box *view);

/* Fits `view` into `port` as the element's preserveAspectRatio says. */
affine svg_fit_view(const xmlNode *element, box view, box port);

#endif
