/* The library inside someone else's program. */
#include "support.h"

#include <locale.h>
#include <pthread.h>
#include <sys/stat.h>
#include <unistd.h>

static void *draw_map(void *output)
{
    batten_job *job = batten_job_new();
    const bool failed = batten_job_set(job, "method", "fit") ||
                        batten_job_set(job, "threads", "2") ||
                        batten_job_add_input(job, EXAMPLE("cyclades.osm")) ||
                        batten_job_add_output(job, output) || batten_job_run(job);
    batten_job_free(job);
    return failed ? NULL : output;
}

START_TEST(two_threads_use_the_library_at_once)
{
    char names[2][8] = {"a.svg", "b.svg"};
    pthread_t threads[2];
    for (int i = 0; i < 2; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, draw_map, names[i]), 0);
    for (int i = 0; i < 2; i++) {
        void *result = NULL;
        pthread_join(threads[i], &result);
        ck_assert_ptr_nonnull(result);
    }
    ck_assert(files_equal("a.svg", "b.svg"));
}
END_TEST

START_TEST(a_decimal_comma_locale_changes_nothing)
{
    const char *names[][2] = {{"a.svg", "b.svg"}, {"a.geojson", "b.geojson"}, {"a.eps", "b.eps"}};
    setenv("SOURCE_DATE_EPOCH", "0", 1);
    convert(EXAMPLE("cyclades.osm"), names[_i][0], "curviness=0.3");
    /* Only this test has LOCPATH: with it, glibc's newlocale leaks in libraries that PROJ loads. */
    const char *locales = getenv("BATTEN_TEST_LOCALES");
    if (locales)
        setenv("LOCPATH", locales, 1);
    ck_assert_msg(setlocale(LC_ALL, COMMA_LOCALE), "the locale %s is missing", COMMA_LOCALE);
    convert(EXAMPLE("cyclades.osm"), names[_i][1], "curviness=0.3");
    ck_assert(files_equal(names[_i][0], names[_i][1]));
}
END_TEST

static int cancel_at(void *calls_left, const char *stage, double fraction)
{
    return --*(int *)calls_left == 0;
}

START_TEST(cancelling_at_any_time_leaves_no_file)
{
    ck_assert_int_eq(mkdir("empty", 0777), 0);
    batten_status status = BATTEN_ERROR_CANCELLED;
    int calls = 0;
    while (status == BATTEN_ERROR_CANCELLED) {
        ck_assert(rmdir("empty") == 0 && mkdir("empty", 0777) == 0);
        int calls_left = ++calls;
        batten_job *job = job_with("input=in.svg");
        save("in.svg", SVG("<polyline points='0,0 5,9 9,2'/>"));
        batten_job_on_progress(job, cancel_at, &calls_left);
        batten_job_add_output(job, "empty/a.pdf");
        batten_job_add_output(job, "empty/a.svg");
        status = batten_job_run(job);
        batten_job_free(job);
    }
    ck_assert(status == BATTEN_OK && calls > 5);
}
END_TEST

START_TEST(a_bad_value_leaves_the_job_usable)
{
    batten_job *job = batten_job_new();
    batten_path *path;
    ck_assert_int_eq(batten_job_set(job, "method", "wavy"), BATTEN_ERROR_USAGE);
    assert_has(batten_job_message(job), "isosceles, chord");
    ck_assert_int_eq(batten_smooth_points(job, (double[]){0, 0, NAN, 1}, 2, 0, &path),
                     BATTEN_ERROR_INPUT);
    ck_assert_int_eq(batten_smooth_points(job, (double[]){0, 0, 2, 1}, 2, 0, &path), BATTEN_OK);
    batten_path_free(path);
    batten_job_free(job);
}
END_TEST

void add_embedding_tests(TCase *tests)
{
    tcase_add_test(tests, two_threads_use_the_library_at_once);
    add_loop_test_unless(missing_comma_locale(), tests, a_decimal_comma_locale_changes_nothing, 0,
                         3);
    tcase_add_test(tests, cancelling_at_any_time_leaves_no_file);
    tcase_add_test(tests, a_bad_value_leaves_the_job_usable);
}
