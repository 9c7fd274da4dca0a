#include "formats/table/lines.h"

#include "base/names.h"
#include "formats/table/header.h"
#include "formats/table/marks.h"

typedef struct {
    const source *in;
    const table *rows;
    line_row *found;  /* line after line */
    uint32_t *firsts; /* for each of those, the first row of its line that has its value */
} line_finder;

typedef enum { LABELS_POINTS, COMES_IN_RUNS, IS_MIXED } column_habit;

static bool find_firsts(line_finder *job, size_t column)
{
    name_pool values = {0};
    index_list first_rows = {0}; /* for each value in each line */
    text key = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < job->rows->lines.count; i++) {
        const uint32_t row = job->found[i].row;
        const slice cell = table_cell(job->rows, row, column);
        text_clear(&key);
        text_append(&key, (const char *)&job->found[i].line, sizeof job->found[i].line);
        text_append(&key, cell.at, cell.length);
        const uint32_t value =
            key.failed ? NO_INDEX : names_add(&values, (slice){key.at, key.count});
        ok = value != NO_INDEX && (value < first_rows.count || ARRAY_PUSH(first_rows, row));
        job->firsts[i] = ok ? first_rows.at[value] : row;
    }
    names_free(&values);
    text_free(&key);
    free(first_rows.at);
    return ok;
}

/* A run has two rows or more, or a whole line, and is the only one of its value in its line. */
static column_habit find_habit(const line_finder *job, size_t column)
{
    const table *rows = job->rows;
    bool moves = false, has_runs = true;
    for (size_t start = 0, end = 0; start < rows->lines.count; start = end) {
        for (; end < rows->lines.count && job->firsts[end] == job->firsts[start]; end++) {
            const size_t row = job->found[end].row;
            moves |= table_cell(rows, row, column).length &&
                     !vec2_equal(table_place(rows, job->firsts[end]), table_place(rows, row));
        }
        const line_row own = job->found[start];
        const bool is_whole_line =
            own.row == own.line && (end == rows->lines.count || job->found[end].line != own.line);
        has_runs &= job->firsts[start] == own.row && (end - start > 1 || is_whole_line);
    }
    return !moves ? LABELS_POINTS : has_runs ? COMES_IN_RUNS : IS_MIXED;
}

static int compare_rows(const void *left, const void *right)
{
    const line_row *a = left, *b = right;
    return a->line != b->line ? ORDER(a->line, b->line) : ORDER(a->row, b->row);
}

static void part_by_firsts(line_finder *job)
{
    for (size_t i = 0; i < job->rows->lines.count; i++)
        job->found[i].line = job->firsts[i];
    sort_items(job->found, job->rows->lines.count, sizeof *job->found, compare_rows);
}

static bool may_name_lines(const table *rows, size_t column)
{
    const slice name = rows->header.cells.at[column];
    return !layout_has(&rows->layout, column) &&
           (name_has_role(name, ROLE_LINE) || name_has_role(name, ROLE_ID) ||
            name_has_role(name, ROLE_NAME) || name_is_role(name, ROLE_MOVER));
}

/* A number under a bare "track" may be a bearing, and one under "line" a count of rows. */
static bool surely_names_lines(const table *rows, size_t column)
{
    const slice name = rows->header.cells.at[column];
    return name_is_role(name, ROLE_MOVER) || name_is_id_of(name, ROLE_MOVER) ||
           name_is_id_of(name, ROLE_LINE) ||
           (name_is_role(name, ROLE_LINE) && !is_table_number(table_cell(rows, 0, column)));
}

static bool refuse_column(const line_finder *job, size_t column)
{
    const slice name = job->rows->header.cells.at[column];
    return report_bad_input(job->in->log, job->in->name, job->rows->layout.header.line,
                            "the column \"%.*s\" may tell lines apart; say --columns line=%zu to "
                            "make a line of each value, or --columns line=none to keep the rows "
                            "as they are",
                            SLICE_SHOWN(name), column + 1);
}

/* Each round sees the lines that the last made, since points may be numbered anew in each. */
static bool part_by_names(line_finder *job)
{
    enum { BY_SURE_NAMES, BY_RUNS, REFUSING };
    const table *rows = job->rows;
    for (int round = BY_SURE_NAMES; round <= REFUSING; round++)
        for (size_t i = 0; i < rows->header.cells.count; i++) {
            if (!may_name_lines(rows, i) || surely_names_lines(rows, i) != (round == BY_SURE_NAMES))
                continue;
            if (!find_firsts(job, i))
                return false;
            const column_habit habit = find_habit(job, i);
            if (habit == IS_MIXED && round == REFUSING)
                return refuse_column(job, i);
            if (habit == COMES_IN_RUNS || (habit == IS_MIXED && round == BY_SURE_NAMES))
                part_by_firsts(job);
        }
    return true;
}

static bool part_as_asked(line_finder *job, size_t column)
{
    if (!find_firsts(job, column))
        return false;
    part_by_firsts(job);
    return true;
}

bool table_find_lines(const source *in, const table *rows, line_rows *found)
{
    for (size_t block = 0; block < rows->blocks.count; block++)
        for (uint32_t row = rows->blocks.at[block]; row < table_block_end(rows, block); row++)
            if (!ARRAY_PUSH(*found, (line_row){row, rows->blocks.at[block]}))
                return false;
    line_finder job = {in, rows, found->at, allocate(found->count, sizeof *job.firsts)};
    const bool ok = job.firsts && (rows->layout.keyed[KEY_LINE].is_given
                                       ? part_as_asked(&job, rows->layout.keyed[KEY_LINE].column)
                                       : part_by_names(&job));
    free(job.firsts);
    return ok;
}
