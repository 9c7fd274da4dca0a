/* The released style sheets draw what they say, and no part of them is passed over. */
#include "support.h"

#define RELEASE(name) SOURCE_DIR "/tests/release/" name
/* Ten pixels to the millimetre, so that the thinnest line covers a whole one. */
#define PAGE "style=sheet.mapcss page=100x100mm margin=0 dpi=254 bbox=-0.01,-0.01,0.01,0.01"
#define CLEAR 0
#define BLACK 0xff000000

static const struct {
    const char *file;
    uint32_t sea, land, wood, motorway, track, line;
} SHEETS[] = {
    {RELEASE("1.0.0/styles/chart.mapcss"), 0xffbfdcea, 0xfff6f0dc, 0xffd3e0b9, 0xffbf4a35,
     0xffc8352b, 0xff27506b},
    {RELEASE("1.0.0/styles/grey.mapcss"), 0xffd9d9d9, 0xffffffff, 0xffebebeb, 0xff111111, BLACK,
     0xff222222},
    {RELEASE("1.0.0/styles/outline.mapcss"), CLEAR, CLEAR, CLEAR, BLACK, BLACK, BLACK},
    {RELEASE("1.1.0/styles/chart.mapcss"), 0xffbfdcea, 0xfff6f0dc, 0xffc9dcae, 0xffe58467,
     0xffc8352b, 0xff27506b},
    {RELEASE("1.1.0/styles/grey.mapcss"), 0xffcccccc, 0xffffffff, 0xffececec, 0xffa6a6a6, BLACK,
     0xff222222},
    {RELEASE("1.1.0/styles/outline.mapcss"), CLEAR, CLEAR, CLEAR, BLACK, BLACK, BLACK},
};

static void draw(const char *sheet, const char *input)
{
    save("sheet.mapcss", load(sheet));
    convert(input, "out.png", PAGE);
    /* A sheet may ask about borders, which these inputs lack. */
    if (*said())
        ck_assert_str_eq(said(), "sheet.mapcss: no feature has the key \"admin_level\", which the "
                                 "style compares\n");
}

START_TEST(a_released_sheet_draws_land_and_sea)
{
    draw(SHEETS[_i].file, RELEASE("island.osm"));
    ck_assert_uint_eq(pixel_at("out.png", 0.05, 0.05), SHEETS[_i].sea);
    ck_assert_uint_eq(pixel_at("out.png", 0.3, 0.4), SHEETS[_i].land);
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.3), SHEETS[_i].sea); /* the lake */
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.7), SHEETS[_i].wood);
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.5), SHEETS[_i].motorway);
    convert(RELEASE("island.osm"), "out.svg", "style=sheet.mapcss");
    assert_has(load("out.svg"), "inkscape:label=\"Coast\"");
}
END_TEST

START_TEST(a_released_sheet_draws_a_track)
{
    save("in.gpx", "<gpx><trk><trkseg><trkpt lon='-0.005' lat='0'/><trkpt lon='0.005' lat='0'/>"
                   "</trkseg></trk></gpx>");
    draw(SHEETS[_i].file, "in.gpx");
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.5), SHEETS[_i].track);
}
END_TEST

START_TEST(a_released_sheet_draws_geojson)
{
    save("in.json", "{\"type\":\"LineString\",\"coordinates\":[[-0.005,0],[0.005,0]]}"
                    "{\"type\":\"Polygon\",\"coordinates\":[[[-0.008,-0.008],[0.008,-0.008],"
                    "[0.008,0.008],[-0.008,0.008],[-0.008,-0.008]]]}");
    draw(SHEETS[_i].file, "in.json");
    ck_assert_uint_eq(pixel_at("out.png", 0.02, 0.02), SHEETS[_i].sea);
    ck_assert_uint_eq(pixel_at("out.png", 0.3, 0.4), SHEETS[_i].land);
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.5), SHEETS[_i].line);
}
END_TEST

START_TEST(a_released_sheet_colours_by_a_property)
{
    save("in.json", "{\"type\":\"Feature\",\"properties\":{\"cover\":\"wood\"},\"geometry\":"
                    "{\"type\":\"Polygon\",\"coordinates\":[[[-0.008,-0.008],[0.008,-0.008],"
                    "[0.008,0.008],[-0.008,0.008],[-0.008,-0.008]]]}}");
    draw(RELEASE("1.1.0/styles/land-cover.mapcss"), "in.json");
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.5), 0xff7fae6e);
}
END_TEST

void add_release_styles_tests(TCase *tests)
{
    tcase_add_test(tests, a_released_sheet_colours_by_a_property);
    tcase_add_loop_test(tests, a_released_sheet_draws_land_and_sea, 0, COUNT_OF(SHEETS));
    tcase_add_loop_test(tests, a_released_sheet_draws_a_track, 0, COUNT_OF(SHEETS));
    tcase_add_loop_test(tests, a_released_sheet_draws_geojson, 0, COUNT_OF(SHEETS));
}
