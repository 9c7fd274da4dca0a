#include "base/unpack.h"

#include "base/limits.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

typedef enum { STEP_MORE, STEP_STREAM_END, STEP_DAMAGED, STEP_CUT_OFF, STEP_FAILED } step_result;

typedef struct {
    const char *name, *magic;         /* the bytes with which its streams start */
    int (*support)(struct archive *); /* NULL for gzip, whose checksum libarchive does not test */
} packing;

static const packing PACKINGS[] = {{"gzip", "\x1f\x8b", NULL},
                                   {"bzip2", "BZh", archive_read_support_filter_bzip2},
                                   {"xz", "\3757zXZ", archive_read_support_filter_xz},
                                   {"zstd", "\x28\xb5\x2f\xfd", archive_read_support_filter_zstd},
                                   {"zstd", "P*M\x18", archive_read_support_filter_zstd}};
static const packing ZIP = {"zip", "PK\3\4", archive_read_support_format_zip_streamable};

enum {
    BUFFER_BYTES = 1 << 16,
    LOOK_AHEAD_BYTES = 64 /* more than libarchive peeks at, past the end of a stream */
};

struct unpacker {
    FILE *file;
    slice memory; /* read if there is no file */
    const char *name;
    report *log;
    const packing *packing; /* NULL for plain bytes */
    bool in_stream;
    bool ignores_rest; /* what follows the last stream is not packed data */
    z_stream gzip;
    struct archive *archive;
    uint64_t stream_start; /* in the file */
    bool is_starved;       /* libarchive has asked for bytes past the end */
    uint64_t file_bytes, bytes_read, bytes_given;
    double reserved_progress;
    uint64_t pass_start, pass_end;  /* the bytes that are being read */
    double done_before, pass_share; /* of the progress */
    size_t next, end;
    char buffer[BUFFER_BYTES];
};

static double progress_of(const unpacker *in)
{
    if (in->pass_end <= in->pass_start)
        return in->done_before;
    const uint64_t reached = in->bytes_read < in->pass_end ? in->bytes_read : in->pass_end;
    return in->done_before + in->pass_share * (double)(reached - in->pass_start) /
                                 (double)(in->pass_end - in->pass_start);
}

static size_t fetch(unpacker *in, char *out, size_t most)
{
    if (in->file)
        return fread(out, 1, most, in->file);
    if (in->bytes_read >= in->memory.length)
        return 0;
    const size_t count = smaller_size(most, in->memory.length - (size_t)in->bytes_read);
    memcpy(out, in->memory.at + in->bytes_read, count);
    return count;
}

/* Has `wanted` unread bytes in the buffer, unless the file ends first. The last that were
 * read stay too, so that libarchive can give them back. */
static bool refill(unpacker *in, size_t wanted)
{
    if (in->end - in->next >= wanted)
        return true;
    const size_t behind = smaller_size(in->next, LOOK_AHEAD_BYTES),
                 kept = behind + in->end - in->next;
    memmove(in->buffer, in->buffer + in->next - behind, kept);
    const size_t added = fetch(in, in->buffer + kept, sizeof in->buffer - kept);
    in->next = behind;
    in->end = kept + added;
    if (in->file && ferror(in->file))
        return report_system_error(in->log, in->name, "read", errno);
    in->bytes_read += added;
    return report_progress(in->log, "reading", progress_of(in) * (1 - in->reserved_progress));
}

void unpack_reserve_progress(unpacker *in, double share)
{
    in->reserved_progress = share;
}

static unsigned long long bytes_used(const unpacker *in)
{
    return in->bytes_read - (in->end - in->next);
}

/* Whether the unread bytes start as this packing does, as far as they go. */
static bool is_at_magic(const unpacker *in, const packing *kind)
{
    const size_t length = smaller_size(strlen(kind->magic), in->end - in->next);
    return memcmp(in->buffer + in->next, kind->magic, length) == 0;
}

/* Not a folder, nor the notes that macOS adds to a zip. */
static bool is_content(struct archive_entry *entry)
{
    const char *name = archive_entry_pathname(entry);
    return archive_entry_filetype(entry) == AE_IFREG &&
           !(name && (strstr(name, "__MACOSX/") || strstr(name, ".DS_Store")));
}

static int find_content(struct archive *archive)
{
    struct archive_entry *entry;
    int code;
    do
        code = archive_read_next_header(archive, &entry);
    while ((code == ARCHIVE_OK || code == ARCHIVE_WARN) && !is_content(entry));
    return code == ARCHIVE_WARN ? ARCHIVE_OK : code; /* it warns of names beyond the locale */
}

