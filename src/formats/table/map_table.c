#include "formats/table/map_table.h"

#include "base/date.h"
#include "base/number.h"
#include "formats/geo/readings.h"
#include "formats/table/header.h"
#include "formats/table/lines.h"

static const double METRES_PER_FOOT = 0.3048;

/* One column of ISO 8601 times, or a date and a time of day. Either may be NO_INDEX, but there is
 * no clock without a date. */
typedef struct {
    size_t date, clock;
} time_columns;

typedef struct {
    source *in;
    atlas *map;
    table rows;
    time_columns times;
    name_pool keys; /* one for each column */
    readings_builder readings;
    /* Along the present line */
    size_t first_row;
    bool varies[MOST_CELLS];
    double last_time;
    uint32_t first_step_back; /* in time: the line of the file, or 0 */
    bool steps_on;
    text value;
} map_table;

/* NO_INDEX if there is none. */
static size_t first_row_off_earth(const table *rows)
{
    for (size_t row = 0; row < rows->lines.count; row++)
        if (!is_on_earth(table_place(rows, row)))
            return row;
    return NO_INDEX;
}

bool table_is_map(source *in, bool *is_map)
{
    *is_map = in->is_crs_given;
    if (*is_map)
        return true;
    table rows = {0};
    const bool ok = table_preview(in, &rows);
    const size_t stray = rows.layout.is_geographic ? first_row_off_earth(&rows) : NO_INDEX;
    *is_map = rows.layout.is_geographic && stray == NO_INDEX;
    if (stray != NO_INDEX)
        report_warn(in->log,
                    "%s:%zu: %.10g,%.10g is not a longitude and latitude, so the table is no map",
                    in->name, rows.lines.at[stray] + in->skipped_lines, table_place(&rows, stray).x,
                    table_place(&rows, stray).y);
    table_free(&rows);
    return ok;
}

static bool check_places(const source *in, const table *rows)
{
    if (!in->is_crs_given && !rows->layout.is_geographic)
        return report_fail(in->log, BATTEN_ERROR_USAGE,
                           "%s has no columns named lon and lat, and no --crs, so it cannot be a "
                           "layer of a map; outputs follow -o",
                           in->name);
    if (rows->columns < 2 || rows->columns > 3)
        return report_bad_input(in->log, in->name, rows->lines.at[0],
                                "a row has %zu number%s, where a place has 2 or 3; --columns "
                                "chooses among them",
                                rows->columns, plural(rows->columns));
    const size_t stray = in->is_crs_given ? NO_INDEX : first_row_off_earth(rows);
    return stray == NO_INDEX ||
           report_bad_input(in->log, in->name, rows->lines.at[stray],
                            "%.10g,%.10g is not a longitude and latitude",
                            table_place(rows, stray).x, table_place(rows, stray).y);
}

static bool has_feet(const table *rows)
{
    return rows->layout.count >= 3 &&
           name_says_feet(cell_at(&rows->header.cells, rows->layout.chosen[2]));
}

enum { DATE_LENGTH = sizeof "2024-03-04" - 1, LONGEST_CLOCK = 40 };

static bool join_and_parse(slice date, slice clock, double *seconds)
{
    char both[DATE_LENGTH + LONGEST_CLOCK + sizeof "T0"];
    if (date.length != DATE_LENGTH || clock.length < sizeof "0:00" - 1 ||
        clock.length > LONGEST_CLOCK)
        return false;
    format_into(both, sizeof both, "%.*sT%s%.*s", DATE_LENGTH, date.at,
                clock.at[1] == ':' ? "0" : "", (int)clock.length, clock.at);
    return date_parse(slice_of(both), seconds);
}

/* A pace or a duration looks like one too, so it must follow the date or be named so. */
static size_t find_clock(const table *rows, size_t row, size_t date)
{
    const cell_list *header = &rows->header.cells;
    double unused;
    if (!name_has_role(cell_at(header, date + 1), ROLE_DURATION) &&
        join_and_parse(table_cell(rows, row, date), table_cell(rows, row, date + 1), &unused))
        return date + 1;
    for (size_t i = 0; i < header->count; i++)
        if ((name_is_role(header->at[i], ROLE_TIME) ||
             name_is_time_of(header->at[i], cell_at(header, date))) &&
            join_and_parse(table_cell(rows, row, date), table_cell(rows, row, i), &unused))
            return i;
    return NO_INDEX;
}

/* The first that have a time of day, or else a date alone. What never changes only labels the line.
 */
