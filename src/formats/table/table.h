/* Point lists: rows of numbers, as people and spreadsheets save them. */
#ifndef BATTEN_FORMATS_TABLE_TABLE_H
#define BATTEN_FORMATS_TABLE_TABLE_H

#include "formats/table/columns.h"
#include "geometry/vec2.h"

typedef struct {
    number_list values; /* row by row. A third may be NAN, except for a spline */
    size_t columns;
    index_list lines;  /* each row's line in the file */
    index_list blocks; /* the first row of each run between empty lines */
    table_layout layout;
    ARRAY(const char *) texts; /* of each row, for a map */
    text chars;
} table;

/* Call table_free whether or not these succeed. */
bool table_read(source *in, table_use use, table *rows);
/* As much as can be read of the source's head, in silence. Lines count from its start. */
bool table_preview(source *in, table *rows);
void table_free(table *rows);

/* These two are for a map. */
static inline vec2 table_place(const table *rows, size_t row)
{
    const double *values = rows->values.at + row * rows->columns;
    return (vec2){values[0], values[1]};
}

static inline void table_cut_row(const table *rows, size_t row, cell_list *cells)
{
    cells->count = 0;
    if (rows->layout.count)
        layout_cut(&rows->layout, rows->texts.at[row], cells);
}

/* The row after the block's last. */
static inline size_t table_block_end(const table *rows, size_t block)
{
    return block + 1 < rows->blocks.count ? rows->blocks.at[block + 1] : rows->lines.count;
}

#endif
