/* The properties of an SVG element, and whether they are all understood. */
#ifndef BATTEN_FORMATS_SVG_SVG_STYLE_H
#define BATTEN_FORMATS_SVG_SVG_STYLE_H

#include "formats/svg/svg_property.h"

/* What an element draws, whatever the paint. */
typedef struct {
    bool fills, strokes, marks;
} svg_ink;

/* Turns the parent's style into the element's. False if something is not understood.
 * css_find_rules must have found the element's rules. */
bool svg_style_apply(svg_style *style, const xmlNode *element, const css_sheet *sheet);

/* False if the property is one that Batten reads, and it would ignore this value. */
bool svg_style_accepts(const css_declaration *given);

paint svg_style_paint(const svg_style *style);
svg_ink svg_style_ink(const svg_style *style);

#endif
