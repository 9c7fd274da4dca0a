#include "formats/table/marks.h"

#include "base/number.h"

#include <math.h>
#include <string.h>

enum { LONGEST_NUMBER = 400, GROUP_DIGITS = 3 };

static const char *const MARK_NAMES[] = {"point", "comma"};

static mark_kind mark_of(char c)
{
    return c == '.' ? MARK_POINT : c == ',' ? MARK_COMMA : MARK_KINDS;
}

static mark_kind other_mark(mark_kind mark)
{
    return mark == MARK_POINT ? MARK_COMMA : MARK_POINT;
}

static const char *skip_digits(const char *at, const char *end)
{
    while (at < end && is_digit(*at))
        at++;
    return at;
}

/* How many groups of thousands follow the leading digits, which stop at `lead_end`. */
static size_t count_groups(const char *start, const char *lead_end, const char *end)
{
    if (lead_end == start || lead_end - start > GROUP_DIGITS || *start == '0' || lead_end == end ||
        !strchr(",. '", *lead_end))
        return 0;
    size_t groups = 0;
    for (const char *at = lead_end;
         at < end && *at == *lead_end && skip_digits(at + 1, end) - at == 1 + GROUP_DIGITS;
         at += 1 + GROUP_DIGITS)
        groups++;
    return groups;
}

/* Word processors write their own minus signs and apostrophes, each of three bytes. */
static slice with_plain_signs(slice field, char *plain)
{
    static const char *const swaps[][2] = {{"\u2212", "-"}, {"\u2013", "-"}, {"\u2019", "'"}};
    size_t length = 0;
    for (size_t i = 0; i < field.length; i++, length++) {
        plain[length] = field.at[i];
        for (size_t k = 0; k < COUNT_OF(swaps) && i + 2 < field.length; k++)
            if (field.at[i] == swaps[k][0][0] && memcmp(field.at + i, swaps[k][0], 3) == 0) {
                plain[length] = swaps[k][1][0];
                i += 2;
                break;
            }
    }
    return (slice){plain, length};
}

bool table_number_parse(slice field, table_number *number)
{
    char digits[LONGEST_NUMBER];
    if (field.length == 0 || field.length > sizeof digits || field.at[field.length - 1] == ',')
        return false;
    char plain[LONGEST_NUMBER];
    if (memchr(field.at, "\u2212"[0], field.length))
        field = with_plain_signs(field, memset(plain, 0, sizeof plain));
    const char *end = field.at + field.length,
               *start = field.at + (field.at[0] == '-' || field.at[0] == '+'),
               *lead_end = skip_digits(start, end);
    size_t groups = count_groups(start, lead_end, end);
    const mark_kind grouping = groups ? mark_of(*lead_end) : MARK_KINDS;
    const char *rest = lead_end + groups * (1 + GROUP_DIGITS);
    *number = (table_number){.bare_digits = lead_end == end ? (size_t)(end - start) : 0};
    if (groups == 1 && grouping != MARK_KINDS && (rest == end || mark_of(*rest) == MARK_KINDS)) {
        number->is_doubtful = rest == end;
        groups = 0;
        rest = lead_end;
    }
    number->mark = rest < end ? mark_of(*rest) : MARK_KINDS;
    if (groups && grouping != MARK_KINDS) {
        if (number->mark == grouping)
            return false;
        number->mark = other_mark(grouping);
    }
    size_t count = 0;
    for (const char *at = field.at; at < end; at++)
        if (at < lead_end || at >= rest || is_digit(*at))
            digits[count++] = (char)(*at == ',' ? '.' : *at);
    return number_parse((slice){digits, count}, &number->value);
}

