/* A scene's labels as SVG text. */
#ifndef BATTEN_FORMATS_SVG_WRITE_LABELS_H
#define BATTEN_FORMATS_SVG_WRITE_LABELS_H

#include "formats/svg/write/writer.h"

/* Whether the root must declare the namespace of xlink. */
bool svg_labels_have_links(const scene *page);

void svg_write_label(svg_writer *writer, size_t index);

#endif
