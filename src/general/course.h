/* Turns the steps of a traced border into a line: the source's own where that is coarse and has not
 * moved, and else a fair one through few vertices. */
#ifndef BATTEN_GENERAL_COURSE_H
#define BATTEN_GENERAL_COURSE_H

#include "general/sites.h"
#include "general/tracing.h"

typedef struct {
    vec2 point;
    uint32_t piece;  /* that it lies on, or NO_INDEX */
    bool is_widened; /* it is beside a site that no border had room for */
    bool is_pinned;
} course_step;

typedef ARRAY(course_step) course_step_list;

/* How far a line may leave the way midway between the sites, on which it crosses no other. */
typedef enum {
    COURSE_FAIR,
    COURSE_FRAMED, /* only to keep to the frame */
    COURSE_PLAIN
} course_care;

/* Where the grounds of three sites meet. */
course_step course_junction(const shore_map *map, const site *const corners[3], course_care care);

/* A loop's last step repeats its first. */
bool course_add(const shore_map *map, const course_step_list *steps, bool is_loop,
                const uint32_t grounds[2], tracing *out);

/* Adds the clear pieces, from port to port. */
bool course_add_clear(const shore_map *map, tracing *out);

#endif
