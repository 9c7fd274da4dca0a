#include "formats/svg/read/reader.h"
#include "support.h"

#define WAVE "points='0,0 5,9 9,2'"
#define LINE(rest) "<line x1='10' y1='20' x2='30' y2='60' " rest "/>"
#define ABOUT(origin) LINE("transform='scale(2)' transform-origin='" origin "'")
#define HALF_TURN "transform:rotate(180deg);transform-origin:center;"

typedef struct {
    const char *body;
    vec2 start;
} placing;

static const placing TRANSFORMED[] = {
    {ABOUT("5 10"), {15, 30}},
    {ABOUT("center"), {-30, -10}},
    {ABOUT("top"), {-30, 40}},
    {ABOUT("bottom left"), {20, -60}},
    {ABOUT("10% 1em 3px"), {10, 28}},
    {ABOUT("top 5"), {20, 40}},
    {"<g transform-origin='5 10'>" LINE("transform='scale(2)'") "</g>", {20, 40}},
    {"<svg width='20' height='40' viewBox='-5 0 20 40'>" ABOUT("center") "</svg>", {15, 20}},
    {"<style>line{transform-origin:right}</style>" ABOUT("5 10"), {-80, -10}},
    {LINE("transform='scale(2)' style='transform:translate(1em, 10%) scaleY(50%)'"), {22, 20}},
    {LINE("transform='scale(2)' style='transform:none'"), {10, 20}},
    {LINE("transform='scale(2)' style='transform:rotate(90)'"), {20, 40}},
    {LINE("style='transform:rotate(.25turn) skewY(45deg)'"), {-30, 10}},
    {LINE("style='" HALF_TURN "transform-box:fill-box'"), {30, 60}},
    {LINE("style='transform:translateX(50%);transform-box:fill-box'"), {20, 20}},
    {LINE("stroke='red' style='stroke-width:4;transform:scale(2);transform-box:stroke-box'"),
     {12, 22}},
    {"<path d='M0 0Q5 20 10 0' style='" HALF_TURN "transform-box:fill-box'/>", {10, 10}},
    {"<g style='" HALF_TURN "transform-box:fill-box'>" LINE("")
         LINE("transform='translate(40)'") "</g>",
     {70, 60}}};

static const placing FONT_RELATIVE[] = {
    {"<line x1='2em' y1='2ex'/>", {24, 12}},
    {"<line x1='2em' y1='2rem' font-size='20'/>", {40, 24}},
    {"<g font-size='20'><line x1='1em' style='font-size:2em;font-size:-1px'/></g>", {40, 0}},
    {"<g style='font:italic 700 15pt/2 serif'><line x1='1em' font-size='50%'/></g>", {10, 0}},
    {"<line x1='1em' font-size='x-large'/>", {24, 0}},
    {"<svg x='1em' font-size='7'><line y1='1em'/></svg>", {7, 7}}};

static void assert_placed(const placing *wanted)
{
    char content[500];
    format_into(content, sizeof content, SVG("%s"), wanted->body);
    save("in.svg", content);
    paths all = read_drawing("in.svg");
    assert_near(all.points.at[0], wanted->start.x, wanted->start.y, 1e-4);
    paths_free(&all);
}

START_TEST(a_transform_turns_about_its_origin)
{
    assert_placed(&TRANSFORMED[_i]);
}
END_TEST

START_TEST(lengths_follow_the_font_size)
{
    assert_placed(&FONT_RELATIVE[_i]);
}
END_TEST

START_TEST(a_stroke_follows_a_font_size_that_comes_after_it)
{
    converted(SVG("<line y2='100' style='stroke:red;stroke-width:2em;font-size:40px'/>"), "out.png",
              "");
    ck_assert_uint_eq(pixel_at("out.png", 0.38, 0.5), 0xffff0000);
    ck_assert_uint_eq(pixel_at("out.png", 0.42, 0.5), 0);
}
END_TEST

START_TEST(the_page_follows_the_font_size)
{
    assert_has(converted("<svg width='2em' style='height:1rem !important;height:5px;font-size:1in'>"
                         "<polyline " WAVE "/></svg>",
                         "out.svg", "margin=0"),
               "width=\"50.8mm\" height=\"25.4mm\"");
}
END_TEST

typedef struct {
    const char *sheet, *attributes;
    uint32_t pixel;
} painting;

static const uint32_t RED = 0xffff0000, BLUE = 0xff0000ff, LIME = 0xff00ff00;

static void assert_painted(const painting *wanted)
{
    char content[500];
    format_into(content, sizeof content,
                SVG("%s<g fill='lime'><polygon points='0,0 90,5 99,90 40,99 5,80' %s/></g>"),
                wanted->sheet, wanted->attributes);
    converted(content, "out.png", "corners=none");
    ck_assert_msg(pixel_at("out.png", 0.5, 0.5) == wanted->pixel, "%s", content);
}

