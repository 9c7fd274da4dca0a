/* --detail for data, SVG, point lists and arrays: all that lies around the generalizer. */
#include "base/date.h"
#include "data/nearest_values.h"
#include "formats/geo/readers.h"
#include "gis.h"

#define SQUARE(w, s, e, n)                                                                         \
    "[[" #w "," #s "],[" #e "," #s "],[" #e "," #n "],[" #w "," #n "],[" #w "," #s "]]"
#define POLYGON(members, rings) FEATURE(members, SHAPE("Polygon", "[" rings "]"))

/* At 60 degrees north, where 0.001 degrees are 56 m by 111 m. A pond is in the main land, and a
 * rock and a named holm lie off it. */
#define MAIN_LAND                                                                                  \
    POLYGON("'id':1,'properties':{'n':1}",                                                         \
            SQUARE(0, 60, 0.1, 60.05) "," SQUARE(0.05, 60.02, 0.0502, 60.0201))
#define ROCK(properties)                                                                           \
    POLYGON("'id':77,'properties':{" properties "}", SQUARE(0.102, 60.02, 0.1022, 60.0201))
#define HOLM POLYGON("'id':3,'properties':{'NAME':'Holm'}", SQUARE(0.11, 60.04, 0.1102, 60.0401))

static const char *const OUTPUTS[] = {"out.geojson", "out.gpkg"};

START_TEST(what_is_gone_is_counted_and_named)
{
    save_json("in.geojson", FEATURES(MAIN_LAND "," ROCK("'n':2") "," HOLM));
    convert("in.geojson", "in.gpkg", "method=none");
    convert(_i ? "in.gpkg" : "in.geojson", OUTPUTS[_i], "detail=300m stats");
    assert_has(said(), _i ? "for --detail, and gone: id 2" : "for --detail, and gone: id 77");
    assert_has(said(), "\"gone\": {\"rings\": 1, \"holes\": 1, \"lines\": 0, \"features\": 1}");
    const atlas *map = gis_load(OUTPUTS[_i]);
    ck_assert_uint_eq(map->features.count, 2);
    ck_assert_uint_eq(map->geometry.contours.count, 2);
    ck_assert(feature_is(map, &map->features.at[1], "NAME", "Holm"));
}
END_TEST

START_TEST(data_is_generalized_only_when_asked)
{
    static const char *const options[] = {"", "detail=0", "detail=300m exclude=n=2"};
    save_json("in.geojson", FEATURES(MAIN_LAND "," ROCK("'n':2")));
    convert("in.geojson", "out.geojson", options[_i]);
    assert_lacks(said(), "gone");
    ck_assert_uint_eq(gis_load("out.geojson")->features.count, 2);
}
END_TEST

START_TEST(a_building_stays)
{
    save_json("in.geojson", FEATURES(MAIN_LAND "," ROCK("'building':'yes'")));
    convert("in.geojson", "out.geojson", "detail=300m");
    assert_has(load("out.geojson"), SQUARE(0.102, 60.02, 0.1022, 60.0201));
}
END_TEST

START_TEST(the_bare_methods_generalize_when_asked)
{
    static const char *const options[] = {"detail=300m plain", "detail=300m method=none",
                                          "detail=0.3mm scale=1:1000000"};
    save_json("in.geojson", FEATURES(MAIN_LAND "," ROCK("")));
    convert("in.geojson", "out.geojson", options[_i]);
    ck_assert_uint_eq(gis_load("out.geojson")->geometry.contours.count, 1);
}
END_TEST

/* The holes are 110 m and 890 m wide. */
START_TEST(the_detail_is_measured_on_the_ground)
{
    save_json("in.geojson", FEATURES(POLYGON("'properties':{}",
                                             SQUARE(0, 60, 0.1, 60.05) "," SQUARE(
                                                 0.02, 60.02, 0.022,
                                                 60.021) "," SQUARE(0.06, 60.02, 0.076, 60.028))));
    convert("in.geojson", "out.geojson", "detail=400m method=none");
    const paths *rings = &gis_load("out.geojson")->geometry;
    ck_assert_uint_eq(rings->contours.count, 2);
    assert_near(box_centre(contour_box(rings, &rings->contours.at[1])), 0.068, 60.024, 1e-3);
}
END_TEST

START_TEST(a_length_on_the_page_needs_a_scale)
{
    save_json("in.geojson", FEATURES(MAIN_LAND));
    ck_assert_int_eq(run_job("in.geojson", "out.geojson", "detail=0.3mm"), BATTEN_ERROR_USAGE);
    assert_has(said(), "add --scale");
}
END_TEST

