#include "map/style/selector.h"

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

/* Starts after the "[" and ends after the "]". Adds the condition to the sheet if `*is_known`. */
static bool condition_parse(scanner *in, style_sheet *sheet, bool *is_known)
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

static const char *const TARGETS[] = {
    [TARGET_ANY] = "*",        [TARGET_NODE] = "node", [TARGET_WAY] = "way",
    [TARGET_LINE] = "line",    [TARGET_AREA] = "area", [TARGET_RELATION] = "relation",
    [TARGET_CANVAS] = "canvas"};

static bool find_target(slice name, style_target *target)
{
    for (*target = TARGET_ANY; *target <= TARGET_CANVAS; ++*target)
        if (slice_is(name, TARGETS[*target]))
            return true;
    return false;
}

/* An absent level leaves `*level` alone. */
static bool parse_level(const char *start, const char *end, int64_t *level)
{
    return start == end || integer_parse((slice){start, (size_t)(end - start)}, level);
}

/* "z12", "z12-", "z-12" or "z10-12" */
static bool parse_zooms(slice range, zoom_set *zooms)
{
    if (range.length < 2 || range.at[0] != 'z')
        return false;
    const char *start = range.at + 1, *end = range.at + range.length,
               *dash = memchr(start, '-', range.length - 1);
    int64_t lowest = 0, highest = HIGHEST_ZOOM;
    if (!parse_level(start, dash ? dash : end, &lowest) ||
        !parse_level(dash ? dash + 1 : start, end, &highest))
        return false;
    for (int level = 0; level <= HIGHEST_ZOOM; level++)
        if (level < lowest || level > highest)
            *zooms &= ~((zoom_set)1 << level);
    return true;
}

static bool apply_pseudo_class(slice name, style_rule *rule)
{
    if (slice_is(name, "labels"))
        rule->needs_labels = true;
    else if (slice_is(name, "osm"))
        rule->origins &= 1U << ORIGIN_NODE | 1U << ORIGIN_WAY | 1U << ORIGIN_RELATION;
    else if (slice_is(name, "geojson"))
        rule->origins &= 1U << ORIGIN_GEOJSON;
    else if (slice_is(name, "gpx"))
        rule->origins &= 1U << ORIGIN_GPX;
    else
        return false;
    return true;
}

/* A sign such as ">" or one from set theory, or the next type after a space. */
static bool starts_child_selector(scanner *in)
{
    const char next = scan_peek(in), *start = in->at;
    style_target unused;
    const bool is_type = find_target(scan_word(in, "*"), &unused);
    in->at = start;
    return is_type || (next & 0x80) || (next && strchr("<>+", next));
}

/* Takes what follows the type, up to the first part that Batten lacks. */
static bool parse_parts(scanner *in, style_sheet *sheet, style_rule *rule, skip_kind *lacked)
{
    for (bool is_known = true; is_known;) {
        if (scan_accept(in, "[")) {
            *lacked = SKIP_CONDITION;
            if (!condition_parse(in, sheet, &is_known))
                return false;
        } else if (scan_accept(in, "|")) {
            *lacked = SKIP_CONDITION;
            is_known = parse_zooms(scan_word(in, "-"), &rule->zooms);
        } else if (scan_accept(in, "::")) {
            *lacked = SKIP_SUBPART;
            is_known = false;
        } else if (scan_accept(in, ":")) {
            *lacked = SKIP_PSEUDO_CLASS;
            is_known = apply_pseudo_class(scan_word(in, "_-"), rule);
        } else {
            *lacked = scan_accept(in, ".") || scan_accept(in, "!.") ? SKIP_CLASS
                      : scan_accept(in, "!:")                       ? SKIP_PSEUDO_CLASS
                      : starts_child_selector(in)                   ? SKIP_CHILD_SELECTOR
                                                                    : SKIP_NOTHING;
            is_known = false;
        }
    }
    return true;
}

bool selector_parse(scanner *in, style_sheet *sheet)
{
    style_rule rule = {.origins = ~0U,
                       .zooms = EVERY_ZOOM,
                       .first_condition = (uint32_t)sheet->conditions.count,
                       .block = (uint32_t)sheet->blocks.count};
    const slice type = scan_word(in, "*");
    skip_kind lacked = SKIP_BLOCK;
    if (find_target(type, &rule.target)) {
        if (!parse_parts(in, sheet, &rule, &lacked))
            return false;
    } else if (type.length == 0 && *type.at == '.') {
        lacked = SKIP_CLASS;
    } else if (!word_list_has("meta setting settings", type)) {
        in->at = type.at;
        return scan_expected(in, "canvas, node, way, line, area, relation or *");
    }
    rule.condition_count = (uint32_t)sheet->conditions.count - rule.first_condition;
    if (lacked == SKIP_NOTHING)
        return ARRAY_PUSH(sheet->rules, rule);
    if (!scan_to(in, ",{"))
        return scan_expected(in, "\"{\" or \",\" after the selector");
    scan_note_skipped(in, lacked, slice_trimmed(type.at, in->at));
    return true;
}
