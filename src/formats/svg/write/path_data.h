/* Contours as SVG path data. */
#ifndef BATTEN_FORMATS_SVG_WRITE_PATH_DATA_H
#define BATTEN_FORMATS_SVG_WRITE_PATH_DATA_H

#include "formats/svg/svg_document.h"
#include "formats/svg/write/compact.h"

typedef struct {
    text *out;
    const affine *to_local; /* may be NULL */
    /* A number has `decimals` decimals, and more only if it needs them to be within `slack`. */
    int decimals;
    double slack;
    const svg_curve *next_curve; /* the commands of the source's own curves, in order */
    bool avoids_empty_close;     /* a close of no length would put a marker on the start */
    bool is_compact;             /* or else all commands are absolute, and in full */
    compact_state compact;
} path_data;

void path_data_add(path_data *data, const paths *all, const contour *line);

#endif
