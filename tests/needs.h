/* Tests that need what a machine may lack. Without it they are not registered, and the closing line
 * counts them as skipped. A test never returns early for that reason: it would pass. */
#ifndef BATTEN_NEEDS_H
#define BATTEN_NEEDS_H

#include <stdbool.h>

#define COMMA_LOCALE "de_DE.UTF-8"

/* Like tcase_add_loop_test. `missing` names what the test lacks, or is NULL if it can run. */
#define add_loop_test_unless(missing, tests, test, first, end)                                     \
    do {                                                                                           \
        if (!skip_if_missing(missing, #test, (int)(end) - (int)(first)))                           \
            tcase_add_loop_test(tests, test, first, end);                                          \
    } while (0)

/* NULL if the machine has a locale with a decimal comma. */
const char *missing_comma_locale(void);
/* Unless `missing` is NULL, reports `count` runs of the test as skipped and returns true. */
bool skip_if_missing(const char *missing, const char *test, int count);
int skipped_count(void);

#endif
