/* What goes, what is widened and what stays, among areas. The detail is 1. */
#include "general/figures.h"
#include "general/locator.h"
#include "general/tangles.h"
#include "map/nest.h"

/* Adds an area whose sides are finely rough, as a real shore's are. */
static void add_rough(figure *made, shape_role role, const vec2 *corners, size_t count)
{
    point_list ring = {0};
    for (size_t i = 0; i < count; i++) {
        const vec2 a = corners[i], b = corners[(i + 1) % count],
                   normal = vec2_perp(vec2_towards(a, b));
        const size_t steps = (size_t)(vec2_distance(a, b) / 0.2) + 1;
        for (size_t k = 0; k < steps; k++)
            ck_assert(ARRAY_PUSH(ring, vec2_step(vec2_lerp(a, b, (double)k / (double)steps), normal,
                                                 k % 2 ? 0.02 : 0)));
    }
    figure_add(made, role, ring.at, ring.count);
    free(ring.at);
}

static void add_box(figure *made, shape_role role, vec2 low, vec2 size, bool is_rough)
{
    (is_rough ? add_rough : figure_add)(
        made, role,
        POINTS(low, {low.x + size.x, low.y}, vec2_add(low, size), {low.x, low.y + size.y}));
}

/* The shape that covers the place, or NO_INDEX. */
static uint32_t shape_at(const figure *made, double x, double y)
{
    const paths *all = &made->result;
    for (size_t first = 0, end = 0; first < all->contours.count; first = end) {
        while (end < all->contours.count &&
               all->contours.at[end].owner == all->contours.at[first].owner)
            end++;
        if (rings_enclose(all, first, end - first, (vec2){x, y}))
            return all->contours.at[first].owner;
    }
    return NO_INDEX;
}

/* A square of land, with an arm of water 0.2 wide that reaches in so far from the west; or with a
 * negative reach, a spit. */
static figure with_arm(double reach)
{
    figure made = {0};
    add_rough(&made, ROLE_LAND,
              POINTS({0, -10}, {20, -10}, {20, 10}, {0, 10}, {0, 0.1}, {reach, 0.1}, {reach, -0.1},
                     {0, -0.1}));
    return made;
}

START_TEST(a_short_inlet_goes)
{
    figure made = with_arm(1.5);
    figure_generalize(&made);
    ck_assert_uint_eq(shape_at(&made, 0.7, 0), 0);
    figure_free(&made);
}
END_TEST

START_TEST(a_fjord_is_widened_to_its_head)
{
    figure made = with_arm(12);
    figure_generalize(&made);
    ck_assert_uint_eq(made.result.contours.count, 1);
    for (int x = 0; x <= 11; x++) {
        ck_assert(shape_at(&made, x + 0.1, 0.35) == NO_INDEX &&
                  shape_at(&made, x + 0.1, -0.35) == NO_INDEX);
        ck_assert(shape_at(&made, x + 1, 0.8) == 0 && shape_at(&made, x + 1, -0.8) == 0);
    }
    figure_free(&made);
}
END_TEST

START_TEST(a_thin_spit_goes_unless_it_is_long)
{
    figure brief = with_arm(-3), lengthy = with_arm(-12);
    figure_generalize(&brief);
    figure_generalize(&lengthy);
    ck_assert_uint_eq(shape_at(&brief, -1.5, 0), NO_INDEX);
    ck_assert_uint_eq(lengthy.result.contours.count, 1);
    ck_assert(shape_at(&lengthy, -10, 0.3) == 0 && shape_at(&lengthy, -10, -0.3) == 0);
    figure_free(&brief);
    figure_free(&lengthy);
}
END_TEST

START_TEST(long_thin_land_is_not_cut_by_its_own_bends)
{
    enum { STEPS = 600 };
    vec2 ring[2 * STEPS];
    for (size_t i = 0; i < STEPS; i++) {
        const double x = 0.05 * (double)i, slope = 4.5 * cos(3 * x);
        const vec2 middle = {x, 1.5 * sin(3 * x)}, normal = vec2_unit((vec2){-slope, 1});
        ring[i] = vec2_step(middle, normal, -0.03);
        ring[2 * STEPS - 1 - i] = vec2_step(middle, normal, 0.03);
    }
    figure made = {0};
    figure_add(&made, ROLE_LAND, ring, COUNT_OF(ring));
    figure_generalize(&made);
    double longest = 0;
    for (size_t i = 0; i < made.result.contours.count; i++)
        longest =
            greater(longest, box_size(contour_box(&made.result, &made.result.contours.at[i])).x);
    ck_assert_double_gt(longest, 20);
    figure_free(&made);
}
END_TEST

