#include "formats/svg/svg_style.h"

#include "formats/svg/css/css_cascade.h"

/* Attributes that are read elsewhere or draw nothing, and properties of text, which a plain
 * document has none of. */
static const char inert_names[] =
    "points d id class x y width height rx ry cx cy r x1 y1 x2 y2 viewBox "
    "preserveAspectRatio version baseProfile role name tabindex focusable "
    "enable-background clip-rule font-family font-style font-weight font-variant font-stretch "
    "text-anchor text-align letter-spacing word-spacing line-height -inkscape-font-specification "
    "-inkscape-stroke";

/* In CSS these move and size the element. */
static const char geometry_names[] = "d x y width height rx ry cx cy r";

typedef struct {
    const svg_style *parent;
    css_font font;
    svg_style style;
    bool understood;
} styler;

static bool has_prefix(slice name, const char *prefix)
{
    return name.length >= strlen(prefix) && starts_with_any_case(name.at, prefix);
}

static bool is_inert(const css_declaration *given)
{
    const slice name = given->name;
    return (given->is_attribute || !word_list_has(geometry_names, name)) &&
           (word_list_has(inert_names, name) || has_prefix(name, "data-") ||
            has_prefix(name, "aria-"));
}

static void apply(void *context, const css_declaration *given)
{
    styler *work = context;
    const svg_property *property = svg_property_named(given);
    if (!property) {
        work->understood &= is_inert(given);
        return;
    }
    const value_status status =
        svg_property_set(property, given, work->parent, work->font, &work->style);
    /* A plain document has no text, so it can do without a font. */
    work->understood &= status == VALUE_UNDERSTOOD || has_prefix(given->name, "font");
    if (css_declares(given, "transform"))
        work->style.bad_transform = status == VALUE_IGNORED ? given->value : (slice){"", 0};
}

static svg_style inherited_from(svg_style parent)
{
    parent.has_no_display = false;
    parent.opacity = 1;
    parent.clip_id = parent.mask_id = parent.origin = parent.bad_transform = (slice){"", 0};
    parent.transform = (svg_transform_list){0};
    parent.transform_box = VIEW_BOX;
    return parent;
}

bool svg_style_apply(svg_style *style, const xmlNode *element, const css_sheet *sheet)
{
    styler work = {style, style->font, inherited_from(*style), true};
    css_cascade(sheet, css_found_rules(sheet), element, apply, &work);
    if (element->parent->type != XML_ELEMENT_NODE)
        work.style.font.root_size = work.style.font.size;
    if (work.style.font.size != work.font.size) {
        /* Again, now that it is known what an em is. */
        work.font = work.style.font;
        css_cascade(sheet, css_found_rules(sheet), element, apply, &work);
    }
    *style = work.style;
    style->is_undisplayed |= style->has_no_display;
    return work.understood;
}

bool svg_style_accepts(const css_declaration *given)
{
    const svg_property *property = svg_property_named(given);
    const svg_style parent = svg_initial_style();
    svg_style unused = parent;
    return !property ||
           svg_property_set(property, given, &parent, parent.font, &unused) != VALUE_IGNORED;
}

paint svg_style_paint(const svg_style *style)
{
    paint look = style->look;
    look.fill.alpha *= style->fill_opacity * style->opacity;
    look.stroke.alpha *= style->stroke_opacity * style->opacity;
    return look;
}

svg_ink svg_style_ink(const svg_style *style)
{
    return (svg_ink){style->fills, style->strokes && style->look.width > 0,
                     style->marks_start || style->marks_mid || style->marks_end};
}
