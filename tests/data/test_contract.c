/* The contract for data output, through the whole run. */
#include "formats/geo/readers.h"
#include "gis.h"
#include "map/project/projection.h"
#include "smooth/checker.h"

enum { CELLS = 3, STEPS = 7, NODES = CELLS * STEPS + 1 };

static atlas read_back(const char *path)
{
    report log = {0};
    atlas map = {0};
    source *in = source_open(path, &log);
    ck_assert(in && atlas_add_input(&map, path) && read_geojson(in, &map));
    source_close(in);
    return map;
}

/* Cells of about a kilometre with ragged borders. The height is the column of the node. */
static void save_coverage(uint64_t seed, double latitude)
{
    static vec2 nodes[NODES][NODES];
    for (int x = 0; x < NODES; x++)
        for (int y = 0; y < NODES; y++)
            nodes[x][y] = (vec2){10 + 0.002 * (x + 0.6 * random_share(&seed)),
                                 latitude + 0.001 * (y + 0.6 * random_share(&seed))};
    text json = {0};
    text_add(&json, "{'type':'FeatureCollection','features':[" FEATURE(
                        "'id':'p','properties':{}", SHAPE("Point", "[9.5,1.25]")));
    for (int cell = 0; cell < CELLS * CELLS; cell++) {
        text_printf(&json,
                    ",{'type':'Feature','id':%d,'properties':{'n':%d.50},'geometry':{'type':'"
                    "Polygon','coordinates':[[",
                    90 - cell, cell);
        for (int i = 0, x = cell % CELLS * STEPS, y = cell / CELLS * STEPS; i <= 4 * STEPS; i++) {
            text_printf(&json, "%s[%.7f,%.7f,%d]", i ? "," : "", nodes[x][y].x, nodes[x][y].y, x);
            x += (i / STEPS == 0) - (i / STEPS == 2);
            y += (i / STEPS == 1) - (i / STEPS == 3);
        }
        text_add(&json, "]]}}");
    }
    text_add(&json, "," FEATURE("'id':0,'properties':{}", "null") "]}");
    save_json("in.json", json.at);
    text_free(&json);
}

static paths rings_in_metres(const atlas *map, double latitude)
{
    paths rings = {0};
    for (size_t i = 1; i < map->geometry.contours.count; i++)
        ck_assert(paths_copy_contour(&rings, &map->geometry, &map->geometry.contours.at[i]));
    const vec2 metres = metres_per_degree(latitude + 0.01);
    for (vec2 *p = rings.points.at; p < rings.points.at + rings.points.count; p++)
        *p = (vec2){(p->x - 10) * metres.x, (p->y - latitude) * metres.y};
    return rings;
}

static void assert_heights_follow(const atlas *map)
{
    for (size_t i = 1; i < map->geometry.points.count; i++)
        ck_assert_double_eq_tol(vertex_value(&map->values, VALUE_HEIGHT, i),
                                (map->geometry.points.at[i].x - 10) / 0.002 - 0.3, 1.5);
}

/* Edges that no neighbour has are on the outside, or else there is a gap. */
static void assert_no_gaps(const atlas *map, double latitude)
{
    const paths *all = &map->geometry;
    const box inside = {{10.004, latitude + 0.002},
                        {10 + 0.002 * (NODES - 2), latitude + 0.001 * (NODES - 2)}};
    for (size_t i = 1; i < all->points.count; i++) {
        size_t uses = 0;
        for (size_t k = 1; k < all->contours.count; k++) {
            bool has = false;
            for (size_t n = 0; n < all->contours.at[k].count; n++)
                has |= vec2_equal(contour_points(all, &all->contours.at[k])[n], all->points.at[i]);
            uses += has;
        }
        ck_assert(uses > 1 || !box_has(inside, all->points.at[i]));
    }
}

