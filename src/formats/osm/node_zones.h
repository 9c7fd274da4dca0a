/* Which nodes a file has, and roughly where, in a byte or two for each, or less if they run on. */
#ifndef BATTEN_FORMATS_OSM_NODE_ZONES_H
#define BATTEN_FORMATS_OSM_NODE_ZONES_H

#include "base/array.h"
#include "geometry/box.h"

/* What all the nodes of a shape are beyond, the shape is beyond too. */
enum {
    ZONE_BEYOND = 0x0f, /* a bit for each side of the window's surroundings */
    ZONE_RIM = 0xf0,    /* a bit for each side of the file's bounds that it is near */
    ZONE_WITHIN = 0x100 /* the bounds, so that a coast which ends here is broken */
};

unsigned zone_of(vec2 place, box surroundings, box bounds);

/* Nodes with consecutive ids in one zone. */
typedef struct {
    int64_t first_id;
    uint64_t first_number, count; /* nodes are numbered as they come */
    unsigned zone;
} node_run;

typedef struct {
    node_run first;
    size_t rest; /* where its other runs start in the bytes */
} run_group;

typedef struct {
    ARRAY(run_group) groups;
    ARRAY(uint8_t) bytes;
    node_run written, open;
    size_t runs_in_group;
} node_zones;

/* Starts as all zeros. Nodes near each other are found faster with the same one. */
typedef struct {
    node_run run;
    size_t group, next_byte;
} zone_cursor;

static inline uint64_t node_zones_count(const node_zones *all)
{
    return all->open.first_number + all->open.count;
}

/* Whether a node may be added next: ids must rise. */
bool node_zones_admit(const node_zones *all, int64_t id);
bool node_zones_add(node_zones *all, int64_t id, unsigned zone);
/* Leaves the cursor at the node's run. False if there is no such node. */
bool node_zones_find(const node_zones *all, int64_t id, zone_cursor *cursor);
void node_zones_free(node_zones *all);

#endif
