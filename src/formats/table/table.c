#include "formats/table/table.h"

#include "base/limits.h"
#include "formats/table/header.h"
#include "formats/table/marks.h"

#include <math.h>

/* Of a total: how far it may be from the sum, since a spreadsheet shows rounded numbers. */
static const double TOTAL_SLACK_SHARE = 0.01;

typedef struct {
    source *in;
    table *rows;
    table_use use;
    row_place row;
    row_cutter cutter;
    bool starts_block;
    mark_survey marks;
    size_t heading_cells; /* of the last heading */
    bool has_cut_number;
} table_reader;

static slice chosen_cell(const table_reader *reader, size_t index)
{
    return cell_at(&reader->cutter.cells, reader->rows->layout.chosen[index]);
}

static bool has_char(slice chars, char wanted)
{
    return memchr(chars.at, wanted, chars.length);
}

static bool refuse_row(const table_reader *reader, const char *fault)
{
    return report_bad_input(reader->in->log, reader->in->name, reader->row.line, "\"%.*s\" %s",
                            SLICE_SHOWN(row_text(reader->row)), fault);
}

static void warn_of_row(const table_reader *reader, const char *fate)
{
    report_warn(reader->in->log, "%s:%zu: \"%.*s\" %s", reader->in->name, reader->row.line,
                SLICE_SHOWN(row_text(reader->row)), fate);
}

static bool refuse_cell(const table_reader *reader, slice cell)
{
    const char *hint =
        !cell.length ? "; a value is missing"
        : (has_char(cell, ' ') || is_table_number(cell)) && is_digit(cell.at[cell.length - 1])
            ? "; with both commas and spaces the row is ambiguous: separate "
              "decimal-comma numbers by semicolons or tabs, and give one point a row"
        : has_char(cell, ',') ? "; write numbers without thousands separators"
        : !reader->rows->lines.count
            ? "; if this row is a title, start it with #, and if the column is "
              "text, choose others with --columns"
            : "";
    return report_bad_input(reader->in->log, reader->in->name, reader->row.line,
                            "\"%.*s\" is not a number%s", SLICE_SHOWN(cell), hint);
}

static bool refuse_ragged_row(const table_reader *reader)
{
    const table_layout *layout = &reader->rows->layout;
    const size_t count = reader->cutter.cells.filled;
    const char *hint =
        count <= layout->filled ? "if one is a title or a count, start it with #"
        : layout->separator == ' '
            ? "if one is a title or a count, start it with #, and if text has spaces, put it in "
              "quotes"
            : "if a comma is a thousands separator, or text holds the separator, put that in "
              "quotes";
    return report_bad_input(
        reader->in->log, reader->in->name, reader->row.line,
        "this row has %zu cell%s, but line %zu has %zu; %s", count, plural(count),
        (layout->header.at ? layout->header : layout->sample).line, layout->filled, hint);
}

/* Only a number that a bare comma has cut leaves a part such as the 000 of 1,000, or on a row of
 * its own the 05 of 1,05. So does one under a heading of one column. */
static void warn_of_cut_number(table_reader *reader)
{
    const cell_list *cells = &reader->cutter.cells;
    if (cells->separator != ',' || reader->has_cut_number || reader->rows->layout.header.at)
        return;
    const slice line = row_text(reader->row);
    if (has_char(line, ' ') || has_char(line, '"'))
        return;
    const bool is_pair = cells->count == 2 && !has_char(line, '.');
    reader->has_cut_number = is_pair && reader->heading_cells == 1 && !reader->rows->lines.count;
    for (size_t i = 1; i < cells->count; i++) {
        const slice part = cells->at[i];
        reader->has_cut_number |=
            part.length > 1 && part.at[0] == '0' && is_digit(part.at[1]) &&
            (is_pair || part.length == 3 || (part.length > 3 && part.at[3] == '.'));
    }
    if (reader->has_cut_number)
        warn_of_row(reader, "is ambiguous, and is cut at each comma; put a number with a decimal "
                            "comma or a thousands separator in quotes");
}