START_TEST(a_barrier_island_and_its_lagoon_make_room_for_each_other)
{
    figure made = {0};
    add_box(&made, ROLE_LAND, (vec2){0, -10}, (vec2){50, 10}, true);
    add_box(&made, ROLE_LAND, (vec2){2, 0.2}, (vec2){46, 0.2}, true);
    figure_generalize(&made);
    size_t land = 0, lagoon = 0; /* in twentieths of the detail */
    for (int i = -40; i < 40; i++) {
        const uint32_t shape = shape_at(&made, 25, 0.05 * i);
        land += shape == 1;
        lagoon += shape == NO_INDEX && !land;
    }
    ck_assert_uint_ge(land, 16);
    ck_assert_uint_ge(lagoon, 16);
    figure_free(&made);
}
END_TEST

START_TEST(an_islet_with_no_room_joins_the_shore)
{
    figure made = {0};
    add_box(&made, ROLE_LAND, (vec2){0, 0}, (vec2){10, 10}, true);
    add_box(&made, ROLE_LAND, (vec2){10.1, 5}, (vec2){0.8, 0.8}, true);
    figure_generalize(&made);
    ck_assert_uint_eq(made.result.contours.count, 1);
    ck_assert_uint_eq(shape_at(&made, 10.5, 5.4), 0);
    figure_free(&made);
}
END_TEST

START_TEST(a_strait_stays_open)
{
    figure made = {0};
    add_box(&made, ROLE_LAND, (vec2){-8, 0}, (vec2){7.95, 8}, true);
    add_box(&made, ROLE_LAND, (vec2){0.05, 0}, (vec2){8, 8}, true);
    figure_generalize(&made);
    for (int y = 0; y <= 8; y++)
        ck_assert(shape_at(&made, -0.35, y) == NO_INDEX && shape_at(&made, 0.35, y) == NO_INDEX);
    ck_assert(shape_at(&made, -1, 4) == 0 && shape_at(&made, 1, 4) == 1);
    figure_free(&made);
}
END_TEST

START_TEST(an_isthmus_holds)
{
    figure made = {0};
    add_rough(&made, ROLE_LAND,
              POINTS({-8, -4}, {-1, -4}, {-1, -0.1}, {1, -0.1}, {1, -4}, {8, -4}, {8, 4}, {1, 4},
                     {1, 0.1}, {-1, 0.1}, {-1, 4}, {-8, 4}));
    figure_generalize(&made);
    ck_assert_uint_eq(made.result.contours.count, 1);
    ck_assert(shape_at(&made, 0, 0.3) == 0 && shape_at(&made, 0, -0.3) == 0);
    figure_free(&made);
}
END_TEST

START_TEST(a_lone_rock_is_enlarged_and_one_by_the_shore_goes)
{
    figure made = {0};
    add_box(&made, ROLE_LAND, (vec2){0, 0}, (vec2){10, 10}, true);
    add_box(&made, ROLE_LAND, (vec2){10.6, 5}, (vec2){0.1, 0.1}, false);
    add_box(&made, ROLE_LAND, (vec2){30, 5}, (vec2){0.1, 0.1}, false);
    figure_generalize(&made);
    ck_assert(!figure_result(&made, 1));
    ck_assert_double_eq_tol(fabs(contour_area(&made.result, figure_result(&made, 2))), 1, 0.35);
    figure_free(&made);
}
END_TEST

