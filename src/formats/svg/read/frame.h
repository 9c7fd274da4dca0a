/* The coordinate system that an SVG element is in. */
#ifndef BATTEN_FORMATS_SVG_READ_FRAME_H
#define BATTEN_FORMATS_SVG_READ_FRAME_H

#include "formats/svg/read/units.h"
#include "formats/svg/svg_style.h"

typedef struct {
    affine to_root;
    vec2 viewport; /* what percentages refer to */
    css_font font;
} svg_frame;

/* Whether the transform depends on the box around the element's content. */
bool svg_frame_needs_box(const svg_style *style);
/* Applies the element's font and transform, and the viewport of a nested <svg>. `content` is that
 * box, if it is needed. */
void svg_frame_enter(svg_frame *frame, const xmlNode *element, const svg_style *style, box content);
/* Enters the viewport of an <svg> or <symbol>, with the width and height of `sizer` if it has them.
 * `frame` has the font of `sizer`, and `font` is the element's. */
void svg_frame_enter_viewport(svg_frame *frame, const xmlNode *element, css_font font,
                              const xmlNode *sizer);

#endif
