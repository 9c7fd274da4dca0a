/* What the built-in styles draw, and the text that a sheet gives a feature. */
#include "formats/geo/readers.h"
#include "map/looks.h"
#include "map/style/load.h"
#include "support.h"

#define TAG(key, value) "<tag k='" #key "' v='" #value "'/>"
#define AT(lon, lat) "<nd lon='" #lon "' lat='" #lat "'/>"
#define WAY(id, content) "<way id='" #id "'>" content "</way>"
#define ACROSS AT(0, 0.001) AT(0.002, 0.001)
#define UPWARDS AT(0.001, 0) AT(0.001, 0.002)
#define RING AT(0, 0) AT(0.002, 0) AT(0.002, 0.002) AT(0, 0)
#define MOTORWAY WAY(9, ACROSS TAG(highway, motorway))
#define VILLAGE "<node id='1' lon='0' lat='0'>" TAG(place, village) TAG(name, Aach) "</node>"

static void read_chart(chart *work, const char *osm, const char *style_name, bool has_labels)
{
    static report log;
    *work = (chart){.log = &log, .has_labels = has_labels};
    save("in.osm", osm);
    source *in = source_open("in.osm", &log);
    ck_assert(in && sheet_load(&work->sheet, style_name, &log) &&
              sheet_filter_nodes(&work->sheet, has_labels, &work->map.node_filter) &&
              atlas_add_input(&work->map, "in.osm") && read_osm_xml(in, &work->map) &&
              looks_for_any_zoom(work, style_name));
    source_close(in);
}

static void set_scale(chart *work, const char *style_name, double scale)
{
    work->metre = 1000 / scale;
    ck_assert(looks_for_page(work, style_name));
}

START_TEST(a_sheet_describes_a_label)
{
    chart work;
    save("s.mapcss", "way { z-index: 4; text: highway; font-size: 3mm; font-family: 'A B';"
                     "font-weight: bold; font-style: italic; text-color: red; text-halo-color: "
                     "blue; text-halo-radius: 1mm; text-position: line; text-transform: uppercase }"
                     "node { text: auto; text-priority: 7 }");
    read_chart(&work, "<osm>" VILLAGE MOTORWAY "</osm>", "s.mapcss", true);
    set_scale(&work, "s.mapcss", 50000);
    ck_assert_str_eq(chart_text(&work, 0), "motorway");
    const text_style *road = &chart_look(&work, 0)->text;
    ck_assert_double_eq_tol(road->size, 3, 1e-9);
    ck_assert_double_eq_tol(road->halo_radius, 1, 1e-9);
    ck_assert_str_eq(names_get(&work.sheet.names, road->family), "A B");
    ck_assert(road->is_bold && road->is_italic && road->ink.red == 1 && road->halo.red == 0);
    ck_assert(road->position == TEXT_ON_LINE && road->letter_case == CASE_UPPER);
    ck_assert_double_eq(road->priority, 4);
    ck_assert_str_eq(chart_text(&work, 1), "Aach");
    ck_assert_double_eq(chart_look(&work, 1)->text.priority, 7);
    ck_assert_uint_eq(work.drawn_count, 0);
    chart_free(&work);
}
END_TEST

static const char *const STYLES[] = {"chart", "grey", "outline"};

START_TEST(a_village_is_named_on_a_local_map_only)
{
    chart work;
    read_chart(&work, "<osm>" VILLAGE MOTORWAY "</osm>", STYLES[_i], true);
    set_scale(&work, STYLES[_i], 50000);
    ck_assert_str_eq(chart_text(&work, 1), "Aach");
    set_scale(&work, STYLES[_i], 5000000);
    ck_assert_ptr_null(chart_text(&work, 1));
    chart_free(&work);
}
END_TEST

START_TEST(without_labels_no_node_is_kept)
{
    chart work;
    read_chart(&work, "<osm>" VILLAGE MOTORWAY "</osm>", STYLES[_i], false);
    ck_assert(tag_filter_is_empty(&work.map.node_filter));
    ck_assert_uint_eq(work.map.features.count, 1);
    chart_free(&work);
}
END_TEST

