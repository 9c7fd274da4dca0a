#include "base/number.h"
#include "model/paint.h"
#include "model/paper.h"
#include "support.h"

#include <stdio.h>

START_TEST(numbers_are_read_as_strtod_reads_them)
{
    uint64_t seed = 1;
    for (int i = 0; i < 5000; i++) {
        char written[64];
        double value;
        snprintf(written, sizeof written, i % 2 ? "%.*f" : "%.*e", i % 21,
                 (random_share(&seed) - 0.5) * pow(10, i % 17 - 8));
        ck_assert(number_parse(slice_of(written), &value) && value == strtod(written, NULL));
    }
}
END_TEST

START_TEST(what_is_no_finite_number_is_refused)
{
    const char *bad[] = {"", "-", ".", "nan", "inf", "1e999", "1e", "0x10", "1,5"};
    double value;
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        ck_assert_msg(!number_parse(slice_of(bad[i]), &value), "%s", bad[i]);
}
END_TEST

START_TEST(integers_keep_64_bits)
{
    int64_t value;
    ck_assert(integer_parse(slice_of("-9223372036854775807"), &value) && value == -INT64_MAX);
    ck_assert(!integer_parse(slice_of("9223372036854775808"), &value));
}
END_TEST

START_TEST(fixed_numbers_are_short)
{
    const double values[] = {0, -0.0001, 12.5, -0.0504, 99.9996, 100};
    text out = {0};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        text_add_fixed(&out, values[i], 3);
        text_add_char(&out, ' ');
    }
    ck_assert_str_eq(out.at, "0 0 12.5 -0.05 100 100 ");
    text_free(&out);
}
END_TEST

START_TEST(lengths_colours_and_papers_have_their_values)
{
    quantity size;
    colour ink;
    vec2 page;
    ck_assert(length_parse(slice_of("2in"), &size) && size.kind == LENGTH_PAGE &&
              size.value == 144);
    ck_assert(length_parse(slice_of("1.5km"), &size) && size.kind == LENGTH_GROUND &&
              size.value == 1500);
    ck_assert(colour_parse(slice_of("#f008"), &ink) && ink.red == 1 && ink.alpha == 0x88 / 255.0);
    ck_assert(colour_parse(slice_of("rgb(0, 50%, 255)"), &ink) && ink.green == 0.5 &&
              ink.blue == 1);
    ck_assert(paper_size_parse(slice_of("a5"), &page));
    assert_near(page, 148 * POINTS_PER_MM, 210 * POINTS_PER_MM, 1e-9);
    ck_assert(paper_size_parse(slice_of("400pxx100px"), &page));
    assert_near(page, 300, 75, 1e-9);
}
END_TEST

void add_number_tests(TCase *tests)
{
    tcase_add_test(tests, numbers_are_read_as_strtod_reads_them);
    tcase_add_test(tests, what_is_no_finite_number_is_refused);
    tcase_add_test(tests, integers_keep_64_bits);
    tcase_add_test(tests, fixed_numbers_are_short);
    tcase_add_test(tests, lengths_colours_and_papers_have_their_values);
}
