#include "map/style/pattern.h"

/* Far more steps than a sensible expression takes on a tag. The empty group keeps the expression
 * from setting a limit of its own. */
#define BACKTRACKING_LIMIT "(*LIMIT_MATCH=10000)(?:)"

/* Java's [a[b]] and [a&&b], which Perl would take letter by letter. */
#define SET_WITHIN_SET "(?<!\\\\)\\[(?:\\\\.|[^][&\\\\]|&(?!&))*+(?:\\[|&&)"

GRegex *pattern_compile(slice source)
{
    if (!is_utf8(source))
        return NULL;
    /* Java needs the u for letters beyond ASCII. GLib does not, and refuses it. */
    const size_t flag_length = starts_with_any_case(source.at, "(?iu)") ? strlen("(?iu)") : 0;
    char *whole = g_strdup_printf(BACKTRACKING_LIMIT "%s%.*s", flag_length ? "(?i)" : "",
                                  (int)(source.length - flag_length), source.at + flag_length);
    GRegex *made = g_regex_new(whole, G_REGEX_DOTALL | G_REGEX_DOLLAR_ENDONLY, 0, NULL);
    /* No bound can be put on the time that a back reference takes. */
    if (made &&
        (g_regex_get_max_backref(made) || g_regex_match_simple(SET_WITHIN_SET, whole, 0, 0))) {
        g_regex_unref(made);
        made = NULL;
    }
    g_free(whole);
    return made;
}

bool pattern_finds(const GRegex *wanted, const char *chars)
{
    if (!is_utf8(slice_of(chars)))
        return false;
    GError *gave_up = NULL;
    const bool found = g_regex_match_full(wanted, chars, -1, 0, 0, NULL, &gave_up);
    if (!gave_up)
        return found;
    g_error_free(gave_up);
    /* This matcher never backtracks, but compiles the expression anew for each call. */
    return g_regex_match_all_full(wanted, chars, -1, 0, 0, NULL, NULL);
}