/* Whether the table is numbers and nothing else, in which a gap is a slip and not a record. */
static bool is_plain_list(const table_reader *reader)
{
    const table_layout *layout = &reader->rows->layout;
    return layout->count == layout->filled - layout->indent && !layout->is_asked &&
           !layout->is_geographic && reader->use != TABLE_FOR_MAP;
}

/* A place may lack its height. */
static bool may_lack(const table_reader *reader, size_t index)
{
    return index == 2 && reader->use != TABLE_FOR_SPLINE && !is_plain_list(reader) &&
           cell_is_missing(chosen_cell(reader, index));
}

/* In 1,5 200,5 either the commas or the space may part the numbers. */
static bool mixes_commas_and_spaces(const table_reader *reader, slice cell)
{
    const char separator = reader->cutter.cells.separator;
    if (!(separator == ',' && has_char(cell, ' ')) && !(separator == ' ' && has_char(cell, ',')))
        return false;
    return !has_char(row_text(reader->row), '"') && !has_char(row_text(reader->row), '\t');
}

static bool add_number(table_reader *reader, size_t index)
{
    const slice cell = chosen_cell(reader, index);
    table_number number = {.value = NAN, .mark = MARK_KINDS};
    if ((!may_lack(reader, index) && !table_number_parse(cell, &number)) ||
        mixes_commas_and_spaces(reader, cell))
        return refuse_cell(reader, cell);
    if (fabs(number.value) > LIMIT_COORDINATE)
        return report_bad_input(reader->in->log, reader->in->name, reader->row.line,
                                "%g is past the limit of %g", number.value, LIMIT_COORDINATE);
    return marks_note(&reader->marks, &reader->rows->values, index, cell, reader->row.line,
                      &number) &&
           ARRAY_PUSH(reader->rows->values, number.value);
}

static bool keep_cells(table *rows, const cell_list *cells)
{
    for (size_t i = 0; i < rows->layout.width; i++) {
        text_append(&rows->cells, cell_at(cells, i).at, cell_at(cells, i).length);
        if (rows->cells.failed || !ARRAY_PUSH(rows->cell_ends, (uint32_t)rows->cells.count))
            return false;
    }
    return true;
}

/* Sum is also the name of a place, so the numbers must bear the label out. */
static bool is_total(const table_reader *reader)
{
    const table *rows = reader->rows;
    const slice label = cell_at(&reader->cutter.cells, reader->cutter.cells.indent);
    if (rows->lines.count < 2 ||
        !(slice_is_any_case(label, "total") || slice_is_any_case(label, "sum")))
        return false;
    for (size_t i = 0; i < smaller_size(rows->columns, PLANE_COLUMNS); i++) {
        const double own = rows->values.at[rows->lines.count * rows->columns + i];
        double sum = 0;
        for (size_t row = ARRAY_LAST(rows->blocks); row < rows->lines.count; row++)
            sum += rows->values.at[row * rows->columns + i];
        if (fabs(sum - own) > TOTAL_SLACK_SHARE * fabs(own))
            return false;
    }
    return true;
}

static bool add_point(table_reader *reader)
{
    table *rows = reader->rows;
    if (!reader->marks.with_doubt)
        reader->marks.separator = reader->cutter.cells.separator;
    for (size_t i = 0; i < rows->columns; i++)
        if (!add_number(reader, i))
            return false;
    const char *rest = reader->cutter.next.at;
    if (!rest[strspn(rest, SEPARATORS "\n")] && is_total(reader))
        return refuse_row(reader, "is the sum of the rows above; delete it, or if it is a point "
                                  "give it another name");
    warn_of_cut_number(reader);
    const bool starts_block = reader->starts_block;
    reader->starts_block = false;
    return (!starts_block || ARRAY_PUSH(rows->blocks, (uint32_t)rows->lines.count)) &&
           ((reader->use != TABLE_FOR_MAP && !rows->layout.is_geographic) ||
            keep_cells(rows, &reader->cutter.cells)) &&
           ARRAY_PUSH(rows->lines, (uint32_t)reader->row.line);
}

