/* Layers in several coordinate systems, in none, and off the earth. */
#include "gis.h"

#define IN(system, features)                                                                       \
    "{'type':'FeatureCollection','crs':{'type':'name','properties':{'name':'" system               \
    "'}},'features':[" features "]}"
#define BARE(type, coordinates) FEATURE("'properties':{}", SHAPE(type, coordinates))
#define IN_METRES BARE("LineString", "[[500000,5500000],[500100,5500030],[500170,5500190]]")
#define IN_DEGREES BARE("LineString", "[[10.123456789012,50],[10.13,50.01],[10.15,50]]")

static batten_status run_both(const char *first, const char *second, const char *output)
{
    batten_job *job = job_with("corners=none");
    ck_assert(batten_job_add_input(job, first) == BATTEN_OK &&
              batten_job_add_input(job, second) == BATTEN_OK &&
              batten_job_add_output(job, output) == BATTEN_OK);
    const batten_status status = batten_job_run(job);
    batten_job_free(job);
    return status;
}

START_TEST(a_table_without_geometry_sets_no_system)
{
    atlas *table = gis_of(FEATURES(FEATURE("'properties':{'a':1}", "null")));
    table->inputs.at->lacks_crs = true;
    ck_assert(gis_write(table, "table.gpkg"));
    save_json("utm.json", IN("EPSG:32632", IN_METRES));
    ck_assert_int_eq(run_both("table.gpkg", "utm.json", _i ? "out.shp" : "out.gpkg"), BATTEN_OK);
    const atlas *back = gis_load(_i ? "out.shp" : "out.gpkg");
    assert_near(back->geometry.points.at[0], 500000, 5500000, 0);
    assert_has(atlas_name(back, ARRAY_LAST(back->inputs).crs), "32N");
}
END_TEST

START_TEST(degrees_and_an_unknown_plane_are_refused)
{
    atlas *plane = gis_of(FEATURES(IN_METRES));
    plane->inputs.at->lacks_crs = true;
    ck_assert(gis_write(plane, "plane.shp"));
    save_json("degrees.json", FEATURES(IN_DEGREES));
    save_json("utm.json", IN("EPSG:32632", IN_METRES));
    ck_assert_int_eq(run_both("degrees.json", "plane.shp", "out.gpkg"), BATTEN_ERROR_INPUT);
    ck_assert_int_eq(run_both("plane.shp", "degrees.json", "out.gpkg"), BATTEN_ERROR_INPUT);
    ck_assert_int_eq(run_both("plane.shp", "utm.json", "out.geojson"), BATTEN_OK);
    assert_has(load("out.geojson"), "32632");
}
END_TEST

START_TEST(later_layers_keep_their_own_numbers)
{
    save_json("utm.json", IN("EPSG:32632", IN_METRES));
    save_json("far.json", _i ? FEATURES(BARE("Point", "[100.123456789012,1]") "," BARE(
                                   "LineString", "[[100.123456789012,1],[100.13,1.01],[100.15,1]]"))
                             : FEATURES(BARE("Point", "[85.123456789012,10]") "," IN_DEGREES));
    ck_assert_int_eq(run_both("utm.json", "far.json", "out.gpkg"), BATTEN_OK);
    const atlas *back = gis_load("out.gpkg");
    const contour *lines = back->geometry.contours.at;
    ck_assert(contour_start(&back->geometry, &lines[1]).x ==
              (_i ? 100.123456789012 : 85.123456789012));
    ck_assert(contour_start(&back->geometry, &lines[2]).x ==
              (_i ? 100.123456789012 : 10.123456789012));
    ck_assert_uint_gt(lines[2].count, 4);
    ck_assert_int_eq(run_both("utm.json", "far.json", "out.fgb"), BATTEN_OK);
    assert_has(said(), "the coordinate system of the layer \"");
    ck_assert(!_i || gis_load("out.fgb")->inputs.at->crs == NO_INDEX);
}
END_TEST

/* 9 E, 50 N is 31 m south of an edge of the pond, which bulges over it unless a point is there. The
 * point at 100 E has no place in the pond's system. */
START_TEST(a_point_in_another_system_keeps_its_side)
{
    static const char *const POINTS[] = {FEATURES(BARE("Point", "[9,51]")),
                                         FEATURES(BARE("Point", "[9,50]")),
                                         FEATURES(BARE("MultiPoint", "[[100,1],[9,50]]"))};
    save_json(
        "pond.json",
        IN("EPSG:32632", BARE("Polygon", "[[[499500,5538662],[500500,5538662],[501000,5539500],"
                                         "[500000,5540300],[499000,5539500],[499500,5538662]]]")));
    save_json("points.json", POINTS[_i]);
    ck_assert_int_eq(run_both("pond.json", "points.json", "out.gpkg"), BATTEN_OK);
    const paths *back = &gis_load("out.gpkg")->geometry;
    ck_assert_int_eq(contour_winding(back, back->contours.at, (vec2){500000, 5538630.7}) != 0,
                     _i == 0);
}
END_TEST

START_TEST(any_system_in_degrees_is_cut_at_the_180th_meridian)
{
    save_json("in.json",
              IN("EPSG:4269", BARE("LineString", "[[179.8,52],[179.9,52.05],[-179.9,52]]")));
    convert("in.json", "out.geojson", "");
    assert_has(load("out.geojson"), "MultiLineString");
}
END_TEST

