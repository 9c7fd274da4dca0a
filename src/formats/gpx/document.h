/* The text of a GPX file, and the places in it that an edit may change. */
#ifndef BATTEN_FORMATS_GPX_DOCUMENT_H
#define BATTEN_FORMATS_GPX_DOCUMENT_H

#include "model/picture.h"

typedef enum {
    GPX_OTHER,
    GPX_ROOT,
    GPX_METADATA,
    GPX_TITLE,
    GPX_DESCRIPTION,
    GPX_BOUNDS,
    GPX_FEATURE,
    GPX_SEGMENT,
    GPX_POINT, /* of a track or a route */
    GPX_HEIGHT,
    GPX_TIME,
    GPX_NAMING /* what tells one point from others */
} gpx_role;

typedef struct {
    size_t start, content, end; /* in the text; an element such as <a/> ends at its content */
    uint32_t after;             /* the first element that is not within it */
    gpx_role role;
} gpx_element;

typedef struct {
    kept_document base;
    text chars;
    ARRAY(gpx_element) elements; /* those that have a role, in the order in which they start */
    bool is_version_1_0;         /* which has its title in the root */
    bool is_irregular;           /* an entity holds elements, or points are out of place */
} gpx_document;

void gpx_release(kept_document *self);

/* Writes the file again with new points, and all else as it was. */
bool gpx_edit(const gpx_document *document, const data_output *data, sink *out);

/* Of an element, or of an attribute in double quotes. */
void gpx_add_text(text *out, slice content);
void gpx_add_element(text *out, const char *prefix, slice name, slice content);
/* Within -180 and 180, as the schema asks. */
void gpx_add_longitude(text *out, double degrees);

enum { GPX_BYTES_PER_WRITE = 1 << 16 };

#endif
