#include "map/project/crs_name.h"

#include "map/project/proj_library.h"

static bool is_only_within_word(const char *name, const char *typed)
{
    bool is_within = false;
    for (const char *at = name; *at; at++) {
        if (!starts_with_any_case(at, typed))
            continue;
        if (at == name || !is_letter(at[-1]))
            return false;
        is_within = true;
    }
    return is_within;
}

bool crs_name_check(const struct proj_library *proj, const char *option, const char *typed,
                    report *log)
{
    const bool is_code_or_definition = strpbrk(typed, ":=[{");
    PJ *found = is_code_or_definition ? NULL : proj_create(proj->context, typed);
    const char *name = found ? proj_get_name(found) : NULL;
    const bool is_nonsense = name && is_only_within_word(name, typed);
    if (is_nonsense)
        report_fail(log, BATTEN_ERROR_USAGE,
                    "%s: \"%.200s\" names no coordinate system, and only happens to be part of "
                    "\"%s\"; give a code such as EPSG:3035",
                    option, typed, name);
    else if (name && !slice_is_any_case(slice_of(name), typed))
        report_warn(log, "%s: \"%.200s\" is taken to mean \"%s\"", option, typed, name);
    proj_destroy(found);
    return !is_nonsense;
}
