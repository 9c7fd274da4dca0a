#include "formats/table/columns.h"

#include "base/number.h"
#include "formats/table/header.h"
#include "formats/table/marks.h"

enum {
    ROWS_SURVEYED = 200, /* more than any title has */
    SPACE_COLUMNS = 3,
    HERMITE_COLUMNS = 6
};

typedef struct {
    const source *in;
    table_use use;
    row_place start;
    slice asked[HERMITE_COLUMNS], keyed[KEY_COUNT];
    size_t asked_count;
    row_cutter *header, row, option;
} column_chooser;

bool layout_has(const table_layout *layout, size_t column)
{
    for (size_t i = 0; i < layout->count; i++)
        if (layout->chosen[i] == column)
            return true;
    return false;
}

bool layout_finds_point(const table_layout *layout, const cell_list *cells)
{
    for (size_t i = 0; i < smaller_size(layout->count, PLANE_COLUMNS); i++)
        if (!is_table_number(cell_at(cells, layout->chosen[i])))
            return false;
    return true;
}

static bool is_in_line(const table_layout *layout, const cell_list *cells)
{
    /* A list of numbers may end each row with a separator, which makes no column. */
    const bool is_list = !layout->header.at && layout->count == layout->filled - layout->indent;
    if (layout->separator != ' ')
        return cells->filled <= (is_list ? layout->filled : layout->width);
    /* Between spaces, text of several words or none moves all that follows it. */
    bool all_come_first = layout->width > layout->count;
    for (size_t i = 0; i < layout->count; i++)
        all_come_first &= layout->chosen[i] < layout->count;
    return cells->count == layout->width || (all_come_first && cells->count >= layout->count);
}

/* A full row of numbers alone may be separated or lined up in its own way, but beside semicolons or
 * tabs a bare comma is a decimal mark. */
static bool cut_as_full_row(const table_layout *layout, row_cutter *cutter, row_place row)
{
    cell_list *cells = &cutter->cells;
    if (!row_cut_as_numbers(cutter, row) ||
        cells->filled - cells->indent != layout->filled - layout->indent ||
        (cells->separator == ',' && strchr(";\t", layout->separator) && cells->count == 2))
        return false;
    memmove(cells->at + layout->indent, cells->at + cells->indent,
            (cells->filled - cells->indent) * sizeof *cells->at);
    for (size_t i = 0; i < layout->indent; i++)
        cells->at[i] = (slice){"", 0};
    cells->indent = layout->indent;
    cells->count = cells->filled = layout->filled;
    return true;
}

bool layout_cut(const table_layout *layout, row_cutter *cutter, row_place row)
{
    row_cut(cutter, row, layout->separator);
    if ((is_in_line(layout, &cutter->cells) && layout_finds_point(layout, &cutter->cells)) ||
        cut_as_full_row(layout, cutter, row))
        return true;
    row_cut(cutter, row, layout->separator);
    return is_in_line(layout, &cutter->cells);
}

static table_layout layout_like(const cell_list *cells)
{
    return (table_layout){.separator = cells->separator,
                          .indent = cells->indent,
                          .filled = cells->filled,
                          .width = cells->count};
}

/* Cuts a row whose table is not yet known. Returns whether it has numbers and nothing else. */
static bool cut_alone(row_cutter *cutter, row_place row)
{
    if (row_cut_as_numbers(cutter, row))
        return true;
    for (const char *each = SEPARATORS; *each; each++) {
        row_cut_one_line(cutter, row, *each);
        if (cutter->cells.count > 1 &&
            !(*each == '\t' && cutter->cells.filled - cutter->cells.indent < 2)) {
            row_cut(cutter, row, *each);
            break;
        }
    }
    return false;
}

/* Moves on to the next line that is not blank or a comment. A column may be headed "#". */
static bool find_filled(row_place *row)
{
    while (*row->at && (strspn(row->at, SEPARATORS) == row_text(*row).length ||
                        (row_has_comment_mark(*row) &&
                         !(row->at[0] == '#' && row->at[1] && strchr(";|,", row->at[1])))))
        *row = row_next_line(*row);
    return *row->at;
}

static void choose(table_layout *layout, size_t column)
{
    if (layout->count < MOST_COLUMNS && !layout_has(layout, column))
        layout->chosen[layout->count++] = column;
}

/* pandas leaves its index without a name. */
static bool is_id(const cell_list *header, size_t column)
{
    return column < header->filled &&
           (column < header->indent || name_has_role(header->at[column], ROLE_ID));
}

