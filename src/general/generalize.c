#include "general/generalize.h"

#include "base/limits.h"
#include "general/bends.h"
#include "general/layers.h"

/* Details from the origin. Farther out, a double is too coarse to tell sites apart. */
static const double FARTHEST = 1e11;

static bool check_detail(const general_drawing *drawing)
{
    if (drawing->detail > LIMIT_COORDINATE)
        return report_fail(drawing->log, BATTEN_ERROR_USAGE,
                           "--detail is larger than any coordinate may be, which is 1e15");
    const paths *all = drawing->lines;
    box extent = {drawing->origin, drawing->origin};
    for (const general_shape *each = drawing->shapes;
         each && each < drawing->shapes + drawing->shape_count; each++)
        for (size_t i = 0; each->role != ROLE_KEPT && i < each->contour_count; i++)
            extent =
                box_union(extent, contour_box(all, &all->contours.at[each->first_contour + i]));
    return box_longer_side(extent) <= FARTHEST * drawing->detail ||
           report_fail(drawing->log, BATTEN_ERROR_USAGE,
                       "--detail is too fine for coordinates this large: they may reach 1e11 times "
                       "the detail. Give a larger one, or 0");
}

bool generalize(const general_drawing *drawing, paths *out)
{
    if (!check_detail(drawing))
        return false;
    draft work;
    bool ok = draft_begin(&work, drawing) && layers_generalize(&work, true) &&
              layers_generalize(&work, false) && bends_remove(&work);
    for (uint32_t i = 0; ok && i < drawing->shape_count; i++)
        ok = draft_copy_shape(&work, i, out);
    draft_free(&work);
    return ok;
}
