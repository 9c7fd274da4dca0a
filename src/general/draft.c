#include "general/draft.h"

/* An area is changed whole or not at all. A line's contours are judged one by one. */
static bool is_fixed_area(const paths *all, const general_shape *shape)
{
    bool is_fixed = false;
    for (size_t i = 0; role_is_area(shape->role) && i < shape->contour_count; i++) {
        const contour *ring = &all->contours.at[shape->first_contour + i];
        is_fixed |= ring->treatment != TREAT_SMOOTH || !ring->closed;
    }
    return is_fixed;
}

bool draft_begin(draft *work, const general_drawing *source)
{
    *work = (draft){.source = source, .is_settled = allocate(source->shape_count, sizeof(bool))};
    bool ok = work->is_settled && paths_reserve_like(&work->lines, source->lines);
    for (size_t i = 0; ok && i < source->shape_count; i++) {
        general_shape shape = source->shapes[i];
        if (is_fixed_area(source->lines, &shape))
            shape.role = ROLE_KEPT;
        const size_t first = shape.first_contour;
        shape.first_contour = (uint32_t)work->lines.contours.count;
        ok = ARRAY_PUSH(work->shapes, shape);
        for (size_t k = first; ok && k < first + shape.contour_count; k++)
            ok = paths_copy_contour(&work->lines, source->lines, &source->lines->contours.at[k]);
    }
    return ok;
}

bool draft_set(draft *work, size_t shape, const paths *made)
{
    work->shapes.at[shape].first_contour = (uint32_t)work->lines.contours.count;
    work->shapes.at[shape].contour_count = (uint32_t)made->contours.count;
    for (size_t i = 0; i < made->contours.count; i++)
        if (!paths_copy_contour(&work->lines, made, &made->contours.at[i]))
            return false;
    return true;
}

bool draft_copy_shape(const draft *work, uint32_t shape, paths *out)
{
    for (size_t i = 0; i < work->shapes.at[shape].contour_count; i++) {
        if (!paths_copy_contour(out, &work->lines, draft_contour(work, shape, i)))
            return false;
        ARRAY_LAST(out->contours).owner = shape;
    }
    return true;
}

void draft_free(draft *work)
{
    paths_free(&work->lines);
    ARRAY_FREE(work->shapes);
    free(work->is_settled);
}
