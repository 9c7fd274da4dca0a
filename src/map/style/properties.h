/* The properties' names, and the values that each takes. */
#ifndef BATTEN_MAP_STYLE_PROPERTIES_H
#define BATTEN_MAP_STYLE_PROPERTIES_H

#include "base/names.h"
#include "map/style/look.h"

/* PROPERTY_COUNT if there is none. */
style_property property_named(slice name);

/* Sets the property, or else `wanted` to what its value should have been. Texts go into `names`. */
bool property_set(style *look, style_property property, slice value, name_pool *names,
                  const char **wanted);

/* Whether a misspelt value is an error, rather than skipped. */
bool property_is_strict(style_property property);

/* Copies what `with` sets. */
void style_override(style *look, const style *with);

#endif
