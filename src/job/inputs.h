/* A job's inputs: files, and bytes in memory. */
#ifndef BATTEN_JOB_INPUTS_H
#define BATTEN_JOB_INPUTS_H

#include "job/job.h"

/* The files of --water follow the others. NULL on failure. Release it with source_close. */
source *inputs_open(batten_job *job, size_t index);

#endif