START_TEST(skerries_become_a_few_islets_apart)
{
    figure made = {0};
    uint64_t seed = 5;
    for (int row = 0; row < 30; row++)
        for (int column = 0; column < 30; column++)
            add_box(&made, ROLE_LAND, (vec2){0.5 * column, 0.5 * row},
                    (vec2){0.05 + 0.35 * random_share(&seed), 0.3}, false);
    figure_generalize(&made);
    const paths *all = &made.result;
    ck_assert(all->contours.count >= 12 && all->contours.count <= 40);
    for (size_t i = 0; i < all->contours.count; i++)
        for (size_t k = all->contours.at[i].first;
             k < all->contours.at[i].first + all->contours.at[i].count; k++)
            for (size_t other = 0; other < all->contours.at[i].first; other++)
                ck_assert(vec2_distance(all->points.at[k], all->points.at[other]) > 0.9);
    figure_free(&made);
}
END_TEST

START_TEST(a_pond_goes_and_a_thin_river_stays)
{
    figure made = {0};
    add_box(&made, ROLE_WATER, (vec2){0, 10}, (vec2){1, 1}, true);
    add_box(&made, ROLE_WATER, (vec2){0, 0}, (vec2){12, 0.1}, true);
    figure_generalize(&made);
    ck_assert(!figure_result(&made, 0));
    ck_assert(shape_at(&made, 2, 0.4) == 1 && shape_at(&made, 10, -0.3) == 1);
    figure_free(&made);
}
END_TEST

START_TEST(a_surveyed_shape_keeps_its_vertices)
{
    const double size = (const double[]){3, 10, 1e6}[_i % 3];
    const vec2 corners[] = {{0.1, 0.3}, {size, 0}, {2 * size, size}, {size, 2 * size}, {0, size}};
    figure made = {0};
    figure_add(&made, ROLE_LAND, corners, COUNT_OF(corners));
    ARRAY_LAST(made.shapes).is_named = _i >= 3;
    figure_generalize(&made);
    ck_assert_uint_eq(made.result.contours.count, 1);
    ck_assert_uint_eq(figure_result(&made, 0)->count, COUNT_OF(corners) + 1);
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        ck_assert(figure_has_vertex(&made, 0, corners[i]));
    figure_free(&made);
}
END_TEST

START_TEST(a_town_or_a_road_keeps_its_spit)
{
    figure made = with_arm(-3);
    if (_i)
        figure_add(&made, ROLE_ROAD, POINTS({5, 0}, {-2.8, 0}));
    else
        ck_assert(ARRAY_PUSH(made.towns, (vec2){-2.8, 0}));
    figure_generalize(&made);
    ck_assert_uint_eq(shape_at(&made, -2.8, 0), 0);
    ck_assert(!_i || shape_at(&made, -1.4, 0) == 0);
    figure_free(&made);
}
END_TEST

/* The strip's ends lie within its neighbours' edges, which have no vertex there. */
START_TEST(a_small_patch_joins_its_neighbour_unless_it_has_a_name)
{
    figure made = {0};
    add_box(&made, ROLE_LAND, (vec2){0, 0}, (vec2){10, 12}, false);
    add_box(&made, ROLE_LAND, (vec2){10, 0}, (vec2){10, 5.8}, false);
    add_box(&made, ROLE_LAND, (vec2){10, 6.2}, (vec2){10, 5.8}, false);
    add_box(&made, ROLE_LAND, (vec2){11, 5.8}, (vec2){9, 0.4}, false);
    add_box(&made, ROLE_LAND, (vec2){10, 5.8}, (vec2){1, 0.4}, false);
    ARRAY_LAST(made.shapes).is_named = _i;
    figure_generalize(&made);
    ck_assert_int_eq(figure_result(&made, 4) != NULL, _i);
    double area = 0;
    for (size_t i = 0; i < made.result.contours.count; i++)
        area += contour_area(&made.result, &made.result.contours.at[i]);
    ck_assert_double_eq_tol(fabs(area), 240, 1e-9);
    figure_free(&made);
}
END_TEST

