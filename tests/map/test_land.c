#include "base/number.h"
#include "support.h"

#define LAND 0xff00ff00U
#define SEA 0xff0000ffU
#define LAKE 0xffff0000U

static text map;

/* "x,y x,y ..." in hundredths of a degree. */
static void add_places(const char *places)
{
    double v[200];
    size_t count;
    ck_assert(number_list_parse(slice_of(places), v, COUNT_OF(v), &count));
    for (size_t i = 0; i < count; i += 2)
        text_printf(&map, "<nd lon='%g' lat='%g'/>", v[i] / 100, v[i + 1] / 100);
}

static void add_coast(const char *places)
{
    text_printf(&map, "<way id='%zu'>", map.count);
    add_places(places);
    text_add(&map, "<tag k='natural' v='coastline'/></way>");
}

static void add_road(const char *places)
{
    text_printf(&map, "<way id='%zu'>", map.count);
    add_places(places);
    text_add(&map, "<tag k='highway' v='primary'/></way>");
}

static void add_lake(const char *const *members)
{
    text_add(&map, "<relation id='9'>");
    for (; *members; members += 2) {
        text_printf(&map, "<member type='way' ref='%zu' role='%s'>", map.count, members[0]);
        add_places(members[1]);
        text_add(&map, "</member>");
    }
    text_add(&map, "<tag k='type' v='multipolygon'/><tag k='natural' v='water'/></relation>");
}

#define LAKE_OF(...) add_lake((const char *const[]){__VA_ARGS__, NULL})

static void draw_as(const char *output, const char *more)
{
    text content = {0};
    char options[200];
    text_printf(&content, "<osm><bounds minlon='0' minlat='0' maxlon='1' maxlat='1'/>%s</osm>",
                map.at);
    save("flat.mapcss", "canvas{fill-color:#00f} way[natural=coastline]{fill-color:#0f0} "
                        "area[natural=water]{fill-color:#f00} way[highway],way[gpx]{width:0.1}");
    format_into(options, sizeof options, "style=flat.mapcss page=100x100mm margin=0 %s", more);
    converted(content.at, output, options);
    text_free(&content);
    text_free(&map);
}

static void draw(void)
{
    draw_as("map.png", "dpi=50 method=none");
}

#define assert_ground(x, y, ground)                                                                \
    ck_assert_uint_eq(pixel_at("map.png", (x) / 100.0, 1 - (y) / 100.0), ground)

START_TEST(several_coasts_islands_and_a_lagoon)
{
    add_coast("50,80 110,75");
    add_coast("-10,75 50,80");
    add_coast("110,20 50,25 40,-10");
    add_coast("10,40 40,40 40,65 10,65 10,40");
    add_coast("20,50 20,60 30,60 30,50 20,50");
    draw();
    assert_ground(3, 97, LAND);
    assert_ground(97, 3, LAND);
    assert_ground(3, 3, SEA);
    assert_ground(15, 45, LAND);
    assert_ground(25, 55, SEA);
    ck_assert_str_eq(said(), "");
}
END_TEST

START_TEST(a_reversed_way_a_gap_and_a_short_end_are_mended)
{
    add_coast("-10,50 30,50");
    add_coast("40,50 30,50");
    add_coast("40,50 70,50");
    add_coast("72,50 97,50");
    draw();
    assert_ground(71, 55, LAND);
    assert_ground(99, 55, LAND);
    assert_ground(50, 45, SEA);
    assert_has(said(), "is reversed, at lon 0.300000, lat 0.500000");
    assert_has(said(), "its edge is a guess");
    assert_has(said(), "cut to a box");
    assert_has(said(), "lon 0.720000, lat 0.500000");
    assert_lacks(strstr(said(), "is a guess") + 1, "is a guess");
}
END_TEST

START_TEST(a_coast_that_ends_in_the_open_keeps_its_sides)
{
    add_coast("35,50 50,45 65,50");
    add_road("40,60 60,90");
    draw();
    assert_ground(50, 52, LAND);
    assert_ground(58, 88, LAND);
    assert_ground(50, 40, SEA);
    assert_ground(50, 10, SEA);
}
END_TEST

