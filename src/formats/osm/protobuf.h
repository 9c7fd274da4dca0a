/* The wire format of Protocol Buffers, read in place. */
#ifndef BATTEN_FORMATS_OSM_PROTOBUF_H
#define BATTEN_FORMATS_OSM_PROTOBUF_H

#include "base/text.h"

/* A message or a string. A fault ends the reading of it and sets a flag that all its parts share,
 * so that a decoder checks once, at the end. */
typedef struct {
    const char *at, *end; /* NULL if it is absent */
    bool *is_damaged;
} proto_bytes;

typedef struct {
    uint64_t number;
    uint64_t value;    /* of an integer */
    proto_bytes bytes; /* of a message, a string or packed integers */
} proto_field;

/* A repeated integer field, whether it is packed or not. */
typedef struct {
    proto_bytes message, packed; /* what is left of each */
    uint64_t number;
    uint64_t sum; /* of the differences so far */
} proto_column;

/* Takes the message's next field. False at its end. */
bool proto_next_field(proto_bytes *message, proto_field *field);
/* Takes fields up to the next with this number, which must be a message or a string. */
bool proto_next_part(proto_bytes *message, uint64_t number, proto_bytes *part);

/* Of a field that is not repeated. */
proto_bytes proto_part(proto_bytes message, uint64_t number);
bool proto_integer(proto_bytes message, uint64_t number, uint64_t *value);

proto_column proto_column_of(proto_bytes message, uint64_t number);
/* Both leave `value` alone at the column's end. */
bool proto_next_integer(proto_column *column, uint64_t *value);
/* For a column of signed differences. */
bool proto_next_sum(proto_column *column, int64_t *value);

/* The sint types keep their sign in the lowest bit. */
static inline int64_t proto_signed(uint64_t value)
{
    return (int64_t)(value >> 1) ^ -(int64_t)(value & 1);
}

static inline slice proto_slice(proto_bytes bytes)
{
    return bytes.at ? (slice){bytes.at, (size_t)(bytes.end - bytes.at)} : (slice){"", 0};
}

#endif
