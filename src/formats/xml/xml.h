/* libxml2, set up so that it reads nothing but its input, within the limits. */
#ifndef BATTEN_FORMATS_XML_XML_H
#define BATTEN_FORMATS_XML_XML_H

#include "base/source.h"

#include <libxml/tree.h>

typedef struct {
    const char *name; /* without its prefix */
    size_t line;
    size_t depth; /* 1 for the root */
    size_t attribute_count;
    const xmlChar **attributes;
} xml_element;

/* A handler returns false to stop. `characters` may be NULL. */
typedef struct {
    bool (*start)(void *context, const xml_element *element);
    bool (*end)(void *context, size_t depth);
    bool (*characters)(void *context, slice chars);
    /* If not NULL, it is set before `start` and `end` to the bytes that are parsed: all of an end
     * tag, and a start tag up to its > or />. Within an entity it is SIZE_MAX. */
    size_t *offset;
} xml_handlers;

bool xml_stream(source *in, const xml_handlers *handlers, void *context);

static inline const char *xml_attribute_name(const xml_element *element, size_t index)
{
    return (const char *)element->attributes[5 * index];
}

static inline slice xml_attribute_value(const xml_element *element, size_t index)
{
    const xmlChar **attribute = element->attributes + 5 * index;
    return (slice){(const char *)attribute[3], (size_t)(attribute[4] - attribute[3])};
}

/* Its `at` is NULL if the element lacks the attribute. Inline, since a short name that is known to
 * the compiler needs no call to compare. */
static inline slice xml_attribute(const xml_element *element, const char *name)
{
    for (size_t i = 0; i < element->attribute_count; i++) {
        const char *each = xml_attribute_name(element, i);
        if (each[0] == name[0] && strcmp(each, name) == 0)
            return xml_attribute_value(element, i);
    }
    return (slice){NULL, 0};
}

/* The whole document, with entities expanded. The caller frees it with xmlFreeDoc. */
xmlDoc *xml_read_tree(source *in);
size_t xml_node_line(const xmlNode *node);
const char *xml_value(const xmlAttr *attribute);
/* The value of the attribute that has this name and no namespace, or NULL. */
const char *xml_node_attribute(const xmlNode *node, const char *name);

static inline const char *xml_name(const xmlNode *node)
{
    return (const char *)node->name;
}

/* `names` are separated by spaces. */
static inline bool xml_is_named(const xmlNode *node, const char *names)
{
    return word_list_has(names, slice_of(xml_name(node)));
}

/* The element after `node` in document order, or NULL. */
xmlNode *xml_next_element(xmlNode *node);

#endif
