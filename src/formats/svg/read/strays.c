#include "formats/svg/read/strays.h"

/* Of the drawing's size: a gap that does not show. */
static const double UNSEEN_GAP = 2e-4;

static bool index_curves(edge_set *curves, const paths *result, double slack)
{
    const double unseen =
        UNSEEN_GAP * box_longer_side(box_around(result->points.at, result->points.count));
    paths flat = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < result->contours.count; i++)
        ok = paths_add_flattened(&flat, result, &result->contours.at[i], unseen / 2);
    ok = ok && edge_set_build(curves, &flat, false, slack + unseen);
    paths_free(&flat);
    return ok;
}

static bool straight_copy_parts(const svg_strays *strays, const svg_stray *stray,
                                const edge_set *curves, vec2 *place)
{
    for (size_t i = 0; i < stray->probe_count; i++) {
        *place = strays->probes.at[stray->first_probe + i];
        if (!edge_set_has_point(curves, *place))
            return true;
    }
    return false;
}

static bool smoothed_copy_parts(const svg_document *document, const paths *results,
                                const svg_stray *stray, const edge_set *curves, vec2 *place)
{
    const svg_shape *shape = &document->shapes.at[stray->shape];
    const paths *result = &results[shape->space];
    const affine to_copy = affine_compose(stray->to_root, affine_inverse(&shape->to_root));
    for (size_t i = 0; i < shape->contour_count; i++) {
        const contour *line = &result->contours.at[shape->first_contour + i];
        segment part;
        for (size_t at = 0; contour_next(result, line, &at, &part);) {
            const vec2 from = affine_point(&to_copy, part.curve.p[0]),
                       to = affine_point(&to_copy, part.curve.p[3]);
            *place = affine_point(&to_copy, cubic_at(&part.curve, 0.5));
            if (part.kind != POINT_SOURCE_HANDLE && !edge_set_has_point(curves, *place) &&
                (stray->is_all_on_outlines ||
                 edge_set_match(&document->strays.outlines, from, to, NO_INDEX) != EDGE_APART))
                return true;
        }
    }
    return false;
}

bool svg_warn_of_strays(const svg_document *document, const paths *results, double rounding,
                        report *log)
{
    const svg_strays *strays = &document->strays;
    edge_set curves = {0};
    const bool ok = !strays->list.count ||
                    index_curves(&curves, &results[0], strays->outlines.slack + rounding);
    const xmlNode *last_named = NULL;
    for (size_t i = 0; ok && i < strays->list.count; i++) {
        const svg_stray *stray = &strays->list.at[i];
        vec2 place = {0, 0};
        if (stray->element == last_named ||
            !(stray->shape == NO_INDEX
                  ? straight_copy_parts(strays, stray, &curves, &place)
                  : smoothed_copy_parts(document, results, stray, &curves, &place)))
            continue;
        last_named = stray->element;
        report_warn(log,
                    "%s:%zu: <%s> repeats an outline and parts from it near %.6g,%.6g, since "
                    "%s; --exclude the outline to keep it straight",
                    document->name, xml_node_line(stray->element), xml_name(stray->element),
                    place.x, place.y, stray->cause);
    }
    edge_set_free(&curves);
    return ok;
}
