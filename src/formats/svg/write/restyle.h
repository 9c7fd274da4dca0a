/* Keeps a document's look through an edit that changes which CSS rules reach its elements. */
#ifndef BATTEN_FORMATS_SVG_WRITE_RESTYLE_H
#define BATTEN_FORMATS_SVG_WRITE_RESTYLE_H

#include "formats/svg/svg_document.h"

typedef enum {
    EDIT_RENAMES, /* polygons and polylines become paths */
    EDIT_JOINS,   /* lines do too, and some elements are unlinked */
    EDIT_ADDS     /* the root gets new children, or a new parent */
} edit_kind;

typedef struct {
    const xmlNode *element;
    uint32_t first_rule, rule_count;
} styled_element;

typedef struct {
    svg_document *document;
    edit_kind edit;
    ARRAY(styled_element) elements; /* in document order; none if the edit cannot matter */
    index_list rules;
} style_snapshot;

/* `tree` is the document's or a copy of it. Call style_snapshot_free whether or not this succeeds.
 */
bool style_snapshot_take(style_snapshot *before, svg_document *document, xmlDoc *tree,
                         edit_kind edit);
/* Writes a `style` for each element whose rules have changed, and keeps all rules from new ones.
 * Warns of the rules for which that cannot be done. */
bool style_snapshot_restore(const style_snapshot *before, xmlDoc *tree, report *log);
void style_snapshot_free(style_snapshot *before);

#endif
