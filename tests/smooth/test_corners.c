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
    {"<polyline points='0.001,0 10.001,10.001 20.001,0 30.001,10.001 40.001,0 50.001,10.001'/>", "",
     0, 0},                                                             /* an even one */
    {"<polyline points='0,0 10,10 17,3 30,16 38,8 50,20'/>", "", 5, 4}, /* a wire, turned */
    {"<polygon points='3,7 61,22 19,47'/>", "", 3, 3},                  /* too few sides to tell */
    {"<polyline points='0,0 20.25,12.25 0,24.5'/>", "", 2, 1},          /* an arrow's head */
    {"<polygon points='10,12 33,4 58,17 71,45 49,52 41,78 15,61 22,39'/>", "", 0,
     0}, /* a coarse island */
    {"<polygon points='10,12 33,4 58,17 71,45 49,52 41,78 15,61 22,39'/>", "corners=80", 0, 3},
    {"<path d='M0 0h9v4h-1v1h-1v1h-1v1h-1v1h-5z'/>", "", 12, 12}, /* pixel art */
    {"<path d='M0 20C10 0 20 9 30 10L45 13 52 30'/>", "corners=none", 0,
     0}, /* a line after a curve */
    {"<path d='M0 20C10 0 20 9 30 10L35 33 52 30'/>", "corners=none", 0, 1},
    /* a trapezoid, and a V whose strokes are not quite parallel */
    {"<polygon points='10,80.01 90.01,80.01 70.01,20 20.01,20'/>", "", 4, 4},
    {"<polygon points='48.72,45 57.16,22.98 53.22,22.98 47,40.84 41.13,22.98 37.18,22.98 "
     "44.9,45'/>",
     "", 7, 7},
    /* slanting strokes between curves, as in a y */
    {"<path d='M0.01 0.01L4.01 0.01 11.01 19.01 17.01 0.01 21.01 0.01 9.01 31.01C7 35 3 35 1 34C5 "
     "31 7 30 8.01 23.01z'/>",
     "", 6, 8},
    /* icons in whole numbers: a chevron, and a plus */
    {"<path d='m16 18 6-6-6-6'/>", "", 2, 1},
    {"<path d='M7 4v3H4v2h3v3h2V9h3V7H9V4z'/>", "", 12, 12},
    /* a histogram of whole counts */
    {"<path d='M0 0v-1h2v-1h2v-2h2v-3h2v1h2v3h2v2h2v1z'/>", "", 16, 16},
    /* drawn by eye: a chevron with even steps, which is no area chart, and a hexagon */
    {"<polygon points='0.01,40 31,20.2 60,39.5 90,19.9 121,39.7 60.5,75'/>", "", 6, 6},
    {"<polygon points='28.4,0 80.7,1.2 111.1,53 79.2,104.4 26.3,103.1 0,50.6'/>", "", 6, 6},
};