START_TEST(a_coverage_comes_back_whole)
{
    const char *options[] = {"tolerance=40m", "method=fit tolerance=40m",
                             "method=auto tolerance=40m", "method=bspline tolerance=40m"};
    const double latitude = -75 + 13 * _i;
    save_coverage((uint64_t)_i + 1, latitude);
    convert("in.json", "out.geojson", options[_i % 4]);
    atlas before = read_back("in.json"), after = read_back("out.geojson");
    ck_assert_uint_eq(after.features.count, CELLS * CELLS + 2);
    for (size_t i = 0; i < after.features.count; i++) {
        const feature *old = &before.features.at[i], *new = &after.features.at[i];
        ck_assert_str_eq(atlas_name(&after, new->json_id), atlas_name(&before, old->json_id));
        ck_assert_pstr_eq(feature_value(&after, new, "n"), feature_value(&before, old, "n"));
        ck_assert(new->form == old->form &&new->contour_count == old->contour_count &&
                  !new->is_multi);
    }
    assert_near(after.geometry.points.at[0], 9.5, 1.25, 0);
    assert_heights_follow(&after);
    assert_no_gaps(&after, latitude);
    paths source = rings_in_metres(&before, latitude), result = rings_in_metres(&after, latitude);
    ck_assert_uint_eq(count_crossings(&result), 0);
    ck_assert_double_le(largest_distance(&source, &result), 40.05);
    ck_assert_double_gt(largest_distance(&source, &result), 2);
    paths_free(&source);
    paths_free(&result);
    atlas_free(&before);
    atlas_free(&after);
}
END_TEST

#define POND(x, y)                                                                                 \
    FEATURE("'properties':{}",                                                                     \
            SHAPE("Polygon", "[[[" x "010," y "012],[" x "033," y "004],[" x "058," y "017],[" x   \
                             "071," y "045],[" x "049," y "052],[" x "041," y "078],[" x "015," y  \
                             "061],[" x "022," y "039],[" x "010," y "012]]]"))

static double first_area(const atlas *map)
{
    const vec2 *p = map->geometry.points.at;
    double twice = 0;
    for (size_t i = 1; i < map->geometry.contours.at->count; i++)
        twice += side_of(p[0], p[i - 1], p[i]);
    return twice / 2;
}

START_TEST(a_far_feature_changes_nothing_and_chords_keep_the_area)
{
    save_json("near.json", FEATURES(POND("10.0", "60.0")));
    save_json("far.json", FEATURES(POND("10.0", "60.0") "," POND("100.0", "1.0")));
    convert("near.json", "near.geojson", "method=fit tolerance=60m corners=none");
    convert("far.json", "far.geojson", "method=fit tolerance=60m corners=none");
    atlas source = read_back("near.json"), near = read_back("near.geojson"),
          far = read_back("far.geojson");
    ck_assert_uint_eq(far.geometry.contours.at->count, near.geometry.points.count);
    ck_assert_uint_gt(near.geometry.points.count, 12);
    ck_assert_double_eq_tol(first_area(&far) / first_area(&near), 1, 1e-4);
    ck_assert_double_eq_tol(first_area(&near) / first_area(&source), 1, 0.002);
    atlas_free(&source);
    atlas_free(&near);
    atlas_free(&far);
}
END_TEST

#define FIX(lon, lat, height, minute)                                                              \
    "<trkpt lon='" lon "' lat='" lat "'><ele>" height "</ele><time>2020-01-01T10:0" minute         \
    ":00Z</time></trkpt>"

START_TEST(a_track_is_smoothed_and_its_values_never_overshoot)
{
    const char *out = converted(
        "<gpx><wpt lon='3' lat='4'><name>Hut</name></wpt><trk><trkseg>" FIX("10", "45", "100", "0")
            FIX("10.004", "45.002", "200", "1") FIX("10.006", "45", "200", "2")
                FIX("10.01", "45.002", "201", "9") "</trkseg></trk></gpx>",
        "out.gpx", "");
    assert_has(out, "<wpt lon='3' lat='4'><name>Hut</name></wpt>");
    assert_has(out, "lon='10.01' lat='45.002'><ele>201</ele><time>2020-01-01T10:09:00Z");
    size_t count = 0;
    double height = 100;
    for (const char *at = out, *time = "2020-01-01T09"; (at = strstr(at + 1, "<ele>")); count++) {
        const double next = strtod(at + strlen("<ele>"), NULL);
        ck_assert(next >= height && next <= 201);
        ck_assert_int_le(strncmp(time, strstr(at, "2020"), strlen("2020-01-01T10:09:00")), 0);
        time = strstr(at, "2020");
        height = next;
    }
    ck_assert_uint_gt(count, 8);
}
END_TEST

