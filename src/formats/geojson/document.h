/* A GeoJSON file without its coordinates, and the places in it that an edit may change. */
#ifndef BATTEN_FORMATS_GEOJSON_DOCUMENT_H
#define BATTEN_FORMATS_GEOJSON_DOCUMENT_H

#include "model/atlas.h"

enum { RECORD_SEPARATOR = 0x1e };

typedef enum {
    KEY_OTHER,
    KEY_TYPE,
    KEY_ID,
    KEY_CHILDREN,
    KEY_COORDINATES,
    KEY_PROPERTIES,
    KEY_NAME,
    KEY_CRS,
    KEY_BBOX,
    KEY_NONE /* a whole object, which is no member */
} key_kind;

/* An object or one of its members, with the comma before it. */
typedef struct {
    size_t start, value, end; /* in the text */
    uint32_t object;          /* the place of the object that it is, or belongs to */
    key_kind kind;
    uint32_t first_feature, end_feature; /* of an object: those that came from it */
    bool is_feature, is_geometry;        /* the second has coordinates */
} geojson_place;

typedef struct {
    kept_document base;
    text chars;
    ARRAY(geojson_place) places; /* in the order in which they start */
    size_t outer_count;          /* of objects: more than one in a sequence */
    bool has_separators;         /* before each of those, by RFC 8142 */
    uint32_t crs;                /* as the file names it, in the atlas's names */
} geojson_document;

void geojson_release(kept_document *self);

/* Of a member, as it is written: in quotes. */
static inline slice geojson_key(const geojson_document *document, const geojson_place *member)
{
    const char *start = document->chars.at + member->start;
    start += *start == ',';
    return (slice){start, (size_t)(document->chars.at + member->value - 1 - start)};
}

#endif
