/* What features of data may do to each other: near ones stay together, and far ones have no say. */
#include "data/groups.h"
#include "formats/geo/readers.h"
#include "gis.h"
#include "model/geos_shapes.h"
#include "smooth/checker.h"

static atlas smoothed_data(const char *json, const char *options)
{
    char all[200];
    format_into(all, sizeof all, "crs=EPSG:32632 %s", options);
    save_json("in.json", json);
    convert("in.json", "out.geojson", all);
    report log = {0};
    atlas map = {0};
    source *in = source_open("out.geojson", &log);
    ck_assert(in && atlas_add_input(&map, "out.geojson") && read_geojson(in, &map));
    source_close(in);
    return map;
}

static void add_polygon(text *json, const vec2 *points, size_t count, vec2 shift)
{
    text_add(json, json->count ? "," : "{'type':'GeometryCollection','geometries':[");
    text_add(json, "{'type':'Polygon','coordinates':[[");
    for (size_t i = 0; i <= count; i++)
        text_printf(json, "%s[%.9f,%.9f]", i ? "," : "", 500000 + shift.x + points[i % count].x,
                    5000000 + shift.y + points[i % count].y);
    text_add(json, "]]}");
}

static atlas smoothed_shapes(text *json, const char *options)
{
    text_add(json, "]}");
    const atlas map = smoothed_data(json->at, options);
    text_free(json);
    return map;
}

static size_t count_common_vertices(const atlas *map, size_t one, size_t other)
{
    const paths *all = &map->geometry;
    const contour *a = &all->contours.at[one], *b = &all->contours.at[other];
    size_t count = 0;
    for (size_t i = 1; i < a->count; i++)
        for (size_t k = 1; k < b->count; k++)
            count += vec2_equal(contour_points(all, a)[i], contour_points(all, b)[k]);
    return count;
}

/* All the digits that a change of system leaves. */
static const vec2 DIGITS = {0.123456789, 0.987654321};

START_TEST(a_border_that_differs_by_a_hair_is_joined)
{
    const vec2 west[] = {{0, 0},       {3000, 100},  {3400, 1100}, {2900, 2300},
                         {3300, 3200}, {3100, 4100}, {100, 3900}},
               east[] = {{3000, 100},  {6000, 0},    {6100, 4000}, {3100, 4100},
                         {3300, 3200}, {2900, 2300}, {3400, 1100}};
    text json = {0};
    add_polygon(&json, west, COUNT_OF(west), DIGITS);
    add_polygon(&json, east, COUNT_OF(east), vec2_add(DIGITS, (vec2){_i ? 1e-3 : -1e-3, 1e-3}));
    atlas map = smoothed_shapes(&json, "corners=none");
    ck_assert_uint_gt(count_common_vertices(&map, 0, 1), 10);
    ck_assert_uint_eq(count_crossings(&map.geometry), 0);
    ck_assert_uint_lt(map.geometry.points.count, 150);
    ck_assert_str_eq(said(), "");
    atlas_free(&map);
}
END_TEST

START_TEST(curves_that_nearly_coincide_take_few_vertices)
{
    enum { CORNERS = 200 };
    vec2 ring[CORNERS];
    uint64_t seed = 1;
    for (size_t i = 0; i < CORNERS; i++)
        ring[i] =
            vec2_scale((vec2){cos(2 * PI * (double)i / CORNERS), sin(2 * PI * (double)i / CORNERS)},
                       30000 + 800 * random_share(&seed));
    text json = {0};
    add_polygon(&json, ring, CORNERS, DIGITS);
    for (size_t i = 0; i < CORNERS; i++)
        ring[i].x += 0.02 * (random_share(&seed) - 0.5);
    add_polygon(&json, ring, CORNERS, DIGITS);
    atlas map = smoothed_shapes(&json, "snap=0 corners=none");
    ck_assert_uint_lt(map.geometry.points.count, (size_t)50 * CORNERS);
    ck_assert_str_eq(said(), "");
    atlas_free(&map);
}
END_TEST

