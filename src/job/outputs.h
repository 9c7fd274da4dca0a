/* The outputs of one run. None replaces its target until all are written. */
#ifndef BATTEN_JOB_OUTPUTS_H
#define BATTEN_JOB_OUTPUTS_H

#include "job/job.h"

/* Forgets what a run wrote to memory. */
void outputs_drop_bytes(batten_job *job);

/* Fills the run's list of outputs. Call outputs_close whether or not this succeeds. */
bool outputs_choose_formats(job_run *run);

/* Refuses an output that cannot be written, or an unfit profile, before work is wasted on it. */
bool outputs_check(job_run *run);

/* Writes the outputs that are geographic if the picture has features, and else the others. Its
 * `dpi` is only a default, and may be 0. */
bool outputs_write(job_run *run, picture drawing);

/* Puts the outputs in place if the run went `ok`, and else drops them. True if they are in place.
 */
bool outputs_close(job_run *run, bool ok);

#endif
