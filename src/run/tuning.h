/* The one place that makes the smoother's settings, from the options and a subject's description of
 * its drawing. */
#ifndef BATTEN_RUN_TUNING_H
#define BATTEN_RUN_TUNING_H

#include "run/lengths.h"
#include "smooth/smooth.h"

/* Millimetres on the page: detail too small to print. */
#define UNPRINTABLE 0.04

typedef enum { WRITTEN_EXACTLY, WRITTEN_IN_DECIMALS, WRITTEN_AS_DATA } output_numbers;

/* Lengths are in the drawing's units. Leave out what does not apply. */
typedef struct {
    /* The input */
    length_scales scales;
    bool is_map;             /* on a page, whose units are millimetres */
    box frame;               /* of such a map */
    double rounding_step;    /* of the file's last decimal */
    double rounding_error;   /* how far the file's few decimals may have moved a vertex */
    double arithmetic_error; /* how far calculation alone may have */
    double usual_edge;       /* of data, which has no page to give defaults */
    point_list *points;      /* of a map, which keep their side of its lines; may be NULL */
    /* The output */
    output_numbers numbers;
    double size; /* for decimals: of the drawing, which decides how many */
    const affine
        *units;        /* for decimals: from the written units to the drawing's; NULL if the same */
    int more_decimals; /* than seemed enough */
    bool is_edited;    /* what is not smoothed keeps its text */
} drawing_facts;

/* Rounds to a number of decimals, in a frame of its own. */
typedef struct {
    affine to_drawing, from_drawing;
    bool has_frame;
    double steps_per_unit;
} decimal_grid;

/* The settings point to the grids, so a tuning must not be copied. */
typedef struct {
    smooth_settings settings;
    int decimals;            /* to write */
    double raised_tolerance; /* from its default, to what --precision allows; or 0 */
    const char *overruled;   /* what asks for more than the tolerance allows, or NULL */
    const options *given;
    decimal_grid decimal_grid;
} tuning;

bool tuning_make(tuning *made, const options *given, const drawing_facts *drawing, report *log);
void tuning_warn(const tuning *made, report *log);

#endif
