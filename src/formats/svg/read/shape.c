#include "formats/svg/read/shape.h"

#include "base/limits.h"
#include "formats/svg/read/arc.h"
#include "formats/svg/read/units.h"

bool svg_is_smoothable(const xmlNode *element)
{
    return xml_is_named(element, "path polygon polyline");
}

bool svg_is_shape(const xmlNode *element)
{
    return svg_is_smoothable(element) || xml_is_named(element, "rect circle ellipse line");
}

bool svg_is_drawn_in_place(const xmlNode *element)
{
    return svg_is_shape(element) || xml_is_named(element, "svg g a switch use image text");
}

const vec2 *svg_point_past_limit(const paths *all, size_t first)
{
    for (size_t i = first; i < all->points.count; i++) {
        const vec2 *point = &all->points.at[i];
        if (!(fabs(point->x) <= LIMIT_COORDINATE && fabs(point->y) <= LIMIT_COORDINATE))
            return point;
    }
    return NULL;
}

/* Also an ellipse, when the radii are half of its size. */
static bool add_rounded_box(svg_path_reader *reader, box outline, vec2 radii)
{
    const vec2 low = outline.low, high = outline.high;
    const vec2 stops[] = {{high.x - radii.x, low.y},  {high.x, low.y + radii.y},
                          {high.x, high.y - radii.y}, {high.x - radii.x, high.y},
                          {low.x + radii.x, high.y},  {low.x, high.y - radii.y},
                          {low.x, low.y + radii.y},   {low.x + radii.x, low.y}};
    const bool is_ellipse = 2 * radii.x >= high.x - low.x && 2 * radii.y >= high.y - low.y;
    const size_t first = is_ellipse ? 2 : 0; /* dashes start where SVG says */
    if (!paths_begin(reader->out, &reader->like, stops[(first + 7) % 8]))
        return false;
    for (size_t side = first; side < first + 8; side += 2) {
        const svg_arc corner = {stops[side % 8], stops[(side + 1) % 8], radii, 0, false, true};
        cubic parts[MOST_ARC_CUBICS];
        const size_t count = svg_arc_to_cubics(&corner, parts);
        if (!is_ellipse && !paths_line_to(reader->out, corner.from))
            return false;
        for (size_t i = 0; i < count; i++)
            if (!paths_add(reader->out, &(segment){parts[i], POINT_SOURCE_HANDLE}))
                return false;
    }
    return paths_close(reader->out);
}

static vec2 read_pair(const xmlNode *element, const char *x, const char *y, const svg_frame *frame,
                      double missing, bool *understood)
{
    vec2 pair = {missing, missing};
    *understood &= svg_length_attribute(element, x, frame->viewport.x, frame->font, &pair.x);
    *understood &= svg_length_attribute(element, y, frame->viewport.y, frame->font, &pair.y);
    return pair;
}

/* One that is missing is the same as the other. */
static vec2 read_radii(const xmlNode *element, const svg_frame *frame, bool *understood)
{
    const vec2 radii = read_pair(element, "rx", "ry", frame, -1, understood);
    return (vec2){greater(0, radii.x < 0 ? radii.y : radii.x),
                  greater(0, radii.y < 0 ? radii.x : radii.y)};
}

static bool read_rect(svg_path_reader *reader, const xmlNode *element, const svg_frame *frame,
                      bool *understood)
{
    const vec2 low = read_pair(element, "x", "y", frame, 0, understood);
    const vec2 size = read_pair(element, "width", "height", frame, 0, understood);
    vec2 radii =
        box_clamp((box){{0, 0}, vec2_scale(size, 0.5)}, read_radii(element, frame, understood));
    if (radii.x == 0 || radii.y == 0)
        radii = (vec2){0, 0};
    return size.x <= 0 || size.y <= 0 ||
           add_rounded_box(reader, (box){low, vec2_add(low, size)}, radii);
}

bool svg_shape_read(svg_path_reader *reader, const xmlNode *element, const svg_frame *frame,
                    bool *understood)
{
    const slice name = slice_of(xml_name(element));
    if (svg_is_smoothable(element)) {
        const bool is_path = slice_is(name, "path");
        const char *data = xml_node_attribute(element, is_path ? "d" : "points");
        return !data || (is_path ? svg_path_read(reader, data)
                                 : svg_points_read(reader, data, slice_is(name, "polygon")));
    }
    if (slice_is(name, "line"))
        svg_count_digits(&reader->digits, xml_node_attribute(element, "x2"),
                         xml_node_attribute(element, "y2"));
    if (slice_is(name, "line"))
        return paths_begin(reader->out, &reader->like,
                           read_pair(element, "x1", "y1", frame, 0, understood)) &&
               paths_line_to(reader->out, read_pair(element, "x2", "y2", frame, 0, understood));
    if (slice_is(name, "rect"))
        return read_rect(reader, element, frame, understood);
    const double diagonal = vec2_length(frame->viewport) / sqrt(2);
    const svg_frame square = {.viewport = {diagonal, diagonal}, .font = frame->font};
    const vec2 centre = read_pair(element, "cx", "cy", frame, 0, understood);
    const vec2 radii = slice_is(name, "circle")
                           ? read_pair(element, "r", "r", &square, 0, understood)
                           : read_radii(element, frame, understood);
    return radii.x <= 0 || radii.y <= 0 ||
           add_rounded_box(reader, (box){vec2_sub(centre, radii), vec2_add(centre, radii)}, radii);
}