START_TEST(an_invented_edge_is_not_stroked)
{
    add_coast("-10,50 30,50");
    add_coast("70,50 110,50");
    draw_as("map.png", "dpi=100 method=none style=chart");
    for (int row = 48 * 4; row < 52 * 4; row++)
        ck_assert_uint_ge(pixel_at("map.png", 0.5, row / 400.0) >> 16 & 0xff, 0xbf);
}
END_TEST

START_TEST(a_reversed_island_or_coast_gives_way_to_its_town)
{
    add_coast(_i ? "110,30 -10,30" : "10,30 10,95 95,95 95,30 10,30");
    for (int y = 40; y < 90; y += 8) {
        char road[40];
        format_into(road, sizeof road, "20,%d 90,%d", y, y);
        add_road(road);
    }
    draw();
    assert_ground(50, 60, LAND);
    assert_ground(50, 10, SEA);
    assert_has(said(), "reversed");
}
END_TEST

START_TEST(a_town_with_no_coast_is_land_and_a_marina_is_not)
{
    add_coast("-10,70 90,70");
    for (int y = 10; y < (_i ? 30 : 15); y++) {
        char road[40];
        format_into(road, sizeof road, "40,%d %d,%d", y, _i ? 60 : 45, y);
        add_road(road);
    }
    draw();
    assert_ground(42.5, 12.5, _i ? LAND : SEA);
    assert_ground(50, 90, LAND);
}
END_TEST

START_TEST(one_stray_island_does_not_flood_a_town)
{
    add_coast("45,45 55,45 55,55 45,45");
    add_road("10,10 90,10 90,90 10,90 10,12");
    draw();
    assert_ground(87, 50, LAND);
}
END_TEST

START_TEST(islets_make_a_sea_beside_a_town_whose_coast_is_missing)
{
    add_coast("70,80 74,80 74,84 70,80");
    add_coast("30,70 34,70 34,74 30,70");
    for (int y = 5; y < 30; y += 6) {
        char road[40];
        format_into(road, sizeof road, "5,%d 95,%d", y, y);
        add_road(road);
    }
    draw_as("map.png", _i ? "dpi=50 ground=sea" : "dpi=50");
    assert_ground(50, 80, SEA);
    assert_ground(73, 81, LAND);
    assert_ground(50, 14, _i ? SEA : LAND);
    assert_lacks(said(), "--ground");
    assert_lacks(said(), "lies on land");
}
END_TEST

START_TEST(the_ground_option_does_not_strand_a_plain_island)
{
    add_coast("30,30 70,30 70,70 30,70 30,30");
    draw_as("map.png", "dpi=50 ground=land");
    assert_ground(10, 10, SEA);
    assert_has(said(), "--ground is not used");
}
END_TEST

/* The banks are pieces of one way, so the water cannot be on the east of both. */
START_TEST(the_pieces_of_one_way_have_its_area_on_one_side)
{
    const char *banks[] = {"46,25 37,42 40,50 37,76 31,98", "76,54 83,8"};
    text_add(&map, "<way id='1'><nd ref='1'/>");
    for (int i = 0; i < 2; i++) {
        add_places(banks[i != _i]);
        text_add(&map, "<nd ref='1'/>");
    }
    text_add(&map, "<tag k='natural' v='water'/></way>");
    add_road("5,80 25,60 20,40 38,30");
    draw();
    assert_ground(60, 50, LAKE);
    assert_ground(60, 10, LAKE);
    assert_ground(92, 30, LAND);
    assert_ground(92, 80, LAND);
    assert_ground(10, 30, LAND);
}
END_TEST

START_TEST(an_island_keeps_the_sea_around_it)
{
    add_coast("-10,50 50,50");
    add_coast("80,80 85,80 85,85 80,80");
    add_coast("70,70 75,70 75,75 70,70");
    add_coast("70,85 75,85 75,90 70,85");
    draw();
    assert_ground(78, 80, SEA);
    assert_ground(20, 80, LAND);
}
END_TEST

