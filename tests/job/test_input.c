/* Ordinary files, near misses and limits. */
#include "base/limits.h"
#include "base/source.h"
#include "fuzz/targets.h"
#include "support.h"

#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#define WAVE "<polyline points='0,0 5,9 9,2'/>"

static const char *const CLEAN[] = {
    SVG("<title>é</title>" WAVE),
    "<osm><way id='1'><nd lon='0' lat='0'/><nd lon='1' lat='1'/><tag k='highway' v='road'/><tag "
    "k='name' v='é'/></way></osm>",
    "<gpx><rte><name>é</name><rtept lon='0' lat='0'/><rtept lon='1' lat='1'/></rte></gpx>",
    "é\n0 0\n1 2\n3 1\n",
    /* GeoJSON comes last, as it needs YAJL. */
    "{\"type\":\"Feature\",\"properties\":{\"name\":\"é\"},\n\"geometry\":{\"type\":\"LineString\","
    "\"coordinates\":[[0,0],[1,1]]}}",
};

enum { FORMS = 6 };

static void save_gzip(const char *mode, const char *bytes, size_t count)
{
    gzFile file = gzopen("Sør 2.PDF", mode);
    ck_assert(gzwrite(file, bytes, (unsigned)count) > 0 && gzclose(file) == Z_OK);
}

START_TEST(saved_another_way_it_reads_the_same)
{
    const char *clean = CLEAN[_i / FORMS];
    const int form = _i % FORMS;
    const bool is_xml = clean[0] == '<', is_narrow = form == 4 && is_xml,
               is_wide = form == 2 || form == 3;
    text other = {0};
    text_add(&other, form == 0   ? "\xef\xbb\xbf"
                     : form == 1 ? "\r\n\r\n"
                     : form == 2 ? "\xff\xfe"
                                 : "");
    if (is_xml && (form == 1 || form == 4))
        text_printf(&other, "<?xml version='1.0' encoding='%s'?>",
                    form == 1 ? "UTF-8" : "windows-1252");
    for (const char *at = clean; *at; at++) {
        const char c = (char)(*at == '\xc3' && (is_narrow || is_wide) ? *++at + 0x40 : *at);
        text_append(&other, "", form == 3);
        text_add_char(&other, c);
        text_append(&other, "", form == 2);
    }
    save_bytes("Sør 2.PDF", other.at, other.count);
    if (form == 5) {
        save_gzip("wb", clean, 5);
        save_gzip("ab", clean + 5, strlen(clean) - 5);
    }
    converted(clean, "clean.svg", "");
    convert("Sør 2.PDF", "other.svg", "");
    ck_assert(files_equal("clean.svg", "other.svg"));
    text_free(&other);
}
END_TEST

START_TEST(a_namespace_prefix_changes_nothing)
{
    assert_has(converted("<s:svg xmlns:s='http://www.w3.org/2000/svg'><s:polyline points='0,0 5,9 "
                         "9,2'/></s:svg>",
                         "out.svg", ""),
               "<s:path d=\"M0,0C");
    assert_has(converted("<g:gpx xmlns:g='urn:g'><g:rte><g:rtept lon='0' lat='0'/><g:rtept lon='1' "
                         "lat='1'/></g:rte></g:gpx>",
                         "out.geojson", ""),
               "[[0,0],[1,1]]");
}
END_TEST

START_TEST(an_undefined_entity_is_a_warning)
{
    assert_has(converted("<svg xmlns='&ns_svg;' xmlns:i='&ns_ai;'><desc>&what;</desc>" WAVE
                         "</svg>",
                         "out.svg", ""),
               "<path");
    assert_has(said(), "input:1: the entity \"ns_ai\" is not defined");
}
END_TEST

START_TEST(an_undefined_entity_may_be_in_an_attributes_default)
{
    assert_has(converted("<!DOCTYPE svg [<!ATTLIST polyline id CDATA 'a&nbsp;b'>]>" SVG(WAVE),
                         "out.svg", ""),
               "<path");
    ck_assert_str_eq(said(), "");
}
END_TEST

