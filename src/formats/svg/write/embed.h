/* Gives librsvg copies of the files that a document links to, so that it need open no other. */
#ifndef BATTEN_FORMATS_SVG_WRITE_EMBED_H
#define BATTEN_FORMATS_SVG_WRITE_EMBED_H

#include "formats/svg/svg_document.h"

/* A temporary folder that holds nothing but one copy of each linked image and SVG. */
typedef struct {
    char *folder; /* NULL until there is a copy */
    size_t count;
} link_copies;

/* Adds the document to `out`. A link to an image or SVG in its folder or below leads to one of the
 * `copies`, and a style sheet there becomes a data: URI. Any other link leads nowhere, and is named
 * in a warning if `warns`. Remove the copies whether or not this succeeds. */
bool svg_embed_links(const svg_document *document, bool warns, text *out, link_copies *copies,
                     report *log);
void link_copies_remove(link_copies *copies);

#endif
