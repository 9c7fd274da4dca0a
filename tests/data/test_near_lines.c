/* The promises hold for data as it is written: for close lines, thin bands, and points beside
 * lines. */
#include "formats/geo/readers.h"
#include "gis.h"
#include "model/geos_shapes.h"

enum { LINES = 4, BENDS = 11, MOST_VERTICES = 2 * BENDS };

static const char *const METHODS[] = {"isosceles", "fit", "bspline", "natural", "auto", "chord"};

typedef struct {
    vec2 at[MOST_VERTICES];
    size_t count;
} vertex_row;

static void add_vertices(text *json, const vec2 *points, size_t count, bool backwards)
{
    for (size_t i = 0; i < count; i++) {
        const vec2 point = points[backwards ? count - 1 - i : i];
        text_printf(json, "%s[%.7f,%.7f]", json->at[json->count - 1] == '[' ? "" : ",",
                    500000 + point.x, 5000000 + point.y);
    }
}

static void begin_shape(text *json, const char *type, const char *brackets)
{
    text_add(json, json->count ? "," : "{'type':'GeometryCollection','geometries':[");
    text_printf(json, "{'type':'%s','coordinates':%s", type, brackets);
}

static void add_line(text *json, const vec2 *points, size_t count)
{
    begin_shape(json, "LineString", "[");
    add_vertices(json, points, count, false);
    text_add(json, "]}");
}

/* Along `there`, and backwards along `back`. */
static void add_ring(text *json, const vertex_row *there, const vertex_row *back)
{
    begin_shape(json, "Polygon", "[[");
    add_vertices(json, there->at, there->count, false);
    add_vertices(json, back->at, back->count, true);
    add_vertices(json, there->at, 1, false);
    text_add(json, "]]}");
}

static atlas read_json(const char *path)
{
    report log = {0};
    atlas map = {0};
    source *in = source_open(path, &log);
    ck_assert(in && atlas_add_input(&map, path) && read_geojson(in, &map));
    source_close(in);
    return map;
}

static atlas smoothed_shapes(text *json, const char *method, const char *options)
{
    char all[200];
    format_into(all, sizeof all, "crs=EPSG:32632 method=%s %s", method, options);
    text_add(json, "]}");
    save_json("in.json", json->at);
    text_free(json);
    convert("in.json", "out.geojson", all);
    ck_assert_str_eq(said(), "");
    return read_json("out.geojson");
}

/* A zigzag of edges of 100 m, in copies that are `gap` apart. Each has some vertices of its own. */
static void make_rows(vertex_row rows[LINES], uint64_t seed, double gap)
{
    vec2 bends[BENDS];
    for (size_t i = 0; i < BENDS; i++) {
        bends[i].x = 100 * (double)i + 60 * random_share(&seed);
        bends[i].y = 120 * random_share(&seed);
    }
    for (size_t k = 0; k < LINES; k++) {
        vertex_row *row = &rows[k];
        row->count = 0;
        for (size_t i = 0; i < BENDS; i++) {
            row->at[row->count++] = bends[i];
            if (i + 1 < BENDS && random_share(&seed) < 0.2)
                row->at[row->count++] = vec2_lerp(bends[i], bends[i + 1], random_share(&seed));
        }
        for (size_t i = 0; i < row->count; i++)
            row->at[i].y += gap * ((double)k + 0.3 * random_share(&seed));
    }
}

static GEOSGeometry *geos_line(GEOSContextHandle_t geos, const paths *all, size_t index)
{
    const contour *line = &all->contours.at[index];
    return GEOSGeom_createLineString_r(
        geos,
        GEOSCoordSeq_copyFromBuffer_r(geos, &contour_points(all, line)->x, line->count, 0, 0));
}

START_TEST(lines_that_were_apart_stay_apart)
{
    vertex_row rows[LINES];
    make_rows(rows, (uint64_t)_i + 1, _i % 5 ? 0.1 : 2);
    text json = {0};
    for (size_t k = 0; k < LINES; k++)
        add_line(&json, rows[k].at, rows[k].count);
    atlas map = smoothed_shapes(&json, METHODS[(size_t)_i % COUNT_OF(METHODS)], "corners=none");
    GEOSContextHandle_t geos = GEOS_init_r();
    for (size_t k = 1; k < LINES; k++) {
        GEOSGeometry *one = geos_line(geos, &map.geometry, k - 1),
                     *other = geos_line(geos, &map.geometry, k);
        ck_assert_int_eq(GEOSIntersects_r(geos, one, other), 0);
        ck_assert_int_eq(GEOSisSimple_r(geos, one), 1);
        ck_assert_uint_ne(map.geometry.contours.at[k].count, rows[k].count);
        GEOSGeom_destroy_r(geos, one);
        GEOSGeom_destroy_r(geos, other);
    }
    GEOS_finish_r(geos);
    atlas_free(&map);
}
END_TEST

