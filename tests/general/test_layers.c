#include "general/figures.h"

/* A disc with a hair of a spit to the east, 1.5 long. */
static void add_spiked_disc(figure *made, shape_role role, vec2 centre, double radius)
{
    enum { SIDES = 400 };
    vec2 ring[SIDES];
    for (size_t i = 0; i < SIDES; i++) {
        const double angle = 2 * PI * (double)i / SIDES;
        ring[i] = vec2_step(centre, (vec2){cos(angle), sin(angle)}, i ? radius : radius + 1.5);
    }
    figure_add(made, role, ring, SIDES);
}

static void assert_is_disc(const figure *made, size_t shape, vec2 centre, double radius)
{
    const contour *ring = figure_result(made, shape);
    ck_assert(ring && ring->closed);
    ck_assert_double_eq_tol(contour_box(&made->result, ring).high.x, centre.x + radius, 0.4);
    ck_assert_double_eq_tol(fabs(contour_area(&made->result, ring)) / (PI * radius * radius), 1,
                            0.05);
}

START_TEST(areas_that_overlap_are_each_generalized)
{
    figure made = {0};
    add_spiked_disc(&made, ROLE_LAND, (vec2){0, 0}, 20);
    add_spiked_disc(&made, ROLE_PATCH, (vec2){-3, 0}, 6);
    add_spiked_disc(&made, ROLE_WATER, (vec2){3, 4}, 6);
    figure_generalize(&made);
    assert_is_disc(&made, 0, (vec2){0, 0}, 20);
    assert_is_disc(&made, 1, (vec2){-3, 0}, 6);
    assert_is_disc(&made, 2, (vec2){3, 4}, 6);
    figure_free(&made);
}
END_TEST

START_TEST(copies_get_one_result)
{
    enum { COPIES = 7 }; /* more than there are layers */
    figure made = {0};
    for (size_t i = 0; i < COPIES; i++) {
        add_spiked_disc(&made, ROLE_LAND, (vec2){0, 0}, 8);
        ARRAY_LAST(made.lines.contours).family = (uint32_t)i;
    }
    figure_generalize(&made);
    assert_is_disc(&made, 0, (vec2){0, 0}, 8);
    for (size_t i = 1; i < COPIES; i++) {
        const contour *first = figure_result(&made, 0), *copy = figure_result(&made, i);
        ck_assert_uint_eq(copy->family, i);
        ck_assert_uint_eq(copy->count, first->count);
        ck_assert_mem_eq(contour_points(&made.result, copy), contour_points(&made.result, first),
                         first->count * sizeof(vec2));
    }
    figure_free(&made);
}
END_TEST

START_TEST(what_is_kept_or_fixed_stays)
{
    figure made = {0};
    add_spiked_disc(&made, ROLE_KEPT, (vec2){0, 0}, 8);
    add_spiked_disc(&made, ROLE_LAND, (vec2){30, 0}, 8);
    ARRAY_LAST(made.lines.contours).treatment = TREAT_FIXED;
    figure_generalize(&made);
    ck_assert(figure_is_unchanged(&made, 0) && figure_is_unchanged(&made, 1));
    figure_free(&made);
}
END_TEST

void add_layers_tests(TCase *tests)
{
    tcase_add_test(tests, areas_that_overlap_are_each_generalized);
    tcase_add_test(tests, copies_get_one_result);
    tcase_add_test(tests, what_is_kept_or_fixed_stays);
}