/* From 0, or NO_INDEX if the item is a name. */
static size_t asked_number(slice item)
{
    int64_t number;
    return integer_parse(item, &number) && number >= 1 && number <= MOST_CELLS ? (size_t)number - 1
                                                                               : NO_INDEX;
}

static size_t find_asked(const cell_list *header, slice item)
{
    return asked_number(item) != NO_INDEX ? asked_number(item) : header_find_name(header, item);
}

static bool match_asked(const column_chooser *job, const cell_list *header, table_layout *layout)
{
    for (layout->count = 0; layout->count < job->asked_count; layout->count++) {
        layout->chosen[layout->count] = find_asked(header, job->asked[layout->count]);
        if (layout->chosen[layout->count] == NO_INDEX)
            return false;
    }
    return true;
}

static bool match_pair(const cell_list *header, column_role x, column_role y, table_layout *layout)
{
    layout->chosen[0] = header_find_role(header, x);
    layout->chosen[1] = header_find_role(header, y);
    layout->count = PLANE_COLUMNS;
    return layout->chosen[0] != NO_INDEX && layout->chosen[1] != NO_INDEX &&
           layout->chosen[0] != layout->chosen[1];
}

/* Only with a coordinate system: elsewhere n may be a count, and North a region's sales. "North
 * East Trail" is a title. */
static bool match_directions(const source *in, const cell_list *header, table_layout *layout)
{
    return in->is_crs_given && match_pair(header, ROLE_EAST, ROLE_NORTH, layout) &&
           (layout->separator != ' ' || header->count == PLANE_COLUMNS ||
            header->at[layout->chosen[0]].length == 1 ||
            !is_letter(header->at[layout->chosen[0]].at[1]));
}

/* Of a table that has both, a coordinate system is given for x and y. */
static bool match_header(const column_chooser *job, const cell_list *header, table_layout *layout)
{
    if (header_is_title(header))
        return false;
    if (job->asked_count)
        return match_asked(job, header, layout);
    return ((job->in->is_crs_given || job->use == TABLE_FOR_SPLINE) &&
            match_pair(header, ROLE_X, ROLE_Y, layout)) ||
           match_pair(header, ROLE_LONGITUDE, ROLE_LATITUDE, layout) ||
           match_pair(header, ROLE_X, ROLE_Y, layout) || match_directions(job->in, header, layout);
}

/* A title that names x and y has no reason to be as wide as the numbers below. */
static bool is_sample(column_chooser *job, const table_layout *layout, row_place row)
{
    if (layout->separator == ' ' && row_cut_as_numbers(&job->row, row) &&
        job->row.cells.filled - job->row.cells.indent != layout->width)
        return false;
    return layout_cut(layout, &job->row, row) && layout_finds_point(layout, &job->row.cells);
}

/* The last such row above the numbers, since a title may use the same words. */
static void find_naming_header(column_chooser *job, table_layout *layout)
{
    row_place row = job->start;
    for (size_t i = 0; find_filled(&row) && (layout->is_named || i < ROWS_SURVEYED); i++) {
        if (layout->is_named && is_sample(job, layout, row)) {
            layout->sample = row;
            return;
        }
        if (i < ROWS_SURVEYED && !cut_alone(&job->row, row)) {
            table_layout tried = layout_like(&job->row.cells);
            tried.header = row;
            tried.is_named = true;
            if (match_header(job, &job->row.cells, &tried))
                *layout = tried;
        }
        row = row_next_line(row);
    }
}

/* A bit for each cell that is meant as a number. */
static uint64_t pattern_of(const cell_list *cells)
{
    uint64_t pattern = 0;
    for (size_t i = 0; i < cells->count; i++)
        pattern |= (uint64_t)cell_is_numeric(cells->at[i]) << i % 64;
    return pattern;
}

/* The first of the rows whose numbers stand where most have them. Rows of numbers alone go before
 * others, of which one by itself is only prose. */
static row_place find_usual_row(column_chooser *job)
{
    struct {
        row_place row;
        uint64_t pattern;
        bool is_plain;
    } seen[ROWS_SURVEYED];
    size_t count = 0, best = 1;
    for (row_place row = job->start; count < ROWS_SURVEYED && find_filled(&row);
         row = row_next_line(row)) {
        seen[count].row = row;
        seen[count].is_plain = cut_alone(&job->row, row);
        seen[count].pattern = pattern_of(&job->row.cells);
        count += seen[count].pattern != 0;
    }
    row_place usual = {0};
    for (size_t i = 0; i < count; i++) {
        size_t score = seen[i].is_plain ? ROWS_SURVEYED : 0;
        for (size_t k = 0; k < count; k++)
            score += seen[k].pattern == seen[i].pattern;
        usual = score > best ? seen[i].row : usual;
        best = larger_size(best, score);
    }
    return usual;
}