static time_columns find_times(const table *rows)
{
    /* Rows may lack their times, but not so many in a row where the table has any. */
    enum { ROWS_AFTER_DATE = 200 };
    time_columns found = {NO_INDEX, NO_INDEX};
    for (size_t row = 1, end = rows->lines.count; row < end; row++) {
        for (size_t i = 0; i < rows->layout.width; i++) {
            const slice cell = table_cell(rows, row, i);
            double unused;
            if (!date_parse(cell, &unused))
                continue;
            const bool is_whole = cell.length > DATE_LENGTH;
            const size_t clock = is_whole ? NO_INDEX : find_clock(rows, row, i);
            if (cells_equal(cell, table_cell(rows, 0, i)) &&
                cells_equal(table_cell(rows, row, clock), table_cell(rows, 0, clock)))
                continue;
            if (is_whole || clock != NO_INDEX)
                return (time_columns){i, clock};
            found.date = smaller_size(found.date, i);
            end = smaller_size(end, row + ROWS_AFTER_DATE);
        }
    }
    return found;
}

/* False if the row has none; `*fault` then gets the cell that is to blame. */
static bool row_time(const table *rows, size_t row, time_columns columns, double *seconds,
                     slice *fault)
{
    const slice date = *fault = table_cell(rows, row, columns.date);
    if (!date_parse(date, seconds))
        return false;
    *fault = table_cell(rows, row, columns.clock);
    return columns.clock == NO_INDEX || join_and_parse(date, *fault, seconds);
}

static bool set_time(map_table *job, size_t row)
{
    slice fault;
    double seconds;
    if (!row_time(&job->rows, row, job->times, &seconds, &fault))
        return cell_is_missing(fault) ||
               source_lose(job->in, "%s:%u: \"%.*s\" is not an ISO 8601 time, and is left out",
                           job->in->name, job->rows.lines.at[row], SLICE_SHOWN(fault));
    /* A log may run either way, but not both. */
    if (seconds < job->last_time && !job->first_step_back)
        job->first_step_back = job->rows.lines.at[row];
    job->steps_on |= seconds > job->last_time;
    job->last_time = seconds;
    return atlas_set_value(job->map, VALUE_TIME, seconds);
}

static bool add_vertex(map_table *job, size_t row, bool starts_line)
{
    const table *rows = &job->rows;
    paths *geometry = &job->map->geometry;
    const vec2 place = table_place(rows, row);
    const double height = rows->columns == 3 ? rows->values.at[3 * row + 2] : NAN;
    for (size_t i = 0; i < rows->layout.width; i++)
        job->varies[i] |=
            !cells_equal(table_cell(rows, row, i), table_cell(rows, job->first_row, i));
    return (starts_line ? paths_begin(geometry, NULL, place) : paths_line_to(geometry, place)) &&
           (isnan(height) || atlas_set_value(job->map, VALUE_HEIGHT, height)) && set_time(job, row);
}

/* A number stays one if JSON would write it so; 007 is text. */
static bool add_tag(map_table *job, slice key, slice cell)
{
    text *value = &job->value;
    double number;
    text_clear(value);
    if (number_parse(cell, &number))
        text_add_exact(value, number);
    const bool is_json = slice_is(cell, text_string(value));
    return !value->failed && atlas_add_tag(job->map, key, cell, is_json);
}

/* Whether the column has gone into the places, heights or times. */
static bool is_applied(const map_table *job, size_t column)
{
    return layout_has(&job->rows.layout, column) || job->rows.gives_sign[column] ||
           column == job->times.date || column == job->times.clock;
}

/* A column goes by its number if it has no name, or one that is taken. */
static bool name_columns(map_table *job)
{
    text key = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < job->rows.layout.width; i++) {
        const slice name = cell_at(&job->rows.header.cells, i);
        const bool has_name = name.length && is_utf8(name);
        text_clear(&key);
        text_printf(&key, "%.*s", has_name ? (int)name.length : 0, has_name ? name.at : "");
        while (!key.failed &&
               (!key.count || word_list_has("times " READINGS_KEY, slice_of(key.at)) ||
                names_find(&job->keys, slice_of(key.at)) != NO_INDEX))
            text_printf(&key, "%s_%zu", key.count ? "" : "column", i + 1);
        ok = !key.failed && names_add(&job->keys, slice_of(key.at)) != NO_INDEX;
    }
    text_free(&key);
    return ok;
}

/* JSON has no 007, +7, .7 or 7. */
static bool is_json_number(slice cell)
{
    double unused;
    if (!number_parse(cell, &unused))
        return false;
    const char *digits = cell.at + (*cell.at == '-'), *last = cell.at + cell.length - 1,
               *point = memchr(cell.at, '.', cell.length);
    return is_digit(*digits) && is_digit(*last) && (!point || is_digit(point[1])) &&
           (*digits != '0' || digits == last || !is_digit(digits[1]));
}

static bool lose_cell(const map_table *job, size_t row, size_t column)
{
    return !job->in->is_for_data ||
           source_lose(job->in, "%s:%u: column %zu is not UTF-8; save the file in that encoding",
                       job->in->name, job->rows.lines.at[row], column + 1);
}

