/* Finds where the newest pieces cross or graze others, or may have put one on the wrong side. */
#ifndef BATTEN_SMOOTH_GUARD_FAULTS_H
#define BATTEN_SMOOTH_GUARD_FAULTS_H

#include "smooth/guard/piece_index.h"

typedef enum {
    FAULT_CROSSING, /* unless the source had it too */
    FAULT_GRAZE,
    FAULT_SQUEEZE, /* `one` has taken too much of the gap between it and `other` */
    FAULT_POINT,   /* `one` has passed over the point at `place` */
    FAULT_SUSPECT  /* `one` is a witness whose side must be checked */
} fault_kind;

typedef struct {
    fault_kind kind;
    piece_name one, other;
    vec2 place;
    double gap;        /* of a squeeze */
    bool is_of_chords; /* the curves themselves do not have it */
} fault;

typedef ARRAY(fault) fault_list;

/* Appends them in an order that does not depend on the threads. */
bool faults_find(const piece_index *index, size_t threads, fault_list *found);

#endif
