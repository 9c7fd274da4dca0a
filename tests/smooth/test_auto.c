#include "smooth/checker.h"
#include "smooth/raster.h"

static const struct {
    const char *input, *found, *chosen;
} CHOICES[] = {
    {CASE("windows.svg"), "\"artwork\": 16,", "\"left\": 16,"},
    {CASE("zigzag.svg"), "\"rough\": 6,", "\"monotone\": 6,"},
    {CASE("narrow-neck.svg"), "\"jittered\": 0,", "\"monotone\": 0,"},
    {CASE("bolt-holes.svg"), "\"flattened\": 46,", "\"fit\": 46,"},
    {EXAMPLE("pixel-disc.svg"), "\"staircase\": 188,", "\"fit\": 188, \"tolerance\": 1,"},
};

START_TEST(the_figures_say_what_was_found_and_chosen)
{
    convert(CHOICES[_i].input, "out.svg", "method=auto stats");
    assert_has(said(), CHOICES[_i].found);
    assert_has(said(), CHOICES[_i].chosen);
}
END_TEST

START_TEST(a_dense_rough_line_is_fitted)
{
    uint64_t seed = 1;
    vec2 at = {0, 0};
    double heading = 0;
    text svg = {0};
    text_add(&svg, "<svg><polyline points='");
    for (int i = 0; i < 2000; i++) {
        heading = 0.9 * heading + random_share(&seed) - 0.5;
        at = vec2_step(at, (vec2){cos(heading), sin(heading)}, 0.3 + random_share(&seed));
        text_printf(&svg, "%.4f,%.4f ", at.x, at.y);
    }
    text_add(&svg, "'/></svg>");
    converted(svg.at, "out.svg", "method=auto stats");
    assert_has(said(), "\"rough\": 1999,");
    assert_has(said(), "\"fit\": 1999,");
    text_free(&svg);
}
END_TEST

/* Simplifying leaves a coast as jagged as it can be, so that from near it looks like jitter. */
START_TEST(a_simplified_coast_keeps_its_vertices)
{
    uint64_t seed = _i;
    vec2 at = {0, 0};
    double course = 0;
    text svg = {0};
    text_add(&svg, "<svg><polyline points='");
    for (int i = 0; i < 300; i++) {
        course += 0.7 * (random_share(&seed) - 0.5);
        const double heading = course + (i % 2 ? 1.6 : -1.6) * random_share(&seed);
        at = vec2_step(at, (vec2){cos(heading), sin(heading)}, 0.3 + 2 * random_share(&seed));
        text_printf(&svg, "%.4f,%.4f ", at.x, at.y);
    }
    text_add(&svg, "'/></svg>");
    converted(svg.at, "out.svg", "method=auto stats");
    assert_has(said(), "\"isosceles\": 299,");
    text_free(&svg);
}
END_TEST

START_TEST(a_coarse_island_keeps_its_bays)
{
    convert(EXAMPLE("shore.svg"), "out.svg", "method=auto stats");
    assert_has(said(), "\"isosceles\": 27,");
}
END_TEST

START_TEST(a_stepped_gable_among_artwork_stays)
{
    text svg = {0};
    text_add(&svg, "<svg><path d='M0 0");
    for (int i = 0; i < 24; i++)
        text_printf(&svg, "v%dh%d", (i < 12 ? -1 : 1) * (1 + (i % 5 == 0)), 1 + (i % 4 == 0));
    text_add(&svg, "z'/>");
    for (int i = 0; i < 40; i++)
        text_printf(&svg, "<path d='M%d 9h9v20h-9z'/>", 12 * i);
    text_add(&svg, "</svg>");
    converted(svg.at, "out.svg", "method=auto stats");
    assert_has(said(), "\"staircase\": 0,");
    text_free(&svg);
}
END_TEST

/* Two classes of a raster, which each have only part of its frame. */
static bool is_in_first_class(vec2 point)
{
    return point.y < 4 + 0.37 * point.x + 3 * sin(point.x / 1.7);
}

static bool is_in_second_class(vec2 point)
{
    return !is_in_first_class(point);
}