/* The first polygon has a spike, a few centimetres wide, between the other two. */
START_TEST(a_thin_spike_between_neighbours_is_not_snapped)
{
    const double half = _i % 2 ? 1e-5 : 0.04;
    const vec2 tip = {0, -900}, left = {-half, -400}, right = {half, _i / 2 % 2 ? -400 : -300},
               north[] = {{-700, 500}, {-3, 0}, left, tip, right, {4, 10}, {600, 400}, {0, 900}},
               west[] = {{-700, 500}, {-800, -800}, tip, left, {-3, 0}},
               east[] = {{600, 400}, {4, 10}, right, tip, {700, -700}};
    text json = {0};
    add_polygon(&json, north, COUNT_OF(north), DIGITS);
    add_polygon(&json, west, COUNT_OF(west), DIGITS);
    add_polygon(&json, east, COUNT_OF(east), DIGITS);
    atlas map = smoothed_shapes(&json, _i < 4 ? "method=none" : "method=none snap=0.2m");
    ck_assert_uint_eq(count_common_vertices(&map, 0, 1), 4);
    ck_assert_uint_eq(count_common_vertices(&map, 0, 2), 4);
    ck_assert_uint_eq(count_common_vertices(&map, 1, 2), 1);
    ck_assert_str_eq(said(), "");
    atlas_free(&map);
}
END_TEST

/* The spike's sides cross by a hair, so its neighbours do too. Left so, they would curve apart. */
START_TEST(neighbours_meet_along_a_spike_that_has_no_inside)
{
    const vec2 tip = {0, -900}, bend = {1e-5, -400}, top = {0, 0},
               north[] = {{-700, -300}, bend, tip, top, {0, 900}},
               west[] = {{-700, -300}, {-800, -800}, tip, bend}, east[] = {top, tip, {700, -700}};
    text json = {0};
    add_polygon(&json, north, COUNT_OF(north), DIGITS);
    add_polygon(&json, west, COUNT_OF(west), DIGITS);
    add_polygon(&json, east, COUNT_OF(east), DIGITS);
    atlas map = smoothed_shapes(&json, "method=none");
    ck_assert_uint_eq(count_common_vertices(&map, 1, 2), 2);
    atlas_free(&map);
}
END_TEST

/* Where three meet, the border runs half a metre past the junction and doubles back. */
START_TEST(a_tiny_hook_between_long_edges_is_closed)
{
    const vec2 past = {0.5, 0}, junction = {0, -0.001},
               north[] = {{-30000, 0}, past, {20000, 30000}, {-20000, 40000}},
               south[] = {{-30000, 0}, {-20000, -30000}, {9000, -40000}, junction, past};
    text json = {0};
    add_polygon(&json, north, COUNT_OF(north), DIGITS);
    add_polygon(&json, south, COUNT_OF(south), DIGITS);
    atlas map = smoothed_shapes(&json, "method=none");
    ck_assert_uint_eq(map.geometry.contours.at[1].count, COUNT_OF(south));
    ck_assert_uint_eq(count_common_vertices(&map, 0, 1), 2);
    atlas_free(&map);
}
END_TEST

/* The neighbour has both ends of the sliver's short edge. */
START_TEST(a_sliver_keeps_its_inside)
{
    const vec2 sliver[] = {{0, 0}, {1000, 0}, {1000, 0.1}},
               around[] = {{0, 0}, {500, -900}, {1900, 0}, {1000, 0.1}, {1000, 0}},
               north[] = {{0, 0}, {1000, 0.1}, {400, 800}};
    text json = {0};
    add_polygon(&json, sliver, COUNT_OF(sliver), DIGITS);
    add_polygon(&json, around, COUNT_OF(around), DIGITS);
    add_polygon(&json, north, COUNT_OF(north), DIGITS);
    atlas map = smoothed_shapes(&json, "method=none");
    ck_assert_double_eq_tol(contour_area(&map.geometry, map.geometry.contours.at), 50, 1e-3);
    ck_assert_str_eq(said(), "");
    atlas_free(&map);
}
END_TEST

