/* Contours of lines and cubics, in flat arrays. */
#ifndef BATTEN_MODEL_PATHS_H
#define BATTEN_MODEL_PATHS_H

#include "geometry/cubic.h"

typedef enum {
    POINT_ANCHOR,       /* on the contour */
    POINT_HANDLE,       /* one of the two control points of a cubic that Batten made */
    POINT_SOURCE_HANDLE /* the same, of a curve that the input had */
} point_kind;

typedef enum {
    TREAT_SMOOTH,
    TREAT_KEEP_VERTICES, /* smoothed, but no vertex is added, moved or dropped: they carry markers
                          */
    TREAT_FIXED          /* stays as it is, and others keep clear of it */
} treatment;

/* What the input's tags say that a line is. */
typedef enum {
    PROVENANCE_UNKNOWN,
    PROVENANCE_NATURE,
    PROVENANCE_PEOPLE,
    PROVENANCE_TRAVEL
} provenance;

/* A closed contour ends with a copy of its first point. */
typedef struct {
    uint32_t first, count;
    uint32_t owner;  /* its shape or feature */
    uint32_t family; /* if not 0, ends that meet within a family continue each other */
    float curviness; /* if not 0, replaces the option */
    uint8_t treatment;
    bool closed;
    bool is_hole; /* of an area: it follows the ring that it is a hole in */
    uint8_t provenance;
    bool holds_start; /* dashes or text begin there */
    bool may_refit;   /* its curves may be replaced */
    bool touches;     /* set by smoothing: it has a vertex in common with another contour */
} contour;

typedef struct {
    point_list points;
    ARRAY(uint8_t) kinds;
    ARRAY(contour) contours;
} paths;

/* A line or a cubic of a contour. A line has its handles at its ends. */
typedef struct {
    cubic curve;
    point_kind kind; /* of the handles; POINT_ANCHOR for a line */
} segment;

static inline segment segment_line(vec2 from, vec2 to)
{
    return (segment){{{from, from, to, to}}, POINT_ANCHOR};
}

static inline bool segment_is_line(const segment *part)
{
    return part->kind == POINT_ANCHOR;
}

/* Makes room for as many more points as `other` has, which saves copying as a large one grows. */
bool paths_reserve_like(paths *all, const paths *other);
/* Starts a contour with the attributes of `like`, which may be NULL. */
bool paths_begin(paths *all, const contour *like, vec2 start);
bool paths_line_to(paths *all, vec2 end);
/* Continues from the current point, whatever the segment's start. */
bool paths_add(paths *all, const segment *part);
/* Adds the closing edge unless the contour is already back at its start. */
bool paths_close(paths *all);
bool paths_copy_contour(paths *all, const paths *from, const contour *line);
/* Continues the current contour along all of `line`. */
bool paths_extend(paths *all, const paths *from, const contour *line, bool backwards);
/* A ring of positive area. */
bool paths_add_box(paths *all, const contour *like, box outline);
/* Cuts each contour short after its first edge, and frees the rest. They must have no curves. */
void paths_keep_first_edges(paths *all);
void paths_drop_last(paths *all);
void paths_clear(paths *all);
void paths_free(paths *all);

static inline const vec2 *contour_points(const paths *all, const contour *line)
{
    return all->points.at + line->first;
}

static inline vec2 contour_start(const paths *all, const contour *line)
{
    return all->points.at[line->first];
}

static inline vec2 contour_end(const paths *all, const contour *line)
{
    return all->points.at[line->first + line->count - 1];
}

static inline box contour_box(const paths *all, const contour *line)
{
    return box_around(contour_points(all, line), line->count);
}

/* Of the polygon that starts at this contour: its outer ring, and the holes before `after`. */
static inline size_t polygon_ring_count(const paths *all, size_t first, size_t after)
{
    size_t count = 1;
    while (first + count < after && all->contours.at[first + count].is_hole)
        count++;
    return count;
}

/* Gives the segment at `*cursor`, which starts at 0, and moves on. False after the last. */
static inline bool contour_next(const paths *all, const contour *line, size_t *cursor,
                                segment *part)
{
    if (*cursor + 1 >= line->count)
        return false;
    const size_t at = line->first + *cursor;
    const vec2 *p = all->points.at + at;
    const point_kind kind = all->kinds.at[at + 1];
    *part = kind == POINT_ANCHOR ? segment_line(p[0], p[1])
                                 : (segment){{{p[0], p[1], p[2], p[3]}}, kind};
    *cursor += kind == POINT_ANCHOR ? 1 : 3;
    return true;
}

void contour_reverse(paths *all, const contour *line);
/* Positive if the contour turns from the x axis towards the y axis. */
double contour_area(const paths *all, const contour *line);
/* Of a contour that has no curves. */
double contour_length(const paths *all, const contour *line);
int contour_winding(const paths *all, const contour *line, vec2 point);
size_t paths_count_segments(const paths *all);
/* Both directions of a curve give the same vertices, so a shared border stays shared. */
bool paths_add_flattened(paths *all, const paths *from, const contour *line, double accuracy);

#endif
