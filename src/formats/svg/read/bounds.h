/* The box around an element's content, which `transform-box` can make its transform refer to. */
#ifndef BATTEN_FORMATS_SVG_READ_BOUNDS_H
#define BATTEN_FORMATS_SVG_READ_BOUNDS_H

#include "formats/svg/read/frame.h"

typedef struct {
    box fill, stroke;
    bool is_partial; /* it holds text, an image, a <use> or an <svg>, which are not measured */
} svg_bounds;

/* In the element's own units. `style` is its own, and `outer` the frame of its parent. */
bool svg_bounds_find(css_sheet *sheet, xmlNode *element, const svg_style *style,
                     const svg_frame *outer, svg_bounds *found);

/* The one that the style's `transform-box` names. */
static inline box svg_bounds_box(const svg_bounds *found, const svg_style *style)
{
    return style->transform_box == STROKE_BOX ? found->stroke : found->fill;
}

#endif