START_TEST(a_rasters_frame_stays_square)
{
    text svg = {0};
    text_add(&svg, "<svg>");
    add_traced(&svg, is_in_first_class, 70);
    add_traced(&svg, is_in_second_class, 70);
    text_add(&svg, "</svg>");
    const char *out = converted(svg.at, "out.svg", _i ? "method=auto" : "");
    assert_has(out, _i ? "M0 0h70v" : "70,0L70,");
    assert_has(out, _i ? "H0" : "70,70L0,70L");
    text_free(&svg);
}
END_TEST

static bool is_in_corner_class(vec2 point)
{
    return hypot(point.x, point.y / 2) < 6;
}

static bool is_in_other_class(vec2 point)
{
    return !is_in_corner_class(point) && is_in_first_class((vec2){point.x, point.y - 20});
}

START_TEST(a_frame_stays_straight_up_to_a_junction)
{
    text svg = {0};
    text_add(&svg, "<svg>");
    add_traced(&svg, is_in_corner_class, 70);
    add_traced(&svg, is_in_other_class, 70);
    text_add(&svg, "</svg>");
    save("in.svg", svg.at);
    text_free(&svg);
    paths all = smoothed("in.svg", "method=auto");
    segment part;
    double on_frame = 0;
    for (size_t at = 0; contour_next(&all, all.contours.at, &at, &part);) {
        const box hull = cubic_hull_box(&part.curve);
        if (hull.high.x == 0 || hull.high.y == 0)
            on_frame += vec2_distance(hull.low, hull.high);
    }
    ck_assert_double_eq_tol(on_frame, 6 + 12, 1e-9);
    paths_free(&all);
}
END_TEST

START_TEST(a_tolerance_still_bounds_it)
{
    const char *inputs[] = {EXAMPLE("pixel-disc.svg"), CASE("zigzag.svg"), CASE("bolt-holes.svg")};
    paths source = read_drawing(inputs[_i]),
          all = smoothed(inputs[_i], "method=auto tolerance=0.05");
    ck_assert_double_le(largest_distance(&source, &all), 0.05);
    paths_free(&source);
    paths_free(&all);
}
END_TEST

START_TEST(it_has_no_bare_rule)
{
    assert_refused(SVG(""), "method=auto plain", BATTEN_ERROR_USAGE,
                   "does not apply to the method auto");
}
END_TEST

START_TEST(only_the_default_on_a_staircase_gets_the_hint)
{
    convert(EXAMPLE("pixel-disc.svg"), "out.svg", "");
    const char *hint = strstr(said(), "-m auto");
    ck_assert(hint && !strstr(hint + 1, "-m auto"));
    convert(EXAMPLE("pixel-disc.svg"), "out.svg", "method=bspline");
    assert_lacks(said(), "-m auto");
    convert(CASE("zigzag.svg"), "out.svg", "");
    assert_lacks(said(), "-m auto");
}
END_TEST

/* A disc in two halves, whose border ends on its rim. */
static bool is_in_half(vec2 point, double side)
{
    const vec2 from = vec2_sub(point, (vec2){40.2, 40.3});
    return vec2_length(from) < 30 && side * (from.y - 0.8 * from.x) > 0;
}

static bool is_in_upper_half(vec2 point)
{
    return is_in_half(point, -1);
}

static bool is_in_lower_half(vec2 point)
{
    return is_in_half(point, 1);
}

static double worst_miss_of_rim(const paths *all)
{
    double worst = 0;
    segment part;
    for (size_t at = 0; contour_next(all, all->contours.at, &at, &part);) {
        const double miss = fabs(vec2_distance(part.curve.p[0], (vec2){40.2, 40.3}) - 30);
        worst = miss < 2 ? greater(worst, miss) : worst;
    }
    return worst;
}

START_TEST(a_junction_moves_off_its_step_with_all_its_lines)
{
    text svg = {0};
    text_add(&svg, "<svg>");
    add_traced(&svg, is_in_upper_half, 80);
    add_traced(&svg, is_in_lower_half, 80);
    text_add(&svg, "</svg>");
    save("in.svg", svg.at);

    paths fixed = smoothed("in.svg", "method=fit tolerance=1"),
          moved = smoothed("in.svg", "method=auto stats");
    assert_has(said(), "\"junctions_moved\": 2}");
    ck_assert_double_lt(worst_miss_of_rim(&moved), 0.6 * worst_miss_of_rim(&fixed));
    ck_assert_uint_eq(count_crossings(&moved), 0);
    ck_assert_uint_lt(count_unshared(&moved, 0, 2), paths_count_segments(&moved));
    ck_assert_uint_eq(count_kinks(&moved, 0), 2);
    paths_free(&fixed);
    paths_free(&moved);
    text_free(&svg);
}
END_TEST

