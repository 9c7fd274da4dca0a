/* A scene as SVG, with a layer for each kind of feature and an id on each. */
#ifndef BATTEN_FORMATS_SVG_WRITE_SCENE_H
#define BATTEN_FORMATS_SVG_WRITE_SCENE_H

#include "formats/format.h"
#include "render/byte_meter.h"

#include <libxml/xmlIO.h>

typedef struct {
    sink *out;
    byte_meter meter;
} metered_sink;

/* A libxml2 output that writes to the sink. It drops what follows a failure, which the sink has
 * reported, so that libxml2 has nothing to print. */
xmlOutputBuffer *xml_output_to(metered_sink *out);

/* Writes the marks from `first_mark` on and the labels, and closes `output`. With `is_overlay` the
 * scene's background, title and frame are left out. */
bool svg_scene_write(const scene *page, size_t first_mark, bool is_overlay,
                     xmlOutputBuffer *output);

#endif
