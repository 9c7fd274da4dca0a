/* Marks what was meant to be sharp or straight. docs/promises.md gives the rules. */
#ifndef BATTEN_SMOOTH_CORNERS_H
#define BATTEN_SMOOTH_CORNERS_H

#include "smooth/sides.h"
#include "smooth/survey.h"

typedef struct {
    side_list sides;
    number_list lengths;
} corner_scratch;

/* Sets the survey's pixel size. */
bool corners_survey(survey *facts, const strand_set *set, corner_scratch *scratch);

/* Sets VERTEX_CORNER and EDGE_STRAIGHT, and clears the leads that are corners. */
bool corners_mark(strand *line, const survey *facts, const smooth_settings *settings,
                  corner_scratch *scratch);

void corner_scratch_free(corner_scratch *scratch);

#endif
