/* Maps that reach the poles or the date line. The inputs are GeoJSON, so all need YAJL. */
#include "support.h"

#include "formats/geo/readers.h"
#include "map/project/edge_turns.h"

#define LAND 0xfff6f0dcU
#define SEA 0xffbfdceaU
#define POLYGON(ring) "{\"type\":\"Polygon\",\"coordinates\":[[" ring "]]}"
#define ANTARCTICA                                                                                 \
    POLYGON("[-180,-90],[180,-90],[180,-70],[90,-68],[0,-70],[-90,-72],[-180,-70],[-180,-90]")
#define SQUARE "page=100x100mm margin=0 dpi=40 method=none "

START_TEST(what_passes_one_side_of_the_world_comes_in_at_the_other)
{
    save("in.json", ANTARCTICA "{\"type\":\"LineString\",\"coordinates\":[[140,0],[-120,0]]}");
    paths all = smoothed("in.json", "page=100x100mm margin=0");
    const contour *last = &ARRAY_LAST(all.contours);
    const double widths[] = {box_size(contour_box(&all, last)).x,
                             box_size(contour_box(&all, last - 1)).x};
    ck_assert_double_eq_tol(widths[0] / widths[1], 1.5, 0.01);
    ck_assert(box_holds((box){{-1, -1}, {101, 101}}, box_around(all.points.at, all.points.count)));
    paths_free(&all);
}
END_TEST

START_TEST(a_wide_polygon_and_one_round_a_pole_keep_their_inside)
{
    assert_has(
        converted(POLYGON("[-120,-40],[120,-40],[120,40],[-120,40],[-120,-40]"), "out.geojson", ""),
        "[[[-120,-40],[120,-40],[120,40],[-120,40],[-120,-40]]]");
    const char *out = converted(POLYGON("[0,-70],[80,-70],[160,-70],[-160,-70],[-80,-70],[0,-70]"),
                                "out.geojson", "method=none");
    assert_has(out, "[180,-90]");
    assert_has(out, "[-180,-90]");
}
END_TEST

START_TEST(a_cut_at_the_date_line_is_no_border_and_leaves_no_sliver)
{
    const char *halves = "{\"type\":\"MultiPolygon\",\"coordinates\":[[[[170,0],[180,0],[180,9],["
                         "170,9],[170,0]]],[[[-180,0],[-170,0],[-170,9],[-180,9],[-180,0]]]]}";
    assert_has(converted(halves, "out.geojson", ""),
               "[[[[170,0],[180,0],[180,9],[170,9],[170,0]]],[[[-180,0],[-170,0],[-170,9],[-180,9],"
               "[-180,0]]]]");
    save("s.mapcss", "area{fill-color:#00f;color:#f00;width:5mm}");
    convert("input", "out.png", SQUARE "style=s.mapcss");
    ck_assert_uint_eq(pixel_at("out.png", 0.515, 0.5), 0xff0000ffU);
}
END_TEST

START_TEST(a_field_does_not_stand_for_all_land)
{
    converted(
        "{\"type\":\"Feature\",\"properties\":{\"landuse\":\"farmland\"},\"geometry\":" POLYGON(
            "[0,0],[1,0],[0,1],[0,0]") "}",
        "out.png", SQUARE);
    ck_assert_uint_eq(pixel_at("out.png", 0.9, 0.1), LAND);
}
END_TEST

START_TEST(a_tiny_ring_keeps_its_inside)
{
    const char *out = converted(POLYGON("[0,0],[50,3],[40,40],[0,0]")
                                    POLYGON("[60,10],[60.000004,10],[60.000002,10.000003],[60,10]"),
                                "out.geojson", "method=fit tolerance=0.3mm");
    size_t points = 0;
    for (const char *at = strstr(out, "[60"); at; at = strstr(at + 1, "[60"))
        points++;
    ck_assert_uint_ge(points, 4);
}
END_TEST

