#include "formats/table/rows.h"

#include "base/number.h"
#include "formats/table/marks.h"

row_place rows_start(text *chars)
{
    /* Line ends, spaces that do not break, and marks that take no room. */
    static const char *const swaps[][2] = {{"\r\n", "\n"},  {"\r", "\n"},    {"\u00a0", " "},
                                           {"\u202f", " "}, {"\u2009", " "}, {"\ufeff", ""},
                                           {"\u200b", ""},  {"\x1a", ""}};
    char *to = chars->at;
    for (const char *from = chars->at; *from;) {
        size_t i = *from >= ' ' && *from <= '~' ? COUNT_OF(swaps) : 0;
        while (i < COUNT_OF(swaps) && strncmp(from, swaps[i][0], strlen(swaps[i][0])) != 0)
            i++;
        if (i == COUNT_OF(swaps)) {
            *to++ = *from++;
            continue;
        }
        from += strlen(swaps[i][0]);
        if (swaps[i][1][0])
            *to++ = swaps[i][1][0];
    }
    *to = '\0';
    return (row_place){chars->at, 1};
}

slice row_text(row_place row)
{
    return (slice){row.at, strcspn(row.at, "\n")};
}

row_place row_next_line(row_place row)
{
    const char *end = row.at + row_text(row).length;
    return (row_place){end + (*end == '\n'), row.line + 1};
}

bool row_has_comment_mark(row_place row)
{
    const char *first = row.at + strspn(row.at, " \t");
    if (*first == '#')
        return !cell_is_spreadsheet_error((slice){first, strcspn(first, SEPARATORS "\n")});
    return *first == '%' || strncmp(first, "//", 2) == 0;
}

/* The length of the cell before a comment. One follows a number or, between spaces, anything but
 * text that it may belong to, as in "Route #5". */
static size_t length_before_comment(const cell_list *cells, slice cell)
{
    size_t length = 0;
    while (length < cell.length && cell.at[length] != '#' &&
           !(cell.at[length] == '/' && length + 1 < cell.length && cell.at[length + 1] == '/'))
        length++;
    if (length == cell.length || cell_is_spreadsheet_error(cell))
        return cell.length;
    if (length)
        return is_table_number(slice_trimmed(cell.at, cell.at + length)) ? length : cell.length;
    return cells->separator == ' ' && cells->count &&
                   (word_list_has("# //", cell) || is_table_number(cells->at[cells->count - 1]))
               ? 0
               : cell.length;
}

/* The cells lie end to end in `chars`, which moves when it grows. */
static void point_at_cells(row_cutter *cutter)
{
    const char *at = text_string(&cutter->chars);
    for (size_t i = 0; i < cutter->cells.count; at += cutter->cells.at[i++].length)
        cutter->cells.at[i].at = at;
}

/* `chars` is NULL for an empty cell that has no quotes. */
static void take_cell(void *chars, size_t length, void *context)
{
    row_cutter *cutter = context;
    cell_list *cells = &cutter->cells;
    const bool is_spaced = cells->separator == ' ';
    if (cutter->is_in_comment || cells->count == MOST_CELLS || (is_spaced && !chars))
        return;
    slice cell = chars ? slice_trimmed(chars, (char *)chars + length) : (slice){"", 0};
    const size_t kept = length_before_comment(cells, cell);
    cutter->is_in_comment = kept < cell.length;
    if (cutter->is_in_comment && !kept)
        return;
    cell = slice_trimmed(cell.at, cell.at + kept);
    const size_t capacity = cutter->chars.capacity;
    text_append(&cutter->chars, cell.at, cell.length);
    if (cutter->chars.failed)
        return;
    /* Between spaces, a unit in brackets belongs to the name before it. */
    if (is_spaced && cells->count && cell.length && (*cell.at == '(' || *cell.at == '['))
        cells->at[cells->count - 1].length += cell.length;
    else
        cells->at[cells->count++] =
            (slice){text_string(&cutter->chars) + cutter->chars.count - cell.length, cell.length};
    if (cutter->chars.capacity != capacity)
        point_at_cells(cutter);
    if (cell.length)
        cells->filled = cells->count;
    else if (!cells->filled)
        cells->indent = cells->count;
}

static void end_row(int last_char, void *context)
{
    (void)last_char;
    ((row_cutter *)context)->has_ended = true;
}

