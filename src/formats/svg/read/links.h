/* Checks what a document refers to, before librsvg is asked to draw it. */
#ifndef BATTEN_FORMATS_SVG_READ_LINKS_H
#define BATTEN_FORMATS_SVG_READ_LINKS_H

#include "formats/svg/svg_document.h"

/* Its href, in any namespace; empty if it has none. */
const char *svg_link_of(const xmlNode *element);

/* Fails if <use> expands past the limit. */
bool svg_check_links(const svg_document *document, report *log);

#endif
