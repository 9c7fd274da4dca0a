#include "support.h"

#define WAY(id, tags, places) "<way id='" id "'>" places tags "</way>"
#define AT(lon, lat) "<nd lon='" #lon "' lat='" #lat "'/>"
#define RIVER "<tag k='waterway' v='river'/>"
#define ONE_RIVER                                                                                  \
    "<osm>" WAY("1", RIVER "<tag k='name' v='&lt;Aa&gt; &amp; Ö'/>", AT(0, 0) AT(0.01, 0)) "</"    \
                                                                                           "osm>"

START_TEST(a_scale_holds_on_the_ground)
{
    save("in.osm", ONE_RIVER);
    paths all = smoothed("in.osm", "scale=1:10000");
    const contour *river = &ARRAY_LAST(all.contours);
    ck_assert_double_eq_tol(vec2_distance(contour_start(&all, river), contour_end(&all, river)),
                            111.3195, 1e-3);
    paths_free(&all);
}
END_TEST

START_TEST(an_svg_has_layers_ids_and_escaped_names)
{
    const char *out = converted(ONE_RIVER, "out.svg", "page=A3 landscape credit=©<me> title=T");
    assert_has(out, "width=\"420mm\" height=\"297mm\"");
    assert_has(out, "inkscape:label=\"Rivers\"");
    assert_has(out, "id=\"way-1\"");
    assert_has(out, "<title>&lt;Aa&gt; &amp; Ö</title>");
    assert_has(out, ">©&lt;me&gt;</text>");
}
END_TEST

START_TEST(a_bleed_is_inked_and_marked)
{
    assert_has(converted(ONE_RIVER, "out.svg", "page=100x100mm margin=0 bleed=4mm"), "M5,10L0,10");
    convert("input", "out.png", "page=100x100mm margin=0 bleed=4mm scale=1:50000 dpi=50");
    ck_assert_uint_eq(pixel_at("out.png", 7 / 120.0, 0.3), 0xfff6f0dcU);
    ck_assert_uint_eq(pixel_at("out.png", 4 / 120.0, 0.3), 0);
}
END_TEST

START_TEST(pieces_of_a_river_are_joined)
{
    const char *out = converted("<osm>" WAY("1", RIVER, AT(0, 0) AT(1, 1))
                                    WAY("2", RIVER, AT(2, 0.3) AT(1, 1)) "</osm>",
                                "out.svg", "");
    assert_lacks(out, "way-2");
    paths all = read_drawing("out.svg");
    ck_assert_uint_eq(count_segments(&all, all.contours.count - 1, false), 2);
    ck_assert_uint_eq(count_kinks(&all, all.contours.count - 1), 0);
    paths_free(&all);
}
END_TEST

START_TEST(the_date_line_and_the_poles)
{
    const char *content = "<osm>" WAY("1", RIVER, AT(179, 0) AT(-179, 0)) "</osm>";
    assert_has(converted(content, "out.geojson", ""), "[[[179,0],[180,0]],[[-180,0],[-179,0]]]");
    paths all = smoothed("input", "scale=1:2000000");
    ck_assert_double_eq_tol(box_size(contour_box(&all, &ARRAY_LAST(all.contours))).x, 111.3195,
                            1e-3);
    paths_free(&all);
    assert_has(
        converted("<osm>" WAY("1", RIVER, AT(0, 90) AT(10, -90)) "</osm>", "out.geojson", ""),
        "[[0,90],[10,-90]]");
}
END_TEST

START_TEST(a_deep_zoom_carries_nothing_from_off_the_page)
{
    save("in.osm", "<osm>" WAY("1", RIVER, AT(-80, 0) AT(80, 0)) "</osm>");
    paths all = smoothed("in.osm", "bbox=0,-0.00001,0.00002,0.00001 style=outline");
    ck_assert(box_holds((box){{0, 0}, {297, 297}}, box_around(all.points.at, all.points.count)));
    ck_assert_double_gt(box_size(contour_box(&all, &ARRAY_LAST(all.contours))).x, 189.9);
    paths_free(&all);
}
END_TEST

START_TEST(a_sea_border_does_not_shrink_the_island)
{
    save("in.osm",
         "<osm>" WAY("1", RIVER, AT(0, 0) AT(0.1, 0))
             WAY("2", "<tag k='boundary' v='administrative'/>", AT(-1, 0.5) AT(1, 0.5)) "</osm>");
    paths all = smoothed("in.osm", "");
    ck_assert_double_gt(box_size(contour_box(&all, &ARRAY_LAST(all.contours))).x, 250);
    paths_free(&all);
}
END_TEST

START_TEST(later_rules_win_and_lengths_have_units)
{
    save("s.mapcss", "/* a */ way, relation { color: red; width: 4 } // "
                     "b\nline[waterway='river'][!x][name!=q] { width: 2mm; dashes: 1mm,3mm; "
                     "casing-width: 1mm; casing-color: #00f; glow: 1 }\narea { color: lime }");
    const char *out = converted(ONE_RIVER, "out.svg", "style=s.mapcss");
    assert_has(out, "stroke=\"#0000ff\" stroke-width=\"4\"");
    assert_has(strstr(out, "#0000ff"), "stroke=\"#ff0000\" stroke-width=\"2\"");
    assert_has(out, "stroke-dasharray=\"1 3\"");
    assert_has(said(), "s.mapcss:2: unknown property \"glow\"");
}
END_TEST

