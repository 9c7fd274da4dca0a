/* What OSM, tables and TopoJSON hold comes back as data, or is refused. */
#include "gis.h"

#define NODES                                                                                      \
    "<osm><node id='1' lon='0' lat='0'/><node id='2' lon='1' lat='0'/>"                            \
    "<node id='3' lon='1' lat='1'/><node id='4' lon='0' lat='1'/>"
#define TAG(key, value) "<tag k='" key "' v='" value "'/>"
#define OPEN "<nd ref='1'/><nd ref='2'/><nd ref='3'/>"
#define CLOSED OPEN "<nd ref='1'/>"
#define WAY(id, body) "<way id='" id "'>" body "</way>"
#define RELATION(tags)                                                                             \
    "<relation id='9'><member type='way' ref='1' role='outer'/>" tags "</relation>"
#define ROAD WAY("8", "<nd ref='3'/><nd ref='4'/>" TAG("highway", "primary"))

static const char *as_geojson(const char *content)
{
    return converted(content, "out.geojson", "method=none");
}

static void convert_to_both(const char *input, const char *first, const char *options)
{
    batten_job *job = job_with(options);
    batten_job_add_input(job, input);
    batten_job_add_output(job, first);
    batten_job_add_output(job, "out.geojson");
    ck_assert_msg(batten_job_run(job) == BATTEN_OK, "%s", batten_job_message(job));
    batten_job_free(job);
}

static const struct {
    const char *body, *wanted, *unwanted;
} OSM_FILES[] = {
    {WAY("1", OPEN TAG("power", "line")), "{\"power\":\"line\"}", "Polygon"},
    {WAY("1", CLOSED TAG("amenity", "school")), "Polygon", "relation"},
    {WAY("1", CLOSED TAG("barrier", "fence")), "fence", "Polygon"},
    {WAY("1", CLOSED TAG("natural", "cliff")), "cliff", "Polygon"},
    {WAY("1", CLOSED TAG("barrier", "hedge") TAG("area", "yes")), "Polygon", "relation"},
    {WAY("1", CLOSED TAG("leisure", "park") TAG("area", "no")), "park", "Polygon"},
    {WAY("1", CLOSED) RELATION(TAG("type", "boundary")), "Polygon", "way/1"},
    {WAY("1", OPEN) RELATION(TAG("type", "multipolygon") TAG("natural", "water")), "relation/9",
     "Polygon"},
    {WAY("1", CLOSED TAG("landuse", "farm")) RELATION(TAG("type", "multipolygon")),
     "\"way/1\",\"properties\":{\"landuse\":\"farm\"},\"geometry\":{\"type\":\"LineString\"",
     "MultiPolygon"},
    {WAY("1", CLOSED TAG("landuse", "farm")) RELATION(TAG("type", "multipolygon")),
     "{\"landuse\":\"farm\",\"type\":\"multipolygon\"},\"geometry\":{\"type\":\"Polygon\"", "null"},
};

START_TEST(osm_gives_its_tagged_ways_and_areas)
{
    char file[1024];
    format_into(file, sizeof file, NODES "%s" ROAD "</osm>", OSM_FILES[_i].body);
    const char *out = as_geojson(file);
    assert_has(out, OSM_FILES[_i].wanted);
    assert_lacks(out, OSM_FILES[_i].unwanted);
}
END_TEST

START_TEST(only_a_style_that_is_asked_for_chooses)
{
    save("in.osm", NODES WAY("1", OPEN TAG("power", "line")) ROAD "</osm>");
    convert_to_both("in.osm", "out.svg", "");
    assert_has(load("out.geojson"), "power");
    convert("in.osm", "out.geojson", "style=chart");
    assert_lacks(load("out.geojson"), "power");
    assert_has(as_geojson(NODES WAY("1", OPEN) "</osm>"), "way/1");
    assert_lacks(said(), "matches nothing");
}
END_TEST

START_TEST(columns_that_vary_are_readings)
{
    assert_has(as_geojson("lon,lat,hr,code,,hr\n1,2,80,007,a,1\n2,3,NA,8,b,1\n3,5,90.50,,c,1"),
               "{\"hr_6\":1,\"coordinateProperties\":{\"hr\":[80,null,90.50],"
               "\"code\":[\"007\",\"8\",null],\"column_5\":[\"a\",\"b\",\"c\"]}}");
    assert_has(as_geojson("lat,N/S,lon,E/W\n1,N,2,W\n1,S,3,E"), "\"properties\":{}");
    assert_has(as_geojson("lon,lat\n1,2\n2,3\n\n5,6"), "\"Point\",\"coordinates\":[5,6]");
}
END_TEST

START_TEST(a_line_of_one_point_has_a_reading_for_each_position)
{
    save_json("in.json", FEATURE("'properties':{'coordinateProperties':{'hr':[[1],[2,3]]}}",
                                 SHAPE("MultiLineString", "[[[5,5]],[[0,0],[1,1]]]")));
    convert_to_both("in.json", "out.gpx", "method=none");
    assert_has(load("out.geojson"), "\"hr\":[[1,1],[2,3]]");
    assert_has(load("out.geojson"), "[[[5,5],[5,5]],");
    assert_has(strstr(load("out.gpx"), "lat=\"1\""), "hr>3<");
}
END_TEST

