#include "formats/svg/read/units.h"

#include "base/number.h"

#include <string.h>

bool svg_length_attribute(const xmlNode *element, const char *name, double whole, css_font font,
                          double *value)
{
    const char *written = xml_node_attribute(element, name);
    return !written || css_length_parse(slice_of(written), whole, font, value);
}

bool svg_view_box(const xmlNode *element, box *view)
{
    const char *written = xml_node_attribute(element, "viewBox");
    double v[4];
    size_t count;
    if (!written || !number_list_parse(slice_of(written), v, COUNT_OF(v), &count) || count != 4)
        return false;
    *view = (box){{v[0], v[1]}, {v[0] + v[2], v[1] + v[3]}};
    return view->high.x > view->low.x && view->high.y > view->low.y;
}

affine svg_fit_view(const xmlNode *element, box view, box port)
{
    const char *written = xml_node_attribute(element, "preserveAspectRatio");
    const char *rule = written ? written : "";
    const vec2 size = box_size(view), room = box_size(port);
    vec2 scale = {room.x / size.x, room.y / size.y};
    if (!strstr(rule, "none"))
        scale.x = scale.y =
            strstr(rule, "slice") ? greater(scale.x, scale.y) : lesser(scale.x, scale.y);
    const vec2 align = {strstr(rule, "xMin")   ? 0
                        : strstr(rule, "xMax") ? 1
                                               : 0.5,
                        strstr(rule, "YMin")   ? 0
                        : strstr(rule, "YMax") ? 1
                                               : 0.5};
    const vec2 origin = {port.low.x + (room.x - size.x * scale.x) * align.x - view.low.x * scale.x,
                         port.low.y + (room.y - size.y * scale.y) * align.y - view.low.y * scale.y};
    return affine_scale_and_move(scale.x, scale.y, origin);
}
