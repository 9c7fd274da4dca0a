#include "base/source.h"

#include <errno.h>
#include <string.h>

enum { CONVERTED_BLOCK = 4 * SOURCE_BLOCK };

size_t count_lines(slice part)
{
    enum { GROUP = 128 }; /* compilers give a loop of fixed length vector instructions */
    size_t count = 0, i = 0;
    for (; i + GROUP <= part.length; i += GROUP) {
        uint8_t found = 0;
        for (size_t k = 0; k < GROUP; k++)
            found = (uint8_t)(found + (part.at[i + k] == '\n'));
        count += found;
    }
    for (; i < part.length; i++)
        count += part.at[i] == '\n';
    return count;
}

/* By the byte-order mark, or by the zeros in the first character, which is ASCII in our formats. */
static const char *unicode_encoding(slice start, size_t *mark_length)
{
    static const struct {
        slice mark;
        const char *name;
    } marks[] = {{{"\xef\xbb\xbf", 3}, "UTF-8"},
                 {{"\xff\xfe\0\0", 4}, "UTF-32LE"},
                 {{"\0\0\xfe\xff", 4}, "UTF-32BE"},
                 {{"\xff\xfe", 2}, "UTF-16LE"},
                 {{"\xfe\xff", 2}, "UTF-16BE"}};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        const slice mark = marks[i].mark;
        if (start.length >= mark.length && memcmp(start.at, mark.at, mark.length) == 0) {
            *mark_length = mark.length;
            return marks[i].name;
        }
    }
    const char *c = start.at;
    if (start.length >= 4 && c[0] && !c[1] && c[2] && !c[3])
        return "UTF-16LE";
    if (start.length >= 4 && !c[0] && c[1] && !c[2] && c[3])
        return "UTF-16BE";
    return NULL;
}

/* From an XML declaration or a style sheet's @charset. */
static slice declared_encoding(slice start)
{
    const slice none = {"", 0};
    char head[256] = "";
    start = slice_trimmed(start.at, start.at + start.length);
    memcpy(head, start.at, smaller_size(start.length, sizeof head - 1));
    head[strcspn(head, ">;")] = '\0';
    const char *key = starts_with_any_case(head, "<?xml")      ? strstr(head, "encoding")
                      : starts_with_any_case(head, "@charset") ? head
                                                               : NULL;
    const char *quote = key ? strpbrk(key, "\"'") : NULL;
    if (!quote)
        return none;
    const slice name = {start.at + (quote + 1 - head), strcspn(quote + 1, "\"'/")};
    /* A declaration that can be read as single bytes is not in UTF-16, whatever it says. */
    return starts_with_any_case(quote + 1, "utf") ? none : name;
}

static bool choose_encoding(source *in)
{
    const slice start = {in->raw, in->raw_count};
    size_t mark_length = 0;
    const char *unicode = unicode_encoding(start, &mark_length);
    slice name = unicode ? slice_of(unicode) : declared_encoding(start);
    /* Python's spelling, which iconv lacks. */
    if (slice_is_any_case(name, "latin-1"))
        name = slice_of("ISO-8859-1");
    format_into(in->encoding, sizeof in->encoding, "%.*s", SLICE_SHOWN(name));
    in->raw_count -= mark_length;
    memmove(in->raw, in->raw + mark_length, in->raw_count);
    if (!in->encoding[0] || strcmp(in->encoding, "UTF-8") == 0)
        return true;
    in->converter = g_iconv_open("UTF-8", in->encoding);
    in->converts = (intptr_t)in->converter != -1;
    return in->converts ||
           report_bad_input(in->log, in->name, 1,
                            "the encoding \"%s\" is unknown; save the file as UTF-8", in->encoding);
}

static bool convert(source *in)
{
    char *from = in->raw, *to = in->block;
    size_t room = CONVERTED_BLOCK;
    const bool stopped = g_iconv(in->converter, &from, &in->raw_count, &to, &room) == (size_t)-1;
    const bool invalid = stopped && (errno == EILSEQ || from == in->raw);
    in->end = (size_t)(to - in->block);
    in->lines_converted += count_lines((slice){in->block, in->end});
    memmove(in->raw, from, in->raw_count);
    return !invalid ||
           report_bad_input(in->log, in->name, in->lines_converted + 1,
                            "the text is not valid %s, which the file says it is", in->encoding);
}

