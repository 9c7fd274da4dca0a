#include "map/project/proj_library.h"

/* A message starts with the name of PROJ's function, which means nothing to the user. */
static void keep_error(void *data, int level, const char *message)
{
    struct proj_library *proj = data;
    const char *colon = strstr(message, ": ");
    if (level == PJ_LOG_ERROR)
        format_into(proj->logged, sizeof proj->logged, "%s",
                    colon && starts_with_any_case(message, "proj_") ? colon + 2 : message);
}

struct proj_library *proj_library_open(void)
{
    struct proj_library *proj = allocate(1, sizeof *proj);
    if (!proj || !(proj->context = proj_context_create())) {
        free(proj);
        return NULL;
    }
    proj_log_func(proj->context, proj, keep_error);
    proj_context_set_enable_network(proj->context, 0);
    return proj;
}

void proj_library_close(struct proj_library *proj)
{
    if (proj)
        proj_context_destroy(proj->context);
    free(proj);
}

const char *proj_library_error(const struct proj_library *proj)
{
    if (proj->logged[0])
        return proj->logged;
    const char *reason = proj_errno_string(proj_context_errno(proj->context));
    return reason ? reason : "it gives no reason";
}