START_TEST(a_declared_entity_is_not_called_undefined)
{
    assert_has(converted("<!DOCTYPE svg [<!ENTITY a '&b;'><!ENTITY b 'late'>]>" SVG(
                             "<desc>&a;</desc>" WAVE),
                         "out.svg", ""),
               "<desc>late</desc>");
    ck_assert_str_eq(said(), "");
    assert_refused("<!DOCTYPE svg [<!-- -- --><!ENTITY a 'b'>]><svg/>", "", BATTEN_ERROR_INPUT,
                   "bad XML");
    assert_lacks(said(), "not defined");
}
END_TEST

START_TEST(only_bad_utf8_is_blamed_on_the_encoding)
{
    assert_refused(_i ? "<svg><UTF-8></svg>" : "<svg>\x01</svg>", "", BATTEN_ERROR_INPUT,
                   "bad XML");
    assert_lacks(said(), "save the file");
}
END_TEST

START_TEST(other_files_are_never_read)
{
    save("secret.txt", "xyzzy");
    save("secret.dtd", "<!ENTITY d 'xyzzy'>");
    assert_lacks(
        converted("<!DOCTYPE svg SYSTEM 'secret.dtd' [<!ENTITY e SYSTEM 'secret.txt'><!ENTITY % p "
                  "SYSTEM 'secret.dtd'>%p;]><svg><text>&e;&d;</text></svg>",
                  "out.svg", ""),
        "xyzzy");
    assert_has(said(), "is in another file");
}
END_TEST

START_TEST(librsvg_reads_only_in_the_inputs_folder)
{
    char content[300];
    converted(SVG("<rect width='100' height='100' fill='red'/>"), "red.png", "");
    mkdir("inner", 0777);
    convert("input", "inner/red.png", "");
    format_into(content, sizeof content, SVG("<image width='100' height='100' href='%sred.png'/>"),
                _i ? "../" : "");
    save("inner/in.svg", content);
    convert("inner/in.svg", "out.png", "");
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.5), _i ? 0 : 0xffff0000U);
    ck_assert((strstr(said(), "../red.png") != NULL) == _i);
}
END_TEST

START_TEST(an_included_file_is_not_drawn)
{
    save("private.txt", "xyzzy");
    save("including.svg", SVG("<text y='50'>\n<i:include xmlns:i='http://www.w3.org/2001/XInclude' "
                              "href='private.txt' parse='text'/></text>"));
    ck_assert_int_eq(run_job("including.svg", "included.pdf", ""), BATTEN_ERROR_INPUT);
    assert_has(said(), "including.svg:2: <xi:include>");
    convert("including.svg", "included.svg", "");
    assert_has(load("included.svg"), "href=\"private.txt\"");
}
END_TEST

#define SQUARE(attributes) "<rect id='x' width='100' height='100' " attributes "/>"

/* Each is red only if its link is followed. */
static const char *const LINKING[] = {
    SVG("<use href='parts/red sø.svg#x'/>"),
    SVG("<use href='parts/../parts/red%20sø.svg?v=1#x'/>"),
    SVG("<image width='100' height='100' href='parts/red sø.svg'/>"),
    SVG("<use href='parts/onward.svg#x'/>"),
    SVG("<use href='parts\\100%.svg#x'/>"),
    SVG("<defs>" SQUARE("fill='red'") "</defs><use href='linking.svg#x'/>"),
    SVG(SQUARE("fill='url(parts/paint.svg#p)'")),
    SVG("<style>/* url(gone.svg#p) */ rect { fill: URL( 'parts/paint.svg#p' ) }</style>" SQUARE(
        "")),
    SVG("<style>@import url(parts/onward.css);</style>" SQUARE("")),
    "<?xml-stylesheet type='text/css' href='parts/red.css'?>" SVG(SQUARE(""))};

