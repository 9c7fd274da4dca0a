#include "formats/osm/pbf_blob.h"

#include "base/limits.h"

#include <stdalign.h>
#include <zlib.h>

enum { LENGTH_BYTES = 4 }; /* before each label, the highest first */

enum { POOL_CHUNK_BYTES = 1 << 16 }; /* holds hundreds of ways */

static void *pool_take(void *context, size_t size)
{
    pbf_pool *pool = context;
    const size_t unit = alignof(max_align_t), rounded = (size / unit + 1) * unit;
    if (rounded > pool->size - pool->used) {
        const size_t wanted = larger_size(rounded, POOL_CHUNK_BYTES);
        char *chunk = malloc(wanted);
        if (!chunk || !ARRAY_PUSH(pool->chunks, chunk)) {
            free(chunk);
            pool->failed = true;
            return NULL;
        }
        pool->size = wanted;
        pool->used = 0;
    }
    pool->used += rounded;
    return ARRAY_LAST(pool->chunks) + pool->used - rounded;
}

static void pool_keep(void *context, void *part)
{
    (void)context;
    (void)part;
}

const void *pbf_pool_unpack(pbf_pool *pool, const ProtobufCMessageDescriptor *type, slice bytes)
{
    ProtobufCAllocator allocator = {pool_take, pool_keep, pool};
    return protobuf_c_message_unpack(type, &allocator, bytes.length, (const uint8_t *)bytes.at);
}

void pbf_pool_free(pbf_pool *pool)
{
    for (size_t i = 0; i < pool->chunks.count; i++)
        free(pool->chunks.at[i]);
    free(pool->chunks.at);
}

bool pbf_blob_fail(const source *in, const pbf_blob *blob, const char *pattern, ...)
{
    char cause[MESSAGE_BYTES / 2];
    va_list arguments;
    va_start(arguments, pattern);
    format_list(cause, sizeof cause, pattern, arguments);
    va_end(arguments);
    return report_bad_input(in->log, in->name, 0, "the PBF block at byte %llu %s",
                            (unsigned long long)blob->offset, cause);
}

/* Replaces what the blob stores by the next `count` bytes, or as many as there are. */
static bool take_up_to(pbf_file *file, pbf_blob *blob, size_t count)
{
    text *out = &blob->stored;
    slice chunk;
    text_clear(out);
    while (out->count < count && !out->failed) {
        if (!source_read(file->in, count - out->count, &chunk))
            return false;
        if (chunk.length == 0)
            break;
        text_append(out, chunk.at, chunk.length);
    }
    file->offset += out->count;
    return !out->failed;
}

static bool refuse_cut(const pbf_file *file, const pbf_blob *blob)
{
    return pbf_blob_fail(file->in, blob, "ends too soon, at byte %llu; was the download cut off?",
                         (unsigned long long)file->offset);
}

static bool check_size(const pbf_file *file, const pbf_blob *blob, const char *what, uint64_t size,
                       int limit)
{
    return size <= (uint64_t)limit ||
           pbf_blob_fail(file->in, blob,
                         "is damaged: it gives %s as %llu bytes, and the format's limit is %d",
                         what, (unsigned long long)size, limit);
}

static bool take(pbf_file *file, pbf_blob *blob, const char *what, uint64_t size, int limit)
{
    return check_size(file, blob, what, size, limit) && take_up_to(file, blob, (size_t)size) &&
           (blob->stored.count == size || refuse_cut(file, blob));
}

static slice stored_bytes(const pbf_blob *blob)
{
    return (slice){text_string(&blob->stored), blob->stored.count};
}

/* The label gives the block's kind and size. The format has readers pass over other kinds. */
static bool read_label(pbf_file *file, pbf_blob *blob, pbf_pool *pool, uint64_t *size)
{
    if (blob->stored.count < LENGTH_BYTES)
        return refuse_cut(file, blob);
    uint64_t length = 0;
    for (size_t i = 0; i < LENGTH_BYTES; i++)
        length = length << 8 | (unsigned char)blob->stored.at[i];
    if (!take(file, blob, "its header's size", length, LIMIT_PBF_LABEL_BYTES))
        return false;
    const Batten__Pbf__Label *label =
        pbf_pool_unpack(pool, &batten__pbf__label__descriptor, stored_bytes(blob));
    if (!label || !label->has_size || !label->type.len || !is_utf8(pbf_slice(label->type)))
        return !pool->failed &&
               pbf_blob_fail(file->in, blob, "is damaged: its header lacks a type or a size");
    const slice type = pbf_slice(label->type);
    *size = label->size;
    blob->kind = slice_is(type, "OSMHeader") ? BLOB_HEADER
                 : slice_is(type, "OSMData") ? BLOB_DATA
                                             : BLOB_NONE;
    if (blob->offset == 0 && blob->kind != BLOB_HEADER)
        return pbf_blob_fail(file->in, blob, "is not the OSMHeader with which a file starts");
    if (blob->kind == BLOB_NONE && blob->offset >= file->warned_until)
        report_warn(file->in->log,
                    "%s: the PBF block at byte %llu has the unknown type \"%.*s\", and is left out",
                    file->in->name, (unsigned long long)blob->offset, SLICE_SHOWN(type));
    if (file->offset > file->warned_until)
        file->warned_until = file->offset;
    return true;
}

