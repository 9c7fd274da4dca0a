/* Changes of coordinate system, through PROJ. East or longitude always comes first. */
#ifndef BATTEN_MAP_PROJECT_CRS_H
#define BATTEN_MAP_PROJECT_CRS_H

#include "base/report.h"
#include "model/atlas.h"

typedef struct {
    struct proj_library *library;
    void *transform;    /* NULL if the two are the same */
    bool is_projected;  /* the first of them */
    double unit_metres; /* of a system off the earth, and else 0 */
    const char *file;
    report *log;
} crs_change;

/* Each system is that of an input, or NULL for WGS 84. So is one that is not stated. */
bool crs_is_same(const atlas_input *one, const atlas_input *other);

/* For an input that has a `crs`: finds its unit, and whether it is on the earth. A system that is
 * given by name is spelled out. `height_metres` is as in an input, and 0 with no vertical axis. */
bool crs_examine(atlas *map, atlas_input *input, double *height_metres, report *log);

/* Call crs_change_close whether or not these succeed. The second leads to WGS 84, and from a system
 * off the earth it serves only crs_metres_at. */
bool crs_change_open(crs_change *change, const atlas *map, const atlas_input *from,
                     const atlas_input *to, report *log);
bool crs_ground_open(crs_change *change, const atlas *map, const atlas_input *from, report *log);
void crs_change_close(crs_change *change);

/* Fails, naming it, at a point that has no place in the other system. */
bool crs_change_points(crs_change *change, vec2 *points, size_t count);
/* Not finite if it has none. */
vec2 crs_change_point(crs_change *change, vec2 point);

/* After crs_ground_open: the metres on the ground in a unit along each axis, at that point. A
 * projected system gets the larger for both. */
vec2 crs_metres_at(crs_change *to_earth, vec2 point);

/* PROJ takes any word for the system whose name is most like it. This refuses all but a code, a
 * definition or a whole name. `origin` is the file or option that has it. */
bool crs_check_name(const char *name, const char *origin, batten_status status, report *log);

#endif
