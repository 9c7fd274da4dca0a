#include "base/text.h"

#include <glib.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

static bool make_room(text *out, size_t length)
{
    if (!out->failed && !ARRAY_RESERVE(*out, out->count + length + 1))
        out->failed = true;
    return !out->failed;
}

void text_append(text *out, const char *chars, size_t length)
{
    if (!make_room(out, length))
        return;
    if (length)
        memcpy(out->at + out->count, chars, length);
    out->count += length;
    out->at[out->count] = '\0';
}

void text_add(text *out, const char *string)
{
    text_append(out, string, strlen(string));
}

void text_add_char(text *out, char c)
{
    text_append(out, &c, 1);
}

void text_printf(text *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = format_list(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0 || !make_room(out, (size_t)length)) {
        out->failed = true;
        return;
    }
    va_start(arguments, format);
    format_list(out->at + out->count, (size_t)length + 1, format, arguments);
    va_end(arguments);
    out->count += (size_t)length;
}

void text_clear(text *out)
{
    out->count = 0;
    if (out->at)
        out->at[0] = '\0';
}

void text_free(text *out)
{
    free(out->at);
    *out = (text){0};
}

const char *text_string(const text *out)
{
    return out->at ? out->at : "";
}

int format_list(char *out, size_t size, const char *format, va_list arguments)
{
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    locale_t callers = uselocale(plain);
    const int length = vsnprintf(out, size, format, arguments);
    uselocale(callers);
    if (plain)
        freelocale(plain);
    return length;
}

int format_into(char *out, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = format_list(out, size, format, arguments);
    va_end(arguments);
    return length;
}

slice slice_of(const char *string)
{
    return (slice){string, strlen(string)};
}

slice slice_trimmed(const char *start, const char *end)
{
    while (start < end && is_space(*start))
        start++;
    while (end > start && is_space(end[-1]))
        end--;
    return (slice){start, (size_t)(end - start)};
}

bool slice_is(slice part, const char *word)
{
    return strlen(word) == part.length && memcmp(part.at, word, part.length) == 0;
}

bool slice_is_any_case(slice part, const char *word)
{
    return strlen(word) == part.length && starts_with_any_case(part.at, word);
}

bool word_list_has(const char *words, slice word)
{
    for (const char *at = skip_space(words); *at; at = skip_space(at)) {
        const char *start = at;
        while (*at && !is_space(*at))
            at++;
        if ((size_t)(at - start) == word.length && memcmp(start, word.at, word.length) == 0)
            return true;
    }
    return false;
}

bool starts_with_any_case(const char *string, const char *prefix)
{
    for (; *prefix; string++, prefix++)
        if (lower_case(*string) != lower_case(*prefix))
            return false;
    return true;
}

bool is_utf8(slice part)
{
    /* GLib stops at a zero, which JSON and PBF may hold. */
    for (const char *stop; !g_utf8_validate_len(part.at, part.length, &stop);) {
        if (*stop)
            return false;
        part = (slice){stop + 1, part.length - (size_t)(stop + 1 - part.at)};
    }
    return true;
}

void text_add_json_string(text *out, slice chars)
{
    text_add_char(out, '"');
    for (size_t i = 0; i < chars.length; i++) {
        const char c = chars.at[i];
        if ((unsigned char)c < ' ') {
            text_printf(out, "\\u%04x", (unsigned)c);
            continue;
        }
        if (c == '"' || c == '\\')
            text_add_char(out, '\\');
        text_add_char(out, c);
    }
    text_add_char(out, '"');
}
