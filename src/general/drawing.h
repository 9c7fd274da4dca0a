/* What is to be generalized. */
#ifndef BATTEN_GENERAL_DRAWING_H
#define BATTEN_GENERAL_DRAWING_H

#include "base/report.h"
#include "model/paths.h"

typedef enum {
    ROLE_KEPT,  /* stays as it is: a building, or what is not to be smoothed */
    ROLE_LAND,  /* an area; what no land covers is water */
    ROLE_WATER, /* an area, such as a lake, that lies on land */
    ROLE_PATCH, /* an area that lies on land, such as a wood */
    ROLE_LINE,  /* a border, a contour or a river; it may be closed */
    ROLE_ROAD   /* a line that stays ashore */
} shape_role;

/* Its contours are in a row and have no curves. An area's holes follow their outer ring. */
typedef struct {
    uint32_t first_contour, contour_count;
    shape_role role;
    bool is_named; /* it keeps its largest part, however small */
} general_shape;

typedef struct {
    const paths *lines;
    const general_shape *shapes;
    size_t shape_count;
    const point_list *towns; /* places that keep their ground; may be NULL */
    double detail;           /* the narrowest land or water that is left */
    vec2 origin;             /* from which lengths are counted, so that the window has no say */
    size_t threads;
    report *log; /* hears of a detail that is past a limit */
} general_drawing;

#endif
