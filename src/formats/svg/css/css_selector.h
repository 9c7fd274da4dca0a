/* CSS selectors, and the elements that they match. */
#ifndef BATTEN_FORMATS_SVG_CSS_CSS_SELECTOR_H
#define BATTEN_FORMATS_SVG_CSS_CSS_SELECTOR_H

#include "formats/xml/xml.h"

enum { CSS_LONGEST_KEY = 64 };

/* The last answer to whether an earlier sibling matches. Without it, each element in a row would
 * look at all those before it. It is void once the tree changes. */
typedef struct {
    const xmlNode *element;
    const char *combinator;
    bool matches;
} sibling_memo;

typedef struct {
    slice written;
    sibling_memo memo;
    /* A class or an attribute's value that each match or an ancestor of it has; may be empty. */
    slice key;
    uint32_t specificity;
    bool minds_types;    /* it may tell a polygon or polyline from a path */
    bool is_conditional; /* it depends on the medium, or on a pseudo-class that is not understood */
    /* What such a pseudo-class depends on. */
    bool counts_siblings, counts_types, hides_types;
} css_selector;

css_selector css_selector_parse(slice written);
/* Whether it is only a type, classes and ids, with plain names: such as `path.land`. */
bool css_selector_is_simple(slice written);
/* A pseudo-class that is not understood is taken to hold. */
bool css_selector_may_match(css_selector *parsed, const xmlNode *element);

/* The first of `stops` outside quotes and brackets, or `end`. */
const char *css_find_outside(const char *at, const char *end, const char *stops);

#endif
