#include "support.h"

static paths drawing_of(const char *content)
{
    save("in.svg", content);
    return read_drawing("in.svg");
}

START_TEST(minified_numbers_and_relative_commands)
{
    paths all = drawing_of(SVG("<path d='M20 20l5.5.5-1e1 2e1h9v-1E1m5 5 10-3 4 20z'/>"));
    ck_assert_uint_eq(all.contours.count, 2);
    assert_near(all.points.at[2], 15.5, 40.5, 1e-12);
    assert_near(all.points.at[4], 24.5, 30.5, 1e-12);
    assert_near(all.points.at[7], 43.5, 52.5, 1e-12);
    ck_assert(all.contours.at[1].closed);
    paths_free(&all);
}
END_TEST

START_TEST(arc_flags_choose_among_four_arcs)
{
    char content[200];
    format_into(content, sizeof content, SVG("<path d='M10 0a10 10 0 %d%d-10 10z'/>"), _i / 2,
                _i % 2);
    paths all = drawing_of(content);
    const double small = 25 * PI - 50, area = _i / 2 ? 100 * PI - small : small;
    ck_assert_double_eq_tol(contour_area(&all, all.contours.at), _i % 2 ? area : -area, 0.01);
    paths_free(&all);
}
END_TEST

START_TEST(bad_data_is_drawn_up_to_the_error)
{
    assert_has(converted(SVG("\n<path d='M10 10L30 40 50 15 70 #'/>"), "out.svg", ""), " 50,15\"");
    assert_has(said(), "input:2: <path> has bad data at \"#\"");
}
END_TEST

START_TEST(transforms_and_viewports_nest)
{
    paths all = drawing_of(
        SVG("<g transform='translate(10) rotate(90, 1 1)'><svg x='2' width='20' height='20' "
            "viewBox='0 0 2 2'><line x1='1' y1='50%' transform='scale(2 1)'/></svg></g>"));
    assert_near(all.points.at[0], 2, 22, 1e-9);
    paths_free(&all);
}
END_TEST

START_TEST(entities_expand_and_the_namespace_is_added)
{
    const char *out = converted("<!DOCTYPE svg [<!ENTITY p 'fill:red'>]><svg><polyline style='&p;' "
                                "points='0,0 5,9 9,2'/></svg>",
                                "out.svg", "");
    assert_has(out, "<path style=\"fill:red\" d=\"M0,0C");
    assert_has(out, "xmlns=\"http://www.w3.org/2000/svg\"");
}
END_TEST

static const char FROM_A_WEB_PAGE[] =
    "<svg viewBox='0 0 10 10'><defs><rect id='a' width='9' height='9' fill='red'/></defs>"
    "<polyline points='0,0 2,3 4,1' id='&eacute;'/><desc>a&nbsp;b &copy;</desc><use "
    "xlink:href='#a'/></svg>";

START_TEST(svg_copied_from_a_web_page_is_mended)
{
    const char *out = converted(FROM_A_WEB_PAGE, "out.svg", "");
    assert_lacks(out, "DOCTYPE");
    assert_has(out, "xmlns:xlink=\"http://www.w3.org/1999/xlink\"");
    assert_has(out, "a\u00a0b \u00a9");
    assert_has(out, "id=\"\u00e9\"");
    ck_assert_str_eq(said(), "");
    out = converted(SVG("<my:note my:by='me'/>"), "out.svg", "");
    assert_has(out, "xmlns:my=\"urn:undeclared:1\"");
    assert_has(said(), "input:1: the prefix \"my\" is not declared");
}
END_TEST

START_TEST(svg_copied_from_a_web_page_is_drawn)
{
    converted(FROM_A_WEB_PAGE, "out.png", "");
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.5), 0xffff0000);
}
END_TEST

START_TEST(curves_and_other_shapes_stay)
{
    const char *out = converted(
        SVG("<rect width='3' height='4'/><path d='M5 70l10-8 10 10a5 6 7 0 1 9 9q1 2 3 4t5 0'/>"),
        "out.svg", "plain");
    assert_has(out, " 25,72A5 6 7 0 1 34 81Q35 83 37 85Q39 87 42 85\"");
    assert_has(out, "<rect width=\"3\" height=\"4\"/>");
}
END_TEST