START_TEST(coasts_that_cross_cost_a_local_error)
{
    add_coast("-10,50 55,52");
    add_coast("45,55 60,45 110,50");
    draw();
    assert_ground(50, 90, LAND);
    assert_ground(50, 10, SEA);
}
END_TEST

START_TEST(a_download_with_no_area_is_drawn)
{
    text_printf(&map, "<osm>%s",
                _i ? "<bounds minlon='0' minlat='0' maxlon='1' maxlat='1e-9'/>" : "");
    add_coast("0,0 40,0");
    LAKE_OF("outer", "50,0 100,0");
    text_add(&map, "</osm>");
    save("far.gpx", "<gpx><rte><rtept lon='5' lat='5'/><rtept lon='6' lat='6'/></rte></gpx>");
    converted(map.at, "map.svg", "input=far.gpx bbox=5,5,6,6");
    assert_lacks(load("map.svg"), "nan");
    text_free(&map);
}
END_TEST

START_TEST(an_invented_edge_is_straight)
{
    add_coast("-10,50 45,50");
    add_coast("52,50 110,50");
    draw_as("map.png", "dpi=200 method=none");
    for (int x = 45; x <= 52; x++) {
        assert_ground(x, 50.3, LAND);
        assert_ground(x, 49.7, SEA);
    }
}
END_TEST

START_TEST(bridges_and_the_roads_of_an_island_are_not_the_mainland)
{
    add_coast("-10,80 110,80");
    if (_i)
        add_coast("10,10 90,10 90,70 10,70 10,10");
    text_add(&map, "<way id='1'>");
    add_places("15,15 85,15 85,25 15,25 15,35 85,35 85,45 15,45 15,55 85,55 85,65 15,65");
    text_printf(&map, "<tag k='highway' v='x'/><tag k='bridge' v='%s'/></way>", _i ? "no" : "yes");
    draw();
    assert_ground(50, 90, LAND);
    assert_ground(50, 75, SEA);
    ck_assert_str_eq(said(), "");
}
END_TEST

START_TEST(the_pieces_of_a_small_cut_area_are_linked)
{
    LAKE_OF("outer", "40,40 50,40", "outer", "40,50 45,51 50,50");
    draw();
    assert_ground(45, 45, LAKE);
}
END_TEST

START_TEST(an_islet_beside_a_lake_is_not_filled)
{
    LAKE_OF("outer", "10,10 90,10 10,90 10,10");
    text_add(&map, "<way id='1'>");
    add_places("70,70 80,70 80,80 70,80 70,70");
    text_add(&map, "<tag k='place' v='islet'/></way>");
    draw_as("map.png", "dpi=50 method=none style=chart");
    assert_ground(75, 75, 0xfff6f0dcU);
}
END_TEST

START_TEST(a_clearing_is_not_taken_for_its_missing_wood)
{
    text_add(&map, "<relation id='3'><member type='way' ref='1' role='outer'/><member type='way' "
                   "ref='2' role='inner'>");
    add_places("40,40 60,40 60,60 40,60 40,40");
    text_add(&map,
             "</member><tag k='type' v='multipolygon'/><tag k='natural' v='wood'/></relation>");
    draw_as("map.png", "dpi=50 method=none style=chart");
    assert_ground(50, 50, 0xfff6f0dcU);
}
END_TEST

START_TEST(a_window_without_coast_knows_its_side)
{
    add_coast("-10,50 50,55 110,50");
    draw_as("map.png", _i ? "dpi=50 bbox=0.4,0.7,0.5,0.8" : "dpi=50 bbox=0.45,0.1,0.55,0.2");
    assert_ground(50, 50, _i ? LAND : SEA);
}
END_TEST

START_TEST(wrong_roles_and_an_island_in_a_hole)
{
    LAKE_OF("inner", "10,10 90,10 90,90", "", "10,10 10,90 90,90", "outer",
            "30,30 70,30 70,70 30,70 30,30", "inner", "45,45 55,45 55,55 45,55 45,45");
    draw();
    assert_ground(5, 5, LAND);
    assert_ground(20, 20, LAKE);
    assert_ground(35, 35, LAND);
    assert_ground(50, 50, LAKE);
}
END_TEST

