#include "render/type/letter_case.h"

#include <glib.h>

static void add_changed(text *out, slice words, bool to_upper)
{
    char *changed = (to_upper ? g_utf8_strup : g_utf8_strdown)(words.at, (gssize)words.length);
    text_add(out, changed);
    g_free(changed);
}

static void add_capitalized(text *out, slice words)
{
    for (size_t i = 0, length; i < words.length; i += length) {
        length = (size_t)(g_utf8_next_char(words.at + i) - (words.at + i));
        if (i == 0 || words.at[i - 1] == ' ')
            add_changed(out, (slice){words.at + i, length}, true);
        else
            text_append(out, words.at + i, length);
    }
}

void text_add_in_case(text *out, slice words, text_case wanted)
{
    if (wanted == CASE_KEPT || !is_utf8(words))
        text_append(out, words.at, words.length);
    else if (wanted == CASE_CAPITALIZED)
        add_capitalized(out, words);
    else
        add_changed(out, words, wanted == CASE_UPPER);
}
