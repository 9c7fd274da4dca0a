/* The outlines of SVG's shape elements. */
#ifndef BATTEN_FORMATS_SVG_READ_SHAPE_H
#define BATTEN_FORMATS_SVG_READ_SHAPE_H

#include "formats/svg/read/frame.h"
#include "formats/svg/read/path.h"

bool svg_is_shape(const xmlNode *element);
/* A path, polyline or polygon. */
bool svg_is_smoothable(const xmlNode *element);
/* Its content is drawn where it stands, as that of <defs> or a <marker> is not. */
bool svg_is_drawn_in_place(const xmlNode *element);

/* The first point from `first` on that is past the limit of coordinates, or NULL. */
const vec2 *svg_point_past_limit(const paths *all, size_t first);

/* Appends the outline in the element's own units. Relative lengths refer to `frame`. Clears
 * `*understood` if an attribute was not. */
bool svg_shape_read(svg_path_reader *reader, const xmlNode *element, const svg_frame *frame,
                    bool *understood);

#endif