#define WAVE "points='0,0 5,9 9,2'"

START_TEST(templates_stay_unless_selected)
{
    const char *content = SVG("<g id='all'><defs><polyline id='glyph' " WAVE "/></defs></g>");
    assert_has(converted(content, "out.svg", ""), "<polyline");
    assert_has(said(), "nothing to smooth");
    assert_has(converted(content, "out.svg", "select=#all"), "<polyline");
    assert_has(converted(content, "out.svg", "select=#glyph"), "<path");
}
END_TEST

START_TEST(selection_by_layer_and_class)
{
    const char *out = converted(SVG("<g xmlns:i='urn:i' i:label='Ink'><polyline id='a' " WAVE
                                    "/><polyline id='b' class='x keep' points='20,0 25,9 "
                                    "29,2'/></g><polyline id='c' points='40,0 45,9 49,2'/>"),
                                "out.svg", "select=Ink exclude=.keep exclude=#typo");
    assert_has(out, "<path id=\"a\"");
    assert_has(out, "<polyline id=\"b\"");
    assert_has(out, "<polyline id=\"c\"");
    assert_has(said(), "--exclude #typo matches nothing");
}
END_TEST

START_TEST(type_selectors_still_reach_a_converted_shape)
{
    const char *out = converted(
        SVG("<style>.a{fill:blue} g > polyline{fill:red;stroke:lime} "
            "path{opacity:.5}</style><g><polyline class='a' style='stroke-width:2' " WAVE "/></g>"),
        "out.svg", "");
    assert_has(out, "style=\"opacity:1;fill:red;stroke:lime;fill:blue;stroke-width:2\"");
}
END_TEST

static const char *const RESTYLED[][2] = {
    {"g :not(path){fill:gold}", "style=\"fill:gold;\"/><circle r=\"1\"/>"},
    {"[points]{fill:gold}", "style=\"fill:gold;\"/><circle"},
    {"[d]{fill:gold !important}", "style=\"fill:inherit !important;\"/><circle"},
    {"polyline+circle{fill:red}", "<circle r=\"1\" style=\"fill:red;\""},
    {"path:first-of-type{opacity:.5}", "<path id=\"b\" style=\"opacity:.5;\""},
    {"[id='a']{fill:red} .x polyline{fill:blue}", "style=\"fill:red;fill:blue;\"/><circle"}};

static const char *converted_with_sheet(const char *sheet, const char *output, const char *options)
{
    char content[400];
    format_into(content, sizeof content,
                SVG("<g class='w x'><polyline id='a' " WAVE
                    "/><circle r='1'/><path id='b'/></g><style>%s</style>"),
                sheet);
    return converted(content, output, options);
}

START_TEST(any_selector_that_tells_a_path_keeps_its_effect)
{
    const char *out = converted_with_sheet(RESTYLED[_i][0], "out.svg", "");
    assert_has(out, RESTYLED[_i][1]);
    ck_assert_str_eq(said(), "");
}
END_TEST

START_TEST(a_sibling_rule_reaches_along_a_row_of_any_length)
{
    text content = {0};
    text_add(&content, "<svg><style>polyline~g{fill:red}</style><g id='a'/><polyline " WAVE "/>");
    for (int i = 0; i < 30000; i++)
        text_add(&content, "<g/>");
    text_add(&content, "<g id='z'/></svg>");
    const char *out = converted(content.at, "out.svg", "");
    assert_has(out, "<g id=\"a\"/>");
    assert_has(out, "<g id=\"z\" style=\"fill:red;\"/>");
    text_free(&content);
}
END_TEST

