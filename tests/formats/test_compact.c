#include "smooth/checker.h"

static const struct {
    const char *data, *wanted;
} CASES[] = {
    {"M100.5,100.25 L101,100.25 L101,99.75 L100.25,99.5 Z", "\"M100.5 100.25h.5v-.5l-.75-.25z\""},
    {"M0.5,0.5 L900,0.75 L1,2 L0,1", "\"M.5.5 900 .75 1 2 0 1\""},
    {"M100,100 C101,101 102,101 103,100 C104,99 105,99 106,100",
     "\"M100 100c1 1 2 1 3 0s2-1 3 0\""},
    {"M100,100 A 5,5 0 0 1 105,105 Z M 99,101 L 98,103", "\"M100 100a5 5 0 0 1 5 5zm-1 1-1 2\""},
};

START_TEST(commands_take_their_shortest_form)
{
    char content[300];
    format_into(content, sizeof content, "<svg><path d='%s'/></svg>", CASES[_i].data);
    assert_has(converted(content, "out.svg", "compact method=none"), CASES[_i].wanted);
}
END_TEST

START_TEST(relative_steps_add_no_error)
{
    paths full = smoothed(EXAMPLE("us-states.svg"), "method=fit tolerance=0.5 precision=2"),
          compact = smoothed(EXAMPLE("us-states.svg"), "method=fit tolerance=0.5 compact");
    ck_assert(have_same_pieces(&full, &compact));
    paths_free(&full);
    paths_free(&compact);
}
END_TEST

START_TEST(decimals_are_added_where_few_would_lose_a_ring)
{
    save("in.svg", SVG("<path d='M10 10L90 12 50 80zM5.001 5.001l.003 0 0 .003z'/>"));
    paths all = smoothed("in.svg", "tolerance=2 compact");
    ck_assert_str_eq(said(), "");
    ck_assert_double_gt(contour_area(&all, &all.contours.at[1]), 0);
    paths_free(&all);
}
END_TEST

void add_compact_tests(TCase *tests)
{
    tcase_add_loop_test(tests, commands_take_their_shortest_form, 0, COUNT_OF(CASES));
    tcase_add_test(tests, relative_steps_add_no_error);
    tcase_add_test(tests, decimals_are_added_where_few_would_lose_a_ring);
}
