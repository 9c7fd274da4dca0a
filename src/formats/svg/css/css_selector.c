#include "formats/svg/css/css_selector.h"

#include <string.h>

/* Descendant selectors backtrack, so a match may take only this many steps. */
enum { MOST_MATCH_STEPS = 10000 };

typedef struct {
    size_t steps;
    sibling_memo *memo;
} matching;

static const char UNDERSTOOD_PSEUDO_CLASSES[] =
    ":root :first-child :last-child :only-child :first-of-type :last-of-type :only-of-type";

const char *css_find_outside(const char *at, const char *end, const char *stops)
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

/* Where the type, #id, .class, [attribute] or :pseudo-class that starts at `at` ends. */
static const char *simple_selector_end(const char *at, const char *end)
{
    if (*at != '[')
        return css_find_outside(at + 1, end, "#.[: \t\r\n>+~");
    const char *close = css_find_outside(at + 1, end, "]");
    return close + (close < end);
}

static bool is_combinator(char c)
{
    return is_space(c) || c == '>' || c == '+' || c == '~';
}

static bool contains(slice part, const char *word)
{
    const size_t length = strlen(word);
    for (size_t at = 0; at + length <= part.length; at++)
        if (memcmp(part.at + at, word, length) == 0)
            return true;
    return false;
}

/* The selectors in :not(), if they have no pseudo-class of their own. Else empty. */
static slice negated_list(slice part)
{
    const size_t opening = strlen(":not(");
    return part.length > opening + 1 && starts_with_any_case(part.at, ":not(") &&
                   !memchr(part.at + opening, ':', part.length - opening)
               ? slice_trimmed(part.at + opening, part.at + part.length - 1)
               : (slice){"", 0};
}

static slice take_from_list(slice *list)
{
    const char *start = list->at, *end = start + list->length,
               *comma = css_find_outside(start, end, ",");
    *list = slice_trimmed(comma + (comma < end), end);
    return slice_trimmed(start, comma);
}

typedef struct {
    slice name, wanted;
    char operation; /* the first character of =, ~=, |=, ^=, $= or *=; 0 for none */
} attribute_test;

static attribute_test attribute_test_of(slice part)
{
    const char *start = part.at + 1, *end = part.at + part.length - (part.length > 1);
    const char *operation = css_find_outside(start, end, "=~|^$*"),
               *equals = css_find_outside(operation, end, "=");
    attribute_test test = {slice_trimmed(start, operation), {"", 0}, 0};
    if (equals == end)
        return test;
    test.operation = *operation;
    test.wanted = slice_trimmed(equals + 1, end);
    if (test.wanted.length >= 2 && strchr("\"'", test.wanted.at[0]))
        test.wanted = (slice){test.wanted.at + 1, test.wanted.length - 2};
    return test;
}

static void note_pseudo_class(css_selector *parsed, slice part)
{
    uint32_t specificity = 0;
    slice negated = negated_list(part);
    const bool is_negation = negated.length > 0;
    while (negated.length) {
        const css_selector inner = css_selector_parse(take_from_list(&negated));
        specificity = inner.specificity > specificity ? inner.specificity : specificity;
        parsed->minds_types |= inner.minds_types;
    }
    parsed->specificity += is_negation ? specificity : 1 << 10;
    parsed->minds_types |= contains(part, "-of-type");
    if (is_negation || word_list_has(UNDERSTOOD_PSEUDO_CLASSES, part))
        return;
    parsed->is_conditional = true;
    parsed->counts_siblings |= contains(part, "nth-");
    parsed->counts_types |= contains(part, "-of-type");
    parsed->hides_types |=
        contains(part, "poly") || contains(part, "path") || contains(part, "[points");
    parsed->minds_types |= parsed->hides_types;
}

static void note_simple_selector(css_selector *parsed, slice part)
{
    slice key = {"", 0};
    if (part.at[0] == ':') {
        note_pseudo_class(parsed, part);
    } else if (part.at[0] == '[') {
        const attribute_test test = attribute_test_of(part);
        parsed->specificity += 1 << 10;
        parsed->minds_types |= word_list_has("points d", test.name);
        key = test.operation == '=' ? test.wanted : key;
    } else if (part.at[0] == '#' || part.at[0] == '.') {
        parsed->specificity += part.at[0] == '#' ? 1 << 20 : 1 << 10;
        key = (slice){part.at + 1, part.length - 1};
    } else {
        parsed->specificity += part.at[0] != '*';
        parsed->minds_types |= word_list_has("polygon polyline path", part);
    }
    if (key.length && key.length <= CSS_LONGEST_KEY)
        parsed->key = key;
}

