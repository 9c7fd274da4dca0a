/* The inside of a batten_job, and of one run of it. */
#ifndef BATTEN_JOB_JOB_H
#define BATTEN_JOB_JOB_H

#include "job/options.h"
#include "render/host_cairo.h"
#include "render/pdf/press.h"
#include "run/subject.h"

typedef struct {
    char *name;  /* a file's path, or what messages call the bytes */
    char *bytes; /* NULL for a file */
    size_t size;
} job_input;

typedef enum { TARGET_FILE, TARGET_MEMORY, TARGET_CAIRO } target_kind;

/* Where the caller wants an output. */
typedef struct {
    target_kind kind;
    char *name;           /* a file's path, or what messages call it */
    const format *format; /* NULL for a file, whose name or option decides at each run */
    text bytes;           /* that the last run wrote to memory */
    host_canvas canvas;
} job_target;

struct batten_job {
    options options;
    ARRAY(job_input) inputs;
    ARRAY(job_target) outputs;
    report log;
    text stats;
    bool has_hinted; /* in this run */
};

typedef struct {
    const format *format;
    sink out;
    bool is_open;
    host_recording recording; /* for a cairo_t */
} output;

typedef struct {
    batten_job *job;
    job_task task;
    run_context context;
    ARRAY(output) outputs;
    press_profile *press; /* that --cmyk names, or NULL */
} job_run;

#endif
