#include "model/paint.h"

#include "base/number.h"
#include "geometry/vec2.h"

const char *line_cap_name(line_cap cap)
{
    return cap == CAP_BUTT ? "butt" : cap == CAP_ROUND ? "round" : "square";
}

const char *line_join_name(line_join join)
{
    return join == JOIN_MITER ? "miter" : join == JOIN_ROUND ? "round" : "bevel";
}

bool line_cap_parse(slice part, line_cap *cap)
{
    for (line_cap each = CAP_BUTT; each <= CAP_SQUARE; each++) {
        if (slice_is(part, line_cap_name(each))) {
            *cap = each;
            return true;
        }
    }
    return false;
}

bool line_join_parse(slice part, line_join *join)
{
    for (line_join each = JOIN_MITER; each <= JOIN_BEVEL; each++) {
        if (slice_is(part, line_join_name(each))) {
            *join = each;
            return true;
        }
    }
    return false;
}

bool paint_parse_dashes(paint *look, slice list, double bare_points, double unit_points)
{
    look->dash_count = 0;
    if (slice_is(list, "none"))
        return true;
    size_t count = 0;
    double total = 0;
    for (const char *at = list.at, *end = at + list.length; at < end; count++) {
        const char *start = at;
        while (at < end && *at != ',' && !is_space(*at))
            at++;
        double points;
        if (count == MOST_DASHES ||
            !length_parse_points(slice_trimmed(start, at), bare_points, &points) || points < 0)
            return false;
        look->dashes[count] = points / unit_points;
        total += points;
        while (at < end && (*at == ',' || is_space(*at)))
            at++;
    }
    look->dash_count = total > 0 ? count : 0;
    return count > 0;
}

static bool colour_equal(colour a, colour b)
{
    return a.red == b.red && a.green == b.green && a.blue == b.blue && a.alpha == b.alpha;
}

bool paint_equal(const paint *a, const paint *b)
{
    if (a->dash_count != b->dash_count)
        return false;
    for (size_t i = 0; i < a->dash_count; i++)
        if (a->dashes[i] != b->dashes[i])
            return false;
    return colour_equal(a->fill, b->fill) && colour_equal(a->stroke, b->stroke) &&
           a->width == b->width && a->miter_limit == b->miter_limit &&
           a->dash_offset == b->dash_offset && a->cap == b->cap && a->join == b->join &&
           a->even_odd == b->even_odd;
}

double paint_reach(const paint *look)
{
    if (!paint_strokes(look))
        return 0;
    const double square_cap = look->cap == CAP_SQUARE ? sqrt(2) : 1;
    return look->width / 2 * greater(square_cap, look->join == JOIN_MITER ? look->miter_limit : 1);
}
