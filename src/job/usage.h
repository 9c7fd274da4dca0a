/* Refuses options that cannot apply. */
#ifndef BATTEN_JOB_USAGE_H
#define BATTEN_JOB_USAGE_H

#include "formats/sniff.h"
#include "job/job.h"

/* All that can be told before an input is opened. It chooses the formats on the way. */
bool usage_check(job_run *run);

/* The rest, once the kind of the first input to be smoothed is known. */
bool usage_check_input(const job_run *run, const char *name, input_kind kind);

/* The part of usage_check that needs no files: whether the options suit the method. */
bool usage_check_smoothing(const options *given, report *log);

#endif
