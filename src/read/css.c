#include "read/css.h"

#include <string.h>

/* Descendant selectors backtrack, so a match may take only this many steps. */
enum { MOST_MATCH_STEPS = 10000, MOST_SELECTOR_BYTES = 2000 };

static void blank_comments(char *chars)
{
    char quote = 0;
    for (char *at = chars; *at; at++) {
        if (quote && *at == '\\' && at[1]) {
            at++;
        } else if (quote) {
            quote = (char)(*at == quote || *at == '\n' ? 0 : quote);
        } else if (*at == '"' || *at == '\'') {
            quote = *at;
        } else if (at[0] == '/' && at[1] == '*') {
            const char *close = strstr(at + 2, "*/");
            if (!close)
                return;
            for (; at <= close + 1; at++)
                *at = ' ';
            at--;
        }
    }
}

/* The first of `stops` outside quotes and brackets, or `end`. */
static const char *find_outside(const char *at, const char *end, const char *stops)
{
    size_t depth = 0;
    for (char quote = 0; at < end; at++) {
        if (quote)
            quote = (char)(*at == quote ? 0 : quote);
        else if (depth == 0 && strchr(stops, *at))
            break;
        else if (*at == '"' || *at == '\'')
            quote = *at;
        else if (strchr("([{", *at))
            depth++;
        else if (depth && strchr(")]}", *at))
            depth--;
    }
    return at;
}

bool css_next_declaration(slice *rest, slice *name, slice *value)
{
    while (rest->length) {
        const char *start = rest->at, *end = start + rest->length,
                   *stop = find_outside(start, end, ";");
        const char *colon = memchr(start, ':', (size_t)(stop - start));
        *rest = slice_trimmed(stop + (stop < end), end);
        if (colon) {
            *name = slice_trimmed(start, colon);
            *value = slice_trimmed(colon + 1, stop);
            return true;
        }
    }
    return false;
}

/* Where the type, #id, .class, [attribute] or :pseudo-class that starts at `at` ends. */
static const char *simple_selector_end(const char *at, const char *end)
{
    if (*at != '[')
        return find_outside(at + 1, end, "#.[: \t\r\n>+~");
    const char *close = find_outside(at + 1, end, "]");
    return close + (close < end);
}

static bool is_combinator(char c)
{
    return is_space(c) || c == '>' || c == '+' || c == '~';
}

static void classify(css_rule *rule)
{
    const char *end = rule->selector.at + rule->selector.length;
    for (const char *at = rule->selector.at; at < end;) {
        if (is_combinator(*at)) {
            at++;
            continue;
        }
        const slice part = {at, (size_t)(simple_selector_end(at, end) - at)};
        rule->specificity += *at == '#' ? 1 << 20 : strchr(".[:", *at) ? 1 << 10 : *at != '*';
        rule->is_conditional |=
            *at == ':' && !word_list_has(":root :first-child :last-child", part);
        rule->names_shapes |= word_list_has("polygon polyline path", part);
        at += part.length;
    }
    slice rest = rule->declarations, name, value;
    while (css_next_declaration(&rest, &name, &value))
        rule->shapes_geometry |=
            word_list_has("marker marker-start marker-mid marker-end clip-path", name);
}

static bool add_rules(css_sheet *sheet, const char *at, const char *end, bool is_conditional)
{
    while ((at = slice_trimmed(at, end).at) < end) {
        const char *open = find_outside(at, end, *at == '@' ? "{;" : "{");
        const char *close = open < end && *open == '{' ? find_outside(open + 1, end, "}") : open;
        if (close > open && !is_conditional && starts_with_any_case(at, "@media") &&
            !add_rules(sheet, open + 1, close, true))
            return false;
        for (const char *each = at; close > open && *at != '@' && each < open;) {
            const char *comma = find_outside(each, open, ",");
            css_rule rule = {.selector = slice_trimmed(each, comma),
                             .declarations = slice_trimmed(open + 1, close),
                             .order = (uint32_t)sheet->rules.count,
                             .is_conditional = is_conditional};
            classify(&rule);
            if (rule.selector.length && rule.selector.length < MOST_SELECTOR_BYTES &&
                !ARRAY_PUSH(sheet->rules, rule))
                return false;
            each = comma + 1;
        }
        at = close + (close < end);
    }
    return true;
}

static int compare_rules(const void *left, const void *right)
{
    const css_rule *a = left, *b = right;
    return a->specificity != b->specificity ? ORDER(a->specificity, b->specificity)
                                            : ORDER(a->order, b->order);
}

