#include "general/figures.h"

/* Along the x axis, with a bend that is half a detail wide and 9 deep. */
#define HAIRPIN                                                                                    \
    {-10, 0}, {0, 0}, {0, 9}, {0.5, 9}, {0.5, 0},                                                  \
    {                                                                                              \
        10, 0                                                                                      \
    }

static double height_of(const figure *made, size_t shape)
{
    return contour_box(&made->result, figure_result(made, shape)).high.y;
}

static void add_wave(figure *made, double wavelength, double height, int first, int last)
{
    point_list wave = {0};
    for (int i = first; i <= last; i++)
        ck_assert(ARRAY_PUSH(wave, (vec2){i / 50.0, height * sin(2 * PI * i / 50 / wavelength) *
                                                        (1 + 0.3 * sin(i / 37.0))}));
    figure_add(made, ROLE_LINE, wave.at, wave.count);
    free(wave.at);
}

START_TEST(a_narrow_bend_goes_from_all_lines_that_share_it)
{
    figure made = {0};
    figure_add(&made, ROLE_LINE, POINTS(HAIRPIN));
    figure_add(&made, ROLE_ROAD,
               POINTS({10, -5}, {10, 0}, {0.5, 0}, {0.5, 9}, {0, 9}, {0, 0}, {-10, 0}));
    figure_generalize(&made);
    for (size_t i = 0; i < 2; i++) {
        ck_assert_uint_eq(figure_result(&made, i)->count, 4 + i);
        ck_assert_double_eq(height_of(&made, i), 0);
        ck_assert(figure_has_vertex(&made, i, (vec2){-10, 0}) &&
                  figure_has_vertex(&made, i, (vec2){10, 0}));
    }
    figure_free(&made);
}
END_TEST

START_TEST(what_is_in_the_way_holds_a_bend)
{
    figure made = {0};
    figure_add(&made, ROLE_LINE, POINTS(HAIRPIN));
    if (_i == 0) /* a junction */
        figure_add(&made, ROLE_LINE, POINTS({0, 9}, {-5, 12}));
    else if (_i == 1) /* a line that reaches in */
        figure_add(&made, ROLE_LINE, POINTS({0.25, -5}, {0.25, 4}));
    else if (_i == 2) /* one that would be touched */
        figure_add(&made, ROLE_LINE, POINTS({0.25, -5}, {0.25, 0}));
    else if (_i == 3)
        figure_add(&made, ROLE_KEPT, POINTS({0.1, 4}, {0.4, 4}, {0.4, 5}));
    else if (_i == 4)
        ck_assert(ARRAY_PUSH(made.towns, (vec2){0.25, 4}));
    else
        made.lines.contours.at->treatment = TREAT_FIXED;
    figure_generalize(&made);
    ck_assert(figure_is_unchanged(&made, 0));
    figure_free(&made);
}
END_TEST

START_TEST(a_river_that_crosses_a_bend_does_not_hold_it)
{
    figure made = {0};
    figure_add(&made, ROLE_LINE, POINTS(HAIRPIN));
    figure_add(&made, ROLE_LINE, POINTS({0.25, -5}, {0.25, 20}));
    figure_generalize(&made);
    ck_assert_double_eq(height_of(&made, 0), 0);
    figure_free(&made);
}
END_TEST

START_TEST(nested_bends_go_from_the_inside_out)
{
    figure made = {0};
    figure_add(&made, ROLE_LINE, POINTS(HAIRPIN));
    figure_add(&made, ROLE_LINE, POINTS({-10, -1}, {0.2, -1}, {0.25, 5}, {0.3, -1}, {10, -1}));
    figure_generalize(&made);
    ck_assert_double_eq(height_of(&made, 0), 0);
    ck_assert_double_eq(height_of(&made, 1), -1);
    figure_free(&made);
}
END_TEST

START_TEST(wide_bends_and_surveyed_corners_keep_their_vertices)
{
    figure made = {0};
    vec2 corner[201];
    for (int i = -100; i <= 100; i++)
        corner[i + 100] = (vec2){100 + i * 0.02, abs(i) * 0.1};
    add_wave(&made, 10, 2, 0, 2000);
    figure_add(&made, ROLE_LINE, corner, COUNT_OF(corner));
    /* An oxbow with a narrow neck, and a long way there and back. */
    figure_add(&made, ROLE_LINE,
               POINTS({-10, 20}, {0, 20}, {-3, 23}, {0, 26}, {3, 23}, {0.3, 20}, {10, 20}));
    figure_add(&made, ROLE_LINE,
               POINTS({-10, 40}, {0, 40}, {0, 90}, {0.5, 90}, {0.5, 40}, {10, 40}));
    figure_generalize(&made);
    for (size_t i = 0; i < made.shapes.count; i++)
        ck_assert_msg(figure_is_unchanged(&made, i), "shape %zu", i);
    figure_free(&made);
}
END_TEST