START_TEST(thin_bands_are_smoothed_and_stay_valid_and_apart)
{
    vertex_row rows[LINES];
    make_rows(rows, (uint64_t)_i + 1, _i % 5 ? 0.1 : 2);
    text json = {0};
    for (size_t k = 1; k < LINES; k++)
        add_ring(&json, &rows[k - 1], &rows[k]);
    atlas map = smoothed_shapes(&json, METHODS[(size_t)_i % COUNT_OF(METHODS)], "corners=none");
    const contour *rings = map.geometry.contours.at;
    GEOSContextHandle_t geos = GEOS_init_r();
    for (size_t k = 0; k + 1 < LINES; k++) {
        GEOSGeometry *one = geos_area(geos, &map.geometry, &rings[k], 1),
                     *other = geos_area(geos, &map.geometry, &rings[(k + 1) % (LINES - 1)], 1);
        ck_assert_int_eq(GEOSisValid_r(geos, one), 1);
        ck_assert_int_eq(GEOSRelatePattern_r(geos, one, other, "F********"), 1);
        ck_assert_uint_ne(rings[k].count, rows[k].count + rows[k + 1].count + 1);
        GEOSGeom_destroy_r(geos, one);
        GEOSGeom_destroy_r(geos, other);
    }
    GEOS_finish_r(geos);
    atlas_free(&map);
}
END_TEST

/* The line's end is just across the sliver from its blunt vertex, and would pull that over. */
START_TEST(snapping_turns_no_sliver_over)
{
    const vertex_row sliver = {{{0, 0}, {1000, 0}, {500, 0.2}}, 3};
    const vec2 line[] = {{499.9, -0.1}, {400, -900}};
    text json = {0};
    add_ring(&json, &sliver, &(vertex_row){0});
    add_line(&json, line, COUNT_OF(line));
    atlas map = smoothed_shapes(&json, "none", "snap=1m");
    ck_assert_double_gt(contour_area(&map.geometry, map.geometry.contours.at), 50);
    atlas_free(&map);
}
END_TEST

/* Both its ends are within the radius of the long line's vertex. */
START_TEST(a_short_line_keeps_its_length)
{
    const vec2 through[] = {{-900, 0}, {0, 0}, {900, 300}}, stub[] = {{0.2, 0.3}, {0.5, 0.7}};
    text json = {0};
    add_line(&json, through, COUNT_OF(through));
    add_line(&json, stub, COUNT_OF(stub));
    atlas map = smoothed_shapes(&json, METHODS[_i], "snap=1m");
    ck_assert_double_gt(contour_length(&map.geometry, &map.geometry.contours.at[1]), 0.4);
    atlas_free(&map);
}
END_TEST

/* Points are strewn along a coast, and the first lies on one of its vertices. */
START_TEST(points_keep_their_side_and_their_vertex)
{
    enum { POINTS = 30 };
    vertex_row rows[LINES];
    uint64_t seed = (uint64_t)_i + 1;
    make_rows(rows, seed, 0);
    vec2 points[POINTS] = {rows->at[4]};
    for (size_t i = 1; i < POINTS; i++) {
        const vec2 *edge = rows->at + i % (rows->count - 1);
        points[i] = vec2_lerp(edge[0], edge[1], random_share(&seed));
        points[i].y += 16 * random_share(&seed) - 8;
    }
    text json = {0};
    add_ring(&json, rows, &(vertex_row){{{0, -500}, {1100, -500}}, 2});
    begin_shape(&json, "MultiPoint", "[");
    add_vertices(&json, points, POINTS, false);
    text_add(&json, "]}");
    atlas after = smoothed_shapes(&json, METHODS[(size_t)_i % COUNT_OF(METHODS)], "corners=none"),
          before = read_json("in.json");
    const paths *was = &before.geometry, *is = &after.geometry;
    const vec2 *placed = was->points.at + was->contours.at->count;
    bool has_vertex = false;
    for (size_t i = 0; i < is->contours.at->count; i++)
        has_vertex |= vec2_equal(is->points.at[i], placed[0]);
    ck_assert(has_vertex);
    for (size_t i = 1; i < POINTS; i++)
        ck_assert_int_eq(contour_winding(is, is->contours.at, placed[i]) != 0,
                         contour_winding(was, was->contours.at, placed[i]) != 0);
    ck_assert_uint_gt(is->contours.at->count, was->contours.at->count);
    atlas_free(&before);
    atlas_free(&after);
}
END_TEST