/* Rows of pixels, each run of one class a polygon. */
static void add_raster(figure *made, uint64_t seed, double pixel)
{
    enum { SIDE = 48, CLASSES = 3 };
    double phases[CLASSES][2];
    for (size_t i = 0; i < CLASSES; i++)
        for (size_t k = 0; k < 2; k++)
            phases[i][k] = 2 * PI * random_share(&seed);
    for (int row = 0; row < SIDE; row++) {
        for (int column = 0, start = 0, last = -1; column <= SIDE; column++) {
            int best = -1;
            double most = -INFINITY;
            for (int i = 0; column < SIDE && i < CLASSES; i++) {
                const double score = sin(0.2 * column + phases[i][0]) +
                                     sin(0.2 * row + phases[i][1]) + random_share(&seed);
                best = score > most ? i : best;
                most = greater(most, score);
            }
            if (column && best != last) {
                figure_add(made, ROLE_LAND,
                           POINTS({pixel * start, pixel * row}, {pixel * column, pixel * row},
                                  {pixel * column, pixel * (row + 1)},
                                  {pixel * start, pixel * (row + 1)}));
                start = column;
            }
            last = best;
        }
    }
}

START_TEST(a_coverage_keeps_its_frame_and_has_no_gap_or_crossing)
{
    const double pixel = 0.25 + 0.125 * (_i % 8), side = 48 * pixel;
    figure made = {0};
    add_raster(&made, (uint64_t)_i + 1, pixel);
    figure_generalize(&made);
    const paths *all = &made.result;
    double area = 0;
    for (size_t i = 0; i < all->contours.count; i++)
        area += contour_area(all, &all->contours.at[i]);
    ck_assert_double_eq_tol(fabs(area) / (side * side), 1, 1e-9);
    ck_assert_uint_lt(all->contours.count, made.lines.contours.count);
    for (const contour *ring = all->contours.at; ring < all->contours.at + all->contours.count;
         ring++) {
        for (const vec2 *p = contour_points(all, ring);
             p + 1 < contour_points(all, ring) + ring->count; p++) {
            bool crosses = false;
            for (const contour *other = all->contours.at; other <= ring; other++)
                for (const vec2 *q = contour_points(all, other);
                     q + 1 < contour_points(all, other) + other->count; q++)
                    crosses |= side_of(p[0], p[1], q[0]) * side_of(p[0], p[1], q[1]) < -1e-18 &&
                               side_of(q[0], q[1], p[0]) * side_of(q[0], q[1], p[1]) < -1e-18;
            ck_assert_msg(!crosses, "at %g,%g", p->x, p->y);
        }
    }
    figure_free(&made);
}
END_TEST

/* Their borders need not close. */
START_TEST(areas_that_cross_each_other_and_themselves_come_to_an_end)
{
    figure made = {0};
    uint64_t seed = (uint64_t)_i + 1;
    for (int shape = 0; shape < 4; shape++) {
        vec2 ring[12];
        for (size_t i = 0; i < COUNT_OF(ring); i++)
            ring[i] = (vec2){rint(12 * random_share(&seed)), rint(12 * random_share(&seed))};
        figure_add(&made, ROLE_LAND, ring, COUNT_OF(ring));
    }
    figure_generalize(&made);
    ck_assert(made.result.points.count > 0);
    ck_assert(box_holds((box){{-2, -2}, {14, 14}},
                        box_around(made.result.points.at, made.result.points.count)));
    figure_free(&made);
}
END_TEST

START_TEST(a_named_speck_on_a_straight_coast_stays)
{
    figure made = {0};
    figure_add(
        &made, ROLE_LAND,
        POINTS({0, 0}, {10, 0}, {10, 0.02}, {10.02, 0.02}, {10.02, 0}, {20, 0}, {20, 20}, {0, 20}));
    add_box(&made, ROLE_LAND, (vec2){10, 0}, (vec2){0.02, 0.02}, false);
    ARRAY_LAST(made.shapes).is_named = true;
    figure_generalize(&made);
    ck_assert_double_gt(fabs(contour_area(&made.result, figure_result(&made, 1))), 0.4);
    figure_free(&made);
}
END_TEST

START_TEST(an_island_of_coarse_and_fine_edges_stays)
{
    figure made = {0};
    figure_add(&made, ROLE_LAND,
               POINTS({2.672851, 3.660558}, {2.565792, 2.621608}, {1.569759, 2.288508},
                      {0.834881, 2.806636}, {0.053936, 3.196973}, {0.055635, 4.123792},
                      {0.75398, 4.654989}, {1.581793, 5.099354}, {1.803534, 4.059533}));
    figure_generalize(&made);
    ck_assert_uint_eq(shape_at(&made, 1.2, 3.6), 0);
    /* It is fair, and was not traced again as a tangle. */
    ck_assert_uint_le(figure_result(&made, 0)->count, 18);
    figure_free(&made);
}
END_TEST