static bool refuse_packing(const pbf_file *file, const pbf_blob *blob,
                           const Batten__Pbf__Stored *stored)
{
    const char *name = stored->has_lzma    ? "LZMA"
                       : stored->has_bzip2 ? "bzip2"
                       : stored->has_lz4   ? "LZ4"
                       : stored->has_zstd  ? "zstd"
                                           : NULL;
    if (!name)
        return pbf_blob_fail(file->in, blob, "is empty, or packed in an unknown way");
    return pbf_blob_fail(file->in, blob,
                         "is packed with %s, and Batten reads only zlib; write the file again, as "
                         "with: osmium cat IN.osm.pbf -o OUT.osm.pbf",
                         name);
}

/* Leaves in the blob only its content. */
static bool find_content(pbf_file *file, pbf_blob *blob, pbf_pool *pool)
{
    const Batten__Pbf__Stored *stored =
        pbf_pool_unpack(pool, &batten__pbf__stored__descriptor, stored_bytes(blob));
    if (!stored || (stored->has_zlib && !stored->has_unpacked_size))
        return !pool->failed &&
               pbf_blob_fail(file->in, blob, "is damaged: its data or their size cannot be found");
    if (!stored->has_raw && !stored->has_zlib)
        return refuse_packing(file, blob, stored);
    blob->is_packed = stored->has_zlib;
    const slice content = pbf_slice(blob->is_packed ? stored->zlib : stored->raw);
    const uint64_t size = blob->is_packed ? stored->unpacked_size : content.length;
    text_clear(&blob->stored);
    text_append(&blob->stored, content.at, content.length); /* where it had room before */
    blob->content = stored_bytes(blob);
    if (!check_size(file, blob, "its unpacked size", size, LIMIT_PBF_BLOCK_BYTES))
        return false;
    blob->unpacked_size = (size_t)size;
    file->unpacked_bytes += size;
    return unpack_allows(file->in->bytes, file->unpacked_bytes) ||
           pbf_blob_fail(file->in, blob,
                         "unpacks the file to over %d times its size, which is the limit; if that "
                         "is right, unpack it first: osmium cat -f pbf,pbf_compression=none",
                         LIMIT_UNPACKED_RATIO);
}

static bool read_blob(pbf_file *file, pbf_blob *blob, pbf_pool *pool)
{
    while (blob->kind == BLOB_NONE) {
        uint64_t size = 0;
        blob->offset = file->offset;
        if (!take_up_to(file, blob, LENGTH_BYTES))
            return false;
        if (blob->stored.count == 0)
            return true;
        if (!read_label(file, blob, pool, &size) ||
            !take(file, blob, "its size", size, LIMIT_PBF_BLOCK_BYTES))
            return false;
    }
    blob->end = file->offset;
    return find_content(file, blob, pool);
}

bool pbf_blob_read(pbf_file *file, pbf_blob *blob)
{
    pbf_pool pool = {0};
    const bool ok = read_blob(file, blob, &pool);
    pbf_pool_free(&pool);
    return ok;
}

bool pbf_file_return(pbf_file *file, uint64_t offset, uint64_t end, double share)
{
    file->offset = offset;
    file->unpacked_bytes = 0;
    return source_seek(file->in, offset, end, share);
}

bool pbf_blob_unpack(pbf_blob *blob)
{
    if (!blob->is_packed)
        return true;
    text unpacked = {0};
    if (!ARRAY_RESERVE(unpacked, blob->unpacked_size + 1))
        return false;
    uLongf size = blob->unpacked_size + 1;
    const int code = uncompress((Bytef *)unpacked.at, &size, (const Bytef *)blob->content.at,
                                blob->content.length);
    text_free(&blob->stored);
    blob->stored = unpacked;
    blob->content = (slice){unpacked.at, size};
    blob->is_packed = false;
    if (code == Z_MEM_ERROR)
        return false;
    if (code != Z_OK && code != Z_BUF_ERROR)
        blob->fault = "its zlib data cannot be unpacked";
    else if (code != Z_OK || size != blob->unpacked_size)
        blob->fault = "it does not unpack to the size that it gives";
    return !blob->fault;
}

void pbf_blob_free(pbf_blob *blob)
{
    text_free(&blob->stored);
    *blob = (pbf_blob){0};
}