START_TEST(a_ring_too_narrow_to_see_goes_unless_it_is_named)
{
    figure made = {0};
    figure_add(&made, ROLE_LINE, POINTS({0, 0}, {0.5, 0}, {0.5, 0.5}, {0, 0.5}, {0, 0}));
    figure_add(&made, ROLE_LINE, POINTS({10, 0}, {18, 0}, {18, 0.3}, {10, 0.3}, {10, 0}));
    figure_add(&made, ROLE_LINE, POINTS({20, 0}, {20.5, 0}, {20.5, 0.5}, {20, 0.5}, {20, 0}));
    ARRAY_LAST(made.shapes).is_named = true;
    /* It starts at the tip of a spike. */
    figure_add(&made, ROLE_LINE,
               POINTS({27, 2}, {30, 1.9}, {30, 0}, {34, 0}, {34, 4}, {30, 4}, {30, 2.1}, {27, 2}));
    figure_generalize(&made);
    ck_assert(!figure_result(&made, 0) && !figure_result(&made, 1));
    ck_assert_uint_ge(figure_result(&made, 2)->count, 4);
    ck_assert_double_eq_tol(contour_area(&made.result, figure_result(&made, 3)), 16, 1e-9);
    figure_free(&made);
}
END_TEST

START_TEST(where_a_line_is_cut_has_no_say_far_away)
{
    figure whole = {0}, part = {0};
    add_wave(&whole, 1.3, 1, 0, 5000);
    add_wave(&part, 1.3, 1, 1013, 4021);
    figure_generalize(&whole);
    figure_generalize(&part);
    ck_assert_double_lt(contour_length(&whole.result, whole.result.contours.at),
                        0.5 * contour_length(&whole.lines, whole.lines.contours.at));
    for (size_t i = 2000; i < 3000; i++)
        ck_assert(figure_has_vertex(&whole, 0, whole.lines.points.at[i]) ==
                  figure_has_vertex(&part, 0, whole.lines.points.at[i]));
    figure_free(&whole);
    figure_free(&part);
}
END_TEST

static size_t count_crossings(const paths *all)
{
    const vec2 *p = all->points.at;
    size_t count = 0;
    for (const contour *a = all->contours.at; a <= &ARRAY_LAST(all->contours); a++)
        for (const contour *b = all->contours.at; b <= a; b++)
            for (size_t i = a->first + 1; i < a->first + a->count; i++)
                for (size_t k = b->first + 1; k < b->first + b->count; k++)
                    count += segments_cross_inside(p[i - 1], p[i], p[k - 1], p[k]);
    return count;
}

START_TEST(close_rough_lines_do_not_come_to_cross)
{
    enum { LINES = 6, VERTICES = 150 };
    uint64_t seed = 7 * (uint64_t)_i + 1;
    figure made = {0};
    vec2 line[VERTICES];
    for (size_t i = 0; i < VERTICES; i++)
        line[i] = (vec2){0.15 * (double)i, 1.5 * random_share(&seed)};
    for (size_t k = 0; k < LINES; k++) {
        for (size_t i = 0; i < VERTICES; i++)
            line[i].y += 0.01 + 0.6 * random_share(&seed);
        figure_add(&made, ROLE_LINE, line, VERTICES);
    }
    figure_generalize(&made);
    ck_assert_uint_lt(made.result.points.count, made.lines.points.count * 2 / 3);
    ck_assert_uint_eq(count_crossings(&made.result), 0);
    figure_free(&made);
}
END_TEST

void add_bends_tests(TCase *tests)
{
    tcase_add_test(tests, a_narrow_bend_goes_from_all_lines_that_share_it);
    tcase_add_loop_test(tests, what_is_in_the_way_holds_a_bend, 0, 6);
    tcase_add_test(tests, a_river_that_crosses_a_bend_does_not_hold_it);
    tcase_add_test(tests, nested_bends_go_from_the_inside_out);
    tcase_add_test(tests, wide_bends_and_surveyed_corners_keep_their_vertices);
    tcase_add_test(tests, a_ring_too_narrow_to_see_goes_unless_it_is_named);
    tcase_add_test(tests, where_a_line_is_cut_has_no_say_far_away);
    tcase_add_loop_test(tests, close_rough_lines_do_not_come_to_cross, 0, 8);
}
