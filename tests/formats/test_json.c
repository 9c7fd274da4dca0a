#include "support.h"

#include "formats/json/json.h"

#define REPLACED "\xef\xbf\xbd"
#define SMILE "\xf0\x9f\x98\x80"

static bool keep_string(void *kept, const json_parser *parser, json_token token, slice chars)
{
    (void)parser;
    if (token == JSON_STRING)
        text_append(kept, chars.at, chars.length);
    return true;
}

static void assert_string_reads(size_t indent, const char *written, const char *wanted)
{
    report log = {0};
    text content = {0}, found = {0};
    text_printf(&content, "[%*s\"%s\"]", (int)indent, "", written);
    save("in.json", text_string(&content));
    source *in = source_open("in.json", &log);
    ck_assert_msg(in && json_stream(in, keep_string, &found), "%s", log.message);
    ck_assert_str_eq(text_string(&found), wanted);
    source_close(in);
    text_free(&content);
    text_free(&found);
}

START_TEST(a_lone_surrogate_swallows_nothing)
{
    assert_string_reads(0, "a\\ud83dbc", "a" REPLACED "bc");
    assert_string_reads(0, "\\uD83D\\u0041", REPLACED "A");
    assert_string_reads(0, "\\ude00b\\ud83d", REPLACED "b" REPLACED);
    assert_string_reads(0, "\\\\ud83d", "\\ud83d");
}
END_TEST

START_TEST(a_pair_of_surrogates_survives_the_end_of_a_block)
{
    for (size_t back = 0; back < 24; back++)
        assert_string_reads(2 * (size_t)SOURCE_BLOCK - back, "\\ud83d\\ud83d\\ude00",
                            REPLACED SMILE);
}
END_TEST

void add_json_tests(TCase *tests)
{
    tcase_add_test(tests, a_lone_surrogate_swallows_nothing);
    tcase_add_test(tests, a_pair_of_surrogates_survives_the_end_of_a_block);
}