static void save_linked_files(void)
{
    mkdir("parts", 0777);
    save("parts/red sø.svg", SVG(SQUARE("fill='red'")));
    save("parts/100%.svg", SVG(SQUARE("fill='red'")));
    save("parts/onward.svg", SVG("<use id='x' href='red sø.svg#x'/>"));
    save("parts/paint.svg",
         SVG("<linearGradient id='p'><stop stop-color='red'/></linearGradient>"));
    save("parts/red.css", "rect { fill: red }");
    save("parts/onward.css", "@import 'red.css';");
}

START_TEST(linked_files_are_drawn)
{
    save_linked_files();
    save("linking.svg", LINKING[_i]);
    convert("linking.svg", "out.png", "");
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.5), 0xffff0000U);
    assert_lacks(said(), "not drawn");
    convert("linking.svg", "out.svg", "");
    assert_lacks(load("out.svg"), "data:");
}
END_TEST

START_TEST(a_link_that_is_not_followed_is_named)
{
    const char *files[] = {"../outside.svg", "shortcut.svg", "gone.svg", "broken.svg", "loop.svg"};
    char content[300];
    mkdir("parts", 0777);
    save("outside.svg", SVG(SQUARE("fill='red'")));
    unlink("parts/shortcut.svg");
    ck_assert_int_eq(symlink("../outside.svg", "parts/shortcut.svg"), 0);
    save("parts/broken.svg", "<svg");
    save("parts/loop.svg", SVG("<use id='x' href='in.svg#x'/>"));
    format_into(content, sizeof content, SVG("<use id='x' href='%s#x'/>"), files[_i]);
    save("parts/in.svg", content);
    convert("parts/in.svg", "out.png", "");
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.5), 0);
    format_into(content, sizeof content, "in.svg:1: \"%s#x\" is not drawn", files[_i]);
    assert_has(said(), content);
}
END_TEST

START_TEST(a_linked_file_includes_no_other)
{
    save("private.txt", "xyzzy");
    save("including.svg",
         SVG("<text id='x' y='50'><include xmlns='http://www.w3.org/2001/XInclude' "
             "href='private.txt' parse='text'/></text>"));
    save("linking.svg", SVG("<use href='including.svg#x'/>"));
    ck_assert_int_eq(run_job("linking.svg", "out.png", ""), BATTEN_ERROR_INPUT);
    assert_has(said(), "including.svg:1: <xi:include>");
}
END_TEST

/* An escape hides this link from Batten, but not from librsvg, which takes the second paint. */
START_TEST(librsvg_itself_opens_no_file)
{
    save_linked_files();
    char folder[1000], content[2000];
    /* A link that is followed gives librsvg a folder. */
    format_into(content, sizeof content,
                SVG("%s" SQUARE("fill='\\75rl(%s/parts/paint.svg#p) blue'")),
                _i ? "<use href='parts/onward.svg#x'/>" : "", getcwd(folder, sizeof folder));
    save("linking.svg", content);
    convert("linking.svg", "out.png", "");
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.5), 0xff0000ffU);
}
END_TEST

START_TEST(linked_files_meet_a_limit)
{
    save("huge.png", "");
    ck_assert_int_eq(truncate("huge.png", LIMIT_LINKED_BYTES + 1), 0);
    save("linking.svg", SVG("<image width='9' height='9' href='huge.png'/>"));
    ck_assert_int_eq(run_job("linking.svg", "out.png", ""), BATTEN_ERROR_INPUT);
    assert_has(said(), "limit of 512 MB");
}
END_TEST

