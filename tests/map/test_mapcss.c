/* The language of style sheets. */
#include "support.h"

#define PLACES "<nd lon='0' lat='0'/><nd lon='0.01' lat='0.01'/>"
#define ONE_WAY "<osm><way id='1'>" PLACES "<tag k='k' v='v'/></way></osm>"
#define RED "stroke=\"#ff0000\""

static const char *styled(const char *content, const char *sheet, const char *options)
{
    char all[200];
    save("s.mapcss", sheet);
    format_into(all, sizeof all, "style=s.mapcss %s", options);
    return converted(content, "out.svg", all);
}

static const struct {
    const char *condition, *meets, *fails;
} CONDITIONS[] = {{"k?", "yes", "maybe"},
                  {"k?!", "no", "maybe"},
                  {"!k?", "maybe", "true"},
                  {"k^=ab", "abc", "cab"},
                  {"k$=ab", "cab", "b"},
                  {"k*='a b'", "ca bc", "ab"},
                  {"k~=b", "a; b;c", "ab;c"},
                  {"k<10", "9.5", "10"},
                  {"k<=10", "10", "ten"},
                  {"k>-2.5", "-2", "-2.5"},
                  {"k >= 200", "1e3", "30"},
                  {"k=~/^(a|b)c+$/", "bcc", "abc"},
                  {"k!~/a/", "b", "bab"},
                  {"k=~/^\\d{2}[\\]\\-]\\/$/", "12]/", "1]/"},
                  {"k=~/(?i)^(?:ab)+?$/", "aBAb", "aba"},
                  {"k=~/(?iu)^É(?!x)/", "éa", "éx"},
                  /* Backtracking alone would take 2 to the 40 steps to reach the second choice. */
                  {"k=~/^(?:(a|a)+b|a+c)$/", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaac",
                   "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaacb"},
                  {"k=~/^.$/", "é", "ee"},
                  {"k=~/^[а-яa-c]+$/", "мaя", "мЯ"},
                  {"k=~/^[一-龥]$/", "福", "ふ"},
                  {"k=~/^[x-é]+$/", "yà", "yê"},
                  {"k=~/^[\\-é]$/", "-", "a"}};

START_TEST(a_condition_tells_two_values_apart)
{
    char sheet[200], osm[300];
    format_into(sheet, sizeof sheet, "way[%s] { color: red }", CONDITIONS[_i].condition);
    format_into(osm, sizeof osm,
                "<osm><way id='1'>" PLACES "<tag k='k' v='%s'/></way><way id='2'>" PLACES
                "<tag k='k' v='%s'/></way></osm>",
                CONDITIONS[_i].meets, CONDITIONS[_i].fails);
    const char *out = styled(osm, sheet, "");
    assert_has(out, "way-1");
    assert_lacks(out, "way-2");
    ck_assert_str_eq(said(), "");
}
END_TEST

START_TEST(the_zoom_follows_from_the_scale)
{
    const char *cases[][2] = {{"scale=1:73000", "#000001"},
                              {"scale=1:72000", "#000002"},
                              {"scale=1:36000", "#000003"},
                              {"scale=1:10000", "#000003"},
                              {"scale=1:9000", "#000004"}};
    assert_has(styled(ONE_WAY,
                      "way|z16- { color: #000004 } way|z14-15 { color: #000003 }"
                      "way[k]|z13 { color: #000002 } way|z-12 { color: #000001 }",
                      cases[_i][0]),
               cases[_i][1]);
}
END_TEST

START_TEST(a_sheet_that_is_blank_at_this_zoom_says_so)
{
    assert_lacks(styled(ONE_WAY, "way|z18- { color: red }", "scale=1:50000"), "way-1");
    assert_has(said(), "draws nothing at this scale, which is zoom 13");
}
END_TEST

static const char *const SKIPPED[][2] = {
    {"meta { title: \"a } b\"; }", "block \"meta\""},
    {"meta { title: 12\" map\n}", "block \"meta\""},
    {"@media (min-josm-version: 1) { way { color: blue } }", "block \"@media\""},
    {"@import url(\"other.mapcss\");", "block \"@import\""},
    {"@import \"chart\";", "block \"@import\""},
    {"relation[a] >[role=b] way { color: blue }", "child selector"},
    {"way.major { color: blue }", "selector with a class"},
    {"way!:closed { color: blue }", "unknown pseudo-class"},
    {"way::halo { color: blue }", "subpart"},
    {"way[tag(\"a\") == \"]\"] { color: blue }", "unknown condition"},
    {"way[/^k/] { color: blue }", "unknown condition"},
    {"way[k=~/(v)\\1/] { color: blue }", "unknown condition"},
    {"way[k=~/[a-z&&v]/] { color: blue }", "unknown condition"},
    {"way[k=~/((v?){99}){99}/] { color: blue }", "unknown condition"},
    {"way { set .major; }", "statement"},
    {"way { icon-image: \"a;b.png\"; }", "unknown property"},
    {"way { color: eval(\n tag(\"colour\")); }", "unknown value"},
    {"way { font-size: large; }", "unknown value"}};

START_TEST(valid_mapcss_that_is_unknown_is_skipped)
{
    char sheet[200], warning[100];
    format_into(sheet, sizeof sheet, "way { color: red }\n%s way { width: 3mm }", SKIPPED[_i][0]);
    format_into(warning, sizeof warning, "s.mapcss:2: %s", SKIPPED[_i][1]);
    assert_has(styled(ONE_WAY, sheet, ""), RED " stroke-width=\"3\"");
    assert_has(said(), warning);
}
END_TEST

