/* Seeded properties, for every method, on drawings made to be hard. */
#include "smooth/checker.h"
#include "smooth/tally.h"

static const struct {
    const char *options;
    double tolerance;
} RUNS[] = {{"", INFINITY},
            {"method=chord curviness=0.6 corners=none", INFINITY},
            {"method=catmull-rom tolerance=0.3", 0.3},
            {"method=hobby tolerance=0.3", 0.3},
            {"method=natural alpha=0", INFINITY},
            {"method=bspline corners=none", INFINITY},
            {"method=bspline tolerance=0.2", 0.2},
            {"method=bspline degree=2 tolerance=1", 1},
            {"method=none tolerance=4", 4},
            {"simplify=3", INFINITY},
            {"method=fit tolerance=0.02", 0.02},
            {"method=fit tolerance=1 corners=none", 1},
            {"method=fit tolerance=8", 8},
            {"precision=2 tolerance=0.5", 0.5}};

enum { SEEDS = 3, CELLS = 3, STEPS = 7 };

static text svg;

static void add_ring(const vec2 *points, size_t count, size_t start, bool backwards)
{
    text_add(&svg, "<polygon points='");
    for (size_t i = 0; i < count; i++) {
        const vec2 point = points[(start + (backwards ? count - i : i)) % count];
        text_printf(&svg, "%.5f,%.5f ", point.x, point.y);
    }
    text_add(&svg, "'/>");
}

static paths finish_drawing(void)
{
    text whole = {0};
    text_printf(&whole, SVG("%s"), svg.at);
    save("in.svg", whole.at);
    text_free(&whole);
    text_free(&svg);
    return read_drawing("in.svg");
}

/* A point of a lattice, shaken the same for every cell that asks. */
static vec2 lattice_point(uint64_t seed, int x, int y)
{
    uint64_t state = seed * 1000003 + (uint64_t)(x * 1009 + y);
    const double step = 90.0 / (CELLS * STEPS), dx = random_share(&state),
                 dy = random_share(&state);
    return (vec2){3 + step * (x + 0.98 * dx), 3 + step * (y + 0.98 * dy)};
}

/* Cells that share their borders, with a tiny island just inside some vertices. */
static paths coverage(uint64_t seed, uint64_t shuffle)
{
    for (int cell = 0; cell < CELLS * CELLS; cell++) {
        vec2 ring[4 * STEPS];
        const int x = cell % CELLS * STEPS, y = cell / CELLS * STEPS;
        for (int i = 0; i < STEPS; i++) {
            ring[i] = lattice_point(seed, x + i, y);
            ring[STEPS + i] = lattice_point(seed, x + STEPS, y + i);
            ring[2 * STEPS + i] = lattice_point(seed, x + STEPS - i, y + STEPS);
            ring[3 * STEPS + i] = lattice_point(seed, x, y + STEPS - i);
        }
        add_ring(ring, COUNT_OF(ring), (size_t)(random_share(&shuffle) * 4 * STEPS),
                 random_share(&shuffle) < 0.5);
        const vec2 at = vec2_step(vec2_lerp(ring[3], ring[4], 0.3),
                                  vec2_perp(vec2_towards(ring[3], ring[4])), 0.12);
        add_ring((vec2[]){at, {at.x + 0.05, at.y + 0.01}, {at.x + 0.013, at.y + 0.06}}, 3,
                 (size_t)(random_share(&shuffle) * 3), random_share(&shuffle) < 0.5);
    }
    return finish_drawing();
}

static paths spiral(uint64_t seed)
{
    double angles[9];
    for (int i = 0; i < 9; i++)
        angles[i] = (i + 0.9 * random_share(&seed)) * 2 * PI / 9;
    text_add(&svg, "<polyline points='");
    for (int i = 0; i < 70; i++) {
        const int lap = i / 9;
        const double radius =
            20 + 0.4 * lap + 0.3 * random_share(&seed) + 9 * sin(3 * angles[i % 9]);
        text_printf(&svg, "%.5f,%.5f ", 50 + radius * cos(angles[i % 9]),
                    50 + radius * sin(angles[i % 9]));
    }
    text_add(&svg, "'/>");
    return finish_drawing();
}