static void feed(row_cutter *cutter, const char *chars, size_t length)
{
    /* libcsv grows its buffer by a fixed step, which would be slow for a long cell. */
    csv_set_blk_size(&cutter->csv, csv_get_buffer_size(&cutter->csv) + length + 1);
    if (csv_parse(&cutter->csv, chars, length, take_cell, end_row, cutter) != length)
        cutter->chars.failed = true;
}

static void feed_next_line(row_cutter *cutter)
{
    const bool is_spaced = cutter->cells.separator == ' ';
    for (const char *at = cutter->next.at;; at++) {
        const size_t length = strcspn(at, is_spaced ? "\t\n" : "\n");
        feed(cutter, at, length);
        at += length;
        feed(cutter, *at == '\t' ? " " : "\n", 1);
        if (*at != '\t')
            break;
    }
    cutter->next = row_next_line(cutter->next);
}

static void cut(row_cutter *cutter, row_place row, char separator, bool may_go_on)
{
    if (!cutter->csv.realloc_func)
        csv_init(&cutter->csv, CSV_REPALL_NL | CSV_EMPTY_IS_NULL);
    csv_set_delim(&cutter->csv, (unsigned char)separator);
    cutter->chars.count = cutter->cells.count = cutter->cells.indent = cutter->cells.filled = 0;
    cutter->cells.separator = separator;
    cutter->is_in_comment = cutter->has_ended = false;
    cutter->next = row;
    do
        feed_next_line(cutter);
    while (may_go_on && !cutter->has_ended && !cutter->is_in_comment && *cutter->next.at &&
           cutter->next.line - row.line < MOST_ROW_LINES);
    cutter->is_unclosed = may_go_on && !cutter->has_ended && !cutter->is_in_comment;
    csv_fini(&cutter->csv, take_cell, NULL, cutter);
}

void row_cut(row_cutter *cutter, row_place row, char separator)
{
    cut(cutter, row, separator, separator != ' ');
}

void row_cut_one_line(row_cutter *cutter, row_place row, char separator)
{
    cut(cutter, row, separator, false);
}

bool row_cut_as_numbers(row_cutter *cutter, row_place row)
{
    const slice line = row_text(row);
    const cell_list *cells = &cutter->cells;
    for (const char *each = SEPARATORS; *each; each++) {
        if (*each != ' ' && !memchr(line.at, *each, line.length))
            continue;
        row_cut_one_line(cutter, row, *each);
        bool ok = cells->filled && (*each == ' ' || cells->count > 1);
        /* Spaces alone do not make a comma a decimal mark: 1,5 2,5 may be two points. */
        for (size_t i = cells->indent; ok && i < cells->filled; i++)
            ok = is_table_number(cells->at[i]) &&
                 !(*each == ' ' && memchr(cells->at[i].at, ',', cells->at[i].length) &&
                   !memchr(line.at, '"', line.length) && !memchr(line.at, '\t', line.length));
        if (ok)
            return true;
    }
    return false;
}

void row_cutter_free(row_cutter *cutter)
{
    if (cutter->csv.realloc_func)
        csv_free(&cutter->csv);
    text_free(&cutter->chars);
}

bool cell_is_spreadsheet_error(slice cell)
{
    if (cell.length < 3 || cell.at[0] != '#' || is_digit(cell.at[1]))
        return false;
    bool has_capital = false, has_sign = false;
    for (size_t i = 1; i < cell.length; i++) {
        const char c = cell.at[i];
        if (is_space(c) || (c >= 'a' && c <= 'z'))
            return false;
        has_capital |= is_letter(c) || (unsigned char)c > '~';
        has_sign |= c == '/' || c == '!' || c == '?';
    }
    return (has_capital && has_sign) || word_list_has("#NV #SAKNAS #PUUTTUU #BRAK #YOK", cell);
}

bool cell_is_missing(slice cell)
{
    return !cell.length || word_list_has("nan NaN NA N/A n/a null NULL None -", cell) ||
           cell_is_spreadsheet_error(cell);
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

bool cell_is_numeric(slice cell)
{
    double unused;
    return is_table_number(cell) || word_list_has("inf Inf", cell) ||
           (number_scan(cell.at, cell.at + cell.length, &unused) && !is_date_or_time(cell));
}
