#include "formats/table/times.h"

#include "base/date.h"
#include "formats/table/header.h"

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
static size_t find_clock(const cell_list *header, const cell_list *cells, size_t date)
{
    double unused;
    if (!name_has_role(cell_at(header, date + 1), ROLE_DURATION) &&
        join_and_parse(cells->at[date], cell_at(cells, date + 1), &unused))
        return date + 1;
    for (size_t i = 0; i < header->count; i++)
        if ((name_is_role(header->at[i], ROLE_TIME) ||
             name_is_time_of(header->at[i], cell_at(header, date))) &&
            join_and_parse(cells->at[date], cell_at(cells, i), &unused))
            return i;
    return NO_INDEX;
}

/* The first that have a time of day, or else a date alone. What never changes only labels the line.
 */
time_columns table_find_times(const table *rows, const cell_list *header)
{
    /* Rows may lack their times, but not so many in a row where the table has any. */
    enum { ROWS_AFTER_DATE = 200 };
    time_columns found = {NO_INDEX, NO_INDEX};
    cell_list first, cells;
    table_cut_row(rows, 0, &first);
    for (size_t row = 1, end = rows->lines.count; row < end; row++) {
        table_cut_row(rows, row, &cells);
        for (size_t i = 0; i < cells.count; i++) {
            double unused;
            if (!date_parse(cells.at[i], &unused))
                continue;
            const bool is_whole = cells.at[i].length > DATE_LENGTH;
            const size_t clock = is_whole ? NO_INDEX : find_clock(header, &cells, i);
            if (cells_equal(cells.at[i], cell_at(&first, i)) &&
                cells_equal(cell_at(&cells, clock), cell_at(&first, clock)))
                continue;
            if (is_whole || clock != NO_INDEX)
                return (time_columns){i, clock};
            found.date = smaller_size(found.date, i);
            end = smaller_size(end, row + ROWS_AFTER_DATE);
        }
    }
    return found;
}

bool row_time(time_columns columns, const cell_list *cells, double *seconds, slice *fault)
{
    const slice date = *fault = cell_at(cells, columns.date);
    if (!date_parse(date, seconds))
        return false;
    *fault = cell_at(cells, columns.clock);
    return columns.clock == NO_INDEX || join_and_parse(date, *fault, seconds);
}
