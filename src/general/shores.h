/* The borders of areas that do not overlap, cut into short pieces.
 *
 * All lengths here are in details. A *ground* is one area, by its number plus one, or OUTSIDE. Each
 * piece has two *sides*: side 2 i is the left of piece i, and 2 i + 1 its right. A *shore* is a
 * closed walk along sides, with one ground on its left. */
#ifndef BATTEN_GENERAL_SHORES_H
#define BATTEN_GENERAL_SHORES_H

#include "general/area_layer.h"

enum { OUTSIDE = 0 };

/* By the length of the straight run that an edge belongs to. */
typedef enum {
    EDGE_FINE,
    EDGE_COARSE, /* longer than the detail, so its corners can be seen */
    EDGE_FRAME   /* much longer, and with the outside beside it */
} edge_kind;

/* From one junction to the next, or a loop with none. */
typedef struct {
    uint32_t first, count; /* of the points */
    uint32_t first_piece, piece_count;
    uint32_t grounds[2], shores[2]; /* on its left and its right */
    bool is_loop;
    bool is_speck; /* a loop too small to be a shore. It may come back as an islet */
    double area;   /* of a loop: positive if its left is its inside */
} border;

typedef struct {
    vec2 a, b;
    uint32_t border;
    uint32_t first_point, last_point; /* of the edges that it stands for */
    float stray;                      /* of those from it */
    uint8_t kind;
    bool is_clear; /* a long edge with nothing near it, which is passed over */
} piece;

typedef struct {
    uint32_t first, count; /* in the walk */
    uint32_t ground;
    double area; /* positive if its ground is its inside */
} shore;

typedef struct {
    const area_layer *layer;
    point_list points;
    index_list sources;        /* for each point: in the layer's paths */
    ARRAY(uint8_t) edge_kinds; /* for the edge that starts at each point */
    ARRAY(border) borders;
    index_list next_border; /* for each side of a border, the one that continues its shore */
    ARRAY(piece) pieces;
    ARRAY(shore) shores;
    index_list walk;   /* the sides, shore by shore */
    index_list places; /* for each side, in the walk */
    bool *overlaps;    /* for each area: set if it is found to overlap an earlier one */
} shore_map;

/* Finds the borders, each once. */
bool borders_find(shore_map *map);
/* Cuts them into pieces, and walks the shores. */
bool pieces_cut(shore_map *map);
void shore_map_free(shore_map *map);

static inline const border *border_of(const shore_map *map, size_t side)
{
    return &map->borders.at[map->pieces.at[side / 2].border];
}

static inline uint32_t ground_of(const shore_map *map, size_t side)
{
    return border_of(map, side)->grounds[side % 2];
}

static inline const shore *shore_of(const shore_map *map, size_t side)
{
    return &map->shores.at[border_of(map, side)->shores[side % 2]];
}

/* The side so many steps on along its shore, or back. */
static inline uint32_t side_after(const shore_map *map, size_t side, int steps)
{
    const shore *own = shore_of(map, side);
    const int64_t count = own->count,
                  place = (map->places.at[side] - own->first + (int64_t)steps) % count;
    return map->walk.at[own->first + (place < 0 ? place + count : place)];
}

static inline vec2 piece_middle(const piece *part)
{
    return vec2_lerp(part->a, part->b, 0.5);
}

/* Into the side's ground. */
static inline vec2 side_normal(const shore_map *map, size_t side)
{
    const piece *part = &map->pieces.at[side / 2];
    return vec2_perp(side % 2 ? vec2_towards(part->b, part->a) : vec2_towards(part->a, part->b));
}

static inline bool is_water(const shore_map *map, uint32_t ground)
{
    return ground == OUTSIDE ? map->layer->lies_in_water : map->layer->areas[ground - 1].is_water;
}

/* Whether land beside it stands free, and is not one patch among others. */
static inline bool is_open(const shore_map *map, uint32_t ground)
{
    return ground == OUTSIDE || is_water(map, ground);
}

#endif
