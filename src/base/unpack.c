#include "base/unpack.h"

#include "base/limits.h"

#include <bzlib.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

typedef enum { PACKING_NONE, PACKING_GZIP, PACKING_BZIP2 } packing;
typedef enum { STEP_MORE, STEP_STREAM_END, STEP_DAMAGED, STEP_NO_MEMORY } step_result;

/* The name of each packing, and the bytes with which its streams start. */
static const struct {
    const char *name, *magic;
} PACKINGS[] = {[PACKING_NONE] = {"plain", ""},
                [PACKING_GZIP] = {"gzip", "\x1f\x8b"},
                [PACKING_BZIP2] = {"bzip2", "BZh"}};

struct unpacker {
    FILE *file;
    slice memory; /* read if there is no file */
    const char *name;
    report *log;
    packing packing;
    bool in_stream;
    bool ignores_rest; /* what follows the last stream is not packed data */
    z_stream gzip;
    bz_stream bzip2;
    uint64_t file_bytes, bytes_read, bytes_given;
    double reserved_progress;
    uint64_t pass_start, pass_end;  /* the bytes that are being read */
    double done_before, pass_share; /* of the progress */
    size_t next, end;
    char buffer[1 << 16];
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

/* Has `wanted` unread bytes in the buffer, unless the file ends first. */
static bool refill(unpacker *in, size_t wanted)
{
    const size_t kept = in->end - in->next;
    if (kept >= wanted)
        return true;
    memmove(in->buffer, in->buffer + in->next, kept);
    const size_t added = fetch(in, in->buffer + kept, sizeof in->buffer - kept);
    in->next = 0;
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
static bool is_at_magic(const unpacker *in, packing kind)
{
    const char *magic = PACKINGS[kind].magic;
    return memcmp(in->buffer + in->next, magic, smaller_size(strlen(magic), in->end - in->next)) ==
           0;
}

static bool choose_packing(unpacker *in)
{
    if (in->end >= 2 && is_at_magic(in, PACKING_GZIP))
        in->packing = PACKING_GZIP;
    if (in->end >= 4 && is_at_magic(in, PACKING_BZIP2) && is_digit(in->buffer[3]))
        in->packing = PACKING_BZIP2;
    return true;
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
    in->pass_share = 1;
    if (in->file && refill(in, 1) && choose_packing(in))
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
    in->pass_share = 1;
    if (refill(in, 1) && choose_packing(in))
        return in;
    unpack_close(in);
    return NULL;
}

static step_result step_gzip(unpacker *in, char *out, size_t *room)
{
    z_stream *z = &in->gzip;
    const int gzip_header_only = 16;
    if (!in->in_stream && inflateInit2(z, MAX_WBITS + gzip_header_only) != Z_OK)
        return STEP_NO_MEMORY;
    in->in_stream = true;
    z->next_in = (Bytef *)in->buffer + in->next;
    z->avail_in = (uInt)(in->end - in->next);
    z->next_out = (Bytef *)out;
    z->avail_out = (uInt)*room;
    const int code = inflate(z, Z_NO_FLUSH);
    in->next = in->end - z->avail_in;
    *room = z->avail_out;
    if (code == Z_OK || code == Z_BUF_ERROR)
        return STEP_MORE;
    return code == Z_STREAM_END  ? STEP_STREAM_END
           : code == Z_MEM_ERROR ? STEP_NO_MEMORY
                                 : STEP_DAMAGED;
}

static step_result step_bzip2(unpacker *in, char *out, size_t *room)
{
    bz_stream *z = &in->bzip2;
    if (!in->in_stream && BZ2_bzDecompressInit(z, 0, 0) != BZ_OK)
        return STEP_NO_MEMORY;
    in->in_stream = true;
    z->next_in = in->buffer + in->next;
    z->avail_in = (unsigned)(in->end - in->next);
    z->next_out = out;
    z->avail_out = (unsigned)*room;
    const int code = BZ2_bzDecompress(z);
    in->next = in->end - z->avail_in;
    *room = z->avail_out;
    if (code == BZ_OK)
        return STEP_MORE;
    return code == BZ_STREAM_END  ? STEP_STREAM_END
           : code == BZ_MEM_ERROR ? STEP_NO_MEMORY
                                  : STEP_DAMAGED;
}

/* Writes to `out`, and lowers `*room` by as much. */
static step_result step(unpacker *in, char *out, size_t *room)
{
    if (in->packing == PACKING_GZIP)
        return step_gzip(in, out, room);
    if (in->packing == PACKING_BZIP2)
        return step_bzip2(in, out, room);
    const size_t count = smaller_size(*room, in->end - in->next);
    memcpy(out, in->buffer + in->next, count);
    in->next += count;
    *room -= count;
    return STEP_MORE;
}

static void end_stream(unpacker *in)
{
    if (in->in_stream && in->packing == PACKING_GZIP)
        inflateEnd(&in->gzip);
    if (in->in_stream && in->packing == PACKING_BZIP2)
        BZ2_bzDecompressEnd(&in->bzip2);
    in->in_stream = false;
}

/* Moves to the next stream, or to the end. Zeros pass in silence, as archivers pad with them. */
static bool find_stream(unpacker *in)
{
    for (;;) {
        if (!refill(in, strlen(PACKINGS[in->packing].magic)))
            return false;
        if (in->next == in->end || in->buffer[in->next] != '\0')
            break;
        in->next++;
    }
    in->ignores_rest = !is_at_magic(in, in->packing);
    if (in->ignores_rest)
        report_warn(in->log, "%s: what follows byte %llu is not %s data, and is ignored", in->name,
                    bytes_used(in), PACKINGS[in->packing].name);
    return true;
}

bool unpack_allows(const unpacker *in, uint64_t unpacked_bytes)
{
    return unpacked_bytes <= LIMIT_UNPACKED_FREELY + LIMIT_UNPACKED_RATIO * in->bytes_read;
}

bool unpack_read(unpacker *in, char *out, size_t size, size_t *count)
{
    const char *format = PACKINGS[in->packing].name;
    for (*count = 0; *count < size && !in->ignores_rest;) {
        const bool is_between_streams = in->packing != PACKING_NONE && !in->in_stream;
        if (!(is_between_streams ? find_stream(in) : refill(in, 1)))
            return false;
        const bool exhausted = in->end == 0;
        if (in->ignores_rest || (exhausted && !in->in_stream))
            break;
        size_t room = size - *count;
        const step_result result = step(in, out + *count, &room);
        if (result == STEP_NO_MEMORY)
            return false;
        if (result == STEP_DAMAGED)
            return report_bad_input(in->log, in->name, 0, "the %s data is damaged near byte %llu",
                                    format, bytes_used(in));
        if (result == STEP_STREAM_END)
            end_stream(in);
        else if (exhausted && room == size - *count)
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
    if (in->packing != PACKING_NONE || !in->file_bytes)
        return 0;
    const off_t place = in->file ? ftello(in->file) : (off_t)in->bytes_read;
    if (place < 0 || (uint64_t)place > in->file_bytes)
        return 0;
    return in->file_bytes - (uint64_t)place + (in->end - in->next);
}

uint64_t unpack_size_if_seekable(const unpacker *in)
{
    return in->packing == PACKING_NONE && in->file != stdin ? in->file_bytes : 0;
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
    end_stream(in);
    if (in->file && in->file != stdin)
        fclose(in->file);
    free(in);
}