START_TEST(an_enlarged_island_stays_on_the_earth)
{
    save_json("in.geojson",
              FEATURES(POLYGON("'properties':{'name':'Rock'}", SQUARE(179.999, 10, 180, 10.001))));
    convert("in.geojson", "out.geojson", "detail=2km");
    const point_list *points = &gis_load("out.geojson")->geometry.points;
    const box extent = box_around(points->at, points->count);
    ck_assert_double_le(extent.high.x, 180);
    ck_assert_double_gt(box_size(extent).y, 0.01);
}
END_TEST

/* An island of 30 km with a ragged shore, and a vertex for each 50 m. */
static void save_ragged_island(void)
{
    enum { VERTICES = 2000 };
    text json = {0};
    text_add(&json, "{'type':'Polygon','coordinates':[[");
    for (int i = 0; i <= VERTICES; i++) {
        const double angle = 360 * DEGREES * (i % VERTICES) / VERTICES,
                     radius = 0.14 + 0.02 * sin(9 * angle) + 0.002 * sin(170 * angle);
        text_printf(&json, "%s[%.7f,%.7f]", i ? "," : "", radius * cos(angle), radius * sin(angle));
    }
    text_add(&json, "]]}");
    save_json("in.geojson", json.at);
    text_free(&json);
}

START_TEST(generalized_data_is_small)
{
    save_ragged_island();
    convert("in.geojson", "fine.geojson", "detail=1500m simplify=200m");
    convert("in.geojson", "out.geojson", "detail=1500m");
    const size_t fine = gis_load("fine.geojson")->geometry.points.count,
                 count = gis_load("out.geojson")->geometry.points.count;
    ck_assert_uint_lt(count, fine);
    ck_assert_uint_lt(count, 400);
}
END_TEST

START_TEST(a_geopackage_gives_its_space_back)
{
    save_ragged_island();
    convert("in.geojson", "in.gpkg", "method=none");
    convert("in.gpkg", "out.gpkg", "detail=1500m");
    const size_t before = load_bytes("in.gpkg").length;
    ck_assert_uint_lt(load_bytes("out.gpkg").length, before - 20000);
}
END_TEST

START_TEST(the_window_has_no_say)
{
    save_ragged_island();
    convert("in.geojson", "whole.geojson", "detail=1500m");
    convert("in.geojson", "part.geojson", "detail=1500m bbox=0.05,0.05,0.2,0.2");
    point_list whole = {0};
    const atlas *map = gis_load("whole.geojson");
    ck_assert(ARRAY_APPEND(whole, map->geometry.points));
    const point_list *part = &gis_load("part.geojson")->geometry.points;
    size_t own = 0;
    for (size_t i = 0; i < part->count; i++) {
        bool is_found = false;
        for (size_t k = 0; k < whole.count; k++)
            is_found |= vec2_equal(whole.at[k], part->at[i]);
        own += !is_found;
    }
    ck_assert_uint_gt(part->count, 20);
    ck_assert_uint_le(own, 4); /* where it is cut, the window's corner, and the ring's end */
    free(whole.at);
}
END_TEST

/* The height of the shore is its longitude in thousandths of a degree, plus 100. */
START_TEST(new_vertices_take_the_nearest_height)
{
    save_json("in.geojson",
              FEATURES(POLYGON("'properties':{}",
                               "[[0,0,100],[0.05,0,150],[0.05,0.05,150],[0.0251,0.05,125.1],"
                               "[0.0251,0.01,125.1],[0.025,0.01,125],[0.025,0.05,125],"
                               "[0,0.05,100],[0,0,100]]")));
    convert("in.geojson", "out.geojson", "detail=300m method=none");
    const atlas *map = gis_load("out.geojson");
    size_t moved = 0;
    for (size_t i = 0; i < map->geometry.points.count; i++) {
        const double x = map->geometry.points.at[i].x;
        moved += fabs(x - 0.025) > 5e-4 && fabs(x - 0.025) < 0.01;
        ck_assert_double_eq_tol(vertex_value(&map->values, VALUE_HEIGHT, i), 100 + 1000 * x, 3);
    }
    ck_assert_uint_gt(moved, 0);
}
END_TEST