/* The two parts of the last polygon are as near to each other as the first two polygons are. */
START_TEST(a_polygon_that_snapping_would_spoil_keeps_no_other_from_it)
{
    const vec2 west[] = {{0, 2000}, {1000, 2100}, {1100, 2500}, {900, 3000}, {0, 3000}},
               east[] = {{1000, 2100}, {2000, 2000}, {2000, 3000}, {900, 3000}, {1100, 2500}};
    text json = {0};
    add_polygon(&json, west, COUNT_OF(west), DIGITS);
    add_polygon(&json, east, COUNT_OF(east), vec2_add(DIGITS, (vec2){5, 0}));
    text_add(&json,
             "," SHAPE("MultiPolygon",
                       "[[[[500000,5000000],[501000,5000000],[501000,5001000],[500000,5000000]]],"
                       "[[[501005,5000000],[502000,5000000],[501005,5001000],[501005,5000000]]]]"));
    atlas map = smoothed_shapes(&json, "method=none snap=10m");
    ck_assert_uint_eq(count_common_vertices(&map, 0, 1), 3);
    ck_assert_uint_eq(count_common_vertices(&map, 2, 3), 0);
    ck_assert_str_eq(said(), "");
    atlas_free(&map);
}
END_TEST

enum { FIELDS_ACROSS = 4, FIELD_STEPS = 3, FIELD_VERTICES = 4 * FIELD_STEPS };

static vec2 random_offset(uint64_t *seed, double most)
{
    const double x = random_share(seed), y = random_share(seed);
    return (vec2){most * (2 * x - 1), most * (2 * y - 1)};
}

