#include "formats/svg/general_shapes.h"

#include "formats/xml/xml.h"
#include "map/nest.h"
#include "run/general_batch.h"

/* Of the detail: how closely the generalizer sees the curves that it must keep clear of. */
static const double CURVE_ACCURACY = 0.05;

static const contour *lines_of(const svg_document *document, const svg_shape *shape)
{
    return document->spaces.at[shape->space].contours.at + shape->first_contour;
}

/* Curves are written back as they were, and markers sit on vertices. */
static bool is_free(const svg_document *document, const svg_shape *shape)
{
    const paths *all = &document->spaces.at[shape->space];
    const contour *lines = lines_of(document, shape);
    for (size_t i = 0; i < shape->contour_count; i++)
        for (size_t k = lines[i].first; k < lines[i].first + lines[i].count; k++)
            if (lines[i].treatment != TREAT_SMOOTH || all->kinds.at[k] != POINT_ANCHOR)
                return false;
    return shape->is_smoothed && !shape->ink.marks;
}

/* A fill closes its lines, but closing one that is stroked would show. */
static bool is_filled_area(const svg_document *document, const svg_shape *shape)
{
    const paths *all = &document->spaces.at[shape->space];
    const contour *lines = lines_of(document, shape);
    for (size_t i = 0; shape->ink.strokes && i < shape->contour_count; i++)
        if (!vec2_equal(contour_start(all, &lines[i]), contour_end(all, &lines[i])))
            return false;
    return shape->ink.fills;
}

/* By the non-zero rule, a ring within another is a hole only if it turns the other way. */
static bool fills_as_nested(const svg_shape *shape, const nesting *found)
{
    for (size_t i = 0; !shape->look.even_odd && i < shape->contour_count; i++) {
        const ring_facts *ring = &found->facts[i];
        if (ring->is_hole && ring->area * found->facts[ring->parent].area > 0)
            return false;
    }
    return true;
}

/* Adds nothing if its rings are no polygons. */
static bool add_area(general_batch *work, const svg_document *document, const svg_shape *shape)
{
    paths rings = {0};
    nesting found = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < shape->contour_count; i++)
        ok = paths_copy_contour(&rings, &document->spaces.at[shape->space],
                                &lines_of(document, shape)[i]) &&
             paths_close(&rings);
    ok = ok && nesting_find(&found, &rings) &&
         (!fills_as_nested(shape, &found) || nesting_add_polygons(&found, &rings, &work->lines));
    nesting_free(&found);
    paths_free(&rings);
    return ok;
}

static bool add_shape(general_batch *work, const svg_document *document, const svg_shape *shape,
                      double detail)
{
    const size_t first = work->lines.contours.count;
    const bool may_change = is_free(document, shape);
    if (may_change && is_filled_area(document, shape) && !add_area(work, document, shape))
        return false;
    if (work->lines.contours.count > first)
        return batch_end_shape(work, ROLE_LAND, false);
    for (size_t i = 0; i < shape->contour_count; i++)
        if (!paths_add_flattened(&work->lines, &document->spaces.at[shape->space],
                                 &lines_of(document, shape)[i], CURVE_ACCURACY * detail))
            return false;
    return batch_end_shape(work, may_change ? ROLE_LINE : ROLE_KEPT, false);
}

static void note_gone_element(subject *self, const xmlNode *element)
{
    const char *id = xml_node_attribute(element, "id");
    if (id)
        note_gone(self, "#%.*s", SLICE_SHOWN(slice_of(id)));
    else
        note_gone(self, "<%s> on line %zu", xml_name(element), xml_node_line(element));
}

/* Adds what is left of the shape to `out`, which will be its space. */
static bool take_shape(svg_document *document, uint32_t index, const general_batch *work,
                       size_t batched, paths *out)
{
    svg_shape *shape = &document->shapes.at[index];
    shape->is_generalized = batch_has_changed(work, batched);
    const paths *from = shape->is_generalized ? &work->result : &document->spaces.at[shape->space];
    const contour_range left =
        shape->is_generalized ? batch_left_of(work, batched)
                              : (contour_range){lines_of(document, shape), shape->contour_count};
    shape->first_contour = (uint32_t)out->contours.count;
    shape->contour_count = (uint32_t)left.count;
    for (size_t i = 0; i < left.count; i++) {
        if (!paths_copy_contour(out, from, &left.at[i]))
            return false;
        ARRAY_LAST(out->contours).owner = index;
    }
    return true;
}

static bool generalize_space(subject *self, svg_document *document, size_t space,
                             const length_scales *scales, double detail)
{
    general_batch work = {.rounding_error = document->rounding_error};
    index_list batched = {0};
    paths left = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < document->shapes.count; i++) {
        svg_shape *shape = &document->shapes.at[i];
        if (shape->space == space && shape->contour_count)
            ok = ARRAY_PUSH(batched, i) && add_shape(&work, document, shape, detail);
        else if (shape->space == space)
            shape->first_contour = 0;
    }
    ok = ok && batch_generalize(&work, self, scales);
    for (size_t i = 0; ok && i < batched.count; i++) {
        ok = take_shape(document, batched.at[i], &work, i, &left);
        if (!document->shapes.at[batched.at[i]].contour_count)
            note_gone_element(self, document->shapes.at[batched.at[i]].element);
    }
    paths_free(&document->spaces.at[space]);
    document->spaces.at[space] = left;
    general_batch_free(&work);
    free(batched.at);
    return ok;
}

bool svg_generalize(subject *self, svg_document *document, const length_scales *scales)
{
    double detail = 0;
    bool ok =
        lengths_convert(self->run->options->detail, OPTION_DETAIL, scales, &detail, self->run->log);
    for (size_t i = 0; ok && detail > 0 && i < document->spaces.count; i++)
        ok = generalize_space(self, document, i, scales, detail);
    return ok;
}
