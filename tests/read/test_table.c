#include "support.h"

START_TEST(point_lists_as_people_save_them)
{
    const char *forms[] = {"0,0\n1.5,-2\n3,1",
                           "x\ty\r\n0\t0\r\n1,5\t-2\r\n3\t1\r\n",
                           "\xef\xbb\xbfSurvey 2024\n\nx;y;\n0;0;\n1,5;-2;\n3;1;\n;;\n",
                           "# a\n 0  0 # b\n// c\n1.5 \u22122\n3e0 +1\n",
                           "\"0\",\"0\"\r\"1,5\",\"-2\"\r\"3\",\"1\"",
                           "0 0\n\n1.5 -2\n\n3 1\n\n",
                           "H\xf6he;Weg\n;0;0\n;1.5;-2\n;3;1",
                           "0, 0\n1.5,\t-2\n3, 1",
                           "sep=;\n0;0\n1,50;-2,00\n3;1"};
    converted("0 0\n1.5 -2\n3 1\n", "clean.svg", "");
    converted(forms[_i], "other.svg", "");
    ck_assert(files_equal("clean.svg", "other.svg"));
    assert_has(load("other.svg"), " 1.5,2C");
    ck_assert_str_eq(said(), "");
}
END_TEST

START_TEST(doubtful_rows_are_refused_with_their_cause)
{
    const char *cases[][2] = {{"0 0\n1 2 3\n", "input:2: this row has 3 numbers, but line 1 has 2"},
                              {"1,5 2,5\n3,5 1,0", "ambiguous"},
                              {"1,5;2\n1.234;3", "ambiguous which is the decimal mark"},
                              {"1.234,5;2\n1;3", "thousands"},
                              {"1 2x\n3 4\n5 6", "input:1: \"2x\" is not a number"},
                              {"0,0\n1,,2\n", "a value is missing"}};
    assert_refused(cases[_i][0], "", BATTEN_ERROR_INPUT, cases[_i][1]);
}
END_TEST

START_TEST(an_empty_line_parts_polylines_and_one_column_is_a_series)
{
    save("in.txt", "4\n7\n5\n\n1\n2\n");
    paths all = smoothed("in.txt", "");
    ck_assert_uint_eq(all.contours.count, 2);
    assert_near(contour_end(&all, &all.contours.at[1]), 2, -2, 0);
    paths_free(&all);
}
END_TEST

void add_table_tests(TCase *tests)
{
    tcase_add_loop_test(tests, point_lists_as_people_save_them, 0, 9);
    tcase_add_loop_test(tests, doubtful_rows_are_refused_with_their_cause, 0, 6);
    tcase_add_test(tests, an_empty_line_parts_polylines_and_one_column_is_a_series);
}
