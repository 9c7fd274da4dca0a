/* Follows the borders between the sites of different grounds. */
#ifndef BATTEN_GENERAL_TRACE_H
#define BATTEN_GENERAL_TRACE_H

#include "general/sites.h"
#include "general/tracing.h"

bool trace_borders(site_map *sites, tracing *out);

#endif