START_TEST(corners_are_found_at_any_scale_and_angle)
{
    const char *transforms[] = {"scale(1)", "scale(0.001) rotate(0.1)", "scale(4000) rotate(17)"};
    char content[400];
    format_into(content, sizeof content, "<svg><g transform='%s'>%s</g></svg>", transforms[_i % 3],
                SHAPES[_i / 3].shape);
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
    ck_assert_uint_ge(count_kinks(&all, 0), 3);
    ck_assert_uint_le(count_kinks(&all, 0), 4);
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

static const char *const ARTWORK[] = {CASE("windows.svg"), CASE("two-walls.svg"),
                                      CASE("star-open.svg"), CASE("inset-frame.svg")};

START_TEST(artwork_stays)
{
    assert_all_straight(smoothed(ARTWORK[_i / 2], _i % 2 ? "method=auto" : ""));
}
END_TEST

static void add_island(text *shapes, double x, double radius, int count, uint64_t *seed)
{
    text_add(shapes, "<polygon points='");
    for (int i = 0; i < count; i++) {
        const double angle = (i + 0.7 * random_share(seed)) * 2 * PI / count,
                     reach = radius + 6 * random_share(seed);
        text_printf(shapes, "%.3f,%.3f ", x + reach * cos(angle), reach * sin(angle));
    }
    text_add(shapes, "'/>");
}

/* Alone it is a facet. Among islands of its grain it is one of them, however many they are. Far
 * larger, it is a symbol on their map. */
START_TEST(context_decides_a_shape_of_few_sides)
{
    static const struct {
        int islands;
        double scale;
        size_t lines;
    } cases[] = {{0, 1, 4}, {2, 1, 0}, {20, 1, 0}, {2, 60, 4}};
    uint64_t seed = 5;
    text shapes = {0};
    text_printf(&shapes,
                "<polygon transform='scale(%g)' points='-90,0 -82.3,1.9 -79.1,9.4 -91.7,6.2'/>",
                cases[_i].scale);
    for (int i = 0; i < cases[_i].islands; i++)
        add_island(&shapes, 100 * i, 30, 24, &seed);
    paths all = smoothed_shapes(&shapes, "");
    ck_assert_uint_eq(count_segments(&all, 0, true), cases[_i].lines);
    paths_free(&all);
}
END_TEST

START_TEST(an_author_who_used_curves_meant_the_lines)
{
    text shapes = {0};
    text_add(&shapes, "<polygon points='10,12 33,4 58,17 71,45 49,52 41,78 15,61 22,39'/>");
    for (int i = 0; i < 8 * _i; i++)
        text_printf(&shapes, "<path d='M%d 99c9 -9 20 -9 25 0s-9 20 -25 9'/>", 40 * i);
    paths all = smoothed_shapes(&shapes, "");
    ck_assert_uint_eq(count_segments(&all, 0, true), _i ? 8 : 0);
    paths_free(&all);
}
END_TEST

START_TEST(a_tag_says_that_a_shape_is_natural)
{
    char content[600];
    format_into(content, sizeof content,
                "<osm><node id='1' lat='0' lon='0'/><node id='2' lat='0.0002' lon='0.0101'/>"
                "<node id='3' lat='0.0081' lon='0.0112'/><node id='4' lat='0.0072' lon='-0.0003'/>"
                "<way id='1'><nd ref='1'/><nd ref='2'/><nd ref='3'/><nd ref='4'/><nd ref='1'/><tag "
                "k='%s' v='%s'/></way></osm>",
                _i ? "natural" : "landuse", _i ? "wood" : "forest");
    ck_assert_int_eq(strchr(strstr(converted(content, "out.svg", ""), "way-1"), 'C') != NULL, _i);
}
END_TEST

START_TEST(a_shape_of_few_sides_in_data_is_natural)
{
    converted("{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[0.77,0.19],[1.09,0.94],"
              "[0.4,1.2],[-0.17,0.62],[0,0]]]}",
              "out.svg", "method=auto stats");
    assert_has(said(), "\"artwork\": 0,");
}
END_TEST

START_TEST(a_block_among_parcels_is_not_natural)
{
    text blocks = {0};
    text_add(&blocks, "{\"type\":\"MultiPolygon\",\"coordinates\":["
                      "[[[0,0],[0.771,0.09],[0.89,0.74],[0.03,0.52],[0,0]]]");
    for (int x = 2; x < 8; x += 2)
        text_printf(&blocks, ",[[[%d,0],[%d.7,0],[%d.7,0.6],[%d,0.6],[%d,0]]]", x, x, x, x, x);
    text_add(&blocks, "]}");
    converted(text_string(&blocks), "out.svg", "method=auto stats");
    assert_has(said(), "\"rough\": 0,");
    text_free(&blocks);
}
END_TEST

START_TEST(a_few_bent_lines_do_not_melt_the_facet_beside_them)
{
    text shapes = {0};
    text_add(&shapes, "<polygon points='3,7 61,12 55,57 9,49'/>");
    for (int x = 70; x < 300; x += 100)
        text_printf(&shapes, "<polyline fill='none' points='%d.01,0 %d,9 %d,54'/>", x, x + 60,
                    x + 42);
    paths all = smoothed_shapes(&shapes, "");
    ck_assert_uint_eq(count_segments(&all, 0, true), 4);
    ck_assert_uint_eq(count_segments(&all, 1, true), 0);
    paths_free(&all);
}
END_TEST

START_TEST(true_curves_of_any_size_speak_for_a_bent_line)
{
    text shapes = {0};
    text_add(&shapes, "<polyline fill='none' points='70.01,0 130,9 112,54'/>");
    if (_i)
        text_add(&shapes, "<path d='M0 0c.1-.1 .2-.1 .3 0s-.1 .2-.3 .1'/>");
    paths all = smoothed_shapes(&shapes, "");
    ck_assert_uint_eq(count_segments(&all, 0, true), _i ? 2 : 0);
    paths_free(&all);
}
END_TEST

START_TEST(whole_numbers_in_a_list_agree_by_chance)
{
    const char *svg = converted("0 0\n1 3\n3 3.5\n4 0.5\n6 0\n7 3\n", "out.svg", "");
    assert_lacks(strstr(svg, " d="), "L");
    assert_lacks(said(), "nothing to smooth");
}
END_TEST

START_TEST(a_surveyed_border_keeps_its_corner)
{
    convert(CASE("survey-line.geojson"), "out.geojson", "");
    const char *out = load("out.geojson");
    assert_has(out, "[10,40],[10.1,38.73],[10.75,38.72]");
}
END_TEST

/* A stem with a round end and a square serif, flattened. The serif's two turns repeat each other.
 */
START_TEST(flattened_lettering_keeps_its_corners_and_its_stem)
{
    text shapes = {0};
    text_add(&shapes, "<polygon transform='rotate(17)' points='");
    for (int i = 0; i <= 12; i++)
        text_printf(&shapes, "%.3f,%.3f ", 40 + 8 * sin(i * PI / 12), -8 * cos(i * PI / 12));
    for (int i = 0; i <= 20; i++)
        text_printf(&shapes, "%.3f,%.3f ", 10 - 2.5 * i, 8 + 0.02 * i * i);
    for (int i = 20; i >= 0; i--)
        text_printf(&shapes, "%.3f,%.3f ", 10 - 2.5 * i - 0.04 * i,
                    i < 4 ? -8 : -8 + 0.0845 * (i - 4) * (i - 4));
    text_add(&shapes, "'/>");
    paths all = smoothed_shapes(&shapes, "method=fit tolerance=0.15");

    ck_assert_uint_eq(count_segments(&all, 0, true), 3);
    ck_assert_uint_eq(count_kinks(&all, 0), 2);
    paths_free(&all);
}
END_TEST

START_TEST(a_tiny_nudge_changes_nothing)
{
    uint64_t seed = _i;
    paths source = read_drawing(ARTWORK[_i % COUNT_OF(ARTWORK)]);
    text shapes = {0};
    for (size_t i = 0; i < source.contours.count; i++) {
        const contour *line = &source.contours.at[i];
        text_printf(&shapes, "<%s points='", line->closed ? "polygon" : "polyline");
        for (size_t k = 0; k + line->closed < line->count; k++) {
            const vec2 point = contour_points(&source, line)[k];
            text_printf(&shapes, "%.4f,%.4f ", point.x + 0.02 * random_share(&seed),
                        point.y + 0.02 * random_share(&seed));
        }
        text_add(&shapes, "'/>");
    }
    paths_free(&source);
    assert_all_straight(smoothed_shapes(&shapes, ""));
}
END_TEST

/* Their squares underflow. It takes a sanitizer to see a fault here. */
START_TEST(edges_too_short_to_measure_are_harmless)
{
    converted(SVG("<path d='M0 0L1e-200 0 2e-200 1e-200 3e-200 0 5 5'/>"), "out.svg", "");
}
END_TEST

START_TEST(a_plot_among_artwork_is_smoothed)
{
    text shapes = {0};
    text_add(&shapes, "<polyline points='0,0 10,30 20,0 30,30 40,0 50,30'/>");
    for (int i = 0; i < 20; i++)
        text_printf(&shapes, "<path d='M%d 40h14v20h-14z'/>", 20 * i);
    paths all = smoothed_shapes(&shapes, "");
    ck_assert_uint_eq(count_segments(&all, 0, true), 0);
    paths_free(&all);
}
END_TEST

START_TEST(a_mesh_of_triangles_stays)
{
    text shapes = {0};
    text_add(&shapes,
             "<path d='M0 0L31 4 12 27zM31 4L12 27 47 33zM31 4L47 33 60 -3zM0 0L31 4 24 -22z"
             "M31 4L24 -22 60 -3z'/>");
    assert_all_straight(smoothed_shapes(&shapes, ""));
}
END_TEST

START_TEST(a_short_bend_is_flattened_as_the_drawing_is)
{
    text shapes = {0};
    text_add(&shapes, "<polyline points='0,0 20,0 39,7'/><polygon points='");
    for (int i = 0; i < 24; i++)
        text_printf(&shapes, "%.3f,%.3f ", 500 + 200 * cos(i * PI / 12), 200 * sin(i * PI / 12));
    text_add(&shapes, "'/>");
    paths all = smoothed_shapes(&shapes, "");
    ck_assert_uint_eq(count_segments(&all, 0, true), 0);
    paths_free(&all);
}
END_TEST

START_TEST(a_wiggle_within_the_tolerance_is_part_of_its_side)
{
    text shapes = {0};
    text_add(&shapes, "<polygon points='0,0 ");
    for (int i = 0; i <= 12; i++)
        text_printf(&shapes, "%.3f,%.3f ", 40 + 0.5 * i, 0.3 * pow(sin(i * PI / 12), 2));
    text_add(&shapes, "90,0 90,40 0,40'/>");
    paths all = smoothed_shapes(&shapes, "method=fit tolerance=1");
    ck_assert_uint_eq(paths_count_segments(&all), 4);
    paths_free(&all);
}
END_TEST

START_TEST(an_octagon_among_true_curves_is_no_circle)
{
    text shapes = {0};
    text_add(&shapes, "<path d='M29.3 0H70.7L100 29.3V70.7L70.7 100H29.3L0 70.7V29.3z'/>");
    for (int i = 0; i < 40 * _i; i++)
        text_printf(&shapes, "<path d='M%d 120c1 -1 2 -1 3 0s-1 2 -3 1'/>", 5 * i);
    paths all = smoothed_shapes(&shapes, "");
    ck_assert_uint_eq(count_segments(&all, 0, true), _i ? 8 : 0);
    paths_free(&all);
}
END_TEST

void add_corners_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_octagon_among_true_curves_is_no_circle, 0, 2);
    tcase_add_loop_test(tests, corners_are_found_at_any_scale_and_angle, 0, 3 * COUNT_OF(SHAPES));
    tcase_add_test(tests, a_survey_stays_and_its_river_is_smoothed);
    tcase_add_test(tests, whole_numbers_in_a_list_agree_by_chance);
    tcase_add_test(tests, a_pixel_disc_has_no_corners);
    tcase_add_test(tests, many_small_symbols_are_not_taken_for_a_raster);
    tcase_add_test(tests, a_gear_keeps_its_teeth);
    tcase_add_test(tests, hexagons_that_touch_stay_hexagons);
    tcase_add_test(tests, a_border_stays_straight_up_to_a_small_step);
    tcase_add_test(tests, a_dense_rounded_curve_has_no_straight_sides);
    tcase_add_test(tests, lines_among_curved_letters_are_meant);
    tcase_add_test(tests, a_circle_in_whole_numbers_has_no_flats);
    tcase_add_loop_test(tests, artwork_stays, 0, 2 * COUNT_OF(ARTWORK));
    tcase_add_loop_test(tests, context_decides_a_shape_of_few_sides, 0, 4);
    tcase_add_loop_test(tests, an_author_who_used_curves_meant_the_lines, 0, 2);
    tcase_add_loop_test(tests, a_tag_says_that_a_shape_is_natural, 0, 2);
    tcase_add_test(tests, a_shape_of_few_sides_in_data_is_natural);
    tcase_add_test(tests, a_block_among_parcels_is_not_natural);
    tcase_add_test(tests, a_few_bent_lines_do_not_melt_the_facet_beside_them);
    tcase_add_loop_test(tests, true_curves_of_any_size_speak_for_a_bent_line, 0, 2);
    tcase_add_test(tests, a_surveyed_border_keeps_its_corner);
    tcase_add_test(tests, flattened_lettering_keeps_its_corners_and_its_stem);
    tcase_add_loop_test(tests, a_tiny_nudge_changes_nothing, 0, 12);
    tcase_add_test(tests, edges_too_short_to_measure_are_harmless);
    tcase_add_test(tests, a_plot_among_artwork_is_smoothed);
    tcase_add_test(tests, a_mesh_of_triangles_stays);
    tcase_add_test(tests, a_short_bend_is_flattened_as_the_drawing_is);
    tcase_add_test(tests, a_wiggle_within_the_tolerance_is_part_of_its_side);
}
