#include "formats/table/table.h"

#include "base/limits.h"
#include "base/number.h"
#include "formats/table/marks.h"

#include <math.h>
#include <string.h>

typedef struct {
    source *in;
    table *rows;
    table_use use;
    const char *row;
    size_t line;
    bool starts_block;
    mark_survey marks;
    /* Signs that rows such as 1,5 are one number and not two. */
    size_t heading_columns;
    sighting padded; /* the first such as 1,05 or 1,000 */
    bool has_other_rows;
} table_reader;

/* Whether the row is also one number with a comma in it. */
static bool is_tight_pair(const field_list *fields)
{
    const slice *at = fields->at;
    return fields->count == 2 && fields->separator == ',' &&
           at[0].at + at[0].length + 1 == at[1].at && !memchr(at[0].at, '.', at[0].length) &&
           strspn(at[1].at, "0123456789") == at[1].length;
}

/* Whether a comma may have cut a number such as 1,000 in two. */
static bool may_cut_thousands(const field_list *fields)
{
    for (size_t i = 1; fields->separator == ',' && i < fields->count; i++)
        if (fields->at[i].at[-1] == ',' && strspn(fields->at[i].at, "0123456789") == 3)
            return true;
    return false;
}

/* Only a number that a comma has cut leaves a part such as 05 or 000. */
static void note_cut_numbers(table_reader *reader, const field_list *fields)
{
    const bool is_pair = is_tight_pair(fields);
    reader->has_other_rows |= !is_pair;
    for (size_t i = 1; !reader->padded.line && i < fields->count; i++) {
        const slice before = fields->at[i - 1], part = fields->at[i];
        const char *end = part.at + part.length;
        if (fields->separator == ',' && part.at[-1] == ',' && part.at[0] == '0' &&
            is_digit(part.at[1]) && (is_pair || strspn(part.at, "0123456789") == 3) &&
            is_table_number(slice_trimmed(before.at, end)))
            reader->padded = (sighting){slice_trimmed(before.at, end), reader->line};
    }
}

static void warn_of_cut_numbers(const table_reader *reader)
{
    const source *in = reader->in;
    if (reader->padded.line)
        report_warn(in->log,
                    "%s:%zu: \"%.*s\" is ambiguous, and is read as two numbers; put a number with "
                    "a decimal comma or a thousands separator in quotes",
                    in->name, reader->padded.line, SLICE_SHOWN(reader->padded.field));
    else if (reader->heading_columns == 1 && !reader->has_other_rows)
        report_warn(in->log,
                    "%s:%u: the heading names one column, but the rows are read as x,y; if the "
                    "comma is a decimal mark, end each row with a semicolon",
                    in->name, reader->rows->lines.at[0]);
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
                       : !reader->rows->lines.count
                           ? "; if this row is a title, start it with #, and if the column is "
                             "text, choose others with --columns"
                           : "";
    return report_bad_input(reader->in->log, reader->in->name, reader->line,
                            "\"%.*s\" is not a number%s", SLICE_SHOWN(field), hint);
}

static bool refuse_ragged_row(const table_reader *reader, const field_list *fields)
{
    const table *rows = reader->rows;
    const char *hint = fields->count > rows->columns && may_cut_thousands(fields)
                           ? "; if a comma is a thousands separator, put that number in quotes"
                       : rows->lines.count == 1 && rows->columns == 1
                           ? "; if that is a title or a count, start it with #"
                           : "";
    return report_bad_input(reader->in->log, reader->in->name, reader->line,
                            "this row has %zu number%s, but line %u has %zu%s", fields->count,
                            plural(fields->count), rows->lines.at[0], rows->columns, hint);
}

/* A place may lack its height. */
static bool may_be_missing(const table_reader *reader, size_t column, slice field)
{
    return column == 2 && reader->use != TABLE_FOR_SPLINE && reader->rows->layout.count &&
           cell_is_missing(field);
}

static bool add_row(table_reader *reader, const field_list *fields)
{
    table *rows = reader->rows;
    const source *in = reader->in;
    if (!reader->marks.with_doubt)
        reader->marks.separator = fields->separator;
    for (size_t i = 0; i < fields->count; i++) {
        table_number number = {.value = NAN, .mark = MARK_KINDS};
        if (!may_be_missing(reader, i, fields->at[i]) &&
            !table_number_parse(fields->at[i], &number))
            return refuse_field(reader, fields->at[i]);
        if (fabs(number.value) > LIMIT_COORDINATE)
            return report_bad_input(in->log, in->name, reader->line, "%g is past the limit of %g",
                                    number.value, LIMIT_COORDINATE);
        if (!marks_note(&reader->marks, &rows->values, i, (sighting){fields->at[i], reader->line},
                        &number) ||
            !ARRAY_PUSH(rows->values, number.value))
            return false;
    }
    if (rows->lines.count && fields->count != rows->columns)
        return refuse_ragged_row(reader, fields);
    if (!rows->layout.count)
        note_cut_numbers(reader, fields);
    rows->columns = fields->count;
    const bool starts_block = reader->starts_block;
    reader->starts_block = false;
    return (!starts_block || ARRAY_PUSH(rows->blocks, (uint32_t)rows->lines.count)) &&
           (reader->use != TABLE_FOR_MAP || ARRAY_PUSH(rows->texts, reader->row)) &&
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
    return words && (2 * words > fields->count || !is_table_number(fields->at[0]));
}