/* By the list at the zip's end. */
static bool choose_zip_of_one_file(unpacker *in, const char *path)
{
    struct archive *zip = archive_read_new();
    if (!zip)
        return false;
    archive_read_support_format_zip_seekable(zip);
    int code = in->file ? archive_read_open_filename(zip, path, BUFFER_BYTES)
                        : archive_read_open_memory(zip, in->memory.at, in->memory.length);
    size_t files = 0;
    while (code == ARCHIVE_OK && files < 2 && (code = find_content(zip)) == ARCHIVE_OK)
        files++;
    archive_read_free(zip);
    in->packing = files == 1 ? &ZIP : NULL;
    return code >= ARCHIVE_OK ||
           report_bad_input(
               in->log, in->name, 0,
               "the ZIP archive has no whole list of its files; was the download cut off?");
}

static bool choose_packing(unpacker *in, const char *path)
{
    in->pass_share = 1;
    if (!refill(in, 1))
        return false;
    for (size_t i = 0; i < COUNT_OF(PACKINGS); i++)
        if (in->end >= strlen(PACKINGS[i].magic) && is_at_magic(in, &PACKINGS[i]))
            in->packing = &PACKINGS[i];
    return unpack_size_if_seekable(in) < strlen(ZIP.magic) || !is_at_magic(in, &ZIP) ||
           choose_zip_of_one_file(in, path);
}

unpacker *unpack_open(const char *path, const char *name, report *log)
{
    unpacker *in = allocate(1, sizeof *in);
    if (!in)
        return NULL;
    in->name = name;
    in->log = log;
    in->file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    struct stat facts;
    if (!in->file)
        report_system_error(log, name, "open", errno);
    else if (fstat(fileno(in->file), &facts) == 0 && S_ISREG(facts.st_mode))
        in->pass_end = in->file_bytes = (uint64_t)facts.st_size;
    if (in->file && choose_packing(in, path))
        return in;
    unpack_close(in);
    return NULL;
}

unpacker *unpack_open_memory(slice bytes, const char *name, report *log)
{
    unpacker *in = allocate(1, sizeof *in);
    if (!in)
        return NULL;
    in->name = name;
    in->log = log;
    in->memory = bytes;
    in->pass_end = in->file_bytes = bytes.length;
    if (choose_packing(in, NULL))
        return in;
    unpack_close(in);
    return NULL;
}

static step_result step_gzip(unpacker *in, char *out, size_t *room)
{
    z_stream *z = &in->gzip;
    const int gzip_header_only = 16;
    if (!in->in_stream && inflateInit2(z, MAX_WBITS + gzip_header_only) != Z_OK)
        return STEP_FAILED;
    in->in_stream = true;
    z->next_in = (Bytef *)in->buffer + in->next;
    z->avail_in = (uInt)(in->end - in->next);
    z->next_out = (Bytef *)out;
    z->avail_out = (uInt)*room;
    const int code = inflate(z, Z_NO_FLUSH);
    in->next = in->end - z->avail_in;
    *room = z->avail_out;
    return code == Z_OK           ? STEP_MORE
           : code == Z_STREAM_END ? STEP_STREAM_END
           : code == Z_BUF_ERROR  ? STEP_CUT_OFF
           : code == Z_MEM_ERROR  ? STEP_FAILED
                                  : STEP_DAMAGED;
}

static la_ssize_t feed_archive(struct archive *archive, void *context, const void **bytes)
{
    (void)archive;
    unpacker *in = context;
    if (!refill(in, 1))
        return ARCHIVE_FATAL;
    const size_t count = in->end - in->next;
    *bytes = in->buffer + in->next;
    in->next = in->end;
    in->is_starved = count == 0;
    return (la_ssize_t)count;
}

static step_result archive_fault(const unpacker *in)
{
    if (in->log->status != BATTEN_OK || archive_errno(in->archive) == ENOMEM)
        return STEP_FAILED;
    return in->is_starved ? STEP_CUT_OFF : STEP_DAMAGED;
}

static step_result open_archive(unpacker *in)
{
    in->stream_start = bytes_used(in);
    in->archive = archive_read_new();
    in->in_stream = in->archive != NULL;
    if (!in->archive)
        return STEP_FAILED;
    /* Where libarchive was built without a packing, it would run another program. */
    if (in->packing->support(in->archive) != ARCHIVE_OK) {
        report_bad_input(in->log, in->name, 0, "this libarchive lacks %s; unpack the file first",
                         in->packing->name);
        return STEP_FAILED;
    }
    const bool is_zip = in->packing == &ZIP;
    if (!is_zip) {
        archive_read_support_format_raw(in->archive);
        archive_read_support_format_empty(in->archive);
    }
    if (archive_read_open(in->archive, in, NULL, feed_archive, NULL) != ARCHIVE_OK ||
        (!is_zip && archive_filter_code(in->archive, 0) == ARCHIVE_FILTER_NONE))
        return archive_fault(in);
    const int code = find_content(in->archive);
    return code == ARCHIVE_OK    ? STEP_MORE
           : code == ARCHIVE_EOF ? STEP_STREAM_END
                                 : archive_fault(in);
}

