/* Cuts the text of a table into rows and cells, with libcsv. */
#ifndef BATTEN_FORMATS_TABLE_ROWS_H
#define BATTEN_FORMATS_TABLE_ROWS_H

#include "base/text.h"

#include <csv.h>

enum {
    MOST_CELLS = 256,
    MOST_ROW_LINES = 1000 /* or each stray quote would have the rest of the file searched */
};

/* From the surest to the least. A space stands for any run of spaces and tabs. */
#define SEPARATORS "\t;|, "

/* Where a row starts. The text ends with a zero. */
typedef struct {
    const char *at;
    size_t line;
} row_place;

/* Each cell keeps its place, even if it is empty. A comment at the row's end is no cell. */
typedef struct {
    slice at[MOST_CELLS];
    size_t count;
    size_t indent; /* the empty cells at the start */
    size_t filled; /* all cells but the empty ones at the end */
    char separator;
} cell_list;

/* Starts as all zeros. Running out of memory shows in `chars.failed`. */
typedef struct {
    cell_list cells;  /* valid until the next cut */
    row_place next;   /* the row below */
    bool is_unclosed; /* a quote does not end within the limit */
    bool is_in_comment, has_ended;
    text chars;
    struct csv_parser csv;
} row_cutter;

/* Gives the text plain line ends and spaces, and returns its first row. */
row_place rows_start(text *chars);
/* The first line of the row, and the place after that line. */
slice row_text(row_place row);
row_place row_next_line(row_place row);
/* Whether it starts with #, % or //, other than as #N/A does. */
bool row_has_comment_mark(row_place row);

/* A cell in quotes may go on over several lines. */
void row_cut(row_cutter *cutter, row_place row, char separator);
void row_cut_one_line(row_cutter *cutter, row_place row, char separator);
/* Cuts at whichever separator leaves only numbers, and empty cells at either side. */
bool row_cut_as_numbers(row_cutter *cutter, row_place row);
void row_cutter_free(row_cutter *cutter);

/* Empty if the row is too short. */
static inline slice cell_at(const cell_list *cells, size_t column)
{
    return column < cells->count ? cells->at[column] : (slice){"", 0};
}

static inline bool cells_equal(slice one, slice other)
{
    return one.length == other.length && memcmp(one.at, other.at, one.length) == 0;
}

/* Such as #N/A or #DIV/0!, in any language. */
bool cell_is_spreadsheet_error(slice cell);
/* That, or empty, or a word such as NA. */
bool cell_is_missing(slice cell);
/* A number, even if it is mistyped, as against a word, a date or a time. */
bool cell_is_numeric(slice cell);

#endif
