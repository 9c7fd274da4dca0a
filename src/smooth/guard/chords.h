/* What the guard asks of a piece as it is written, which for data is a chain of chords. */
#ifndef BATTEN_SMOOTH_GUARD_CHORDS_H
#define BATTEN_SMOOTH_GUARD_CHORDS_H

#include "geometry/meet.h"
#include "smooth/network/span.h"

/* As cubics_meet and cubic_meets_itself. */
meeting chords_meet(chain a, chain b, double clearance, const vec2 *joints, size_t joint_count);
meeting chords_meet_themselves(chain own);

/* As cubic_at, cubic_winding and cubic_area, for a piece that may have been flattened. */
vec2 written_at(const strand *line, const piece *part, double t);
int written_winding(const strand *line, const piece *part, vec2 point);
double written_area(const strand *line, const piece *part, vec2 origin);

/* Whether the point is between the piece's curve and its chords. */
static inline bool chords_cut_off(const strand *line, const piece *part, vec2 point)
{
    return part->flat && written_winding(line, part, point) != cubic_winding(&part->curve, point);
}

#endif
