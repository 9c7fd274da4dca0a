/* Batten turns jagged polylines into Bezier curves.
 *
 * The library never prints or exits and keeps no global state. Any number of threads may use it at
 * once, each with its own job. Arguments are borrowed for the length of the call. */
#ifndef BATTEN_H
#define BATTEN_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

struct _cairo; /* NOLINT(bugprone-reserved-identifier): Cairo's own name for cairo_t */

/* Later versions may add values: treat any but BATTEN_OK as a failure. */
typedef enum batten_status {
    BATTEN_OK = 0,
    BATTEN_ERROR_INPUT = 1, /* the data cannot be used */
    BATTEN_ERROR_USAGE = 2, /* an option or argument is wrong, or cannot apply */
    BATTEN_ERROR_IO = 3,
    BATTEN_ERROR_MEMORY = 4,
    BATTEN_ERROR_CANCELLED = 5 /* the progress callback asked to stop */
} batten_status;

/* The library's version, as "MAJOR.MINOR.PATCH". */
const char *batten_version(void);

/* Options, inputs and outputs, and the message of the last failure. */
typedef struct batten_job batten_job;

/* NULL if memory runs out. Release it with batten_job_free, which accepts NULL. */
batten_job *batten_job_new(void);
void batten_job_free(batten_job *job);

/* Sets an option by its long name on the command line, without the dashes: ("method", "fit").
 * A switch such as "plain" takes NULL. "select", "exclude" and "water" add up; others replace. */
batten_status batten_job_set(batten_job *job, const char *name, const char *value);

/* Makes an option as if it had never been set, or all of them if `name` is NULL. Since 1.1. */
batten_status batten_job_unset(batten_job *job, const char *name);

/* "-" is standard input or output. No file is touched before batten_job_run. */
batten_status batten_job_add_input(batten_job *job, const char *path);
batten_status batten_job_add_output(batten_job *job, const char *path);

/* Adds a copy of `size` bytes as an input: the content of any file that Batten reads, but for a
 * Shapefile. Messages call it `name`, which may be NULL. It has no folder, so an SVG's links to
 * other files are not followed. Since 1.1. */
batten_status batten_job_add_input_memory(batten_job *job, const char *name, const void *bytes,
                                          size_t size);

/* Adds an output that batten_job_output_bytes gives after a run. It takes any value of the
 * option "format" but "shp"; that option itself is only for files. Since 1.1. */
batten_status batten_job_add_output_memory(batten_job *job, const char *format_name);

/* Adds an output that a run paints on `cr`: the whole page, as large as fits in the box from 0,0 to
 * `width`,`height`, and centred. The transform, clip and operator that `cr` has during the run
 * apply, and its state and path are kept. The job holds a reference to `cr` until its outputs are
 * cleared or it is freed. Since 1.1. */
batten_status batten_job_add_output_cairo(batten_job *job, struct _cairo *cr, double width,
                                          double height);

/* These forget all inputs, or all outputs, so that the job can take others. Since 1.1. */
void batten_job_clear_inputs(batten_job *job);
void batten_job_clear_outputs(batten_job *job);

/* Reads, smooths and writes. Earlier files are replaced, and a cairo_t is painted on, only when
 * every output is complete. A job may be run again. */
batten_status batten_job_run(batten_job *job);

/* What the last run wrote to an output in memory. `index` counts outputs of all kinds from 0, in
 * the order they were added. The bytes are the job's, and valid until it is run again, its outputs
 * are cleared or it is freed. A zero follows them, which `*size` does not count; `size` may be
 * NULL. NULL, with a size of 0, if the run failed or that is no output in memory. Since 1.1. */
const void *batten_job_output_bytes(const batten_job *job, size_t index, size_t *size);

/* Why the last call failed, with file, place and cause. Valid until the next call on the job. */
const char *batten_job_message(const batten_job *job);

/* The last run's figures as a JSON object if "stats" was set, else "". Valid as above. */
const char *batten_job_stats(const batten_job *job);

/* Callbacks run on the thread that called the library, and must not change their job. NULL removes
 * one. */
typedef void batten_warning_fn(void *data, const char *message);
void batten_job_on_warning(batten_job *job, batten_warning_fn *callback, void *data);

/* `stage` is a word such as "reading", "smoothing" or "writing". `fraction` runs from 0 to 1 in it.
 * Files are created only after "writing" is first reported. Return nonzero to cancel. */
typedef int batten_progress_fn(void *data, const char *stage, double fraction);
void batten_job_on_progress(batten_job *job, batten_progress_fn *callback, void *data);

/* A chain of cubic Beziers. */
typedef struct batten_path batten_path;

/* Smooths `count` points, given as x0, y0, x1, y1..., with the job's options. Lengths in the
 * options are bare numbers, in the points' units. Repeated points count once. On success `*path`
 * is the caller's to release with batten_path_free, which accepts NULL; on failure it is NULL. */
batten_status batten_smooth_points(batten_job *job, const double *xy, size_t count, int closed,
                                   batten_path **path);
void batten_path_free(batten_path *path);

/* Smooths `line_count` lines and rings together, so that shared borders stay shared, junctions stay
 * joined and nothing comes to cross. `xy` has the points of one line after those of another:
 * line i has counts[i] of them, and is a ring if closed[i] is nonzero. `closed` may be NULL if none
 * is. `results` is the caller's array of `line_count` pointers. On success results[i] is line i,
 * and the caller's to release with batten_path_free; on failure all are NULL. The rest is as for
 * batten_smooth_points. Since 1.1. */
batten_status batten_smooth_lines(batten_job *job, const double *xy, const size_t *counts,
                                  const int *closed, size_t line_count, batten_path **results);

/* The number of cubics: 0 if there were fewer than two distinct points. */
size_t batten_path_curve_count(const batten_path *path);

/* The start, then two handles and an end for each cubic: 1 + 3 * count pairs of x and y, owned by
 * the path. A straight piece has its handles at the thirds. NULL if no point was given, or the
 * option "detail" has left none. */
const double *batten_path_points(const batten_path *path);

/* 1 if the cubic of this index, from 0, stands for a straight line, so that its handles can be left
 * out. 0 if it is a curve, or there is none. Since 1.1. */
int batten_path_is_line(const batten_path *path, size_t index);

/* Appends the path to a cairo_t's current path, as a new subpath in its user space. */
void batten_path_append_to_cairo(const batten_path *path, struct _cairo *cr);

#ifdef __cplusplus
}
#endif

#endif