START_TEST(a_raster_in_degrees_loses_its_steps)
{
    convert(CASE("lonlat-pixels.geojson"), "out.svg", "method=auto stats");
    assert_has(said(), "\"pieces_out\": 4,");
}
END_TEST

START_TEST(a_junction_stays_where_something_is_in_its_way)
{
    text svg = {0};
    text_add(&svg, "<svg>");
    add_traced(&svg, is_in_upper_half, 80);
    add_traced(&svg, is_in_lower_half, 80);
    text_add(&svg, "<path d='M16.7 21.5h-.2v-.2z'/></svg>");
    converted(svg.at, "out.svg", "method=auto stats");
    assert_has(said(), "\"junctions_moved\": 1}");
    text_free(&svg);
}
END_TEST

START_TEST(a_speck_in_a_trace_is_pixels_too)
{
    text svg = {0};
    text_add(&svg, "<svg>");
    add_traced(&svg, is_in_upper_half, 80);
    text_add(&svg, "<path d='M80 9h2v1h1v2h-3z'/></svg>");
    save("in.svg", svg.at);
    paths all = smoothed("in.svg", "method=auto");
    ck_assert_uint_eq(count_segments(&all, 1, true), 0);
    paths_free(&all);
    text_free(&svg);
}
END_TEST

/* More lines than one thread examines at a time. */
START_TEST(many_staircases_are_the_same_on_any_threads)
{
    text svg = {0};
    text_add(&svg, "<svg xmlns='http://www.w3.org/2000/svg'>");
    for (int disc = 0; disc < 300; disc++) {
        const vec2 centre = {disc % 20 * 30, floor(disc / 20.0) * 30};
        const double radius = 2 + disc / 25.0;
        text_printf(&svg, "<path d='M%.0f,%.0f", round(centre.x + radius), centre.y);
        for (int i = 1; i <= 200; i++)
            text_printf(&svg, "H%.0fV%.0f", round(centre.x + radius * cos(i * PI / 100)),
                        round(centre.y + radius * sin(i * PI / 100)));
        text_add(&svg, "Z'/>");
    }
    text_add(&svg, "</svg>");
    save("in.svg", text_string(&svg));
    text_free(&svg);
    convert("in.svg", "one.svg", "method=auto threads=1");
    convert("in.svg", "three.svg", "method=auto threads=3");
    ck_assert(files_equal("one.svg", "three.svg"));
    assert_has(strrchr(load("three.svg"), 'M'), "c");
}
END_TEST

void add_auto_tests(TCase *tests)
{
    tcase_add_test(tests, many_staircases_are_the_same_on_any_threads);
    tcase_add_loop_test(tests, the_figures_say_what_was_found_and_chosen, 0, COUNT_OF(CHOICES));
    tcase_add_test(tests, a_dense_rough_line_is_fitted);
    tcase_add_loop_test(tests, a_tolerance_still_bounds_it, 0, 3);
    tcase_add_loop_test(tests, a_simplified_coast_keeps_its_vertices, 0, 6);
    tcase_add_test(tests, a_coarse_island_keeps_its_bays);
    tcase_add_test(tests, a_stepped_gable_among_artwork_stays);
    tcase_add_loop_test(tests, a_rasters_frame_stays_square, 0, 2);
    tcase_add_test(tests, a_frame_stays_straight_up_to_a_junction);
    tcase_add_test(tests, it_has_no_bare_rule);
    tcase_add_test(tests, only_the_default_on_a_staircase_gets_the_hint);
    tcase_add_test(tests, a_junction_moves_off_its_step_with_all_its_lines);
    tcase_add_test(tests, a_raster_in_degrees_loses_its_steps);
    tcase_add_test(tests, a_junction_stays_where_something_is_in_its_way);
    tcase_add_test(tests, a_speck_in_a_trace_is_pixels_too);
}
