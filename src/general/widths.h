/* How wide the ground is beside each piece, and whether a narrow place is worth widening. */
#ifndef BATTEN_GENERAL_WIDTHS_H
#define BATTEN_GENERAL_WIDTHS_H

#include "general/shores.h"

/* Radii: of a disc that is one detail wide; of one that is nearly so, and passes for it; and of the
 * largest that is sought. */
#define DETAIL_RADIUS 0.5
#define WIDE_RADIUS 0.43
#define LARGEST_RADIUS 0.65

typedef enum {
    WORTH_NOTHING,
    WORTH_ROOM,  /* widened if there is room */
    WORTH_PLACE, /* widened whatever must give way */
    WORTH_CORNER /* the tip of a plain corner, which stays as it is */
} narrow_worth;

/* The largest disc that touches the middle of a side and stays on its ground. Its centre is on the
 * ground's middle line. */
typedef struct {
    float radius;
    uint32_t touch; /* the other side that stops it, or NO_INDEX */
    float reach;    /* from its centre to the end of what it cuts off, up to a limit */
    uint8_t worth;
} side_disc;

/* One for each side. The caller frees them. */
side_disc *widths_measure(const shore_map *map);
/* Sets their reach and worth. */
bool widths_judge(const shore_map *map, side_disc *discs);

static inline bool is_wide(const side_disc *disc)
{
    return disc->radius >= WIDE_RADIUS;
}

static inline vec2 disc_centre(const shore_map *map, size_t side, double radius)
{
    return vec2_step(piece_middle(&map->pieces.at[side / 2]), side_normal(map, side), radius);
}

#endif
