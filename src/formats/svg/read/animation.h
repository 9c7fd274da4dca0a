/* Finds the elements that SMIL or CSS animates. */
#ifndef BATTEN_FORMATS_SVG_READ_ANIMATION_H
#define BATTEN_FORMATS_SVG_READ_ANIMATION_H

#include "formats/svg/css/css.h"

/* The ids that animation elements link to. */
typedef struct {
    name_pool animated, reshaped;
} svg_animation_targets;

bool svg_animation_targets_find(xmlNode *root, svg_animation_targets *targets);
void svg_animation_targets_free(svg_animation_targets *targets);

/* Whether it holds an animation element, or one links to it. */
bool svg_is_animated(const svg_animation_targets *targets, xmlNode *element);
/* Whether an animation or CSS may replace its points or path data. css_find_rules must have found
 * the element's rules. */
bool svg_is_reshaped(const svg_animation_targets *targets, const css_sheet *sheet,
                     xmlNode *element);

#endif
