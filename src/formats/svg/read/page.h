/* The size of an SVG document's page. */
#ifndef BATTEN_FORMATS_SVG_READ_PAGE_H
#define BATTEN_FORMATS_SVG_READ_PAGE_H

#include "formats/svg/svg_document.h"

/* Sets `css_size` and `stated_size`, once the style sheet is read. */
bool svg_read_size(svg_document *document);

/* The size in user units that percentages refer to. */
vec2 svg_root_viewport(const svg_document *document);

/* Sets `page` and `to_page`, once the shapes are read. An unsized page holds `other_ink` too. */
void svg_find_page(svg_document *document, box other_ink);

#endif
