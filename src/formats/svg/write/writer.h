/* Elements and attributes of new SVG. A failure is remembered, to be checked once at the end. */
#ifndef BATTEN_FORMATS_SVG_WRITE_WRITER_H
#define BATTEN_FORMATS_SVG_WRITE_WRITER_H

#include "formats/svg/write/path_data.h"
#include "model/scene.h"

#include <libxml/xmlwriter.h>

typedef struct {
    xmlTextWriter *xml;
    const scene *page;
    bool is_overlay, failed;
    text value; /* that is being gathered */
    path_data numbers;
    uint32_t layer; /* that is open, or NO_INDEX */
    size_t layer_count;
} svg_writer;

void svg_begin(svg_writer *writer, const char *name);
void svg_end(svg_writer *writer);
void svg_end_with_words(svg_writer *writer, const char *words);
void svg_set_indenting(svg_writer *writer, bool is_on);

void svg_gather_words(svg_writer *writer, const char *words);
/* Takes the value that was gathered. */
void svg_set_gathered(svg_writer *writer, const char *name);

void svg_set(svg_writer *writer, const char *name, const char *value);
void svg_set_number(svg_writer *writer, const char *name, double value);
void svg_set_numbers(svg_writer *writer, const char *name, const double *values, size_t count,
                     const char *unit);
void svg_set_ink(svg_writer *writer, const char *name, const char *opacity_name, colour ink);
void svg_set_look(svg_writer *writer, const paint *look);

/* "#rrggbb" */
typedef struct {
    char chars[8];
} colour_name;

colour_name colour_to_hex(colour ink);

#endif
