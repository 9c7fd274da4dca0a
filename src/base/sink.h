/* An output that leaves an earlier file whole until the new one is complete.
 * g_file_replace does not: it empties a file that has a second hard link as it opens it. */
#ifndef BATTEN_BASE_SINK_H
#define BATTEN_BASE_SINK_H

#include "base/report.h"

#include <stdio.h>

typedef struct sink {
    const char *name;
    report *log;
    FILE *file;
    text *memory;  /* if not NULL, takes the bytes, and there is no file */
    text target;   /* where links lead */
    text draft;    /* the file beside it; empty for a device or pipe, which is written through */
    bool replaces; /* an earlier file, whose mode, owner and group the draft takes where allowed */
    struct sink *companion; /* the next of the files that are replaced with this one */
    text own_name;          /* of a companion */
    text aside;             /* where the earlier file waits until all are replaced */
    bool is_placed;
} sink;

/* Fails if it is already plain that `path` cannot be written. It creates and opens nothing. */
bool sink_check(const char *path, report *log);

/* "-" is standard output. Call sink_close whether or not this succeeds. */
bool sink_open(sink *out, const char *path, report *log);
/* Writes to the end of `memory`. `name` is for messages. */
void sink_open_memory(sink *out, text *memory, const char *name, report *log);
/* Opens a file that `out` commits and closes with itself. Write and finish it. NULL on failure. */
sink *sink_open_companion(sink *out, const char *path);
/* Any file at `path` describes the earlier output, and is removed when `out` is committed. */
bool sink_mark_stale(sink *out, const char *path);
bool sink_write(sink *out, const void *bytes, size_t count);
/* Writes the text and empties it. */
bool sink_drain(sink *out, text *pending);
/* Finishes writing, which is where a full disk may first show. */
bool sink_finish(sink *out);
/* Puts the finished draft in the target's place, with all its companions or not at all. */
bool sink_commit(sink *out);
/* Removes a draft that was not committed. */
void sink_close(sink *out);

#endif
