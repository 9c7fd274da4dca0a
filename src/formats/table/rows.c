#include "formats/table/rows.h"

#include "base/source.h"
#include "formats/table/marks.h"

#include <string.h>

/* A dash or an apostrophe that is no part of a number stays as the text has it. `at` is where it
 * would go in the text that begins at `start`. */
static bool is_punctuation(char plain, const char *start, const char *at, const char *next)
{
    const bool follows_digit = at > start && is_digit(at[-1]),
               is_exponent = at > start + 1 && lower_case(at[-1]) == 'e' &&
                             (is_digit(at[-2]) || at[-2] == '.'),
               follows_word = at > start && (is_letter(at[-1]) || (unsigned char)at[-1] > '~');
    if (plain == '\'')
        return !follows_digit || !is_digit(*next);
    return plain == '-' && (follows_digit || (follows_word && !is_exponent) ||
                            (!is_digit(*next) && *next != '.' && *next != ','));
}

/* Word processors and spreadsheets write their own spaces and minus signs. */
static void tidy(text *chars)
{
    static const char *const swaps[][2] = {
        {"\r\n", "\n"},        {"\r", "\n"},          {"\xc2\xa0", " "},    {"\xe2\x80\xaf", " "},
        {"\xe2\x88\x92", "-"}, {"\xe2\x80\x93", "-"}, {"\xef\xbb\xbf", ""}, {"\xe2\x80\x8b", ""},
        {"\x1a", ""},          {"\xe2\x80\x89", " "}, {"\xe2\x80\x99", "'"}};
    char *to = chars->at;
    for (const char *from = chars->at; *from;) {
        size_t i = *from >= ' ' && *from <= '~' ? COUNT_OF(swaps) : 0;
        while (i < COUNT_OF(swaps) && strncmp(from, swaps[i][0], strlen(swaps[i][0])) != 0)
            i++;
        if (i == COUNT_OF(swaps) ||
            is_punctuation(swaps[i][1][0], chars->at, to, from + strlen(swaps[i][0]))) {
            *to++ = *from++;
            continue;
        }
        from += strlen(swaps[i][0]);
        if (swaps[i][1][0])
            *to++ = swaps[i][1][0];
    }
    *to = '\0';
}

bool has_unquoted(slice part, char wanted)
{
    bool is_quoted = false;
    for (size_t i = 0; i < part.length; i++) {
        is_quoted ^= part.at[i] == '"';
        if (!is_quoted && part.at[i] == wanted)
            return true;
    }
    return false;
}

slice unquoted(const char *start, const char *end)
{
    const slice field = slice_trimmed(start, end);
    return field.length >= 2 && field.at[0] == '"' && field.at[field.length - 1] == '"'
               ? slice_trimmed(field.at + 1, field.at + field.length - 1)
               : field;
}

/* A comma is a decimal mark if something stronger separates the fields. */
static char separator_of(slice row)
{
    const char *comma = memchr(row.at, ',', row.length);
    if (has_unquoted(row, ';') || has_unquoted(row, '|'))
        return has_unquoted(row, ';') ? ';' : '|';
    if (comma && has_unquoted(row, ',') &&
        (!memchr(row.at, '\t', row.length) || is_space(comma[1])))
        return ',';
    return ' ';
}

/* Between tabs, the space in 1 000 does not end the field. Gives `at` if this is no such number. */
static const char *skip_spaced_number(const char *at, const char *end)
{
    const char *tab = memchr(at, '\t', (size_t)(end - at));
    const slice cell = slice_trimmed(at, tab ? tab : end);
    return memchr(cell.at, ' ', cell.length) && is_table_number(cell) ? cell.at + cell.length : at;
}

const char *trailing_comment(const char *row)
{
    const char *comment = row + strcspn(row, "#"), *slashes = strstr(row, "//");
    return slashes && slashes < comment ? slashes : comment;
}

field_list row_fields(const char *row)
{
    const char *end = trailing_comment(row);
    const char separator = separator_of((slice){row, (size_t)(end - row)});
    const slice content = slice_trimmed(row, end);
    const bool has_tabs = separator == ' ' && memchr(content.at, '\t', content.length);
    field_list fields = {.separator = separator};
    const char *at = skip_space(row);
    while (at < end && fields.count <= MOST_COLUMNS) {
        const char *start = at;
        if (has_tabs && (at == content.at || at[-1] == '\t'))
            at = skip_spaced_number(at, end);
        for (bool is_quoted = false;
             at < end && (is_quoted || (separator == ' ' ? !is_space(*at) : *at != separator));
             at++)
            is_quoted ^= *at == '"';
        const slice field = unquoted(start, at);
        if (field.length || fields.count) /* a spreadsheet's empty columns at either side */
            fields.at[fields.count++] = field;
        at = skip_space(at < end ? at + 1 : at);
    }
    while (fields.count && fields.at[fields.count - 1].length == 0)
        fields.count--;
    return fields;
}

