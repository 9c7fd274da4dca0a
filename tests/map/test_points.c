/* Points as features, and their marks. */
#include "support.h"

#define WELL "<tag k='man_made' v='well'/>"
#define RIVER                                                                                      \
    "<way id='9'><nd lon='0' lat='0'/><nd lon='2' lat='2'/><tag k='waterway' v='river'/></way>"
#define WAYPOINT "<gpx><wpt lon='1' lat='1'/></gpx>"
#define WELLS "way { width: 1 } node[man_made=well] { symbol-size: 2mm }"

START_TEST(built_in_styles_mark_a_lone_waypoint)
{
    const char *options[] = {"style=chart", "style=grey", "style=outline"};
    const char *out = converted(WAYPOINT, "out.svg", options[_i]);
    assert_has(out, "inkscape:label=\"Points\"");
    assert_has(out, "id=\"waypoint-1\"");
    ck_assert_str_eq(said(), "");
}
END_TEST

START_TEST(waypoints_leave_the_numbers_of_tracks_alone)
{
    assert_has(converted("<gpx><wpt lon='1' lat='1'/><trk><trkseg><trkpt lon='1' lat='1'/><trkpt "
                         "lon='2' lat='2'/></trkseg></trk></gpx>",
                         "out.svg", ""),
               "id=\"track-1\"");
}
END_TEST

START_TEST(each_point_of_a_multipoint_is_marked)
{
    converted("{\"type\":\"MultiPoint\",\"coordinates\":[[0.5,1],[1.5,1]]}", "out.png",
              "bbox=0,0,2,2 page=50x50mm margin=0 dpi=100");
    ck_assert_uint_eq(pixel_at("out.png", 0.25, 0.5), 0xff27506bU);
    ck_assert_uint_eq(pixel_at("out.png", 0.75, 0.5), 0xff27506bU);
    ck_assert_uint_ne(pixel_at("out.png", 0.5, 0.5), 0xff27506bU);
}
END_TEST

START_TEST(a_mark_has_its_shape_and_size)
{
    const char *shapes[] = {"circle", "square", "triangle"};
    const double heights[] = {10, 10, 5 * sqrt(3)};
    const size_t sides[] = {0, 4, 3};
    char sheet[100];
    format_into(sheet, sizeof sheet, "node { symbol-shape: %s; symbol-size: 10mm }", shapes[_i]);
    save("s.mapcss", sheet);
    save("in.gpx", WAYPOINT);
    paths all = smoothed("in.gpx", "style=s.mapcss");
    assert_near(box_size(contour_box(&all, &ARRAY_LAST(all.contours))), 10, heights[_i], 1e-3);
    ck_assert_uint_eq(count_segments(&all, all.contours.count - 1, true), sides[_i]);
    paths_free(&all);
}
END_TEST

START_TEST(a_sheet_without_symbols_leaves_points_out)
{
    save("s.mapcss", "* { color: red }");
    assert_lacks(converted("<gpx><wpt lon='1' lat='1'/><rte><rtept lon='0' lat='0'/>"
                           "<rtept lon='2' lat='1'/></rte></gpx>",
                           "out.svg", "style=s.mapcss"),
                 "waypoint");
    assert_has(said(), "1 point left out");
    assert_refused(WAYPOINT, "style=s.mapcss", BATTEN_ERROR_INPUT, "nothing to draw");
}
END_TEST

START_TEST(the_newest_version_of_a_node_is_marked)
{
    save("s.mapcss", WELLS);
    const char *out = converted("<osm><node id='1' lon='1' lat='1'>" WELL "</node>"
                                "<node id='2' lon='1' lat='1'><tag k='man_made' v='mast'/></node>"
                                "<node id='3' lon='1' lat='1' version='1'>" WELL "</node>"
                                "<node id='3' lon='1' lat='1' version='2'/>" RIVER "</osm>",
                                "out.svg", "style=s.mapcss");
    assert_has(out, "node-1");
    assert_lacks(out, "node-2");
    assert_lacks(out, "node-3");
}
END_TEST

START_TEST(nodes_of_osm_json_are_marked)
{
    save("s.mapcss", WELLS);
    assert_has(converted("{\"elements\":[{\"type\":\"node\",\"id\":7,\"lat\":1,\"lon\":1,"
                         "\"tags\":{\"man_made\":\"well\"}}]}",
                         "out.svg", "style=s.mapcss"),
               "node-7");
}
END_TEST

START_TEST(a_point_behind_the_globe_is_left_out)
{
    const char *out = converted("<gpx><wpt lon='10' lat='10'/><wpt lon='-10' lat='-10'/>"
                                "<wpt lon='179' lat='0'/></gpx>",
                                "out.svg", "projection=+proj=ortho");
    assert_has(out, "waypoint-2");
    assert_lacks(out, "waypoint-3");
}
END_TEST

void add_points_tests(TCase *tests)
{
    tcase_add_test(tests, waypoints_leave_the_numbers_of_tracks_alone);
    tcase_add_loop_test(tests, built_in_styles_mark_a_lone_waypoint, 0, 3);
    tcase_add_test(tests, each_point_of_a_multipoint_is_marked);
    tcase_add_loop_test(tests, a_mark_has_its_shape_and_size, 0, 3);
    tcase_add_test(tests, a_sheet_without_symbols_leaves_points_out);
    tcase_add_test(tests, the_newest_version_of_a_node_is_marked);
    tcase_add_test(tests, nodes_of_osm_json_are_marked);
    tcase_add_test(tests, a_point_behind_the_globe_is_left_out);
}