/* The first chosen cell that marks a number as missing, or else NO_INDEX. */
static size_t find_gap(const table_reader *reader)
{
    size_t gap = NO_INDEX;
    for (size_t i = reader->rows->columns; i-- > 0;) {
        const slice cell = chosen_cell(reader, i);
        if (is_table_number(cell) || may_lack(reader, i))
            continue;
        if (!cell_is_spreadsheet_error(cell) &&
            (!cell_is_missing(cell) || is_plain_list(reader) || reader->cutter.cells.count < 2))
            return NO_INDEX;
        gap = i;
    }
    return gap;
}

static bool has_digit(slice cell)
{
    for (size_t i = 0; i < cell.length; i++)
        if (is_digit(cell.at[i]))
            return true;
    return false;
}

/* How many of the chosen cells pass the test. */
static size_t count_chosen(const table_reader *reader, bool (*test)(slice))
{
    size_t count = 0;
    for (size_t i = 0; i < reader->rows->columns; i++)
        count += test(chosen_cell(reader, i));
    return count;
}

/* Whether text before the coordinates has only moved them, as "New York" does between spaces. */
static bool has_moved_point(const table_reader *reader)
{
    const table_layout *layout = &reader->rows->layout;
    const cell_list *cells = &reader->cutter.cells;
    /* One number may as well be a title's year, unless the header has gone before. */
    const bool is_series = layout->count < PLANE_COLUMNS;
    if (layout_has(layout, layout->indent) || (is_series && !layout->header.at))
        return false;
    const size_t x = layout->chosen[0], y = layout->chosen[is_series ? 0 : 1],
                 apart = larger_size(x, y) - smaller_size(x, y);
    for (size_t i = 0; i + apart < cells->count; i++)
        if (is_table_number(cells->at[i]) && is_table_number(cells->at[i + apart]))
            return true;
    return false;
}

/* The header once more, or words above a run of points. A title may have a number after its
 * first word, but in a table with a header that is a point gone wrong. */
static bool is_heading(const table_reader *reader, bool is_in_line)
{
    const table_layout *layout = &reader->rows->layout;
    const cell_list *cells = &reader->cutter.cells;
    if (layout->header.at && cells_equal(row_text(reader->row), row_text(layout->header)))
        return true;
    const slice first = cell_at(cells, cells->indent);
    if (!reader->starts_block || cell_is_numeric(first) || cell_is_missing(first) ||
        has_moved_point(reader))
        return false;
    if ((!is_in_line && layout->separator == ' ') || !count_chosen(reader, cell_is_numeric))
        return true;
    return !has_digit(first) && !cells->indent && layout_has(layout, 0) &&
           (!layout->header.at || layout->separator == ' ');
}

/* One with digits where the coordinates are may be a point gone wrong. */
static bool skip_heading(table_reader *reader)
{
    const cell_list *cells = &reader->cutter.cells;
    const bool is_doubtful =
        cells->count > 1 &&
        (cells->separator != ' ' || cells->count == reader->rows->layout.width) &&
        count_chosen(reader, has_digit);
    reader->heading_cells = has_char(row_text(reader->row), ' ') ? 0 : cells->count;
    return !is_doubtful ||
           source_lose(reader->in, "%s:%zu: \"%.*s\" is taken as a heading", reader->in->name,
                       reader->row.line, SLICE_SHOWN(row_text(reader->row)));
}

/* For a row whose quotes go on over several lines. If each of those has a point and the first
 * quote stands alone, it is a ditto mark, and the row is one line. */
static bool check_quotes(table_reader *reader)
{
    const table_layout *layout = &reader->rows->layout;
    const row_place row = reader->row;
    const size_t lines = reader->cutter.next.line - row.line;
    row_cutter inner = {0};
    size_t points = 0;
    for (row_place line = row; line.line < row.line + lines; line = row_next_line(line)) {
        row_cut_one_line(&inner, (row_place){line.at + (*line.at == '"'), 0}, layout->separator);
        points += layout_finds_point(layout, &inner.cells);
    }
    const bool ok = !inner.chars.failed;
    row_cutter_free(&inner);
    if (points == lines && row.at[row_text(row).length - 1] == '"')
        row_cut_one_line(&reader->cutter, row, layout->separator);
    else if (reader->cutter.is_unclosed)
        return refuse_row(reader, "opens a quote that does not end");
    else if (points > 1)
        warn_of_row(reader, "has a cell in quotes that goes on over a line that looks like a row");
    return ok;
}