/* The first row of words above the sample that has as many cells. */
static void find_any_header(column_chooser *job, table_layout *layout)
{
    const cell_list *names = &job->header->cells;
    for (row_place row = job->start; find_filled(&row) && row.line < layout->sample.line;
         row = row_next_line(row)) {
        row_cut_one_line(job->header, row, layout->separator);
        if (names->count == layout->width && names->filled >= layout->filled &&
            !pattern_of(names)) {
            layout->header = row;
            return;
        }
    }
    row_cut(job->header, (row_place){"", 0}, ' ');
}

static void choose_by_content(column_chooser *job, table_layout *layout)
{
    const row_place sample = find_usual_row(job);
    const cell_list *cells = &job->row.cells;
    *layout = (table_layout){0};
    if (!sample.at)
        return;
    cut_alone(&job->row, sample);
    *layout = layout_like(cells);
    layout->sample = sample;
    find_any_header(job, layout);
    if (job->asked_count) {
        match_asked(job, cells, layout);
        return;
    }
    size_t spare = 0;
    for (size_t i = 0; i < cells->count; i++)
        spare += cell_is_numeric(cells->at[i]);
    for (size_t i = 0; i < cells->count; i++) {
        if (!cell_is_numeric(cells->at[i]))
            continue;
        if (spare > PLANE_COLUMNS && is_id(&job->header->cells, i))
            spare--;
        else
            choose(layout, i);
    }
}

/* A spline's weights or derivatives follow its coordinates. */
static void choose_beyond_plane(column_chooser *job, table_layout *layout)
{
    const cell_list *header = &job->header->cells, *cells = &job->row.cells;
    const size_t first = smaller_size(layout->chosen[0], layout->chosen[1]),
                 z = header_find_role(header, ROLE_Z);
    layout_cut(layout, &job->row, layout->sample);
    if (z != NO_INDEX && (job->use == TABLE_FOR_MAP || cell_is_numeric(cell_at(cells, z))))
        choose(layout, z);
    for (size_t i = 0; job->use == TABLE_FOR_SPLINE && i < cells->count; i++)
        if (is_table_number(cells->at[i]) && !is_id(header, i) &&
            (i > first || name_has_role(cell_at(header, i), ROLE_WEIGHT)))
            choose(layout, i);
}

static void choose_unasked(column_chooser *job, table_layout *layout)
{
    find_naming_header(job, layout);
    const table_layout named = *layout;
    if (!named.sample.at) {
        choose_by_content(job, layout);
        /* Over rows that are not numbers alone, the header stands, and they are refused. */
        if (named.is_named && (!layout->count || !row_cut_as_numbers(&job->row, layout->sample)))
            *layout = named;
        else if (named.is_named && named.separator != ' ')
            report_warn(
                job->in->log,
                "%s:%zu: the rows do not fit this header, so their numbers are taken in order",
                job->in->name, named.header.line);
    }
    if (layout->is_named)
        row_cut(job->header, layout->header, layout->separator);
    if (named.sample.at)
        choose_beyond_plane(job, layout);
}

static bool choose_as_asked(column_chooser *job, table_layout *layout)
{
    bool has_names = false;
    for (size_t i = 0; i < job->asked_count; i++)
        has_names |= asked_number(job->asked[i]) == NO_INDEX;
    (has_names ? find_naming_header : choose_by_content)(job, layout);
    layout->is_asked = true;
    if (layout->is_named) {
        row_cut(job->header, layout->header, layout->separator);
        return true;
    }
    if (layout->count && layout_finds_point(layout, &job->row.cells))
        return true;
    row_place first = job->start;
    find_filled(&first);
    return report_fail(job->in->log, BATTEN_ERROR_USAGE,
                       "--columns: %s has no %s %.60s, counting from 1; it starts \"%.*s\"",
                       job->in->name, has_names ? "header with all of" : "row with numbers in",
                       job->in->columns, SLICE_SHOWN(row_text(first)));
}

static const char *const KEYS[KEY_COUNT] = {
    [KEY_EAST_WEST] = "ew=", [KEY_NORTH_SOUTH] = "ns=", [KEY_LINE] = "line="};

