/* The same format out is an edit, and another keeps every value or is refused. */
#include "gis.h"

#define BENT "[[0,0],[0.01,0.004],[0.02,0.001],[0.03,0.006]]"
#define FAR SHAPE("Point", "[50,50]")

/* With ' for ", and no line breaks. */
static const char *edited(const char *json, const char *options)
{
    static text out;
    save_json("in.json", json);
    convert("in.json", "out.geojson", options);
    text_clear(&out);
    for (const char *at = load("out.geojson"); *at; at++)
        text_append(&out, *at == '"' ? "'" : at, *at != '\n');
    return out.at;
}

START_TEST(geojson_comes_back_as_it_was)
{
    static const char *const files[] = {
        "{'id':'set','type':'FeatureCollection','flattening_metres':0,'x':{'coordinates':[1e999]},'"
        "features':["
        "{'own':[1],'geometry':{'coordinates':" BENT
        ",'bbox':[0,0,1,1],'type':'LineString','z':null},"
        "'type':'Feature','properties':{'n':12345678901234567890123,'r':1e400,'n':2}},"
        "{'type':'Feature','geometry':null,'properties':null}],'properties':{'licence':'CC0'}}",
        "{'type':'GeometryCollection','flattening_metres':0,'geometries':[{'type':'"
        "GeometryCollection','geometries':[" FAR "]}," FAR "]}",
        "\x1e" FEATURE("'id':1", FAR) "\x1e" FEATURE("'id':2", A_LINE), "[" FAR "," FAR "]"};
    ck_assert_str_eq(edited(files[_i], "method=none"), files[_i]);
    ck_assert_str_eq(said(), "");
}
END_TEST

START_TEST(a_window_takes_whole_objects_out_of_geojson)
{
    const char *out = edited(
        FEATURES(FEATURE("'id':1", FAR) "," FEATURE("'id':2", FAR) "," FEATURE(
            "'id':3", SHAPE("LineString", "[[0,0],[0,4],[1,4],[1,0]]")) "," FEATURE("'id':4", FAR)),
        "method=none bbox=-1,-1,2,2 title=T");
    ck_assert_str_eq(
        out, "{'type':'FeatureCollection','name':'T','flattening_metres':0,'features':[" FEATURE(
                 "'id':3", SHAPE("MultiLineString", "[[[0,0],[0,2]],[[1,2],[1,0]]]")) "]}");
}
END_TEST

START_TEST(a_bbox_grows_to_hold_the_curves)
{
    const char *out = edited(
        "{'type':'Polygon','bbox':[0,0,1,1],'coordinates':[[[0,0],[1,0],[1,1],[0,1],[0,0]]]}",
        "method=isosceles corners=none");
    assert_has(out, "'bbox':[-0.1");
}
END_TEST

START_TEST(a_foreign_member_stops_a_translation)
{
    save_json("in.json", FEATURES(FEATURE("'own':1,'properties':{}", A_LINE)));
    ck_assert_int_eq(run_job("in.json", "out.gpx", ""), BATTEN_ERROR_INPUT);
    assert_has(said(), "the foreign member \"own\"");
    convert("in.json", "out.gpx", "lossy");
    assert_has(said(), "lost: in.json has the foreign member \"own\"");
}
END_TEST

#define POINT(lon, lat, more)                                                                      \
    "\n  <g:trkpt x:a='>' lat=\"" lat "\"  lon = '" lon "'>" more "</g:trkpt>"
#define HEAD "<?xml version='1.0'?><!-- c --><g:gpx xmlns:g='g' xmlns:x='x' version='1.1'>"
#define TRACK                                                                                      \
    "<g:trk><g:name>N</g:name><g:trkseg>" POINT("0.000", "0",                                      \
                                                "<g:ele>5.0</g:ele><g:sat>4</g:sat>")              \
        POINT("0.01", "0.004", "<g:ele>6</g:ele><g:sat>5</g:sat>")                                 \
            POINT("0.02", "0.001",                                                                 \
                  "<g:ele>7</g:ele><g:sat>6</g:sat>") "<g:extensions><x:s/></g:extensions></"      \
                                                      "g:trkseg><g:trkseg/></g:trk>"

START_TEST(gpx_comes_back_as_it_was)
{
    const char *gpx = HEAD "<g:metadata><g:author><g:name>A</g:name></g:author></g:metadata><g:wpt "
                           "lat='1' lon='1'/>" TRACK "<g:extensions>e</g:extensions></g:gpx>\n";
    ck_assert_str_eq(converted(gpx, "out.gpx", "method=none"), gpx);
    const char *out = converted(gpx, "out.gpx", "method=isosceles corners=none title=T credit=C");
    assert_has(out, "<g:metadata><name>T</name><desc>C</desc><g:author>");
    assert_has(out, "</g:ele><g:sat>4</g:sat></g:trkpt>\n  <g:trkpt x:a='>' lat=\"0.00");
    assert_has(out, "<g:extensions><x:s/></g:extensions></g:trkseg><g:trkseg/>");
}
END_TEST

