#include "support.h"

#define ADD_SUITE(name) add_case(suite, #name, add_##name##_tests);

static void add_case(Suite *suite, const char *name, void (*add_tests)(TCase *))
{
    TCase *tests = tcase_create(name);
    tcase_set_timeout(tests, 600); /* only to end a hang */
    tcase_add_unchecked_fixture(tests, enter_scratch_folder, remove_scratch_folder);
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
    srunner_free(runner);
    return failed != 0;
}