/* Counted at each link, they would pass the limit. */
START_TEST(a_file_that_is_linked_often_counts_once)
{
    const int file_bytes = 1 << 20;
    text part = {0}, whole = {0};
    text_printf(&part, SVG(SQUARE("fill='red'") "<desc>%*s</desc>"), file_bytes, "");
    save("part.svg", text_string(&part));
    text_add(&whole, "<svg xmlns='http://www.w3.org/2000/svg' width='100' height='100'>");
    for (int i = 0; i <= LIMIT_LINKED_BYTES / file_bytes; i++)
        text_add(&whole, _i ? "<image width='100' height='100' href='part.svg'/>"
                            : "<use href='part.svg#x'/>");
    text_add(&whole, "</svg>");
    save("linking.svg", text_string(&whole));
    convert("linking.svg", "out.png", "");
    ck_assert_uint_eq(pixel_at("out.png", 0.5, 0.5), 0xffff0000U);
    text_free(&part);
    text_free(&whole);
}
END_TEST

START_TEST(a_value_over_ten_megabytes_is_ordinary)
{
    text big = {0};
    text_add(&big, "<svg><polyline points='0,0 5,9");
    while (big.count < 11 << 20)
        text_add(&big, "                                                                ");
    text_add(&big, "9,2'/></svg>");
    assert_has(converted(big.at, "out.svg", ""), " 9,2\"");
    text_free(&big);
}
END_TEST

static const char *const NEAR_MISSES[][2] = {
    {" \n", "the file is empty"},
    {"<osm>\n<node id='1' lon='0' la", "was the download cut off?"},
    {"<!DOCTYPE html><html><title>504 Gateway</title>", "HTML page (504 Gateway)"},
    {"<osm>\n<remark> runtime error: Query timed out</remark></osm>",
     "input:2: the download is incomplete"},
    {"<osmChange/>", "osmium apply-changes"},
    {"<osm><node id='1' lon='0' lat='0'/></osm>", "no lines or areas"},
    {"<svg><desc>\xe9</desc></svg>", "save the file as UTF-8"},
    {"<svg id='Caf\xe9 noir'/>", "save the file as UTF-8"},
    {"<svg><!-- Caf\xe9 --></svg>", "save the file as UTF-8"},
    {"<svg><desc>Caf\xc3", "was the download cut off?"},
    {"<feed/>", "the root element is <feed>"},
    {"<svg><polyline points='0,0 1e300,1'/></svg>", "past the limit"},
    {"<svg width='1e7' height='9'/>", "past the limit of 32767"},
    {"<!DOCTYPE svg [<!ENTITY a '&b;'><!ENTITY b '&a;'>]><svg>&a;</svg>",
     "entities refer to themselves"},
};

static const char *const JSON_NEAR_MISSES[][2] = {
    {"{\"version\":0.6,\"osm3s\":{}}", "no lines or areas"},
    {"{\"type\":\"LineString\",\"coordinates\":[[500000,4649776],[1,2]]}", "with --crs"},
    {"{\"type\":\"Feature\",\"geom", "cut off"},
};

START_TEST(near_misses_get_the_message_that_helps)
{
    assert_refused(NEAR_MISSES[_i][0], "", BATTEN_ERROR_INPUT, NEAR_MISSES[_i][1]);
}
END_TEST

START_TEST(near_misses_in_json_get_the_message_that_helps)
{
    assert_refused(JSON_NEAR_MISSES[_i][0], "", BATTEN_ERROR_INPUT, JSON_NEAR_MISSES[_i][1]);
}
END_TEST

START_TEST(an_empty_window_says_where_the_data_is)
{
    assert_refused(CLEAN[1], "bbox=10,10,11,11", BATTEN_ERROR_INPUT,
                   "--bbox=0.0000,0.0000,1.0000,1.0000");
}
END_TEST

