/* The outer layer of a PBF file: a row of blocks, each packed on its own. */
#ifndef BATTEN_FORMATS_OSM_PBF_BLOB_H
#define BATTEN_FORMATS_OSM_PBF_BLOB_H

#include "base/source.h"
#include "formats/osm/pbf.pb-c.h"

typedef struct {
    source *in;
    uint64_t offset;
    uint64_t unpacked_bytes; /* that its blocks so far will take */
    uint64_t warned_until;   /* the offset, so that a second pass does not warn again */
} pbf_file;

typedef enum { BLOB_NONE, BLOB_HEADER, BLOB_DATA } pbf_blob_kind;

typedef struct {
    pbf_blob_kind kind;
    uint64_t offset, end; /* in the file */
    text stored;
    slice content; /* in `stored` */
    bool is_packed;
    size_t unpacked_size;
    const char *fault; /* what is wrong with it, for the thread that may report that */
} pbf_blob;

/* Holds the many small parts of unpacked messages, which are freed at once. Starts as all zeros. */
typedef struct {
    ARRAY(char *) chunks;
    size_t used, size; /* of the last */
    bool failed;       /* memory ran out */
} pbf_pool;

/* NULL if the message is malformed, or the pool has failed. */
const void *pbf_pool_unpack(pbf_pool *pool, const ProtobufCMessageDescriptor *type, slice bytes);
void pbf_pool_free(pbf_pool *pool);

static inline slice pbf_slice(ProtobufCBinaryData bytes)
{
    return (slice){bytes.len ? (const char *)bytes.data : "", bytes.len};
}

/* Reads the next block into a blob of all zeros. Its kind is BLOB_NONE at the end of the file. */
bool pbf_blob_read(pbf_file *file, pbf_blob *blob);
/* Goes to a block that was read before. See unpack_seek. */
bool pbf_file_return(pbf_file *file, uint64_t offset, uint64_t end, double share);
/* For any thread. False with no fault if memory ran out. */
bool pbf_blob_unpack(pbf_blob *blob);
/* Reports bad input at this block, and returns false. */
bool pbf_blob_fail(const source *in, const pbf_blob *blob, const char *pattern, ...)
    PRINTF_LIKE(3, 4);
void pbf_blob_free(pbf_blob *blob);

#endif