bool fields_are_numbers(const field_list *fields)
{
    for (size_t i = 0; i < fields->count; i++)
        if (!is_table_number(fields->at[i]))
            return false;
    return fields->count > 0;
}

bool row_is_plain(const char *row)
{
    const field_list fields = row_fields(row);
    return fields_are_numbers(&fields);
}

bool is_spreadsheet_error(slice cell)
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

slice row_spreadsheet_error(const char *row)
{
    const char *start = trailing_comment(row);
    const slice cell = {start, strcspn(start, " \t,;|\"")};
    return is_spreadsheet_error(cell) ? cell : (slice){start, 0};
}

bool row_is_comment(const char *row)
{
    const char *first = skip_space(row);
    return (*first == '#' && !row_spreadsheet_error(row).length) || *first == '%' ||
           strncmp(first, "//", 2) == 0;
}

/* The quote that ends the cell which this one starts, or NULL if none does it as CSV has it. */
static char *closing_quote(char *opening)
{
    char *at = strchr(opening + 1, '"');
    while (at && at[1] == '"')
        at = strchr(at + 2, '"');
    return at && strchr(",;|\t\n", at[1]) ? at : NULL;
}

/* Enough of a line to judge it by. */
typedef struct {
    char at[256];
} line_start;

static line_start start_of_line(const char *line, const char *end)
{
    line_start copy = {{0}};
    for (size_t i = 0; i + 1 < sizeof copy.at && line + i < end && line[i] != '\n'; i++)
        copy.at[i] = line[i];
    return copy;
}

/* Whether it has `least` numbers. Spaces part those of a plain row, but not those in prose. */
static bool looks_like_row(const char *line, size_t least)
{
    const field_list fields = row_fields(line);
    if (fields_are_numbers(&fields))
        return fields.count >= least;
    size_t numbers = 0;
    for (size_t i = 0; i < fields.count; i++)
        numbers += is_table_number(fields.at[i]);
    return numbers > 1 && (fields.separator != ' ' || strchr(line, '\t'));
}

static bool has_row_among_lines(const char *start, const char *end, size_t least_numbers)
{
    for (const char *line = start; line < end; line += strcspn(line, "\n") + 1) {
        const line_start copy = start_of_line(line, end);
        if (looks_like_row(copy.at, least_numbers))
            return true;
    }
    return false;
}

bool row_may_hide_rows(const char *row)
{
    const char *line_break = strchr(row, '\n'), *closing = strrchr(row, '"');
    return line_break && closing && has_row_among_lines(line_break + 1, closing, 2);
}

static bool is_in_comment(const char *row, const char *quote)
{
    const char *line = quote;
    while (line > row && line[-1] != '\n')
        line--;
    const line_start copy = start_of_line(line, quote);
    return row_is_comment(copy.at) || (*trailing_comment(copy.at) && row_is_plain(copy.at));
}

/* Each is alone in its cell, and stands as the other does: first on its line, or not. */
static bool are_ditto_marks(const char *row, const char *opening, const char *closing)
{
    return strchr(",;|\t\n", opening[1]) && closing[-1] == (opening == row ? '\n' : opening[-1]);
}

/* Such quotes must not make one cell of the rows between them. */
static bool are_stray(const char *row, const char *opening, const char *closing)
{
    return memchr(opening, '\n', (size_t)(closing - opening)) &&
           (are_ditto_marks(row, opening, closing) || is_in_comment(row, opening) ||
            is_in_comment(row, closing)) &&
           has_row_among_lines(opening + 1, closing, 1);
}

/* A cell in quotes may hold line breaks. Any other quote is only a character, as in 5" pipe. */
static char *row_end(char *row)
{
    const char *first = row + strspn(row, " \t");
    const bool is_comment = *first == '#' || *first == '%' || strncmp(first, "//", 2) == 0;
    char *at = row + strcspn(row, is_comment ? "\n" : "\"\n");
    while (*at == '"') {
        char *closing = at == row || strchr(",;|\t", at[-1]) ? closing_quote(at) : NULL;
        at = (closing && !are_stray(row, at, closing) ? closing : at) + 1;
        at += strcspn(at, "\"\n");
    }
    return at;
}

row_cursor rows_of(text *chars)
{
    tidy(chars);
    char *end = chars->at + strlen(chars->at);
    for (char *row = chars->at; row < end; row += strlen(row) + 1)
        *row_end(row) = '\0';
    return (row_cursor){.at = chars->at, .end = end};
}

bool next_row(row_cursor *cursor, const char **row)
{
    if (cursor->at >= cursor->end)
        return false;
    *row = cursor->at;
    const slice whole = slice_of(*row);
    cursor->at += whole.length + 1;
    cursor->line += 1 + cursor->breaks;
    cursor->breaks = count_lines(whole);
    return true;
}
