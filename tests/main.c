#include "support.h"

#include <stdio.h>

enum { EXIT_SKIPPED = 77 }; /* as Automake reads it */

#define ADD_SUITE(name) add_case(suite, #name, add_##name##_tests);

static void add_case(Suite *suite, const char *name, void (*add_tests)(TCase *))
{
    /* Check would leave out the other cases itself, but their skipped tests would be counted. */
    const char *chosen = getenv("CK_RUN_CASE");
    if (chosen && strcmp(chosen, name) != 0)
        return;
    TCase *tests = tcase_create(name);
    tcase_set_timeout(tests, 600); /* only to end a hang */
    tcase_add_checked_fixture(tests, enter_scratch_folder, remove_scratch_folder);
    add_tests(tests);
    suite_add_tcase(suite, tests);
}

int main(void)
{
    Suite *suite = suite_create("batten");
    SUITES(ADD_SUITE)
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    const int passed = srunner_ntests_run(runner) - failed, skipped = skipped_count();
    srunner_free(runner);
    printf("unit: %d passed, %d failed, %d skipped\n", passed, failed, skipped);
    if (passed + failed == 0)
        return skipped ? EXIT_SKIPPED : EXIT_FAILURE;
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
