/* Which names a map gets, and where. A thousandth of a degree is a millimetre from the lower left
 * corner of these pages, which are 100 mm square. */
#include "map/svg_layers.h"

#include <cairo.h>

#define PAGE "labels style=style.mapcss page=100x100mm margin=0 bbox=0,0,0.1,0.1 method=none"
#define NAME(words) "<tag k='name' v='" words "'/>"
#define AT(x, y) "lon='" #x "e-3' lat='" #y "e-3'"
#define ND(x, y) "<nd " AT(x, y) "/>"
#define NODE(id, x, y, tags) "<node id='" #id "' " AT(x, y) ">" tags "</node>"
#define WAY(id, nodes, tags) "<way id='" #id "'>" nodes tags "</way>"
#define BOX(west, south, east, north)                                                              \
    ND(west, south) ND(east, south) ND(east, north) ND(west, north) ND(west, south)
#define TEXT "*[name] { text: name; font-size: 3mm } "
#define AREAS TEXT "area { fill-color: green }"

static svg_layer labels_of(const char *features, const char *style)
{
    text osm = {0};
    text_printf(&osm, "<osm>%s</osm>", features);
    save("style.mapcss", style);
    converted(text_string(&osm), "out.svg", PAGE);
    text_free(&osm);
    return layer_read("out.svg", "Labels");
}

/* The middle of its baseline, or the end by its symbol, with y up. */
static vec2 place_of(const svg_layer *labels, const char *words)
{
    const vec2 at = layer_find(labels, words).at;
    return (vec2){at.x, 100 - at.y};
}

START_TEST(the_built_in_styles_name_each_kind_of_place)
{
    convert(CASE("names.osm"), "out.svg", _i ? "labels style=grey" : "labels");
    svg_layer labels = layer_read("out.svg", "Labels");
    const char *rows[] = {"GROSSE WIESE", "AM OBEREN ENDE", "Top", "Lake", "Little Pond"};
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        ck_assert(layer_find(&labels, rows[i]).has_halo);
    ck_assert_uint_ge(layer_count(&labels, "Winding River"), 1);
    layer_free(&labels);
    convert(CASE("names.osm"), "out.svg", "");
    assert_lacks(load("out.svg"), "<text");
}
END_TEST

START_TEST(a_name_is_on_its_point_or_right_of_its_symbol)
{
    svg_layer labels =
        labels_of(NODE(1, 50, 50, NAME("Here")), _i ? TEXT "node { symbol-size: 4mm }" : TEXT);
    assert_near(place_of(&labels, "Here"), _i ? 53 : 50, 49, 0.2);
    layer_free(&labels);
}
END_TEST

START_TEST(at_the_frame_a_name_changes_sides)
{
    svg_layer labels =
        labels_of(NODE(1, 96, 50, NAME("Eastend")), TEXT "node { symbol-size: 2mm }");
    assert_near(place_of(&labels, "Eastend"), 94, 49, 0.2);
    layer_free(&labels);
}
END_TEST

START_TEST(a_name_keeps_off_another_symbol)
{
    svg_layer labels =
        labels_of(NODE(1, 50, 50, NAME("Here")) NODE(2, 56, 50, "<tag k='a' v='b'/>"),
                  TEXT "node { symbol-size: 2mm } node[name] { text-priority: 5 }");
    ck_assert_double_lt(place_of(&labels, "Here").x, 50);
    layer_free(&labels);
}
END_TEST

START_TEST(the_more_important_name_gets_the_place)
{
    svg_layer labels =
        labels_of(NODE(1, 50, 50, NAME("Small") "<tag k='population' v='900'/>")
                      NODE(2, 50, 50, NAME("Large") "<tag k='population' v='1000'/>"),
                  _i ? TEXT "node[name=Small] { text-priority: 1 }" : TEXT);
    assert_near(place_of(&labels, _i ? "Small" : "Large"), 50, 49, 0.2);
    layer_free(&labels);
}
END_TEST

#define TAG(key, value) "<tag k='" key "' v='" value "'/>"

