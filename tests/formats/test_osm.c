#include "support.h"

#define NODES                                                                                      \
    "<node id='1' lon='0' lat='0'/><node id='-2' lon='1' lat='1'/><node id='9007199254740993' "    \
    "lon='2' lat='0'/>"
#define RIVER "<tag k='waterway' v='river'/>"
#define LINE "\"coordinates\":[[0,0],[1,1],[2,0]]"

static const char *features(const char *content)
{
    return converted(content, "out.geojson", "method=none");
}

START_TEST(any_order_wide_ids_and_copies)
{
    const char *out =
        features("<osm><way id='5'><nd ref='1'/><nd ref='-2'/><nd ref='9007199254740993'/>" RIVER
                 "</way>" NODES "<node id='9007199254740992' lon='5' lat='5'/><way id='5'><nd "
                 "ref='1'/><nd ref='-2'/></way></osm>");
    assert_has(out, "\"id\":\"way/5\",\"properties\":{\"waterway\":\"river\"}");
    assert_has(out, LINE);
}
END_TEST

START_TEST(the_newest_version_counts_and_deletions_hold)
{
    const char *out =
        features("<osm><node id='1' version='2' lon='3' lat='3'/><node id='1' version='1' lon='0' "
                 "lat='0'/><node id='2' lon='1' lat='2'/><node id='3' visible='false'/>"
                 "<way id='1'><nd ref='1'/><nd ref='2'/>" RIVER
                 "</way><way id='2' action='delete'><nd ref='1'/><nd ref='2'/>" RIVER "</way>"
                 "<way id='3' version='1'><nd ref='1'/><nd ref='2'/>" RIVER
                 "</way><way id='3' version='2' visible='false'/></osm>");
    assert_has(out, "[[3,3],[1,2]]");
    assert_lacks(out, "way/2");
    assert_lacks(out, "way/3");
}
END_TEST

START_TEST(a_missing_node_splits_its_way)
{
    const char *out =
        features("<osm>" NODES "<way id='5'><nd ref='1'/><nd ref='-2'/><nd ref='7'/><nd "
                 "ref='9007199254740993'/><nd ref='-2'/>" RIVER "</way></osm>");
    assert_has(out, "[[[0,0],[1,1]],[[2,0],[1,1]]]");
    assert_has(said(), "1 missing node split 1 way");
}
END_TEST

START_TEST(overpass_inline_coordinates)
{
    assert_has(features("<osm><way id='5'><nd ref='1' lon='0' lat='0'/><nd lon='1' lat='1'/><nd "
                        "ref='3' lon='2' lat='0'/>" RIVER "</way></osm>"),
               LINE);
}
END_TEST

START_TEST(relations_that_hold_each_other)
{
    save("all.mapcss", "relation { width: 1 }");
    assert_has(converted("<osm>" NODES "<way id='5'><nd ref='1'/><nd ref='-2'/></way><relation "
                         "id='1'><member type='relation' ref='2'/></relation>"
                         "<relation id='2'><member type='relation' ref='1'/><member type='way' "
                         "ref='5'/></relation></osm>",
                         "out.geojson", "style=all.mapcss"),
               "\"relation/"
               "1\",\"properties\":{},\"geometry\":{\"type\":\"LineString\",\"coordinates\":[[0,0],"
               "[1,1]]");
}
END_TEST

START_TEST(bad_values_name_their_line)
{
    assert_refused("\n<osm>\n<node id='1' lon='0' lat='91'/></osm>", "", BATTEN_ERROR_INPUT,
                   "input:3: <node> has lat=\"91\"");
    assert_refused("<osm><way id='x'/></osm>", "", BATTEN_ERROR_INPUT, "id=\"x\"");
    assert_refused("<osm>\n<error>no database</error></osm>", "", BATTEN_ERROR_INPUT,
                   "input:2: the download is incomplete");
}
END_TEST

START_TEST(gpx_tracks_and_routes)
{
    const char *out = features(
        "<gpx><wpt lon='1' lat='1'/><trk><name>A &amp; \"B\"</name><trkseg><trkpt lon='0' "
        "lat='0'><name>no</name></trkpt><trkpt lon='1' lat='1'/></trkseg>"
        "<trkseg><trkpt lon='2' lat='1'/><trkpt lon='3' lat='1'/></trkseg></trk><rte><rtept "
        "lon='0' lat='2'/><rtept lon='1' lat='3'/></rte></gpx>");
    assert_has(out, "{\"gpx\":\"track\",\"name\":\"A & \\\"B\\\"\",");
    assert_has(out, "[[[0,0],[1,1]],[[2,1],[3,1]]]");
    assert_has(out, "[[0,2],[1,3]]");
    assert_has(out, "\"Point\",\"coordinates\":[1,1]");
    assert_has(out, "{\"name\":[[\"no\",null],[null,null]]}");
}
END_TEST

START_TEST(geojson_keeps_ids_types_and_holes)
{
    const char *out = features(
        "{\"features\":[{\"geometry\":{\"coordinates\":[[[[0,0],[0,9],[9,9],[9,0],[0,0]],[[1,1,7],["
        "2,1],[2,2],[1,1]]],[[[10,0],[11,0],[11,1],[10,0]]]],\"type\":\"MultiPolygon\"},"
        "\"id\":7,\"type\":\"Feature\",\"properties\":{\"type\":\"x\",\"n\":1.50,\"o\":{\"a\":[1,"
        "null,\"]\"]}}}],\"type\":\"FeatureCollection\"}");
    assert_has(out, "\"properties\":{\"type\":\"x\",\"n\":1.50,\"o\":{\"a\":[1,null,\"]\"]}}");
    assert_has(out,
               "[[[[0,0],[0,9],[9,9],[9,0],[0,0]],[[1,1,7],[2,1],[2,2],[1,1,7]]],[[[10,0],[11,0],["
               "11,1],[10,0]]]],\"type\":\"MultiPolygon\"},\"id\":7,");
}
END_TEST

void add_osm_tests(TCase *tests)
{
    tcase_add_test(tests, any_order_wide_ids_and_copies);
    tcase_add_test(tests, the_newest_version_counts_and_deletions_hold);
    tcase_add_test(tests, a_missing_node_splits_its_way);
    tcase_add_test(tests, overpass_inline_coordinates);
    tcase_add_test(tests, relations_that_hold_each_other);
    tcase_add_test(tests, bad_values_name_their_line);
    tcase_add_test(tests, gpx_tracks_and_routes);
    tcase_add_test(tests, geojson_keeps_ids_types_and_holes);
}
