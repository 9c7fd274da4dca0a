/* Dates and times as ISO 8601 writes them, in seconds since 1970. */
#ifndef BATTEN_BASE_DATE_H
#define BATTEN_BASE_DATE_H

#include "base/text.h"

/* Such as 2024-03-04, 2024-03-04 10:00 or 2024-03-04T10:00:00.5+01:00. With no zone it is UTC.
 * False for a day that the calendar lacks. */
bool date_parse(slice chars, double *seconds);

/* In UTC, with up to three decimals of a second. */
void text_add_date(text *out, double seconds);

typedef struct {
    char chars[32];
} timestamp;

/* Now, in UTC, unless SOURCE_DATE_EPOCH gives the time to make the output reproducible. */
timestamp date_of_output(void);

#endif
