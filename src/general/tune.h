#include <stdlib.h>
#define T(name, value)                                                                             \
    __extension__({                                                                                \
        static double v = -1e9;                                                                    \
        if (v == -1e9)                                                                             \
            v = getenv(#name) ? strtod(getenv(#name), NULL) : (value);                             \
        v;                                                                                         \
    })