/* A title may start with a number, as 2024 does, if the names of two or more columns follow. */
static bool is_title(const field_list *fields, const field_list *next)
{
    size_t numbers = 0;
    for (size_t i = 0; i < fields->count; i++)
        numbers += is_table_number(fields->at[i]);
    return next->count > 1 && is_heading(next) && (fields->count == 1 || numbers < fields->count);
}

/* Such as 10.0E, where the rows below have a number; or two such, anywhere. */
static bool has_spoiled_numbers(const table_reader *reader, const cell_list *cells)
{
    const table_layout *layout = &reader->rows->layout;
    size_t spoiled = 0;
    if (layout->header && strcmp(reader->row, layout->header) == 0)
        return false;
    for (size_t i = 0; i < cells->count; i++) {
        const slice cell = cells->at[i];
        if (layout_has(layout, i) && strcspn(cell.at, "0123456789") < cell.length)
            return true;
        spoiled += cell.length && !cell_is_text(cell);
    }
    return spoiled > 1;
}

/* A row of data that has gone wrong may look like a heading, if it has a number in a cell. */
static void skip_heading(table_reader *reader)
{
    const table *rows = reader->rows;
    cell_list cells;
    const bool has_spaces = layout_like(reader->row, &cells).separator == ' ';
    const size_t numbers = cells_count_numbers(&cells);
    const bool is_short_name = cells.count == 2 && cells.at[0].length < 4;
    const bool is_as_wide = cells.count == rows->layout.width;
    if (((!has_spaces || is_as_wide) && has_spoiled_numbers(reader, &cells)) ||
        (numbers &&
         (!has_spaces || numbers > 1 || is_short_name || (cells.count > 2 && is_as_wide))))
        report_warn(reader->in->log, "%s:%zu: \"%.60s\" is taken as a heading", reader->in->name,
                    reader->line, skip_space(reader->row));
}

static void skip_incomplete_row(const table_reader *reader, slice missing)
{
    report_warn(reader->in->log, "%s:%zu: the row is left out, since it has \"%.*s\" for a number",
                reader->in->name, reader->line, SLICE_SHOWN(missing));
}

/* Finds the next row with fields, without moving the caller's place. */
static field_list peek_fields(row_cursor ahead)
{
    field_list fields = {.count = 0};
    for (const char *row; fields.count == 0 && next_row(&ahead, &row);)
        if (!row_is_comment(row))
            fields = row_fields(row);
    return fields;
}

static bool read_plain_row(table_reader *reader, row_cursor below)
{
    if (row_is_comment(reader->row))
        return true;
    const table *rows = reader->rows;
    const field_list fields = row_fields(reader->row);
    const slice error = row_spreadsheet_error(reader->row);
    if (error.length && fields.count < larger_size(rows->columns, 1)) {
        skip_incomplete_row(reader, error);
        return true;
    }
    if (fields.count == 0) {
        reader->starts_block = true;
        return true;
    }
    if (reader->starts_block && is_heading(&fields)) {
        reader->heading_columns =
            memchr(fields.at[0].at, ' ', fields.at[0].length) ? 0 : fields.count;
        skip_heading(reader);
        return true;
    }
    if (rows->lines.count)
        return add_row(reader, &fields);
    const field_list next = peek_fields(below);
    if (!is_title(&fields, &next))
        return add_row(reader, &fields);
    if (fields.count == next.count && fields.separator != ' ')
        skip_heading(reader);
    return true;
}

typedef struct {
    field_list fields;
    const slice *missing, *wrong; /* a field of each kind, or NULL */
} chosen_fields;

static void pick_fields(const table_reader *reader, const cell_list *cells, chosen_fields *chosen)
{
    const table_layout *layout = &reader->rows->layout;
    *chosen = (chosen_fields){.fields = {.count = layout->count, .separator = layout->separator}};
    if (layout->separator == '\t')
        chosen->fields.separator = ' ';
    for (size_t i = 0; i < layout->count; i++) {
        slice *field = &chosen->fields.at[i];
        *field = cell_at(cells, layout->chosen[i]);
        if (!is_table_number(*field) && !may_be_missing(reader, i, *field))
            *(cell_is_missing(*field) ? &chosen->missing : &chosen->wrong) = field;
    }
}

