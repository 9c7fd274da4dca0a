/* The lists of values that options choose from, taken from the library's own tables. */
#ifndef BATTEN_JOB_CHOICES_H
#define BATTEN_JOB_CHOICES_H

#include "formats/format.h"
#include "option_row.h"

/* The name of a batten_kind; NULL past the last. */
const char *kind_name(size_t kind);

/* Whether one of `tasks` can write the format. */
bool format_suits(const format *kind, unsigned tasks);

/* Fills `out` with "first, second": the values in the list of that name that suit one of `tasks`.
 */
void choices_list(const char *list, unsigned tasks, text *out);

#endif
