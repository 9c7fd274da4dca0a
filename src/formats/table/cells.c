#include "formats/table/cells.h"

#include "base/number.h"
#include "formats/table/marks.h"
#include "formats/table/rows.h"

/* A comment follows a row of numbers, or has a space on each side: "Route #5" has none. In a
 * cell of text, such as "Pier # 5", only a table that is set with spaces has one. */
static slice without_comment(const char *row, char separator)
{
    const char *at = trailing_comment(row);
    const slice before = slice_trimmed(row, at);
    if (!*at || (before.length && is_digit(before.at[before.length - 1]) && row_is_plain(row) &&
                 at[-1] != '\t'))
        return (slice){row, (size_t)(at - row)};
    const char *cell = at = row;
    for (bool is_quoted = false; *at; at++) {
        is_quoted ^= *at == '"';
        cell = !is_quoted && *at == separator ? at + 1 : cell;
        if (is_quoted || (strncmp(at, " # ", 3) != 0 && strncmp(at, " // ", 4) != 0))
            continue;
        if (separator == ' ' || cell == at || at[-1] == '"' || is_table_number(unquoted(cell, at)))
            break;
    }
    return (slice){row, (size_t)(at - row)};
}

char cells_separator(const char *row)
{
    const slice content = slice_trimmed(row, row + without_comment(row, ' ').length);
    for (const char *each = "\t;|,"; *each; each++)
        if (has_unquoted(content, *each) && !(*each == '\t' && strstr(row, ",\t")))
            return *each;
    return ' ';
}

/* Between spaces, a unit in brackets belongs to the name before it. */
static const char *cell_end(const char *at, const char *end, char separator)
{
    for (bool is_quoted = false; at < end; at++) {
        is_quoted ^= *at == '"';
        if (!is_quoted &&
            (separator == ' ' ? is_space(*at) && at[1] != '(' && at[1] != '[' : *at == separator))
            break;
    }
    return at;
}

void cells_cut(const char *row, char separator, cell_list *cells)
{
    const char *end = row + without_comment(row, separator).length;
    cells->count = cells->indent = cells->filled = 0;
    for (const char *at = row; at <= end && cells->count < MOST_CELLS;) {
        const char *stop = cell_end(at, end, separator);
        const slice cell = unquoted(at, stop);
        if (separator != ' ' || stop > at)
            cells->at[cells->count++] = cell;
        if (cell.length)
            cells->filled = cells->count;
        else if (!cells->filled)
            cells->indent = cells->count;
        at = stop + 1;
    }
}

size_t cells_count_numbers(const cell_list *cells)
{
    size_t numbers = 0;
    for (size_t i = 0; i < cells->count; i++)
        numbers += is_table_number(cells->at[i]);
    return numbers;
}

bool cell_is_missing(slice cell)
{
    return !cell.length || word_list_has("nan NaN NA N/A n/a null NULL None -", cell) ||
           is_spreadsheet_error(cell);
}

/* Such as 10:30, 4.3.2024, 2024-03 or 4-Mar. */
static bool is_date_or_time(slice cell)
{
    size_t digits = 0, points = 0;
    while (digits < cell.length && is_digit(cell.at[digits]))
        digits++;
    for (size_t i = digits; i < cell.length; i++)
        points += cell.at[i] == '.';
    return digits && digits < cell.length &&
           (strchr(":-/", cell.at[digits]) || (points == 2 && !memchr(cell.at, ',', cell.length)));
}

bool cell_is_text(slice cell)
{
    double unused;
    return !is_table_number(cell) &&
           (!number_scan(cell.at, cell.at + cell.length, &unused) || is_date_or_time(cell));
}