/* Fields of 100 m, each of which has its own vertices wrong by up to `error`. */
static void add_rough_fields(text *json, uint64_t seed, double error)
{
    enum { SIDE = FIELDS_ACROSS * FIELD_STEPS + 1 };
    static const int ways[][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    vec2 grid[SIDE][SIDE], ring[FIELD_VERTICES];
    for (int x = 0; x < SIDE; x++)
        for (int y = 0; y < SIDE; y++)
            grid[x][y] = vec2_add((vec2){33 * x, 33 * y}, random_offset(&seed, 10));
    for (int field = 0; field < FIELDS_ACROSS * FIELDS_ACROSS; field++) {
        int x = field % FIELDS_ACROSS * FIELD_STEPS, y = field / FIELDS_ACROSS * FIELD_STEPS;
        for (int i = 0; i < FIELD_VERTICES; i++) {
            ring[i] = vec2_add(grid[x][y], random_offset(&seed, error));
            x += ways[i / FIELD_STEPS][0];
            y += ways[i / FIELD_STEPS][1];
        }
        add_polygon(json, ring, FIELD_VERTICES, DIGITS);
    }
}

static double overlap_of_rough_fields(uint64_t seed, double error, const char *options)
{
    text json = {0};
    add_rough_fields(&json, seed, error);
    atlas map = smoothed_shapes(&json, options);
    GEOSContextHandle_t geos = GEOS_init_r();
    const contour *rings = map.geometry.contours.at;
    double sum = 0, area;
    for (size_t i = 0; i < map.geometry.contours.count; i++) {
        for (size_t k = 0; k < i; k++) {
            GEOSGeometry *one = geos_area(geos, &map.geometry, &rings[i], 1),
                         *other = geos_area(geos, &map.geometry, &rings[k], 1),
                         *common = GEOSIntersection_r(geos, one, other);
            ck_assert(common && GEOSArea_r(geos, common, &area));
            sum += area;
            GEOSGeom_destroy_r(geos, one);
            GEOSGeom_destroy_r(geos, other);
            GEOSGeom_destroy_r(geos, common);
        }
    }
    GEOS_finish_r(geos);
    atlas_free(&map);
    return sum;
}

/* Whether the borders are joined, or too far apart for that, or may not be. */
START_TEST(an_overlap_does_not_grow)
{
    const double errors[] = {0.004, 0.01, 0.3, 1, 0.3}, error = errors[_i % 5];
    const uint64_t seed = 100 + (uint64_t)_i;
    const double before = overlap_of_rough_fields(seed, error, "method=none snap=0"),
                 after = overlap_of_rough_fields(seed, error, _i % 5 == 4 ? "snap=0" : "");
    ck_assert_double_gt(before, 0);
    ck_assert_double_le(after, (_i % 5 < 3 ? 0.5 : 1.001) * before);
    ck_assert_str_eq(said(), "");
}
END_TEST

/* The errors are as large as the radius, so only some vertices of a junction are joined. */
START_TEST(snapping_spoils_no_field)
{
    text json = {0};
    add_rough_fields(&json, (uint64_t)_i + 1, 2);
    atlas map = smoothed_shapes(&json, _i % 2 ? "snap=2m" : "");
    GEOSContextHandle_t geos = GEOS_init_r();
    for (size_t i = 0; i < map.geometry.contours.count; i++) {
        GEOSGeometry *field = geos_area(geos, &map.geometry, &map.geometry.contours.at[i], 1);
        ck_assert_int_eq(GEOSisValid_r(geos, field), 1);
        GEOSGeom_destroy_r(geos, field);
    }
    GEOS_finish_r(geos);
    atlas_free(&map);
}
END_TEST

static void add_blob(text *json, double radius, size_t count, vec2 centre)
{
    vec2 ring[400];
    uint64_t seed = 7;
    for (size_t i = 0; i < count; i++) {
        const double angle = 2 * PI * (double)i / (double)count,
                     reach = radius * (1 + 0.3 * sin(5 * angle) + 0.02 * random_share(&seed));
        ring[i] = (vec2){rint(reach * cos(angle)), rint(reach * sin(angle))};
    }
    add_polygon(json, ring, count, centre);
}

START_TEST(far_data_sets_no_defaults)
{
    const char *options = _i ? "method=auto" : "method=fit";
    text json = {0};
    add_blob(&json, 100, 60, DIGITS);
    atlas alone = smoothed_shapes(&json, options);
    add_blob(&json, 100, 60, DIGITS);
    add_blob(&json, 20000, 400, (vec2){0, 150000});
    atlas both = smoothed_shapes(&json, options);
    ck_assert_uint_eq(both.geometry.contours.at->count, alone.geometry.points.count);
    for (size_t i = 0; i < alone.geometry.points.count; i++)
        ck_assert_double_lt(vec2_distance(both.geometry.points.at[i], alone.geometry.points.at[i]),
                            0.01);
    atlas_free(&alone);
    atlas_free(&both);
}
END_TEST

START_TEST(a_default_tolerance_rises_to_what_the_precision_allows)
{
    const vec2 speck[] = {{0, 0}, {0.6, 0}, {0.8, 0.5}, {0.3, 0.9}, {-0.2, 0.5}};
    text json = {0};
    add_blob(&json, 100, 60, DIGITS);
    add_polygon(&json, speck, COUNT_OF(speck), (vec2){9000, 0});
    atlas map = smoothed_shapes(&json, "method=fit precision=1");
    ck_assert_uint_eq(map.geometry.contours.count, 2);
    assert_has(said(), "the tolerance rises to 1.41 m");
    ck_assert_int_eq(
        run_job("in.json", "out.geojson", "crs=EPSG:32632 method=fit precision=0 snap=3m"),
        BATTEN_OK);
    assert_lacks(said(), "--snap is over");
    ck_assert_int_eq(
        run_job("in.json", "out.geojson", "crs=EPSG:32632 method=fit precision=1 tolerance=1m"),
        BATTEN_ERROR_USAGE);
    atlas_free(&map);
}
END_TEST

START_TEST(a_snap_need_not_fit_in_a_default_tolerance)
{
    text json = {0};
    add_blob(&json, 20, 60, DIGITS);
    atlas map = smoothed_shapes(&json, "method=fit precision=0 snap=9m");
    assert_has(said(), "the tolerance rises to 14.1 m");
    assert_lacks(said(), "--snap is over");
    atlas_free(&map);
}
END_TEST

/* The far shape has whole metres, which must not make a gap of half a metre a rounding error. */
START_TEST(far_data_does_not_say_how_near_data_was_rounded)
{
    const vec2 west[] = {{0, 0}, {30, 1}, {34, 11}, {29, 23}, {31, 41}, {1, 39}},
               east[] = {{30, 1}, {60, 0}, {61, 40}, {31, 41}, {29, 23}, {34, 11}};
    text json = {0};
    add_polygon(&json, west, COUNT_OF(west), DIGITS);
    add_polygon(&json, east, COUNT_OF(east), vec2_add(DIGITS, (vec2){0, 0.5}));
    for (int i = 0; i < 30; i++)
        add_blob(&json, 100, 60, (vec2){400 * i, 150000});
    atlas map = smoothed_shapes(&json, "method=none");
    ck_assert_uint_eq(count_common_vertices(&map, 0, 1), 0);
    atlas_free(&map);
}
END_TEST

START_TEST(groups_are_those_of_trying_every_pair)
{
    enum { BOXES = 600 };
    ranged_box boxes[BOXES];
    uint32_t wanted[BOXES];
    uint64_t seed = (uint64_t)_i + 1;
    for (uint32_t i = 0; i < BOXES; i++) {
        const vec2 low = {100 * random_share(&seed), 100 * random_share(&seed)};
        boxes[i] = (ranged_box){{low, vec2_add(low, (vec2){2 * random_share(&seed), 1})},
                                3 * _i * random_share(&seed)};
        wanted[i] = i;
        for (uint32_t k = 0; k < i; k++) {
            const uint32_t a = wanted[i], b = wanted[k];
            if (!box_overlaps(box_grown(boxes[i].extent, lesser(boxes[i].range, boxes[k].range)),
                              boxes[k].extent))
                continue;
            for (uint32_t n = 0; n <= i; n++)
                wanted[n] = wanted[n] == a || wanted[n] == b ? (a < b ? a : b) : wanted[n];
        }
    }
    uint32_t *found = groups_find(boxes, BOXES);
    ck_assert_mem_eq(found, wanted, sizeof wanted);
    free(found);
}
END_TEST

/* Trying each far-sighted box against each of the others takes minutes. */
void add_coverage_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_border_that_differs_by_a_hair_is_joined, 0, 2);
    tcase_add_test(tests, curves_that_nearly_coincide_take_few_vertices);
    tcase_add_loop_test(tests, a_thin_spike_between_neighbours_is_not_snapped, 0, 8);
    tcase_add_test(tests, a_polygon_that_snapping_would_spoil_keeps_no_other_from_it);
    tcase_add_test(tests, neighbours_meet_along_a_spike_that_has_no_inside);
    tcase_add_test(tests, a_tiny_hook_between_long_edges_is_closed);
    tcase_add_test(tests, a_sliver_keeps_its_inside);
    tcase_add_loop_test(tests, far_data_sets_no_defaults, 0, 2);
    tcase_add_test(tests, a_default_tolerance_rises_to_what_the_precision_allows);
    tcase_add_test(tests, a_snap_need_not_fit_in_a_default_tolerance);
    tcase_add_test(tests, far_data_does_not_say_how_near_data_was_rounded);
    tcase_add_loop_test(tests, an_overlap_does_not_grow, 0, 15);
    tcase_add_loop_test(tests, snapping_spoils_no_field, 0, 40);
    tcase_add_loop_test(tests, groups_are_those_of_trying_every_pair, 0, 4);
}