START_TEST(sheets_side_by_side_meet)
{
    const char *windows[] = {"bbox=24,37,24.9,38 scale=1:1000000 style=s.mapcss",
                             "bbox=24.9,37,25.8,38 scale=1:1000000 style=s.mapcss"};
    const char *line = "{\"type\":\"LineString\",\"coordinates\":[[24.2,37.1],[24.7,37.8],[25.2,37."
                       "3],[25.6,37.9]]}";
    save("in.json", line);
    save("s.mapcss", "way{width:0.001mm}");
    paths west = smoothed("in.json", windows[0]), east = smoothed("in.json", windows[1]);
    const vec2 leaves = contour_end(&west, &ARRAY_LAST(west.contours)),
               enters = contour_start(&east, &ARRAY_LAST(east.contours));
    ck_assert_double_eq_tol(leaves.y, enters.y, 0.005);
    paths_free(&west);
    paths_free(&east);
}
END_TEST

START_TEST(the_far_pole_does_not_flood_a_regional_map)
{
    const char *options[] = {SQUARE "projection=EPSG:5070 bbox=-110,30,-80,50",
                             SQUARE "projection=EPSG:3034 bbox=-110,30,-80,50",
                             SQUARE "projection=EPSG:3413 bbox=-110,30,-80,50"};
    converted(ANTARCTICA POLYGON("[-99,36],[-91,36],[-91,44],[-99,44],[-99,36]"), "out.png",
              options[_i]);
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.5), LAND);
    ck_assert_uint_eq(pixel_at("out.png", 0.25, 0.5), SEA);
}
END_TEST

static void draw_without_warning(const char *geojson, const char *crs)
{
    save("in.json", geojson);
    batten_job *job = job_with(SQUARE "input=in.json");
    batten_job_set(job, "projection", crs);
    batten_job_add_output(job, "out.png");
    ck_assert_int_eq(batten_job_run(job), BATTEN_OK);
    batten_job_free(job);
    ck_assert_str_eq(said(), "");
}

START_TEST(an_area_is_cut_at_a_seam_and_at_a_horizon)
{
    draw_without_warning(POLYGON("[-50,-9],[-10,-9],[-10,9],[-50,9],[-50,-9]"),
                         _i ? "+proj=ortho +lon_0=45" : "+proj=robin +lon_0=150");
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.5), _i ? LAND : SEA);
    ck_assert_uint_eq(pixel_at("out.png", _i ? 0.5 : 0.05, 0.5), LAND);
}
END_TEST

START_TEST(a_tilted_globe_is_shown_up_to_its_horizon)
{
    const char *views[] = {"+proj=ortho +lat_0=40", "+proj=ortho +lat_0=90",
                           "+proj=ortho +lat_0=60 +R=6371000", "+proj=nsper +h=3000000 +lat_0=40"};
    draw_without_warning(POLYGON("[-9,40],[9,40],[9,49],[-9,49],[-9,40]"), views[_i]);
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.5), LAND);
}
END_TEST

START_TEST(data_is_not_cut_by_a_window_that_goes_round)
{
    assert_has(converted(POLYGON("[-5,0],[5,0],[5,9],[-5,9],[-5,0]"), "out.geojson",
                         "bbox=0,-80,360,80 method=none"),
               "[[[-5,0],[5,0],[5,9],[-5,9],[-5,0]]]");
}
END_TEST

START_TEST(an_area_at_a_pole_or_the_date_line_projects_back)
{
    const char *out =
        converted(ANTARCTICA POLYGON("[170,50],[180,50],[180,59],[170,59],[170,50]")
                      POLYGON("[-180,50],[-171,50],[-171,59],[-180,59],[-180,50]"),
                  "out.geojson",
                  _i ? "projection=+proj=robin method=none" : "projection=EPSG:3035 method=none");
    assert_lacks(out, "100]");
    assert_lacks(out, "[0,0]");
    assert_has(out, ",-90]");
}
END_TEST