static bool read_row(table_reader *reader)
{
    const table_layout *layout = &reader->rows->layout;
    const cell_list *cells = &reader->cutter.cells;
    const bool is_in_line = layout_cut(layout, &reader->cutter, reader->row),
               has_point = is_in_line && layout_finds_point(layout, cells);
    if (reader->cutter.chars.failed)
        return false;
    if (reader->row.line == layout->header.line)
        return true;
    /* A row may be named #5. */
    if (row_has_comment_mark(reader->row) &&
        !(has_point && reader->row.at[0] == '#' && reader->row.at[1] != ' ' &&
          reader->row.line > layout->header.line)) {
        if (has_point)
            warn_of_row(reader, "is taken as a comment");
        reader->cutter.next = row_next_line(reader->row);
        return true;
    }
    if (reader->row.line < layout->header.line) {
        reader->cutter.next = row_next_line(reader->row);
        return !has_point || refuse_row(reader, "is above the header; if it is a title, start it "
                                                "with #");
    }
    if ((reader->cutter.is_unclosed || reader->cutter.next.line > reader->row.line + 1) &&
        !check_quotes(reader))
        return false;
    if (!cells->filled) {
        reader->starts_block = true;
        return true;
    }
    const size_t gap =
        is_in_line && (!has_point || layout->count > PLANE_COLUMNS) ? find_gap(reader) : NO_INDEX;
    if (gap != NO_INDEX)
        return source_lose(
            reader->in, "%s:%zu: the row is left out, since it has \"%.*s\" for a number",
            reader->in->name, reader->row.line, SLICE_SHOWN(chosen_cell(reader, gap)));
    if (!has_point && is_heading(reader, is_in_line))
        return skip_heading(reader);
    return is_in_line ? add_point(reader) : refuse_ragged_row(reader);
}

/* Of a longitude and of a latitude: the words for a positive and for a negative one. */
static const struct {
    const char *positive, *negative, *key;
    column_role role;
} HEMISPHERES[PLANE_COLUMNS] = {
    {"E e East east EAST", "W w West west WEST", "ew", ROLE_LONGITUDE},
    {"N n North north NORTH", "S s South south SOUTH", "ns", ROLE_LATITUDE}};

static bool apply_hemispheres(const source *in, table *rows, size_t axis, size_t column)
{
    for (size_t row = 0; row < rows->lines.count; row++) {
        const slice cell = table_cell(rows, row, column);
        double *value = &rows->values.at[row * rows->columns + axis];
        if (word_list_has(HEMISPHERES[axis].negative, cell))
            *value = 0 - fabs(*value);
        else if (*value < 0 || !word_list_has(HEMISPHERES[axis].positive, cell))
            return report_bad_input(in->log, in->name, rows->lines.at[row],
                                    "\"%.*s\" is not a hemisphere that %g can lie in; --columns "
                                    "%s=none ignores that column",
                                    SLICE_SHOWN(cell), *value, HEMISPHERES[axis].key);
    }
    rows->gives_sign[column] = true;
    return true;
}

typedef struct {
    size_t positive, negative, others; /* but not empty cells */
} letter_count;

static letter_count count_letters(const table *rows, size_t axis, size_t column)
{
    letter_count count = {0};
    for (size_t row = 0; row < rows->lines.count; row++) {
        const slice cell = table_cell(rows, row, column);
        if (word_list_has(HEMISPHERES[axis].positive, cell))
            count.positive++;
        else if (word_list_has(HEMISPHERES[axis].negative, cell))
            count.negative++;
        else
            count.others += cell.length > 0;
    }
    return count;
}

/* A column gives the sign of a coordinate if its name says so and it has the letters. With only
 * one of the two it is ambiguous: the letters may as well be the wind's. */
