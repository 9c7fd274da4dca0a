/* The ways to read an option's value, for the rows of option_table.h. Each is false for bad text.
 */
#ifndef BATTEN_JOB_OPTION_VALUES_H
#define BATTEN_JOB_OPTION_VALUES_H

#include "formats/format.h"
#include "run/options.h"

enum { MOST_SAMPLES = 100000000 };

typedef struct {
    slice text;            /* terminated */
    bool is_out_of_memory; /* set if that, and not the text, is why it could not be read */
} typed_value;

bool as_switch(bool *value);
/* The word's place among `words`, from 1. */
bool as_word(const typed_value *typed, int *value, const char *words);

bool as_number(const typed_value *typed, double *value, double least, double most);
bool as_whole(const typed_value *typed, int *value, int least, int most);
bool as_positive(const typed_value *typed, double *value);
bool as_pair(const typed_value *typed, vec2 *value);

/* No length is negative. "auto" leaves one unset. */
bool as_length(const typed_value *typed, quantity *value);
bool as_length_or_auto(const typed_value *typed, quantity *value);
bool as_page_length(const typed_value *typed, quantity *value);

/* These keep a copy, which options_free releases. Only a line may be empty. */
bool as_string(typed_value *typed, char **value);
bool as_listed_string(typed_value *typed, string_list *value);
bool as_line(typed_value *typed, char **value);
bool as_knots(typed_value *typed, char **value);
bool as_selector(typed_value *typed, selection *value, bool excludes);

bool as_method(const typed_value *typed, const method **value);
bool as_format(const typed_value *typed, const format **value);
bool as_kind(const typed_value *typed, batten_kind *value);
bool as_corners(const typed_value *typed, corner_choice *value);
bool as_bbox(const typed_value *typed, box *value);
bool as_scale(const typed_value *typed, double *value);
bool as_net_size(const typed_value *typed, net_size *value);

#endif
