#include "formats/svg/read/copies.h"

#include "base/limits.h"
#include "formats/svg/read/links.h"
#include "formats/svg/read/shape.h"

#include <string.h>

/* Work is counted in vertices. A user is allowed an intricate glyph. */
enum { FREE_WORK = 2000000, WORK_PER_USER = 200, WORK_PER_VERTEX = 10, ELEMENT_WORK = 8 };

typedef struct {
    xmlNode *element;
    affine last_frame; /* of a clip path or mask: many elements in a row have the same one */
    bool is_open;      /* it is being visited, so a link to it is a loop, and draws nothing */
} target;

typedef struct {
    css_sheet *sheet;
    name_pool ids;
    ARRAY(target) targets; /* for each id */
    svg_copy_visitor *visit;
    void *context;
    size_t work, most_work, depth;
} copy_walk;

bool svg_makes_copies(const xmlNode *element, const svg_style *style)
{
    return style->clip_id.length || style->mask_id.length || xml_is_named(element, "use");
}

static bool list_targets(copy_walk *walk, xmlNode *root)
{
    for (xmlNode *each = root; each; each = xml_next_element(each)) {
        const char *id = xml_node_attribute(each, "id");
        if (!id)
            continue;
        const uint32_t number = names_add(&walk->ids, slice_of(id));
        if (number == NO_INDEX || (number == walk->targets.count &&
                                   !ARRAY_PUSH(walk->targets, (target){.element = each})))
            return false;
    }
    return true;
}

static target *find_target(const copy_walk *walk, slice id)
{
    const uint32_t number = id.length ? names_find(&walk->ids, id) : NO_INDEX;
    return number < walk->targets.count && !walk->targets.at[number].is_open
               ? &walk->targets.at[number]
               : NULL;
}

static bool visit_element(copy_walk *walk, xmlNode *element, svg_placement here);

static bool visit_target(copy_walk *walk, target *found, svg_placement here)
{
    found->is_open = true;
    const bool ok = visit_element(walk, found->element, here);
    found->is_open = false;
    return ok;
}

static vec2 read_lengths(const svg_placement *here, const char *x, const char *y)
{
    vec2 pair = {0, 0};
    svg_length_attribute(here->element, x, here->frame.viewport.x, here->frame.font, &pair.x);
    svg_length_attribute(here->element, y, here->frame.viewport.y, here->frame.font, &pair.y);
    return pair;
}

/* Only a rectangle's or an image's box is known without drawing it. */
static void enter_bounding_box(svg_placement *here)
{
    const vec2 size = read_lengths(here, "width", "height");
    if (xml_is_named(here->element, "rect image") && size.x > 0 && size.y > 0)
        here->frame.to_root =
            affine_compose(here->frame.to_root,
                           affine_scale_and_move(size.x, size.y, read_lengths(here, "x", "y")));
    else
        here->is_adrift = true;
}

/* A clip path or mask inherits from where it stands, and not from its user. */
static bool inherit_font(copy_walk *walk, const xmlNode *parent, css_font *font)
{
    if (parent->type != XML_ELEMENT_NODE)
        return true;
    svg_style style = svg_initial_style();
    walk->work++;
    if (!inherit_font(walk, parent->parent, &style.font) || !css_find_rules(walk->sheet, parent))
        return false;
    svg_style_apply(&style, parent, walk->sheet);
    *font = style.font;
    return true;
}

static bool visit_stencil(copy_walk *walk, slice id, bool is_clip, svg_placement here)
{
    target *found = find_target(walk, id);
    if (!found || !xml_is_named(found->element, is_clip ? "clipPath" : "mask"))
        return true;
    const char *units =
        xml_node_attribute(found->element, is_clip ? "clipPathUnits" : "maskContentUnits");
    if (units && strcmp(units, "objectBoundingBox") == 0)
        enter_bounding_box(&here);
    if (!here.is_adrift && affine_equal(&found->last_frame, &here.frame.to_root))
        return true;
    if (!here.is_adrift)
        found->last_frame = here.frame.to_root;
    here.style = svg_initial_style();
    if (!inherit_font(walk, found->element->parent, &here.style.font))
        return false;
    here.is_clip = is_clip;
    return visit_target(walk, found, here);
}

static bool visit_references(copy_walk *walk, svg_placement here)
{
    if (xml_is_named(here.element, "use")) {
        here.frame.to_root = affine_compose(
            here.frame.to_root, affine_scale_and_move(1, 1, read_lengths(&here, "x", "y")));
        const char *link = svg_link_of(here.element);
        target *found = link[0] == '#' ? find_target(walk, slice_of(link + 1)) : NULL;
        if (found && !visit_target(walk, found, here))
            return false;
    }
    return visit_stencil(walk, here.style.clip_id, true, here) &&
           visit_stencil(walk, here.style.mask_id, false, here);
}

static bool visit_content(copy_walk *walk, const svg_placement *here)
{
    if (svg_is_shape(here->element)) {
        size_t vertices = 0;
        const bool ok = walk->visit(walk->context, here, &vertices);
        walk->work += vertices;
        return ok;
    }
    for (xmlNode *child = xmlFirstElementChild(here->element);
         child && walk->work <= walk->most_work; child = xmlNextElementSibling(child)) {
        walk->work++;
        if (svg_is_drawn_in_place(child) && !visit_element(walk, child, *here))
            return false;
    }
    return true;
}

/* `here` is the placement of its parent, or of the element that refers to it. */
static bool visit_element(copy_walk *walk, xmlNode *element, svg_placement here)
{
    walk->work += ELEMENT_WORK;
    if (walk->work > walk->most_work || walk->depth >= LIMIT_NESTING)
        return true;
    if (!css_find_rules(walk->sheet, element))
        return false;
    svg_style_apply(&here.style, element, walk->sheet);
    if (xml_is_named(element, "symbol svg") && xml_is_named(here.element, "use"))
        svg_frame_enter_viewport(&here.frame, element, here.style.font, here.element);
    else
        svg_frame_enter(&here.frame, element, &here.style, EMPTY_BOX);
    here.is_adrift |= svg_frame_needs_box(&here.style);
    here.element = element;
    if (!affine_is_invertible(&here.frame.to_root))
        return true;
    walk->depth++;
    const bool ok = visit_references(walk, here) && visit_content(walk, &here);
    walk->depth--;
    return ok;
}

bool svg_copies_visit(svg_document *document, const svg_placement_list *users,
                      svg_copy_visitor *visit, void *context, bool *is_complete)
{
    copy_walk walk = {.sheet = &document->sheet,
                      .visit = visit,
                      .context = context,
                      .most_work = FREE_WORK + WORK_PER_USER * users->count +
                                   WORK_PER_VERTEX * document->spaces.at[0].points.count};
    bool ok = list_targets(&walk, xmlDocGetRootElement(document->tree));
    for (size_t i = 0; ok && i < users->count; i++)
        ok = visit_references(&walk, users->at[i]);
    *is_complete = walk.work <= walk.most_work;
    names_free(&walk.ids);
    ARRAY_FREE(walk.targets);
    return ok;
}
