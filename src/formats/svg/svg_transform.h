/* An element's transform, as an attribute or in CSS, and the origin that it turns about. */
#ifndef BATTEN_FORMATS_SVG_SVG_TRANSFORM_H
#define BATTEN_FORMATS_SVG_SVG_TRANSFORM_H

#include "formats/svg/css/css_length.h"
#include "geometry/box.h"

typedef struct {
    slice written;
    bool is_css; /* which has units, and more functions than the attribute */
} svg_transform_list;

/* Percentages are of `size`. */
bool svg_transform_parse(svg_transform_list list, vec2 size, css_font font, affine *map);
/* Gives the origin from the low corner of a box of that size. */
bool svg_origin_parse(slice written, vec2 size, css_font font, vec2 *origin);

#endif
