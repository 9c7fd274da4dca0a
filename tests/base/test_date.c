/* Reading dates. The seconds are those that GNU date gives. */
#include "base/date.h"
#include "support.h"

static const struct {
    const char *chars;
    double seconds;
} DATES[] = {{"1970-01-01", 0},
             {"2024/02/29 10:00", 1709200800},
             {"2000-02-29T00:00:00.25Z", 951782400.25},
             {"1970-01-01T00:00:00-03:30", 12600},
             {"1970-01-01T00:00:00-0030", 1800},
             {"1970-01-01T00:00:00+05:45", -20700}};

START_TEST(a_date_gives_its_seconds)
{
    double seconds;
    ck_assert(date_parse(slice_of(DATES[_i].chars), &seconds));
    ck_assert_double_eq(seconds, DATES[_i].seconds);
}
END_TEST

START_TEST(a_day_that_the_calendar_lacks_is_refused)
{
    const char *days[] = {"2024-02-31T10:00:00Z", "2023-02-29", "1900-02-29",
                          "2024-04-31",           "2024-13-01", "2024-01-00"};
    double seconds;
    for (size_t i = 0; i < COUNT_OF(days); i++)
        ck_assert_msg(!date_parse(slice_of(days[i]), &seconds), "%s", days[i]);
}
END_TEST

void add_date_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_date_gives_its_seconds, 0, COUNT_OF(DATES));
    tcase_add_test(tests, a_day_that_the_calendar_lacks_is_refused);
}
