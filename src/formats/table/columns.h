/* Chooses a table's columns: as the user says, or else its header, or else those with numbers. */
#ifndef BATTEN_FORMATS_TABLE_COLUMNS_H
#define BATTEN_FORMATS_TABLE_COLUMNS_H

#include "base/source.h"
#include "formats/table/layout.h"

typedef enum { TABLE_FOR_DRAWING, TABLE_FOR_MAP, TABLE_FOR_SPLINE } table_use;

/* Follows the source's `columns`, and fails if the table lacks them. */
bool columns_choose(const source *in, table_use use, row_cursor start, table_layout *layout);

/* Names the columns that the user may have wanted, and that are not read. */
bool columns_warn_of_others(const source *in, const table_layout *layout);

#endif
