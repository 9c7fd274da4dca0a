#include "formats/svg/read/arc.h"

size_t svg_arc_to_cubics(const svg_arc *arc, cubic *parts)
{
    /* The work is done in the frame where the ellipse is the unit circle, and the chord's middle
     * is the origin. */
    const vec2 axis = {cos(arc->rotation), sin(arc->rotation)};
    affine frame = {vec2_scale(axis, arc->radii.x), vec2_scale(vec2_perp(axis), arc->radii.y),
                    vec2_lerp(arc->from, arc->to, 0.5)};
    if (!affine_is_invertible(&frame))
        return 0;
    const affine back = affine_inverse(&frame);
    vec2 start = affine_vector(&back, vec2_scale(vec2_sub(arc->from, arc->to), 0.5));
    double half_chord = vec2_length(start);
    if (!isnormal(half_chord))
        return 0;
    if (half_chord > 1) { /* radii that are too small grow to fit */
        frame.x = vec2_scale(frame.x, half_chord);
        frame.y = vec2_scale(frame.y, half_chord);
        start = vec2_unit(start);
        half_chord = 1;
    }
    const double rise = sqrt(1 - half_chord * half_chord) * (arc->large == arc->positive ? 1 : -1);
    const vec2 centre = vec2_scale(vec2_perp(vec2_unit(start)), rise);
    const double lesser_sweep = 2 * asin(half_chord);
    const double sweep = arc->large ? 2 * PI - lesser_sweep : lesser_sweep;
    const size_t count =
        (size_t)clamped(ceil(sweep / (2 * PI) * MOST_ARC_CUBICS - 1e-9), 1, MOST_ARC_CUBICS);
    const double step = (arc->positive ? sweep : -sweep) / (double)count,
                 handle = 4.0 / 3 * tan(step / 4);
    const double first_angle = atan2(start.y - centre.y, start.x - centre.x);
    for (size_t i = 0; i < count; i++) {
        const double angle = first_angle + step * (double)i;
        const vec2 a = {cos(angle), sin(angle)}, b = {cos(angle + step), sin(angle + step)};
        const vec2 on_circle[] = {a, vec2_step(a, vec2_perp(a), handle),
                                  vec2_step(b, vec2_perp(b), -handle), b};
        for (size_t k = 0; k < 4; k++)
            parts[i].p[k] = affine_point(&frame, vec2_add(centre, on_circle[k]));
    }
    parts[0].p[0] = arc->from;
    parts[count - 1].p[3] = arc->to;
    return count;
}
