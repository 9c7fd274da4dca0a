#include "general/generalize.h"

#include "general/bends.h"
#include "general/layers.h"

bool generalize(const general_drawing *drawing, paths *out)
{
    draft work;
    bool ok = draft_begin(&work, drawing) && layers_generalize(&work, true) &&
              layers_generalize(&work, false) && bends_remove(&work);
    for (uint32_t i = 0; ok && i < drawing->shape_count; i++)
        ok = draft_copy_shape(&work, i, out);
    draft_free(&work);
    return ok;
}
