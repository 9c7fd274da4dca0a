/* A *station* is a vertex at which a line enters or leaves a cell of a fine grid. Work that is done
 * only there takes no longer for a dense line, and does not depend on where the line starts. */
#ifndef BATTEN_GENERAL_STATIONS_H
#define BATTEN_GENERAL_STATIONS_H

#include "general/drawing.h"

/* Cells to a detail. What fits in one is far too small to see. */
enum { STATION_CELLS = 8 };

static inline vec2 in_details(const general_drawing *drawing, vec2 point)
{
    return vec2_scale(vec2_sub(point, drawing->origin), 1 / drawing->detail);
}

static inline vec2 station_cell(const general_drawing *drawing, vec2 point)
{
    const vec2 place = vec2_scale(in_details(drawing, point), STATION_CELLS);
    return (vec2){floor(place.x), floor(place.y)};
}

static inline bool is_station(const general_drawing *drawing, vec2 before, vec2 here, vec2 after)
{
    const vec2 cell = station_cell(drawing, here);
    return !vec2_equal(cell, station_cell(drawing, before)) ||
           !vec2_equal(cell, station_cell(drawing, after));
}

#endif