static step_result step_archive(unpacker *in, char *out, size_t *room)
{
    if (!in->in_stream)
        return open_archive(in);
    const la_ssize_t count = archive_read_data(in->archive, out, *room);
    if (count < 0)
        return archive_fault(in);
    *room -= (size_t)count;
    return count ? STEP_MORE : STEP_STREAM_END;
}

/* Writes to `out`, and lowers `*room` by as much. */
static step_result step(unpacker *in, char *out, size_t *room)
{
    if (in->packing)
        return (in->packing->support ? step_archive : step_gzip)(in, out, room);
    const size_t count = smaller_size(*room, in->end - in->next);
    memcpy(out, in->buffer + in->next, count);
    in->next += count;
    *room -= count;
    return STEP_MORE;
}

static void free_stream(unpacker *in)
{
    if (in->archive)
        archive_read_free(in->archive);
    else if (in->in_stream)
        inflateEnd(&in->gzip);
    in->archive = NULL;
    in->in_stream = false;
}

static void end_stream(unpacker *in)
{
    /* libarchive would drop what follows in silence, even a stream that is cut off. */
    if (in->archive) {
        const uint64_t end = in->stream_start + (uint64_t)archive_filter_bytes(in->archive, -1);
        in->next -= smaller_size(in->next, (size_t)(bytes_used(in) - end));
    }
    in->ignores_rest = in->packing == &ZIP;
    free_stream(in);
}

/* Moves to the next stream, or to the end. Zeros pass in silence, as archivers pad with them. */
static bool find_stream(unpacker *in)
{
    for (;;) {
        if (!refill(in, strlen(in->packing->magic)))
            return false;
        if (in->next == in->end || in->buffer[in->next] != '\0')
            break;
        in->next++;
    }
    in->ignores_rest = !is_at_magic(in, in->packing);
    if (in->ignores_rest)
        report_warn(in->log, "%s: what follows byte %llu is not %s data, and is ignored", in->name,
                    bytes_used(in), in->packing->name);
    return true;
}

bool unpack_allows(const unpacker *in, uint64_t unpacked_bytes)
{
    return unpacked_bytes <= LIMIT_UNPACKED_FREELY + LIMIT_UNPACKED_RATIO * in->bytes_read;
}

bool unpack_read(unpacker *in, char *out, size_t size, size_t *count)
{
    const char *format = in->packing ? in->packing->name : "plain";
    for (*count = 0; *count < size && !in->ignores_rest;) {
        /* libarchive refills the buffer itself, when it has done with it. */
        if (!in->archive && !(in->packing && !in->in_stream ? find_stream(in) : refill(in, 1)))
            return false;
        if (in->ignores_rest || (in->next == in->end && !in->in_stream))
            break;
        size_t room = size - *count;
        const step_result result = step(in, out + *count, &room);
        if (result == STEP_FAILED)
            return false;
        if (result == STEP_DAMAGED && in->archive &&
            archive_read_has_encrypted_entries(in->archive) > 0)
            return report_bad_input(in->log, in->name, 0,
                                    "the file has a password; unpack it first");
        if (result == STEP_DAMAGED)
            return report_bad_input(in->log, in->name, 0, "the %s data is damaged near byte %llu",
                                    format, bytes_used(in));
        if (result == STEP_STREAM_END)
            end_stream(in);
        if (result == STEP_CUT_OFF)
            return report_bad_input(
                in->log, in->name, 0,
                "the %s data ends too soon, at byte %llu; was the download cut off?", format,
                (unsigned long long)in->bytes_read);
        *count = size - room;
    }
    in->bytes_given += *count;
    if (!unpack_allows(in, in->bytes_given))
        return report_bad_input(in->log, in->name, 0,
                                "the %s data unpacks to over %d times its size, which is the "
                                "limit; if that is right, unpack it first",
                                format, LIMIT_UNPACKED_RATIO);
    return true;
}

uint64_t unpack_known_rest(const unpacker *in)
{
    if (in->packing || !in->file_bytes)
        return 0;
    const off_t place = in->file ? ftello(in->file) : (off_t)in->bytes_read;
    if (place < 0 || (uint64_t)place > in->file_bytes)
        return 0;
    return in->file_bytes - (uint64_t)place + (in->end - in->next);
}

uint64_t unpack_size_if_seekable(const unpacker *in)
{
    return !in->packing && in->file != stdin ? in->file_bytes : 0;
}

bool unpack_seek(unpacker *in, uint64_t offset, uint64_t end, double share)
{
    in->done_before = progress_of(in);
    in->pass_share = share * (1 - in->done_before);
    in->pass_start = in->bytes_read = offset;
    in->pass_end = end;
    in->bytes_given = in->next = in->end = 0;
    return !in->file || fseeko(in->file, (off_t)offset, SEEK_SET) == 0 ||
           report_system_error(in->log, in->name, "read", errno);
}

void unpack_close(unpacker *in)
{
    if (!in)
        return;
    free_stream(in);
    if (in->file && in->file != stdin)
        fclose(in->file);
    free(in);
}