/* The way back lies nearer to both new vertices than the way out does. */
START_TEST(values_keep_their_order_where_a_line_comes_back)
{
    static const vec2 before[] = {{0, 0}, {100, 0}, {100, 1}, {0, 1}},
                      after[] = {{0, 0}, {50, 0.9}, {100, 0}, {50, 1.1}, {0, 1}};
    static const double times[] = {0, 100, 101, 201}, wanted[] = {0, 50, 100, 151, 201};
    paths given = {0}, made = {0};
    vertex_values values = {0}, carried = {0};
    for (size_t i = 0; i < COUNT_OF(before); i++)
        ck_assert((i ? paths_line_to(&given, before[i]) : paths_begin(&given, NULL, *before)) &&
                  vertex_value_set(&values, VALUE_TIME, i, times[i]));
    for (size_t i = 0; i < COUNT_OF(after); i++)
        ck_assert(i ? paths_line_to(&made, after[i]) : paths_begin(&made, NULL, *after));
    ck_assert(carry_nearest_values(&(valued_shape){&given, given.contours.at, 1, &values, 0},
                                   &(valued_shape){&made, made.contours.at, 1, &carried, 0}, 5));
    for (size_t i = 0; i < COUNT_OF(after); i++)
        ck_assert_double_eq_tol(vertex_value(&carried, VALUE_TIME, i), wanted[i], 1e-9);
    paths_free(&given);
    paths_free(&made);
    vertex_values_free(&values);
    vertex_values_free(&carried);
}
END_TEST

/* Two laps with sharp wiggles, which end where they began. */
START_TEST(a_track_keeps_rising_times)
{
    enum { LAP = 400 };
    text gpx = {0};
    text_add(&gpx, "<gpx><trk><trkseg>");
    for (int i = 0; i <= 2 * LAP; i++) {
        const double angle = 360 * DEGREES * (i % LAP) / LAP, radius = i % 8 == 4 ? 0.0108 : 0.01;
        text_printf(&gpx, "<trkpt lon='%.7f' lat='%.7f'><time>", radius * cos(angle),
                    radius * sin(angle));
        text_add_date(&gpx, 1e9 + 10 * i);
        text_add(&gpx, "</time></trkpt>");
    }
    text_add(&gpx, "</trkseg></trk></gpx>");
    save("in.gpx", gpx.at);
    text_free(&gpx);
    convert("in.gpx", "out.gpx", "detail=200m");
    report log = {0};
    atlas track = {0};
    source *in = source_open("out.gpx", &log);
    ck_assert(in && atlas_add_input(&track, "out.gpx") && read_gpx(in, &track));
    const number_list *times = &track.values.of[VALUE_TIME];
    ck_assert_uint_eq(times->count, track.geometry.points.count);
    ck_assert_uint_lt(times->count, LAP);
    ck_assert_double_eq(times->at[0], 1e9);
    ck_assert_double_eq(ARRAY_LAST(*times), 1e9 + 20 * LAP);
    for (size_t i = 1; i < times->count; i++) {
        const double angle = 360 * DEGREES * (times->at[i] - 1e9) / (10 * LAP);
        ck_assert_double_gt(times->at[i], times->at[i - 1]);
        assert_near(track.geometry.points.at[i], 0.01 * cos(angle), 0.01 * sin(angle), 0.002);
    }
    source_close(in);
    atlas_free(&track);
}
END_TEST

/* The neighbours overlap by 0.02, as the rounding of relative coordinates makes them. */
START_TEST(borders_that_differ_by_a_hair_are_one)
{
    converted(SVG("<path d='m10.01 10.01 40.01 0 3.01 20.01 -5.01 20.01 4.01 20.01 -2.01 20.01 "
                  "-40.01 0z'/>"
                  "<path d='m50.00 10.01 3.01 20.01 -5.01 20.01 4.01 20.01 -2.01 20.01 40.01 0 "
                  "0 -80.04z'/>"),
              "out.svg", "detail=4 method=none");
    paths left = read_drawing("out.svg");
    ck_assert_uint_eq(left.contours.count, 2);
    size_t at_bend = 0;
    for (size_t i = 0; i < left.points.count; i++)
        at_bend += vec2_distance(left.points.at[i], (vec2){48.01, 50.03}) < 0.03;
    ck_assert_uint_ge(at_bend, 2);
    paths_free(&left);
}
END_TEST