START_TEST(style_faults_name_their_line)
{
    const char *sheets[][2] = {{"way {\n color red }", "s.mapcss:2: expected \":\""},
                               {"\nway {\n width: wide }", "s.mapcss:3: width takes a length"},
                               {"way { width: 1\n color: red }", "s.mapcss:1: expected \";\""},
                               {"way[a=b] { width: 1 }", "matches nothing"}};
    save("s.mapcss", sheets[_i][0]);
    assert_refused(ONE_RIVER, "style=s.mapcss", BATTEN_ERROR_INPUT, sheets[_i][1]);
}
END_TEST

START_TEST(built_in_styles_draw_layers_without_a_warning)
{
    const char *options[] = {"style=chart input=under.osm", "style=grey input=under.osm",
                             "style=outline input=under.osm"};
    save("under.osm", ONE_RIVER);
    const char *out =
        converted("<gpx><rte><rtept lon='0' lat='0'/><rtept lon='0.01' lat='0.01'/></rte></gpx>",
                  "out.svg", options[_i]);
    assert_has(out, "way-1");
    assert_has(strstr(out, "way-1"), "track-1");
    ck_assert_str_eq(said(), "");
}
END_TEST

START_TEST(any_crs_projects_and_comes_back)
{
    const char *content = "<osm>" WAY("1", RIVER, AT(42, 80) AT(48, 80)) "</osm>";
    assert_has(converted(content, "out.geojson", "projection=EPSG:3995"), "[[42,80],[48,80]]");
    paths all = smoothed("input", "projection=EPSG:3995");
    const vec2 size = box_size(contour_box(&all, &ARRAY_LAST(all.contours)));
    ck_assert_double_eq_tol(size.x, size.y, 0.01);
    paths_free(&all);
    assert_refused(content, "projection=EPSG:0", BATTEN_ERROR_USAGE, "crs not found");
}
END_TEST

START_TEST(a_cut_along_the_date_line_stays_straight)
{
    const char *out = converted("<osm>" WAY("1", "<tag k='natural' v='water'/>",
                                            AT(180, 0) AT(180, 2) AT(178.3, 2.6) AT(177.1, 1.2)
                                                AT(178.6, -0.7) AT(180, 0)) "</osm>",
                                "out.geojson", "");
    assert_has(out, "[180,0],[180,2]");
    assert_lacks(out, "[-1");
}
END_TEST

START_TEST(a_long_railway_does_not_set_the_window)
{
    text osm = {0};
    text_add(&osm, "<osm><way id='99'><nd lon='0.005' lat='0.005'/><nd lon='0.3' lat='0.005'/>"
                   "<tag k='railway' v='rail'/></way>");
    for (int i = 0; i < 10; i++)
        text_printf(&osm,
                    "<way id='%d'><nd lon='0.00%d' lat='0.00%d'/><nd lon='0.00%d5' lat='0.00%d5'/>"
                    "<tag k='highway' v='road'/></way>",
                    i + 1, i, i, i, i);
    text_add(&osm, "</osm>");
    save("roads.mapcss", "way[highway]{color:#f00;width:3mm} way[railway]{color:#000}");
    converted(osm.at, "map.png", "style=roads.mapcss page=100x100mm margin=0 dpi=50");
    ck_assert_uint_eq(pixel_at("map.png", 0.94, 0.06), 0xffff0000U);
    text_free(&osm);
}
END_TEST

/* Forty short ways on a diagonal 0.012 degrees long. */
static void add_hamlet(text *osm, const char *tag)
{
    for (int i = 0; i < 40; i++)
        text_printf(osm,
                    "<way id='%d'><nd lon='%de-3' lat='%de-3'/><nd lon='%d.5e-3' lat='%d.5e-3'/>"
                    "<tag %s/></way>",
                    i + 1, i % 12, i % 12, i % 12, i % 12, tag);
}

/* It has 200 vertices, and runs 0.2 degrees east from the hamlet. */
static void add_long_line(text *osm)
{
    for (int i = 0; i < 200; i++)
        text_printf(osm, "<nd lon='%de-3' lat='%de-3'/>", i, 5 + i % 2);
}

/* In degrees, by the size at which the hamlet's ways are drawn. */
static double window_width(text *osm)
{
    save("s.mapcss", "way[highway],way[natural],way[waterway],relation{width:0.1}");
    save("in.osm", text_string(osm));
    text_free(osm);
    paths all = smoothed("in.osm", "style=s.mapcss page=100x100mm margin=0 method=none");
    double least = INFINITY;
    for (size_t i = 0; i < all.contours.count; i++)
        least = lesser(least, box_longer_side(contour_box(&all, &all.contours.at[i])));
    paths_free(&all);
    return 100 * 0.0005 / least;
}

