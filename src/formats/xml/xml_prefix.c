#include "formats/xml/xml_prefix.h"

#include "base/limits.h"

#include <string.h>

typedef struct {
    xmlNode *root;
    const source *in;
    int declared;
} prefix_mender;

static const char *usual_namespace(const char *prefix)
{
    static const char *const usual[][2] = {
        {"xlink", "http://www.w3.org/1999/xlink"},
        {"svg", "http://www.w3.org/2000/svg"},
        {"inkscape", "http://www.inkscape.org/namespaces/inkscape"},
        {"sodipodi", "http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd"},
        {"rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"},
        {"dc", "http://purl.org/dc/elements/1.1/"},
        {"cc", "http://creativecommons.org/ns#"}};
    for (size_t i = 0; i < COUNT_OF(usual); i++)
        if (strcmp(prefix, usual[i][0]) == 0)
            return usual[i][1];
    return NULL;
}

static xmlNs *declare(prefix_mender *mender, const xmlNode *element, const char *prefix)
{
    const source *in = mender->in;
    if (++mender->declared > LIMIT_ATTRIBUTES) {
        report_bad_input(in->log, in->name, xml_node_line(element),
                         "undeclared prefixes are past the limit of %d", LIMIT_ATTRIBUTES);
        return NULL;
    }
    char stand_in[200];
    const char *name = usual_namespace(prefix);
    if (!name) {
        format_into(stand_in, sizeof stand_in, "urn:undeclared:%d", mender->declared);
        name = stand_in;
        report_warn(in->log, "%s:%zu: the prefix \"%.60s\" is not declared; a stand-in is used",
                    in->name, xml_node_line(element), prefix);
    }
    return xmlNewNs(mender->root, (const xmlChar *)name, (const xmlChar *)prefix);
}

/* libxml2 leaves such a prefix in the name. `node` is the element or an attribute of it. */
static bool mend_name(prefix_mender *mender, xmlNode *element, xmlNode *node)
{
    const char *name = xml_name(node), *colon = strchr(name, ':');
    if (!colon || colon == name || !colon[1] || strchr(colon + 1, ':'))
        return true;
    char *prefix = string_copy(name, strlen(name));
    if (!prefix)
        return false;
    char *local = prefix + (colon - name) + 1;
    local[-1] = '\0';
    xmlNs *space = xmlSearchNs(element->doc, element, (const xmlChar *)prefix);
    if (!space)
        space = declare(mender, element, prefix);
    xmlSetNs(node, space);
    xmlNodeSetName(node, (const xmlChar *)local);
    free(prefix);
    return space && node->name;
}

bool xml_declare_prefixes(xmlDoc *tree, const source *in)
{
    prefix_mender mender = {xmlDocGetRootElement(tree), in, 0};
    for (xmlNode *element = mender.root; element; element = xml_next_element(element)) {
        if (!mend_name(&mender, element, element))
            return false;
        for (xmlAttr *each = element->properties; each; each = each->next)
            if (!mend_name(&mender, element, (xmlNode *)each))
                return false;
    }
    return true;
}
