#include "formats/svg/read/animation.h"

#include "formats/svg/read/links.h"

static bool is_animation(const xmlNode *element)
{
    return xml_is_named(element, "animate set animateTransform animateMotion animateColor");
}

static bool animates_geometry(const xmlNode *element)
{
    const char *name = xml_node_attribute(element, "attributeName");
    return name && is_animation(element) &&
           word_list_has("points d", slice_trimmed(name, name + strlen(name)));
}

bool svg_animation_targets_find(xmlNode *root, svg_animation_targets *targets)
{
    for (xmlNode *each = root; each; each = xml_next_element(each)) {
        const char *link = is_animation(each) ? svg_link_of(each) : "";
        if (link[0] != '#')
            continue;
        const slice id = slice_trimmed(link + 1, link + strlen(link));
        if (names_add(&targets->animated, id) == NO_INDEX ||
            (animates_geometry(each) && names_add(&targets->reshaped, id) == NO_INDEX))
            return false;
    }
    return true;
}

void svg_animation_targets_free(svg_animation_targets *targets)
{
    names_free(&targets->animated);
    names_free(&targets->reshaped);
}

static bool is_listed(const name_pool *ids, const xmlNode *element)
{
    const char *id = xml_node_attribute(element, "id");
    return id && names_find(ids, slice_of(id)) != NO_INDEX;
}

bool svg_is_animated(const svg_animation_targets *targets, xmlNode *element)
{
    for (xmlNode *child = xmlFirstElementChild(element); child;
         child = xmlNextElementSibling(child))
        if (is_animation(child))
            return true;
    return is_listed(&targets->animated, element);
}

static bool block_reshapes(const css_sheet *sheet, slice block)
{
    css_declaration each;
    while (css_next_declaration(&block, &each)) {
        if (css_declares(&each, "d"))
            return true;
        if (!css_declares(&each, "animation") && !css_declares(&each, "animation-name"))
            continue;
        for (slice word; css_next_word(&each.value, &word);)
            if (names_find(&sheet->reshaping_keyframes, word) != NO_INDEX)
                return true;
    }
    return false;
}

bool svg_is_reshaped(const svg_animation_targets *targets, const css_sheet *sheet, xmlNode *element)
{
    for (xmlNode *child = xmlFirstElementChild(element); child;
         child = xmlNextElementSibling(child))
        if (animates_geometry(child) && !svg_link_of(child)[0])
            return true;
    /* Conditional rules count too: a transition is often to one with :hover. */
    for (size_t i = 0; i < sheet->found.count; i++)
        if (block_reshapes(sheet, sheet->rules.at[sheet->found.at[i]].declarations))
            return true;
    const char *style = xml_node_attribute(element, "style");
    return (style && block_reshapes(sheet, slice_of(style))) ||
           is_listed(&targets->reshaped, element);
}
