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

void add_corners_tests(TCase *tests)
{
    tcase_add_loop_test(tests, corners_are_found_at_any_scale, 0, 3 * COUNT_OF(SHAPES));
    tcase_add_test(tests, a_survey_stays_and_its_river_is_smoothed);
    tcase_add_test(tests, a_pixel_disc_has_no_corners);
}
