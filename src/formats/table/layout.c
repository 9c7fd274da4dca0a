#include "formats/table/layout.h"

table_layout layout_like(const char *row, cell_list *cells)
{
    const char separator = cells_separator(row);
    cells_cut(row, separator, cells);
    return (table_layout){.separator = separator,
                          .indent = cells->indent,
                          .filled = cells->filled,
                          .width = cells->count};
}

bool layout_has(const table_layout *layout, size_t column)
{
    for (size_t i = 0; i < layout->count; i++)
        if (layout->chosen[i] == column)
            return true;
    return false;
}

/* Numbers alone may be separated in another way than the header is, or lined up with several tabs.
 * Several tabs may also be empty cells, so that row must be full. */
static bool cut_as_plain(const table_layout *layout, const char *row, cell_list *cells)
{
    const field_list fields = row_fields(row);
    const size_t count = layout->indent + fields.count;
    const bool is_full = count >= layout->filled, is_unlike = !strchr(row, layout->separator);
    if (count > layout->width || !(is_full || is_unlike) || !fields_are_numbers(&fields))
        return false;
    for (size_t i = 0; i < count; i++)
        cells->at[i] = i < layout->indent ? (slice){row, 0} : fields.at[i - layout->indent];
    cells->indent = layout->indent;
    cells->count = cells->filled = count;
    return true;
}

bool layout_cut(const table_layout *layout, const char *row, cell_list *cells)
{
    if (cut_as_plain(layout, row, cells))
        return true;
    cells_cut(row, layout->separator, cells);
    if (layout->separator != ' ')
        return cells->filled <= layout->width;
    /* Between spaces, text of several words or none moves all that follows it. */
    bool all_come_first = layout->width > layout->count;
    for (size_t i = 0; i < layout->count; i++)
        all_come_first &= layout->chosen[i] < layout->count;
    return cells->count == layout->width || (all_come_first && cells->count >= layout->count);
}

void layout_cut_header(const table_layout *layout, cell_list *cells)
{
    cells->count = cells->indent = cells->filled = 0;
    if (layout->header)
        cells_cut(layout->header, layout->separator, cells);
}