START_TEST(things_that_multiply_meet_a_limit)
{
    const char *words[] = {"nested deeper than the limit", "expand past the limit", "<use> expands",
                           "nested deeper than the limit"};
    text big = {0};
    text_add(&big, _i == 1   ? "<!DOCTYPE svg [<!ENTITY e0 '<g/>'>"
                   : _i == 3 ? "<osm>"
                             : "<svg><g id='e0'/>");
    for (int i = 0; i < (_i == 0 ? LIMIT_NESTING : 40); i++) {
        if (_i == 0)
            text_add(&big, "<g>");
        else if (_i == 1)
            text_printf(&big, "<!ENTITY e%d '&e%d;&e%d;'>", i + 1, i, i);
        else if (_i == 2)
            text_printf(&big, "<g id='e%d'><use href='#e%d'/><use href='#e%d'/></g>", i + 1, i, i);
        else
            text_printf(&big, "<relation id='%d'><member type='relation' ref='%d'/></relation>", i,
                        i + 1);
    }
    text_add(&big, _i == 1 ? "]><svg>&e40;</svg>" : _i == 3 ? "</osm>" : "</svg>");
    assert_refused(big.at, "", BATTEN_ERROR_INPUT, words[_i]);
    text_free(&big);
}
END_TEST

START_TEST(too_many_attributes_meet_a_limit)
{
    text big = {0};
    text_add(&big, "<svg");
    for (int i = 0; i <= LIMIT_ATTRIBUTES; i++)
        text_printf(&big, " a%d=''", i);
    text_add(&big, "/>");
    assert_refused(big.at, "", BATTEN_ERROR_INPUT, "1001 attributes");
    text_free(&big);
}
END_TEST

START_TEST(a_gzip_bomb_meets_a_limit)
{
    static char spaces[1 << 20];
    memset(spaces, ' ', sizeof spaces);
    for (int i = 0; i < 40; i++)
        save_gzip(i ? "ab" : "wb", spaces, sizeof spaces);
    ck_assert_int_eq(run_job("Sør 2.PDF", "out.svg", ""), BATTEN_ERROR_INPUT);
    assert_has(said(), "unpacks to over 200 times");
}
END_TEST

/* The file is mostly a hole. To read as far as its zeros would give another message. */
START_TEST(an_oversized_point_list_is_refused_at_its_start)
{
    text rows = {0};
    while (rows.count < 1 << 20)
        text_add(&rows, "1 2\n");
    save("big.txt", rows.at);
    text_free(&rows);
    ck_assert_int_eq(truncate("big.txt", (off_t)LIMIT_POINT_LIST_BYTES + _i), 0);
    ck_assert_int_eq(run_job("big.txt", "out.svg", ""), BATTEN_ERROR_INPUT);
    assert_has(said(), _i ? "over the limit of 1024 MB" : "binary data");
}
END_TEST

/* The start of a file, the parts of a fault before and after its number, and the end. */
static const char *const REPEATED_FAULTS[][4] = {
    {"<svg>" WAVE, "<desc>&e", ";</desc>", "</svg>"},
    {"<svg>" WAVE, "<g id='g", "' transform='x'/>", "</svg>"},
    {"<svg>" WAVE, "<p", ":g/>", "</svg>"},
    {"<svg><style>", "polyline:nth-of-type(", "){fill:red}", "</style><g>" WAVE WAVE "</g></svg>"},
    {"0 0\n1 2\n3 1\n", "\nx ", "\n0 0\n1 2\n3 1\n", ""}};

START_TEST(a_fault_that_repeats_is_counted)
{
    const char *const *parts = REPEATED_FAULTS[_i];
    text content = {0};
    text_add(&content, parts[0]);
    for (int i = 0; i < 30; i++)
        text_printf(&content, "%s%d%s", parts[1], i, parts[2]);
    text_add(&content, parts[3]);
    converted(content.at, "out.svg", "");
    assert_has(said(), "(and 24 more like it)\n");
    ck_assert_uint_eq(count_lines(slice_of(said())), 6);
    text_free(&content);
}
END_TEST

#define SEVEN(fault) fault fault fault fault fault fault fault