#define WIDE "[-170,-40],[170,-40],[170,40],[-170,40],[-170,-40]"
#define WIDE_CLOCKWISE "[-170,-40],[-170,40],[170,40],[170,-40],[-170,-40]"

static const struct {
    const char *content;
    int turn; /* of the first edge that is wide */
} WIDE_POLYGONS[] = {{POLYGON(WIDE), 0},
                     {POLYGON(WIDE_CLOCKWISE), -1},
                     /* A hole says more than the winding does. */
                     {POLYGON(WIDE_CLOCKWISE "],[[0,0],[9,0],[9,9],[0,0]"), 0},
                     {POLYGON(WIDE "],[[175,0],[178,0],[178,9],[175,0]"), -1},
                     {POLYGON(WIDE "],[[-160,0],[-160,9],[160,9],[160,0],[-160,0]"), 0},
                     /* This file winds the other way. */
                     {POLYGON(WIDE) POLYGON("[0,50],[0,59],[9,50],[0,50]"), -1},
                     /* Read straight, this ring round a pole would cross itself. */
                     {POLYGON("[170,-70],[-170,-70],[-90,-85],[0,-84],[90,-69],[170,-70]"), 1}};

START_TEST(holes_and_winding_say_which_way_an_edge_goes)
{
    report log = {0};
    atlas map = {0};
    place_list overruled = {0};
    int first_turn = 0;
    save("in.json", WIDE_POLYGONS[_i].content);
    source *in = source_open("in.json", &log);
    ck_assert(in && atlas_add_input(&map, "in.json") && read_geojson(in, &map));
    for (size_t i = 0; i < map.geometry.contours.count; i++) {
        int8_t turns[8];
        edge_turns_find(&map, &map.geometry.contours.at[i], turns, &overruled);
        for (size_t k = 0; !first_turn && k < map.geometry.contours.at[i].count; k++)
            first_turn += turns[k];
    }
    ck_assert_int_eq(first_turn, WIDE_POLYGONS[_i].turn);
    ck_assert_uint_eq(overruled.count, first_turn != 0);
    source_close(in);
    atlas_free(&map);
}
END_TEST

START_TEST(a_world_mask_is_not_inside_out)
{
    converted(POLYGON(WIDE), "out.png", SQUARE "bbox=-50,-50,50,50");
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.5), LAND);
    ck_assert_str_eq(said(), "");
    converted(POLYGON(WIDE_CLOCKWISE), "out.png", SQUARE "bbox=130,-50,230,50");
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.5), LAND);
    ck_assert_uint_eq(pixel_at("out.png", 0.2, 0.5), SEA);
    assert_has(said(), "RFC 7946");
}
END_TEST

#define CLASSED(properties, rings)                                                                 \
    "{\"type\":\"Feature\",\"properties\":{" properties "},\"geometry\":" POLYGON(rings) "}"

/* One island is in the window. The other lies across the meridian opposite. */
START_TEST(an_ocean_keeps_its_islands_in_any_window)
{
    const char *options[] = {SQUARE "bbox=10,35,40,55",
                             SQUARE "bbox=10,35,40,55 projection=EPSG:3035",
                             SQUARE "bbox=10,35,40,55 projection=+proj=ortho"};
    converted(CLASSED("\"featurecla\":\"Ocean\"",
                      "[-180,-80],[180,-80],[180,80],[-180,80],[-180,-80]],"
                      "[[20,40],[20,50],[30,50],[30,40],[20,40]],"
                      "[[-170,10],[-170,20],[-150,20],[-150,10],[-170,10]"),
              "out.png", options[_i]);
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.5), LAND);
    ck_assert_uint_eq(pixel_at("out.png", 0.2, 0.5), SEA);
    ck_assert_str_eq(said(), "");
}
END_TEST

