#include "base/array.h"

#include "base/heap.h"

#include <string.h>

static void *resize(void *block, size_t count, size_t size)
{
    if (count > PTRDIFF_MAX / size)
        return NULL;
    return heap_resize(block, count ? count * size : 1);
}

void *allocate(size_t count, size_t size)
{
    void *block = resize(NULL, count, size);
    if (block)
        memset(block, 0, count * size);
    return block;
}

char *string_copy(const char *chars, size_t length)
{
    char *copy = allocate(length + 1, 1);
    if (copy && length)
        memcpy(copy, chars, length);
    return copy;
}

bool array_grow(void *items, size_t *capacity, size_t wanted, size_t size)
{
    size_t grown = *capacity + *capacity / 2 + 4;
    if (grown < wanted)
        grown = wanted;
    void *block;
    memcpy(&block, items, sizeof block);
    block = resize(block, grown, size);
    if (!block)
        return false;
    memcpy(items, &block, sizeof block);
    *capacity = grown;
    return true;
}

void sort_items(void *items, size_t count, size_t size, int (*compare)(const void *, const void *))
{
    if (count > 1)
        qsort(items, count, size, compare);
}

int compare_numbers(const void *a, const void *b)
{
    return ORDER(*(const double *)a, *(const double *)b);
}