START_TEST(data_off_the_earth_stays_in_its_plane)
{
    save_json("in.json", _i ? IN("ESRI:104905", IN_DEGREES)
                            : IN("LOCAL_CS[\\'site\\',UNIT[\\'foot\\',0.3048]]", IN_METRES));
    convert("in.json", "out.gpkg", "corners=none");
    convert("out.gpkg", "out.svg", "");
    const atlas *back = gis_load("out.gpkg");
    ck_assert_uint_gt(back->geometry.points.count, 4);
    assert_has(atlas_name(back, back->inputs.at->crs), _i ? "Mars" : "site");
    ck_assert_int_eq(run_job("out.gpkg", "out.gpx", ""), BATTEN_ERROR_INPUT);
    assert_has(said(), "no place on the earth");
}
END_TEST

START_TEST(a_system_is_never_read_from_a_path)
{
    save("system.txt", "+proj=utm +zone=32 +datum=WGS84");
    atlas *map = gis_of(FEATURES(IN_METRES));
    map->inputs.at->crs = names_add(&map->names, slice_of("system.txt"));
    ck_assert(!gis_write(map, "out.gpkg"));
    save_json("in.json", IN("WGS 84 / UTM zone 32N", IN_METRES));
    convert("in.json", "out.gpkg", "");
}
END_TEST

START_TEST(degrees_in_a_projected_system_get_a_warning_and_may_be_overruled)
{
    save_json("in.json", IN("EPSG:3857", IN_DEGREES));
    convert("in.json", "out.svg", "");
    assert_has(said(), "look like degrees; if they are, give --crs EPSG:4326");
    convert("in.json", "out.geojson", "crs=EPSG:4326");
    assert_lacks(said(), "degrees");
    assert_lacks(load("out.geojson"), "EPSG");
    save_json("in.json", IN("EPSG:32632", IN_METRES));
    ck_assert_int_eq(run_job("in.json", "out.svg", "crs=EPSG:4326"), BATTEN_ERROR_USAGE);
}
END_TEST

START_TEST(metres_in_a_system_of_degrees_are_refused_and_may_be_overruled)
{
    save_json("in.json", _i ? IN("ESRI:104905", IN_METRES) : IN("EPSG:4258", IN_METRES));
    ck_assert_int_eq(run_job("in.json", "out.svg", ""), BATTEN_ERROR_INPUT);
    assert_has(said(), "500000,5500000 is not a longitude and latitude");
    ck_assert_int_eq(run_job("in.json", "out.geojson", "crs=EPSG:4326"), BATTEN_ERROR_INPUT);
    convert("in.json", "out.geojson", "crs=EPSG:25832");
    assert_has(load("out.geojson"), "25832");
}
END_TEST

START_TEST(metres_in_a_system_of_grads_are_not_drawn)
{
    save_json("in.json", IN("GEOGCS[\\'in grads\\',DATUM[\\'WGS_1984\\',SPHEROID[\\'WGS "
                            "84\\',6378137,298.257223563]],PRIMEM[\\'Greenwich\\',0],UNIT[\\'"
                            "grad\\',0.015707963267949]]",
                            BARE("LineString", "[[0,0],[1e6,10],[10,20]]")));
    ck_assert_int_eq(run_job("in.json", "out.svg", ""), BATTEN_ERROR_INPUT);
    assert_has(said(), "900000,9 is where");
}
END_TEST

START_TEST(a_plane_larger_than_the_earth_is_smoothed_but_not_drawn)
{
    save_json("in.json", IN("LOCAL_CS[\\'site\\',UNIT[\\'foot\\',0.3048]]",
                            BARE("LineString", "[[0,0],[1e8,1e7],[2e8,0]]")));
    ck_assert_int_eq(run_job("in.json", "out.svg", ""), BATTEN_ERROR_INPUT);
    assert_has(said(), "in.json: the data spans 60960 km");
    convert("in.json", "out.gpkg", "");
    save_json("in.json", IN("LOCAL_CS[\\'site\\',UNIT[\\'foot\\',0.3048]]",
                            BARE("LineString", "[[0,0],[5e7,1e7],[1e8,0]]")));
    convert("in.json", "out.svg", "");
}
END_TEST

void add_systems_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_point_in_another_system_keeps_its_side, 0, 3);
    tcase_add_test(tests, degrees_in_a_projected_system_get_a_warning_and_may_be_overruled);
    tcase_add_loop_test(tests, a_table_without_geometry_sets_no_system, 0, 2);
    tcase_add_test(tests, degrees_and_an_unknown_plane_are_refused);
    tcase_add_loop_test(tests, later_layers_keep_their_own_numbers, 0, 2);
    tcase_add_test(tests, any_system_in_degrees_is_cut_at_the_180th_meridian);
    tcase_add_loop_test(tests, data_off_the_earth_stays_in_its_plane, 0, 2);
    tcase_add_test(tests, a_system_is_never_read_from_a_path);
    tcase_add_loop_test(tests, metres_in_a_system_of_degrees_are_refused_and_may_be_overruled, 0,
                        2);
    tcase_add_test(tests, metres_in_a_system_of_grads_are_not_drawn);
    tcase_add_test(tests, a_plane_larger_than_the_earth_is_smoothed_but_not_drawn);
}
