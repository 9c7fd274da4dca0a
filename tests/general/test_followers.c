#include "general/figures.h"
#include "general/layers.h"
#include "model/geos_shapes.h"

/* A rough round island, with a thin inlet and a thin spit whose tips are these vertices. */
enum { SIDES = 720, INLET = 60, SPIT = 120, RADIUS = 15 };

static vec2 at_angle(size_t vertex, double radius)
{
    const double angle = 2 * PI * (double)vertex / SIDES;
    return (vec2){radius * cos(angle), radius * sin(angle)};
}

static vec2 coast(size_t vertex)
{
    vertex %= SIDES;
    return at_angle(vertex, RADIUS + (vertex == INLET  ? -1.5
                                      : vertex == SPIT ? 1.5
                                                       : 0.1 * sin(1.7 * (double)vertex)));
}

/* Along the coast, and from the middle of the island if asked. */
static void add_along_coast(figure *made, shape_role role, size_t from, size_t to,
                            bool is_from_middle)
{
    point_list line = {0};
    ck_assert(!is_from_middle || ARRAY_PUSH(line, (vec2){0, 0}));
    for (size_t i = from; i <= to; i++)
        ck_assert(ARRAY_PUSH(line, coast(i)));
    figure_add(made, role, line.at, line.count);
    free(line.at);
}

static figure island(void)
{
    figure made = {0};
    add_along_coast(&made, ROLE_LAND, 0, SIDES, false);
    return made;
}

static bool has_edge(const paths *all, const contour *line, vec2 a, vec2 b)
{
    const vec2 *p = contour_points(all, line);
    for (size_t i = 1; i < line->count; i++)
        if ((vec2_equal(p[i - 1], a) && vec2_equal(p[i], b)) ||
            (vec2_equal(p[i - 1], b) && vec2_equal(p[i], a)))
            return true;
    return false;
}

/* Of the shape's edges that are also the island's. */
static double shared_length(const figure *made, size_t shape)
{
    const contour *line = figure_result(made, shape);
    const vec2 *p = contour_points(&made->result, line);
    double length = 0;
    for (size_t i = 1; i < line->count; i++)
        if (has_edge(&made->result, figure_result(made, 0), p[i - 1], p[i]))
            length += vec2_distance(p[i - 1], p[i]);
    return length;
}

static double length_of(const figure *made, size_t shape)
{
    return contour_length(&made->result, figure_result(made, shape));
}

START_TEST(a_border_keeps_to_the_coast_and_to_its_next_part)
{
    figure made = island();
    add_along_coast(&made, ROLE_LINE, 0, SPIT, false);
    add_along_coast(&made, ROLE_LINE, SPIT, SIDES / 2, false);
    add_along_coast(&made, ROLE_LINE, 33, 33 + SIDES, false);
    figure_generalize(&made);
    ck_assert(!figure_has_vertex(&made, 0, coast(INLET)) &&
              !figure_has_vertex(&made, 0, coast(SPIT)));
    for (size_t i = 1; i <= 3; i++)
        ck_assert_double_eq_tol(shared_length(&made, i), length_of(&made, i), 1e-9);
    ck_assert_double_eq_tol(length_of(&made, 1) + length_of(&made, 2), PI * RADIUS, 1.5);
    ck_assert(vec2_equal(contour_end(&made.result, figure_result(&made, 1)),
                         contour_start(&made.result, figure_result(&made, 2))));
    ck_assert_double_eq_tol(length_of(&made, 3), length_of(&made, 0), 1e-9);
    figure_free(&made);
}
END_TEST

START_TEST(areas_keep_to_the_coast)
{
    figure made = island();
    add_along_coast(&made, ROLE_PATCH, 0, SIDES / 4, true);
    add_along_coast(&made, ROLE_PATCH, SIDES / 4, SIDES / 2, true);
    figure_generalize(&made);
    for (size_t i = 1; i <= 2; i++) {
        ck_assert_double_eq_tol(shared_length(&made, i), PI * RADIUS / 2, 1.5);
        ck_assert_double_eq_tol(length_of(&made, i) - shared_length(&made, i), 2 * RADIUS, 1);
    }
    figure_free(&made);
}
END_TEST

