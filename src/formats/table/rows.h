/* Cuts the text of a point list into rows and fields. */
#ifndef BATTEN_FORMATS_TABLE_ROWS_H
#define BATTEN_FORMATS_TABLE_ROWS_H

#include "base/text.h"

enum { MOST_COLUMNS = 16 };

typedef struct {
    slice at[MOST_COLUMNS + 1];
    size_t count;
    char separator; /* a space stands for tabs too */
} field_list;

typedef struct {
    const char *at, *end;
    size_t line,
        breaks; /* of the row that was taken last: where it starts, and those in its cells */
} row_cursor;

/* Changes the text, which must outlive the cursor and the fields. */
row_cursor rows_of(text *chars);
/* False at the end. */
bool next_row(row_cursor *cursor, const char **row);

bool row_is_comment(const char *row);
/* Where # or // first stands, or else the end of the row. */
const char *trailing_comment(const char *row);
/* Up to any comment. An empty line has none. */
field_list row_fields(const char *row);
/* False if there are none. */
bool fields_are_numbers(const field_list *fields);
/* Whether it has numbers and nothing else. */
bool row_is_plain(const char *row);
/* Whether a cell in quotes goes on over a line that looks like a row itself. */
bool row_may_hide_rows(const char *row);

/* Such as #N/A or #DIV/0!, in any language. */
bool is_spreadsheet_error(slice cell);
/* The one that stands where a comment would start, or else nothing. */
slice row_spreadsheet_error(const char *row);

bool has_unquoted(slice part, char wanted);
/* Trimmed, and without the quotes around it. */
slice unquoted(const char *start, const char *end);

#endif
