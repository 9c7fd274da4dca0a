#include "base/heap.h"

#include <stdlib.h>

void *heap_resize(void *block, size_t bytes)
{
    return realloc(block, bytes);
}
