/* An input as UTF-8 text, whatever its packing and marked encoding. Every reader reads this.
 * PBF starts with two zeros, which is no mark, so its bytes pass unchanged. */
#ifndef BATTEN_BASE_SOURCE_H
#define BATTEN_BASE_SOURCE_H

#include "base/unpack.h"

#include <glib.h>

enum { SOURCE_BLOCK = 1 << 16 };

typedef struct {
    const char *path, *name; /* `name` is for messages */
    report *log;
    size_t threads;       /* that its reader may use */
    const char *columns;  /* that the user chose, if it is a table; or NULL */
    bool is_crs_given;    /* by the user, so its numbers need not be degrees */
    bool is_for_data;     /* all that it holds is needed */
    size_t skipped_lines; /* blank lines dropped from the start */
    slice put_back;       /* comes before the rest; a reader that sets it keeps it alive */
    unpacker *bytes;      /* NULL if there is no rest */
    bool converts;
    GIConv converter;
    char encoding[48];
    size_t lines_converted;
    size_t raw_count; /* bytes that wait for conversion */
    size_t next, end; /* the unread part of `block` */
    char *raw, *block;
} source;

/* Fails on an empty input. `path` must outlive the source. */
source *source_open(const char *path, report *log);
/* Borrows the text, which is UTF-8, for source_read. */
source *source_of_text(slice chars, report *log);
/* The same for bytes, which like standard input have the path "-" and so no folder. They and `name`
 * must outlive the source. */
source *source_open_memory(slice bytes, const char *name, report *log);
/* The start of the text, from its first line that is not blank, terminated. Only before reading. */
slice source_head(const source *in);
/* Takes up to `most` bytes, valid until the next call. They are none at the end. */
bool source_read(source *in, size_t most, slice *chunk);
/* Takes the rest, with the skipped lines put back. Fails as soon as it is sure to pass `most`
 * bytes. */
bool source_read_all(source *in, size_t most, text *out);
/* For bytes that are not text. See unpack_seek. */
bool source_seek(source *in, uint64_t offset, uint64_t end, double share);
/* For a value that cannot be read. That is a loss to data, while a picture gets a warning. */
bool source_lose(const source *in, const char *format, ...) PRINTF_LIKE(2, 3);
void source_close(source *in);

size_t count_lines(slice part);

#endif
