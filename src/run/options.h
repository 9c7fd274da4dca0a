/* A job's options. Their fields come from the rows of option_table.h. */
#ifndef BATTEN_RUN_OPTIONS_H
#define BATTEN_RUN_OPTIONS_H

#include "base/number.h"
#include "batten-spline.h"
#include "model/paper.h"
#include "model/selection.h"
#include "option_row.h"
#include "smooth/method.h"

typedef struct format format;

typedef struct {
    corner_rule rule;
    double angle; /* radians */
} corner_choice;

typedef struct {
    int rows, columns;
} net_size;

typedef ARRAY(char *) string_list;

typedef enum {
#define OPTION(id, ...) OPTION_##id,
#include "option_table.h"
    OPTION_COUNT
} option_id;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the order is the table's */
typedef struct {
    bool is_given[OPTION_COUNT];
#define OPTION(id, type, field, ...) type field;
#include "option_table.h"
} options;

extern const option_row option_rows[];

static inline bool options_have(const options *all, option_id id)
{
    return all->is_given[id];
}

#endif
