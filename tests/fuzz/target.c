/* libFuzzer's entry point. FUZZ_TARGET names the target, from the table in targets.c. */
#include "fuzz/targets.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    const char *name = getenv("FUZZ_TARGET");
    if (!name || !fuzz_one(name, bytes, count))
        abort();
    return 0;
}