START_TEST(places_are_ranked_by_the_keys_of_gis_data)
{
    const char *cases[] = {
        NODE(1, 50, 50, NAME("A") TAG("POP_MAX", "900"))
            NODE(2, 50, 50, NAME("Large") TAG("POP_MAX", "1e3")),
        NODE(1, 50, 50, NAME("A") TAG("scalerank", "4") TAG("pop_max", "9000"))
            NODE(2, 50, 50, NAME("Large") TAG("scalerank", "0") TAG("pop_max", "10"))};
    svg_layer labels = labels_of(cases[_i], TEXT);
    assert_near(place_of(&labels, "Large"), 50, 49, 0.2);
    layer_free(&labels);
}
END_TEST

/* Dots stand all round it, and the one to its right has a name too. */
START_TEST(a_name_covers_lesser_dots_but_not_its_equals)
{
    text osm = {0};
    text_printf(&osm, NODE(1, 50, 50, NAME("Capital") TAG("population", "%d")), _i ? 1000 : 10);
    text_add(&osm, NODE(2, 58, 50, NAME("Hid") TAG("population", "10")));
    for (int i = 0; i < 25; i++)
        if (i != 12)
            text_printf(&osm,
                        "<node id='%d' lon='%de-3' lat='%de-3'>" TAG("population", "10") "</node>",
                        i + 3, 42 + 4 * (i % 5), 42 + 4 * (i / 5));
    svg_layer labels = labels_of(text_string(&osm), TEXT "node { symbol-size: 1mm }");
    ck_assert_int_eq(layer_count(&labels, "Capital"), _i);
    ck_assert_int_eq(layer_count(&labels, "Hid"), !_i);
    layer_free(&labels);
    text_free(&osm);
}
END_TEST

START_TEST(a_town_under_the_name_of_a_city_moves_aside)
{
    svg_layer labels = labels_of(NODE(1, 50, 50, NAME("Capital City") TAG("population", "9"))
                                     NODE(2, 52, 50, NAME("Town")),
                                 TEXT);
    assert_near(place_of(&labels, "Town"), 52, 50, 7);
    layer_free(&labels);
}
END_TEST

#define COAST TAG("natural", "coastline")
#define ISLAND(words) TAG("place", "island") NAME(words)
#define ISLANDS TEXT "way[natural=coastline] { fill-color: green; text-position: center } "

START_TEST(an_islands_type_follows_its_size)
{
    svg_layer labels =
        labels_of(_i ? WAY(1, BOX(10, 10, 60, 60), COAST ISLAND("Great"))
                           WAY(2, BOX(80, 80, 82, 82), COAST ISLAND("Small"))
                     : NODE(1, 30, 30, ISLAND("Great")) NODE(2, 81, 81, ISLAND("Small"))
                           WAY(1, BOX(10, 10, 60, 60), COAST) WAY(2, BOX(80, 80, 82, 82), COAST),
                  ISLANDS);
    ck_assert_double_eq_tol(layer_find(&labels, "Great").size, 4.2, 0.01);
    ck_assert_double_eq_tol(layer_find(&labels, "Small").size, 2.4, 0.01);
    assert_near(place_of(&labels, "Small"), 83, 80, 1.5);
    layer_free(&labels);
}
END_TEST

START_TEST(an_island_is_named_once_though_its_node_says_more)
{
    svg_layer labels = labels_of(NODE(1, 30, 20, ISLAND("Isle (Ile)"))
                                     WAY(1, BOX(10, 10, 90, 90), COAST ISLAND("Isle")),
                                 ISLANDS);
    ck_assert_uint_eq(labels.texts.count, 1);
    layer_free(&labels);
}
END_TEST

START_TEST(a_cays_name_keeps_off_the_island_beside_it)
{
    svg_layer labels = labels_of(
        NODE(1, 53, 50, ISLAND("Little Cay")) WAY(1, BOX(10, 10, 50, 90), COAST), ISLANDS);
    assert_near(place_of(&labels, "Little Cay"), 54, 49, 0.5);
    layer_free(&labels);
}
END_TEST

