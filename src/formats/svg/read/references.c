#include "formats/svg/read/references.h"

#include <string.h>

static bool is_in_word(char c)
{
    return is_letter(c) || is_digit(c) || c == '-' || c == '_' || (unsigned char)c > 127;
}

/* An id may hold a dot or a colon, and in a selector those end it, so both readings are added. */
static bool add_words(const char *chars, bool needs_hash, name_pool *ids)
{
    for (const char *at = chars; *at; at++) {
        const char *before = at > chars ? at - 1 : " ";
        if (!is_in_word(*at) || is_in_word(*before) || (needs_hash && *before != '#'))
            continue;
        size_t length = 0;
        for (int parts = 0; parts < 8 && (parts == 0 || at[length] == '.' || at[length] == ':');
             parts++) {
            length++;
            while (is_in_word(at[length]))
                length++;
            if (names_add(ids, (slice){at, length}) == NO_INDEX)
                return false;
        }
    }
    return true;
}

bool svg_find_named_ids(const svg_document *document, const char *users, name_pool *ids)
{
    for (xmlNode *each = xmlDocGetRootElement(document->tree); each;
         each = xml_next_element(each)) {
        if (users && !xml_is_named(each, users))
            continue;
        for (const xmlAttr *attribute = each->properties; attribute; attribute = attribute->next) {
            const char *name = (const char *)attribute->name, *value = xml_value(attribute);
            const bool lacks_hash = word_list_has("begin end", slice_of(name)) ||
                                    starts_with_any_case(name, "aria-") ||
                                    starts_with_any_case(name, "on");
            if ((lacks_hash || strchr(value, '#')) && !add_words(value, !lacks_hash, ids))
                return false;
        }
        for (const xmlNode *child = xml_is_named(each, "style script") ? each->children : NULL;
             child; child = child->next)
            if (child->type != XML_ELEMENT_NODE && child->content &&
                !add_words((const char *)child->content, xml_is_named(each, "style"), ids))
                return false;
    }
    return true;
}

bool svg_hold_starts(svg_document *document)
{
    name_pool followed = {0};
    const bool ok = document->is_plain || svg_find_named_ids(document, "textPath mpath", &followed);
    for (size_t i = 0; ok && i < document->shapes.count; i++) {
        const svg_shape *shape = &document->shapes.at[i];
        const bool shows_start =
            (shape->ink.strokes && shape->look.dash_count) ||
            (!document->is_plain && (xml_node_attribute(shape->element, "pathLength") ||
                                     svg_is_named_in(&followed, shape->element)));
        for (size_t k = 0; shows_start && k < shape->contour_count; k++)
            document->spaces.at[shape->space].contours.at[shape->first_contour + k].holds_start =
                true;
    }
    names_free(&followed);
    return ok;
}
