/* The order in which an element's declarations overrule each other. */
#ifndef BATTEN_FORMATS_SVG_CSS_CSS_CASCADE_H
#define BATTEN_FORMATS_SVG_CSS_CSS_CASCADE_H

#include "formats/svg/css/css.h"

/* Numbers of a sheet's rules, weakest first. */
typedef struct {
    const uint32_t *at;
    size_t count;
} css_rule_set;

static inline css_rule_set css_found_rules(const css_sheet *sheet)
{
    return (css_rule_set){sheet->found.at, sheet->found.count};
}

typedef void css_visitor(void *context, const css_declaration *each);

/* Visits the element's attributes, and the declarations of its unconditional `rules` and of its
 * style attribute, weakest first. So the last valid one of a property holds. */
void css_cascade(const css_sheet *sheet, css_rule_set rules, const xmlNode *element,
                 css_visitor *visit, void *context);

#endif
