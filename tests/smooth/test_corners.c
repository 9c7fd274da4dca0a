#include "support.h"

static const struct {
    const char *shape, *options;
    size_t lines, kinks;
} SHAPES[] = {
    {"<polygon points='0,0 40,30 25,50 -15,20'/>", "", 4, 4}, /* a turned rectangle */
    {"<polygon points='0,0 40,30 25,50 -15,20'/>", "corners=none", 0, 0},
    {"<polygon points='0,0 10,0 25,40 40,0 50,0 30,52 20,52'/>", "", 7, 7}, /* the letter V */
    {"<polygon points='0,0 30,0 30,10 10,10 10,20 20,20 20,30 10,30 10,50 0,50'/>", "", 10,
     10},                                                           /* the letter F */
    {"<polygon points='5,0 55,0 60,5 60,30 0,30 0,5'/>", "", 6, 6}, /* chamfers */
    {"<polygon points='0,0 20,0 25,1.34 28.66,5 30,10 28.66,15 25,18.66 20,20 0,20'/>", "", 3,
     2},                                                                         /* the letter D */
    {"<polyline points='5,60 20,30 35,65 50,25 65,70 80,35 95,60'/>", "", 0, 0}, /* a zigzag */
    {"<polyline points='0,0 10,10 17,3 30,16 38,8 50,20'/>", "", 0, 0}, /* one of right angles */
    {"<polygon points='10,12 33,4 58,17 71,45 49,52 41,78 15,61 22,39'/>", "", 0,
     0}, /* a coarse island */
    {"<polygon points='10,12 33,4 58,17 71,45 49,52 41,78 15,61 22,39'/>", "corners=80", 0, 3},
    {"<path d='M0 0h9v4h-1v1h-1v1h-1v1h-1v1h-5z'/>", "", 2, 3},  /* a traced box, one corner cut */
    {"<path d='M0 20C10 0 20 9 30 10L45 13 52 30'/>", "", 0, 0}, /* a line after a curve */
    {"<path d='M0 20C10 0 20 9 30 10L35 33 52 30'/>", "", 0, 1},
    /* a trapezoid, and a V whose strokes are not quite parallel */
    {"<polygon points='10,80.01 90.01,80.01 70.01,20 20.01,20'/>", "", 4, 4},
    {"<polygon points='48.72,45 57.16,22.98 53.22,22.98 47,40.84 41.13,22.98 37.18,22.98 "
     "44.9,45'/>",
     "", 7, 7},
    /* slanting strokes between curves, as in a y */
    {"<path d='M0.01 0.01L4.01 0.01 11.01 19.01 17.01 0.01 21.01 0.01 9.01 31.01C7 35 3 35 1 34C5 "
     "31 7 30 8.01 23.01z'/>",
     "", 6, 8},
    /* a histogram of whole counts */
    {"<path d='M0 0v-1h2v-1h2v-2h2v-3h2v1h2v3h2v2h2v1z'/>", "", 16, 16},
};

START_TEST(corners_are_found_at_any_scale)
{
    const char *scales[] = {"1", "0.001", "4000"};
    char content[400];
    format_into(content, sizeof content, "<svg><g transform='scale(%s)'>%s</g></svg>",
                scales[_i % 3], SHAPES[_i / 3].shape);
    save("in.svg", content);
    paths all = smoothed("in.svg", SHAPES[_i / 3].options);
    ck_assert_uint_eq(count_segments(&all, 0, true), SHAPES[_i / 3].lines);
    ck_assert_uint_eq(count_kinks(&all, 0), SHAPES[_i / 3].kinks);
    paths_free(&all);
}
END_TEST

START_TEST(a_survey_stays_and_its_river_is_smoothed)
{
    paths all = smoothed(CASE("survey-and-river.svg"), "");
    ck_assert_uint_eq(count_segments(&all, 0, true), 3);
    ck_assert_uint_eq(count_kinks(&all, 0), 4);
    paths_free(&all);
}
END_TEST

START_TEST(a_pixel_disc_has_no_corners)
{
    paths all = smoothed(EXAMPLE("pixel-disc.svg"), "");
    ck_assert_uint_eq(count_kinks(&all, 0), 0);
    paths_free(&all);
}
END_TEST

static paths smoothed_shapes(text *shapes, const char *options)
{
    text whole = {0};
    text_printf(&whole, "<svg>%s</svg>", shapes->at);
    save("in.svg", whole.at);
    text_free(&whole);
    text_free(shapes);
    return smoothed("in.svg", options);
}

static void assert_all_straight(paths all)
{
    for (size_t i = 0; i < all.contours.count; i++)
        ck_assert_uint_eq(count_segments(&all, i, false), 0);
    paths_free(&all);
}

START_TEST(many_small_symbols_are_not_taken_for_a_raster)
{
    text shapes = {0};
    for (int i = 0; i < 60; i++)
        text_printf(&shapes, "<path d='M%d 0h8v8h-8zm0 20h12l-6 10z'/>", 20 * i);
    assert_all_straight(smoothed_shapes(&shapes, ""));
}
END_TEST

START_TEST(a_gear_keeps_its_teeth)
{
    text shapes = {0};
    text_add(&shapes, "<polygon points='");
    for (int i = 0; i < 52; i++) {
        const double angle = i * 2 * PI / 52, radius = i % 4 < 2 ? 32 : 42;
        text_printf(&shapes, "%.3f,%.3f ", radius * cos(angle), radius * sin(angle));
    }
    text_add(&shapes, "'/>");
    assert_all_straight(smoothed_shapes(&shapes, ""));
}
END_TEST

