/* Where a table's numbers stand in its rows. */
#ifndef BATTEN_FORMATS_TABLE_LAYOUT_H
#define BATTEN_FORMATS_TABLE_LAYOUT_H

#include "formats/table/cells.h"
#include "formats/table/rows.h"

/* All zeros is a plain list, in which every field is a number and is read. */
typedef struct {
    size_t chosen[MOST_COLUMNS], count;
    char separator;
    size_t indent, filled, width; /* as in the cells of the header, or else of the sample */
    const char *header;           /* or NULL */
    size_t header_line;
    const char *sample; /* a row that has the chosen numbers, or NULL */
    bool is_named;      /* the header says which are the coordinates */
    bool is_geographic; /* the first two are longitude and latitude */
} table_layout;

/* A layout with nothing chosen yet, for rows like this one, which is cut into `cells`. */
table_layout layout_like(const char *row, cell_list *cells);
bool layout_has(const table_layout *layout, size_t column);

/* False if the row has too many or too few cells to tell which is which. */
bool layout_cut(const table_layout *layout, const char *row, cell_list *cells);
/* No cells if there is no header. */
void layout_cut_header(const table_layout *layout, cell_list *cells);

#endif
