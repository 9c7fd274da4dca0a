/* Which rows of a table of places belong to one line. */
#ifndef BATTEN_FORMATS_TABLE_LINES_H
#define BATTEN_FORMATS_TABLE_LINES_H

#include "formats/table/times.h"

typedef struct {
    uint32_t row;
    uint32_t line; /* the first row of it */
} line_row;

typedef ARRAY(line_row) line_rows;

/* `found` gets all rows, line after line, with a warning if that changes their order. The caller
 * frees it. */
bool table_find_lines(const source *in, const table *rows, const cell_list *header,
                      time_columns times, line_rows *found);

#endif
