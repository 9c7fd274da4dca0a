#include "base/heap.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

enum { PAGE_BYTES = 4096, LARGE_BYTES = 4 << 20 };

void *heap_resize(void *block, size_t bytes)
{
    char *resized = realloc(block, bytes);
#ifdef MADV_HUGEPAGE
    /* Faulting in small pages took a tenth of a large map's time. This is only advice. */
    const size_t into_page = (uintptr_t)resized % PAGE_BYTES;
    if (resized && bytes >= LARGE_BYTES)
        (void)madvise(resized - into_page, bytes + into_page, MADV_HUGEPAGE);
#endif
    return resized;
}
