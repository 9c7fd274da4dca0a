/* For data, gives each curved piece the chords that are written in its place. */
#ifndef BATTEN_SMOOTH_FLATTEN_H
#define BATTEN_SMOOTH_FLATTEN_H

#include "smooth/network/strands.h"

/* Flattens the pieces that have no chords yet, if the settings ask for that. */
bool flatten_strand(strand *line, const smooth_settings *settings);

/* Each halving doubles a piece's chords. Tuned: more spends vertices on lines that nearly coincide,
 * and fewer straightens them sooner. */
enum { MOST_CHORD_HALVINGS = 3 };

static inline bool piece_can_be_finer(const piece *part)
{
    return !part->is_line && part->flat && part->halvings < MOST_CHORD_HALVINGS;
}

#endif
