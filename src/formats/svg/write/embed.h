/* Puts the files that a document links to into it, so that librsvg need open none. */
#ifndef BATTEN_FORMATS_SVG_WRITE_EMBED_H
#define BATTEN_FORMATS_SVG_WRITE_EMBED_H

#include "formats/svg/svg_document.h"

/* Adds the document to `out`, with a data: URI for each image, SVG and style sheet that it links to
 * in its folder or below. Any other link leads nowhere, and is named in a warning if `warns`. */
bool svg_embed_links(const svg_document *document, bool warns, text *out, report *log);

#endif
