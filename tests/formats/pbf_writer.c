#include "formats/pbf_writer.h"

#include <check.h>
#include <zlib.h>

static ARRAY(char *) kept;

static slice keep(text *made)
{
    ck_assert(!made->failed && ARRAY_PUSH(kept, made->at));
    return (slice){text_string(made), made->count};
}

static void add_varint(text *out, uint64_t value)
{
    for (; value > 127; value >>= 7)
        text_add_char(out, (char)(value | 128));
    text_add_char(out, (char)value);
}

static int64_t zigzag(int64_t value)
{
    return value < 0 ? -2 * value - 1 : 2 * value;
}

slice pbf_joined(const slice *parts, size_t count)
{
    text out = {0};
    for (size_t i = 0; i < count; i++)
        text_append(&out, parts[i].at, parts[i].length);
    return keep(&out);
}

slice pbf_integer(int number, int64_t value)
{
    text out = {0};
    add_varint(&out, (uint64_t)number << 3);
    add_varint(&out, (uint64_t)value);
    return keep(&out);
}

slice pbf_signed(int number, int64_t value)
{
    return pbf_integer(number, zigzag(value));
}

slice pbf_bytes(int number, slice bytes)
{
    text out = {0};
    add_varint(&out, (uint64_t)number << 3 | 2);
    add_varint(&out, bytes.length);
    text_append(&out, bytes.at, bytes.length);
    return keep(&out);
}

slice pbf_string(int number, const char *string)
{
    return pbf_bytes(number, slice_of(string));
}

slice pbf_packed(int number, bool as_differences, const int64_t *values, size_t count)
{
    text out = {0};
    for (size_t i = 0; i < count; i++) {
        const int64_t before = i ? values[i - 1] : 0;
        add_varint(&out, (uint64_t)(as_differences ? zigzag(values[i] - before) : values[i]));
    }
    return pbf_bytes(number, keep(&out));
}

slice pbf_deflated(slice content)
{
    text out = {0};
    uLongf size = compressBound(content.length);
    ck_assert(ARRAY_RESERVE(out, size));
    ck_assert_int_eq(compress((Bytef *)out.at, &size, (const Bytef *)content.at, content.length),
                     Z_OK);
    out.count = size;
    return JOINED(pbf_integer(2, (int64_t)content.length), pbf_bytes(3, keep(&out)));
}

slice pbf_framed(const char *type, slice blob)
{
    const slice label = JOINED(pbf_string(1, type), pbf_integer(3, (int64_t)blob.length));
    const char length[4] = {0, 0, 0, (char)label.length};
    return JOINED({length, sizeof length}, label, blob);
}