START_TEST(rivers_end_on_the_new_coast)
{
    figure made = island();
    figure_add(&made, ROLE_LINE, POINTS(at_angle(INLET, 5), coast(INLET)));
    figure_add(&made, ROLE_LINE,
               POINTS(at_angle(SPIT, 5), at_angle(SPIT, RADIUS + 1), coast(SPIT)));
    figure_generalize(&made);
    for (size_t i = 1; i <= 2; i++) {
        ck_assert(figure_has_vertex(&made, 0, contour_end(&made.result, figure_result(&made, i))));
        ck_assert_double_eq_tol(length_of(&made, i), RADIUS - 5, 0.4);
    }
    figure_free(&made);
}
END_TEST

START_TEST(what_went_round_an_islet_shares_its_fate)
{
    figure made = island();
    for (size_t i = 0; i < 4; i++) {
        const double x = i < 2 ? -RADIUS - 0.5 : -60;
        figure_add(&made, i % 2 ? ROLE_LINE : ROLE_LAND,
                   POINTS({x, 0}, {x - 0.3, 0}, {x - 0.3, 0.3}, {x, 0.3}, {x, 0}));
    }
    made.shapes.at[3].is_named = true;
    figure_generalize(&made);
    ck_assert(!figure_result(&made, 1) && !figure_result(&made, 2));
    ck_assert_double_gt(length_of(&made, 3), 2);
    ck_assert_double_eq_tol(length_of(&made, 4), length_of(&made, 3), 1e-9);
    figure_free(&made);
}
END_TEST

START_TEST(a_road_outlasts_the_patch_that_it_ran_along)
{
    figure made = {0};
    figure_add(&made, ROLE_PATCH, POINTS({-30, -30}, {30, -30}, {30, -1}, {-30, -1}));
    figure_add(&made, ROLE_PATCH, POINTS({0, 0.5}, {2, 0.5}, {2, 0.4}, {0, 0.4}));
    figure_add(&made, ROLE_ROAD, POINTS({-9, 0.5}, {0, 0.5}, {2, 0.5}, {9, 0.5}));
    figure_generalize(&made);
    ck_assert(!figure_result(&made, 1) && figure_is_unchanged(&made, 2));
    figure_free(&made);
}
END_TEST

static bool is_valid(const paths *all, const contour *rings, size_t count)
{
    GEOSContextHandle_t geos = GEOS_init_r();
    GEOSGeometry *area = geos_area(geos, all, rings, count);
    const bool holds = area && GEOSisValid_r(geos, area) == 1;
    GEOSGeom_destroy_r(geos, area);
    GEOS_finish_r(geos);
    return holds;
}

/* The beach's inner side runs out into the spit, so the new coast cuts across it. */
START_TEST(a_beach_stays_valid)
{
    figure made = island();
    point_list ring = {0};
    for (size_t i = SIDES / 3; i > 0; i--)
        ck_assert(ARRAY_PUSH(ring, coast(i)));
    for (size_t i = 1; i <= SIDES / 3; i++)
        ck_assert(ARRAY_PUSH(ring, vec2_scale(coast(i), 0.96)));
    figure_add(&made, ROLE_PATCH, ring.at, ring.count);
    ck_assert(is_valid(&made.lines, &ARRAY_LAST(made.lines.contours), 1));
    const general_drawing drawing = {&made.lines, made.shapes.at, made.shapes.count, .detail = 1,
                                     .threads = 1};
    draft work;
    ck_assert(draft_begin(&work, &drawing) && layers_generalize(&work, true));
    ck_assert(is_valid(&work.lines, draft_contour(&work, 1, 0), work.shapes.at[1].contour_count));
    double area = 0;
    for (size_t i = 0; i < work.shapes.at[1].contour_count; i++)
        area += fabs(contour_area(&work.lines, draft_contour(&work, 1, i)));
    ck_assert_double_eq_tol(area, PI * RADIUS * RADIUS * (1 - 0.96 * 0.96) / 3, 1.5);
    draft_free(&work);
    free(ring.at);
    figure_free(&made);
}
END_TEST

void add_followers_tests(TCase *tests)
{
    tcase_add_test(tests, a_beach_stays_valid);
    tcase_add_test(tests, a_border_keeps_to_the_coast_and_to_its_next_part);
    tcase_add_test(tests, areas_keep_to_the_coast);
    tcase_add_test(tests, rivers_end_on_the_new_coast);
    tcase_add_test(tests, what_went_round_an_islet_shares_its_fate);
    tcase_add_test(tests, a_road_outlasts_the_patch_that_it_ran_along);
}
