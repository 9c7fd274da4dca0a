/* Reads an SVG document, and the geometry and paint of its shapes. */
#ifndef BATTEN_FORMATS_SVG_READ_READER_H
#define BATTEN_FORMATS_SVG_READ_READER_H

#include "formats/svg/svg_document.h"
#include "model/selection.h"

/* Call svg_free whether or not this succeeds. The source's path must outlive the document. */
bool svg_read(source *in, selection *chosen, svg_document *document);

#endif
