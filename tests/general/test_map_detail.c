/* Generalizing the picture of a map. At the equator, 0.001 degrees are 1 mm on these pages. */
#include "base/text.h"
#include "map/svg_layers.h"

#define WINDOW "bbox=0,0,0.06,0.06 page=60x60mm margin=0mm "

static void add_way(text *out, int id, const vec2 *points, size_t count)
{
    text_printf(out, "<way id='%d'>", id);
    for (size_t i = 0; i < count; i++)
        text_printf(out, "<nd lon='%.7f' lat='%.7f'/>", points[i].x / 1000, points[i].y / 1000);
    text_add(out, "<tag k='natural' v='coastline'/></way>");
}

/* A rough coast from south to north, with land on the west and 400 skerries on the east. */
static void save_coast(double north_end)
{
    text out = {0};
    point_list coast = {0};
    uint64_t seed = 3;
    text_add(&out, "<osm><bounds minlon='0' minlat='0' maxlon='0.06' maxlat='0.06'/>");
    for (int i = -10; i <= 10 * north_end; i++)
        ck_assert(
            ARRAY_PUSH(coast, (vec2){30 + sin(0.1 * i) + 0.3 * random_share(&seed), 0.1 * i}));
    add_way(&out, 1, coast.at, coast.count);
    for (int row = 0; row < 40; row++) {
        for (int column = 0; column < 10; column++) {
            const vec2 at = {34 + 0.2 * column, 26 + 0.2 * row};
            const double size = 0.03 + 0.1 * random_share(&seed);
            add_way(&out, 2 + 10 * row + column,
                    (vec2[]){at, {at.x + size, at.y}, {at.x, at.y + size}, at}, 4);
        }
    }
    text_add(&out, "</osm>");
    save("coast.osm", text_string(&out));
    text_free(&out);
    free(coast.at);
}

static size_t count_islands(const char *options)
{
    convert("coast.osm", "out.svg", options);
    svg_layer land = layer_read("out.svg", "Land");
    const size_t count = land.lines.contours.count - 1;
    layer_free(&land);
    return count;
}

START_TEST(a_map_is_generalized_unless_the_user_bounds_it)
{
    static const char *const off[] = {WINDOW "detail=0", WINDOW "plain", WINDOW "method=none",
                                      WINDOW "tolerance=0.01mm", WINDOW "simplify=0"};
    save_coast(61);
    const size_t usual = count_islands(WINDOW);
    ck_assert(usual >= 5 && usual <= 60);
    ck_assert_str_eq(said(), "");
    for (size_t i = 0; i < COUNT_OF(off); i++)
        ck_assert_uint_eq(count_islands(off[i]), 400);
    ck_assert_uint_eq(count_islands(WINDOW "detail=0.3mm tolerance=0.05mm"), usual);
}
END_TEST

START_TEST(a_wide_outline_widens_the_detail)
{
    save_coast(61);
    save("wide.mapcss", "canvas { fill-color: blue; } way[natural=coastline] { fill-color: green; "
                        "color: black; width: 0.4mm; }");
    const size_t wide = count_islands(WINDOW "style=wide.mapcss");
    ck_assert_uint_eq(wide, count_islands(WINDOW "style=wide.mapcss detail=0.8mm"));
    ck_assert_uint_lt(wide, count_islands(WINDOW "style=wide.mapcss detail=0.3mm"));
}
END_TEST

/* The coast stops at 40 mm, so the land's edge from there on is a guess. */
START_TEST(only_the_real_coast_is_stroked)
{
    save_coast(_i ? 40 : 61);
    save("ink.mapcss", "canvas { fill-color: white; } way[natural=coastline] { fill-color: white; "
                       "color: black; width: 1mm; }");
    convert("coast.osm", "out.png", WINDOW "style=ink.mapcss detail=0.3mm dpi=100");
    size_t inked[2] = {0};
    for (int x = 0; x < 120; x++)
        for (size_t i = 0; i < 2; i++)
            inked[i] += (pixel_at("out.png", x / 120.0, i ? 0.1 : 0.9) & 0xff) < 0x80;
    ck_assert(inked[0] >= 1 && inked[0] <= 5);
    ck_assert_int_eq(inked[1] == 0, _i);
    ck_assert_int_eq(strstr(said(), "is a guess") != NULL, _i);
}
END_TEST

START_TEST(two_sheets_at_one_scale_meet)
{
    save_coast(61);
    convert("coast.osm", "south.svg",
            "bbox=0.02,0.015,0.04,0.035 page=20x20mm margin=0mm detail=0.3mm simplify=0");
    convert("coast.osm", "north.svg",
            "bbox=0.02,0.025,0.04,0.045 page=20x20mm margin=0mm detail=0.3mm simplify=0");
    svg_layer south = layer_read("south.svg", "Land"), north = layer_read("north.svg", "Land");
    paths flat = {0};
    for (size_t i = 0; i < north.lines.contours.count; i++)
        ck_assert(paths_add_flattened(&flat, &north.lines, &north.lines.contours.at[i], 0.001));
    size_t compared = 0;
    for (size_t i = 0; i < south.lines.points.count; i++) {
        const vec2 point = vec2_add(south.lines.points.at[i], (vec2){0, 10});
        if (point.y < 11 || point.y > 19 || point.x < 1 || south.lines.kinds.at[i] != POINT_ANCHOR)
            continue;
        double least = INFINITY;
        for (size_t k = 1; k < flat.points.count; k++)
            least =
                lesser(least, segment_distance(flat.points.at[k - 1], flat.points.at[k], point));
        ck_assert_msg(least < 0.03, "%g,%g is off by %g", point.x, point.y, least);
        compared++;
    }
    ck_assert_uint_gt(compared, 100);
    paths_free(&flat);
    layer_free(&south);
    layer_free(&north);
}
END_TEST

