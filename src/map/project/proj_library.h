/* A context of PROJ that neither prints nor reaches the network. */
#ifndef BATTEN_MAP_PROJECT_PROJ_LIBRARY_H
#define BATTEN_MAP_PROJECT_PROJ_LIBRARY_H

#include "base/report.h"

#include <proj.h>

/* For one thread at a time. */
struct proj_library {
    PJ_CONTEXT *context;
    char logged[MESSAGE_BYTES / 4]; /* the last error */
};

/* NULL on failure. */
struct proj_library *proj_library_open(void);
/* Accepts NULL. Destroy its objects first. */
void proj_library_close(struct proj_library *proj);

/* PROJ's reason for its last failure. Never NULL, and valid until the next call to PROJ. */
const char *proj_library_error(const struct proj_library *proj);

#endif
