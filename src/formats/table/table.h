/* Point lists: rows of numbers, as people and spreadsheets save them.
 *
 * The header, or else the usual row, gives the separator and the columns. Every row that has
 * numbers in those columns is a point, in the file's order. Any other row must be empty, a comment,
 * a heading above a run of points, or a row whose point is marked as missing; or the table is
 * refused. */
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
    row_cutter header;
    bool gives_sign[MOST_CELLS]; /* the column is a hemisphere, and has been applied */
    text cells;                  /* of all rows, end to end, for a map or a table of degrees */
    index_list cell_ends;        /* in `cells`; each row has the layout's width */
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

/* Empty if there is no such column. */
static inline slice table_cell(const table *rows, size_t row, size_t column)
{
    if (column >= rows->layout.width)
        return (slice){"", 0};
    const size_t cell = row * rows->layout.width + column,
                 start = cell ? rows->cell_ends.at[cell - 1] : 0;
    return (slice){text_string(&rows->cells) + start, rows->cell_ends.at[cell] - start};
}

/* The row after the block's last. */
static inline size_t table_block_end(const table *rows, size_t block)
{
    return block + 1 < rows->blocks.count ? rows->blocks.at[block + 1] : rows->lines.count;
}

#endif
