#include "formats/svg/read/frame.h"

#include <string.h>

void svg_frame_enter_viewport(svg_frame *frame, const xmlNode *element, css_font font,
                              const xmlNode *sizer)
{
    const vec2 whole = frame->viewport;
    const xmlNode *const sizers[] = {element, sizer};
    const css_font fonts[] = {font, frame->font};
    vec2 corner = {0, 0}, size = whole;
    svg_length_attribute(element, "x", whole.x, font, &corner.x);
    svg_length_attribute(element, "y", whole.y, font, &corner.y);
    for (size_t i = 0; i < COUNT_OF(sizers); i++) {
        svg_length_attribute(sizers[i], "width", whole.x, fonts[i], &size.x);
        svg_length_attribute(sizers[i], "height", whole.y, fonts[i], &size.y);
    }
    box view = {{0, 0}, size};
    const affine inner = svg_view_box(element, &view)
                             ? svg_fit_view(element, view, (box){corner, vec2_add(corner, size)})
                             : affine_scale_and_move(1, 1, corner);
    frame->to_root = affine_compose(frame->to_root, inner);
    frame->viewport = box_size(view);
    frame->font = font;
}

bool svg_frame_needs_box(const svg_style *style)
{
    if (style->transform_box == VIEW_BOX)
        return false;
    /* A move by a fixed length is the same about any origin. */
    affine flat, sized;
    svg_transform_parse(style->transform, (vec2){0, 0}, style->font, &flat);
    svg_transform_parse(style->transform, (vec2){1, 1}, style->font, &sized);
    const affine move = affine_scale_and_move(1, 1, flat.origin);
    return !affine_equal(&move, &sized);
}

static affine own_transform(const svg_style *style, box reference)
{
    affine own;
    vec2 origin = {0, 0};
    svg_transform_parse(style->transform, box_size(reference), style->font, &own);
    svg_origin_parse(style->origin, box_size(reference), style->font, &origin);
    origin = vec2_add(origin, reference.low);
    own.origin = vec2_add(own.origin, vec2_sub(origin, affine_vector(&own, origin)));
    return own;
}

void svg_frame_enter(svg_frame *frame, const xmlNode *element, const svg_style *style, box content)
{
    /* CSS puts the view box at 0,0, wherever the viewBox starts. */
    const box reference = style->transform_box == VIEW_BOX || box_is_empty(content)
                              ? (box){{0, 0}, frame->viewport}
                              : content;
    frame->font = style->font;
    if (style->transform.written.length)
        frame->to_root = affine_compose(frame->to_root, own_transform(style, reference));
    if (element->parent->type == XML_ELEMENT_NODE && xml_is_named(element, "svg"))
        svg_frame_enter_viewport(frame, element, style->font, element);
}
