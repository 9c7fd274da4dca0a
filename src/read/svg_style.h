/* The properties of an SVG element, and whether they are all understood. */
#ifndef BATTEN_READ_SVG_STYLE_H
#define BATTEN_READ_SVG_STYLE_H

#include "model/paint.h"
#include "read/css.h"

typedef struct {
    paint look; /* before the opacities */
    double fill_opacity, stroke_opacity;
    bool is_undisplayed, is_invisible;
    bool marks_start, marks_mid, marks_end;
    /* These are not inherited. */
    double opacity;
    slice clip_id;
} svg_style;

svg_style svg_initial_style(void);

/* Turns the parent's style into the element's. False if something is not understood.
 * `shaping` holds the rules of the style sheet that set markers or clips. */
bool svg_style_apply(svg_style *style, const xmlNode *element, const css_sheet *shaping);

paint svg_style_paint(const svg_style *style);

/* Writes the style attribute that keeps a polygon or polyline looking the same as a path, or
 * nothing if the sheet treats the two alike. `naming` holds the rules that name such types. */
void svg_style_as_path(const xmlNode *element, const css_sheet *sheet, const css_sheet *naming,
                       text *out);

#endif