/* They are numbers only if all of them are. */
static bool add_readings(map_table *job, const line_row *rows, size_t count, size_t column)
{
    bool are_numbers = true;
    for (size_t i = 0; are_numbers && i < count; i++) {
        const slice cell = table_cell(&job->rows, rows[i].row, column);
        are_numbers = cell_is_missing(cell) || is_json_number(cell);
    }
    reading_column *readings = readings_column(&job->readings, names_slice(&job->keys, column));
    bool ok = readings != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        const slice cell = table_cell(&job->rows, rows[i].row, column);
        if (are_numbers ? !cell_is_missing(cell) : cell.length > 0)
            ok = is_utf8(cell) ? readings_add(readings, i, cell, are_numbers)
                               : lose_cell(job, rows[i].row, column);
    }
    return ok;
}

/* A column is a property where it is constant along the line, and else a reading of each vertex. */
static bool add_tags(map_table *job, const line_row *rows, size_t count)
{
    bool ok = true;
    for (size_t i = 0; ok && i < job->rows.layout.width; i++) {
        const slice cell = table_cell(&job->rows, job->first_row, i);
        if (is_applied(job, i))
            continue;
        if (job->varies[i])
            ok = !job->in->is_for_data || add_readings(job, rows, count, i);
        else if (cell.length)
            ok = is_utf8(cell) ? add_tag(job, names_slice(&job->keys, i), cell)
                               : lose_cell(job, job->first_row, i);
    }
    return ok && readings_finish(&job->readings, count, job->map);
}

/* A point has no readings, so its time is a property too. */
static bool add_time_tag(map_table *job)
{
    if (isnan(job->last_time))
        return true;
    text_clear(&job->value);
    text_add_date(&job->value, job->last_time);
    const uint32_t column = names_find(&job->keys, slice_of("time"));
    const slice key = column == NO_INDEX || is_applied(job, column)
                          ? slice_of("time")
                          : names_slice(&job->keys, job->times.date);
    return !job->value.failed && atlas_add_tag(job->map, key, slice_of(job->value.at), false);
}

static bool add_line(map_table *job, const line_row *rows, size_t count, int64_t number)
{
    atlas *map = job->map;
    /* A row on its own is drawn as a line of no length, which as data would be invalid. */
    const bool is_point = count == 1 && job->in->is_for_data;
    feature made = {.id = number,
                    .json_id = NO_INDEX,
                    .first_tag = (uint32_t)map->tags.count,
                    .first_contour = (uint32_t)map->geometry.contours.count,
                    .origin = ORIGIN_GEOJSON,
                    .form = is_point ? FORM_POINTS : FORM_LINES};
    memset(job->varies, 0, sizeof job->varies);
    job->last_time = NAN;
    job->first_step_back = 0;
    job->steps_on = false;
    job->first_row = rows->row;
    for (size_t i = 0; i < count; i++)
        if (!add_vertex(job, rows[i].row, i == 0))
            return false;
    if ((count == 1 && !is_point && !add_vertex(job, rows->row, false)) ||
        !add_tags(job, rows, count) || (is_point && !add_time_tag(job)))
        return false;
    if (job->first_step_back && job->steps_on)
        report_warn(job->in->log,
                    "%s:%u: the time runs backwards along the line; if the rows are of several "
                    "tracks, name the column that tells them apart with --columns line=NAME",
                    job->in->name, job->first_step_back);
    ARRAY_LAST(map->geometry.contours).closed =
        count > 3 && vec2_equal(table_place(&job->rows, rows->row),
                                table_place(&job->rows, rows[count - 1].row));
    made.tag_count = (uint32_t)map->tags.count - made.first_tag;
    return atlas_add_feature(map, made);
}

bool read_map_table(source *in, atlas *map)
{
    map_table job = {.in = in, .map = map};
    bool ok = table_read(in, TABLE_FOR_MAP, &job.rows) && check_places(in, &job.rows);
    if (ok) {
        job.times = find_times(&job.rows);
        ARRAY_LAST(map->inputs).lacks_crs = !job.rows.layout.is_geographic;
        ARRAY_LAST(map->inputs).height_metres = has_feet(&job.rows) ? METRES_PER_FOOT : 0;
    }
    line_rows lines = {0};
    ok = ok && name_columns(&job) && table_find_lines(in, &job.rows, &lines);
    for (size_t first = 0, end = 0, number = 1; ok && first < lines.count; first = end, number++) {
        while (end < lines.count && lines.at[end].line == lines.at[first].line)
            end++;
        ok = add_line(&job, lines.at + first, end - first, (int64_t)number);
    }
    free(lines.at);
    readings_discard(&job.readings);
    names_free(&job.keys);
    table_free(&job.rows);
    text_free(&job.value);
    return ok;
}