/* Each town is somewhere else along an edge that is cut finely only near the inlet. */
START_TEST(a_town_by_a_long_edge_leaves_the_rings_closed)
{
    figure made = {0};
    figure_add(&made, ROLE_LAND,
               POINTS({0, -30}, {20, -30}, {20, 30}, {0, 30}, {0, 0.1}, {1.5, 0}, {0, -0.1}));
    ck_assert(ARRAY_PUSH(made.towns, (vec2){0.4, 2 + 0.25 * _i}));
    figure_generalize(&made);
    ck_assert_uint_eq(made.result.contours.count, 1);
    ck_assert_uint_eq(shape_at(&made, 0.7, 0), 0);
    ck_assert_uint_eq(shape_at(&made, 0.4, 2 + 0.25 * _i), 0);
    figure_free(&made);
}
END_TEST

START_TEST(a_detail_that_is_too_fine_is_refused)
{
    const double side = _i ? 1e12 : 1e9;
    figure made = {0};
    report log = {0};
    add_box(&made, ROLE_LAND, (vec2){0, 0}, (vec2){side, side}, false);
    add_box(&made, ROLE_LAND, (vec2){-side - 1, 0}, (vec2){side, side}, false);
    ck_assert(!figure_try(&made, &log));
    ck_assert_int_eq(log.status, BATTEN_ERROR_USAGE);
    ck_assert(strstr(log.message, _i ? "coordinates" : "edges"));
    figure_free(&made);
}
END_TEST

/* Pixels put many sites on one circle, but for their jitter. */
START_TEST(a_coverage_far_from_the_origin_gives_the_same)
{
    figure near = {0}, far = {0};
    add_raster(&near, 1, 0.5);
    add_raster(&far, 1, 0.5);
    for (size_t i = 0; i < far.lines.points.count; i++)
        far.lines.points.at[i] = vec2_add(far.lines.points.at[i], (vec2){0x1p36, 0x1p36});
    figure_generalize(&near);
    figure_generalize(&far);
    ck_assert_uint_eq(far.result.points.count, near.result.points.count);
    figure_free(&near);
    figure_free(&far);
}
END_TEST

static void make_last_a_hole(figure *made)
{
    ARRAY_LAST(made->lines.contours).is_hole = true;
    made->shapes.count--;
    ARRAY_LAST(made->shapes).contour_count++;
}

/* Three areas, one within the other; the second time with hairlines between them. */
START_TEST(an_area_within_a_widened_ring_stays)
{
    const double insets[] = {0, 5, 5.5};
    figure made = {0};
    for (size_t i = 0; i < 5; i++) {
        const double inset = insets[(i + 1) / 2] + (i % 2 ? 0 : 0.002 * _i), side = 20 - 2 * inset;
        add_box(&made, ROLE_LAND, (vec2){inset, inset}, (vec2){side, side}, false);
        if (i % 2)
            make_last_a_hole(&made);
    }
    figure_generalize(&made);
    ck_assert_uint_eq(shape_at(&made, 2, 10), 0);
    ck_assert_uint_eq(shape_at(&made, 5.6, 10), 1);
    ck_assert_uint_eq(shape_at(&made, 10, 10), 2);
    figure_free(&made);
}
END_TEST

/* The gap is too wide for rounding, and opens onto the sea. */
START_TEST(a_sliver_between_two_areas_is_no_fjord)
{
    figure made = {0};
    figure_add(&made, ROLE_LAND, POINTS({0, 0}, {20, 0}, {20, 10}, {0, 10}));
    figure_add(&made, ROLE_LAND, POINTS({0, -0.08}, {0, -10}, {20, -10}, {20, 0}));
    figure_generalize(&made);
    ck_assert(shape_at(&made, 8, 0.2) == 0 && shape_at(&made, 8, -0.2) == 1);
    figure_free(&made);
}
END_TEST

