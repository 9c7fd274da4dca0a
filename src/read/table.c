#include "read/table.h"

#include "base/limits.h"
#include "base/number.h"

#include <math.h>
#include <string.h>

enum { MOST_COLUMNS = 16, LONGEST_NUMBER = 400, MOST_BYTES = 1 << 30 };

typedef struct {
    source *in;
    table *rows;
    size_t line;
    bool starts_block;
    size_t comma_line, point_line; /* the first with each kind of decimal mark */
} table_reader;

typedef struct {
    slice at[MOST_COLUMNS + 1];
    size_t count;
} field_list;

/* Word processors and spreadsheets write their own spaces and minus signs. */
static void tidy(text *chars)
{
    static const char *const swaps[][2] = {
        {"\r\n", "\n"},        {"\r", "\n"},          {"\xc2\xa0", " "},
        {"\xe2\x80\xaf", " "}, {"\xe2\x88\x92", "-"}, {"\xe2\x80\x93", "-"},
        {"\xef\xbb\xbf", ""},  {"\xe2\x80\x8b", ""},  {"\x1a", ""}};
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
}

static bool has_unquoted(const char *row, char wanted)
{
    for (bool is_quoted = false; *row; row++) {
        is_quoted ^= *row == '"';
        if (!is_quoted && *row == wanted)
            return true;
    }
    return false;
}

/* A comma is a decimal mark if something stronger separates the fields. */
static char separator_of(const char *row)
{
    const char *comma = strchr(row, ',');
    if (has_unquoted(row, ';') || has_unquoted(row, '|'))
        return has_unquoted(row, ';') ? ';' : '|';
    if (has_unquoted(row, ',') && (!strchr(row, '\t') || is_space(comma[1])))
        return ',';
    return ' ';
}

static field_list split(const char *row)
{
    const char separator = separator_of(row);
    field_list fields = {.count = 0};
    for (const char *at = row; *(at = skip_space(at)) && fields.count <= MOST_COLUMNS;) {
        const char *start = at;
        for (bool is_quoted = false;
             *at && (is_quoted || (separator == ' ' ? !is_space(*at) : *at != separator)); at++)
            is_quoted ^= *at == '"';
        slice field = slice_trimmed(start, at);
        if (field.length >= 2 && field.at[0] == '"' && field.at[field.length - 1] == '"')
            field = slice_trimmed(field.at + 1, field.at + field.length - 1);
        if (field.length || fields.count) /* a spreadsheet's empty columns at either side */
            fields.at[fields.count++] = field;
        at += *at != '\0';
    }
    while (fields.count && fields.at[fields.count - 1].length == 0)
        fields.count--;
    return fields;
}

static bool parse_field(slice field, double *value)
{
    char digits[LONGEST_NUMBER];
    if (field.length > sizeof digits)
        return false;
    for (size_t i = 0; i < field.length; i++)
        digits[i] = (char)(field.at[i] == ',' ? '.' : field.at[i]);
    return number_parse((slice){digits, field.length}, value);
}

static bool refuse_field(const table_reader *reader, slice field)
{
    const bool has_comma = memchr(field.at, ',', field.length),
               has_space = memchr(field.at, ' ', field.length);
    const char *hint = !field.length ? "; a value is missing"
                       : has_space && is_digit(field.at[field.length - 1])
                           ? "; with both commas and spaces the row is ambiguous: separate "
                             "decimal-comma numbers by semicolons or tabs, and give one point a row"
                       : has_comma ? "; write numbers without thousands separators"
                                   : "";
    return report_bad_input(reader->in->log, reader->in->name, reader->line,
                            "\"%.*s\" is not a number%s", SLICE_SHOWN(field), hint);
}

