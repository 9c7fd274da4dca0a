/* SVG's path data and point lists. */
#ifndef BATTEN_FORMATS_SVG_READ_PATH_H
#define BATTEN_FORMATS_SVG_READ_PATH_H

#include "formats/svg/svg_document.h"

enum { MOST_COUNTED_DECIMALS = 12 };
/* Cairo rounds to so many steps a unit, and then writes six decimals. */
enum { CAIRO_STEPS = 256 };

/* How the coordinates of straight edges were written. */
typedef struct {
    size_t with_decimals[MOST_COUNTED_DECIMALS + 1];
    size_t relative, total;
    size_t on_cairo_grid; /* those that only its steps explain */
} digit_tally;

typedef struct {
    paths *out;
    contour like;
    svg_curve_list *curves;
    digit_tally digits;
    const char *error; /* where the data went wrong, or NULL; what came before is kept */
} svg_path_reader;

/* Both append contours in the element's own units. */
bool svg_path_read(svg_path_reader *reader, const char *data);
bool svg_points_read(svg_path_reader *reader, const char *data, bool closed);

/* Adds a point that was read in another way. Either may be NULL. */
void svg_count_digits(digit_tally *digits, const char *x, const char *y);

#endif
