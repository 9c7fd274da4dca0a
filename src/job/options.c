#include "job/options.h"

#include "base/parallel.h"
#include "job/choices.h"

#include <string.h>

/* Each row's `parse` becomes the body of a function. */
#define OPTION(id, type, field, parse, ...)                                                        \
    static bool parse_##id(typed_value *typed, options *all)                                       \
    {                                                                                              \
        type *value = &all->field;                                                                 \
        (void)typed;                                                                               \
        return parse;                                                                              \
    }
#include "option_table.h"

static bool (*const parsers[])(typed_value *, options *) = {
#define OPTION(id, ...) parse_##id,
#include "option_table.h"
};

bool options_init(options *all)
{
    *all = (options){.method = method_at(0), .threads = (int)processor_count()};
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        const char *initial = option_rows[id].initial;
        if (initial && !parsers[id](&(typed_value){.text = slice_of(initial)}, all))
            return false;
    }
    return true;
}

static bool refuse_value(const option_row *row, const char *value, report *log)
{
    text choices = {0};
    if (!row->wants && row->list)
        choices_list(row->list, TASKS_ALL, &choices);
    report_fail(log, BATTEN_ERROR_USAGE, "--%s takes %s%s, not \"%.60s\"", row->name,
                row->wants ? row->wants : "one of ", text_string(&choices), value);
    text_free(&choices);
    return false;
}

/* See ASK_SMOOTH_LIST. */
static bool answer_with_list(const char *list, unsigned tasks, report *log)
{
    text choices = {0};
    choices_list(list, tasks, &choices);
    if (!choices.failed)
        report_fail(log, BATTEN_ERROR_USAGE, "%s", text_string(&choices));
    text_free(&choices);
    return false;
}

static bool find_option(const char *name, option_id *id, report *log)
{
    for (*id = 0; *id < OPTION_COUNT; ++*id)
        if (strcmp(option_rows[*id].name, name) == 0)
            return true;
    report_fail(log, BATTEN_ERROR_USAGE, "there is no option \"%.60s\"", name);
    return false;
}

bool options_set(options *all, const char *name, const char *value, report *log)
{
    if (value && strcmp(name, ASK_SMOOTH_LIST) == 0)
        return answer_with_list(value, TASK_SMOOTH, log);
    if (value && strcmp(name, ASK_SPLINE_LIST) == 0)
        return answer_with_list(value, TASKS_SPLINE, log);
    option_id id;
    if (!find_option(name, &id, log))
        return false;
    const option_row *row = &option_rows[id];
    if (!row->placeholder && value)
        return report_fail(log, BATTEN_ERROR_USAGE, "--%s takes no value", name);
    if (row->placeholder && !value)
        return refuse_value(row, "", log);
    options changed = *all;
    typed_value typed = {.text = slice_of(value ? value : "")};
    if (!parsers[id](&typed, &changed))
        return !typed.is_out_of_memory && refuse_value(row, typed.text.at, log);
    changed.is_given[id] = true;
    *all = changed;
    return true;
}

static void swap_option(options *one, options *other, option_id id)
{
    const options held = *one;
    switch (id) {
#define OPTION(row_id, type, field, ...)                                                           \
    case OPTION_##row_id:                                                                          \
        one->field = other->field;                                                                 \
        other->field = held.field;                                                                 \
        break;
#include "option_table.h"
    case OPTION_COUNT:
        break;
    }
}

static void drop_selectors(selection *chosen, bool excludes)
{
    size_t kept = 0;
    for (size_t i = 0; i < chosen->count; i++) {
        if (chosen->at[i].excludes == excludes)
            free(chosen->at[i].pattern);
        else
            chosen->at[kept++] = chosen->at[i];
    }
    chosen->count = kept;
}

/* The option trades values with a fresh set, which then frees the earlier one. */
bool options_unset(options *all, const char *name, report *log)
{
    option_id named = OPTION_COUNT;
    if (name && !find_option(name, &named, log))
        return false;
    options fresh;
    const bool ok = options_init(&fresh);
    for (option_id id = 0; ok && id < OPTION_COUNT; id++) {
        if (name && id != named)
            continue;
        /* These two share the list that is the field of --select. */
        if (id == OPTION_SELECT || id == OPTION_EXCLUDE)
            drop_selectors(&all->chosen, id == OPTION_EXCLUDE);
        if (id != OPTION_SELECT)
            swap_option(all, &fresh, id);
        all->is_given[id] = false;
    }
    options_free(&fresh);
    return ok;
}

static void free_string(char **string)
{
    free(*string);
}

static void free_strings(string_list *strings)
{
    for (size_t i = 0; i < strings->count; i++)
        free(strings->at[i]);
    free(strings->at);
}

static void free_selection(selection *chosen)
{
    for (size_t i = 0; i < chosen->count; i++)
        free(chosen->at[i].pattern);
    free(chosen->at);
}

static void free_nothing(const void *value)
{
    (void)value;
}

/* A field's type says how it is freed. */
void options_free(options *all)
{
// clang-format off
#define OPTION(id, type, field, ...) \
    _Generic(&all->field, \
        char **: free_string, \
        string_list *: free_strings, \
        selection *: free_selection, \
        default: free_nothing)(&all->field);
// clang-format on
#include "option_table.h"
}
