/* Chains the lines of a document that meet end to end. */
#ifndef BATTEN_FORMATS_SVG_JOIN_JOIN_H
#define BATTEN_FORMATS_SVG_JOIN_JOIN_H

#include "formats/svg/svg_document.h"

typedef struct {
    double radius; /* negative for what the file's rounding explains */
    bool is_asked; /* or else only a drawing that is clearly shattered is joined */
} join_request;

/* Each chain goes to the first of its shapes, and a shape that is left with nothing is absorbed. */
bool svg_join(svg_document *document, join_request request, report *log);

/* Sets `*count` to the places at which joining would chain two lines. */
bool svg_count_joints(svg_document *document, size_t *count);

#endif
