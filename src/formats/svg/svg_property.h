/* The properties that Batten reads: their values, and which are inherited. */
#ifndef BATTEN_FORMATS_SVG_SVG_PROPERTY_H
#define BATTEN_FORMATS_SVG_SVG_PROPERTY_H

#include "formats/svg/css/css.h"
#include "formats/svg/svg_transform.h"
#include "model/paint.h"

typedef enum { VIEW_BOX, FILL_BOX, STROKE_BOX } svg_transform_box;

typedef struct {
    paint look; /* before the opacities */
    double fill_opacity, stroke_opacity;
    bool fills, strokes; /* also with a paint that is not understood */
    bool is_undisplayed, is_invisible;
    bool marks_start, marks_mid, marks_end;
    css_font font;
    /* These are not inherited. */
    bool has_no_display;
    double opacity;
    slice clip_id, mask_id;
    svg_transform_list transform;
    slice origin; /* empty if it is not set */
    svg_transform_box transform_box;
    slice bad_transform; /* the strongest one, if that was ignored */
} svg_style;

svg_style svg_initial_style(void);

typedef enum {
    VALUE_IGNORED,   /* it is invalid, or means nothing to Batten, so the earlier value stays */
    VALUE_UNPAINTED, /* it holds, but only librsvg can paint it */
    VALUE_UNDERSTOOD
} value_status;

typedef struct svg_property svg_property;

/* NULL if Batten does not read it. */
const svg_property *svg_property_named(const css_declaration *given);

/* Lengths refer to `font`, since the style's own may be yet to come. */
value_status svg_property_set(const svg_property *property, const css_declaration *given,
                              const svg_style *parent, css_font font, svg_style *style);

#endif
