/* Just enough of a PBF encoder for tests. What it returns lasts until the test ends. */
#ifndef BATTEN_READ_PBF_WRITER_H
#define BATTEN_READ_PBF_WRITER_H

#include "base/text.h"

#define COUNTED(type, ...) (const type[]){__VA_ARGS__}, COUNT_OF(((const type[]){__VA_ARGS__}))

#define JOINED(...) pbf_joined(COUNTED(slice, __VA_ARGS__))
/* Fields: a message of these fields, packed integers, and packed differences. */
#define PART(number, ...) pbf_bytes(number, JOINED(__VA_ARGS__))
#define PACKED(number, ...) pbf_packed(number, false, COUNTED(int64_t, __VA_ARGS__))
#define DELTAS(number, ...) pbf_packed(number, true, COUNTED(int64_t, __VA_ARGS__))

slice pbf_joined(const slice *parts, size_t count);
slice pbf_integer(int number, int64_t value);
slice pbf_signed(int number, int64_t value);
slice pbf_bytes(int number, slice bytes);
slice pbf_string(int number, const char *string);
slice pbf_packed(int number, bool as_differences, const int64_t *values, size_t count);

/* A Blob message, packed with zlib. */
slice pbf_deflated(slice content);
/* A block of the file, from its Blob message. */
slice pbf_framed(const char *type, slice blob);

#endif