START_TEST(a_line_that_stays_in_one_place_is_written_once)
{
    const char *tables[] = {"lon,lat,ele\n10,50,1\n10,50,2",
                            "lon,lat,ele\n10,50,1\n10,50,2\n10,50,3\n10,50,4"},
               *wanted[] = {":[[10,50,1],[10,50,2]]}",
                            ":[[10,50,1],[10,50,2],[10,50,3],[10,50,4]]}"};
    assert_has(converted(tables[_i], "out.geojson", ""), wanted[_i]);
}
END_TEST

#define UTM_LINE                                                                                   \
    "{'type':'LineString','coordinates':[[500000,6650000],[500100,6650030],[500170,6650190]]"

START_TEST(projected_data_stays_in_its_system)
{
    save_json("in.json",
              _i ? UTM_LINE "}"
                 : UTM_LINE
                  ",'crs':{'type':'name','properties':{'name':'urn:ogc:def:crs:EPSG::32632'}}}");
    convert("in.json", "out.geojson", _i ? "corners=none crs=EPSG:32632" : "corners=none");
    assert_has(load("out.geojson"), "EPSG::32632");
    assert_has(load("out.geojson"), "[[500000,6650000],[500");
    convert("in.json", "out.gpx", _i ? "crs=EPSG:32632" : "");
    assert_has(load("out.gpx"), "<trkpt lat=\"59.98");
    assert_has(load("out.gpx"), "lon=\"9\"");
}
END_TEST

START_TEST(a_pixel_that_touches_others_keeps_its_area)
{
    text json = {0};
    text_add(
        &json,
        "{'type':'MultiPolygon','coordinates':[[[[0,0],[0.001,0],[0.001,0.001],[0,0.001],[0,0]]]");
    for (int side = 0; side < 2; side++) { /* a flight of stairs at two of its corners */
        const double way = side ? -0.001 : 0.001, start = side ? 0 : 0.001;
        text_printf(&json, ",[[[%g,%g],[%g,%g]", start + 19 * way, start + 19 * way,
                    start - 12 * way, start + 19 * way);
        for (int i = -12, step; i <= 12; i += step) {
            step = (i + 12) % 6 == 2 ? 2 : 1; /* even steps would have been drawn */
            text_printf(&json, ",[%g,%g],[%g,%g]", start + i * way, start - i * way,
                        start + (i + step) * way, start - i * way);
        }
        text_printf(&json, ",[%g,%g],[%g,%g],[%g,%g]]]", start + 19 * way, start - 12 * way,
                    start + 19 * way, start + 18 * way, start + 19 * way, start + 19 * way);
    }
    text_add(&json, "]}");
    save_json("in.json", json.at);
    text_free(&json);
    convert("in.json", "out.geojson", "method=auto");
    atlas result = read_back("out.geojson");
    ck_assert_double_eq_tol(first_area(&result), 1e-6, 1e-7);
    atlas_free(&result);
}
END_TEST

#define COLLECTION(name, list)                                                                     \
    FEATURE("'properties':{'n':'" name "'}",                                                       \
            "{'type':'GeometryCollection','geometries':[" list "]}")

START_TEST(a_window_never_merges_collections)
{
    save_json("in.json", FEATURES(COLLECTION("A", SHAPE("Point", "[1,1]")) "," COLLECTION(
                             "B", SHAPE("Point", "[20,20]") "," SHAPE("Point", "[2,2]"))));
    convert("in.json", "out.geojson", "bbox=0,0,5,5");
    assert_has(load("out.geojson"), "\"n\":\"B\"");
}
END_TEST

START_TEST(a_short_edge_beside_a_long_one_keeps_its_vertices)
{
    assert_has(converted("lon,lat\n9,49\n9.002,49.001\n9.004,49.001\n9,50", "out.geojson", ""),
               "[9.002,49.001]");
}
END_TEST

START_TEST(summits_and_valleys_outlast_fitting)
{
    const char *out =
        converted("lon,lat,ele\n9,49,0\n9.001,49,500\n9.002,49,1\n9.003,49,300\n9.004,49,0",
                  "out.geojson", "method=fit");
    assert_has(out, ",500]");
    assert_has(out, ",1]");
    assert_has(out, ",300]");
}
END_TEST

