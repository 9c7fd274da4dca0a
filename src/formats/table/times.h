/* The times of a table's rows: one column of ISO 8601, or a date and a time of day in two. */
#ifndef BATTEN_FORMATS_TABLE_TIMES_H
#define BATTEN_FORMATS_TABLE_TIMES_H

#include "formats/table/table.h"

/* Either may be NO_INDEX, but there is no clock without a date. */
typedef struct {
    size_t date, clock;
} time_columns;

time_columns table_find_times(const table *rows, const cell_list *header);

/* False if the row has none; `*fault` then gets the cell that is to blame. */
bool row_time(time_columns columns, const cell_list *cells, double *seconds, slice *fault);

#endif
