#include "support.h"

#include "formats/table/table.h"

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
                           "sep=;\n0;0\n1,50;-2,00\n3;1",
                           "[Data]\n0 0\n1.5 -2\n3 1",
                           "{mm} {mm}\nx y\n0 0\n1.5 -2\n3 1",
                           "<x> <y>\n0 0\n1.5 -2\n3 1",
                           "2024\nx y\n0 0\n1.5 -2\n3 1",
                           "2024-05-01 survey\n\n# a\nx,y\n0,0\n1.5,-2\n3,1"};
    converted("0 0\n1.5 -2\n3 1\n", "clean.svg", "");
    converted(forms[_i], "other.svg", "");
    ck_assert(files_equal("clean.svg", "other.svg"));
    assert_has(load("other.svg"), " 1.5,2C");
    ck_assert_str_eq(said(), "");
}
END_TEST

START_TEST(doubtful_rows_are_refused_with_their_cause)
{
    const char *cases[][2] = {
        {"0 0\n1 2 3\n", "input:2: this row has 3 cells, but line 1 has 2"},
        {"1,5 2,5\n3,5 1,0", "ambiguous"},
        {"1,5;2\n1.23;3", "ambiguous which is the decimal mark"},
        {"1.23,5;2\n1;3", "thousands"},
        {"1,250;2\n1.234;3", "ambiguous which is the decimal mark"},
        {"900\t2\n1,125\t3", "input:2: it is ambiguous whether the comma in \"1,125\""},
        {"900,2\n1,100,3", "a comma is a thousands separator"},
        {"2024\n1 2\n3 4", "if one is a title"},
        {"5\nabc\n6\n7", "input:2: \"abc\" is not a number"},
        {"1 2\nx y\n3 4\n5 6", "input:1: \"1 2\" is above the header"},
        {"1 2x\n3 4\n5 6", "input:1: \"2x\" is not a number"},
        {"0,0,0\n1,,2\n", "a value is missing"},
        {"name,x,y\nA,about 1,2\nB,1,2\nC,3,4", "input:2: \"about 1\" is not a number"},
        {"1 2\n3,5 4,5", "ambiguous"},
        {"1,5\t2\n3,5", "input:2: "},
        {"1,5 200,5\n3,5 100,0", "ambiguous"},
        {"x,y,note\n1,2,\"a\n3,4,b", "input:2: \"1,2,\"a\" opens a quote"},
        {"id,x,y\n7,1,2\n8,3,4\nTotal,4,6", "input:4: \"Total,4,6\" is the sum"},
        {"name,x,y\nA,10.0E,50.0N\nB,1,2", "input:2: \"10.0E\" is not a number"},
        {"name lat lon\nNew York 40.7 -74\nBoston 42.3 -71\nBangor 44.8 -68", "input:2: this row"},
        {"A 1 2\nB 3 4\n\nNew York 5 6\nC 7 8", "if text has spaces, put it in quotes"},
        {"name,x,y\nWashington, DC, USA,1,2\nB,3,4\nC,5,6", "input:2: this row has 5 cells"},
        {"town rain\nNew York 5\nBoston 6\nBangor 4\nSalem 7", "input:2: this row has 3 cells"},
        {"A,8,9\nname,x,y\nB,1,2", "is above the header"}};
    assert_refused(cases[_i][0], "", BATTEN_ERROR_INPUT, cases[_i][1]);
}
END_TEST

static const struct {
    const char *content;
    double last_x;
    const char *warning;
} SEPARATED[] = {{"900\t3\n1,100\t4", 1100, "input:2: \"1,100\" is read as 1100"},
                 {"500,2\n\"1,500\",4", 1500, "is read as 1500"},
                 {"500;2\n-1.500;4", -1500, "the point is a thousands separator"},
                 {"1;2,5\n1.234;4", 1234, "is read as 1234"},
                 {"1;2\n1.234,5;4", 1234.5, NULL},
                 {"1\t2\n1,234,567\t4", 1234567, NULL},
                 {"1\t2\n1\u202f234,5\t4", 1234.5, NULL},
                 {"1;2\n1'234.5;4", 1234.5, NULL},
                 {"900;2,5\n1,100;4", 1.1, NULL},
                 {"1200;2\n1,100;4", 1.1, NULL},
                 {"900,2\n1.100,4", 1.1, NULL},
                 {"0 2\n1.250 4", 1.25, NULL},
                 {"1,000\t2\n2,000\t1", 2, "input:1: \"1,000\" is ambiguous, and is read as 1;"},
                 {"900 2\n1.100 4", 1.1, "if the point is a thousands separator"},
                 {"1,000,2\n2,000,1", 2, "\"1,000,2\" is ambiguous, and is cut"},
                 {"Depth\n1,5\n2,7", 2, "\"1,5\" is ambiguous, and is cut"},
                 {"Depth\n1,5;\n2,7;", 2.7, NULL},
                 {"1,5\n2,7", 2, NULL}};

static void keep_warning(void *kept, const char *message)
{
    text_add(kept, message);
}

START_TEST(thousands_separators_are_read_or_named)
{
    text warnings = {0};
    report log = {.on_warning = keep_warning, .warning_data = &warnings};
    table rows = {0};
    save("input", SEPARATED[_i].content);
    source *in = source_open("input", &log);
    ck_assert_msg(in && table_read(in, TABLE_FOR_DRAWING, &rows), "%s", log.message);
    ck_assert_double_eq(rows.values.at[rows.values.count - rows.columns], SEPARATED[_i].last_x);
    if (SEPARATED[_i].warning)
        assert_has(text_string(&warnings), SEPARATED[_i].warning);
    else
        ck_assert_str_eq(text_string(&warnings), "");
    table_free(&rows);
    source_close(in);
    text_free(&warnings);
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

#define SPIKES "3\n17\n2\n19\n18.5\n1\n4\n4\n22\n3\n"

START_TEST(a_graph_never_runs_backwards)
{
    const char *options[] = {"",
                             "method=chord",
                             "method=catmull-rom",
                             "method=natural",
                             "method=bspline",
                             "method=fit tolerance=0.5",
                             "curviness=0.6",
                             "corners=179",
                             "method=monotone"};
    save("in.txt", SPIKES);
    paths all = smoothed("in.txt", options[_i]);
    ck_assert_str_eq(said(), "");
    ck_assert_uint_gt(count_segments(&all, 0, false), 3);
    assert_near(contour_end(&all, all.contours.at), 10, -3, 0);
    double x = 1;
    segment part;
    for (size_t at = 0; contour_next(&all, all.contours.at, &at, &part);)
        for (int step = 1; step <= 50; step++) {
            const double next = cubic_at(&part.curve, step / 50.0).x;
            ck_assert_double_ge(next, x);
            x = next;
        }
    paths_free(&all);
}
END_TEST

void add_table_tests(TCase *tests)
{
    tcase_add_loop_test(tests, point_lists_as_people_save_them, 0, 14);
    tcase_add_loop_test(tests, doubtful_rows_are_refused_with_their_cause, 0, 24);
    tcase_add_loop_test(tests, thousands_separators_are_read_or_named, 0, COUNT_OF(SEPARATED));
    tcase_add_test(tests, an_empty_line_parts_polylines_and_one_column_is_a_series);
    tcase_add_loop_test(tests, a_graph_never_runs_backwards, 0, 9);
}