START_TEST(a_border_does_not_run_off_along_edges_that_cross)
{
    figure made = {0};
    figure_add(
        &made, ROLE_LAND,
        POINTS({2060985.301, 8133209.781}, {2060984.482, 8133213.133}, {2060981.611, 8133211.215},
               {2060983.371, 8133212.255}, {2060983.437, 8133213.485}, {2060980.119, 8133214.121},
               {2060982.321, 8133212.514}, {8235888.725, 6534725.339}, {1602295.565, 5206693.596}));
    figure_add(&made, ROLE_LAND,
               POINTS({442606.3286, 40551.44158}, {1339725.27, 9410022.714},
                      {3028605.62, 3661456.017}, {8981962.445, 3143638.05},
                      {5489821.84, 4360309.576}, {649941.7613, 5845462.257}));
    figure_generalize(&made);
    ck_assert(figure_result(&made, 0) && figure_result(&made, 1));
    ck_assert_uint_lt(made.result.points.count, 1000);
    figure_free(&made);
}
END_TEST

/* The straight side of the spit is long enough for a frame, but has no area behind it. */
START_TEST(the_side_of_a_spit_is_no_frame)
{
    figure made = {0};
    figure_add(&made, ROLE_LAND,
               POINTS({2.29, 0}, {10.41, 6.01}, {5.76, 9.97}, {0, 3.07}, {-5.07, 8.79},
                      {-1.43, 0.82}, {-3.83, 0}, {-1.31, -0.76}, {-5.11, -8.84}, {0, -13.29},
                      {7.46, -12.93}, {7.77, -4.49}));
    figure_generalize(&made);
    ck_assert_uint_eq(shape_at(&made, -4.45, 7.866), 0);
    figure_free(&made);
}
END_TEST

/* The pieces near the junction end just short of a corner between long edges. */
START_TEST(a_corner_near_other_borders_keeps_its_ground)
{
    figure made = {0};
    figure_add(&made, ROLE_LAND,
               POINTS({29.91, 35.51}, {30.04, 36}, {32.21, 35.45}, {33.7, 37.34}, {34.75, 35.63},
                      {34.51, 34.11}, {34.57, 32.72}, {33.21, 32.39}, {33.11, 32.38}));
    figure_add(&made, ROLE_LAND,
               POINTS({29.91, 35.51}, {29.51, 34.11}, {31.53, 33.3}, {32.09, 32.38}, {33.11, 32.38},
                      {36.68, 28.91}, {31.01, 25.3}, {28.49, 36.89}));
    figure_generalize(&made);
    ck_assert_uint_eq(shape_at(&made, 34.278, 32.834), 0);
    figure_free(&made);
}
END_TEST

/* The strait between them is widened, and leaves little of the second. */
START_TEST(a_crumb_goes)
{
    figure made = {0};
    figure_add(
        &made, ROLE_LAND,
        POINTS({6.39, 1.11}, {5.53, 2.66}, {3.63, 2.86}, {3.69, 1.11}, {3.65, -0.6}, {5.16, 0.21}));
    figure_add(&made, ROLE_LAND,
               POINTS({6.31, 0.02}, {6.56, -1.98}, {4.6, -1.58}, {2.44, -1.2}, {2.65, 1.13},
                      {3.56, 1.83}, {3.59, 1.11}, {3.55, -0.76}, {5.21, 0.12}, {5.9, 0.63}));
    figure_generalize(&made);
    ck_assert(figure_result(&made, 1));
    for (size_t i = 0; i < made.result.contours.count; i++)
        ck_assert_double_gt(fabs(contour_area(&made.result, &made.result.contours.at[i])), 0.6);
    figure_free(&made);
}
END_TEST

START_TEST(a_void_gets_the_ground_that_was_there)
{
    figure made = {0};
    figure_add(&made, ROLE_LAND,
               POINTS({5.33, 4.18}, {5.57, 5.05}, {6.34, 4.61}, {6.44, 4.16}, {6.32, 3.75},
                      {5.85, 3.76}, {5.34, 4.16}));
    figure_add(&made, ROLE_LAND, POINTS({5.34, 4.16}, {5.33, 4.17}, {5.33, 4.18}));
    made.shapes.at[0].is_named = made.shapes.at[1].is_named = true;
    figure_generalize(&made);
    ck_assert(figure_result(&made, 0) && figure_result(&made, 1));
    ck_assert_uint_ne(shape_at(&made, 6.653, 4.366), 1);
    figure_free(&made);
}
END_TEST

