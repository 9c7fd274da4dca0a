/* What all of Batten shares of the geometry of polylines. */
#include "geometry/capsule_tree.h"
#include "geometry/douglas_peucker.h"
#include "geometry/edge_sample.h"
#include "support.h"

START_TEST(segments_that_only_touch_do_not_cross_inside)
{
    const vec2 a = {0, 0}, b = {4, 0};
    ck_assert(segments_cross_inside(a, b, (vec2){1, -1}, (vec2){2, 1}));
    ck_assert(!segments_cross_inside(a, b, (vec2){1, 0}, (vec2){2, 1}));
    ck_assert(!segments_cross_inside(a, b, (vec2){4, -1}, (vec2){4, 1}));
    ck_assert(!segments_cross_inside(a, b, (vec2){1, 0}, (vec2){6, 0}));
    ck_assert(!segments_cross_inside(a, b, (vec2){5, -1}, (vec2){5, 1}));
}
END_TEST

typedef struct {
    const vec2 *points;
    index_list kept;
    size_t *measures; /* counts the work */
} trial;

static double distance_miss(const void *context, size_t from, size_t to, size_t vertex)
{
    const trial *own = context;
    ++*own->measures;
    return segment_distance(own->points[from], own->points[to], own->points[vertex]);
}

static bool keep(void *context, size_t vertex)
{
    trial *own = context;
    return ARRAY_PUSH(own->kept, (uint32_t)vertex);
}

START_TEST(simplifying_keeps_what_stands_out_in_order)
{
    const vec2 points[] = {{0, 0}, {1, 1.1}, {2, 2}, {4, 0}, {6, -5}, {7, -2.4}, {8, 0}};
    trial own = {.points = points, .measures = &(size_t){0}};
    ck_assert(douglas_peucker(distance_miss, keep, &own, (simplification){0, 6, 0.5, false}));
    ck_assert_uint_eq(own.kept.count, 3);
    ck_assert_mem_eq(own.kept.at, ((uint32_t[]){2, 3, 4}), 3 * sizeof(uint32_t));
    free(own.kept.at);
}
END_TEST

START_TEST(a_small_loop_keeps_an_inside)
{
    const vec2 points[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
    trial own = {.points = points, .measures = &(size_t){0}};
    ck_assert(douglas_peucker(distance_miss, keep, &own, (simplification){0, 4, 9, _i}));
    ck_assert_uint_eq(own.kept.count, _i ? 3 : 0);
    free(own.kept.at);
}
END_TEST

START_TEST(an_even_zigzag_is_not_quadratic_work)
{
    enum { COUNT = 4000 };
    static vec2 points[COUNT];
    for (int i = 0; i < COUNT; i++)
        points[i] = (vec2){i, i % 2 * 10};
    trial own = {.points = points, .measures = &(size_t){0}};
    ck_assert(
        douglas_peucker(distance_miss, keep, &own, (simplification){0, COUNT - 1, 0.1, false}));
    ck_assert_uint_eq(own.kept.count, COUNT - 2);
    ck_assert_uint_lt(*own.measures, COUNT * COUNT / 20);
    free(own.kept.at);
}
END_TEST

static double median_edge(const vec2 *points, size_t count)
{
    edge_sample sample;
    edge_sample_start(&sample, count);
    edge_sample_add(&sample, points, count);
    return edge_sample_length(&sample, 0.5);
}

START_TEST(the_usual_edge_is_the_same_both_ways_along_a_line)
{
    enum { COUNT = 20000 };
    static vec2 there[COUNT], back[COUNT];
    uint64_t seed = 1;
    for (size_t i = 1; i < COUNT; i++)
        back[COUNT - 1 - i] = there[i] = (vec2){there[i - 1].x + random_share(&seed), 0};
    ck_assert_double_eq_tol(median_edge(there, COUNT), 0.5, 0.05);
    ck_assert_double_eq(median_edge(there, COUNT), median_edge(back, COUNT));
}
END_TEST

START_TEST(many_copies_of_one_edge_have_its_length)
{
    enum { COUNT = 20000 };
    static vec2 points[COUNT];
    for (size_t i = 0; i < COUNT; i++)
        points[i] = i % 4 < 2 ? (vec2){0, 0} : (vec2){3, 4};
    ck_assert_double_eq(median_edge(points, COUNT), 5);
}
END_TEST

START_TEST(a_capsule_holds_its_points)
{
    const capsule made = capsule_around_points((vec2[]){{0, 0}, {2, 1}, {7, -4}, {4, 0}}, 4);
    assert_near(made.b, 4, 0, 0);
    ck_assert_double_eq(made.radius, 5);
}
END_TEST

void add_polylines_tests(TCase *tests)
{
    tcase_add_test(tests, segments_that_only_touch_do_not_cross_inside);
    tcase_add_test(tests, simplifying_keeps_what_stands_out_in_order);
    tcase_add_loop_test(tests, a_small_loop_keeps_an_inside, 0, 2);
    tcase_add_test(tests, an_even_zigzag_is_not_quadratic_work);
    tcase_add_test(tests, the_usual_edge_is_the_same_both_ways_along_a_line);
    tcase_add_test(tests, many_copies_of_one_edge_have_its_length);
    tcase_add_test(tests, a_capsule_holds_its_points);
}