START_TEST(rings_that_touch_twice_are_two_polygons)
{
    LAKE_OF("outer", "20,30 20,50 40,50 40,30 20,30", "outer",
            "40,50 40,60 70,60 70,20 40,20 40,30 50,30 50,50 40,50");
    draw_as("map.geojson", "method=none");
    assert_has(load("map.geojson"), "MultiPolygon");
}
END_TEST

START_TEST(a_cut_lake_is_on_the_side_that_the_evidence_gives)
{
    if (_i == 0) /* the lesser side */
        LAKE_OF("outer", "30,110 30,60 70,60 70,110");
    else if (_i == 1) /* the side with an island */
        LAKE_OF("outer", "-10,30 110,30", "inner", "10,80 20,80 20,90 10,80");
    else
        LAKE_OF("outer", _i == 2 ? "-10,30 110,30" : "90,30 10,30");
    if (_i >= 2) /* the side with no road */
        add_road("10,25 90,25");
    draw();
    assert_ground(50, 80, LAKE);
    assert_ground(50, 20, LAND);
    ck_assert((strstr(said(), "is a guess") != NULL) == (_i == 3));
}
END_TEST

START_TEST(a_cut_river_lies_between_its_banks)
{
    LAKE_OF("outer", "5,40 50,35 95,45", "outer", "4,60 50,55 93,62");
    draw();
    assert_ground(50, 45, LAKE);
    assert_ground(50, 80, LAND);
    assert_ground(50, 20, LAND);
}
END_TEST

START_TEST(a_small_cut_area_is_closed_by_its_chord)
{
    LAKE_OF("outer", "40,96 40,86 52,86 52,96");
    draw();
    assert_ground(46, 90, LAKE);
    assert_ground(46, 98, LAND);
}
END_TEST

START_TEST(an_islet_shows_in_a_lake_that_has_no_hole)
{
    text_add(&map, "<way id='1'>");
    add_places("10,10 90,10 90,90 10,90 10,10");
    text_add(&map, "<tag k='natural' v='water'/></way>");
    for (int i = 0; i < 2; i++) { /* an islet, and a wood with the same outline */
        text_printf(&map, "<way id='%d'>", 2 + i);
        add_places("40,40 60,40 60,60 40,60 40,40");
        text_add(&map, i == _i ? "<tag k='place' v='islet'/></way>"
                       : _i    ? "<tag k='natural' v='wood'/></way>"
                               : "</way>");
    }
    draw_as("map.png", "dpi=50 method=none style=chart");
    assert_ground(20, 20, 0xffbfdceaU);
    assert_ground(50, 50, _i ? 0xffc9dcaeU : 0xfff6f0dcU);
}
END_TEST

START_TEST(the_user_settles_a_file_with_no_coast)
{
    add_road("10,10 20,10");
    draw_as("map.png", _i ? "dpi=50 ground=sea" : "dpi=50 ground=land");
    assert_ground(50, 50, _i ? SEA : LAND);
    add_coast("-10,50 110,50");
    draw_as("map.png", "dpi=50 ground=sea");
    assert_ground(50, 80, LAND);
    assert_has(said(), "--ground is not used");
}
END_TEST

START_TEST(a_layer_is_water_by_option_or_by_class)
{
    char layer[300];
    format_into(
        layer, sizeof layer,
        "{\"type\":\"Feature\",\"properties\":{\"featurecla\":\"%s\"},\"geometry\":{\"type\":"
        "\"Polygon\",\"coordinates\":[[[0.3,0.3],[0.7,0.3],[0.7,0.7],[0.3,0.7],[0.3,0.3]]]}}",
        _i ? "Lake" : "Other");
    save("layer.json", layer);
    add_road("10,10 20,10");
    draw_as("map.png", _i ? "dpi=50 input=layer.json" : "dpi=50 water=layer.json");
    assert_ground(50, 50, LAKE);
    assert_ground(10, 90, LAND);
}
END_TEST