START_TEST(named_seas_have_no_border_and_hide_no_land)
{
    save("seas.json",
         CLASSED("\"featurecla\":\"ocean\",\"name\":\"A\"", "[0,0],[5,0],[5,8],[0,8],[0,0]")
             CLASSED("\"featurecla\":\"gulf\"", "[5,0],[10,0],[10,8],[5,8],[5,0]"));
    converted(POLYGON("[0,6],[10,6],[10,10],[0,10],[0,6]"), "out.png",
              _i ? SQUARE "input=seas.json dpi=300"
                 : SQUARE "water=seas.json dpi=300 bbox=0,0,10,10");
    ck_assert_uint_eq(pixel_at("out.png", 0.25, 0.3), LAND);
    for (int column = 480; column < 520; column++)
        ck_assert_uint_eq(pixel_at("out.png", column / 1000.0, 0.7), SEA);
}
END_TEST

START_TEST(north_is_up_however_the_axes_count)
{
    const char *options[] = {"projection=EPSG:5513", "projection=EPSG:5514", "projection=EPSG:2046",
                             "projection=EPSG:31469", "projection=EPSG:5513+5705"};
    save("in.json", "{\"type\":\"LineString\",\"coordinates\":[[15.1,50],[15,50],[15,50.2]]}");
    paths all = smoothed("in.json", options[_i]);
    const contour *letter = &ARRAY_LAST(all.contours);
    const vec2 foot = contour_start(&all, letter), top = contour_end(&all, letter);
    ck_assert_double_gt(foot.x, top.x);
    ck_assert_double_gt(foot.y - top.y, foot.x - top.x);
    paths_free(&all);
}
END_TEST

START_TEST(a_doubtful_projection_is_explained)
{
    const char *content = POLYGON("[5,52],[6,52],[6,53],[5,52]");
    assert_refused(content, "projection=+proj=lcc", BATTEN_ERROR_USAGE, "lat_1");
    assert_refused(content, "projection=foo", BATTEN_ERROR_USAGE, "Amersfoort");
    assert_refused(content, "projection=+proj=august", BATTEN_ERROR_USAGE, "no inverse");
    converted(content, "out.svg", "projection=World_Robin");
    assert_has(said(), "is taken to mean \"World_Robinson\"");
    converted(content, "out.svg", "projection=World_Robinson");
    ck_assert_str_eq(said(), "");
}
END_TEST

void add_globe_tests(TCase *tests)
{
    tcase_add_loop_test(tests, holes_and_winding_say_which_way_an_edge_goes, 0,
                        COUNT_OF(WIDE_POLYGONS));
    tcase_add_loop_test(tests, an_ocean_keeps_its_islands_in_any_window, 0, 1);
    tcase_add_loop_test(tests, an_ocean_keeps_its_islands_in_any_window, 1, 3);
    tcase_add_loop_test(tests, named_seas_have_no_border_and_hide_no_land, 0, 2);
    tcase_add_test(tests, a_world_mask_is_not_inside_out);
    tcase_add_loop_test(tests, north_is_up_however_the_axes_count, 0, 5);
    tcase_add_test(tests, a_doubtful_projection_is_explained);
    tcase_add_test(tests, what_passes_one_side_of_the_world_comes_in_at_the_other);
    tcase_add_test(tests, a_wide_polygon_and_one_round_a_pole_keep_their_inside);
    tcase_add_test(tests, a_cut_at_the_date_line_is_no_border_and_leaves_no_sliver);
    tcase_add_test(tests, a_field_does_not_stand_for_all_land);
    tcase_add_test(tests, a_tiny_ring_keeps_its_inside);
    tcase_add_test(tests, sheets_side_by_side_meet);
    tcase_add_test(tests, data_is_not_cut_by_a_window_that_goes_round);
    tcase_add_loop_test(tests, the_far_pole_does_not_flood_a_regional_map, 0, 3);
    tcase_add_loop_test(tests, an_area_is_cut_at_a_seam_and_at_a_horizon, 0, 2);
    tcase_add_loop_test(tests, a_tilted_globe_is_shown_up_to_its_horizon, 0, 4);
    tcase_add_loop_test(tests, an_area_at_a_pole_or_the_date_line_projects_back, 0, 2);
}
