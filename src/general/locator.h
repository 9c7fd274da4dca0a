/* Tells the ground at a place from all the borders, where their sides cannot be trusted to. */
#ifndef BATTEN_GENERAL_LOCATOR_H
#define BATTEN_GENERAL_LOCATOR_H

#include "general/shores.h"

typedef struct {
    vec2 a, b;
    uint32_t grounds[2];
} located_edge;

/* Edges, in bands from south to north. */
typedef struct {
    size_t area_count;
    double west, south, band_height;
    ARRAY(located_edge) edges;
    index_list starts, entries;
} locator;

typedef enum {
    LOCATE_BY_PIECES, /* specks do not count */
    LOCATE_BY_SOURCE
} locator_kind;

/* Call locator_free whether or not this succeeds. */
bool locator_build(locator *finder, const shore_map *map, locator_kind kind);
/* NO_INDEX where areas overlap. */
uint32_t locator_ground(const locator *finder, vec2 place);
void locator_free(locator *finder);

#endif
