#include "formats/svg/read/curves.h"

size_t svg_count_curves(const paths *all, const contour *line, const svg_curve *first)
{
    size_t count = 0;
    segment part;
    for (size_t at = 0; contour_next(all, line, &at, &part);)
        if (!segment_is_line(&part))
            at += 3 * (size_t)(first[count++].segment_count - 1);
    return count;
}

static svg_curve reversed(svg_curve curve, vec2 start)
{
    const svg_curve old = curve;
    if (curve.letter == 'C')
        for (size_t i = 0; i < 4; i++)
            curve.values[i] = old.values[i ^ 2];
    if (curve.letter == 'A')
        curve.values[4] = old.values[4] == 0;
    curve.values[curve.value_count - 2] = start.x;
    curve.values[curve.value_count - 1] = start.y;
    return curve;
}

bool svg_copy_curves(svg_curve_list *out, const paths *all, const contour *line,
                     const svg_curve *first, const affine *to_root, bool backwards)
{
    const size_t count = svg_count_curves(all, line, first), after = out->count + count;
    const affine to_local = affine_inverse(to_root);
    if (!ARRAY_RESIZE(*out, after))
        return false;
    segment part;
    for (size_t at = 0, done = 0; done < count && contour_next(all, line, &at, &part);) {
        if (segment_is_line(&part))
            continue;
        const svg_curve own = first[done++];
        at += 3 * (size_t)(own.segment_count - 1);
        out->at[backwards ? after - done : after - count + done - 1] =
            backwards ? reversed(own, affine_point(&to_local, part.curve.p[0])) : own;
    }
    return true;
}

void svg_allow_refitting(svg_document *document)
{
    for (size_t i = 0; i < document->shapes.count; i++) {
        const svg_shape *shape = &document->shapes.at[i];
        const paths *all = &document->spaces.at[shape->space];
        if (!shape->is_smoothed || shape->ink.marks || !document->curves.count ||
            !shape->contour_count)
            continue;
        contour *lines = all->contours.at + shape->first_contour;
        const svg_curve *curve = document->curves.at + shape->first_curve;
        bool holds_edge = false;
        for (size_t k = 0; k < shape->contour_count; k++)
            for (const svg_curve *end = curve + svg_count_curves(all, &lines[k], curve);
                 curve < end; curve++)
                holds_edge |= curve->letter == 'L';
        for (size_t k = 0; k < shape->contour_count; k++)
            lines[k].may_refit = !holds_edge;
    }
}

/* `first` is the point at which the command starts. Of an arc, some cubics may be left. */
static bool keep_rest(svg_curve_list *kept, const svg_shape *shape, const svg_curve *curve,
                      const vec2 *first, const bool *is_replaced)
{
    const affine to_local = affine_inverse(&shape->to_root);
    size_t replaced = 0;
    for (size_t i = 0; i < curve->segment_count; i++)
        replaced += is_replaced[3 * i];
    for (size_t i = 0; replaced && i < curve->segment_count; i++) {
        svg_curve made = {'C', 6, 1, {0}};
        for (size_t k = 0; k < 3; k++) {
            const vec2 point = affine_point(&to_local, first[3 * i + k + 1]);
            made.values[2 * k] = point.x;
            made.values[2 * k + 1] = point.y;
        }
        if (!is_replaced[3 * i] && !ARRAY_PUSH(*kept, made))
            return false;
    }
    return replaced || ARRAY_PUSH(*kept, *curve);
}

bool svg_drop_curves(svg_document *document, size_t space, const bool *is_replaced)
{
    const paths *all = &document->spaces.at[space];
    svg_curve_list kept = {0};
    bool ok = true;
    for (size_t i = 0; ok && document->curves.count && i < document->shapes.count; i++) {
        svg_shape *shape = &document->shapes.at[i];
        if (shape->space != space || !shape->contour_count ||
            !all->contours.at[shape->first_contour].may_refit)
            continue;
        const svg_curve *curve = document->curves.at + shape->first_curve;
        kept.count = 0;
        for (size_t k = 0; ok && k < shape->contour_count; k++) {
            const contour *line = &all->contours.at[shape->first_contour + k];
            segment part;
            for (size_t at = 0; ok && contour_next(all, line, &at, &part);) {
                if (segment_is_line(&part))
                    continue;
                const size_t start = line->first + at - 3;
                ok = keep_rest(&kept, shape, curve, all->points.at + start, is_replaced + start);
                at += 3 * (size_t)(curve++->segment_count - 1);
            }
        }
        /* They may be more than before, so they go to the end of the list. */
        shape->first_curve = (uint32_t)document->curves.count;
        for (size_t k = 0; ok && k < kept.count; k++)
            ok = ARRAY_PUSH(document->curves, kept.at[k]);
    }
    free(kept.at);
    return ok;
}