/* The field has a row of holes that nearly touch at their corners, and a patch in each. */
START_TEST(a_join_that_pinches_leaves_no_lake)
{
    text field = {0}, patches = {0};
    uint64_t seed = 1;
    text_add(
        &field,
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100'><path d='M10 10H90V90H10z");
    for (int i = 0; i < 8; i++) {
        const double at = 20 + 6 * i;
        text_printf(&field, "M%.5f %.5fv5.998h5.998v-5.998z", at, at);
        for (int k = 0; k < 4; k++)
            text_printf(&patches, "<path d='M%.5f %.5fh3v3h-3z'/>",
                        at + 3 * (k & 1) - 0.003 * random_share(&seed),
                        at + 3 * (k >> 1) - 0.003 * random_share(&seed));
    }
    text_printf(&field, "'/>%s</svg>", text_string(&patches));
    converted(text_string(&field), "out.svg", "detail=3 method=none");
    paths left = read_drawing("out.svg");
    double area = 0;
    for (size_t i = 0; i < left.contours.count; i++)
        area += contour_area(&left, &left.contours.at[i]);
    ck_assert_double_eq_tol(fabs(area), 80 * 80, 0.1);
    paths_free(&left);
    text_free(&field);
    text_free(&patches);
}
END_TEST

START_TEST(new_vertices_of_an_svg_are_rounded)
{
    const char *result = converted(SVG("<path d='M10 10H90V90H50.1V30H50V90H10z'/>"), "out.svg",
                                   "detail=4 method=none");
    assert_lacks(result, "50.1,30");
    for (const char *dot = strchr(strstr(result, " d="), '.'); dot; dot = strchr(dot + 1, '.'))
        ck_assert_uint_le(strspn(dot + 1, "0123456789"), 5);
}
END_TEST

START_TEST(svg_elements_stay)
{
    const char *result =
        converted(SVG("<path id='land' class='a' d='M10 10H60V60H10z M30 30v.2h.2v-.2z'/>"
                      "<polygon id='rock' fill='red' points='61,30 61.2,30 61.2,30.2 61,30.2'/>"
                      "<path id='curved' d='M61 40h.2q0 .2 -.2 .2z'/>"
                      "<path id='marked' marker-mid='url(#m)' d='M61 50h.2v.2z'/><marker id='m'/>"),
                  "out.svg", "detail=3 stats");
    assert_has(result, "<path id=\"land\" class=\"a\" d=\"M");
    assert_has(result, "<path id=\"rock\" fill=\"red\" d=\"\"/>");
    assert_has(said(), "and gone: #rock");
    assert_has(said(), "\"rings\": 1, \"holes\": 1, \"lines\": 0, \"features\": 1");
    paths left = read_drawing("out.svg");
    ck_assert_uint_eq(left.contours.count, 3);
    assert_near(contour_start(&left, &left.contours.at[1]), 61, 40, 0);
    assert_near(contour_start(&left, &left.contours.at[2]), 61, 50, 0);
    paths_free(&left);
}
END_TEST

START_TEST(a_point_list_loses_a_small_ring)
{
    converted("0 0\n50 1\n100 0\n\n20 30\n20.2 30\n20.2 30.2\n20 30.2\n20 30\n", "out.svg",
              "detail=3");
    assert_has(said(), "and gone: line 2");
    paths left = read_drawing("out.svg");
    ck_assert_uint_eq(left.contours.count, 1);
    paths_free(&left);
}
END_TEST

START_TEST(an_array_that_is_gone_gives_an_empty_path)
{
    static const double xy[] = {20, 30, 20.2, 30, 20.2, 30.2, 20, 30.2, 0, 0, 50, 1, 100, 0};
    batten_job *job = job_with("detail=3");
    batten_path *results[3];
    ck_assert_int_eq(
        batten_smooth_lines(job, xy, (size_t[]){0, 4, 3}, (int[]){0, 1, 0}, 3, results), BATTEN_OK);
    ck_assert(!batten_path_points(results[0]) && !batten_path_points(results[1]));
    const vec2 *line = (const vec2 *)batten_path_points(results[2]);
    assert_near(line[0], 0, 0, 0);
    assert_near(line[3 * batten_path_curve_count(results[2])], 100, 0, 0);
    for (size_t i = 0; i < COUNT_OF(results); i++)
        batten_path_free(results[i]);
    batten_job_free(job);
}
END_TEST

void add_detail_tests(TCase *tests)
{
    tcase_add_loop_test(tests, what_is_gone_is_counted_and_named, 0, COUNT_OF(OUTPUTS));
    tcase_add_loop_test(tests, data_is_generalized_only_when_asked, 0, 3);
    tcase_add_test(tests, a_building_stays);
    tcase_add_loop_test(tests, the_bare_methods_generalize_when_asked, 0, 3);
    tcase_add_test(tests, the_detail_is_measured_on_the_ground);
    tcase_add_test(tests, a_length_on_the_page_needs_a_scale);
    tcase_add_test(tests, an_enlarged_island_stays_on_the_earth);
    tcase_add_test(tests, generalized_data_is_small);
    tcase_add_test(tests, a_geopackage_gives_its_space_back);
    tcase_add_test(tests, the_window_has_no_say);
    tcase_add_test(tests, new_vertices_take_the_nearest_height);
    tcase_add_test(tests, values_keep_their_order_where_a_line_comes_back);
    tcase_add_test(tests, a_track_keeps_rising_times);
    tcase_add_test(tests, borders_that_differ_by_a_hair_are_one);
    tcase_add_test(tests, a_join_that_pinches_leaves_no_lake);
    tcase_add_test(tests, new_vertices_of_an_svg_are_rounded);
    tcase_add_test(tests, svg_elements_stay);
    tcase_add_test(tests, a_point_list_loses_a_small_ring);
    tcase_add_test(tests, an_array_that_is_gone_gives_an_empty_path);
}