static void add_tags_for_rule(text *osm, const style_sheet *sheet, const style_rule *rule)
{
    for (size_t i = 0; i < rule->condition_count; i++) {
        const style_condition *each = &sheet->conditions.at[rule->first_condition + i];
        if (!each->is_negated)
            text_printf(osm, "<tag k='%s' v='%s'/>", names_get(&sheet->names, each->key),
                        each->value == NO_INDEX ? "yes" : names_get(&sheet->names, each->value));
    }
}

/* For each of the chart's rules a node, a line and an area: plain, as a bridge and as a tunnel. */
static text one_of_everything(void)
{
    static const char *const shapes[][2] = {
        {"node", " lon='0' lat='0'>"}, {"way", ">" ACROSS}, {"way", ">" RING}};
    static const char *const variants[] = {"", TAG(bridge, yes), TAG(tunnel, yes)};
    static report log;
    style_sheet sheet = {0};
    text osm = {0};
    ck_assert(sheet_load(&sheet, "chart", &log));
    text_add(&osm, "<osm>");
    for (size_t i = 0; i < 9 * sheet.rules.count; i++) {
        text_printf(&osm, "<%s id='%zu'%s", shapes[i % 3][0], i + 1, shapes[i % 3][1]);
        add_tags_for_rule(&osm, &sheet, &sheet.rules.at[i / 9]);
        text_printf(&osm, "%s</%s>", variants[i / 3 % 3], shapes[i % 3][0]);
    }
    text_add(&osm, "</osm>");
    sheet_free(&sheet);
    return osm;
}

static bool is_grey(colour ink)
{
    return ink.alpha == 0 || (ink.red == ink.green && ink.green == ink.blue);
}

static bool paints_grey(paint ink)
{
    return is_grey(ink.fill) && (!paint_strokes(&ink) || is_grey(ink.stroke));
}

START_TEST(grey_replaces_every_colour_of_the_chart)
{
    chart work;
    text osm = one_of_everything();
    read_chart(&work, text_string(&osm), "grey", true);
    for (int halvings = 0; halvings < 16; halvings++) {
        set_scale(&work, "grey", ldexp(5e7, -halvings));
        for (size_t i = 0; i < work.map.features.count; i++) {
            if (work.look_of.at[i] == NO_INDEX)
                continue;
            const style *look = chart_look(&work, i);
            if (!paints_grey(style_paint(look, 1)) || !paints_grey(style_casing(look, 1)) ||
                !paints_grey(style_symbol(look, 1)) || !is_grey(look->text.ink) ||
                !is_grey(look->text.halo))
                ck_abort_msg("at zoom %d, %s has colour", work.zoom,
                             atlas_name(&work.map,
                                        work.map.tags.at[work.map.features.at[i].first_tag].value));
        }
    }
    chart_free(&work);
    text_free(&osm);
}
END_TEST

START_TEST(a_street_grows_with_the_scale_and_gains_a_casing)
{
    chart work;
    read_chart(&work, "<osm>" WAY(1, UPWARDS TAG(highway, residential)) MOTORWAY "</osm>", "chart",
               false);
    set_scale(&work, "chart", 1000000);
    ck_assert(!chart_draws(&work, 0));
    double width = 0;
    for (int halvings = 0; halvings < 7; halvings++) {
        set_scale(&work, "chart", ldexp(160000, -halvings));
        ck_assert_double_gt(style_paint(chart_look(&work, 0), work.metre).width, width);
        width = style_paint(chart_look(&work, 0), work.metre).width;
    }
    ck_assert_double_gt(width, 2);
    ck_assert_double_gt(style_casing(chart_look(&work, 0), work.metre).width, width);
    chart_free(&work);
}
END_TEST

START_TEST(a_file_of_nothing_but_detail_is_drawn_at_any_scale)
{
    assert_has(converted("<osm>" WAY(1, UPWARDS TAG(highway, steps)) "</osm>", "out.svg",
                         "scale=1:1000000"),
               "way-1");
}
END_TEST

START_TEST(roads_cross_by_their_layer)
{
    const char *crossings[] = {
        "<osm>" MOTORWAY WAY(1, UPWARDS TAG(highway, residential) TAG(bridge, yes)) "</osm>",
        "<osm>" MOTORWAY WAY(1, UPWARDS TAG(highway, footway) TAG(bridge, yes)) "</osm>",
        "<osm>" WAY(9, ACROSS TAG(highway, motorway) TAG(tunnel, yes))
            WAY(1, UPWARDS TAG(highway, residential)) "</osm>"};
    converted(crossings[_i], "out.png", "page=100x100mm margin=0 dpi=100");
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.5), 0xffffffffU);
}
END_TEST