START_TEST(a_window_parts_a_segment_and_bounds_grow)
{
    const char *out =
        converted("<gpx><bounds minlat='0.5' maxlat='9'/><wpt lat='50' "
                  "lon='50'/><trk><trkseg><trkpt lon='0' lat='0'/><trkpt lon='0' lat='4'/>"
                  "<trkpt lon='1' lat='4'/><trkpt lon='1' lat='0'/></trkseg></trk></gpx>",
                  "out.gpx", "method=none bbox=-1,-1,2,2");
    ck_assert_str_eq(
        out, "<gpx><bounds minlat='0' maxlat='9'/><trk><trkseg><trkpt lon='0' lat='0'/><trkpt "
             "lon='0' lat='2'/></trkseg>"
             "<trkseg><trkpt lon='1' lat='2'/><trkpt lon='1' lat='0'/></trkseg></trk></gpx>");
}
END_TEST

START_TEST(gpx_in_another_encoding_is_written_as_utf8)
{
    assert_has(converted("<?xml version='1.0' encoding='ISO-8859-1'?><gpx><wpt lat='1' "
                         "lon='1'><name>\xe9</name></wpt></gpx>",
                         "out.gpx", ""),
               "encoding='UTF-8'?><gpx><wpt lat='1' lon='1'><name>\u00e9");
}
END_TEST

START_TEST(all_that_gpx_holds_becomes_properties)
{
    const char *out =
        converted(HEAD "<g:metadata><g:copyright author='A'/></g:metadata><g:wpt lat='1' "
                       "lon='1'><g:link href='a'/><g:link href='b'/>"
                       "<g:extensions><x:w><x:depth>3</x:depth></x:w></g:extensions></g:wpt>" TRACK
                       "</g:gpx>",
                  "out.geojson", "method=none");
    assert_has(out, "\"metadata\":{\"copyright_author\":\"A\"}");
    assert_has(out, "\"link_href\":\"a\",\"link_href_2\":\"b\",\"depth\":\"3\"");
    assert_has(out, "\"coordinateProperties\":{\"sat\":[4,5,6]}");
}
END_TEST

START_TEST(what_gpx_cannot_hold_is_refused)
{
    static const char *const cases[][2] = {
        {SHAPE("Polygon", "[[[0,0],[1,0],[1,1],[0,0]]]"), "cannot hold the polygon"},
        {SHAPE("LineString", "[[0,0,1,2],[1,1,1,3]]"), "cannot hold the measures"},
        {FEATURE("'properties':{'a':'\\u0001'}", A_LINE), "\"a\", for a character in its value"}};
    save_json("in.json", cases[_i][0]);
    ck_assert_int_eq(run_job("in.json", "out.gpx", ""), BATTEN_ERROR_INPUT);
    assert_has(said(), cases[_i][1]);
    convert("in.json", "out.gpx", "lossy");
    assert_has(said(), cases[_i][1]);
}
END_TEST

START_TEST(properties_find_their_place_in_gpx)
{
    save_json("in.json",
              FEATURE("'properties':{'NAME':'N','description':'D','ele':12,'hdop':'low',"
                      "'time':'2020-01-01T10:00:00Z','gpx':'a.gpx','name:\u00e9':1,'2 b':2}",
                      FAR));
    convert("in.json", "out.gpx", "");
    assert_has(said(), "\"2 b\", so it is \"_2_b\"");
    assert_has(load("out.gpx"),
               "<ele>12</ele><time>2020-01-01T10:00:00Z</time><name>N</name><desc>D</desc>"
               "<extensions><ogr:hdop>low</ogr:hdop><ogr:gpx>a.gpx</ogr:gpx>"
               "<ogr:name_\u00e9>1</ogr:name_\u00e9><ogr:_2_b>2</ogr:_2_b></extensions>");
}
END_TEST

START_TEST(readings_of_every_convention_reach_the_points_of_gpx)
{
    save_json("in.json", FEATURE("'properties':{'coordTimes':[1600000000000,1600000001000],"
                                 "'heartRates':[90,91],'coordinateProperties':{'times':[0,7]}}",
                                 A_LINE));
    convert("in.json", "out.gpx", "method=none");
    assert_has(load("out.gpx"), "<trk><trkseg>");
    assert_has(load("out.gpx"),
               "<time>2020-09-13T12:26:41Z</time><extensions><gpxtpx:TrackPointExtension>"
               "<gpxtpx:hr>91</gpxtpx:hr></gpxtpx:TrackPointExtension><ogr:times>7</ogr:times>");
}
END_TEST