START_TEST(a_full_island_is_named_in_the_sea)
{
    text osm = {0};
    for (int i = 0; i < 100; i++)
        text_printf(&osm, "<node id='%d' lon='%de-3' lat='%de-3'>" TAG("a", "b") "</node>", i + 1,
                    22 + 4 * (i % 10), 32 + 4 * (i / 10));
    text_add(&osm, WAY(1, BOX(20, 30, 60, 70), COAST ISLAND("Full")));
    svg_layer labels = labels_of(text_string(&osm), ISLANDS "node[a] { symbol-size: 2mm }");
    ck_assert(!box_has((box){{20, 30}, {60, 70}}, place_of(&labels, "Full")));
    layer_free(&labels);
    text_free(&osm);
}
END_TEST

START_TEST(a_river_under_the_ground_has_no_name)
{
    const char *styles[] = {"labels", "labels style=grey", "labels style=outline"};
    converted(
        "<osm>" WAY(1, ND(0, 0) ND(9, 0), NAME("Open") TAG("waterway", "river") TAG("tunnel", "no"))
            WAY(2, ND(0, 3) ND(9, 3), NAME("Fleet") TAG("waterway", "river") TAG("tunnel", "yes"))
                WAY(3, ND(0, 6) ND(9, 6),
                    NAME("Pipe") TAG("waterway", "river") TAG("tunnel", "culvert")) "</osm>",
        "out.svg", styles[_i]);
    svg_layer labels = layer_read("out.svg", "Labels");
    ck_assert_uint_gt(labels.texts.count, 0);
    ck_assert_uint_eq(labels.texts.count, layer_count(&labels, "Open"));
    layer_free(&labels);
}
END_TEST

START_TEST(a_city_has_a_dot_wherever_a_village_has)
{
    const char *out =
        converted("<osm>" NODE(1, 0, 0, NAME("City") TAG("place", "city"))
                      NODE(2, 90, 90, NAME("Village") TAG("place", "village")) "</osm>",
                  "out.svg", "labels scale=1:200000");
    assert_has(out, "id=\"node-2\"");
    assert_has(out, "id=\"node-1\"");
}
END_TEST

START_TEST(an_island_with_a_node_is_named_once)
{
    svg_layer labels =
        labels_of(NODE(1, 30, 30, NAME("Isle")) WAY(1, BOX(20, 20, 80, 80), NAME("Isle")), AREAS);
    ck_assert_uint_eq(layer_count(&labels, "Isle"), 1);
    layer_free(&labels);
}
END_TEST

static const struct {
    const char *area;
    box wanted;
} AREA_CASES[] = {
    {WAY(1, BOX(20, 40, 80, 60), NAME("Area")), {{49, 48}, {51, 50}}},
    /* Its middle is outside it. */
    {WAY(1, ND(10, 10) ND(90, 10) ND(90, 30) ND(14, 30) ND(14, 90) ND(10, 90) ND(10, 10),
         NAME("Area")),
     {{20, 15}, {80, 25}}},
    /* Most of it is outside the frame. */
    {WAY(1, BOX(70, 40, 900, 60), NAME("Area")), {{80, 47}, {90, 51}}},
    /* It is too small for its name, */
    {WAY(1, BOX(49, 49, 51, 51), NAME("Area")), {{51.5, 47}, {53, 51}}},
    /* which must not stand on its neighbour. */
    {WAY(1, BOX(49, 49, 51, 51), NAME("Area")) WAY(2, BOX(51, 20, 90, 80), NAME("Next")),
     {{47, 47}, {48.5, 51}}},
};

START_TEST(an_area_is_named_inside_or_else_beside)
{
    svg_layer labels = labels_of(AREA_CASES[_i].area, AREAS);
    const vec2 at = place_of(&labels, "Area");
    ck_assert_msg(box_has(AREA_CASES[_i].wanted, at), "%g,%g", at.x, at.y);
    layer_free(&labels);
}
END_TEST

START_TEST(a_name_slants_along_a_narrow_area)
{
    svg_layer labels = labels_of(
        WAY(1, ND(20, 20) ND(24, 20) ND(64, 80) ND(60, 80) ND(20, 20), NAME("Long Narrow Lake")),
        AREAS);
    assert_has(load("out.svg"), "rotate(-56.");
    layer_free(&labels);
}
END_TEST

