/* A line ends at an empty row. A column such as "track" parts the rows further, if its values
 * behave as the names of lines do: they come in runs, or they take turns and each keeps to its own
 * way. */
#include "formats/table/lines.h"

#include "base/names.h"
#include "formats/table/header.h"

/* Of the runs of one value: the most that may have only one row, for runs alone to be convincing.
 */
static const double MOST_LONE_SHARE = 0.25;
/* Of the mean step from one run to the next: the longest mean step from a run to the next of its
 * value, for the runs to be taking turns. A heading or a number of a point gives longer steps. */
static const double LONGEST_STEP_SHARE = 0.75;
/* One track that goes round also comes back to its values, but it goes onward from run to run.
 * Directness is 0 to and fro, 0.5 among scattered places, 0.87 round a hexagon and 1 on a line. */
static const double LEAST_DIRECTNESS_OF_PATH = 0.8;

typedef struct {
    const source *in;
    const table *rows;
    const cell_list *header;
    time_columns times;
    line_row *found;   /* in the order of the rows, until the end */
    uint32_t *earlier; /* for each row, the last before it of its line and value, or NO_INDEX */
    bool is_parted, is_regrouped;
} line_finder;

typedef struct {
    double runs, lone_runs, values;
    double moving_rows; /* whose value is also at another place */
    double mean_step;   /* from a row to the next of its value */
} column_habits;

static bool link_equal_values(line_finder *job, size_t column)
{
    name_pool values = {0};
    index_list latest = {0}; /* for each value, its row */
    cell_list cells;
    bool ok = true;
    for (uint32_t row = 0; ok && row < job->rows->lines.count; row++) {
        table_cut_row(job->rows, row, &cells);
        const uint32_t value = names_add(&values, cell_at(&cells, column));
        ok = value != NO_INDEX && (value < latest.count || ARRAY_PUSH(latest, NO_INDEX));
        if (!ok)
            break;
        const uint32_t last = latest.at[value];
        job->earlier[row] = last != NO_INDEX && last >= job->found[row].line ? last : NO_INDEX;
        latest.at[value] = row;
    }
    names_free(&values);
    free(latest.at);
    return ok;
}

static bool continues_run(const line_finder *job, size_t row)
{
    return row && row < job->rows->lines.count && job->earlier[row] == row - 1;
}

static double distance_of_rows(const line_finder *job, size_t one, size_t other)
{
    return vec2_distance(table_place(job->rows, one), table_place(job->rows, other));
}

static column_habits find_habits(const line_finder *job, size_t column)
{
    column_habits found = {0};
    cell_list cells;
    for (size_t row = 0; row < job->rows->lines.count; row++) {
        const uint32_t earlier = job->earlier[row];
        found.runs += !continues_run(job, row);
        found.lone_runs += !continues_run(job, row) && !continues_run(job, row + 1);
        found.values += earlier == NO_INDEX;
        if (earlier == NO_INDEX)
            continue;
        table_cut_row(job->rows, row, &cells);
        const double step = distance_of_rows(job, earlier, row);
        found.mean_step += step;
        if (step > 0 && cell_at(&cells, column).length)
            found.moving_rows += 1 + (job->earlier[earlier] == NO_INDEX);
    }
    found.mean_step /= greater((double)job->rows->lines.count - found.values, 1);
    return found;
}

static bool mostly_moves(const line_finder *job, column_habits own)
{
    return 2 * own.moving_rows > (double)job->rows->lines.count;
}

/* Whether a run starts nearer to where its value left off than to the row above. */
static bool values_keep_their_ways(const line_finder *job)
{
    double step = 0, steps = 0, step_by_value = 0, steps_by_value = 0;
    for (size_t row = 0; row < job->rows->lines.count; row++) {
        if (job->found[row].line == row || continues_run(job, row))
            continue;
        step += distance_of_rows(job, row - 1, row);
        steps++;
        if (job->earlier[row] == NO_INDEX)
            continue;
        step_by_value += distance_of_rows(job, job->earlier[row], row);
        steps_by_value++;
    }
    return step_by_value * steps < LONGEST_STEP_SHARE * step * steps_by_value;
}

/* Directness compares the way from each run to the next but one with the way by the run between. */
static bool is_one_path(const line_finder *job)
{
    double direct = 0, by_way = 0;
    for (size_t row = 0, first = 0, second = 0; row < job->rows->lines.count; row++) {
        if (continues_run(job, row))
            continue;
        if (first != second && first >= job->found[row].line) {
            direct += distance_of_rows(job, first, row);
            by_way += distance_of_rows(job, first, second) + distance_of_rows(job, second, row);
        }
        first = second;
        second = row;
    }
    return direct > LEAST_DIRECTNESS_OF_PATH * by_way;
}

/* Vehicles may happen to lie along a path, so a name such as mmsi counts for more. */
static bool takes_turns(const line_finder *job, size_t column, column_habits own)
{
    return mostly_moves(job, own) && values_keep_their_ways(job) &&
           (name_is_role(job->header->at[column], ROLE_MOVER) || !is_one_path(job));
}

