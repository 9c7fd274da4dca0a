/* A file's cut along the 180th meridian is no border, so it is not stroked. */
#ifndef BATTEN_MAP_PROJECT_DATE_LINE_H
#define BATTEN_MAP_PROJECT_DATE_LINE_H

#include "map/chart.h"

/* Whether any of the placed contours runs along it. */
bool date_line_is_in(const chart *work, const paths *all, const contour *lines, size_t count);

/* Appends the rest of them, as open lines. */
bool date_line_leave_out(const chart *work, const paths *all, const contour *lines, size_t count,
                         paths *out);

#endif
