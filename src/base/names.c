#include "base/names.h"

#include <string.h>

slice names_slice(const name_pool *pool, size_t number)
{
    const size_t start = pool->starts.at[number];
    const size_t end =
        number + 1 < pool->starts.count ? pool->starts.at[number + 1] : pool->chars.count;
    return (slice){pool->chars.at + start, end - start - 1};
}

static uint32_t *slot_for(const name_pool *pool, slice name)
{
    uint64_t hash = name.length;
    for (size_t i = 0; i < name.length; i++)
        hash = (hash ^ (unsigned char)name.at[i]) * 0x100000001b3U;
    for (size_t at = hash_mix(hash);; at++) {
        uint32_t *slot = &pool->slots[at & (pool->slot_count - 1)];
        if (*slot == 0)
            return slot;
        const slice held = names_slice(pool, *slot - 1);
        if (held.length == name.length && memcmp(held.at, name.at, name.length) == 0)
            return slot;
    }
}

static bool widen(name_pool *pool)
{
    const size_t count = pool->slot_count ? 2 * pool->slot_count : 64;
    uint32_t *slots = allocate(count, sizeof *slots);
    if (!slots)
        return false;
    free(pool->slots);
    pool->slots = slots;
    pool->slot_count = count;
    for (uint32_t i = 0; i < pool->starts.count; i++)
        *slot_for(pool, names_slice(pool, i)) = i + 1;
    return true;
}

uint32_t names_add(name_pool *pool, slice name)
{
    if (pool->chars.failed || (2 * pool->starts.count >= pool->slot_count && !widen(pool)))
        return NO_INDEX;
    uint32_t *slot = slot_for(pool, name);
    if (*slot == 0) {
        const size_t start = pool->chars.count;
        text_append(&pool->chars, name.at, name.length);
        text_add_char(&pool->chars, '\0');
        if (pool->chars.failed || start >= NO_INDEX || !ARRAY_PUSH(pool->starts, (uint32_t)start)) {
            pool->chars.failed = true;
            return NO_INDEX;
        }
        *slot = (uint32_t)pool->starts.count;
    }
    return *slot - 1;
}

uint32_t names_find(const name_pool *pool, slice name)
{
    return pool->slot_count ? *slot_for(pool, name) - 1 : NO_INDEX;
}

const char *names_get(const name_pool *pool, uint32_t number)
{
    return pool->chars.at + pool->starts.at[number];
}

void names_free(name_pool *pool)
{
    text_free(&pool->chars);
    free(pool->starts.at);
    free(pool->slots);
    *pool = (name_pool){0};
}
