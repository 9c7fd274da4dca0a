/* Chooses a table's columns: as the user says, or else its header, or else those with numbers. */
#ifndef BATTEN_FORMATS_TABLE_COLUMNS_H
#define BATTEN_FORMATS_TABLE_COLUMNS_H

#include "base/source.h"
#include "formats/table/rows.h"

enum { PLANE_COLUMNS = 2, MOST_COLUMNS = 16 };

typedef enum { TABLE_FOR_DRAWING, TABLE_FOR_MAP, TABLE_FOR_SPLINE } table_use;

/* The columns that --columns names by a key, as in line=track. The hemispheres are in the order of
 * the coordinates. */
typedef enum { KEY_EAST_WEST, KEY_NORTH_SOUTH, KEY_LINE, KEY_COUNT } column_key;

typedef struct {
    size_t chosen[MOST_COLUMNS], count; /* the columns that are read, in order */
    char separator;
    size_t indent, filled, width; /* as in the cells of the header, or else of the sample */
    row_place header, sample;     /* the sample is a row of data; either may be at NULL */
    bool is_named;                /* the header says which are the coordinates */
    bool is_asked;                /* the user does */
    bool is_geographic;           /* the first two are longitude and latitude */
    struct {
        bool is_given;
        size_t column; /* NO_INDEX for "none" */
    } keyed[KEY_COUNT];
} table_layout;

/* Follows the source's `columns`, and fails if the table lacks them. `header` gets the header's
 * cells, if there is one. Nothing is chosen if no row has numbers. */
bool columns_choose(const source *in, table_use use, row_place start, table_layout *layout,
                    row_cutter *header);

bool layout_has(const table_layout *layout, size_t column);
/* Cuts a row into the table's columns. False if it has too many or too few cells to tell which is
 * which. */
bool layout_cut(const table_layout *layout, row_cutter *cutter, row_place row);
/* Whether the first two chosen cells are numbers. */
bool layout_finds_point(const table_layout *layout, const cell_list *cells);

/* Names the columns that the user may have wanted, and that are not read. */
bool columns_warn_of_others(const source *in, const table_layout *layout, const cell_list *header);

#endif
