/* A pool that holds each distinct string once and gives it a number.
 * It grows with the input, and a GHashTable would abort if memory ran out. */
#ifndef BATTEN_BASE_NAMES_H
#define BATTEN_BASE_NAMES_H

#include "base/text.h"

typedef struct {
    text chars;
    index_list starts;
    uint32_t *slots; /* open addressing; a name's number plus one */
    size_t slot_count;
} name_pool;

/* Numbers count up from 0. NO_INDEX if memory runs out. */
uint32_t names_add(name_pool *pool, slice name);
/* NO_INDEX if the pool lacks it. */
uint32_t names_find(const name_pool *pool, slice name);
/* Valid until the next addition. */
const char *names_get(const name_pool *pool, uint32_t number);
/* The same with its length, for a name that may hold a zero. */
slice names_slice(const name_pool *pool, size_t number);
void names_free(name_pool *pool);

static inline uint64_t hash_mix(uint64_t value)
{
    value = (value ^ value >> 32) * 0x9e3779b97f4a7c15U;
    value = (value ^ value >> 29) * 0xbf58476d1ce4e5b9U;
    return value ^ value >> 32;
}

#endif
