#include "cli/arguments.h"

#include "batten.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_NAME = 32, HELP_COLUMN = 25 };

static void print_help(const cli_program *program)
{
    fputs(program->introduction, stdout);
    for (size_t i = 0; i < program->option_count; i++) {
        const cli_option *option = &program->options[i];
        if (!option->name) {
            printf("%s%s\n", option->help[0] == ' ' ? "" : "\n", option->help);
            continue;
        }
        int width = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
        width += printf("--%s %s", option->name, option->value ? option->value : "");
        printf("%*s %s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 0, "", option->help);
    }
    printf("  -h, --help, --version\n\nExit status: 0 done, 1 bad input or I/O, 2 bad usage. See "
           "man %s.\n",
           program->name);
}

static size_t edit_distance(const char *typed, size_t typed_length, const char *name)
{
    size_t row[LONGEST_NAME + 1];
    const size_t length = strlen(name);
    for (size_t k = 0; k <= length; k++)
        row[k] = k;
    for (size_t i = 0; i < typed_length; i++) {
        size_t diagonal = row[0]++;
        for (size_t k = 1; k <= length; k++) {
            const size_t changed = diagonal + (typed[i] != name[k - 1]),
                         gapped = 1 + (row[k] < row[k - 1] ? row[k] : row[k - 1]);
            diagonal = row[k];
            row[k] = changed < gapped ? changed : gapped;
        }
    }
    return row[length];
}

static void complain_of_unknown(const cli_program *program, const char *argument)
{
    const char *typed = argument + strspn(argument, "-"), *nearest = NULL;
    const size_t length = strcspn(typed, "=");
    size_t least = length / 2 + 1;
    for (size_t i = 0; i < program->option_count; i++) {
        const char *name = program->options[i].name;
        const size_t distance = !name ? least
                                : length > 1 && strncmp(typed, name, length) == 0
                                    ? 0
                                    : edit_distance(typed, length, name);
        if (distance < least) {
            least = distance;
            nearest = name;
        }
    }
    fprintf(stderr, "%s: unknown option %.*s; %s --%s%s\n", program->name,
            (int)strcspn(argument, "="), argument, nearest ? "did you mean" : "see",
            nearest ? nearest : "help", nearest ? "?" : "");
}

/* Names are never abbreviated, so that a new option cannot break a script. */
static const cli_option *find_option(const cli_program *program, const char *argument,
                                     const char **attached)
{
    const bool is_long = argument[1] == '-';
    const size_t length = is_long ? strcspn(argument + 2, "=") : 0;
    for (size_t i = 0; i < program->option_count; i++) {
        const cli_option *option = &program->options[i];
        const char *rest = argument + 2 + length;
        if (is_long ? option->name && strlen(option->name) == length &&
                          strncmp(option->name, argument + 2, length) == 0
                    : option->letter == argument[1]) {
            *attached = *rest ? rest + is_long : NULL;
            return option;
        }
    }
    return NULL;
}

/* `*next` is at the option, and moves on to its value. */
static bool take_option(const cli_program *program, char ***next, argument_taker *take,
                        void *context)
{
    const char *argument = **next, *value = NULL;
    const cli_option *option = find_option(program, argument, &value);
    if (!option) {
        complain_of_unknown(program, argument);
        return false;
    }
    if (option->value && !value && (*next)[1])
        value = *++*next;
    if (!option->value != !value) {
        fprintf(stderr, "%s: --%s %s\n", program->name, option->name,
                value ? "takes no value" : "needs a value");
        return false;
    }
    return take(context, option->name, value);
}

bool cli_parse(const cli_program *program, int argc, char **argv, argument_taker *take,
               void *context, int *exit_status)
{
    *exit_status = EXIT_BAD_USAGE;
    if (argc < 2) {
        fprintf(stderr, "%s\nSee %s --help.\n", program->introduction, program->name);
        return false;
    }
    bool options_ended = false;
    for (char **next = argv + 1; *next; next++) {
        const char *argument = *next;
        if (options_ended || argument[0] != '-' || !argument[1]) {
            if (!take(context, NULL, argument))
                return false;
        } else if (strcmp(argument, "--") == 0) {
            options_ended = true;
        } else if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0 ||
                   strcmp(argument, "--version") == 0) {
            if (argument[2] == 'v')
                printf("%s %s\n", program->name, batten_version());
            else
                print_help(program);
            *exit_status = fflush(stdout) == 0 ? 0 : EXIT_BAD_INPUT;
            return false;
        } else if (!take_option(program, &next, take, context)) {
            return false;
        }
    }
    return true;
}
