#include "support.h"

static const double OPEN[] = {0, 0, 6, 8, 12, 0, 12, -5};

static batten_path *path_for(const double *xy, size_t count, bool closed, const char *options)
{
    batten_job *job = job_with(options);
    batten_path *path;
    ck_assert_int_eq(batten_smooth_points(job, xy, count, closed, &path), BATTEN_OK);
    batten_job_free(job);
    return path;
}

static const vec2 *points_of(const batten_path *path)
{
    return (const vec2 *)batten_path_points(path);
}

START_TEST(each_rule_gives_its_control_points)
{
    static const struct {
        const char *options;
        size_t curves, index;
        vec2 point;
    } cases[] = {{"plain", 3, 4, {8.5, 8}},
                 {"plain method=chord curviness=0.5", 3, 2, {1, 8}},
                 {"plain method=catmull-rom alpha=0", 3, 5, {11, 13.0 / 6}},
                 {"plain method=bspline", 3, 3, {6, 16.0 / 3}},
                 {"plain method=bspline degree=2", 2, 3, {9, 4}},
                 {"plain curviness=0", 3, 1, {2, 8.0 / 3}}};
    batten_path *path = path_for(OPEN, 4, false, cases[_i].options);
    ck_assert_uint_eq(batten_path_curve_count(path), cases[_i].curves);
    assert_near(points_of(path)[cases[_i].index], cases[_i].point.x, cases[_i].point.y, 1e-12);
    batten_path_free(path);
}
END_TEST

static vec2 second_difference(const vec2 *p, int step)
{
    return vec2_step(vec2_add(p[0], p[2L * step]), p[step], -2);
}

START_TEST(the_natural_spline_is_c2)
{
    batten_path *path = path_for(OPEN, 4, _i, "plain method=natural alpha=0");
    const vec2 *p = points_of(path), *last = p + 3 * batten_path_curve_count(path);
    for (const vec2 *joint = p + 3; joint < last; joint += 3)
        ck_assert_double_lt(
            vec2_distance(second_difference(joint, 1), second_difference(joint, -1)), 1e-12);
    ck_assert_double_lt(
        vec2_distance(second_difference(p, 1), _i ? second_difference(last, -1) : (vec2){0, 0}),
        1e-12);
    batten_path_free(path);
}
END_TEST

/* Unevenly spaced points, all round a circle or on a part of it. */
START_TEST(hobby_finds_a_circle)
{
    static const double angles[] = {0, 0.5, 1.6, 2, 3.1, 3.4, 4.5, 5.6};
    vec2 ring[COUNT_OF(angles)];
    for (size_t i = 0; i < COUNT_OF(angles); i++)
        ring[i] = (vec2){cos(angles[i]), sin(angles[i])};
    batten_path *path = path_for(&ring->x, COUNT_OF(ring), _i, "plain method=hobby");
    for (size_t i = 0; i < batten_path_curve_count(path); i++) {
        const vec2 *p = points_of(path) + 3 * i;
        ck_assert_double_eq_tol(vec2_length(cubic_at(&(cubic){{p[0], p[1], p[2], p[3]}}, 0.5)), 1,
                                0.002);
    }
    batten_path_free(path);
}
END_TEST

/* The control points are those that MetaPost gives this path. */
START_TEST(hobby_agrees_with_metafont)
{
    static const double xy[] = {0, 0, 60, 40, 40, 90, 10, 70, 30, 50};
    batten_path *path = path_for(xy, 5, false, "plain method=hobby");
    assert_near(points_of(path)[1], 26.76463, -1.84543, 2e-3);
    assert_near(points_of(path)[2], 51.4094, 14.58441, 2e-3);
    assert_near(points_of(path)[4], 67.09875, 61.00188, 2e-3);
    assert_near(points_of(path)[11], 18.80421, 49.62895, 2e-3);
    batten_path_free(path);
}
END_TEST

START_TEST(hobbys_tension_shortens_the_handles_and_has_a_least_value)
{
    static const double square[] = {1, 0, 0, 1, -1, 0, 0, -1};
    batten_path *path = path_for(square, 4, true, "plain method=hobby curviness=2");
    assert_near(points_of(path)[1], 1, 2 * (sqrt(2) - 1) / 3, 1e-12);
    batten_path_free(path);
    assert_refused(SVG("<path d='M0 0L9 9 20 0'/>"), "method=hobby curviness=0.25",
                   BATTEN_ERROR_USAGE, "0.75");
}
END_TEST

static const char *const METHODS[] = {"plain",
                                      "plain method=hobby",
                                      "plain method=chord",
                                      "plain method=catmull-rom",
                                      "plain method=natural",
                                      "plain method=bspline",
                                      "plain method=bspline degree=2"};

START_TEST(rings_have_no_seam)
{
    paths all = smoothed(CASE("uneven.svg"), METHODS[_i]);
    ck_assert_uint_eq(count_segments(&all, 1, false), 7);
    ck_assert_uint_eq(count_kinks(&all, 1), 0);
    paths_free(&all);
}
END_TEST

START_TEST(a_ring_with_a_curve_has_no_seam_either)
{
    save("in.svg", SVG("<path d='M10 50L30 12 62 20C80 30 80 60 60 80L25 85Z'/>"));
    paths all = smoothed("in.svg", _i ? "plain" : "corners=none");
    ck_assert_double_lt(joint_turn(&all, 0, 0), 1e-3);
    paths_free(&all);
}
END_TEST

START_TEST(degenerate_lines_stay_sensible)
{
    const char *options = METHODS[_i / 2] + (_i % 2 ? strlen("plain") : 0);
    paths all = smoothed(CASE("repeated-points.svg"), options);
    ck_assert_uint_eq(all.contours.count, 5);
    ck_assert(box_holds((box){{5, 0}, {90, 75}}, box_around(all.points.at, all.points.count)));
    ck_assert_uint_eq(count_segments(&all, 2, true), 1);
    paths_free(&all);
    batten_path *dot = path_for((double[]){1, 2, 1, 2}, 2, true, options),
                *nothing = path_for(NULL, 0, false, options);
    ck_assert_uint_eq(batten_path_curve_count(dot) + batten_path_curve_count(nothing), 0);
    assert_near(points_of(dot)[0], 1, 2, 0);
    batten_path_free(dot);
    batten_path_free(nothing);
}
END_TEST

void add_rules_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_rule_gives_its_control_points, 0, 6);
    tcase_add_loop_test(tests, hobby_finds_a_circle, 0, 2);
    tcase_add_test(tests, hobby_agrees_with_metafont);
    tcase_add_test(tests, hobbys_tension_shortens_the_handles_and_has_a_least_value);
    tcase_add_loop_test(tests, the_natural_spline_is_c2, 0, 2);
    tcase_add_loop_test(tests, rings_have_no_seam, 0, COUNT_OF(METHODS));
    tcase_add_loop_test(tests, a_ring_with_a_curve_has_no_seam_either, 0, 2);
    tcase_add_loop_test(tests, degenerate_lines_stay_sensible, 0, 2 * COUNT_OF(METHODS));
}