static void add_arc(text *osm, bool is_westward)
{
    text_add(osm, "<way id='1'>");
    for (int i = -20; i <= 20; i++)
        text_printf(osm, "<nd lon='%g' lat='%g'/>",
                    0.05 + 0.03 * sin(i / 20.0) * (is_westward ? -1 : 1),
                    0.02 + 0.03 * cos(i / 20.0));
    text_add(osm, NAME("The Bending River") "</way>");
}

START_TEST(a_name_follows_its_line_from_left_to_right)
{
    const bool is_wide = _i / 2;
    text osm = {0};
    add_arc(&osm, _i % 2);
    svg_layer labels = labels_of(text_string(&osm),
                                 is_wide ? TEXT "way { width: 4mm }" : TEXT "way { width: 0.2mm }");
    ck_assert_uint_eq(layer_count(&labels, "The Bending River"), 1);
    const contour *baseline = labels.lines.contours.at;
    const vec2 *feet = contour_points(&labels.lines, baseline);
    ck_assert_double_lt(feet[0].x + 20, feet[baseline->count - 1].x);
    /* A wide line holds its name, and a thin one carries it. */
    ck_assert_double_eq_tol(vec2_distance(feet[baseline->count / 2], (vec2){50, 80}),
                            is_wide ? 29 : 30.8, 0.3);
    layer_free(&labels);
    text_free(&osm);
}
END_TEST

START_TEST(a_name_runs_on_over_a_bridge)
{
    svg_layer labels = labels_of(
        WAY(1, ND(30, 50) ND(45, 50), NAME("Old Market Street"))
            WAY(2, ND(45, 50) ND(55, 50), NAME("Old Market Street") "<tag k='bridge' v='yes'/>")
                WAY(3, ND(55, 50) ND(70, 50), NAME("Old Market Street")),
        TEXT "way { width: 1mm } way[bridge] { color: red }");
    ck_assert_uint_eq(layer_count(&labels, "Old Market Street"), 1);
    layer_free(&labels);
}
END_TEST

START_TEST(a_zigzag_gets_no_name_and_that_is_said)
{
    svg_layer labels =
        labels_of(WAY(1, ND(20, 50) ND(28, 60) ND(36, 50) ND(44, 60) ND(52, 50) ND(60, 60),
                      NAME("Hairpin Bend Road")),
                  TEXT "way { width: 1mm }");
    ck_assert_uint_eq(labels.texts.count, 0);
    assert_has(said(), "no room for any name");
    layer_free(&labels);
}
END_TEST

START_TEST(a_name_that_no_font_has_is_left_out_with_a_warning)
{
    svg_layer labels =
        labels_of(NODE(1, 50, 50, NAME("&#x10FFF0;")) NODE(2, 20, 20, NAME("Here")), TEXT);
    ck_assert_uint_eq(labels.texts.count, 1);
    assert_has(said(), "1 name left out");
    layer_free(&labels);
}
END_TEST

START_TEST(case_is_changed_in_any_script)
{
    const char *cases[][2] = {{TEXT "* { text-transform: uppercase }", "ÎLE Д"},
                              {TEXT "* { text-transform: lowercase }", "île д"},
                              {TEXT "* { text-transform: capitalize }", "ÎlE Д"}};
    svg_layer labels = labels_of(NODE(1, 50, 50, NAME("îlE д")), cases[_i][0]);
    ck_assert_uint_eq(layer_count(&labels, cases[_i][1]), 1);
    layer_free(&labels);
}
END_TEST

static void add_crowd(text *osm, uint64_t seed)
{
    text_add(osm, "<osm>");
    for (int i = 1; i <= 240; i++) {
        const vec2 at = {0.11 * random_share(&seed) - 0.005, 0.11 * random_share(&seed) - 0.005};
        const double turn = 2 * PI * random_share(&seed);
        if (i % 3 == 0) {
            text_printf(osm, "<node id='%d' lon='%g' lat='%g'>" NAME("N %d") "</node>", i, at.x,
                        at.y, i);
            continue;
        }
        text_printf(osm, "<way id='%d'>", i);
        for (int k = 0; k <= 12; k++) {
            const double angle = turn + (i % 3 == 1 ? k % 12 * PI / 6 : k / 12.0),
                         radius = i % 3 == 1 ? 0.004 : 0.03;
            text_printf(osm, "<nd lon='%g' lat='%g'/>", at.x + radius * cos(angle),
                        at.y + radius * sin(angle));
        }
        text_printf(osm, NAME("H %d") "<tag k='rank' v='%d'/></way>", i, i % 7);
    }
    text_add(osm, "</osm>");
}

