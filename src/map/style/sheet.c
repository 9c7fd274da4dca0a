#include "map/style/sheet.h"

static bool lists(const char *list, const char *item)
{
    for (const char *end;; list = end + 1) {
        end = list + strcspn(list, ";");
        if (slice_is(slice_trimmed(list, end), item))
            return true;
        if (!*end)
            return false;
    }
}

static bool compares(const style_condition *condition, slice value)
{
    double number;
    if (!number_parse(slice_trimmed(value.at, value.at + value.length), &number))
        return false;
    return number < condition->number
               ? condition->test == TEST_BELOW || condition->test == TEST_AT_MOST
           : number > condition->number
               ? condition->test == TEST_ABOVE || condition->test == TEST_AT_LEAST
               : condition->test == TEST_AT_MOST || condition->test == TEST_AT_LEAST;
}

static bool passes(const style_sheet *sheet, const style_condition *condition, slice value)
{
    const slice wanted =
        condition->value == NO_INDEX ? slice_of("") : names_slice(&sheet->names, condition->value);
    switch (condition->test) {
    case TEST_HAS:
        return true;
    case TEST_IS_TRUE:
        return word_list_has("yes true 1 on", value);
    case TEST_IS_FALSE:
        return word_list_has("no false 0 off", value);
    case TEST_EQUALS:
        return strcmp(value.at, wanted.at) == 0;
    case TEST_STARTS:
        return strncmp(value.at, wanted.at, wanted.length) == 0;
    case TEST_ENDS:
        return value.length >= wanted.length &&
               strcmp(value.at + value.length - wanted.length, wanted.at) == 0;
    case TEST_CONTAINS:
        return strstr(value.at, wanted.at) != NULL;
    case TEST_LISTS:
        return lists(value.at, wanted.at);
    case TEST_MATCHES:
        return pattern_finds(condition->pattern, value.at);
    default:
        return compares(condition, value);
    }
}

bool condition_holds(const style_sheet *sheet, const style_condition *condition, const char *value)
{
    return (value && passes(sheet, condition, slice_of(value))) != condition->is_negated;
}

static bool may_show_nodes(const style_sheet *sheet, const style_rule *rule, bool labels)
{
    const style *declared = &sheet->blocks.at[rule->block];
    const bool has_text = style_sets(declared, PROPERTY_TEXT) && declared->text.key != NO_INDEX;
    return (rule->target == TARGET_NODE || rule->target == TARGET_ANY) &&
           (rule->origins >> ORIGIN_NODE & 1) && (labels || !rule->needs_labels) &&
           (style_has_symbol(declared) || (labels && has_text));
}

/* The condition that fewest nodes are likely to meet; NULL if the rule asks for no tag. */
static const style_condition *narrowest_condition(const style_sheet *sheet, const style_rule *rule)
{
    const style_condition *best = NULL;
    for (size_t i = 0; i < rule->condition_count; i++) {
        const style_condition *each = &sheet->conditions.at[rule->first_condition + i];
        if (!each->is_negated &&
            (!best || (best->test != TEST_EQUALS && each->test == TEST_EQUALS)))
            best = each;
    }
    return best;
}

bool sheet_filter_nodes(const style_sheet *sheet, bool labels, tag_filter *filter)
{
    for (size_t i = 0; i < sheet->rules.count; i++) {
        if (!may_show_nodes(sheet, &sheet->rules.at[i], labels))
            continue;
        const style_condition *needed = narrowest_condition(sheet, &sheet->rules.at[i]);
        filter->passes_all |= !needed;
        if (needed &&
            !tag_filter_add(filter, names_get(&sheet->names, needed->key),
                            needed->test == TEST_EQUALS ? names_get(&sheet->names, needed->value)
                                                        : NULL))
            return false;
    }
    return true;
}

void sheet_free(style_sheet *sheet)
{
    for (size_t i = 0; i < sheet->conditions.count; i++)
        if (sheet->conditions.at[i].pattern)
            g_regex_unref(sheet->conditions.at[i].pattern);
    free(sheet->rules.at);
    free(sheet->conditions.at);
    free(sheet->blocks.at);
    names_free(&sheet->names);
    *sheet = (style_sheet){0};
}
