#include "smooth/checker.h"
#include "smooth/smooth.h"

static paths smoothed_text(const char *content, const char *options)
{
    save("in.svg", content);
    return smoothed("in.svg", options);
}

#define WEST                                                                                       \
    "<polygon points='10.11,10.11 50.12,10.53 56.21,30.34 47.33,50.45 52.14,70.26 12.35,66.77'/>"

START_TEST(a_rough_border_becomes_one)
{
    paths all = smoothed_text(SVG(WEST "<polygon points='50.13,10.53 88.25,14.36 83.47,72.18 "
                                       "52.14,70.25 49.74,60.36 47.32,50.45 56.22,30.35'/>"),
                              _i ? "snap=0" : "");
    ck_assert_uint_eq(count_unshared(&all, 0, 1), _i ? 6 : 3);
    paths_free(&all);
}
END_TEST

START_TEST(islands_are_not_welded)
{
    paths all = smoothed_text(SVG("<polygon points='10,10 50,11 56,30 47,50 12,66'/><polygon "
                                  "points='50.1,11 88,14 83,72 47.1,50 56.1,30'/>"),
                              "");
    ck_assert_uint_eq(count_unshared(&all, 0, 2), 10);
    ck_assert_uint_eq(count_crossings(&all), 0);
    paths_free(&all);
}
END_TEST

START_TEST(a_border_is_shared_across_transforms)
{
    paths all = smoothed_text(
        SVG("<polyline points='10,10 30,22 42,7 70,30'/><polyline transform='rotate(90) scale(3)' "
            "points='10,-23.333333333333 2.333333333333,-14 7.333333333333,-10 "
            "3.333333333333,-3.333333333333'/>"),
        "");
    for (size_t i = 0; i < 10; i++)
        ck_assert_double_lt(vec2_distance(all.points.at[i], all.points.at[19 - i]), 1e-9);
    paths_free(&all);
}
END_TEST

START_TEST(a_clip_follows_the_outline_that_it_repeats)
{
    const char *out =
        converted(SVG("<clipPath id='c'><polygon id='same' points='10,10 60,14 70,50 "
                      "30,40'/><polygon id='other' points='1,1 9,2 7,9 3,6'/></clipPath>"
                      "<g transform='translate(3 4)' clip-path='url(#c)'><polygon points='70,50 "
                      "60,14 10,10 30,40'/></g>"),
                  "out.svg", "corners=none");
    assert_has(out, "<path id=\"same\"");
    assert_has(out, "<polygon id=\"other\"");
}
END_TEST

START_TEST(a_side_road_starts_on_its_smooth_road)
{
    paths all = _i ? smoothed(CASE("side-road.svg"), "method=bspline")
                   : smoothed_text(SVG("<polyline points='5,20 25,42 75,68 95,20'/><polyline "
                                       "points='50,55 46,75 52,95'/>"),
                                   "");
    assert_near(all.points.at[6], 50, 55, 0);
    assert_near(contour_start(&all, &all.contours.at[1]), 50, 55, 0);
    ck_assert_uint_eq(count_kinks(&all, 0), 0);
    paths_free(&all);
}
END_TEST

START_TEST(a_curve_of_the_source_is_not_crossed)
{
    const char *content =
        SVG("<polyline points='10,50 50,50 62,20'/><circle cx='40' cy='53.4' r='3'/>");
    paths guarded = smoothed_text(content, ""), bare = smoothed_text(content, "allow-crossings");
    ck_assert_uint_eq(count_crossings(&guarded), 0);
    ck_assert_uint_eq(count_kinks(&guarded, 0), 0);
    ck_assert_uint_eq(count_crossings(&bare), 2);
    paths_free(&guarded);
    paths_free(&bare);
}
END_TEST

