/* Command-line parsing and help, for both programs. */
#ifndef BATTEN_CLI_ARGUMENTS_H
#define BATTEN_CLI_ARGUMENTS_H

#include <stdbool.h>
#include <stddef.h>

enum { EXIT_BAD_INPUT = 1, EXIT_BAD_USAGE = 2 };

/* A row with no name is a heading of the help, or if it is indented, continues a line. */
typedef struct {
    char letter; /* 0 if there is no short form */
    const char *name;
    const char *value; /* its placeholder; NULL for a switch */
    const char *help;
} cli_option;

typedef struct {
    const char *name;
    const char *introduction;
    const cli_option *options;
    size_t option_count;
} cli_program;

/* Takes an option by its long name, or an operand with the name NULL. Prints its own error. */
typedef bool argument_taker(void *context, const char *name, const char *value);

/* False if the program should end now, with `*exit_status`. Handles --help and --version. */
bool cli_parse(const cli_program *program, int argc, char **argv, argument_taker *take,
               void *context, int *exit_status);

#endif