static const char *const UNFOLLOWED[][2] = {
    {"@import url(s.css);", "a linked style sheet (@import url(s.css))"},
    {"polyline:hover{fill:red}", "\"polyline:hover\" may reach other elements"},
    {"@media print{path{fill:red}}", "\"path\" may reach other elements"},
    {"#b:nth-of-type(1){fill:red}", "may reach other elements"},
    {"g:has(polyline){fill:red}", "may reach other elements"}};

START_TEST(a_rule_that_cannot_be_followed_gets_a_warning)
{
    converted_with_sheet(UNFOLLOWED[_i][0], "out.svg", "");
    assert_has(said(), UNFOLLOWED[_i][1]);
}
END_TEST

START_TEST(a_linked_sheet_matters_only_if_a_shape_is_renamed)
{
    converted("<?xml-stylesheet href='s.css'?>" SVG("<polyline " WAVE "/>"), "out.svg", "");
    assert_has(said(), "a linked style sheet (href='s.css')");
    converted("<?xml-stylesheet href='s.css'?>" SVG("<path d='M0,0 5,9 9,2'/>"), "out.svg", "");
    ck_assert_str_eq(said(), "");
}
END_TEST

START_TEST(what_options_add_is_outside_the_style_sheet)
{
    const char *out = converted_with_sheet(
        "rect{fill:red !important;rx:9} text{font-size:40px} g:first-child{opacity:.5}", "out.svg",
        "background=blue credit=me");
    assert_has(out, "style=\"fill:#0000ff !important;rx:inherit;");
    assert_has(out, "style=\"font-size:9.3");
    assert_has(out, "<g class=\"w x\" style=\"opacity:.5;\"");
}
END_TEST

START_TEST(css_may_give_the_size)
{
    const char *forms[] = {
        "<svg style='width:2in;height:96px' width='5' viewBox='0 0 20 10'><polyline " WAVE
        "/></svg>",
        "<svg viewBox='0 0 20 10'><style>svg{width:192px}</style><polyline " WAVE "/></svg>"};
    assert_has(converted(forms[_i], "out.svg", "margin=0"), "width=\"50.8mm\" height=\"25.4mm\"");
    assert_has(load("out.svg"), "width:20px !important;height:10px !important");
}
END_TEST

START_TEST(markers_keep_their_vertices)
{
    const char *out =
        converted(SVG("<polygon marker-mid='url(#m)' points='10,10 50,12 70,47 20,60'/>"),
                  "out.svg", "method=bspline simplify=30 corners=none");
    assert_has(out, " 50,12C");
    assert_has(out, " 10,10\"");
}
END_TEST

void add_svg_tests(TCase *tests)
{
    tcase_add_test(tests, minified_numbers_and_relative_commands);
    tcase_add_loop_test(tests, arc_flags_choose_among_four_arcs, 0, 4);
    tcase_add_test(tests, bad_data_is_drawn_up_to_the_error);
    tcase_add_test(tests, transforms_and_viewports_nest);
    tcase_add_test(tests, entities_expand_and_the_namespace_is_added);
    tcase_add_test(tests, svg_copied_from_a_web_page_is_mended);
    tcase_add_test(tests, svg_copied_from_a_web_page_is_drawn);
    tcase_add_test(tests, curves_and_other_shapes_stay);
    tcase_add_test(tests, templates_stay_unless_selected);
    tcase_add_test(tests, selection_by_layer_and_class);
    tcase_add_test(tests, type_selectors_still_reach_a_converted_shape);
    tcase_add_loop_test(tests, any_selector_that_tells_a_path_keeps_its_effect, 0,
                        COUNT_OF(RESTYLED));
    tcase_add_loop_test(tests, a_rule_that_cannot_be_followed_gets_a_warning, 0,
                        COUNT_OF(UNFOLLOWED));
    tcase_add_test(tests, a_sibling_rule_reaches_along_a_row_of_any_length);
    tcase_add_test(tests, a_linked_sheet_matters_only_if_a_shape_is_renamed);
    tcase_add_test(tests, what_options_add_is_outside_the_style_sheet);
    tcase_add_loop_test(tests, css_may_give_the_size, 0, 2);
    tcase_add_test(tests, markers_keep_their_vertices);
}