START_TEST(hexagons_that_touch_stay_hexagons)
{
    text shapes = {0};
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            text_printf(&shapes, "<path d='M%d %dl15 -9 15 9v17l-15 9 -15 -9z'/>",
                        30 * column + 15 * (row % 2), 26 * row);
    assert_all_straight(smoothed_shapes(&shapes, ""));
}
END_TEST

START_TEST(a_border_stays_straight_up_to_a_small_step)
{
    text shapes = {0};
    text_add(&shapes,
             "<path d='M0 0L41 2 43 5 44 47 -7 38z'/><path d='M41 2L43 5 44 47 90 51 83 -9z'/>");
    paths all = smoothed_shapes(&shapes, "");
    segment part;
    bool is_kept = false;
    for (size_t at = 0; contour_next(&all, all.contours.at, &at, &part);)
        is_kept |= segment_is_line(&part) && vec2_equal(part.curve.p[0], (vec2){43, 5});
    ck_assert(is_kept);
    paths_free(&all);
}
END_TEST

START_TEST(a_dense_rounded_curve_has_no_straight_sides)
{
    text shapes = {0};
    text_add(&shapes, "<polygon points='");
    for (int i = 0; i < 50000; i++) {
        const double angle = i * 2 * PI / 50000,
                     radius = 350 + 80 * sin(3 * angle) + 40 * cos(7 * angle);
        text_printf(&shapes, "%.4f,%.4f ", radius * cos(angle), radius * sin(angle));
    }
    text_add(&shapes, "'/>");
    paths all = smoothed_shapes(&shapes, "method=fit tolerance=0.5");
    ck_assert_uint_eq(count_segments(&all, 0, true), 0);
    ck_assert_uint_le(count_segments(&all, 0, false), 24);
    paths_free(&all);
}
END_TEST

START_TEST(lines_among_curved_letters_are_meant)
{
    text shapes = {0};
    for (int i = 0; i < 3; i++)
        text_printf(&shapes, "<path d='M%d 9l11 -7 6 19c-2 9 -9 9 -14 3z'/>", 30 * i);
    paths all = smoothed_shapes(&shapes, "");
    ck_assert_uint_eq(count_segments(&all, 2, true), 3);
    paths_free(&all);
}
END_TEST

START_TEST(a_circle_in_whole_numbers_has_no_flats)
{
    text shapes = {0};
    text_add(&shapes, "<polygon points='");
    for (int i = 0; i < 400; i++)
        text_printf(&shapes, "%.0f,%.0f ", 200 + 150 * cos(i * PI / 200),
                    200 + 150 * sin(i * PI / 200));
    text_add(&shapes, "'/>");
    paths all = smoothed_shapes(&shapes, "method=fit tolerance=1");
    ck_assert_uint_eq(count_segments(&all, 0, true), 0);
    ck_assert_uint_eq(count_kinks(&all, 0), 0);
    paths_free(&all);
}
END_TEST

START_TEST(small_islands_from_a_raster_have_no_corners)
{
    text shapes = {0};
    uint64_t seed = 1;
    for (int island = 0; island < 40; island++) {
        const int count = 8 + island % 12;
        text_add(&shapes, "<polygon points='");
        for (int i = 0; i < count; i++) {
            const double radius = count * (0.25 + 0.1 * random_share(&seed)),
                         angle = 2 * PI * i / count;
            text_printf(&shapes, "%.3f,%.3f ", 0.837 * (20 * island + round(radius * cos(angle))),
                        0.837 * round(radius * sin(angle)));
        }
        text_add(&shapes, "'/>");
    }
    paths all = smoothed_shapes(&shapes, "stats");
    assert_has(said(), "\"corners\": 0,");
    paths_free(&all);
}
END_TEST

/* Two of its sides are level by chance, and the rounded boxes beside it are no letters. */
START_TEST(an_island_stays_round_among_rounded_boxes)
{
    text shapes = {0};
    text_add(&shapes, "<polygon points='10,12 19,12 41,3 63,22 47,51 38,51 13,37'/>");
    for (int i = 0; i < 4; i++)
        text_printf(&shapes, "<path d='M%d 70L%d 70 A5 5 0 0 1 %d 80L%d 80z'/>", 30 * i,
                    30 * i + 20, 30 * i + 20, 30 * i);
    paths all = smoothed_shapes(&shapes, _i ? "snap=0" : "");
    ck_assert_uint_eq(count_kinks(&all, 0), 0);
    paths_free(&all);
}
END_TEST

void add_corners_tests(TCase *tests)
{
    tcase_add_loop_test(tests, corners_are_found_at_any_scale, 0, 3 * COUNT_OF(SHAPES));
    tcase_add_test(tests, a_survey_stays_and_its_river_is_smoothed);
    tcase_add_test(tests, a_pixel_disc_has_no_corners);
    tcase_add_test(tests, many_small_symbols_are_not_taken_for_a_raster);
    tcase_add_test(tests, a_gear_keeps_its_teeth);
    tcase_add_test(tests, hexagons_that_touch_stay_hexagons);
    tcase_add_test(tests, a_border_stays_straight_up_to_a_small_step);
    tcase_add_test(tests, a_dense_rounded_curve_has_no_straight_sides);
    tcase_add_test(tests, lines_among_curved_letters_are_meant);
    tcase_add_test(tests, a_circle_in_whole_numbers_has_no_flats);
    tcase_add_test(tests, small_islands_from_a_raster_have_no_corners);
    tcase_add_loop_test(tests, an_island_stays_round_among_rounded_boxes, 0, 2);
}