css_selector css_selector_parse(slice written)
{
    css_selector parsed = {.written = written, .key = {"", 0}};
    const char *end = written.at + written.length;
    for (const char *at = written.at; at < end;) {
        if (*at == '+' || *at == '~')
            parsed.key.length = 0;
        const char *next = is_combinator(*at) ? at + 1 : simple_selector_end(at, end);
        if (!is_combinator(*at))
            note_simple_selector(&parsed, (slice){at, (size_t)(next - at)});
        at = next;
    }
    return parsed;
}

bool css_selector_is_simple(slice written)
{
    bool needs_name = true;
    for (size_t i = 0; i < written.length; i++) {
        const char c = written.at[i];
        const bool is_mark = c == '.' || c == '#',
                   starts_name = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
        if (!starts_name && !(is_mark && i == 0) &&
            (needs_name || !(is_mark || is_digit(c) || c == '-')))
            return false;
        needs_name = is_mark;
    }
    return !needs_name;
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

static bool attribute_matches(attribute_test test, const xmlNode *element)
{
    for (const xmlAttr *each = element->properties; each; each = each->next)
        if (slice_is(test.name, (const char *)each->name))
            return !test.operation || value_matches(xml_value(each), test.operation, test.wanted);
    return false;
}

static bool has_sibling(const xmlNode *element, bool backwards, bool of_type)
{
    const xmlNode *each = element;
    do
        each = element_from(backwards ? each->prev : each->next, backwards);
    while (each && of_type && strcmp(xml_name(each), xml_name(element)) != 0);
    return each != NULL;
}

static bool selector_matches(slice selector, const xmlNode *element, matching *work);

static bool pseudo_class_matches(slice part, const xmlNode *element, matching *work)
{
    for (slice negated = negated_list(part); negated.length;)
        if (selector_matches(take_from_list(&negated), element, work))
            return false;
    if (!word_list_has(UNDERSTOOD_PSEUDO_CLASSES, part))
        return true;
    if (slice_is(part, ":root"))
        return element->parent->type != XML_ELEMENT_NODE;
    const bool of_type = contains(part, "-of-type");
    return (contains(part, "last") || !has_sibling(element, true, of_type)) &&
           (contains(part, "first") || !has_sibling(element, false, of_type));
}

static bool simple_matches(slice part, const xmlNode *element, matching *work)
{
    if (part.at[0] == '#' || part.at[0] == '.') {
        const char *words = xml_node_attribute(element, part.at[0] == '#' ? "id" : "class");
        return words && word_list_has(words, (slice){part.at + 1, part.length - 1});
    }
    if (part.at[0] == '[')
        return attribute_matches(attribute_test_of(part), element);
    if (part.at[0] == ':')
        return pseudo_class_matches(part, element, work);
    return slice_is(part, "*") || slice_is(part, xml_name(element));
}

static bool earlier_sibling_matches(slice selector, const char *combinator, const xmlNode *element,
                                    matching *work)
{
    const sibling_memo known = *work->memo;
    bool matches = false;
    const xmlNode *each = element;
    while (!matches) {
        work->steps++;
        if (work->steps >= MOST_MATCH_STEPS)
            break;
        if (each == known.element && combinator == known.combinator) {
            matches = known.matches;
            break;
        }
        each = element_from(each->prev, true);
        if (!each)
            break;
        matches = selector_matches(selector, each, work);
    }
    *work->memo = (sibling_memo){element, combinator, matches};
    return matches;
}

static bool selector_matches(slice selector, const xmlNode *element, matching *work)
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
                            work))
            return false;
    slice before = slice_trimmed(selector.at, last);
    if (before.length == 0)
        return true;
    const char combinator = before.at[before.length - 1];
    if (is_combinator(combinator))
        before = slice_trimmed(before.at, before.at + before.length - 1);
    if (combinator == '~')
        return earlier_sibling_matches(before, last, element, work);
    for (;;) {
        work->steps++;
        if (work->steps >= MOST_MATCH_STEPS)
            return false;
        element = combinator == '+' ? element_from(element->prev, true) : element->parent;
        if (!element || element->type != XML_ELEMENT_NODE)
            return false;
        if (selector_matches(before, element, work))
            return true;
        if (combinator == '>' || combinator == '+')
            return false;
    }
}

bool css_selector_may_match(css_selector *parsed, const xmlNode *element)
{
    matching work = {0, &parsed->memo};
    return selector_matches(parsed->written, element, &work);
}
