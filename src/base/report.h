/* Where a run's failure, warnings and progress go. For the calling thread only. */
#ifndef BATTEN_BASE_REPORT_H
#define BATTEN_BASE_REPORT_H

#include "base/text.h"
#include "batten.h"

enum {
    MESSAGE_BYTES = 2048,
    WARNINGS_GIVEN_AT_ONCE = 5, /* of one kind: enough to show a pattern, too few to hide others */
    MOST_WARNING_KINDS = 32,    /* in one call; further kinds are given each time */
    KIND_NAME_BYTES = 128       /* names that agree this far are of one kind */
};

typedef struct {
    char name[KIND_NAME_BYTES];
    size_t count;
    char held[MESSAGE_BYTES]; /* the first that was not given at once */
} warning_kind;

typedef struct {
    batten_status status;
    char message[MESSAGE_BYTES];
    batten_warning_fn *on_warning;
    void *warning_data;
    batten_progress_fn *on_progress;
    void *progress_data;
    bool allows_loss;
    size_t kind_count;
    warning_kind kinds[MOST_WARNING_KINDS];
} report;

/* The first failure is kept, since later ones follow from it. All of these return false. */
bool report_fail(report *log, batten_status status, const char *format, ...) PRINTF_LIKE(3, 4);
/* Bad input, as "FILE:LINE: cause". Line 0 is left out. */
bool report_bad_input(report *log, const char *file, size_t line, const char *format, ...)
    PRINTF_LIKE(4, 5);
bool report_system_error(report *log, const char *file, const char *action, int error_number);
bool report_out_of_memory(report *log);

/* Gives the first few of a kind, and counts the rest for report_outcome. The format is the kind. */
void report_warn(report *log, const char *format, ...) PRINTF_LIKE(2, 3);
/* For a format that unlike faults share, so that one of them cannot hide another. */
void report_warn_of_kind(report *log, const char *kind, const char *format, ...) PRINTF_LIKE(3, 4);
/* For what an output cannot hold: name the value, and a format that holds it. Unless the report
 * `allows_loss` this fails, and else it is listed as a warning. */
bool report_loss(report *log, const char *format, ...) PRINTF_LIKE(2, 3);
/* False if the caller cancels. */
bool report_progress(report *log, const char *stage, double fraction);

void report_reset(report *log);
/* Ends a public call: gives the counts of repeated warnings, and returns the status. */
batten_status report_outcome(report *log, bool done);

static inline const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

#endif
