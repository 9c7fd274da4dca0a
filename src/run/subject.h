/* What a run works on, and the interface behind which each kind of input stands. The run loads a
 * subject, has it placed, smooths the lines that it offers, hands them back, and emits it. */
#ifndef BATTEN_RUN_SUBJECT_H
#define BATTEN_RUN_SUBJECT_H

#include "base/source.h"
#include "model/picture.h"
#include "render/type/typesetter.h"
#include "run/tuning.h"

typedef struct {
    const options *options;
    selection *chosen;
    report *log;
    typesetter *setter;
    size_t input_count;              /* with those of --water */
    bool wants_page, wants_features; /* some output is a picture; some is geographic */
    bool wants_svg, wants_cairo;     /* some picture is written as SVG; some is drawn */
} run_context;

/* Lines that are smoothed together. */
typedef struct {
    paths *lines; /* the subject's */
    drawing_facts facts;
    bool may_use_up; /* their points are not needed afterwards */
    /* Filled in and freed by the run: */
    tuning tuned;
    paths result;       /* the same contours, in the same order */
    result_notes notes; /* if the lines are data */
    bool *is_replaced;  /* see refit_paths; NULL if nothing is refitted */
} line_batch;

enum { MOST_LISTED_GONE = 10 };

/* What generalizing took away. See general_batch.h. */
typedef struct {
    bool is_counted;
    size_t rings, holes, lines, features;
    char names[MOST_LISTED_GONE][80]; /* of the first features */
} detail_losses;

typedef struct {
    const run_context *run;
    void *document; /* the kind's own; it starts as zeros */
    ARRAY(line_batch) batches;
    place_namer namer;
    smooth_stats stats; /* of all the batches */
    detail_losses lost;
    bool asks_again; /* the results showed that the lines must be offered otherwise */
    paper sheet;
    scene page;
    picture drawing; /* for the writers, which also get `page` */
} subject;

typedef bool subject_step(subject *self);

/* The steps that lead to one sort of output. */
typedef struct {
    subject_step *place; /* on its page, or in a plane of metres */
    subject_step *offer; /* adds the batches */
    subject_step *take;  /* their results into the document or the page, unless it `asks_again` */
} subject_view;

typedef struct {
    size_t document_size;
    bool (*load)(subject *self, source *in); /* each input in turn */
    subject_view as_data, as_picture;
    void (*release)(void *document);
} subject_kind;

#endif
