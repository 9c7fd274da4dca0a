/* Warnings, progress and signals, for both programs. */
#ifndef BATTEN_CLI_TERMINAL_H
#define BATTEN_CLI_TERMINAL_H

#include "batten.h"

#include <stdbool.h>

typedef struct {
    const char *program;
    bool is_quiet;
    bool is_terminal, has_line, is_writing;
    double started, last_shown;
} terminal;

/* Also makes a closed pipe or a file size limit an error that can be reported. */
terminal terminal_open(const char *program);

batten_warning_fn terminal_warn;
batten_progress_fn terminal_progress;

/* Prints the failure, if any, and gives the exit status. After an interrupt it does not return. */
int terminal_finish(terminal *screen, batten_status status, const char *message);

#endif
