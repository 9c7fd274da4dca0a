#include "support.h"

#define LINES(body) SVG("<g stroke='red'>" body "</g>")
#define FIRST "<line x1='0' y1='0' x2='10' y2='0'/>"
#define SECOND "<line x1='20' y1='10' x2='10' y2='0'/>"
#define APART "x1=\"20\""

static const struct {
    const char *input, *wanted;
} CASES[] = {
    {LINES(FIRST SECOND), "<path d=\"M0,0L10,0L20,10\" style=\"fill:none;\"/></g>"},
    {LINES(SECOND FIRST "<path d='M20 10L0 0'/>"), "d=\"M20,10L10,0L0,0Z\""},
    {LINES("<path fill='none' d='M0 0h5M9 9A4 4 0 0 1 5 0'/>"), "M0,0L5,0A4 4 0 0 0 9 9"},
    {LINES("<path fill='none' d='M0 0h5M9 9C8 7 6 2 5 0'/>"), "M0,0L5,0C6 2 8 7 9 9"},
    /* At a fork, the straightest two are joined. */
    {LINES(FIRST SECOND "<line x1='10' y1='0' x2='20' y2='1'/>"), "M0,0L10,0L20,1\""},
    {LINES("<g stroke-linecap='round'>" FIRST SECOND "</g>"), "stroke-linejoin:round"},
    /* What lies between them is no matter unless the second covers it. */
    {LINES(FIRST "<rect x='50' width='9' height='9'/>" SECOND), "M0,0L10,0L20,10"},
    {LINES(FIRST "<rect x='14' y='3' width='3' height='3' stroke='blue'/>" SECOND), APART},
    {LINES(FIRST "<text>a</text>" SECOND), APART},
    {LINES(FIRST "<g><text>a</text></g>" SECOND), APART},
    {LINES(FIRST "<defs><text>a</text></defs>" SECOND), "M0,0L10,0L20,10"},
    {LINES(FIRST "<g>" SECOND "</g>"), APART},
    {LINES("<line x1='0' y1='0' x2='10' y2='0' stroke='blue'/>" SECOND), APART},
    {LINES("<line x1='0' y1='0' x2='10' y2='0' stroke-width='1.4'/>" SECOND), APART},
    {LINES("<line x1='0' y1='0' x2='10' y2='0' marker-end='url(#m)'/>" SECOND), APART},
    {LINES("<line id='a.b' x1='0' y1='0' x2='10' y2='0'/>" SECOND "</g><use href='#a.b'/><g>"),
     APART},
    {LINES("<line id='a' x1='0' y1='0' x2='10' y2='0'/>" SECOND "<script>go('a')</script>"), APART},
    {LINES("<line x1='0' y1='0' x2='10' y2='0'><set attributeName='x1' to='3'/></line>" SECOND),
     APART},
    {LINES("<line x1='0' y1='0' x2='7' y2='0'/>" SECOND), APART},
    {LINES("<style>line:last-child{filter:blur(2px)}</style>" FIRST SECOND), APART},
    {LINES("<style>g *{fill:blue !important}</style>" FIRST SECOND), "fill:none !important"},
    /* A rule for lines must still reach the path. */
    {SVG("<style>line{stroke:red}</style>" FIRST SECOND), "stroke:red;"},
};

START_TEST(lines_are_joined_where_the_picture_stays)
{
    assert_has(converted(CASES[_i].input, "out.svg", "join method=none"), CASES[_i].wanted);
}
END_TEST

START_TEST(a_wider_snap_joins_across_a_gap)
{
    assert_has(converted(LINES("<line x1='0' y1='0' x2='7' y2='0'/>" SECOND), "out.svg",
                         "join method=none snap=4"),
               "L20,10");
}
END_TEST

/* The clip path follows the outline, and holds its other edges as they are. */
START_TEST(a_polygon_that_follows_keeps_its_held_edges)
{
    const char *out = converted(
        LINES(FIRST SECOND "<polyline fill='none' points='10,50 20,44 30,41 40,41 50,44 60,50'/>"
                           "<clipPath id='c'><polygon points='10,50 20,44 30,41 40,41 50,44 60,50 "
                           "60,91 10,92'/></clipPath><image clip-path='url(#c)'/>"
                           "<path fill='none' d='M70 70Q80 60 90 70'/>"),
        "out.svg", "join");
    assert_has(out, "L60 91L10 92");
}
END_TEST

START_TEST(the_notice_names_the_option)
{
    converted(LINES(FIRST SECOND), "out.svg", "");
    assert_has(said(), "--join");
}
END_TEST

START_TEST(auto_joins_a_shattered_line_and_no_diagram)
{
    paths all = smoothed(CASE("line-elements.svg"), "method=auto");
    ck_assert_uint_eq(all.contours.count, 1);
    text star = {0};
    text_add(&star, "<svg><g stroke='red'>");
    for (int i = 0; i < 30; i++)
        text_printf(&star, "<line x1='0' y1='0' x2='%.2f' y2='%.2f'/>", 40 * cos(i), 40 * sin(i));
    text_add(&star, "</g></svg>");
    assert_lacks(converted(star.at, "out.svg", "method=auto"), "<path");
    text_free(&star);
    paths_free(&all);
}
END_TEST

START_TEST(a_pens_pressure_is_evened_only_if_asked)
{
    paths all = smoothed(CASE("two-point-paths.svg"), _i ? "join" : "method=auto");
    ck_assert_uint_eq(all.contours.count, _i ? 1 : 18);
    ck_assert_uint_gt(count_segments(&all, _i ? 0 : 2, false), 0);
    ck_assert_int_eq(strstr(said(), "becomes its mean") != NULL, _i);
    paths_free(&all);
}
END_TEST

void add_svg_join_tests(TCase *tests)
{
    tcase_add_loop_test(tests, lines_are_joined_where_the_picture_stays, 0, COUNT_OF(CASES));
    tcase_add_test(tests, a_wider_snap_joins_across_a_gap);
    tcase_add_test(tests, a_polygon_that_follows_keeps_its_held_edges);
    tcase_add_test(tests, the_notice_names_the_option);
    tcase_add_test(tests, auto_joins_a_shattered_line_and_no_diagram);
    tcase_add_loop_test(tests, a_pens_pressure_is_evened_only_if_asked, 0, 2);
}