static bool add_row(table_reader *reader, const field_list *fields)
{
    table *rows = reader->rows;
    const source *in = reader->in;
    for (size_t i = 0; i < fields->count; i++) {
        double value;
        if (!parse_field(fields->at[i], &value))
            return refuse_field(reader, fields->at[i]);
        if (fabs(value) > LIMIT_COORDINATE)
            return report_bad_input(in->log, in->name, reader->line, "%g is past the limit of %g",
                                    value, LIMIT_COORDINATE);
        if (!reader->comma_line && memchr(fields->at[i].at, ',', fields->at[i].length))
            reader->comma_line = reader->line;
        if (!reader->point_line && memchr(fields->at[i].at, '.', fields->at[i].length))
            reader->point_line = reader->line;
        if (!ARRAY_PUSH(rows->values, value))
            return false;
    }
    if (reader->comma_line && reader->point_line)
        return report_bad_input(in->log, in->name, reader->line,
                                "line %zu has a comma in a number and line %zu a point, so it is "
                                "ambiguous which is the decimal mark",
                                reader->comma_line, reader->point_line);
    if (rows->lines.count && fields->count != rows->columns)
        return report_bad_input(in->log, in->name, reader->line,
                                "this row has %zu number%s, but line %u has %zu", fields->count,
                                plural(fields->count), rows->lines.at[0], rows->columns);
    rows->columns = fields->count;
    const bool starts_block = reader->starts_block;
    reader->starts_block = false;
    return (!starts_block || ARRAY_PUSH(rows->blocks, (uint32_t)rows->lines.count)) &&
           ARRAY_PUSH(rows->lines, (uint32_t)reader->line);
}

/* Words, as against numbers that are mistyped. */
static bool is_heading(const field_list *fields)
{
    size_t words = 0;
    double unused;
    for (size_t i = 0; i < fields->count; i++) {
        const slice field = fields->at[i];
        if (word_list_has("nan NaN inf Inf NA N/A null", field))
            return false;
        words += field.length && !number_scan(field.at, field.at + field.length, &unused);
    }
    return words && (2 * words > fields->count || !parse_field(fields->at[0], &unused));
}

static bool read_row(table_reader *reader, char *row)
{
    const char *first = skip_space(row);
    if (*first == '#' || *first == '%' || strncmp(first, "//", 2) == 0)
        return true;
    row[strcspn(row, "#")] = '\0';
    char *slashes = strstr(row, "//");
    if (slashes)
        *slashes = '\0';
    const field_list fields = split(row);
    reader->starts_block |= fields.count == 0;
    if (fields.count == 0)
        return true;
    if (!reader->starts_block || !is_heading(&fields))
        return add_row(reader, &fields);
    double unused;
    if (fields.count > 1 && parse_field(fields.at[fields.count - 1], &unused) &&
        (fields.count > 2 ? parse_field(fields.at[1], &unused) : fields.at[0].length < 4))
        report_warn(reader->in->log, "%s:%zu: \"%.60s\" is taken as a heading", reader->in->name,
                    reader->line, first);
    return true;
}

bool table_read(source *in, table *rows)
{
    table_reader reader = {.in = in, .rows = rows, .starts_block = true};
    text chars = {0};
    bool ok = source_read_all(in, MOST_BYTES, &chars);
    if (ok)
        tidy(&chars);
    for (char *row = chars.at, *next; ok && *row; row = next) {
        next = row + strcspn(row, "\n");
        if (*next)
            *next++ = '\0';
        reader.line++;
        ok = read_row(&reader, row);
    }
    /* An empty line after every row is spacing, not a break. */
    if (rows->blocks.count == rows->lines.count)
        rows->blocks.count = smaller_size(rows->blocks.count, 1);
    if (ok && !rows->lines.count)
        ok = report_bad_input(in->log, in->name, 0,
                              "this is not SVG, OSM XML, GPX or GeoJSON, and it has no row of "
                              "numbers; it starts \"%.60s\"",
                              skip_space(chars.at));
    text_free(&chars);
    return ok;
}

void table_free(table *rows)
{
    free(rows->values.at);
    free(rows->lines.at);
    free(rows->blocks.at);
}
