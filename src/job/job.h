/* The inside of a batten_job, and what the runs for each kind of input have in common. */
#ifndef BATTEN_JOB_JOB_H
#define BATTEN_JOB_JOB_H

#include "base/source.h"
#include "job/options.h"
#include "read/sniff.h"

typedef ARRAY(char *) path_list;

struct batten_job {
    options options;
    path_list inputs, outputs;
    report log;
    text stats;
};

/* The outputs of one run. None replaces its target until all are written. */
typedef struct {
    const format *format;
    sink out;
    bool is_open;
} output;

typedef struct {
    batten_job *job;
    const options *options;
    report *log;
    ARRAY(output) outputs;
    bool wants_page, wants_features; /* some output is a picture; some is geographic */
} job_run;

#define PRINT_DPI 300.0

/* Chooses the paper, and puts the scene's frame on it. `name` is the input's. */
bool run_fit_page(const job_run *run, const char *name, scene *page, paper *sheet);

/* Adds what goes on top of any page: the construction, crop marks and the credit. */
bool run_finish_page(const job_run *run, const paper *sheet, const paths *before,
                     const paths *after, scene *page);

/* Writes the outputs that are geographic if the picture has features, and else the others. */
bool run_write(job_run *run, picture *drawing, double default_dpi);

/* Each takes the first input, opened. */
bool run_svg(job_run *run, source *in);
bool run_map(job_run *run, source *in);
bool run_points(job_run *run, source *in);
bool run_spline(job_run *run, source *in, bool is_surface);

bool run_check_spline_usage(const job_run *run, bool is_surface);

#endif