static bool take_keyed(column_chooser *job, slice item)
{
    for (size_t key = 0; key < KEY_COUNT; key++) {
        const size_t length = strlen(KEYS[key]);
        if (item.length > length && memcmp(item.at, KEYS[key], length) == 0) {
            job->keyed[key] = (slice){item.at + length, item.length - length};
            return true;
        }
    }
    return false;
}

static bool parse_asked(column_chooser *job)
{
    const size_t most = job->use == TABLE_FOR_SPLINE ? HERMITE_COLUMNS : SPACE_COLUMNS;
    const cell_list *items = &job->option.cells;
    row_cut(&job->option, (row_place){job->in->columns, 0}, ',');
    bool ok = items->count > 0;
    for (size_t i = 0; ok && i < items->count; i++) {
        if (take_keyed(job, items->at[i]))
            continue;
        ok = items->at[i].length && job->asked_count < most;
        if (ok)
            job->asked[job->asked_count++] = items->at[i];
    }
    return (ok && job->asked_count != 1) ||
           (!job->option.chars.failed &&
            report_fail(job->in->log, BATTEN_ERROR_USAGE,
                        "--columns takes 2 to %zu names or numbers, such as lon,lat or 2,3, "
                        "not \"%.60s\"",
                        most, job->in->columns));
}

static bool find_keyed(const column_chooser *job, table_layout *layout)
{
    for (size_t key = 0; key < KEY_COUNT; key++) {
        const slice item = job->keyed[key];
        if (!item.at)
            continue;
        layout->keyed[key].is_given = true;
        layout->keyed[key].column = find_asked(&job->header->cells, item);
        const bool is_found = layout->keyed[key].column < layout->width || slice_is(item, "none"),
                   applies =
                       job->use == TABLE_FOR_MAP || (key != KEY_LINE && layout->is_geographic);
        if (!is_found || !applies)
            return report_fail(job->in->log, BATTEN_ERROR_USAGE, "--columns %s%.*s: %s %s",
                               KEYS[key], SLICE_SHOWN(item), job->in->name,
                               is_found ? "is not read as a map" : "has no such column");
    }
    return true;
}

/* Longitude comes first, whichever way round the two were asked for. */
static void note_degrees(const cell_list *header, table_layout *layout)
{
    for (size_t i = 0; layout->count >= PLANE_COLUMNS && i < PLANE_COLUMNS; i++) {
        const size_t east = layout->chosen[i], north = layout->chosen[1 - i];
        if (name_has_role(cell_at(header, east), ROLE_LONGITUDE) &&
            name_has_role(cell_at(header, north), ROLE_LATITUDE)) {
            layout->chosen[0] = east;
            layout->chosen[1] = north;
            layout->is_geographic = true;
            return;
        }
    }
}

bool columns_choose(const source *in, table_use use, row_place start, table_layout *layout,
                    row_cutter *header)
{
    column_chooser job = {.in = in, .use = use, .start = start, .header = header};
    *layout = (table_layout){0};
    bool ok = !in->columns || parse_asked(&job);
    if (ok && job.asked_count)
        ok = choose_as_asked(&job, layout);
    else if (ok)
        choose_unasked(&job, layout);
    note_degrees(&header->cells, layout);
    ok = ok && !job.row.chars.failed && !header->chars.failed && find_keyed(&job, layout);
    row_cutter_free(&job.row);
    row_cutter_free(&job.option);
    return ok;
}

bool columns_warn_of_others(const source *in, const table_layout *layout, const cell_list *header)
{
    if (layout->is_asked || !layout->sample.at)
        return true;
    row_cutter sample = {0};
    text others = {0};
    size_t count = 0;
    layout_cut(layout, &sample, layout->sample);
    for (size_t i = 0; i < sample.cells.count; i++) {
        const slice cell = sample.cells.at[i];
        const bool may_be_wanted =
            layout->is_named ? is_table_number(cell) && !is_id(header, i) : cell.length > 0;
        if (may_be_wanted && !layout_has(layout, i)) {
            header_list_column(header, i, &others);
            count++;
        }
    }
    const bool ok = !others.failed && !sample.chars.failed;
    if (ok && count)
        report_warn(in->log, "%s: the column%s %s %s left out; --columns chooses what is read",
                    in->name, plural(count), others.at, count == 1 ? "is" : "are");
    text_free(&others);
    row_cutter_free(&sample);
    return ok;
}
