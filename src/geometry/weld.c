#include "geometry/weld.h"

/* A large table misses the cache, so slots are fetched this many points ahead. */
enum { LOOK_AHEAD = 16 };

uint32_t *weld_points(const vec2 *points, size_t count)
{
    size_t slot_count = 16;
    while (slot_count < count + count / 2)
        slot_count *= 2;
    /* A slot holds an index plus one, and in the bits to spare some of the hash, which saves
     * looking at most points that only collide. */
    const uint32_t index_mask = (uint32_t)(slot_count - 1);
    uint32_t *slots = allocate(slot_count, sizeof *slots);
    uint32_t *first = slots ? allocate(count, sizeof *first) : NULL;
    for (size_t i = 0; first && i < count; i++) {
        if (i + LOOK_AHEAD < count)
            __builtin_prefetch(&slots[hash_point(points[i + LOOK_AHEAD]) & index_mask]);
        const uint64_t hash = hash_point(points[i]);
        const uint32_t tag = (uint32_t)(hash >> 32) & ~index_mask;
        size_t at = hash & index_mask;
        while (slots[at] && ((slots[at] & ~index_mask) != tag ||
                             !vec2_equal(points[(slots[at] & index_mask) - 1], points[i])))
            at = (at + 1) & index_mask;
        if (!slots[at])
            slots[at] = tag | (uint32_t)(i + 1);
        first[i] = (slots[at] & index_mask) - 1;
    }
    free(slots);
    return first;
}
