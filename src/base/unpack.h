/* The bytes of a file, of standard input or in memory, with any packing undone.
 * A zip counts as packing only if it holds one file, which cannot be told in a pipe. */
#ifndef BATTEN_BASE_UNPACK_H
#define BATTEN_BASE_UNPACK_H

#include "base/report.h"

typedef struct unpacker unpacker;

/* `name` is for messages. It and the report must outlive the unpacker. */
unpacker *unpack_open(const char *path, const char *name, report *log);
/* The bytes must outlive it too. */
unpacker *unpack_open_memory(slice bytes, const char *name, report *log);
/* Fills `out` unless the input ends first. */
bool unpack_read(unpacker *in, char *out, size_t size, size_t *count);
/* Whether what has been read of the file may unpack to so many bytes. */
bool unpack_allows(const unpacker *in, uint64_t unpacked_bytes);
/* How many bytes are sure to come: the rest of a plain file, and 0 for a pipe or packed data. */
uint64_t unpack_known_rest(const unpacker *in);
/* Leaves that share of the progress of "reading" for what the caller does after the last byte. */
void unpack_reserve_progress(unpacker *in, double share);
/* 0 for standard input, a pipe or packed data. */
uint64_t unpack_size_if_seekable(const unpacker *in);
/* Goes to `offset`. Reading on to `end` will take that share of what is left of the progress. */
bool unpack_seek(unpacker *in, uint64_t offset, uint64_t end, double share);
void unpack_close(unpacker *in);

#endif