/* The window cuts the line in the middle, which needs a new time. */
START_TEST(a_new_time_has_the_form_of_the_others)
{
    static const char *const cases[][2] = {
        {"'coordTimes':['2020-01-01T10:00:00','2020-01-01T10:02:00']", ",'2020-01-01T10:01:00']"},
        {"'times':['2020-01-01T23:00:00-03:30','2020-01-01T23:02:00-03:30']",
         ",'2020-01-01T23:01:00-03:30']"},
        {"'times':['2020-01-01T10:00:00.1234Z','2020-01-01T10:00:00.1234Z']",
         ",'2020-01-01T10:00:00.1234Z']"},
        {"'timestamps':[1600000000,1600000001]", "[1600000000,1600000000.5]}"},
        {"'coordinateProperties':{'times':[1600000000000,1600000001000]}",
         "[1600000000000,1600000000500]}}"}};
    char json[256];
    format_into(json, sizeof json,
                FEATURE("'properties':{%s}", SHAPE("LineString", "[[0,0],[2,0]]")), cases[_i][0]);
    assert_has(edited(json, "method=none bbox=-1,-1,1,1"), cases[_i][1]);
}
END_TEST

START_TEST(readings_that_cannot_follow_are_a_loss)
{
    static const char *const files[] = {
        FEATURE("'properties':{'coordinateProperties':{'hr':[1,2,3,4],'cad':[1]}}",
                SHAPE("LineString", BENT)),
        FEATURE("'properties':{'coordinateProperties':{'hr':[1,2,3,4]}}",
                "{'type':'GeometryCollection','geometries':[" SHAPE("LineString", BENT) "]}")};
    assert_has(edited(files[_i], "method=none"), "'hr':[1,2,3,4]");
    ck_assert_int_eq(run_job("in.json", "out.geojson", "method=isosceles corners=none"),
                     BATTEN_ERROR_INPUT);
    assert_has(said(), "\"coordinateProperties\" of feature 1 cannot follow");
}
END_TEST

START_TEST(a_new_time_in_gpx_has_the_zone_of_the_others)
{
    assert_has(
        converted(
            "<gpx><trk><trkseg><trkpt lon='0' lat='0'><time>2020-01-01T10:00:00</time></trkpt>"
            "<trkpt lon='2' lat='0'><time>2020-01-01T10:02:00</time></trkpt></trkseg></trk></gpx>",
            "out.gpx", "method=none bbox=-1,-1,1,1"),
        "<time>2020-01-01T10:01:00</time>");
}
END_TEST

START_TEST(a_named_route_point_keeps_its_extensions_to_itself)
{
    const char *route = "<gpx><rte><rtept lon='0' lat='0'><name>A</name><extensions><guid>a</guid>"
                        "</extensions></rtept><rtept lon='4' lat='0'/></rte></gpx>";
    assert_has(converted(route, "out.gpx", "method=none bbox=-1,-1,1,1"),
               "<guid>a</guid></extensions></rtept><rtept lon='1' lat='0'></rtept>");
    assert_has(converted(route, "out.geojson", "method=none bbox=-1,-1,1,1"),
               "\"guid\":[\"a\",null]");
}
END_TEST

START_TEST(a_time_that_cannot_be_read_is_not_dropped)
{
    save("in.gpx",
         "<gpx><rte>\n<rtept lon='0' lat='0'><time>2023-02-31T10:00:00Z</time></rtept><rtept "
         "lon='1' lat='0'/></rte></gpx>");
    ck_assert_int_eq(run_job("in.gpx", "out.geojson", ""), BATTEN_ERROR_INPUT);
    assert_has(said(), "in.gpx:2: <time> holds \"2023-02-31");
}
END_TEST

void add_edits_tests(TCase *tests)
{
    tcase_add_loop_test(tests, geojson_comes_back_as_it_was, 0, 4);
    tcase_add_test(tests, a_window_takes_whole_objects_out_of_geojson);
    tcase_add_test(tests, a_bbox_grows_to_hold_the_curves);
    tcase_add_test(tests, a_foreign_member_stops_a_translation);
    tcase_add_test(tests, gpx_comes_back_as_it_was);
    tcase_add_test(tests, a_window_parts_a_segment_and_bounds_grow);
    tcase_add_test(tests, gpx_in_another_encoding_is_written_as_utf8);
    tcase_add_test(tests, all_that_gpx_holds_becomes_properties);
    tcase_add_loop_test(tests, what_gpx_cannot_hold_is_refused, 0, 3);
    tcase_add_test(tests, properties_find_their_place_in_gpx);
    tcase_add_test(tests, readings_of_every_convention_reach_the_points_of_gpx);
    tcase_add_loop_test(tests, a_new_time_has_the_form_of_the_others, 0, 5);
    tcase_add_loop_test(tests, readings_that_cannot_follow_are_a_loss, 0, 2);
    tcase_add_test(tests, a_new_time_in_gpx_has_the_zone_of_the_others);
    tcase_add_test(tests, a_named_route_point_keeps_its_extensions_to_itself);
    tcase_add_test(tests, a_time_that_cannot_be_read_is_not_dropped);
}