START_TEST(the_first_skip_of_each_kind_is_named)
{
    assert_has(styled(ONE_WAY, "way::a, way, way::b, way.c { color: red;\n glow: 1 }", ""), RED);
    assert_has(said(), "s.mapcss:1: subpart \"way::a\" is skipped, and 1 more like it");
    assert_has(said(), "s.mapcss:1: selector with a class \"way.c\" is skipped");
    assert_has(said(), "s.mapcss:2: unknown property \"glow\" is skipped");
}
END_TEST

START_TEST(broken_mapcss_is_still_an_error)
{
    const char *sheets[][2] = {
        {"way[k { color: red }", "expected \"]\""},
        {"way[k='v] { color: red }", "expected a closing quote"},
        {"meta { title: a", "expected \"}\""},
        {"road { color: red }", "expected canvas, node"},
        {"way { width: 0,5mm }", "width takes a length"},
        {"way { color: light-blue }", "color takes a colour"},
        {"way { color: rgb(9, 9, 9) fill-color: red }", "color takes a colour"},
        {"way { color: red\n width 2 }", "expected \";\""}};
    save("s.mapcss", sheets[_i][0]);
    assert_refused(ONE_WAY, "style=s.mapcss", BATTEN_ERROR_INPUT, sheets[_i][1]);
}
END_TEST

START_TEST(only_a_decimal_point_makes_channels_fractions)
{
    const char *cases[][2] = {{"way { color: rgb(1.0, 0.2, 0) }", "#ff3300"},
                              {"way { color: rgb(1, 1, 0) }", "#010100"},
                              {"way { color: rgba(0, 0, 1, 0.5) }", "#000001"},
                              {"way { color: rgb(200.0, 1, 0) }", "#c80100"},
                              {"way { color: road#123456 }", "#123456"}};
    assert_has(styled(ONE_WAY, cases[_i][0], ""), cases[_i][1]);
}
END_TEST

START_TEST(a_sheet_may_start_from_a_built_in_one)
{
    const char *out =
        styled("<osm><way id='1'>" PLACES "<tag k='waterway' v='river'/></way></osm>",
               "@charset \"utf-8\"; /* mine */ @import 'chart'; way[waterway] { color: red }", "");
    assert_has(out, "inkscape:label=\"Rivers\"");
    assert_has(out, RED);
    ck_assert_str_eq(said(), "");
}
END_TEST

START_TEST(a_casing_has_its_own_dashes_and_cap)
{
    const char *out = styled(ONE_WAY,
                             "way { color: red; casing-width: 1mm; casing-dashes: 2mm, 5mm;"
                             "casing-linecap: square }",
                             "");
    assert_has(out, "stroke-dasharray=\"2 5\"");
    assert_has(out, "stroke-linecap=\"square\"");
    assert_lacks(strstr(out, RED), "stroke-dasharray");
    assert_lacks(strstr(out, RED), "square");
}
END_TEST

static const struct {
    const char *tag, *declarations;
    bool is_above;
} CROSSINGS[] = {{"k='layer' v='1'", "", false},
                 {"k='layer' v='1'", "stacking: layer", true},
                 {"k='bridge' v='viaduct'", "stacking: layer", true},
                 {"k='bridge' v='no'", "stacking: layer", false},
                 {"k='layer' v='1'", "stacking: layer; z-index: -1", false},
                 {"k='layer' v='0'", "object-z-index: 2", true},
                 {"k='tunnel' v='yes'", "object-z-index: 2; stacking: layer", false}};

START_TEST(lines_are_ordered_by_z_index_then_layer_then_object)
{
    char sheet[200], osm[300];
    format_into(sheet, sizeof sheet,
                "way[k] { color: blue; object-z-index: 1 } way[!k] { color: red; %s }",
                CROSSINGS[_i].declarations);
    format_into(osm, sizeof osm,
                "<osm><way id='1'>" PLACES "<tag %s/></way><way id='2'>" PLACES
                "<tag k='k' v='v'/></way></osm>",
                CROSSINGS[_i].tag);
    const char *out = styled(osm, sheet, "");
    assert_has(out, "way-1");
    assert_has(out, "way-2");
    ck_assert_int_eq(strstr(out, "way-1") > strstr(out, "way-2"), CROSSINGS[_i].is_above);
}
END_TEST

START_TEST(a_comparison_with_a_key_that_nothing_has_gets_a_warning)
{
    styled(ONE_WAY, "way { color: red } way[K>1] { color: blue }", "");
    assert_has(said(), "no feature has the key \"K\", which the style compares; did you mean k");
}
END_TEST

void add_mapcss_tests(TCase *tests)
{
    tcase_add_test(tests, a_comparison_with_a_key_that_nothing_has_gets_a_warning);
    tcase_add_loop_test(tests, a_condition_tells_two_values_apart, 0, COUNT_OF(CONDITIONS));
    tcase_add_loop_test(tests, the_zoom_follows_from_the_scale, 0, 5);
    tcase_add_test(tests, a_sheet_that_is_blank_at_this_zoom_says_so);
    tcase_add_loop_test(tests, valid_mapcss_that_is_unknown_is_skipped, 0, COUNT_OF(SKIPPED));
    tcase_add_test(tests, the_first_skip_of_each_kind_is_named);
    tcase_add_loop_test(tests, broken_mapcss_is_still_an_error, 0, 8);
    tcase_add_loop_test(tests, only_a_decimal_point_makes_channels_fractions, 0, 5);
    tcase_add_test(tests, a_sheet_may_start_from_a_built_in_one);
    tcase_add_test(tests, a_casing_has_its_own_dashes_and_cap);
    tcase_add_loop_test(tests, lines_are_ordered_by_z_index_then_layer_then_object, 0,
                        COUNT_OF(CROSSINGS));
}
