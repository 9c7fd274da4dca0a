/* A last check of polygons against each other, in the numbers as they are written. */
#ifndef BATTEN_DATA_OVERLAPS_H
#define BATTEN_DATA_OVERLAPS_H

#include "model/atlas.h"
#include "model/places.h"

/* Two features whose rings cross. */
typedef struct {
    uint32_t one, other;
    vec2 place;
    bool only_forks; /* they part at a narrow angle, and may not overlap at all */
} crossing_pair;

typedef ARRAY(crossing_pair) crossing_pairs;

/* Of the overlaps that were none or slivers, and have more than doubled. */
typedef struct {
    double area; /* that they gained, in the data's units */
    place_list places;
} overlap_growth;

/* Each pair once, in order. The caller frees them. */
bool overlaps_find(const atlas *all, crossing_pairs *found);

/* `had` are the pairs of `before`. Sets `is_new` for both of two features whose rings cross, and
 * did not before. */
bool overlaps_compare(const atlas *before, const crossing_pairs *had, const atlas *after,
                      bool *is_new, overlap_growth *growth);

#endif
