/* The one door to the allocator. It has a file of its own so that a test can link another. */
#ifndef BATTEN_BASE_HEAP_H
#define BATTEN_BASE_HEAP_H

#include <stddef.h>

void *heap_resize(void *block, size_t bytes);

#endif