START_TEST(a_road_runs_smoothly_onto_its_bridge)
{
    save("in.osm",
         "<osm>" WAY(1, AT(0, 0) AT(0.001, 0.0003) AT(0.002, 0.0004) TAG(highway, primary))
             WAY(2, AT(0.002, 0.0004) AT(0.003, 0.0003) AT(0.004, 0) TAG(highway, primary)
                        TAG(bridge, yes)) "</osm>");
    paths all = smoothed("in.osm", "method=catmull-rom");
    const vec2 *bridge = contour_points(&all, &ARRAY_LAST(all.contours));
    ck_assert_double_eq_tol(bridge[0].y, bridge[1].y, 1e-3);
    paths_free(&all);
}
END_TEST

static bool is_tinted_black(colour ink)
{
    return !is_grey(ink) && greater(ink.red, greater(ink.green, ink.blue)) < 0.4;
}

START_TEST(the_darkest_inks_of_the_chart_are_pure_greys)
{
    static report log;
    style_sheet sheet = {0};
    ck_assert(sheet_load(&sheet, "chart", &log));
    for (size_t i = 0; i < sheet.blocks.count; i++) {
        const style *look = &sheet.blocks.at[i];
        ck_assert(!is_tinted_black(look->stroke) && !is_tinted_black(look->casing) &&
                  !is_tinted_black(look->text.ink) && !is_tinted_black(look->symbol.stroke));
    }
    sheet_free(&sheet);
}
END_TEST

START_TEST(only_a_stream_is_a_plain_thin_line)
{
    chart work;
    read_chart(&work,
               _i ? "<osm>" WAY(1, UPWARDS TAG(boundary, administrative)) "</osm>"
                  : "<osm>" WAY(1, UPWARDS TAG(highway, cycleway)) "</osm>",
               STYLES[_i], false);
    set_scale(&work, STYLES[_i], 50000);
    ck_assert_uint_gt(chart_look(&work, 0)->dashes.count, 0);
    chart_free(&work);
}
END_TEST

#define NAMED(shape, tags) "<osm>" WAY(1, shape tags TAG(name, A)) "</osm>"
static const char *const NAMED_IN_TOWN[] = {
    NAMED(RING, TAG(leisure, marina)), NAMED(RING, TAG(natural, beach)),
    NAMED(RING, TAG(leisure, park)), NAMED(UPWARDS, TAG(highway, pedestrian)),
    "<osm><node id='1' lon='0' lat='0'>" TAG(place, state) TAG(name, A) "</node></osm>"};

START_TEST(the_chart_names_harbours_beaches_parks_lanes_and_small_states)
{
    chart work;
    read_chart(&work, NAMED_IN_TOWN[_i], "chart", true);
    set_scale(&work, "chart", _i == 4 ? 50000 : 15000);
    ck_assert_str_eq(chart_text(&work, 0), "A");
    chart_free(&work);
}
END_TEST

void add_looks_tests(TCase *tests)
{
    tcase_add_test(tests, the_darkest_inks_of_the_chart_are_pure_greys);
    tcase_add_loop_test(tests, only_a_stream_is_a_plain_thin_line, 0, 2);
    tcase_add_loop_test(tests, the_chart_names_harbours_beaches_parks_lanes_and_small_states, 0,
                        COUNT_OF(NAMED_IN_TOWN));
    tcase_add_test(tests, a_sheet_describes_a_label);
    tcase_add_loop_test(tests, a_village_is_named_on_a_local_map_only, 0, COUNT_OF(STYLES));
    tcase_add_loop_test(tests, without_labels_no_node_is_kept, 0, COUNT_OF(STYLES));
    tcase_add_test(tests, grey_replaces_every_colour_of_the_chart);
    tcase_add_test(tests, a_street_grows_with_the_scale_and_gains_a_casing);
    tcase_add_test(tests, a_file_of_nothing_but_detail_is_drawn_at_any_scale);
    tcase_add_loop_test(tests, roads_cross_by_their_layer, 0, 3);
    tcase_add_test(tests, a_road_runs_smoothly_onto_its_bridge);
}
