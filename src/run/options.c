#include "run/options.h"

const option_row option_rows[] = {
#define OPTION(id, type, field, parse, ...) {__VA_ARGS__},
#include "option_table.h"
};
