/* Tells the decimal mark of a point list from its thousands separator. */
#ifndef BATTEN_FORMATS_TABLE_MARKS_H
#define BATTEN_FORMATS_TABLE_MARKS_H

#include "base/source.h"

typedef enum { MARK_POINT, MARK_COMMA, MARK_KINDS } mark_kind;

typedef struct {
    double value;       /* with a doubtful mark taken as decimal */
    mark_kind mark;     /* what the number shows to be the decimal mark, or MARK_KINDS */
    bool is_doubtful;   /* as in 1,250: `mark` may part thousands instead */
    size_t bare_digits; /* how many it has, if it is a whole number with no separator */
} table_number;

/* Thousands may be parted by commas, points, spaces or apostrophes. */
bool table_number_parse(slice field, table_number *number);

static inline bool is_table_number(slice field)
{
    table_number unused;
    return table_number_parse(field, &unused);
}

typedef struct {
    char cell[32]; /* its start */
    size_t line;
} sighting;

/* What the numbers so far say of the marks. Starts as all zeros. */
typedef struct {
    sighting decimal[MARK_KINDS], doubtful[MARK_KINDS]; /* the first of each */
    index_list doubts[MARK_KINDS];                      /* places in the table's values */
    /* Sets of columns. */
    uint32_t with_hundreds, with_bare_thousands, with_doubt, with_trailing_zero;
    char separator; /* of the fields, in the row of the first doubt */
} mark_survey;

/* Call before the number joins `values`. */
bool marks_note(mark_survey *marks, const number_list *values, size_t column, slice cell,
                size_t line, const table_number *number);
/* Corrects the doubtful values, and says what it had to guess. Fails if it cannot guess. */
bool marks_settle(const mark_survey *marks, const source *in, number_list *values);
void marks_free(mark_survey *marks);

#endif
