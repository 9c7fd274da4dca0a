#include "formats/svg/read/page.h"

#include "base/number.h"
#include "formats/svg/css/css_cascade.h"
#include "formats/svg/read/units.h"

/* Of an unsized drawing's extent: room for curves to swing past their vertices. */
static const double UNSIZED_MARGIN = 0.01;
static const double EMPTY_PAGE_PX = 100;

/* In px; 0 if missing or relative to the window, which only a browser has. */
typedef struct {
    const char *name;
    css_font font;
    double in_attribute, in_css;
} page_side;

static void note_side(void *context, const css_declaration *given)
{
    page_side *side = context;
    double length = 0;
    if (css_declares(given, side->name) &&
        (css_length_parse(given->value, 0, side->font, &length) ||
         word_list_has("auto initial unset", given->value)) &&
        length >= 0)
        *(given->is_attribute ? &side->in_attribute : &side->in_css) = length;
}

bool svg_read_size(svg_document *document)
{
    const xmlNode *root = xmlDocGetRootElement(document->tree);
    css_sheet *sheet = &document->sheet;
    if (!css_find_rules(sheet, root))
        return false;
    svg_style style = svg_initial_style();
    svg_style_apply(&style, root, sheet);
    page_side x = {"width", style.font, 0, 0}, y = {"height", style.font, 0, 0};
    css_cascade(sheet, css_found_rules(sheet), root, note_side, &x);
    css_cascade(sheet, css_found_rules(sheet), root, note_side, &y);
    document->css_size = (vec2){x.in_css, y.in_css};
    document->stated_size =
        (vec2){x.in_css > 0 ? x.in_css : x.in_attribute, y.in_css > 0 ? y.in_css : y.in_attribute};
    return true;
}

vec2 svg_root_viewport(const svg_document *document)
{
    box view;
    return svg_view_box(xmlDocGetRootElement(document->tree), &view) ? box_size(view)
                                                                     : document->stated_size;
}

static box drawn_extent(const svg_document *document, box extent)
{
    const paths *drawing = &document->spaces.at[0];

    for (size_t i = 0; i < document->shapes.count; i++) {
        const svg_shape *shape = &document->shapes.at[i];
        const double reach = paint_reach(&shape->look) * affine_stretch(&shape->to_root);
        for (size_t k = 0; shape->is_drawn && k < shape->contour_count; k++)
            extent = box_union(
                extent,
                box_grown(contour_box(drawing, &drawing->contours.at[shape->first_contour + k]),
                          reach));
    }
    if (box_longer_side(extent) == 0)
        return (box){{0, 0}, {EMPTY_PAGE_PX, EMPTY_PAGE_PX}};
    return box_grown(extent, UNSIZED_MARGIN * box_longer_side(extent));
}

void svg_find_page(svg_document *document, box other_ink)
{
    const xmlNode *root = xmlDocGetRootElement(document->tree);
    vec2 size = document->stated_size;
    affine to_px = IDENTITY;
    box view;
    if (svg_view_box(root, &view)) {
        const vec2 shape = box_size(view);
        if (size.x == 0)
            size.x = size.y == 0 ? shape.x : size.y * shape.x / shape.y;
        if (size.y == 0)
            size.y = size.x * shape.y / shape.x;
        to_px = svg_fit_view(root, view, (box){{0, 0}, size});
    } else if (size.x == 0 || size.y == 0) {
        const box extent = drawn_extent(document, other_ink);
        document->is_unsized = true;
        to_px.origin = (vec2){size.x == 0 ? -extent.low.x : 0, size.y == 0 ? -extent.low.y : 0};
        size = (vec2){size.x == 0 ? ceil(box_size(extent).x) : size.x,
                      size.y == 0 ? ceil(box_size(extent).y) : size.y};
    }
    document->page = vec2_scale(size, POINTS_PER_PX);
    document->to_page =
        affine_compose(affine_scale_and_move(POINTS_PER_PX, POINTS_PER_PX, (vec2){0, 0}), to_px);
}