bool css_read(xmlNode *root, css_sheet *sheet)
{
    for (xmlNode *element = root; element; element = xml_next_element(element))
        if (strcmp(xml_name(element), "style") == 0)
            for (const xmlNode *child = element->children; child; child = child->next)
                if (child->type == XML_TEXT_NODE || child->type == XML_CDATA_SECTION_NODE)
                    text_add(&sheet->chars, (const char *)child->content);
    if (sheet->chars.failed || !sheet->chars.count)
        return !sheet->chars.failed;
    blank_comments(sheet->chars.at);
    if (!add_rules(sheet, sheet->chars.at, sheet->chars.at + sheet->chars.count, false))
        return false;
    ARRAY_SORT(sheet->rules, compare_rules);
    return true;
}

void css_free(css_sheet *sheet)
{
    text_free(&sheet->chars);
    ARRAY_FREE(sheet->rules);
}

static const xmlNode *element_from(const xmlNode *node, bool backwards)
{
    while (node && node->type != XML_ELEMENT_NODE)
        node = backwards ? node->prev : node->next;
    return node;
}

static bool value_matches(const char *value, char operation, slice wanted)
{
    const size_t length = strlen(value);
    if (operation == '~')
        return word_list_has(value, wanted);
    for (size_t at = 0; at + wanted.length <= length; at++) {
        const bool starts = at == 0, ends = at + wanted.length == length;
        const bool placed =
            operation == '*' ||
            (operation == '$' ? ends
                              : starts && (ends || operation == '^' ||
                                           (operation == '|' && value[wanted.length] == '-')));
        if (placed && memcmp(value + at, wanted.at, wanted.length) == 0)
            return true;
    }
    return false;
}

static bool attribute_matches(const char *at, const char *end, const xmlNode *element)
{
    const char *operation = find_outside(at, end, "=~|^$*");
    const slice name = slice_trimmed(at, operation);
    for (const xmlAttr *each = element->properties; each; each = each->next) {
        if (!slice_is(name, (const char *)each->name))
            continue;
        const char *equals = find_outside(operation, end, "=");
        if (equals == end)
            return true;
        slice wanted = slice_trimmed(equals + 1, end);
        if (wanted.length >= 2 && strchr("\"'", wanted.at[0]))
            wanted = (slice){wanted.at + 1, wanted.length - 2};
        return value_matches(xml_value(each), *operation, wanted);
    }
    return false;
}

static bool simple_matches(slice part, const xmlNode *element, const char *name)
{
    const slice word = {part.at + 1, part.length - 1};
    if (part.at[0] == '#' || part.at[0] == '.') {
        const char *words = xml_node_attribute(element, part.at[0] == '#' ? "id" : "class");
        return words && word_list_has(words, word);
    }
    if (part.at[0] == '[')
        return word.length && attribute_matches(word.at, word.at + word.length - 1, element);
    if (slice_is(part, ":root"))
        return element->parent->type != XML_ELEMENT_NODE;
    if (part.at[0] == ':')
        return slice_is(part, ":first-child") ? !element_from(element->prev, true)
                                              : !element_from(element->next, false);
    return slice_is(part, "*") || slice_is(part, name);
}

static bool selector_matches(slice selector, const xmlNode *element, const char *name,
                             size_t *steps)
{
    const char *end = selector.at + selector.length, *last = selector.at;
    for (const char *at = selector.at; at < end;) {
        if (is_combinator(*at))
            last = ++at;
        else
            at = simple_selector_end(at, end);
    }
    for (const char *at = last; at < end; at = simple_selector_end(at, end))
        if (!simple_matches((slice){at, (size_t)(simple_selector_end(at, end) - at)}, element,
                            name))
            return false;
    slice before = slice_trimmed(selector.at, last);
    if (before.length == 0)
        return true;
    const char combinator = before.at[before.length - 1];
    if (is_combinator(combinator))
        before = slice_trimmed(before.at, before.at + before.length - 1);
    while (++*steps < MOST_MATCH_STEPS) {
        element = combinator == '+' || combinator == '~' ? element_from(element->prev, true)
                                                         : element->parent;
        if (!element || element->type != XML_ELEMENT_NODE)
            return false;
        if (selector_matches(before, element, xml_name(element), steps))
            return true;
        if (combinator == '>' || combinator == '+')
            return false;
    }
    return false;
}

bool css_matches(const css_rule *rule, const xmlNode *element, const char *name)
{
    size_t steps = 0;
    return !rule->is_conditional && selector_matches(rule->selector, element, name, &steps);
}
