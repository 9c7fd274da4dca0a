/* A job's options, by the names that they have on the command line. */
#ifndef BATTEN_JOB_OPTIONS_H
#define BATTEN_JOB_OPTIONS_H

#include "base/number.h"
#include "model/paper.h"
#include "model/selection.h"
#include "smooth/method.h"
#include "write/format.h"

typedef enum {
    OPTION_METHOD,
    OPTION_CURVINESS,
    OPTION_ALPHA,
    OPTION_DEGREE,
    OPTION_TOLERANCE,
    OPTION_SIMPLIFY,
    OPTION_CORNERS,
    OPTION_SNAP,
    OPTION_ALLOW_CROSSINGS,
    OPTION_PLAIN,
    OPTION_SELECT,
    OPTION_EXCLUDE,
    OPTION_PAGE,
    OPTION_LANDSCAPE,
    OPTION_MARGIN,
    OPTION_BLEED,
    OPTION_BBOX,
    OPTION_SCALE,
    OPTION_PROJECTION,
    OPTION_STYLE,
    OPTION_DPI,
    OPTION_BACKGROUND,
    OPTION_TITLE,
    OPTION_CREDIT,
    OPTION_FORMAT,
    OPTION_PRECISION,
    OPTION_CONSTRUCTION,
    OPTION_STATS,
    OPTION_THREADS,
    OPTION_KIND,
    OPTION_KNOTS,
    OPTION_CLOSED,
    OPTION_BIAS,
    OPTION_TENSION,
    OPTION_SIZE,
    OPTION_SAMPLES,
    OPTION_FRAME,
    OPTION_VIEW,
    OPTION_COUNT
} option_id;

#define OPTION_BIT(id) (UINT64_C(1) << (id))

typedef struct {
    uint64_t given;
    const method *method;
    double curviness, alpha;
    int degree, precision, threads;
    quantity tolerance, simplify, snap, margin, bleed; /* `snap` is unset for "auto" */
    corner_rule corners;
    double corner_angle;
    selection chosen;
    vec2 page;
    box bbox;
    double scale, dpi;
    colour background;
    char *projection, *style, *title, *credit;
    const format *format;
    /* The toolkit's */
    batten_kind kind;
    char *knots;
    double bias, tension;
    int size[2], samples;
    vec2 view;
} options;

options options_default(void);
bool options_set(options *all, const char *name, const char *value, report *log);
void options_free(options *all);

static inline bool options_have(const options *all, option_id id)
{
    return all->given & OPTION_BIT(id);
}

const char *option_name(option_id id);
const char *kind_name(batten_kind kind);

/* Fails if one of `unwanted` was given: "--NAME " and then `why`. */
bool options_forbid(const options *all, uint64_t unwanted, const char *why, report *log);

/* Whether the smoothing options agree with each other. */
bool options_check_method(const options *all, report *log);

#define MAP_OPTIONS                                                                                \
    (OPTION_BIT(OPTION_BBOX) | OPTION_BIT(OPTION_SCALE) | OPTION_BIT(OPTION_PROJECTION) |          \
     OPTION_BIT(OPTION_STYLE))
#define PAPER_OPTIONS                                                                              \
    (OPTION_BIT(OPTION_PAGE) | OPTION_BIT(OPTION_LANDSCAPE) | OPTION_BIT(OPTION_MARGIN) |          \
     OPTION_BIT(OPTION_BLEED))
#define TOOLKIT_OPTIONS (~(OPTION_BIT(OPTION_KIND) - 1))
#define SELECTION_OPTIONS (OPTION_BIT(OPTION_SELECT) | OPTION_BIT(OPTION_EXCLUDE))

#endif
