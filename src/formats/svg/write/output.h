/* An SVG document on its way out: the source, with its smoothed geometry put back in. */
#ifndef BATTEN_FORMATS_SVG_WRITE_OUTPUT_H
#define BATTEN_FORMATS_SVG_WRITE_OUTPUT_H

#include "formats/format.h"
#include "formats/svg/svg_document.h"
#include "formats/svg/write/embed.h"

struct svg_output {
    svg_document *source;
    size_t first_added_mark; /* the scene's marks from here on are not in the document */
    box placed;              /* where the document's page lies on the sheet, in points */
    bool has_paper;          /* the sheet is not the document's own page */
    void *renderer;          /* librsvg's handle, once it has read the document */
    link_copies copies;      /* which it reads as it draws */
};

typedef struct {
    int decimals;
    bool edits; /* or else it only counts */
    bool is_compact;
    bool shortens_all; /* a shape that has not changed is written again too, if that is shorter */
} edit_request;

/* Rewrites the shapes that smoothing changed, and counts them. `results` has the paths for each
 * space. */
bool svg_output_edit(svg_document *document, const paths *results, edit_request request,
                     size_t *changed, report *log);

#endif
