/* Finds what lies near a place, among points that are added as the work goes on. The capsule tree
 * is built once, and is several times slower for points that lie evenly at a known spacing. */
#ifndef BATTEN_GENERAL_POINT_GRID_H
#define BATTEN_GENERAL_POINT_GRID_H

#include "geometry/vec2.h"

enum { GRID_BLOCK = 8 }; /* cells along a side; a cell is one unit */

/* A search may be out by so much. */
#define GRID_SLACK 1e-5

typedef struct {
    int64_t x, y;
    uint32_t last[GRID_BLOCK * GRID_BLOCK]; /* of each cell's entries, plus one */
} grid_block;

typedef struct {
    float x, y; /* from its block's corner */
    uint32_t number, earlier;
} grid_entry;

/* It starts zeroed. Several threads may search it at once. */
typedef struct {
    ARRAY(grid_block) blocks;
    ARRAY(grid_entry) entries;
    index_list slots; /* a hash table of the blocks, plus one */
} point_grid;

bool point_grid_add(point_grid *grid, vec2 point, uint32_t number);
/* Fills `found` with the numbers of the points within `radius`. */
bool point_grid_near(const point_grid *grid, vec2 place, double radius, index_list *found);
void point_grid_free(point_grid *grid);

#endif
