#include "formats/svg/read/links.h"

#include "base/limits.h"
#include "base/names.h"

#include <string.h>

typedef struct {
    name_pool ids;
    ARRAY(xmlNode *) elements; /* for each id */
    ARRAY(bool) is_open; /* it is being expanded, so a link to it is a loop, and draws nothing */
    size_t copies;
} use_counter;

const char *svg_link_of(const xmlNode *element)
{
    for (const xmlAttr *each = element->properties; each; each = each->next)
        if (strcmp((const char *)each->name, "href") == 0)
            return skip_space(xml_value(each));
    return "";
}

static bool count_copies(use_counter *counter, xmlNode *element, size_t depth, bool is_copy)
{
    counter->copies += is_copy;
    if (counter->copies > LIMIT_USE_ELEMENTS || depth > LIMIT_NESTING)
        return false;
    const char *link = strcmp(xml_name(element), "use") == 0 ? svg_link_of(element) : "";
    const uint32_t target =
        link[0] == '#' ? names_find(&counter->ids, slice_of(link + 1)) : NO_INDEX;
    if (target < counter->is_open.count && !counter->is_open.at[target]) {
        counter->is_open.at[target] = true;
        if (!count_copies(counter, counter->elements.at[target], depth + 1, true))
            return false;
        counter->is_open.at[target] = false;
    }
    for (xmlNode *child = xmlFirstElementChild(element); child;
         child = xmlNextElementSibling(child))
        if (!count_copies(counter, child, depth + 1, is_copy))
            return false;
    return true;
}

bool svg_check_links(const svg_document *document, report *log)
{
    xmlNode *root = xmlDocGetRootElement(document->tree);
    use_counter counter = {0};
    bool ok = true;
    for (xmlNode *each = root; ok && each; each = xml_next_element(each)) {
        const char *id = xml_node_attribute(each, "id");
        const uint32_t number = id ? names_add(&counter.ids, slice_of(id)) : 0;
        ok = !id || (number != NO_INDEX &&
                     (number < counter.elements.count ||
                      (ARRAY_PUSH(counter.elements, each) && ARRAY_PUSH(counter.is_open, false))));
    }
    if (ok && root && !count_copies(&counter, root, 1, false))
        ok = report_bad_input(
            log, document->name, 0,
            "<use> expands to more than the limit of %d elements, or deeper than %d",
            LIMIT_USE_ELEMENTS, LIMIT_NESTING);
    names_free(&counter.ids);
    free(counter.elements.at);
    free(counter.is_open.at);
    return ok;
}
