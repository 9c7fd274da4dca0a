/* A row as a spreadsheet sees it: each cell keeps its place, even if it is empty or holds text. */
#ifndef BATTEN_FORMATS_TABLE_CELLS_H
#define BATTEN_FORMATS_TABLE_CELLS_H

#include "base/text.h"

enum { MOST_CELLS = 256 };

typedef struct {
    slice at[MOST_CELLS];
    size_t count;
    size_t indent,
        filled; /* the empty cells at the start; all cells but the empty ones at the end */
} cell_list;

/* One of ",;|\t", or a space for any run of white space. */
char cells_separator(const char *row);
void cells_cut(const char *row, char separator, cell_list *cells);

/* Empty if the row is too short. */
static inline slice cell_at(const cell_list *cells, size_t column)
{
    return column < cells->count ? cells->at[column] : (slice){"", 0};
}

static inline bool cells_equal(slice one, slice other)
{
    return one.length == other.length && memcmp(one.at, other.at, one.length) == 0;
}

size_t cells_count_numbers(const cell_list *cells);
/* Empty, or a word such as NA. */
bool cell_is_missing(slice cell);
/* A word, a date or a time, as against a number that is mistyped. */
bool cell_is_text(slice cell);

#endif