START_TEST(a_detailed_coast_sets_the_window_only_if_there_is_nothing_else)
{
    text osm = {0};
    text_add(&osm, "<osm><way id='99'>");
    add_long_line(&osm);
    text_add(&osm, "<tag k='natural' v='coastline'/></way>");
    add_hamlet(&osm, _i ? "k='natural' v='coastline'" : "k='highway' v='road'");
    text_add(&osm, "</osm>");
    ck_assert_double_eq_tol(window_width(&osm), (_i ? 0.2 : 0.013), (_i ? 0.02 : 0.002));
}
END_TEST

START_TEST(the_far_members_of_a_river_do_not_set_the_window)
{
    text osm = {0};
    text_add(&osm, "<osm><way id='98'>");
    add_long_line(&osm);
    text_add(&osm,
             "</way><way id='99'>" AT(0.199, 0.006)
                 AT(0.199, 0.009) "<tag k='waterway' v='dam'/></way><way id='97'>" AT(0.199, 0.009)
                     AT(0, 0.009)
                         AT(0, 0.005) "</way><relation id='1'><member type='way' ref='97'/><member "
                                      "type='way' ref='98'/>"
                                      "<member type='way' ref='99'/><tag k='type' "
                                      "v='multipolygon'/><tag k='natural' v='water'/></relation>");
    add_hamlet(&osm, "k='highway' v='road'");
    text_add(&osm, "</osm>");
    ck_assert_double_eq_tol(window_width(&osm), 0.013, 0.002);
}
END_TEST

START_TEST(the_default_window_holds_the_curves)
{
    save("flat.mapcss", "canvas{fill-color:#00f} area[natural=wood]{fill-color:#0f0}");
    converted("<osm><way id='1'><nd lon='0' lat='0'/><nd lon='1' lat='0'/><nd lon='1' lat='1'/>"
              "<nd lon='0' lat='1'/><nd lon='0' lat='0'/><tag k='natural' v='wood'/></way></osm>",
              "map.png", "style=flat.mapcss page=100x100mm margin=0 dpi=100 corners=none");
    ck_assert_uint_eq(pixel_at("map.png", 0.5, 0.005), 0xff0000ffU);
    ck_assert_uint_eq(pixel_at("map.png", 0.5, 0.03), 0xff00ff00U);
}
END_TEST

START_TEST(a_ring_round_a_pole_has_no_line_to_it)
{
    save("ring.mapcss", "area{fill-color:#0f0;color:#000;width:2mm}");
    converted("<osm><way id='1'><nd lon='0' lat='-60'/><nd lon='120' lat='-61'/><nd lon='-120' "
              "lat='-62'/><nd lon='0' lat='-60'/><tag k='natural' v='glacier'/></way></osm>",
              "map.png", "style=ring.mapcss page=100x100mm margin=0 dpi=50 bbox=-180,-85,180,85");
    ck_assert_uint_eq(pixel_at("map.png", 0.5, 0.9), 0xff00ff00U);
    ck_assert_uint_eq(pixel_at("map.png", 0.003, 0.9), 0xff00ff00U);
}
END_TEST

START_TEST(a_bleed_with_no_margin_fills_the_page)
{
    converted(ONE_RIVER, "out.png", "page=100x100mm margin=0 bleed=4mm dpi=50");
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 7 / 120.0), 0xfff6f0dcU);
}
END_TEST

void add_page_tests(TCase *tests)
{
    tcase_add_test(tests, a_bleed_with_no_margin_fills_the_page);
    tcase_add_test(tests, a_long_railway_does_not_set_the_window);
    tcase_add_loop_test(tests, a_detailed_coast_sets_the_window_only_if_there_is_nothing_else, 0,
                        2);
    tcase_add_test(tests, the_far_members_of_a_river_do_not_set_the_window);
    tcase_add_test(tests, the_default_window_holds_the_curves);
    tcase_add_test(tests, a_ring_round_a_pole_has_no_line_to_it);
    tcase_add_test(tests, a_scale_holds_on_the_ground);
    tcase_add_test(tests, an_svg_has_layers_ids_and_escaped_names);
    tcase_add_test(tests, a_bleed_is_inked_and_marked);
    tcase_add_test(tests, pieces_of_a_river_are_joined);
    tcase_add_test(tests, the_date_line_and_the_poles);
    tcase_add_test(tests, a_deep_zoom_carries_nothing_from_off_the_page);
    tcase_add_test(tests, a_sea_border_does_not_shrink_the_island);
    tcase_add_test(tests, later_rules_win_and_lengths_have_units);
    tcase_add_loop_test(tests, style_faults_name_their_line, 0, 4);
    tcase_add_loop_test(tests, built_in_styles_draw_layers_without_a_warning, 0, 3);
    tcase_add_test(tests, any_crs_projects_and_comes_back);
    tcase_add_test(tests, a_cut_along_the_date_line_stays_straight);
}
