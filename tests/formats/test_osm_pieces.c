/* A long OSM file is parsed in pieces. One with a document type is not, and is the measure. */
#include "support.h"

enum { WAYS = 18000 }; /* more than one batch of pieces */

/* Each way and its nodes take four lines, after the first. `middle` follows the way `before`. */
static void save_map(const char *prolog, int before, const char *middle, const char *end)
{
    text file = {0};
    text_printf(&file, "%s<osm><bounds minlon='0' minlat='0' maxlon='2' maxlat='1'/>\n", prolog);
    for (int i = 1; i <= WAYS; i++) {
        const int column = i % 200, row = i / 200;
        for (int k = 0; k < 2; k++)
            text_printf(&file, "<node id='%d' lon='%.3f' lat='%.3f'/>\n", 2 * i + k,
                        column * 0.01 + k * 0.005, row * 0.01);
        text_printf(&file,
                    "<way id='%d'><nd ref='%d'/><nd ref='%d'/>\n"
                    "<tag k='waterway' v='river'/><tag k='name' v='R%d'/></way>\n%s",
                    i, 2 * i, 2 * i + 1, i, i == before ? middle : "");
    }
    text_add(&file, end);
    save("map.osm", text_string(&file));
    text_free(&file);
}

static void assert_same_as_whole(int before, const char *middle, const char *end)
{
    char heard[MESSAGE_BYTES];
    save_map("<!DOCTYPE osm>", before, middle, end);
    const batten_status status = run_job("map.osm", "whole.svg", "method=none threads=1");
    format_into(heard, sizeof heard, "%s", said());
    save_map("", before, middle, end);
    ck_assert_int_eq(run_job("map.osm", "pieces.svg", "method=none threads=3"), status);
    ck_assert_str_eq(said(), heard);
    ck_assert(status != BATTEN_OK || files_equal("whole.svg", "pieces.svg"));
}

START_TEST(pieces_give_the_same_map)
{
    assert_same_as_whole(900, "<bounds minlon='0' minlat='0' maxlon='3' maxlat='1'/>", "</osm>");
}
END_TEST

START_TEST(a_cut_within_a_comment_is_undone)
{
    text comment = {0};
    text_add(&comment, "<!--");
    for (int i = 0; i < 9000; i++)
        text_add(&comment, "<node id='2' version='9' lon='1' lat='1'/>");
    text_add(&comment, "-->");
    assert_same_as_whole(5000, text_string(&comment), "</osm>");
    text_free(&comment);
}
END_TEST

START_TEST(messages_have_their_lines)
{
    assert_same_as_whole(15000, "<node id='x' lon='0' lat='0'/>", "</osm>");
    assert_has(said(), "map.osm:60002: <node> has id=");
    assert_same_as_whole(2000, "<way id='0'></node>", "</osm>");
    assert_has(said(), "map.osm:8002: bad XML");
    assert_same_as_whole(3000, "<remark>late</remark>", "</osm>");
    assert_has(said(), "map.osm:12002: the server's remark");
    assert_same_as_whole(0, "", "<");
    assert_has(said(), "map.osm:72002: bad XML");
}
END_TEST

void add_osm_pieces_tests(TCase *tests)
{
    tcase_add_test(tests, pieces_give_the_same_map);
    tcase_add_test(tests, a_cut_within_a_comment_is_undone);
    tcase_add_test(tests, messages_have_their_lines);
}