START_TEST(lakes_show_whichever_layer_comes_first)
{
    save("land.json", "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[1,0],[1,1],[0,1],[0,0]]]}");
    converted(
        "{\"type\":\"Feature\",\"properties\":{\"featurecla\":\"Lake\"},\"geometry\":{\"type\":"
        "\"Polygon\",\"coordinates\":[[[0.3,0.3],[0.7,0.3],[0.7,0.7],[0.3,0.7],[0.3,0.3]]]}}",
        "map.png", "dpi=30 input=land.json");
    assert_ground(50, 50, 0xffbfdceaU);
}
END_TEST

START_TEST(a_sliver_between_neighbours_is_no_lake)
{
    converted("{\"type\":\"FeatureCollection\",\"features\":["
              "{\"type\":\"Feature\",\"geometry\":{\"type\":\"Polygon\",\"coordinates\":"
              "[[[0,0],[0.5,0],[0.5,1],[0,1],[0,0]]]}},"
              "{\"type\":\"Feature\",\"geometry\":{\"type\":\"Polygon\",\"coordinates\":"
              "[[[0.5,0],[0.91,0],[0.91,1],[0.5,1],[0.51,0.67],[0.51,0.33],[0.5,0]]]}}]}",
              "map.png", "dpi=200 page=100x100mm margin=0 bbox=-0.1,-0.1,1.1,1.1");
    assert_ground(50.4, 50, 0xfff6f0dcU);
    assert_ground(84.8, 50, 0xffbfdceaU); /* the shore is not widened */
}
END_TEST

START_TEST(a_split_coast_is_smoothed_as_one)
{
    add_coast("-10,50 30,62 60,40 110,55");
    draw_as("whole.png", "dpi=100 method=bspline");
    add_coast("60,40 110,55");
    add_coast("-10,50 30,62 60,40");
    draw_as("split.png", "dpi=100 method=bspline");
    ck_assert(files_equal("whole.png", "split.png"));
}
END_TEST

START_TEST(geojson_is_cut_at_the_window)
{
    LAKE_OF("outer", "10,10 90,10 90,90 10,90 10,10");
    draw_as("map.geojson", "method=none bbox=0.5,0,1,0.5");
    assert_has(load("map.geojson"), "\"Polygon\"");
    assert_has(load("map.geojson"), "[0.5,0.5]");
    assert_lacks(load("map.geojson"), "0.9]");
}
END_TEST

START_TEST(a_zoom_has_the_land_of_the_whole_map)
{
    if (_i) { /* the window holds mostly the reversed one of three islands */
        add_coast("10,10 20,10 20,20 10,10");
        add_coast("10,70 20,70 20,80 10,70");
        add_coast("80,40 80,90 99,90 99,40 80,40");
    } else {
        add_coast("-10,50 95,50");
    }
    draw_as("map.png", "dpi=50 method=none bbox=0.84,0.32,1,0.48");
    assert_ground(50, 25, SEA);
    assert_ground(50, 75, _i ? LAND : SEA);
    add_coast("-10,50 95,50");
    draw_as("map.png", "dpi=50 method=none bbox=0.9,0.45,1,0.55");
    assert_ground(90, 75, LAND);
    assert_ground(90, 25, SEA);
}
END_TEST

START_TEST(a_copy_a_scrap_or_a_stub_does_not_sink_the_mainland)
{
    const char *others[] = {"-10,50 50,55 110,50", "60,8 50,9 40,8", "30,-5 30,20"};
    add_coast("-10,50 50,55 110,50");
    add_coast(others[_i]);
    draw();
    assert_ground(50, 80, LAND);
    assert_ground(80, 30, SEA);
}
END_TEST

START_TEST(a_track_that_leaves_the_download_keeps_its_land)
{
    save("t.gpx", "<gpx><rte><rtept lon='0.5' lat='0.9'/><rtept lon='2' lat='2'/></rte></gpx>");
    add_coast("-10,50 50,55 110,50");
    draw_as("map.png", "dpi=50 input=t.gpx");
    assert_ground(25, 40, LAND);
    assert_ground(25, 10, SEA);
}
END_TEST

