/* Enough of CSS to tell which of a document's rules reach an element. librsvg does the drawing. */
#ifndef BATTEN_READ_CSS_H
#define BATTEN_READ_CSS_H

#include "read/xml.h"

typedef struct {
    slice selector, declarations;
    uint32_t specificity, order;
    bool is_conditional; /* it depends on the medium or on a pseudo-class, and never matches here */
    bool shapes_geometry; /* it sets markers or a clip path */
    bool names_shapes;    /* it names polygon, polyline or path as a type */
} css_rule;

typedef struct {
    text chars;
    ARRAY(css_rule) rules; /* weakest first */
} css_sheet;

/* Gathers the document's <style> elements. */
bool css_read(xmlNode *root, css_sheet *sheet);
void css_free(css_sheet *sheet);

/* Whether the rule would reach the element if it had this name. */
bool css_matches(const css_rule *rule, const xmlNode *element, const char *name);

/* Takes the next "name: value" off the front of `rest`. */
bool css_next_declaration(slice *rest, slice *name, slice *value);

#endif