/* The ink is half clear, so two names on one pixel make it darker than one can. */
START_TEST(crowded_names_never_overlap_or_leave_the_frame)
{
    text osm = {0};
    add_crowd(&osm, (uint64_t)_i + 1);
    save("style.mapcss", TEXT "canvas { fill-color: white } * { text-color: rgba(0, 0, 0, 0.5) } "
                              "way[rank<3] { text-priority: 1 }");
    converted(text_string(&osm), "out.png",
              "labels style=style.mapcss page=120x120mm margin=10mm bbox=0,0,0.1,0.1 dpi=254 "
              "ground=sea background=white");
    text_free(&osm);
    cairo_surface_t *image = cairo_image_surface_create_from_png("out.png");
    const unsigned char *bytes = cairo_image_surface_get_data(image);
    size_t inked = 0, doubled = 0, outside = 0;
    for (size_t y = 0; y < 1200; y++) {
        for (size_t x = 0; x < 1200; x++) {
            const unsigned char green =
                bytes[y * (size_t)cairo_image_surface_get_stride(image) + 4 * x + 1];
            inked += green < 200;
            doubled += green < 110;
            outside += green < 250 && (x < 100 || y < 100 || x >= 1100 || y >= 1100);
        }
    }
    cairo_surface_destroy(image);
    ck_assert_uint_gt(inked, 20000);
    ck_assert_uint_eq(doubled, 0);
    ck_assert_uint_eq(outside, 0);
}
END_TEST

START_TEST(among_neighbours_a_name_shrinks_to_fit)
{
    svg_layer labels = labels_of(WAY(1, BOX(45, 45, 55, 55), NAME("Midland"))
                                     WAY(2, BOX(10, 20, 45, 80), NAME("West"))
                                         WAY(3, BOX(55, 20, 90, 80), NAME("East")),
                                 AREAS);
    ck_assert_double_lt(layer_find(&labels, "Midland").size, 2.9);
    assert_near(place_of(&labels, "Midland"), 49.5, 49, 2);
    layer_free(&labels);
}
END_TEST

/* It would have to cover a neighbour, or fill the bay that they all share. */
START_TEST(a_name_that_would_mislead_is_left_out)
{
    svg_layer labels = labels_of(
        WAY(1, BOX(47, 47, 53, 53), NAME("Midlandshire")) WAY(2, BOX(10, 47, 47, 53), NAME("West"))
            WAY(3, BOX(10, 53, 90, 80), NAME("North")) WAY(4, BOX(10, 20, 90, 47), NAME("South")),
        AREAS);
    ck_assert_uint_eq(layer_count(&labels, "Midlandshire"), 0);
    layer_free(&labels);
}
END_TEST

START_TEST(many_parcels_take_little_time)
{
    enum { ACROSS = 100 };
    text osm = {0};
    for (int i = 0; i < ACROSS * ACROSS; i++) {
        const int column = i % ACROSS, row = i / ACROSS;
        text_printf(&osm, "<way id='%d'>", i + 1);
        for (int k = 0; k <= 4; k++)
            text_printf(&osm, "<nd lon='%de-3' lat='%de-3'/>", column + (k == 1 || k == 2),
                        row + (k == 2 || k == 3));
        text_printf(&osm, NAME("Lot%d") "</way>", i);
    }
    svg_layer labels = labels_of(text_string(&osm), AREAS " * { font-size: 1.5mm }");
    ck_assert_uint_eq(labels.texts.count, 0);
    layer_free(&labels);
    text_free(&osm);
}
END_TEST