/* Lines that nearly touch, and have their vertices in different places. One is not smoothed. */
static paths close_lines(uint64_t seed)
{
    double heights[12];
    for (int i = 0; i < 12; i++)
        heights[i] = 30 + 25 * random_share(&seed);
    for (int line = 0; line < 5; line++) {
        text_printf(&svg, "<polyline class='%s' points='", line == 2 ? "fixed" : "");
        for (int i = 0; i < 11; i++) {
            const double between = random_share(&seed);
            text_printf(&svg, "%d,%.5f ", 5 + 8 * i, heights[i] + 0.08 * line);
            if (i < 10 && random_share(&seed) < 0.5)
                text_printf(&svg, "%.5f,%.5f ", 5 + 8 * (i + between),
                            heights[i] + between * (heights[i + 1] - heights[i]) + 0.08 * line);
        }
        text_add(&svg, "'/>");
    }
    return finish_drawing();
}

static paths check_promises(paths source, size_t run, const char *more)
{
    char options[200];
    format_into(options, sizeof options, "%s %s", RUNS[run].options, more);
    paths result = smoothed("in.svg", options);
    ck_assert_uint_eq(result.contours.count, source.contours.count);
    ck_assert_uint_le(count_crossings(&result), count_crossings(&source));
    ck_assert_uint_eq(count_side_changes(&source, &result), 0);
    ck_assert_double_le(largest_distance(&source, &result), RUNS[run].tolerance * 1.001);
    assert_lacks(said(), ", at ");
    paths_free(&source);
    return result;
}

START_TEST(a_coverage_stays_one_wherever_its_rings_start)
{
    paths result = check_promises(coverage(_i, 1), _i / SEEDS, "");
    ck_assert_uint_eq(count_unshared(&result, (size_t)2 * 4, 1), 0); /* the middle cell */
    paths shuffled = coverage(_i, 2), again = smoothed("in.svg", RUNS[_i / SEEDS].options);
    ck_assert(have_same_pieces(&result, &again));
    paths_free(&result);
    paths_free(&shuffled);
    paths_free(&again);
}
END_TEST

START_TEST(a_spiral_does_not_cross_itself)
{
    paths result = check_promises(spiral(_i), _i / SEEDS, "");
    if (strstr(RUNS[_i / SEEDS].options, "corners=none"))
        ck_assert_uint_eq(count_kinks(&result, 0), 0);
    paths_free(&result);
}
END_TEST

START_TEST(close_lines_stay_apart)
{
    paths result = check_promises(close_lines(_i), _i / SEEDS, "exclude=.fixed");
    paths_free(&result);
}
END_TEST

START_TEST(a_scribble_gains_no_crossing)
{
    uint64_t seed = _i;
    text_add(&svg, "<polyline points='");
    for (int i = 0; i < 40; i++) {
        const double x = random_share(&seed), y = random_share(&seed);
        text_printf(&svg, "%.5f,%.5f ", i * 1.5 + 30 * x, 30 + 30 * y);
    }
    text_add(&svg, "'/>");
    paths result = check_promises(finish_drawing(), _i / SEEDS, "");
    paths_free(&result);
}
END_TEST

START_TEST(the_checker_sees_what_the_bare_rule_breaks)
{
    paths source = coverage(1, 1), result = smoothed("in.svg", "plain method=bspline");
    ck_assert_uint_gt(count_crossings(&result), count_crossings(&source));
    ck_assert_uint_gt(count_side_changes(&source, &result), 0);
    ck_assert_uint_gt(count_unshared(&result, (size_t)2 * 4, 1), 0);
    ck_assert_double_gt(largest_distance(&source, &result), 0.5);
    paths_free(&source);
    paths_free(&result);
}
END_TEST

