/* PROJ takes any part of a coordinate system's name for the whole. */
#ifndef BATTEN_MAP_PROJECT_CRS_NAME_H
#define BATTEN_MAP_PROJECT_CRS_NAME_H

#include "base/report.h"

struct proj_library;

/* Warns of what a partial name was taken for, and refuses one that matches only in the middle of a
 * word, as "foo" does in Amersfoort. `option` is such as "--projection". Only with PROJ. */
bool crs_name_check(const struct proj_library *proj, const char *option, const char *typed,
                    report *log);

#endif