START_TEST(a_larger_window_invents_no_coast)
{
    add_coast("-1,50 50,55 101,50");
    draw_as("map.png", "dpi=50 bbox=-0.1,-0.1,1.1,1.1");
    assert_ground(50, 80, LAND);
    for (int x = 3; x < 100; x += 47) { /* past each side and corner of the data */
        assert_ground(x, 97, LAND);
        assert_ground(x, 56, LAND);
        assert_ground(x, 47, SEA);
        assert_ground(x, 3, SEA);
    }
    assert_has(said(), "go straight on from its edge");
}
END_TEST

START_TEST(a_closed_coast_across_the_bounds_stays_whole)
{
    add_coast("-1,50 50,55 101,50");
    add_coast("30,-10 50,-8 48,20 32,15 30,-10");  /* its curve bulges past all data */
    add_coast("30,170 50,170 50,90 30,90 30,170"); /* an inland sea, which leaves the window */
    draw_as("map.png", "dpi=50 bbox=-0.5,-0.5,1.5,1.5");
    assert_ground(45, 22, LAND);
    assert_ground(45, 10, SEA);
    assert_ground(45, 90, SEA);
    assert_ground(60, 90, LAND);
    assert_lacks(said(), "reversed");
}
END_TEST

START_TEST(a_short_coast_goes_on_round_the_roads)
{
    add_coast("-10,20 80,90");
    add_road("70,95 95,95");
    draw();
    assert_ground(90, 97, LAND);
    assert_ground(90, 80, SEA);
}
END_TEST

START_TEST(an_island_or_peninsula_is_not_taken_for_the_lake)
{
    if (_i) {
        LAKE_OF("outer", "30,110 30,60 70,60 70,110");
        add_road("35,65 65,65 65,80 35,80 35,95 65,95");
    } else {
        LAKE_OF("outer", "", "inner", "30,60 70,60 70,90 30,90 30,60");
    }
    draw();
    assert_ground(40, 80, LAND);
    assert_ground(10, 20, LAKE);
}
END_TEST

START_TEST(an_outer_way_with_the_lakes_tags_leaves_its_island)
{
    text_add(&map, "<way id='1'>");
    add_places("10,10 90,10 90,90 10,90 10,10");
    text_add(&map, "<tag k='natural' v='water'/></way><way id='2'>");
    add_places("40,40 60,40 60,60 40,60 40,40");
    text_add(&map, "</way><relation id='3'><member type='way' ref='1' role='outer'/><member "
                   "type='way' ref='2' role='inner'/><tag k='type' v='multipolygon'/><tag "
                   "k='natural' v='water'/></relation>");
    draw();
    assert_ground(20, 20, LAKE);
    assert_ground(50, 50, LAND);
}
END_TEST

START_TEST(a_second_download_keeps_the_first_ones_land)
{
    const char *others[] = {
        "<osm><bounds minlon='0' minlat='-1' maxlon='1' maxlat='0'/><way id='1'><nd lon='0.1' "
        "lat='-0.9'/><nd lon='0.2' lat='-0.8'/><tag k='highway' v='x'/></way></osm>",
        "<osm><bounds minlon='1' minlat='0.6' maxlon='2' maxlat='2'/><way id='1'><nd lon='1.1' "
        "lat='0.9'/><nd lon='1.2' lat='0.8'/><tag k='highway' v='x'/></way></osm>",
        "<osm><bounds minlon='1.5' minlat='1.5' maxlon='2' maxlat='2'/><way id='1'><nd lon='1.6' "
        "lat='1.6'/><nd lon='1.9' lat='1.6'/><nd lon='1.9' lat='1.9'/><nd lon='1.6' "
        "lat='1.6'/><tag k='natural' v='coastline'/></way></osm>"};
    save("other.osm", others[_i]);
    add_coast("-1,50 50,55 101,50");
    draw_as("map.png", "dpi=50 method=none input=other.osm");
    if (_i == 0) { /* it lies off the shore */
        assert_ground(50, 90, LAND);
        assert_ground(50, 25, SEA);
    } else {
        assert_ground(25, 40, LAND);
        assert_ground(90, 84, LAND);
        assert_ground(25, 10, SEA);
    }
}
END_TEST