static bool read_hemispheres(const source *in, table *rows, size_t axis)
{
    const table_layout *layout = &rows->layout;
    if (layout->keyed[axis].is_given)
        return layout->keyed[axis].column == NO_INDEX ||
               apply_hemispheres(in, rows, axis, layout->keyed[axis].column);
    size_t doubtful = NO_INDEX;
    for (size_t column = 0; column < layout->width; column++) {
        const bool follows_number = column && layout_has(layout, column - 1);
        if (layout_has(layout, column) || !(layout->is_geographic || follows_number))
            continue;
        const slice name = cell_at(&rows->header.cells, column);
        const letter_count own = count_letters(rows, axis, column);
        const bool is_hemisphere = layout->is_geographic && (name_is_role(name, ROLE_HEMISPHERE) ||
                                                             name_has_role(name, ROLE_HEMISPHERE)),
                   is_of_axis =
                       layout->is_geographic && name_has_role(name, HEMISPHERES[axis].role);
        if ((is_hemisphere || is_of_axis) && (own.negative || (own.positive && !own.others)))
            return apply_hemispheres(in, rows, axis, column);
        if (own.others ? is_hemisphere && count_letters(rows, 1 - axis, column).others
                       : own.negative)
            doubtful = smaller_size(doubtful, column);
    }
    const char *key = HEMISPHERES[axis].key;
    return doubtful == NO_INDEX ||
           report_bad_input(in->log, in->name, rows->lines.at[0],
                            "column %zu may give the hemisphere; say --columns %s=%zu if it has "
                            "that as one letter, or --columns %s=none",
                            doubtful + 1, key, doubtful + 1, key);
}

static bool read_signs(const source *in, table *rows)
{
    return !rows->cell_ends.count || rows->columns < PLANE_COLUMNS ||
           (read_hemispheres(in, rows, KEY_EAST_WEST) &&
            read_hemispheres(in, rows, KEY_NORTH_SOUTH));
}

static bool read_rows(source *in, table_use use, text *chars, table *rows)
{
    table_reader reader = {
        .in = in, .rows = rows, .use = use, .row = rows_start(chars), .starts_block = true};
    bool ok = columns_choose(in, use, reader.row, &rows->layout, &rows->header);
    rows->columns = rows->layout.count;
    for (; ok && rows->columns && *reader.row.at; reader.row = reader.cutter.next)
        ok = read_row(&reader);
    ok = ok && marks_settle(&reader.marks, in, &rows->values) && read_signs(in, rows);
    /* An empty line after every row is spacing, not a break. */
    if (rows->blocks.count == rows->lines.count)
        rows->blocks.count = smaller_size(rows->blocks.count, 1);
    marks_free(&reader.marks);
    row_cutter_free(&reader.cutter);
    return ok;
}

bool table_read(source *in, table_use use, table *rows)
{
    text chars = {0};
    bool ok =
        source_read_all(in, LIMIT_POINT_LIST_BYTES, &chars) && read_rows(in, use, &chars, rows);
    if (ok && !rows->lines.count)
        ok = report_bad_input(in->log, in->name, 0,
                              "this is not SVG, OSM XML, GPX or GeoJSON, and it has no row of "
                              "numbers; it starts \"%.*s\"",
                              SLICE_SHOWN(row_text((row_place){skip_space(chars.at), 0})));
    /* A map carries the other columns, and its writer says what it cannot. */
    ok = ok && ((use == TABLE_FOR_MAP && (rows->layout.is_named || in->is_for_data)) ||
                columns_warn_of_others(in, &rows->layout, &rows->header.cells));
    text_free(&chars);
    return ok;
}

bool table_preview(source *in, table *rows)
{
    const slice head = source_head(in);
    report *log = in->log, unheard = {0};
    text chars = {0};
    text_append(&chars, head.at, head.length);
    in->log = &unheard;
    /* The real reading meets the same faults, and reports them. */
    const bool ok = !chars.failed &&
                    (read_rows(in, TABLE_FOR_DRAWING, &chars, rows) || unheard.status != BATTEN_OK);
    in->log = log;
    text_free(&chars);
    return ok;
}

void table_free(table *rows)
{
    free(rows->values.at);
    free(rows->lines.at);
    free(rows->blocks.at);
    free(rows->cell_ends.at);
    text_free(&rows->cells);
    row_cutter_free(&rows->header);
}
