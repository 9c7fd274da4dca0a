/* Regular expressions as JOSM writes them, matched by GLib. */
#ifndef BATTEN_MAP_STYLE_PATTERN_H
#define BATTEN_MAP_STYLE_PATTERN_H

#include "base/text.h"

#include <glib.h>

/* NULL if it is invalid, too large, or means something else in Java. Release it with
 * g_regex_unref. */
GRegex *pattern_compile(slice source);
/* Whether it matches any part of `chars`. The time does not grow exponentially with them. */
bool pattern_finds(const GRegex *wanted, const char *chars);

#endif