static bool is_heading_among_columns(const table_reader *reader)
{
    const table *rows = reader->rows;
    if (rows->layout.header && strcmp(reader->row, rows->layout.header) == 0)
        return true;
    const field_list fields = row_fields(reader->row);
    return reader->starts_block && rows->layout.sample &&
           (!rows->lines.count || is_heading(&fields));
}

static bool is_total(slice label)
{
    return slice_is_any_case(label, "total") || slice_is_any_case(label, "sum");
}

static bool read_chosen_columns(table_reader *reader)
{
    const table_layout *layout = &reader->rows->layout;
    if (reader->line == layout->header_line)
        return true;
    cell_list cells;
    chosen_fields chosen;
    const bool is_in_line = layout_cut(layout, reader->row, &cells);
    pick_fields(reader, &cells, &chosen);
    const bool is_data = is_in_line && !chosen.missing && !chosen.wrong;
    const slice error = row_spreadsheet_error(reader->row);
    if (reader->line < layout->header_line) {
        if (is_in_line && !row_is_comment(reader->row) && is_table_number(chosen.fields.at[0]) &&
            (is_data || is_table_number(chosen.fields.at[1])))
            report_warn(reader->in->log, "%s:%zu: \"%.60s\" is above the header, and is left out",
                        reader->in->name, reader->line, reader->row);
    } else if (row_is_comment(reader->row)) {
        if (is_data) /* its first cell may be a name, such as #5 */
            report_warn(reader->in->log, "%s:%zu: \"%.60s\" is taken as a comment",
                        reader->in->name, reader->line, reader->row);
    } else if (is_data && is_total(cells.at[0])) {
        report_warn(reader->in->log, "%s:%zu: the row of totals is left out", reader->in->name,
                    reader->line);
    } else if (is_data) {
        return add_row(reader, &chosen.fields);
    } else if (strspn(reader->row, " \t,;|\"") == strlen(reader->row) || cells.filled == 0) {
        reader->starts_block = true;
    } else if (is_in_line && !chosen.wrong && cells.count > 1) {
        skip_incomplete_row(reader, *chosen.missing);
    } else if (error.length) {
        skip_incomplete_row(reader, error);
    } else if (is_heading_among_columns(reader)) {
        skip_heading(reader);
    } else if (is_in_line) {
        return refuse_field(reader, chosen.wrong ? *chosen.wrong : *chosen.missing);
    } else {
        return report_bad_input(reader->in->log, reader->in->name, reader->line,
                                "this row has %zu cell%s, but the table has %zu columns; put "
                                "quotes round a value that holds the separator",
                                cells.count, plural(cells.count), layout->width);
    }
    return true;
}

static bool read_rows(source *in, table_use use, table *rows)
{
    table_reader reader = {.in = in, .rows = rows, .use = use, .starts_block = true};
    row_cursor cursor = rows_of(&rows->chars);
    bool ok = columns_choose(in, use, cursor, &rows->layout);
    while (ok && next_row(&cursor, &reader.row)) {
        reader.line = cursor.line;
        if (cursor.breaks && row_may_hide_rows(reader.row))
            report_warn(in->log,
                        "%s:%zu: a cell in quotes goes on over a line that looks like a row, and "
                        "is read as text",
                        in->name, cursor.line);
        ok = rows->layout.count ? read_chosen_columns(&reader) : read_plain_row(&reader, cursor);
    }
    ok = ok && marks_settle(&reader.marks, in, &rows->values);
    if (ok && rows->lines.count)
        warn_of_cut_numbers(&reader);
    /* An empty line after every row is spacing, not a break. */
    if (rows->blocks.count == rows->lines.count)
        rows->blocks.count = smaller_size(rows->blocks.count, 1);
    marks_free(&reader.marks);
    return ok;
}

bool table_read(source *in, table_use use, table *rows)
{
    if (!source_read_all(in, LIMIT_POINT_LIST_BYTES, &rows->chars) || !read_rows(in, use, rows))
        return false;
    if (!rows->lines.count)
        return report_bad_input(in->log, in->name, 0,
                                "this is not SVG, OSM XML, GPX or GeoJSON, and it has no row of "
                                "numbers; it starts \"%.60s\"",
                                skip_space(rows->chars.at));
    /* A map carries the other columns, and its writer says what it cannot. */
    return (use == TABLE_FOR_MAP && rows->layout.is_named) ||
           columns_warn_of_others(in, &rows->layout);
}

bool table_preview(source *in, table *rows)
{
    const slice head = source_head(in);
    report *log = in->log, unheard = {0};
    text_append(&rows->chars, head.at, head.length);
    in->log = &unheard;
    /* The real reading meets the same faults, and reports them. */
    const bool ok = !rows->chars.failed &&
                    (read_rows(in, TABLE_FOR_DRAWING, rows) || unheard.status != BATTEN_OK);
    in->log = log;
    return ok;
}

void table_free(table *rows)
{
    free(rows->values.at);
    free(rows->lines.at);
    free(rows->blocks.at);
    free(rows->texts.at);
    text_free(&rows->chars);
}
