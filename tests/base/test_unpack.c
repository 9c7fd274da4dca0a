/* Packed input: whole, damaged, cut off, and with more after it. */
#include "base/unpack.h"
#include "support.h"

#include <archive.h>
#include <archive_entry.h>

#define BYTES(literal)                                                                             \
    {                                                                                              \
        literal, sizeof(literal) - 1                                                               \
    }

/* Each unpacks to "hi": gzip, bzip2, xz and zstd. */
static const slice STREAMS[] = {
    BYTES("\x1f\x8b\x08\x00\x00\x00\x00\x00\x02\x03\xcb\xc8\x04\x00\xac\x2a\x93\xd8\x02\x00"
          "\x00\x00"),
    BYTES("\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x9a\x89\xb4\x22\x00\x00\x00\x01\x00\x00"
          "\x60\x20\x00\x21\x00\x82\xb1\x77\x24\x53\x85\x09\x09\xa8\x9b\x42\x20"),
    BYTES("\xfd\x37\x7a\x58\x5a\x00\x00\x04\xe6\xd6\xb4\x46\x02\x00\x21\x01\x16\x00\x00\x00"
          "\x74\x2f\xe5\xa3\x01\x00\x01\x68\x69\x00\x00\x00\xfe\xa9\x38\x11\xbc\xca\xa5\x48"
          "\x00\x01\x1a\x02\xdc\x2e\xa5\x7e\x1f\xb6\xf3\x7d\x01\x00\x00\x00\x00\x04\x59\x5a"),
    BYTES("\x28\xb5\x2f\xfd\x04\x58\x11\x00\x00\x68\x69\xfa\x38\x26\xea"),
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
    bool ok =
        in && unpack_read(in, unpacked, 8, &count) && unpack_read(in, unpacked + count, 4, &more);
    unpacked[count + more] = '\0';
    for (char rest[4096]; ok && more;)
        ok = unpack_read(in, rest, sizeof rest, &more);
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
    for (size_t start = buffer_bytes - 20; start <= buffer_bytes + 20; start++) {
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

START_TEST(streams_are_joined)
{
    ck_assert_msg(unpack(STREAMS[_i], 0, STREAMS[_i]), "%s", outcome.message);
    ck_assert_str_eq(unpacked, "hihi");
}
END_TEST

START_TEST(no_changed_bit_gives_other_text)
{
    char changed[100];
    const slice stream = {changed, STREAMS[_i].length};
    for (size_t bit = 8 * strlen("magic"); bit < 8 * stream.length; bit++) {
        memcpy(changed, STREAMS[_i].at, stream.length);
        changed[bit / 8] = (char)(changed[bit / 8] ^ 1 << bit % 8);
        if (unpack(stream, 0, slice_of("")))
            ck_assert_str_eq(unpacked, "hi");
        else
            assert_has(outcome.message, "packed: the ");
    }
}
END_TEST

/* Each file holds "hi". Valid until the next call. */
static slice zip_of(const char *const *names, size_t count)
{
    static char bytes[2000];
    size_t length;
    struct archive *zip = archive_write_new();
    archive_write_set_format_zip(zip);
    archive_write_open_memory(zip, bytes, sizeof bytes, &length);
    for (size_t i = 0; i < count; i++) {
        const bool is_folder = names[i][strlen(names[i]) - 1] == '/';
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, names[i]);
        archive_entry_set_filetype(entry, is_folder ? AE_IFDIR : AE_IFREG);
        archive_write_header(zip, entry);
        if (!is_folder)
            archive_write_data(zip, "hi", 2);
        archive_entry_free(entry);
    }
    archive_write_free(zip);
    return (slice){bytes, length};
}

START_TEST(a_zip_is_unpacked_only_if_it_holds_one_file)
{
    const char *const names[] = {"maps/", "__MACOSX/._a", "maps/Sør", "maps/b"};
    ck_assert_msg(unpack(zip_of(names, 3), 0, slice_of("")), "%s", outcome.message);
    ck_assert_str_eq(unpacked, "hi");
    ck_assert_str_eq(text_string(&warnings), "");
    slice both = zip_of(names, 4);
    ck_assert(unpack(both, 0, slice_of("")));
    ck_assert_mem_eq(unpacked, both.at, 12);
    both.length /= 2;
    ck_assert(!unpack(both, 0, slice_of("")));
    assert_has(outcome.message, "cut off");
}
END_TEST

void add_unpack_tests(TCase *tests)
{
    const int streams = COUNT_OF(STREAMS), gzip_and_bzip2 = 2;
    tcase_add_loop_test(tests, other_bytes_get_one_warning, 0, gzip_and_bzip2);
    tcase_add_loop_test(tests, zeros_are_padding, 0, gzip_and_bzip2);
    tcase_add_loop_test(tests, a_second_stream_is_found_across_the_end_of_the_buffer, 0,
                        gzip_and_bzip2);
    tcase_add_loop_test(tests, a_second_stream_that_is_cut_off_is_an_error, 0, streams);
    tcase_add_loop_test(tests, streams_are_joined, 0, streams);
    tcase_add_loop_test(tests, no_changed_bit_gives_other_text, 0, streams);
    tcase_add_test(tests, a_zip_is_unpacked_only_if_it_holds_one_file);
}