/* A piece that was repaired back to its source was crossed by an old neighbour, unseen. */
START_TEST(a_piece_that_returns_to_its_source_is_checked_again)
{
    const char *content =
        SVG("<polygon points='5.810,4.063 6.896,1.701 4.179,-2.015 3.672,-2.015 4.393,-4.671 "
            "4.496,-7.120 1.937,-7.408 -2.001,-5.276 -3.206,-1.304'/>"
            "<polyline points='8.905,4.726 5.929,3.264 8.117,-0.669 4.462,2.046'/><polyline "
            "points='6.671,1.593 4.500,3.038 7.665,-0.408 7.443,-2.116 10.037,-3.059 6.334,-1.350 "
            "7.800,-2.856 7.586,-1.331'/>");
    paths all = smoothed_text(content, "method=natural snap=0");
    ck_assert_uint_le(count_crossings(&all), 8);
    paths_free(&all);
}
END_TEST

START_TEST(a_narrow_cut_between_two_parts_stays_open)
{
    paths all = smoothed_text(SVG("<polygon points='10,10.5 300,10.5 300,390.5 10,390.5'/><polygon "
                                  "points='300.1,10.5 590,10.5 590,390.5 300.1,390.5'/>"),
                              "");
    ck_assert_double_eq_tol(contour_box(&all, &all.contours.at[1]).low.x, 300.1, 1e-9);
    paths_free(&all);
}
END_TEST

START_TEST(an_edge_of_rounding_size_does_not_swing_its_neighbours)
{
    paths all = smoothed_text(SVG("<polyline points='0.001,0.001 20.001,22.001 41.486,43.488 "
                                  "41.488,43.488 60.001,61.001 80.001,77.001'/>"),
                              _i ? "snap=0.05" : "");
    ck_assert_uint_eq(count_segments(&all, 0, false), 4);
    paths_free(&all);
}
END_TEST

/* Copies of one zigzag, each `gap` below the last, with so many decimals. */
static void save_zigzags(int count, double gap, int decimals)
{
    text svg = {0};
    text_add(&svg, "<svg>");
    for (int line = 0; line < count; line++) {
        text_add(&svg, "<polyline points='");
        for (int i = 0; i < 12; i++)
            text_printf(&svg, "%d,%.*f ", 211 * i, decimals, 37 * (i % 3) + line * gap);
        text_add(&svg, "'/>");
    }
    text_add(&svg, "</svg>");
    save("in.svg", text_string(&svg));
    text_free(&svg);
}

static double distance_moved(const char *options)
{
    paths source = read_drawing("in.svg"), all = smoothed("in.svg", options);
    const double distance = largest_distance(&source, &all);
    paths_free(&source);
    paths_free(&all);
    return distance;
}

START_TEST(snapping_closes_at_most_half_of_the_tolerance)
{
    save_zigzags(2, _i ? 0.56 : 0.44, 2);
    ck_assert_double_eq_tol(distance_moved("method=none tolerance=1 simplify=0 snap=0.9"),
                            _i ? 0 : 0.44, 0.01);
    assert_has(said(), "--snap is over half of --tolerance");
}
END_TEST

/* The gap is wider than the default tolerance, and the second radius than the lines. */
START_TEST(a_given_snap_is_obeyed)
{
    save_zigzags(2, 2, 2);
    paths all = smoothed("in.svg", _i ? "method=fit snap=5000" : "method=fit snap=2.5");
    ck_assert_str_eq(said(), "");
    ck_assert_uint_eq(count_unshared(&all, 0, 2), 0);
    paths_free(&all);
}
END_TEST

START_TEST(a_chain_of_snaps_pulls_no_vertex_far)
{
    save_zigzags(10, 0.2, 2);
    const double moved = distance_moved("method=none tolerance=1 simplify=0 snap=0.25");
    ck_assert_double_gt(moved, 0.1);
    ck_assert_double_le(moved, 0.375);
}
END_TEST