START_TEST(a_fault_that_repeats_hides_no_other)
{
    converted("<svg>" WAVE SEVEN("<g transform='x'/>") "<path d='M0,0L5,5x'/></svg>", "out.svg",
              "");
    assert_has(said(), "has bad data");
    converted("<svg>" WAVE "<desc>&a;&b;&c;&d;&e;&f;&g;&ns_x;</desc></svg>", "out.svg", "");
    assert_has(said(), "a stand-in is used");
}
END_TEST

START_TEST(what_the_fuzzers_found_stays_fixed)
{
    DIR *folder = opendir(SOURCE_DIR "/tests/fuzz/inputs");
    size_t count = 0;
    ck_assert_ptr_nonnull(folder);
    for (const struct dirent *entry; (entry = readdir(folder)) != NULL;) {
        char path[4096];
        format_into(path, sizeof path, SOURCE_DIR "/tests/fuzz/inputs/%s", entry->d_name);
        if (entry->d_name[0] == '.')
            continue;
        const slice bytes = load_bytes(path);
        ck_assert_msg(fuzz_one(entry->d_name, (const uint8_t *)bytes.at, bytes.length), "%s",
                      entry->d_name);
        count++;
    }
    closedir(folder);
    ck_assert_uint_ge(count, 7);
}
END_TEST

void add_input_tests(TCase *tests)
{
    const int first_json = FORMS * (COUNT_OF(CLEAN) - 1);
    tcase_add_loop_test(tests, saved_another_way_it_reads_the_same, 0, first_json);
    tcase_add_loop_test(tests, saved_another_way_it_reads_the_same, first_json, first_json + FORMS);
    tcase_add_test(tests, a_namespace_prefix_changes_nothing);
    tcase_add_test(tests, an_undefined_entity_is_a_warning);
    tcase_add_test(tests, an_undefined_entity_may_be_in_an_attributes_default);
    tcase_add_test(tests, a_declared_entity_is_not_called_undefined);
    tcase_add_loop_test(tests, only_bad_utf8_is_blamed_on_the_encoding, 0, 2);
    tcase_add_test(tests, other_files_are_never_read);
    tcase_add_test(tests, an_included_file_is_not_drawn);
    tcase_add_loop_test(tests, linked_files_are_drawn, 0, COUNT_OF(LINKING));
    tcase_add_loop_test(tests, a_link_that_is_not_followed_is_named, 0, 5);
    tcase_add_test(tests, a_linked_file_includes_no_other);
    tcase_add_loop_test(tests, librsvg_itself_opens_no_file, 0, 2);
    tcase_add_test(tests, linked_files_meet_a_limit);
    tcase_add_loop_test(tests, a_file_that_is_linked_often_counts_once, 0, 2);
    tcase_add_loop_test(tests, librsvg_reads_only_in_the_inputs_folder, 0, 2);
    tcase_add_test(tests, a_value_over_ten_megabytes_is_ordinary);
    tcase_add_loop_test(tests, near_misses_get_the_message_that_helps, 0, COUNT_OF(NEAR_MISSES));
    tcase_add_loop_test(tests, near_misses_in_json_get_the_message_that_helps, 0,
                        COUNT_OF(JSON_NEAR_MISSES));
    tcase_add_test(tests, an_empty_window_says_where_the_data_is);
    tcase_add_loop_test(tests, things_that_multiply_meet_a_limit, 0, 4);
    tcase_add_test(tests, too_many_attributes_meet_a_limit);
    tcase_add_test(tests, a_gzip_bomb_meets_a_limit);
    tcase_add_loop_test(tests, an_oversized_point_list_is_refused_at_its_start, 0, 2);
    tcase_add_loop_test(tests, a_fault_that_repeats_is_counted, 0, COUNT_OF(REPEATED_FAULTS));
    tcase_add_test(tests, a_fault_that_repeats_hides_no_other);
    tcase_add_test(tests, what_the_fuzzers_found_stays_fixed);
}