START_TEST(a_track_keeps_its_way_to_a_summit_and_back)
{
    save("walk.gpx", "<gpx><trk><trkseg><trkpt lon='0.01' lat='0.024'/>"
                     "<trkpt lon='0.03' lat='0.024'/><trkpt lon='0.03' lat='0.031'/>"
                     "<trkpt lon='0.0301' lat='0.024'/><trkpt lon='0.05' lat='0.024'/>"
                     "</trkseg></trk></gpx>");
    convert("walk.gpx", "out.png", WINDOW "dpi=200");
    ck_assert_uint_ne(pixel_at("out.png", 0.5, 0.5), pixel_at("out.png", 0.1, 0.1));
}
END_TEST

START_TEST(a_tiny_lake_stays_if_it_has_a_name)
{
    text out = {0};
    text_printf(
        &out,
        "{\"type\": \"Feature\", \"properties\": {\"natural\": \"water\", \"%s\": \"Tarn\"},"
        "\"geometry\": {\"type\": \"Polygon\", \"coordinates\": [[[0.0299, 0.0299], "
        "[0.0301, 0.0299], [0.0301, 0.0301], [0.0299, 0.0301], [0.0299, 0.0299]]]}}",
        _i ? "name" : "note");
    save("lake.geojson", text_string(&out));
    text_free(&out);
    convert("lake.geojson", "out.png", WINDOW "dpi=200");
    ck_assert_int_eq(pixel_at("out.png", 0.5, 0.5) != pixel_at("out.png", 0.1, 0.1), _i);
    ck_assert_int_eq(strstr(said(), "too small for this scale") == NULL, _i);
}
END_TEST

START_TEST(a_coarse_coast_is_as_round_as_without_generalizing)
{
    size_t kinks[2] = {0};
    for (size_t i = 0; i < 2; i++) {
        convert(EXAMPLE("cyclades.osm"), "out.svg",
                i ? "page=A2 landscape" : "page=A2 landscape detail=0");
        svg_layer land = layer_read("out.svg", "Land");
        for (size_t k = 0; k < land.lines.contours.count; k++)
            kinks[i] += count_kinks(&land.lines, k);
        layer_free(&land);
    }
    ck_assert_uint_le(kinks[1], kinks[0] + kinks[0] / 4);
}
END_TEST

START_TEST(where_two_islands_grow_together_no_coast_is_stroked)
{
    text out = {0};
    text_add(&out, "<osm>");
    for (int i = 0; i < 2; i++) {
        const double west = 10 + 20.001 * i, east = west + 20;
        add_way(&out, i + 1, (vec2[]){{west, 20}, {east, 20}, {east, 40}, {west, 40}, {west, 20}},
                5);
    }
    text_add(&out, "</osm>");
    save("two.osm", text_string(&out));
    text_free(&out);
    convert("two.osm", "out.png", WINDOW "dpi=600");
    /* Land is redder than the sea, and the coast's ink less so. */
    ck_assert_uint_gt(pixel_at("out.png", 0.5, 0.5) >> 16, pixel_at("out.png", 0.1, 0.1) >> 16);
}
END_TEST

/* Rounding has moved each vertex of the eastern border one step east, but the first one west. */
START_TEST(a_gap_from_rounding_is_no_strait)
{
    text out = {0};
    text_add(&out, "{\"type\": \"FeatureCollection\", \"features\": [");
    for (int i = 0; i < 2; i++) {
        const double far = i ? 0.05001 : 0.01001;
        text_printf(&out,
                    "%s{\"type\": \"Feature\", \"properties\": {}, \"geometry\": {\"type\": "
                    "\"Polygon\", \"coordinates\": [[[%.5f, 0.01]",
                    i ? "," : "", far);
        for (int k = 0; k <= 20; k++)
            text_printf(&out, ", [%.5f, %.5f]", 0.03 + 0.00037 * (k % 2) + (k ? 1e-5 : -1e-5) * i,
                        0.01 + 0.002 * k);
        text_printf(&out, ", [%.5f, 0.05], [%.5f, 0.01]]]}}", far, far);
    }
    text_add(&out, "]}");
    save("two.geojson", text_string(&out));
    text_free(&out);
    save("fill.mapcss", "canvas { fill-color: blue; } area { fill-color: yellow; }");
    convert("two.geojson", "out.png", WINDOW "style=fill.mapcss dpi=600");
    ck_assert_uint_eq(pixel_at("out.png", 0.1, 0.1), 0xff0000ff);
    for (int x = -5; x <= 5; x++)
        ck_assert_uint_ne(pixel_at("out.png", 0.5 + 0.001 * x, 0.5), 0xff0000ff);
}
END_TEST

void add_map_detail_tests(TCase *tests)
{
    tcase_add_test(tests, a_track_keeps_its_way_to_a_summit_and_back);
    tcase_add_loop_test(tests, a_tiny_lake_stays_if_it_has_a_name, 0, 2);
    tcase_add_test(tests, a_map_is_generalized_unless_the_user_bounds_it);
    tcase_add_test(tests, a_wide_outline_widens_the_detail);
    tcase_add_loop_test(tests, only_the_real_coast_is_stroked, 0, 2);
    tcase_add_test(tests, a_coarse_coast_is_as_round_as_without_generalizing);
    tcase_add_test(tests, where_two_islands_grow_together_no_coast_is_stroked);
    tcase_add_test(tests, a_gap_from_rounding_is_no_strait);
    tcase_add_test(tests, two_sheets_at_one_scale_meet);
}