static void cut_at_runs(line_finder *job)
{
    for (uint32_t row = 0; row < job->rows->lines.count; row++)
        job->found[row].line = continues_run(job, row) ? job->found[row - 1].line : row;
    job->is_parted = true;
}

static void regroup(line_finder *job, size_t column, column_habits own)
{
    for (uint32_t row = 0; row < job->rows->lines.count; row++)
        job->found[row].line =
            job->earlier[row] != NO_INDEX ? job->found[job->earlier[row]].line : row;
    job->is_regrouped = true;
    report_warn(job->in->log,
                "%s: the rows are regrouped into %.0f lines by the column \"%.*s\"; rename it to "
                "keep their order",
                job->in->name, own.values, SLICE_SHOWN(job->header->at[column]));
}

static bool may_name_lines(const line_finder *job, size_t column)
{
    const slice name = job->header->at[column];
    return !layout_has(&job->rows->layout, column) && column != job->times.date &&
           column != job->times.clock &&
           (name_has_role(name, ROLE_LINE) || name_has_role(name, ROLE_ID) ||
            name_is_role(name, ROLE_MOVER));
}

/* Several vehicles may share a route. So a column whose values come back gives way to one such as
 * "vehicle" that takes turns with shorter steps. The rows are left linked by the chosen one. */
static bool choose_and_link(line_finder *job, size_t *column, column_habits *own)
{
    if (!link_equal_values(job, *column))
        return false;
    *own = find_habits(job, *column);
    size_t linked = *column;
    for (size_t i = 0; own->values < own->runs && i < job->header->count; i++) {
        if (i == *column || !may_name_lines(job, i) ||
            !name_is_role(job->header->at[i], ROLE_MOVER))
            continue;
        if (!link_equal_values(job, i))
            return false;
        linked = i;
        const column_habits mover = find_habits(job, i);
        if (mover.mean_step < LONGEST_STEP_SHARE * own->mean_step && takes_turns(job, i, mover)) {
            *column = i;
            *own = mover;
        }
    }
    return linked == *column || link_equal_values(job, *column);
}

static bool part_by_column(line_finder *job, size_t column)
{
    column_habits own;
    if (!choose_and_link(job, &column, &own))
        return false;
    if (takes_turns(job, column, own))
        regroup(job, column, own);
    else
        cut_at_runs(job);
    return true;
}

/* Columns whose values come back go last, since a segment's number does so in each track. */
static bool part_by_runs(line_finder *job)
{
    enum { NO_RUNS, RUNS_OF_NEW_VALUES, RUNS_THAT_COME_BACK } kinds[MOST_CELLS] = {NO_RUNS};
    for (size_t i = 0; i < job->header->count; i++) {
        if (!may_name_lines(job, i))
            continue;
        if (!link_equal_values(job, i))
            return false;
        const column_habits own = find_habits(job, i);
        if (own.runs > (double)job->rows->blocks.count &&
            own.lone_runs <= MOST_LONE_SHARE * own.runs)
            kinds[i] = own.values == own.runs ? RUNS_OF_NEW_VALUES : RUNS_THAT_COME_BACK;
    }
    for (unsigned kind = RUNS_OF_NEW_VALUES; kind <= RUNS_THAT_COME_BACK; kind++)
        for (size_t i = 0; !job->is_regrouped && i < job->header->count; i++)
            if (kinds[i] == kind && !part_by_column(job, i))
                return false;
    return true;
}

/* By the first column whose values are mostly those of lines. Many lone rows are weak evidence, so
 * they count only if no column has done better. */
static bool part_by_values(line_finder *job)
{
    for (size_t i = 0; !job->is_regrouped && i < job->header->count; i++) {
        if (!may_name_lines(job, i))
            continue;
        size_t column = i;
        column_habits own;
        if (!choose_and_link(job, &column, &own))
            return false;
        if (takes_turns(job, column, own)) {
            regroup(job, column, own);
        } else if (!job->is_parted && mostly_moves(job, own) && own.values == own.runs &&
                   own.values > (double)job->rows->blocks.count) {
            cut_at_runs(job);
            break;
        }
    }
    return true;
}

static int compare_rows(const void *left, const void *right)
{
    const line_row *a = left, *b = right;
    return a->line != b->line ? ORDER(a->line, b->line) : ORDER(a->row, b->row);
}

bool table_find_lines(const source *in, const table *rows, const cell_list *header,
                      time_columns times, line_rows *found)
{
    for (size_t block = 0; block < rows->blocks.count; block++)
        for (uint32_t row = rows->blocks.at[block]; row < table_block_end(rows, block); row++)
            if (!ARRAY_PUSH(*found, (line_row){row, rows->blocks.at[block]}))
                return false;
    line_finder job = {.in = in,
                       .rows = rows,
                       .header = header,
                       .times = times,
                       .found = found->at,
                       .earlier = allocate(found->count, sizeof *job.earlier)};
    const bool ok = job.earlier && part_by_runs(&job) && part_by_values(&job);
    free(job.earlier);
    ARRAY_SORT(*found, compare_rows);
    return ok;
}
