/* Sets a job's options from text. Names and parsers come from the rows of option_table.h. */
#ifndef BATTEN_JOB_OPTIONS_H
#define BATTEN_JOB_OPTIONS_H

#include "job/option_values.h"

/* Sets the defaults. Call options_free whether or not this succeeds. */
bool options_init(options *all);
/* A bad value leaves the options as they were. */
bool options_set(options *all, const char *name, const char *value, report *log);
/* Puts back the default, or every default if `name` is NULL. */
bool options_unset(options *all, const char *name, report *log);
void options_free(options *all);

#endif
