/* Has a clip path, a mask or a fill follow the outline that it repeats, by adding it to the drawing
 * that is smoothed. What cannot follow is listed in the document's `strays`. */
#ifndef BATTEN_FORMATS_SVG_READ_FOLLOW_H
#define BATTEN_FORMATS_SVG_READ_FOLLOW_H

#include "formats/svg/read/animation.h"
#include "formats/svg/read/copies.h"

typedef struct {
    svg_placement_list users;
    /* Shapes that are drawn only as copies, and that no symbol, option or animation holds still. */
    ARRAY(const xmlNode *) free_shapes;
    svg_animation_targets animations;
} svg_references;

bool svg_follow_outlines(svg_document *document, const svg_references *references, report *log);

#endif
