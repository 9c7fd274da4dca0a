#include "formats/svg/read/bounds.h"

#include "formats/svg/read/shape.h"

/* Of a contour's size: far less than any output shows. */
static const double CURVE_ACCURACY = 1e-6;

static bool measure_shape(const xmlNode *element, const svg_style *style, const svg_frame *frame,
                          svg_bounds *found)
{
    paths outline = {0}, flat = {0};
    svg_curve_list curves = {0};
    svg_path_reader reader = {.out = &outline, .curves = &curves};
    bool understood = true;
    bool ok = svg_shape_read(&reader, element, frame, &understood);
    const size_t count = svg_point_past_limit(&outline, 0) ? 0 : outline.contours.count;
    for (size_t i = 0; ok && i < count; i++) {
        const contour *line = &outline.contours.at[i];
        const double accuracy = CURVE_ACCURACY * box_longer_side(contour_box(&outline, line));
        ok = accuracy == 0 || paths_add_flattened(&flat, &outline, line, accuracy);
    }
    found->fill = box_around(flat.points.at, flat.points.count);
    /* Mitres and square caps are left out. */
    found->stroke = box_grown(found->fill, style->strokes ? style->look.width / 2 : 0);
    paths_free(&outline);
    paths_free(&flat);
    ARRAY_FREE(curves);
    return ok;
}

static bool add_child(css_sheet *sheet, xmlNode *child, svg_style style, svg_frame frame,
                      svg_bounds *all)
{
    svg_bounds own;
    if (!css_find_rules(sheet, child))
        return false;
    svg_style_apply(&style, child, sheet);
    if (style.has_no_display)
        return true;
    if (!svg_bounds_find(sheet, child, &style, &frame, &own))
        return false;
    all->is_partial |= own.is_partial;
    if (box_is_empty(own.fill))
        return true;
    svg_frame_enter(&frame, child, &style, svg_bounds_box(&own, &style));
    all->fill = box_union(all->fill, affine_box(&frame.to_root, own.fill));
    all->stroke = box_union(all->stroke, affine_box(&frame.to_root, own.stroke));
    return true;
}

bool svg_bounds_find(css_sheet *sheet, xmlNode *element, const svg_style *style,
                     const svg_frame *outer, svg_bounds *found)
{
    const svg_frame frame = {IDENTITY, outer->viewport, style->font};
    *found = (svg_bounds){EMPTY_BOX, EMPTY_BOX, xml_is_named(element, "use image text svg")};
    if (svg_is_shape(element))
        return measure_shape(element, style, &frame, found);
    if (found->is_partial)
        return true;
    for (xmlNode *child = xmlFirstElementChild(element); child;
         child = xmlNextElementSibling(child))
        if (svg_is_drawn_in_place(child) && !add_child(sheet, child, *style, frame, found))
            return false;
    return true;
}