/* Of a gentle wave with a name in each row. */
static size_t count_fitted_vertices(int rows)
{
    text table = {0};
    text_add(&table, "name,lon,lat\n");
    for (int i = 0; i < rows; i++)
        text_printf(&table, "p%d,10.%04d,50.%06d\n", i, i, (int)(2000 * (1 + sin(i / 50.0))));
    assert_has(converted(text_string(&table), "out.geojson", "method=fit tolerance=5m"), "[\"p0\"");
    text_free(&table);
    return gis_load("out.geojson")->geometry.points.count;
}

START_TEST(names_pin_a_route_but_not_a_log)
{
    ck_assert_uint_ge(count_fitted_vertices(90), 90);
    ck_assert_uint_lt(count_fitted_vertices(300), 90);
}
END_TEST

#define TOPOLOGY(members, layer, item)                                                             \
    "{'type':'Topology'," members "'arcs':[[[0,0],[1,1]]],'objects':{'a':{" layer                  \
    "'type':'GeometryCollection','geometries':[{" item "'type':'LineString','arcs':[0]}]}}}"
#define IN_SYSTEM(crs, coordinates)                                                                \
    "{'crs':" crs ",'type':'LineString','coordinates':" coordinates "}"
#define NAMED(name) "{'type':'name','properties':{'name':'" name "'}}"
#define IN_NEW_YORK "[[1000000,200000,1000],[1000100,200040,1000]]"

START_TEST(topojson_keeps_what_describes_a_layer)
{
    save_json("in.json", TOPOLOGY("'name':'N','id':1,", "'id':'X','properties':{'k':2},", ""));
    convert("in.json", "out.geojson", "");
    assert_has(load("out.geojson"), "\"metadata\":{\"topology_name\":\"N\",\"topology_id\":1,"
                                    "\"id\":\"X\",\"properties\":{\"k\":2}}");
}
END_TEST

static const struct {
    const char *content, *words;
} LOSSES[] = {
    {"lon,lat\n1,2\nNA,NA\n3,5", "the row is left out"},
    {"lon,lat,time\n1,2,2024-01-01T10:00\n2,2,2024-01-01T10:01\n3,5,noon", "\"noon\""},
    {"{'type':'LineString','a':'\\ud83d','coordinates':[[0,0],[1,1]]}", "lone surrogate"},
    {"<gpx><rte><name>&x;</name><rtept lon='0' lat='0'/><rtept lon='1' lat='1'/></rte></gpx>",
     "is not defined"},
    {IN_SYSTEM(NAMED("EPSG:2263"), IN_NEW_YORK), "heights state no unit"},
    {TOPOLOGY("", "", "'title':'T',"), "\"title\""},
};

START_TEST(a_loss_stops_data_but_not_a_picture)
{
    save_json("in", LOSSES[_i].content);
    ck_assert_int_eq(run_job("in", "out.gpx", ""), BATTEN_ERROR_INPUT);
    assert_has(said(), LOSSES[_i].words);
    convert("in", "out.gpx", "lossy");
    assert_has(said(), LOSSES[_i].words);
    convert("in", "out.svg", "");
}
END_TEST

START_TEST(heights_change_their_unit_with_the_system)
{
    save_json("stated.json", IN_SYSTEM(NAMED("EPSG:2263+6360"), IN_NEW_YORK));
    convert_to_both("stated.json", "out.gpx", "method=none");
    assert_has(load("out.gpx"), "<ele>304.80061</ele>");
    assert_has(load("out.geojson"), "200000,1000]");
    save_json("bare.json", IN_SYSTEM(NAMED("EPSG:2263"), IN_NEW_YORK));
    convert("bare.json", "out.gpx", "method=none crs=EPSG:2263+6358");
    assert_has(load("out.gpx"), "<ele>-304.80061</ele>");
    assert_has(converted("x,y,z (ft)\n500000,10,1000\n500100,20,1000", "out.geojson",
                         "method=none crs=EPSG:25832"),
               "[500000,10,304.8]");
}
END_TEST

START_TEST(a_crs_that_names_nothing_is_refused_or_overruled)
{
    const char *files[] = {
        IN_SYSTEM(NAMED("foo"), "[[0,0],[1,1]]"),
        IN_SYSTEM("{'type':'link','properties':{'href':'foo.wkt'}}", "[[0,0],[1,1]]")};
    save_json("in.json", files[_i]);
    ck_assert_int_eq(run_job("in.json", "out.geojson", ""), BATTEN_ERROR_INPUT);
    assert_has(said(), "names no coordinate system");
    convert("in.json", "out.geojson", "crs=EPSG:4326");
    assert_lacks(load("out.geojson"), "foo");
}
END_TEST

void add_whole_tests(TCase *tests)
{
    tcase_add_loop_test(tests, osm_gives_its_tagged_ways_and_areas, 0, COUNT_OF(OSM_FILES));
    tcase_add_test(tests, only_a_style_that_is_asked_for_chooses);
    tcase_add_test(tests, columns_that_vary_are_readings);
    tcase_add_test(tests, a_line_of_one_point_has_a_reading_for_each_position);
    tcase_add_test(tests, names_pin_a_route_but_not_a_log);
    tcase_add_test(tests, topojson_keeps_what_describes_a_layer);
    tcase_add_loop_test(tests, a_loss_stops_data_but_not_a_picture, 0, COUNT_OF(LOSSES));
    tcase_add_test(tests, heights_change_their_unit_with_the_system);
    tcase_add_loop_test(tests, a_crs_that_names_nothing_is_refused_or_overruled, 0, 2);
}