START_TEST(the_strongest_declaration_is_painted)
{
    const painting cases[] = {{"", "style='fill:red ! IMPORTANT;fill:blue'", RED},
                              {"", "style='fill:red!important;fill:blue!important'", BLUE},
                              {"", "fill='red' style='fill:inherit'", LIME},
                              {"", "fill='rgb(0 0 100% / 1)'", BLUE}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_painted(&cases[i]);
}
END_TEST

START_TEST(an_invalid_declaration_is_not_painted)
{
    const painting cases[] = {
        {"", "fill='rgb(0,50%,0)'", LIME},
        {"", "fill='red' style='fill:rgb(0,0,255,)'", RED},
        {"", "style='fill:red;fill:blue !bad'", RED},
        {"<style>polygon{fill:red} path{fill:blue !important}</style>", "", RED},
        {"<style>path{fill:blue !important}</style>", "style='fill:red;fill:bad'", RED}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_painted(&cases[i]);
}
END_TEST

static const char *const MARKED[] = {
    "<style>polygon{marker-mid:url(#m) !important}</style><polygon style='marker:none' ",
    "<polygon marker-mid='url(#m)' style='marker-mid:bad' "};

START_TEST(the_cascade_decides_which_vertices_stay)
{
    char content[500];
    format_into(content, sizeof content, SVG("%s points='10,10 50,12 70,47 20,60'/>"), MARKED[_i]);
    assert_has(converted(content, "out.svg", "method=bspline corners=none"), " 50,12C");
}
END_TEST

#define DATA "d='M0,0 5,9 9,2'"
#define MORPH "@keyframes m{from{fill:red} to{d:path('M0,0 1,1 2,0')}}"

static const char *const STAYING[] = {
    SVG("<polyline " WAVE "><animate attributeName='points' to='0,0 1,1 2,0'/></polyline>"),
    SVG("<path id='a' " DATA "/><set href='#a' attributeName='d' to='M0,0'/>"),
    SVG("<style>" MORPH " .a{animation:2s m infinite}</style><path class='a' " DATA "/>"),
    SVG("<style>" MORPH "</style><path style='animation-name:x,m' " DATA "/>"),
    SVG("<style>path:hover{d:path('M0,0')}</style><path " DATA "/>"),
    SVG("<g style='" HALF_TURN "transform-box:fill-box'><path " DATA "/></g>")};

START_TEST(a_shape_that_would_break_is_left_alone)
{
    assert_has(converted(STAYING[_i], "out.svg", ""), "0,0 5,9 9,2\"");
    assert_has(said(), "is left as it is");
}
END_TEST

static const char *const SMOOTHED[] = {
    SVG("<polyline " WAVE "><animate attributeName='opacity' to='0'/></polyline>"),
    SVG("<path " DATA "><set href='#other' attributeName='d' to='M0,0'/></path>"),
    SVG("<style>" MORPH " @keyframes n{to{fill:red}} path{animation:n}</style><path " DATA "/>"),
    SVG("<path style='transform-box:fill-box' transform='translate(3)' " DATA "/>")};

START_TEST(other_animations_and_boxes_do_not_hinder)
{
    assert_has(converted(SMOOTHED[_i], "out.svg", ""), "M0,0C");
    ck_assert_str_eq(said(), "");
}
END_TEST

#define STYLED(style) SVG(style "<rect id='r' class='a b-2' width='99' height='99'/>")

static bool is_plain(const char *svg)
{
    report log = {0};
    selection all = {0};
    svg_document document;
    save("in.svg", svg);
    source *in = source_open("in.svg", &log);
    ck_assert(in && svg_read(in, &all, &document));
    const bool plain = document.is_plain;
    svg_free(&document);
    source_close(in);
    return plain;
}

static const char *const SIMPLY_BLUE[] = {
    STYLED("<style>.a{fill:blue}</style>"),
    STYLED("<defs><style type='text/css'>/* c */ .z, rect.b-2{fill:blue} "
           ".a{fill:red}\n</style></defs>"),
    STYLED("<style>#r{fill:blue} .a.b-2{fill:red} .unused{filter:url(#f)}</style>")};

START_TEST(simple_rules_need_no_librsvg)
{
    ck_assert(is_plain(SIMPLY_BLUE[_i]));
    convert("in.svg", "out.png", "");
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.5), 0xff0000ff);
}
END_TEST

static const char *const INTRICATE[] = {STYLED("<style>svg .a{fill:blue}</style>"),
                                        STYLED("<style>.a:hover{fill:blue}</style>"),
                                        STYLED("<style>.a, .2{fill:blue}</style>"),
                                        STYLED("<style>.a,{fill:blue}</style>"),
                                        STYLED("<style>@media print{.a{fill:blue}}</style>"),
                                        STYLED("<style>@import 'more.css';</style>"),
                                        STYLED("<style media='print'>.a{fill:blue}</style>"),
                                        STYLED("<style type='text/sass'>.a{fill:blue}</style>"),
                                        STYLED("<style xmlns='urn:other'>.a{fill:blue}</style>"),
                                        STYLED("<style>.a{filter:blur(1px)}</style>")};

START_TEST(other_rules_are_left_to_librsvg)
{
    ck_assert(!is_plain(INTRICATE[_i]));
}
END_TEST

void add_svg_css_tests(TCase *tests)
{
    tcase_add_loop_test(tests, simple_rules_need_no_librsvg, 0, COUNT_OF(SIMPLY_BLUE));
    tcase_add_loop_test(tests, other_rules_are_left_to_librsvg, 0, COUNT_OF(INTRICATE));
    tcase_add_loop_test(tests, a_transform_turns_about_its_origin, 0, COUNT_OF(TRANSFORMED));
    tcase_add_loop_test(tests, lengths_follow_the_font_size, 0, COUNT_OF(FONT_RELATIVE));
    tcase_add_test(tests, a_stroke_follows_a_font_size_that_comes_after_it);
    tcase_add_test(tests, the_page_follows_the_font_size);
    tcase_add_test(tests, the_strongest_declaration_is_painted);
    tcase_add_test(tests, an_invalid_declaration_is_not_painted);
    tcase_add_loop_test(tests, the_cascade_decides_which_vertices_stay, 0, COUNT_OF(MARKED));
    tcase_add_loop_test(tests, a_shape_that_would_break_is_left_alone, 0, COUNT_OF(STAYING));
    tcase_add_loop_test(tests, other_animations_and_boxes_do_not_hinder, 0, COUNT_OF(SMOOTHED));
}