START_TEST(a_road_past_a_pier_head_raises_no_land)
{
    add_coast("-10,50 49.8,50 49.8,45 50.2,45 50.2,50 95,50");
    add_road("50,44.9 50,44.8");
    draw();
    assert_has(said(), "breaks off");
    assert_lacks(said(), "lat 0.45");
}
END_TEST

void add_land_tests(TCase *tests)
{
    tcase_add_test(tests, a_road_past_a_pier_head_raises_no_land);
    tcase_add_test(tests, several_coasts_islands_and_a_lagoon);
    tcase_add_test(tests, a_reversed_way_a_gap_and_a_short_end_are_mended);
    tcase_add_test(tests, a_coast_that_ends_in_the_open_keeps_its_sides);
    tcase_add_test(tests, an_invented_edge_is_not_stroked);
    tcase_add_loop_test(tests, a_reversed_island_or_coast_gives_way_to_its_town, 0, 2);
    tcase_add_loop_test(tests, a_town_with_no_coast_is_land_and_a_marina_is_not, 0, 2);
    tcase_add_test(tests, one_stray_island_does_not_flood_a_town);
    tcase_add_test(tests, lakes_show_whichever_layer_comes_first);
    tcase_add_loop_test(tests, islets_make_a_sea_beside_a_town_whose_coast_is_missing, 0, 2);
    tcase_add_test(tests, the_ground_option_does_not_strand_a_plain_island);
    tcase_add_loop_test(tests, the_pieces_of_one_way_have_its_area_on_one_side, 0, 2);
    tcase_add_test(tests, an_island_keeps_the_sea_around_it);
    tcase_add_test(tests, coasts_that_cross_cost_a_local_error);
    tcase_add_loop_test(tests, a_download_with_no_area_is_drawn, 0, 2);
    tcase_add_test(tests, an_invented_edge_is_straight);
    tcase_add_loop_test(tests, bridges_and_the_roads_of_an_island_are_not_the_mainland, 0, 2);
    tcase_add_test(tests, the_pieces_of_a_small_cut_area_are_linked);
    tcase_add_test(tests, an_islet_beside_a_lake_is_not_filled);
    tcase_add_test(tests, a_clearing_is_not_taken_for_its_missing_wood);
    tcase_add_test(tests, a_cut_river_lies_between_its_banks);
    tcase_add_test(tests, a_small_cut_area_is_closed_by_its_chord);
    tcase_add_loop_test(tests, an_islet_shows_in_a_lake_that_has_no_hole, 0, 2);
    tcase_add_loop_test(tests, the_user_settles_a_file_with_no_coast, 0, 2);
    tcase_add_loop_test(tests, a_layer_is_water_by_option_or_by_class, 0, 2);
    tcase_add_test(tests, a_sliver_between_neighbours_is_no_lake);
    tcase_add_loop_test(tests, a_window_without_coast_knows_its_side, 0, 2);
    tcase_add_test(tests, wrong_roles_and_an_island_in_a_hole);
    tcase_add_test(tests, rings_that_touch_twice_are_two_polygons);
    tcase_add_loop_test(tests, a_cut_lake_is_on_the_side_that_the_evidence_gives, 0, 4);
    tcase_add_test(tests, a_split_coast_is_smoothed_as_one);
    tcase_add_test(tests, geojson_is_cut_at_the_window);
    tcase_add_loop_test(tests, a_zoom_has_the_land_of_the_whole_map, 0, 2);
    tcase_add_loop_test(tests, a_copy_a_scrap_or_a_stub_does_not_sink_the_mainland, 0, 3);
    tcase_add_test(tests, a_track_that_leaves_the_download_keeps_its_land);
    tcase_add_test(tests, a_larger_window_invents_no_coast);
    tcase_add_test(tests, a_closed_coast_across_the_bounds_stays_whole);
    tcase_add_test(tests, a_short_coast_goes_on_round_the_roads);
    tcase_add_loop_test(tests, an_island_or_peninsula_is_not_taken_for_the_lake, 0, 2);
    tcase_add_test(tests, an_outer_way_with_the_lakes_tags_leaves_its_island);
    tcase_add_loop_test(tests, a_second_download_keeps_the_first_ones_land, 0, 3);
}