static bool refill(source *in)
{
    size_t count;
    in->next = 0;
    if (in->converts) {
        if (!unpack_read(in->bytes, in->raw + in->raw_count, SOURCE_BLOCK - in->raw_count, &count))
            return false;
        in->raw_count += count;
        if (!convert(in))
            return false;
    } else {
        memcpy(in->block, in->raw, in->raw_count);
        if (!unpack_read(in->bytes, in->block + in->raw_count, SOURCE_BLOCK, &count))
            return false;
        in->end = in->raw_count + count;
        in->raw_count = 0;
    }
    in->block[in->end] = '\0';
    return true;
}

static bool skip_blank_lines(source *in)
{
    do {
        if (!refill(in))
            return false;
        if (in->end == 0)
            return report_bad_input(in->log, in->name, 0, "the file is empty");
        size_t at = 0;
        for (; at < in->end && is_space(in->block[at]); at++) {
            if (in->block[at] == '\n') {
                in->skipped_lines++;
                in->next = at + 1;
            }
        }
        if (at == in->end)
            in->next = at;
    } while (in->next == in->end);
    return true;
}

/* Takes over `bytes`, which is NULL if they could not be opened. */
static source *start_reading(unpacker *bytes, const char *path, const char *name, report *log)
{
    source *in = bytes ? allocate(1, sizeof *in + SOURCE_BLOCK + CONVERTED_BLOCK + 1) : NULL;
    if (!in) {
        unpack_close(bytes);
        return NULL;
    }
    in->raw = (char *)(in + 1);
    in->block = in->raw + SOURCE_BLOCK;
    in->path = path;
    in->name = name;
    in->log = log;
    in->threads = 1;
    in->bytes = bytes;
    if (unpack_read(in->bytes, in->raw, SOURCE_BLOCK, &in->raw_count) && choose_encoding(in) &&
        skip_blank_lines(in))
        return in;
    source_close(in);
    return NULL;
}

source *source_of_text(slice chars, report *log)
{
    source *in = allocate(1, sizeof *in);
    if (in)
        *in = (source){.path = "", .name = "", .log = log, .threads = 1, .put_back = chars};
    return in;
}

source *source_open(const char *path, report *log)
{
    const char *name = strcmp(path, "-") == 0 ? "standard input" : path;
    return start_reading(unpack_open(path, name, log), path, name, log);
}

source *source_open_memory(slice bytes, const char *name, report *log)
{
    return start_reading(unpack_open_memory(bytes, name, log), "-", name, log);
}

slice source_head(const source *in)
{
    return (slice){in->block + in->next, in->end - in->next};
}

bool source_read(source *in, size_t most, slice *chunk)
{
    if (in->put_back.length || !in->bytes) {
        *chunk = (slice){in->put_back.at, smaller_size(most, in->put_back.length)};
        in->put_back = (slice){chunk->at + chunk->length, in->put_back.length - chunk->length};
        return true;
    }
    if (in->next == in->end && !refill(in))
        return false;
    *chunk = (slice){in->block + in->next, smaller_size(most, in->end - in->next)};
    in->next += chunk->length;
    return true;
}

/* The least text that is still to come. UTF-32 shrinks most, from four bytes to one. */
static uint64_t known_rest(const source *in)
{
    return unpack_known_rest(in->bytes) / (in->converts ? 4 : 1);
}

bool source_read_all(source *in, size_t most, text *out)
{
    for (size_t i = 0; i < in->skipped_lines; i++)
        text_add_char(out, '\n');
    slice chunk;
    do {
        if (!source_read(in, SIZE_MAX, &chunk))
            return false;
        if (memchr(chunk.at, '\0', chunk.length))
            return report_bad_input(in->log, in->name, 0, "this is binary data, not text");
        if (out->count + chunk.length + known_rest(in) > most)
            return report_bad_input(in->log, in->name, 0,
                                    "the file is over the limit of %zu MB for its kind",
                                    most >> 20);
        text_append(out, chunk.at, chunk.length);
    } while (chunk.length && !out->failed);
    return !out->failed;
}

bool source_seek(source *in, uint64_t offset, uint64_t end, double share)
{
    in->next = in->end = in->raw_count = 0;
    return unpack_seek(in->bytes, offset, end, share);
}

bool source_lose(const source *in, const char *format, ...)
{
    char words[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    format_list(words, sizeof words, format, arguments);
    va_end(arguments);
    if (in->is_for_data)
        return report_loss(in->log, "%s", words);
    report_warn_of_kind(in->log, format, "%s", words);
    return true;
}

void source_close(source *in)
{
    if (!in)
        return;
    if (in->converts)
        g_iconv_close(in->converter);
    unpack_close(in->bytes);
    free(in);
}
