/* Enough of CSS to tell which of a document's rules reach an element. librsvg draws any
 * document whose sheet is intricate. */
#ifndef BATTEN_FORMATS_SVG_CSS_CSS_H
#define BATTEN_FORMATS_SVG_CSS_CSS_H

#include "base/names.h"
#include "formats/svg/css/css_selector.h"

typedef struct {
    css_selector selector;
    slice declarations;
    uint32_t order, earlier_with_key;
} css_rule;

typedef struct {
    text chars;
    ARRAY(css_rule) rules; /* weakest first */
    slice link;            /* how the document names a sheet in another file, which is not read */
    bool is_intricate;     /* it has more than rules with simple selectors, for every medium */
    name_pool reshaping_keyframes; /* the names of those that set `d` */
    name_pool keys;
    index_list last_with_key;
    index_list found; /* by css_find_rules */
} css_sheet;

/* Gathers the document's <style> elements. */
bool css_read(xmlNode *root, css_sheet *sheet);
void css_free(css_sheet *sheet);

/* Sets `found` to the rules that reach the element, weakest first. It includes conditional rules
 * that may reach it. */
bool css_find_rules(css_sheet *sheet, const xmlNode *element);
/* Call when the tree has changed, or before turning to another. */
void css_forget_tree(css_sheet *sheet);

typedef struct {
    slice name, value; /* without its !important */
    bool is_important, is_attribute;
} css_declaration;

/* Takes the next "name: value" off the front of `rest`. */
bool css_next_declaration(slice *rest, css_declaration *next);
/* The same for a word of a value, without its quotes. Spaces, commas and slashes part them. */
bool css_next_word(slice *rest, slice *word);

static inline bool css_declares(const css_declaration *given, const char *property)
{
    return given->is_attribute ? slice_is(given->name, property)
                               : slice_is_any_case(given->name, property);
}

#endif
