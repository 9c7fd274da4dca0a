#include "formats/osm/protobuf.h"

enum { WIRE_INTEGER = 0, WIRE_EIGHT_BYTES = 1, WIRE_BYTES = 2, WIRE_FOUR_BYTES = 5 };

static bool give_up(proto_bytes *bytes)
{
    *bytes->is_damaged = true;
    bytes->at = bytes->end;
    return false;
}

/* Seven bits to a byte, the lowest first. The top bit says that more follow. */
static inline bool take_integer(proto_bytes *bytes, uint64_t *value)
{
    uint64_t sum = 0;
    const char *at = bytes->at;
    for (unsigned shift = 0; shift < 64 && at != bytes->end; shift += 7) {
        const uint64_t byte = (unsigned char)*at++;
        sum |= (byte & 0x7f) << shift;
        if (byte < 0x80) {
            bytes->at = at;
            *value = sum;
            return true;
        }
    }
    return give_up(bytes);
}

static bool take_bytes(proto_bytes *message, uint64_t count, proto_bytes *part)
{
    if (count > (uint64_t)(message->end - message->at))
        return give_up(message);
    part->at = message->at;
    part->end = message->at += count;
    return true;
}

bool proto_next_field(proto_bytes *message, proto_field *field)
{
    uint64_t key, length;
    if (message->at == message->end || !take_integer(message, &key))
        return false;
    *field = (proto_field){.number = key >> 3, .bytes.is_damaged = message->is_damaged};
    if (field->number == 0)
        return give_up(message);
    switch (key & 7) {
    case WIRE_INTEGER:
        return take_integer(message, &field->value);
    case WIRE_BYTES:
        return take_integer(message, &length) && take_bytes(message, length, &field->bytes);
    case WIRE_EIGHT_BYTES:
        return take_bytes(message, 8, &field->bytes);
    case WIRE_FOUR_BYTES:
        return take_bytes(message, 4, &field->bytes);
    default:
        return give_up(message);
    }
}

static bool next_numbered(proto_bytes *message, uint64_t number, proto_field *field)
{
    while (proto_next_field(message, field))
        if (field->number == number)
            return true;
    return false;
}

bool proto_next_part(proto_bytes *message, uint64_t number, proto_bytes *part)
{
    proto_field field;
    if (!next_numbered(message, number, &field))
        return false;
    *part = field.bytes;
    return part->at || give_up(message);
}

proto_bytes proto_part(proto_bytes message, uint64_t number)
{
    proto_bytes part = {.is_damaged = message.is_damaged};
    while (proto_next_part(&message, number, &part))
        continue;
    return part;
}

bool proto_integer(proto_bytes message, uint64_t number, uint64_t *value)
{
    bool is_found = false;
    for (proto_field field; next_numbered(&message, number, &field); is_found = true) {
        if (field.bytes.at)
            return give_up(&message);
        *value = field.value;
    }
    return is_found;
}

proto_column proto_column_of(proto_bytes message, uint64_t number)
{
    return (proto_column){.message = message, .number = number};
}

bool proto_next_integer(proto_column *column, uint64_t *value)
{
    while (column->packed.at == column->packed.end) {
        proto_field field;
        if (!next_numbered(&column->message, column->number, &field))
            return false;
        if (!field.bytes.at) {
            *value = field.value;
            return true;
        }
        column->packed = field.bytes;
    }
    return take_integer(&column->packed, value);
}

bool proto_next_sum(proto_column *column, int64_t *value)
{
    uint64_t difference;
    if (!proto_next_integer(column, &difference))
        return false;
    column->sum += (uint64_t)proto_signed(difference);
    *value = (int64_t)column->sum;
    return true;
}