START_TEST(letters_have_a_least_size)
{
    svg_layer labels =
        labels_of(WAY(1, BOX(20, 20, 80, 80), NAME("Area")), AREAS " * { font-size: 1e-14 }");
    ck_assert_double_eq_tol(layer_find(&labels, "Area").size, 0.1, 1e-6);
    layer_free(&labels);
}
END_TEST

START_TEST(a_list_of_fonts_may_have_quotes_and_a_halo_an_opacity)
{
    svg_layer labels = labels_of(NODE(1, 50, 50, NAME("Here")),
                                 TEXT "* { font-family: 'No Such', \"Nor This\", serif; "
                                      "text-halo-radius: 1; text-halo-opacity: 0.5 }");
    assert_has(load("out.svg"), "'No Such', 'Nor This', serif");
    assert_has(load("out.svg"), "stroke-opacity=\"0.5\"");
    assert_lacks(said(), "font-family");
    layer_free(&labels);
}
END_TEST

START_TEST(a_missing_font_or_key_gets_a_warning)
{
    const char *cases[][2] = {{TEXT "* { font-family: No Such }", "\"No Such\" is not installed"},
                              {"* { symbol-size: 1mm; text: NAME }", "did you mean name"}};
    svg_layer labels = labels_of(NODE(1, 50, 50, NAME("Here")), cases[_i][0]);
    assert_has(said(), cases[_i][1]);
    assert_lacks(said(), "this scale");
    layer_free(&labels);
}
END_TEST

void add_labels_tests(TCase *tests)
{
    tcase_add_test(tests, among_neighbours_a_name_shrinks_to_fit);
    tcase_add_test(tests, a_name_that_would_mislead_is_left_out);
    tcase_add_test(tests, many_parcels_take_little_time);
    tcase_add_test(tests, letters_have_a_least_size);
    tcase_add_test(tests, a_list_of_fonts_may_have_quotes_and_a_halo_an_opacity);
    tcase_add_loop_test(tests, a_missing_font_or_key_gets_a_warning, 0, 2);
    tcase_add_loop_test(tests, the_built_in_styles_name_each_kind_of_place, 0, 2);
    tcase_add_loop_test(tests, a_name_is_on_its_point_or_right_of_its_symbol, 0, 2);
    tcase_add_test(tests, at_the_frame_a_name_changes_sides);
    tcase_add_test(tests, a_name_keeps_off_another_symbol);
    tcase_add_loop_test(tests, the_more_important_name_gets_the_place, 0, 2);
    tcase_add_loop_test(tests, places_are_ranked_by_the_keys_of_gis_data, 0, 2);
    tcase_add_loop_test(tests, a_name_covers_lesser_dots_but_not_its_equals, 0, 2);
    tcase_add_test(tests, a_town_under_the_name_of_a_city_moves_aside);
    tcase_add_loop_test(tests, an_islands_type_follows_its_size, 0, 2);
    tcase_add_test(tests, an_island_is_named_once_though_its_node_says_more);
    tcase_add_test(tests, a_cays_name_keeps_off_the_island_beside_it);
    tcase_add_test(tests, a_full_island_is_named_in_the_sea);
    tcase_add_loop_test(tests, a_river_under_the_ground_has_no_name, 0, 3);
    tcase_add_test(tests, a_city_has_a_dot_wherever_a_village_has);
    tcase_add_test(tests, an_island_with_a_node_is_named_once);
    tcase_add_loop_test(tests, an_area_is_named_inside_or_else_beside, 0, COUNT_OF(AREA_CASES));
    tcase_add_test(tests, a_name_slants_along_a_narrow_area);
    tcase_add_loop_test(tests, a_name_follows_its_line_from_left_to_right, 0, 4);
    tcase_add_test(tests, a_name_runs_on_over_a_bridge);
    tcase_add_test(tests, a_zigzag_gets_no_name_and_that_is_said);
    tcase_add_test(tests, a_name_that_no_font_has_is_left_out_with_a_warning);
    tcase_add_loop_test(tests, case_is_changed_in_any_script, 0, 3);
    tcase_add_loop_test(tests, crowded_names_never_overlap_or_leave_the_frame, 0, 3);
}
