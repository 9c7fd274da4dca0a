/* Meridians and parallels, traced on the page in any projection. */
#ifndef BATTEN_MAP_GRATICULE_H
#define BATTEN_MAP_GRATICULE_H

#include "map/chart.h"

enum { SECONDS_PER_MINUTE = 60, SECONDS_PER_DEGREE = 3600 };

/* Which meridians and parallels a map shows. */
typedef struct {
    box range; /* degrees that hold all that is in the frame; longitudes may pass 180 */
    int meridian_step, parallel_step; /* in seconds of arc */
    bool is_round;                    /* the range's west and east are one line on the page */
    bool is_cut_open;                 /* or they may lie on the projection's seam */
    bool sees_past_globe;
} graticule_plan;

typedef struct {
    bool is_meridian;
    int seconds; /* of arc, east or north; a longitude may pass 180 degrees */
    uint32_t first_contour, contour_count;
} graticule_line;

typedef struct {
    graticule_plan plan;
    ARRAY(graticule_line) lines;
    paths geometry; /* polylines, cut at the frame: the lines, then any horizon */
} graticule;

/* Call graticule_free whether or not this succeeds. */
bool graticule_trace(const chart *work, graticule *net);
void graticule_free(graticule *net);

/* Not finite where the projection has no value. */
vec2 graticule_point(const chart *work, vec2 place);

/* Such as 37°30′N, with only the parts that it needs. */
typedef struct {
    char chars[32];
} degrees_name;

degrees_name graticule_line_name(const graticule_line *line);

#endif