START_TEST(two_lines_on_one_edge_are_a_tangle)
{
    traced_point points[] = {
        {.point = {0, 0}}, {.point = {1, 0}}, {.point = {1, 0}}, {.point = {0, 0}}};
    traced_line lines[] = {{0, 2, {1, 2}}, {2, 2, {1, 3}}};
    tangle_list tangles = {0};
    bool has_any;
    ck_assert(tangles_find(&(tracing){{points, 4, 4}, {lines, 2, 2}}, &tangles, &has_any));
    ck_assert(has_any && tangles.count == 2);
    free(tangles.at);
}
END_TEST

START_TEST(a_border_that_does_not_close_covers_nothing_west_of_it)
{
    vec2 points[] = {{0, 0}, {0, 2}};
    border open = {.count = 2, .grounds = {1, OUTSIDE}};
    const shore_map map = {
        &(area_layer){.area_count = 1}, {points, 2, 2}, .borders = {&open, 1, 1}};
    locator finder;
    ck_assert(locator_build(&finder, &map, LOCATE_BY_SOURCE));
    ck_assert_uint_eq(locator_ground(&finder, (vec2){-5, 1}), OUTSIDE);
    locator_free(&finder);
}
END_TEST

void add_areas_tests(TCase *tests)
{
    tcase_add_test(tests, a_border_does_not_run_off_along_edges_that_cross);
    tcase_add_test(tests, the_side_of_a_spit_is_no_frame);
    tcase_add_test(tests, a_corner_near_other_borders_keeps_its_ground);
    tcase_add_test(tests, a_crumb_goes);
    tcase_add_test(tests, a_void_gets_the_ground_that_was_there);
    tcase_add_test(tests, two_lines_on_one_edge_are_a_tangle);
    tcase_add_test(tests, a_border_that_does_not_close_covers_nothing_west_of_it);
    tcase_add_loop_test(tests, an_area_within_a_widened_ring_stays, 0, 2);
    tcase_add_test(tests, a_sliver_between_two_areas_is_no_fjord);
    tcase_add_test(tests, a_coverage_far_from_the_origin_gives_the_same);
    tcase_add_test(tests, an_island_of_coarse_and_fine_edges_stays);
    tcase_add_loop_test(tests, a_town_by_a_long_edge_leaves_the_rings_closed, 0, 14);
    tcase_add_loop_test(tests, a_detail_that_is_too_fine_is_refused, 0, 2);
    tcase_add_test(tests, a_short_inlet_goes);
    tcase_add_test(tests, a_fjord_is_widened_to_its_head);
    tcase_add_test(tests, a_thin_spit_goes_unless_it_is_long);
    tcase_add_loop_test(tests, areas_that_cross_each_other_and_themselves_come_to_an_end, 0, 30);
    tcase_add_test(tests, a_named_speck_on_a_straight_coast_stays);
    tcase_add_test(tests, long_thin_land_is_not_cut_by_its_own_bends);
    tcase_add_test(tests, a_barrier_island_and_its_lagoon_make_room_for_each_other);
    tcase_add_test(tests, an_islet_with_no_room_joins_the_shore);
    tcase_add_test(tests, a_strait_stays_open);
    tcase_add_test(tests, an_isthmus_holds);
    tcase_add_test(tests, a_lone_rock_is_enlarged_and_one_by_the_shore_goes);
    tcase_add_test(tests, skerries_become_a_few_islets_apart);
    tcase_add_test(tests, a_pond_goes_and_a_thin_river_stays);
    tcase_add_loop_test(tests, a_surveyed_shape_keeps_its_vertices, 0, 6);
    tcase_add_loop_test(tests, a_town_or_a_road_keeps_its_spit, 0, 2);
    tcase_add_loop_test(tests, a_small_patch_joins_its_neighbour_unless_it_has_a_name, 0, 2);
    tcase_add_loop_test(tests, a_coverage_keeps_its_frame_and_has_no_gap_or_crossing, 0, 16);
}