START_TEST(chords_turn_by_little)
{
    save_json("in.json", FEATURES(POND("0.0", "0.0")));
    convert("in.json", "out.geojson", "method=bspline corners=none");
    atlas result = read_back("out.geojson");
    const vec2 *p = result.geometry.points.at;
    ck_assert_uint_lt(result.geometry.points.count, 80);
    for (size_t i = 2; i < result.geometry.points.count; i++)
        ck_assert_double_gt(
            vec2_dot(vec2_towards(p[i - 2], p[i - 1]), vec2_towards(p[i - 1], p[i])),
            cos(20 * DEGREES));
    atlas_free(&result);
}
END_TEST

/* Squares of two by two cells: whole, or parted into one cell and the three round it. */
static void save_patches(bool are_parted)
{
    static const char *const rings[] = {"0020220200", "0010110100", "10202202011110"};
    text json = {0};
    text_add(&json, "{'type':'GeometryCollection','geometries':[");
    for (int square = 0; square < 36; square++) {
        for (int ring = are_parted; ring <= 2 * are_parted; ring++) {
            text_printf(&json, "%s{'type':'Polygon','coordinates':[[",
                        square || ring > 1 ? "," : "");
            for (const char *at = rings[ring]; *at; at += 2)
                text_printf(&json, "%s[0.%03d00001,0.%03d00001]", at > rings[ring] ? "," : "",
                            square % 6 * 2 + at[0] - '0', square / 6 * 2 + at[1] - '0');
            text_add(&json, "]]}");
        }
    }
    text_add(&json, "]}");
    save_json("in.json", json.at);
    text_free(&json);
}

START_TEST(small_patches_are_a_raster_and_a_net_of_squares_is_not)
{
    save_patches(_i);
    convert("in.json", "out.geojson", "method=auto stats");
    assert_has(said(), _i ? "\"artwork\": 0," : "\"staircase\": 0,");
}
END_TEST

START_TEST(the_parts_of_a_polygon_are_not_snapped_together)
{
    save_json("in.json", SHAPE("MultiPolygon",
                               "[[[[0,0],[0.01,0],[0.01,0.01],[0,0.01],[0,0]]],"
                               "[[[0.0101,0],[0.02,0],[0.02,0.01],[0.0101,0.01],[0.0101,0]]]]"));
    convert("in.json", "out.geojson", "snap=30m");
    assert_has(load("out.geojson"), "[0.0101,0.01]");
    assert_has(load("out.geojson"), "[0.01,0.01]");
    ck_assert_str_eq(said(), "");
}
END_TEST

START_TEST(ids_and_layers_outlast_a_format_that_has_none)
{
    save_json("in.json", FEATURES(FEATURE("'id':7,'properties':{}", A_LINE)));
    save("lone.gpx", "<gpx><trk><trkseg>" FIX("10", "45", "100", "0") "</trkseg></trk></gpx>");
    convert("in.json", "out.gpx", "");
    assert_has(load("out.gpx"), "<ogr:id>7</ogr:id>");
    convert("in.json", "out.geojson", "input=lone.gpx");
    assert_has(load("out.geojson"), "\"layer\":\"lone.gpx\"");
    assert_has(said(), "a line of one point");
}
END_TEST

void add_contract_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_coverage_comes_back_whole, 0, 12);
    tcase_add_test(tests, a_far_feature_changes_nothing_and_chords_keep_the_area);
    tcase_add_test(tests, a_track_is_smoothed_and_its_values_never_overshoot);
    tcase_add_loop_test(tests, projected_data_stays_in_its_system, 0, 2);
    tcase_add_test(tests, a_window_never_merges_collections);
    tcase_add_test(tests, a_short_edge_beside_a_long_one_keeps_its_vertices);
    tcase_add_loop_test(tests, a_line_that_stays_in_one_place_is_written_once, 0, 2);
    tcase_add_test(tests, summits_and_valleys_outlast_fitting);
    tcase_add_test(tests, chords_turn_by_little);
    tcase_add_loop_test(tests, small_patches_are_a_raster_and_a_net_of_squares_is_not, 0, 2);
    tcase_add_test(tests, the_parts_of_a_polygon_are_not_snapped_together);
    tcase_add_test(tests, ids_and_layers_outlast_a_format_that_has_none);
    tcase_add_test(tests, a_pixel_that_touches_others_keeps_its_area);
}