bool marks_note(mark_survey *marks, const number_list *values, size_t column, slice cell,
                size_t line, const table_number *number)
{
    const uint32_t own_column = 1U << column;
    if (number->bare_digits == GROUP_DIGITS)
        marks->with_hundreds |= own_column;
    if (number->bare_digits > GROUP_DIGITS)
        marks->with_bare_thousands |= own_column;
    if (number->mark == MARK_KINDS)
        return true;
    sighting *first = &(number->is_doubtful ? marks->doubtful : marks->decimal)[number->mark];
    if (!first->line) {
        *first = (sighting){.line = line};
        memcpy(first->cell, cell.at, smaller_size(cell.length, sizeof first->cell - 1));
    }
    if (!number->is_doubtful)
        return true;
    marks->with_doubt |= own_column;
    if (cell.at[cell.length - 1] == '0')
        marks->with_trailing_zero |= own_column;
    return ARRAY_PUSH(marks->doubts[number->mark], (uint32_t)values->count);
}

static bool read_as_thousands(const mark_survey *marks, mark_kind mark, const source *in,
                              number_list *values)
{
    const index_list *doubts = &marks->doubts[mark];
    for (size_t i = 0; i < doubts->count; i++)
        values->at[doubts->at[i]] = rint(1000 * values->at[doubts->at[i]]);
    if (doubts->count)
        report_warn(in->log,
                    "%s:%zu: \"%s\" is read as %g, since the other numbers show that the %s is a "
                    "thousands separator",
                    in->name, marks->doubtful[mark].line, marks->doubtful[mark].cell,
                    values->at[doubts->at[0]], MARK_NAMES[mark]);
    return true;
}

/* Every number with the mark has three digits after it, so only the columns can tell. */
static bool judge_by_columns(const mark_survey *marks, mark_kind mark, const source *in,
                             number_list *values)
{
    const sighting first = marks->doubtful[mark];
    if ((marks->with_doubt & marks->with_bare_thousands) ||
        (mark == MARK_POINT && marks->separator == ','))
        return true;
    const uint32_t suspect = marks->with_doubt & marks->with_hundreds;
    const bool may_group = mark == MARK_COMMA || marks->separator == ';';
    /* What writes 900 with no decimals does not write 1.1 as 1.100. */
    if (may_group && (suspect & marks->with_trailing_zero))
        return read_as_thousands(marks, mark, in, values);
    if (may_group && suspect)
        return report_bad_input(in->log, in->name, first.line,
                                "it is ambiguous whether the %s in \"%s\" is a decimal mark or a "
                                "thousands separator; write numbers without thousands separators, "
                                "or one with a fourth decimal",
                                MARK_NAMES[mark], first.cell);
    if (may_group || suspect)
        report_warn(in->log,
                    "%s:%zu: \"%s\" is ambiguous, and is read as %g; if the %s is a thousands "
                    "separator, save the numbers without it",
                    in->name, first.line, first.cell, values->at[marks->doubts[mark].at[0]],
                    MARK_NAMES[mark]);
    return true;
}

bool marks_settle(const mark_survey *marks, const source *in, number_list *values)
{
    const bool is_shown = marks->decimal[MARK_POINT].line || marks->decimal[MARK_COMMA].line;
    const sighting *seen = is_shown ? marks->decimal : marks->doubtful;
    const sighting point = seen[MARK_POINT], comma = seen[MARK_COMMA];
    if (point.line && comma.line)
        return report_bad_input(in->log, in->name,
                                point.line > comma.line ? point.line : comma.line,
                                "line %zu has \"%s\" and line %zu \"%s\", so it is ambiguous "
                                "which is the decimal mark",
                                comma.line, comma.cell, point.line, point.cell);
    const mark_kind mark = comma.line ? MARK_COMMA : MARK_POINT;
    if (is_shown)
        return read_as_thousands(marks, other_mark(mark), in, values);
    return !seen[mark].line || judge_by_columns(marks, mark, in, values);
}

void marks_free(mark_survey *marks)
{
    for (size_t i = 0; i < MARK_KINDS; i++)
        ARRAY_FREE(marks->doubts[i]);
}
