/* What may follow a complete gzip or bzip2 stream. */
#include "base/unpack.h"
#include "support.h"

#define BYTES(literal)                                                                             \
    {                                                                                              \
        literal, sizeof(literal) - 1                                                               \
    }

/* Each unpacks to "hi": gzip, then bzip2. */
static const slice STREAMS[] = {
    BYTES("\x1f\x8b\x08\x00\x00\x00\x00\x00\x02\x03\xcb\xc8\x04\x00\xac\x2a\x93\xd8\x02\x00"
          "\x00\x00"),
    BYTES("\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x9a\x89\xb4\x22\x00\x00\x00\x01\x00\x00"
          "\x60\x20\x00\x21\x00\x82\xb1\x77\x24\x53\x85\x09\x09\xa8\x9b\x42\x20"),
};

static char unpacked[16];
static text warnings;
static report outcome;

static void keep_warning(void *data, const char *message)
{
    text_add(&warnings, message);
}

static bool unpack(slice stream, size_t zeros, slice tail)
{
    text file = {0};
    text_append(&file, stream.at, stream.length);
    for (size_t i = 0; i < zeros; i++)
        text_append(&file, "", 1);
    text_append(&file, tail.at, tail.length);
    save_bytes("packed", file.at, file.count);
    text_free(&file);

    text_clear(&warnings);
    outcome = (report){.on_warning = keep_warning};
    unpacker *in = unpack_open("packed", "packed", &outcome);
    size_t count = 0, more = 0;
    const bool ok =
        in && unpack_read(in, unpacked, 8, &count) && unpack_read(in, unpacked + count, 4, &more);
    unpacked[count + more] = '\0';
    unpack_close(in);
    return ok;
}

START_TEST(other_bytes_get_one_warning)
{
    const char *tails[] = {"\n", "junk", "\x1f!", "BZ!"};
    for (size_t i = 0; i < COUNT_OF(tails); i++) {
        char wanted[100];
        format_into(wanted, sizeof wanted,
                    "packed: what follows byte %zu is not %s data, and is ignored",
                    STREAMS[_i].length + i, _i ? "bzip2" : "gzip");
        ck_assert_msg(unpack(STREAMS[_i], i, slice_of(tails[i])), "%s", outcome.message);
        ck_assert_str_eq(unpacked, "hi");
        ck_assert_str_eq(text_string(&warnings), wanted);
    }
}
END_TEST

START_TEST(zeros_are_padding)
{
    ck_assert(unpack(STREAMS[_i], 100000, slice_of("")));
    ck_assert_str_eq(unpacked, "hi");
    ck_assert_str_eq(text_string(&warnings), "");
}
END_TEST

START_TEST(a_second_stream_is_found_across_the_end_of_the_buffer)
{
    const size_t buffer_bytes = 1 << 16;
    for (size_t start = buffer_bytes - 4; start <= buffer_bytes; start++) {
        ck_assert(unpack(STREAMS[_i], start - STREAMS[_i].length, STREAMS[_i]));
        ck_assert_str_eq(unpacked, "hihi");
        ck_assert_str_eq(text_string(&warnings), "");
    }
}
END_TEST

START_TEST(a_second_stream_that_is_cut_off_is_an_error)
{
    for (size_t length = 1; length < STREAMS[_i].length; length++) {
        ck_assert(!unpack(STREAMS[_i], 0, (slice){STREAMS[_i].at, length}));
        assert_has(outcome.message, "ends too soon");
    }
}
END_TEST

void add_unpack_tests(TCase *tests)
{
    const int streams = COUNT_OF(STREAMS);
    tcase_add_loop_test(tests, other_bytes_get_one_warning, 0, streams);
    tcase_add_loop_test(tests, zeros_are_padding, 0, streams);
    tcase_add_loop_test(tests, a_second_stream_is_found_across_the_end_of_the_buffer, 0, streams);
    tcase_add_loop_test(tests, a_second_stream_that_is_cut_off_is_an_error, 0, streams);
}
