/* The stage of a run in which a subject's lines are smoothed. */
#ifndef BATTEN_JOB_SMOOTHING_H
#define BATTEN_JOB_SMOOTHING_H

#include "job/job.h"

/* Smooths what the view offers, hands the results back, and reports what was found. Call
 * smoothing_release whether or not this succeeds. */
bool smoothing_run(batten_job *job, subject *self, const subject_view *view);
void smoothing_release(subject *self);

#endif
