/* A fill runs back to its start even if its contour is open. An outline may repeat that edge. */
#ifndef BATTEN_FORMATS_SVG_READ_OPEN_FILL_H
#define BATTEN_FORMATS_SVG_READ_OPEN_FILL_H

#include "formats/svg/svg_document.h"

bool svg_has_open_fill(const svg_document *document);
/* Closes those whose missing edge is in `strays.outlines`. Where that would show, it adds a stray.
 */
bool svg_close_open_fills(svg_document *document);

#endif
