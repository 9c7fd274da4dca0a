/* The kinds of input that a run smooths. */
#ifndef BATTEN_FORMATS_SUBJECTS_H
#define BATTEN_FORMATS_SUBJECTS_H

#include "run/subject.h"

const subject_kind *svg_subject(void);
const subject_kind *point_list_subject(void);
/* Any number of geographic files, as the layers of one map. */
const subject_kind *map_subject(void);

#endif
