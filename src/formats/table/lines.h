/* Which rows of a table of places belong to one line.
 *
 * A line ends at an empty row. A column such as "track" or "vehicle" parts it further: the rows of
 * each value are one line. A column such as "id" or "name" does so if its values come in runs, and
 * is ambiguous if they come back. A column whose values each have one place only labels points. */
#ifndef BATTEN_FORMATS_TABLE_LINES_H
#define BATTEN_FORMATS_TABLE_LINES_H

#include "formats/table/table.h"

typedef struct {
    uint32_t row;
    uint32_t line; /* the first row of it */
} line_row;

typedef ARRAY(line_row) line_rows;

/* `found` gets all rows, line after line. The caller frees it. */
bool table_find_lines(const source *in, const table *rows, line_rows *found);

#endif
