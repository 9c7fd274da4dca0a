/* Finds where <use>, clip paths and masks put the shapes that they refer to. */
#ifndef BATTEN_FORMATS_SVG_READ_COPIES_H
#define BATTEN_FORMATS_SVG_READ_COPIES_H

#include "formats/svg/read/frame.h"
#include "formats/svg/svg_document.h"
#include "formats/svg/svg_style.h"

/* An element where it is drawn, with its own transform and style applied. */
typedef struct {
    xmlNode *element;
    svg_frame frame;
    svg_style style;
    bool is_adrift; /* its frame is not known, as in a marker or pattern */
    bool is_clip;   /* only its area counts */
} svg_placement;

typedef ARRAY(svg_placement) svg_placement_list;

/* Whether it is a <use>, or has a clip path or a mask. */
bool svg_makes_copies(const xmlNode *element, const svg_style *style);

/* Sets `*vertices` to how many it read. */
typedef bool svg_copy_visitor(void *context, const svg_placement *copy, size_t *vertices);

/* Visits each shape that the `users` refer to. Copies can multiply, so the work is bounded by the
 * document's size; `*is_complete` tells whether that was enough. */
bool svg_copies_visit(svg_document *document, const svg_placement_list *users,
                      svg_copy_visitor *visit, void *context, bool *is_complete);

#endif
