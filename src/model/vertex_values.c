#include "model/vertex_values.h"

bool vertex_value_set(vertex_values *all, value_kind kind, size_t point, double value)
{
    number_list *values = &all->of[kind];
    while (!isnan(value) && values->count <= point)
        if (!ARRAY_PUSH(*values, NAN))
            return false;
    if (point < values->count)
        values->at[point] = value;
    return true;
}

bool vertex_values_have(const vertex_values *all, value_kind kind, size_t first, size_t count)
{
    for (size_t i = first; i < smaller_size(first + count, all->of[kind].count); i++)
        if (!isnan(all->of[kind].at[i]))
            return true;
    return false;
}

void heights_scale(vertex_values *all, size_t first, size_t count, double factor)
{
    const double steps_per_unit = 1e6; /* further digits would come from the factor alone */
    number_list *heights = &all->of[VALUE_HEIGHT];
    for (size_t i = first; i < smaller_size(first + count, heights->count); i++)
        heights->at[i] = rint(heights->at[i] * factor * steps_per_unit) / steps_per_unit + 0.0;
}

void vertex_values_free(vertex_values *all)
{
    for (size_t kind = 0; kind < VALUE_KINDS; kind++)
        ARRAY_FREE(all->of[kind]);
}