START_TEST(the_reported_distance_is_the_true_one)
{
    const char *options[] = {"stats", "stats method=fit tolerance=0.4",
                             "stats method=bspline snap=0.3", "stats method=auto"};
    paths source = _i % 2 ? spiral(1) : coverage(1, 1), result = smoothed("in.svg", options[_i]);
    const double reported = strtod(strstr(said(), "distance\":") + strlen("distance\":"), NULL),
                 measured = largest_distance(&source, &result);
    /* The checker looks at a few points of each piece, so it may miss the farthest. */
    ck_assert_double_ge(reported, 0.999 * measured);
    ck_assert_double_lt(reported, 1.06 * measured);
    paths_free(&source);
    paths_free(&result);
}
END_TEST

/* The arch is 3/4 as high as its handles, and its top is at no vertex of either line. */
START_TEST(a_distance_is_measured_both_ways_and_between_vertices)
{
    paths flat = {0}, arch = {0};
    ck_assert(paths_begin(&flat, NULL, (vec2){0, 0}) && paths_line_to(&flat, (vec2){7, 0}) &&
              paths_line_to(&flat, (vec2){30, 0}) && paths_begin(&arch, NULL, (vec2){0, 0}) &&
              paths_add(&arch, &(segment){{{{0, 0}, {5, 8}, {10, 8}, {30, 0}}}, POINT_HANDLE}));
    smooth_stats stats = {0};
    ck_assert(tally_result(&arch, &arch, &stats));
    ck_assert_double_eq(stats.largest_distance, 0);
    ck_assert(tally_result(_i ? &flat : &arch, _i ? &arch : &flat, &stats));
    ck_assert_double_eq_tol(stats.largest_distance, 6, 0.006);
    paths_free(&flat);
    paths_free(&arch);
}
END_TEST

/* Millimetres, at a northing of UTM. */
START_TEST(a_small_distance_is_measured_far_from_the_origin)
{
    const double far = 6e6;
    paths bent = {0}, flat = {0};
    ck_assert(paths_begin(&bent, NULL, (vec2){0, far}) &&
              paths_line_to(&bent, (vec2){5, far + 0.002}) &&
              paths_line_to(&bent, (vec2){10, far}) && paths_begin(&flat, NULL, (vec2){0, far}) &&
              paths_line_to(&flat, (vec2){10, far}));
    smooth_stats stats = {0};
    ck_assert(tally_result(&bent, &flat, &stats));
    ck_assert_double_eq_tol(stats.largest_distance, 0.002, 2e-6);
    paths_free(&bent);
    paths_free(&flat);
}
END_TEST

START_TEST(a_promise_that_rounding_breaks_is_named)
{
    converted(SVG("<polygon points='10.1,10.1 10.3,10.15 10.2,10.4'/>"), "out.svg", "precision=0");
    assert_has(said(), "a ring collapse; a higher --precision avoids it, at 10,10");
}
END_TEST

void add_promises_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_coverage_stays_one_wherever_its_rings_start, 0,
                        SEEDS * COUNT_OF(RUNS));
    tcase_add_loop_test(tests, a_spiral_does_not_cross_itself, 0, SEEDS * COUNT_OF(RUNS));
    tcase_add_loop_test(tests, close_lines_stay_apart, 0, SEEDS * COUNT_OF(RUNS));
    tcase_add_loop_test(tests, a_scribble_gains_no_crossing, 0, SEEDS * COUNT_OF(RUNS));
    tcase_add_test(tests, the_checker_sees_what_the_bare_rule_breaks);
    tcase_add_loop_test(tests, a_distance_is_measured_both_ways_and_between_vertices, 0, 2);
    tcase_add_loop_test(tests, the_reported_distance_is_the_true_one, 0, 4);
    tcase_add_test(tests, a_small_distance_is_measured_far_from_the_origin);
    tcase_add_test(tests, a_promise_that_rounding_breaks_is_named);
}
