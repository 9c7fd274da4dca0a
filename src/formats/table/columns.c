#include "formats/table/columns.h"

#include "base/number.h"
#include "formats/table/header.h"
#include "formats/table/marks.h"

enum {
    ROWS_SURVEYED = 200, /* more than any title has */
    PLANE_COLUMNS = 2,
    SPACE_COLUMNS = 3,
    HERMITE_COLUMNS = 6
};

typedef struct {
    const source *in;
    table_use use;
    row_cursor start;
    slice asked[HERMITE_COLUMNS];
    size_t asked_count;
    cell_list header, cells;
} column_chooser;

static bool next_filled_row(row_cursor *cursor, const char **row)
{
    while (next_row(cursor, row))
        if (!row_is_comment(*row) && row_fields(*row).count)
            return true;
    return false;
}

static const char *first_plain_row(row_cursor cursor)
{
    for (const char *row; next_filled_row(&cursor, &row);)
        if (row_is_plain(row))
            return row;
    return NULL;
}

static bool fits(const table_layout *layout, const char *row, cell_list *cells)
{
    /* A title that names x and y has no reason to be as wide as the rows below. */
    bool ok = layout_cut(layout, row, cells) &&
              (layout->separator != ' ' || cells->count == layout->width || !row_is_plain(row));
    for (size_t i = 0; ok && i < smaller_size(layout->count, PLANE_COLUMNS); i++)
        ok = is_table_number(cell_at(cells, layout->chosen[i]));
    return ok;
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

static bool match_asked(const column_chooser *job, const cell_list *header, table_layout *layout)
{
    for (layout->count = 0; layout->count < job->asked_count; layout->count++) {
        const slice item = job->asked[layout->count];
        const size_t number = asked_number(item),
                     column = number != NO_INDEX ? number : header_find_name(header, item);
        if (column == NO_INDEX)
            return false;
        layout->chosen[layout->count] = column;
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
static bool match_directions(const column_chooser *job, table_layout *layout)
{
    return job->in->is_crs_given && match_pair(&job->header, ROLE_EAST, ROLE_NORTH, layout) &&
           (layout->separator != ' ' || job->header.count == PLANE_COLUMNS ||
            !is_letter(job->header.at[layout->chosen[0]].at[1]));
}

/* Of a table that has both, a coordinate system is given for x and y. */
static bool match_header(const column_chooser *job, table_layout *layout)
{
    const cell_list *header = &job->header;
    if (job->asked_count)
        return match_asked(job, header, layout);
    return ((job->in->is_crs_given || job->use == TABLE_FOR_SPLINE) &&
            match_pair(header, ROLE_X, ROLE_Y, layout)) ||
           match_pair(header, ROLE_LONGITUDE, ROLE_LATITUDE, layout) ||
           match_pair(header, ROLE_X, ROLE_Y, layout) || match_directions(job, layout);
}

static const char *find_sample(column_chooser *job, const table_layout *layout, row_cursor cursor)
{
    const char *row;
    while (next_filled_row(&cursor, &row))
        if (fits(layout, row, &job->cells))
            return row;
    return NULL;
}

/* The last such row above the numbers, since a title may use the same words. */
static bool find_naming_header(column_chooser *job, table_layout *layout)
{
    row_cursor cursor = job->start, below = cursor;
    const char *row;
    for (size_t i = 0; i < ROWS_SURVEYED && next_filled_row(&cursor, &row) && !row_is_plain(row) &&
                       !(layout->header && fits(layout, row, &job->cells));
         i++) {
        table_layout tried = layout_like(row, &job->header);
        if ((tried.separator == ' ' && header_is_title(&job->header)) || !match_header(job, &tried))
            continue;
        *layout = tried;
        layout->header = row;
        layout->header_line = cursor.line;
        layout->is_named = true;
        below = cursor;
    }
    layout_cut_header(layout, &job->header);
    layout->sample = layout->header ? find_sample(job, layout, below) : NULL;
    return layout->header;
}

/* The first row of names above the sample that has as many cells. */
static void find_any_header(column_chooser *job, table_layout *layout)
{
    row_cursor cursor = job->start;
    for (const char *row;
         !layout->header && next_filled_row(&cursor, &row) && row != layout->sample;) {
        cells_cut(row, layout->separator, &job->header);
        if (job->header.count == layout->width && job->header.filled >= job->cells.filled &&
            !cells_count_numbers(&job->header)) {
            layout->header = row;
            layout->header_line = cursor.line;
        }
    }
    layout_cut_header(layout, &job->header);
}

/* A spline's weights or derivatives follow its coordinates. */
static void choose_beyond_plane(const column_chooser *job, table_layout *layout)
{
    const size_t first = smaller_size(layout->chosen[0], layout->chosen[1]),
                 z = header_find_role(&job->header, ROLE_Z);
    if (z != NO_INDEX && (job->use == TABLE_FOR_MAP || is_table_number(cell_at(&job->cells, z))))
        choose(layout, z);
    for (size_t i = 0; job->use == TABLE_FOR_SPLINE && i < job->cells.count; i++)
        if (is_table_number(job->cells.at[i]) && !is_id(&job->header, i) &&
            (i > first || name_has_role(cell_at(&job->header, i), ROLE_WEIGHT)))
            choose(layout, i);
}

/* A bit for each cell that is a number. 0 if one is mistyped, which no guess should hide. */
static uint64_t pattern_of(const cell_list *cells)
{
    uint64_t pattern = 0;
    for (size_t i = 0; i < cells->count; i++) {
        if (is_table_number(cells->at[i]))
            pattern |= (uint64_t)1 << i % 64;
        else if (!cell_is_text(cells->at[i]))
            return 0;
    }
    return pattern;
}

/* The first of the rows whose numbers stand where most have them, if there are two. */
static const char *usual_row(column_chooser *job)
{
    uint64_t patterns[ROWS_SURVEYED];
    const char *rows[ROWS_SURVEYED], *usual = NULL;
    row_cursor cursor = job->start;
    size_t count = 0, most = 1;
    for (; count < ROWS_SURVEYED && next_filled_row(&cursor, &rows[count]); count++) {
        layout_like(rows[count], &job->cells);
        patterns[count] = pattern_of(&job->cells);
    }
    for (size_t i = 0; i < count; i++) {
        size_t alike = 0;
        for (size_t k = i; patterns[i] && k < count; k++)
            alike += patterns[k] == patterns[i];
        usual = alike > most ? rows[i] : usual;
        most = larger_size(most, alike);
    }
    return usual;
}

static void choose_by_content(column_chooser *job, const char *plain_row, table_layout *layout)
{
    const char *sample = plain_row ? plain_row : usual_row(job);
    *layout = (table_layout){0};
    if (!sample)
        return;
    *layout = layout_like(sample, &job->cells);
    layout->sample = sample;
    find_any_header(job, layout);
    size_t spare = cells_count_numbers(&job->cells);
    const size_t numbers = spare;
    for (size_t i = 0; i < job->cells.count; i++) {
        if (!is_table_number(job->cells.at[i]))
            continue;
        if (spare > PLANE_COLUMNS && is_id(&job->header, i))
            spare--;
        else
            choose(layout, i);
    }
    if (plain_row && spare == numbers)
        *layout = (table_layout){0};
}

static bool is_all_in_order(const table_layout *layout)
{
    for (size_t i = 0; i < layout->count; i++)
        if (layout->chosen[i] != i)
            return false;
    return layout->count == layout->width;
}

static void choose_unasked(column_chooser *job, table_layout *layout)
{
    const char *plain_row = first_plain_row(job->start);
    if (find_naming_header(job, layout) && (layout->sample || !plain_row)) {
        if (layout->sample)
            choose_beyond_plane(job, layout);
        return;
    }
    if (layout->header && layout->separator != ' ')
        report_warn(job->in->log,
                    "%s:%zu: the rows do not fit this header, so their numbers are taken in order",
                    job->in->name, layout->header_line);
    choose_by_content(job, plain_row, layout);
}

static bool choose_by_numbers(column_chooser *job, table_layout *layout)
{
    row_cursor cursor = job->start;
    for (const char *row; next_filled_row(&cursor, &row);) {
        *layout = layout_like(row, &job->cells);
        if (match_asked(job, &job->cells, layout) && fits(layout, row, &job->cells)) {
            layout->sample = row;
            find_any_header(job, layout);
            return true;
        }
    }
    return false;
}

static bool parse_asked(column_chooser *job)
{
    const size_t most = job->use == TABLE_FOR_SPLINE ? HERMITE_COLUMNS : SPACE_COLUMNS;
    cells_cut(job->in->columns, ',', &job->cells);
    bool ok = job->cells.count >= PLANE_COLUMNS && job->cells.count <= most;
    for (size_t i = 0; ok && i < job->cells.count; i++) {
        job->asked[job->asked_count++] = job->cells.at[i];
        ok = job->cells.at[i].length > 0;
    }
    return ok || report_fail(job->in->log, BATTEN_ERROR_USAGE,
                             "--columns takes 2 to %zu names or numbers, such as lon,lat or 2,3, "
                             "not \"%.60s\"",
                             most, job->in->columns);
}

static bool choose_as_asked(column_chooser *job, table_layout *layout)
{
    if (!parse_asked(job))
        return false;
    bool has_names = false;
    for (size_t i = 0; i < job->asked_count; i++)
        has_names |= asked_number(job->asked[i]) == NO_INDEX;
    if (has_names ? find_naming_header(job, layout) : choose_by_numbers(job, layout))
        return true;
    const char *first = "";
    row_cursor cursor = job->start;
    next_filled_row(&cursor, &first);
    return report_fail(job->in->log, BATTEN_ERROR_USAGE,
                       "--columns: %s has no %s %.60s, counting from 1; it starts \"%.100s\"",
                       job->in->name, has_names ? "header with all of" : "row with numbers in",
                       job->in->columns, first);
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

bool columns_choose(const source *in, table_use use, row_cursor start, table_layout *layout)
{
    column_chooser job = {.in = in, .use = use, .start = start};
    *layout = (table_layout){0};
    if (!in->columns)
        choose_unasked(&job, layout);
    else if (!choose_as_asked(&job, layout))
        return false;
    note_degrees(&job.header, layout);
    if (!in->columns && use != TABLE_FOR_MAP && !layout->is_geographic && is_all_in_order(layout))
        *layout = (table_layout){0};
    return true;
}

bool columns_warn_of_others(const source *in, const table_layout *layout)
{
    if (in->columns || !layout->sample)
        return true;
    cell_list header, cells;
    text others = {0};
    size_t count = 0;
    layout_cut_header(layout, &header);
    layout_cut(layout, layout->sample, &cells);
    for (size_t i = 0; i < cells.count; i++) {
        const bool may_be_wanted = layout->is_named
                                       ? is_table_number(cells.at[i]) && !is_id(&header, i)
                                       : cells.at[i].length > 0;
        if (may_be_wanted && !layout_has(layout, i)) {
            header_list_column(&header, i, &others);
            count++;
        }
    }
    const bool ok = !others.failed;
    if (ok && count)
        report_warn(in->log, "%s: the column%s %s %s left out; --columns chooses what is read",
                    in->name, plural(count), others.at, count == 1 ? "is" : "are");
    text_free(&others);
    return ok;
}