/* Whole numbers one apart may have been one before they were rounded. */
START_TEST(a_guessed_snap_stays_well_within_the_tolerance)
{
    save("in.svg",
         "<svg><polygon points='0,0 1000,3 1061,411 970,803 1021,1207 990,1603 3,1500'/>"
         "<polygon points='2000,0 1000,3 1062,411 970,803 1021,1208 990,1603 2003,1500'/></svg>");
    const double moved = distance_moved(_i ? "method=none simplify=0 tolerance=4"
                                           : "method=none simplify=0 tolerance=8");
    ck_assert_int_eq(moved > 0.5, !_i);
}
END_TEST

/* Hundreds of copies would crowd out the neighbour, if each were searched. */
START_TEST(copies_of_a_line_are_snapped_alike)
{
    text svg = {0};
    text_add(&svg, "<svg>");
    for (int i = 0; i < 300; i++)
        text_add(&svg, "<polyline points='10.01,10 30.01,22 42.01,7 70.01,30'/>");
    text_add(&svg, "<polyline points='10.01,10 30,22 42,7 70.01,30'/></svg>");
    paths all = smoothed_text(svg.at, "snap=0.05");
    ck_assert_uint_eq(count_unshared(&all, 299, 1), 0);
    assert_near(contour_points(&all, &all.contours.at[299])[3], 30, 22, 0);
    paths_free(&all);
    text_free(&svg);
}
END_TEST

START_TEST(using_up_the_source_changes_nothing_else)
{
    save("in.svg", SVG("<path d='M5 5 20 9 31 22 33 40M50 50 50 50M60 60 90 62 80 90Z'/>"));
    paths source = read_drawing("in.svg"), kept = {0}, spent = {0};
    const smooth_settings settings = {.method = method_named("isosceles"),
                                      .curviness = 0.3,
                                      .tolerance = INFINITY,
                                      .window = WHOLE_PLANE,
                                      .threads = 1,
                                      .measures = _i};
    report log = {0};
    smooth_stats before = {0}, after = {0};
    ck_assert(smooth_paths(&source, &settings, &log, &kept, &before) &&
              smooth_using_up(&source, &settings, &log, &spent, &after));
    ck_assert_int_eq(source.points.capacity <= 2 * source.contours.count, !settings.measures);
    ck_assert_double_eq(after.largest_distance, before.largest_distance);
    ck_assert_uint_eq(after.pieces_in, before.pieces_in);
    ck_assert_uint_eq(spent.points.count, kept.points.count);
    ck_assert_mem_eq(spent.points.at, kept.points.at, kept.points.count * sizeof(vec2));
    paths_free(&source);
    paths_free(&kept);
    paths_free(&spent);
}
END_TEST

void add_sharing_tests(TCase *tests)
{
    tcase_add_loop_test(tests, using_up_the_source_changes_nothing_else, 0, 2);
    tcase_add_loop_test(tests, a_rough_border_becomes_one, 0, 2);
    tcase_add_test(tests, islands_are_not_welded);
    tcase_add_test(tests, a_border_is_shared_across_transforms);
    tcase_add_test(tests, a_clip_follows_the_outline_that_it_repeats);
    tcase_add_loop_test(tests, a_side_road_starts_on_its_smooth_road, 0, 2);
    tcase_add_test(tests, a_curve_of_the_source_is_not_crossed);
    tcase_add_test(tests, a_piece_that_returns_to_its_source_is_checked_again);
    tcase_add_test(tests, a_narrow_cut_between_two_parts_stays_open);
    tcase_add_loop_test(tests, an_edge_of_rounding_size_does_not_swing_its_neighbours, 0, 2);
    tcase_add_test(tests, copies_of_a_line_are_snapped_alike);
    tcase_add_loop_test(tests, snapping_closes_at_most_half_of_the_tolerance, 0, 2);
    tcase_add_loop_test(tests, a_given_snap_is_obeyed, 0, 2);
    tcase_add_test(tests, a_chain_of_snaps_pulls_no_vertex_far);
    tcase_add_loop_test(tests, a_guessed_snap_stays_well_within_the_tolerance, 0, 2);
}
