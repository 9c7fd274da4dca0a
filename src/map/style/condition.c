#include "map/style/condition.h"

/* An operator comes before those that it starts with. */
static const struct {
    const char *sign;
    tag_test test;
    bool is_negated;
} OPERATORS[] = {
    {"=~", TEST_MATCHES, false},  {"!~", TEST_MATCHES, true},   {"!=", TEST_EQUALS, true},
    {"=", TEST_EQUALS, false},    {"^=", TEST_STARTS, false},   {"$=", TEST_ENDS, false},
    {"*=", TEST_CONTAINS, false}, {"~=", TEST_LISTS, false},    {"<=", TEST_AT_MOST, false},
    {"<", TEST_BELOW, false},     {">=", TEST_AT_LEAST, false}, {">", TEST_ABOVE, false}};

static bool add_name(const scanner *in, style_sheet *sheet, slice name, uint32_t *number)
{
    if (!is_utf8(name))
        return report_bad_input(in->log, in->name, scan_line_of(in, in->at),
                                "the text is not UTF-8; save the file as UTF-8, or start it with "
                                "@charset \"ITS-ENCODING\";");
    *number = names_add(&sheet->names, name);
    return *number != NO_INDEX;
}

/* A word or a quoted string. `*number` stays as it is if something else comes. */
static bool take_name(scanner *in, style_sheet *sheet, const char *what, uint32_t *number)
{
    const char next = scan_peek(in);
    slice name;
    if (next == ']')
        return scan_expected(in, what);
    if (next != '"' && next != '\'') {
        name = scan_word(in, "_-:.");
        return name.length == 0 || add_name(in, sheet, name, number);
    }
    if (!scan_delimited(in, &name)) {
        in->at += strcspn(in->at, "\n");
        return scan_expected(in, "a closing quote");
    }
    text plain = {0};
    for (size_t i = 0; i < name.length; i++) {
        i += name.at[i] == '\\';
        text_add_char(&plain, name.at[i]);
    }
    const bool ok = !plain.failed && add_name(in, sheet, slice_of(text_string(&plain)), number);
    text_free(&plain);
    return ok;
}

static bool take_operand(scanner *in, style_sheet *sheet, style_condition *made, bool *is_known)
{
    if (made->test == TEST_MATCHES) {
        slice source;
        if (scan_peek(in) == '/' && scan_delimited(in, &source))
            made->pattern = pattern_compile(source);
        *is_known = made->pattern != NULL;
        return true;
    }
    if (!take_name(in, sheet, "a tag's value", &made->value))
        return false;
    *is_known = made->value != NO_INDEX &&
                (made->test < TEST_BELOW ||
                 number_parse(names_slice(&sheet->names, made->value), &made->number));
    return true;
}

static bool take_test(scanner *in, style_sheet *sheet, style_condition *made, bool *is_known)
{
    made->is_negated = scan_accept(in, "!");
    if (!take_name(in, sheet, "a tag's key", &made->key))
        return false;
    *is_known = made->key != NO_INDEX;
    if (*is_known && scan_accept(in, "?"))
        made->test = scan_accept(in, "!") ? TEST_IS_FALSE : TEST_IS_TRUE;
    if (!*is_known || made->is_negated || made->test != TEST_HAS)
        return true;
    for (size_t i = 0; i < COUNT_OF(OPERATORS); i++) {
        if (!scan_accept(in, OPERATORS[i].sign))
            continue;
        made->test = OPERATORS[i].test;
        made->is_negated = OPERATORS[i].is_negated;
        return take_operand(in, sheet, made, is_known);
    }
    return true;
}

bool condition_parse(scanner *in, style_sheet *sheet, bool *is_known)
{
    const char *bracket = in->at - 1;
    style_condition made = {.key = NO_INDEX, .value = NO_INDEX};
    const bool ok = take_test(in, sheet, &made, is_known);
    *is_known = ok && *is_known && scan_accept(in, "]");
    if (*is_known && ARRAY_PUSH(sheet->conditions, made))
        return true;
    if (made.pattern)
        g_regex_unref(made.pattern);
    if (!ok || *is_known)
        return false;
    /* An expression, if its bracket closes. */
    const char *stop = in->at;
    in->at = bracket;
    if (scan_past_brackets(in))
        return true;
    in->at = stop;
    return scan_expected(in, "\"]\"");
}
