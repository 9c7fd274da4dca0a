/* The ids that something in a document may refer to. */
#ifndef BATTEN_FORMATS_SVG_READ_REFERENCES_H
#define BATTEN_FORMATS_SVG_READ_REFERENCES_H

#include "base/names.h"
#include "formats/svg/svg_document.h"

/* Adds each word that may be an id: those after a #, and all in scripts and in attributes that
 * name elements without one. With `users`, only in the attributes of elements of those names. */
bool svg_find_named_ids(const svg_document *document, const char *users, name_pool *ids);

static inline bool svg_is_named_in(const name_pool *ids, const xmlNode *element)
{
    const char *id = xml_node_attribute(element, "id");
    return id && names_find(ids, slice_of(id)) != NO_INDEX;
}

/* Marks the rings whose start shows: those with dashes, and those that text or motion follows. */
bool svg_hold_starts(svg_document *document);

#endif
