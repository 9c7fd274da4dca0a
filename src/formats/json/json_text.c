#include "formats/json/json_text.h"

#include "base/limits.h"

/* Each skip_ gives the end of what starts at `at`, or NULL if that is malformed. */

static const char *skip_digits(const char *at)
{
    return is_digit(*at) ? at + strspn(at, "0123456789") : NULL;
}

static const char *skip_number(const char *at)
{
    at += *at == '-';
    at = *at == '0' ? at + 1 : skip_digits(at);
    if (at && *at == '.')
        at = skip_digits(at + 1);
    if (at && lower_case(*at) == 'e')
        at = skip_digits(at + 1 + (at[1] == '+' || at[1] == '-'));
    return at;
}

static const char *skip_string(const char *at)
{
    if (*at != '"')
        return NULL;
    for (at++; *at != '"'; at++) {
        if ((unsigned char)*at < ' ')
            return NULL;
        if (*at != '\\')
            continue;
        at++;
        if (*at == 'u' ? strspn(at + 1, "0123456789abcdefABCDEF") < 4
                       : !*at || !strchr("\"\\/bfnrt", *at))
            return NULL;
    }
    return at + 1;
}

static const char *skip_blanks(const char *at)
{
    return at ? at + strspn(at, " \t\r\n") : NULL;
}

/* With the blanks around it. `at` may be NULL. */
static const char *skip_mark(const char *at, char mark)
{
    at = skip_blanks(at);
    return at && *at == mark ? skip_blanks(at + 1) : NULL;
}

static const char *skip_value(const char *at, size_t depth)
{
    static const char *const words[] = {"true", "false", "null"};
    if (!at || depth > LIMIT_NESTING)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strncmp(at, words[i], strlen(words[i])) == 0)
            return at + strlen(words[i]);
    if (*at != '{' && *at != '[')
        return *at == '"' ? skip_string(at) : skip_number(at);
    const char close = *at == '{' ? '}' : ']';
    at = skip_blanks(at + 1);
    for (bool is_first = true; at && *at != close; is_first = false) {
        at = is_first ? at : skip_mark(at, ',');
        if (at && close == '}')
            at = skip_mark(skip_string(at), ':');
        at = skip_blanks(skip_value(at, depth + 1));
    }
    return at ? at + 1 : NULL;
}

bool json_text_is_valid(const char *json)
{
    const char *end = skip_blanks(skip_value(skip_blanks(json), 0));
    return end && !*end;
}

json_items json_text_items(slice value)
{
    const char *members = skip_mark(value.at, '{');
    return (json_items){.next = members ? members : skip_mark(value.at, '['),
                        .has_keys = members != NULL};
}

bool json_text_next(json_items *items)
{
    const char *at = items->next, *key_end = at && items->has_keys ? skip_string(at) : at;
    const char *value = items->has_keys ? skip_mark(key_end, ':') : at, *end = skip_value(value, 0);
    if (!end)
        return false;
    items->key = (slice){at, (size_t)(key_end - at)};
    items->value = (slice){value, (size_t)(end - value)};
    items->next = skip_mark(end, ',');
    return true;
}

slice json_text_member(const char *object, const char *key)
{
    for (json_items each = {.next = skip_mark(object, '{'), .has_keys = true};
         json_text_next(&each);)
        if (slice_is((slice){each.key.at + 1, each.key.length - 2}, key))
            return each.value;
    return (slice){NULL, 0};
}