/* The pond's curve would bulge over the point, which is just outside its first edge. */
START_TEST(a_point_on_a_map_holds_a_curve_back)
{
#define POND_FEATURE                                                                               \
    FEATURE("'properties':{}", SHAPE("Polygon", "[[[9,49],[9.02,49],[9.03,49.01],[9.01,49.02],"    \
                                                "[8.99,49.01],[9,49]]]"))
    save_json("in.json", _i ? FEATURES(POND_FEATURE "," FEATURE("'properties':{}",
                                                                SHAPE("Point", "[9.01,48.9999]")))
                            : FEATURES(POND_FEATURE));
    convert("in.json", "out.svg", "corners=none stats");
    if (_i)
        assert_lacks(said(), "\"repairs\": 0,");
    else
        assert_has(said(), "\"repairs\": 0,");
}
END_TEST

/* The area that the first two rings have in common. */
static double first_overlap(const paths *rings)
{
    GEOSContextHandle_t geos = GEOS_init_r();
    GEOSGeometry *one = geos_area(geos, rings, &rings->contours.at[0], 1),
                 *other = geos_area(geos, rings, &rings->contours.at[1], 1),
                 *common = GEOSIntersection_r(geos, one, other);
    double area;
    ck_assert(common && GEOSArea_r(geos, common, &area));
    GEOSGeom_destroy_r(geos, one);
    GEOSGeom_destroy_r(geos, other);
    GEOSGeom_destroy_r(geos, common);
    GEOS_finish_r(geos);
    return area;
}

/* The sliver is 160 m by 3 m, too deep to close. The line's end would pull its northern side out.
 */
START_TEST(snapping_widens_no_sliver)
{
    const vertex_row north = {{{0, 0}, {100, 0}, {200, 0}, {200, 100}, {0, 100}}, 5},
                     south = {{{20, 3}, {20, -100}, {180, -100}, {180, 3}, {100, 3}}, 5};
    const vec2 line[] = {{60, 3.8}, {60, 80}};
    text json = {0};
    add_ring(&json, &north, &(vertex_row){0});
    add_ring(&json, &south, &(vertex_row){0});
    add_line(&json, line, COUNT_OF(line));
    atlas map = smoothed_shapes(&json, METHODS[_i], "snap=1m");
    ck_assert_double_eq_tol(first_overlap(&map.geometry), 480, 1e-3);
    atlas_free(&map);
}
END_TEST

/* The line leads across a sliver, between two vertices that closing it would make one. */
START_TEST(closing_a_sliver_leaves_a_line_its_length)
{
    const vertex_row north = {{{0, 0}, {100, 0}, {200, 0}, {200, 100}, {0, 100}}, 5},
                     south = {{{0, 0}, {0, -100}, {200, -100}, {200, 0}, {100, 0.25}}, 5};
    text json = {0};
    add_ring(&json, &north, &(vertex_row){0});
    add_ring(&json, &south, &(vertex_row){0});
    if (_i)
        add_line(&json, (vec2[]){north.at[1], south.at[4]}, 2);
    atlas map = smoothed_shapes(&json, "isosceles", "");
    if (_i)
        ck_assert_double_eq_tol(contour_length(&map.geometry, &map.geometry.contours.at[2]), 0.25,
                                1e-6);
    else
        ck_assert_double_eq(first_overlap(&map.geometry), 0);
    atlas_free(&map);
}
END_TEST

/* A vertex of the one lies on an edge of the other, as nearly as numbers can say. */
START_TEST(polygons_that_touch_do_not_overlap_without_snapping)
{
    const vertex_row north = {{{0, 0}, {300, 100}, {320, 400}, {-50, 300}}, 4},
                     south = {{{100, 100 / 3.0}, {60, -200}, {330, -150}, {200, 200 / 3.0}}, 4};
    text json = {0};
    add_ring(&json, &north, &(vertex_row){0});
    add_ring(&json, &south, &(vertex_row){0});
    atlas map = smoothed_shapes(&json, METHODS[_i], "corners=none snap=0");
    ck_assert_double_lt(first_overlap(&map.geometry), 1e-4);
    atlas_free(&map);
}
END_TEST

void add_near_lines_tests(TCase *tests)
{
    tcase_add_loop_test(tests, lines_that_were_apart_stay_apart, 0, 30);
    tcase_add_loop_test(tests, thin_bands_are_smoothed_and_stay_valid_and_apart, 0, 30);
    tcase_add_loop_test(tests, a_point_on_a_map_holds_a_curve_back, 0, 2);
    tcase_add_loop_test(tests, polygons_that_touch_do_not_overlap_without_snapping, 0, 4);
    tcase_add_loop_test(tests, snapping_widens_no_sliver, 0, 2);
    tcase_add_loop_test(tests, closing_a_sliver_leaves_a_line_its_length, 0, 2);
    tcase_add_test(tests, snapping_turns_no_sliver_over);
    tcase_add_loop_test(tests, a_short_line_keeps_its_length, 0, 2);
    tcase_add_loop_test(tests, points_keep_their_side_and_their_vertex, 0, 12);
}
