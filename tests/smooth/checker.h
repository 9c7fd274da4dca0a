/* Checks the promises by brute force on fine chords. It shares no code with the guard. */
#ifndef BATTEN_SMOOTH_CHECKER_H
#define BATTEN_SMOOTH_CHECKER_H

#include "support.h"

/* Crossings between chords. A piece that two contours share counts once. */
size_t count_crossings(const paths *all);
/* The largest distance between a contour and its source, either way. */
double largest_distance(const paths *source, const paths *result);
/* Rings that turned inside out, and contours that went into or out of a ring. */
size_t count_side_changes(const paths *source, const paths *result);
/* Pieces that just one contour has. */
size_t count_unshared(const paths *all, size_t first_contour, size_t contour_count);
/* Whether the two have the same pieces, in any order and direction. */
bool have_same_pieces(const paths *one, const paths *other);

#endif
