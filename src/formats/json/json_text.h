/* Looks into JSON text that is already in memory. It needs no library. */
#ifndef BATTEN_FORMATS_JSON_JSON_TEXT_H
#define BATTEN_FORMATS_JSON_JSON_TEXT_H

#include "base/text.h"

bool json_text_is_valid(const char *json);
/* The text of a member's value, or a slice at NULL. `object` may be NULL, and may run on past its
 * end. A key that is written with escapes is not found. */
slice json_text_member(const char *object, const char *key);

/* The items of an array, or the members of an object. */
typedef struct {
    const char *next;
    bool has_keys;
    slice key, value; /* a key is in its quotes */
} json_items;

/* Any other value has none, and so has a slice at NULL. */
json_items json_text_items(slice value);
/* False after the last. */
bool json_text_next(json_items *items);

#endif
