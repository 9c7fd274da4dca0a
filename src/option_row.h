/* What a row of option_table.h says. The library and the programs both read it. Not installed. */
#ifndef BATTEN_OPTION_ROW_H
#define BATTEN_OPTION_ROW_H

enum { LONGEST_OPTION_NAME = 32 };

/* What a job does: `batten` smooths, and `batten-spline` makes a curve or a surface. */
typedef enum {
    TASK_SMOOTH = 1 << 0,
    TASK_CURVE = 1 << 1,
    TASK_SURFACE = 1 << 2,
    TASKS_SPLINE = TASK_CURVE | TASK_SURFACE,
    TASKS_ALL = TASK_SMOOTH | TASKS_SPLINE
} job_task;

/* What a run must have for an option to apply. job/usage.c tests each, and words the refusal. */
typedef enum {
    /* The method, when smoothing */
    NEEDS_CURVINESS = 1 << 0,
    NEEDS_ALPHA = 1 << 1,
    NEEDS_DEGREE = 1 << 2,
    NEEDS_RULE = 1 << 3,     /* any method but `fit` and `auto` */
    NEEDS_PROMISES = 1 << 4, /* no --plain */
    /* The input, when smoothing */
    NEEDS_MAP = 1 << 5,
    NEEDS_NAMED_PARTS = 1 << 6, /* any but a point list */
    NEEDS_SVG_INPUT = 1 << 7,
    /* At least one of the outputs */
    NEEDS_SVG_OUTPUT = 1 << 8,
    NEEDS_BITMAP = 1 << 9,
    NEEDS_DECIMALS = 1 << 10,
    NEEDS_PAGE = 1 << 11,    /* any but data */
    NEEDS_PICTURE = 1 << 12, /* any but a spline's samples */
    NEEDS_SAMPLES = 1 << 13, /* or a surface, whose picture is drawn from samples */
    NEEDS_TABLE = 1 << 14,
    NEEDS_PDF_OUTPUT = 1 << 15,
    NEEDS_DATA_OUTPUT = 1 << 16,
    /* At least one of the inputs */
    NEEDS_TABLE_INPUT = 1 << 17,
    /* Another option, for a spline */
    NEEDS_CONSTRUCTION = 1 << 18
} option_need;

/* The headings of --help, in order. */
typedef enum {
    UNDER_COMMON,
    UNDER_SPLINE,
    UNDER_SMOOTHING,
    UNDER_PAGE,
    UNDER_OUTPUT,
    HEADING_COUNT
} option_heading;

typedef struct {
    option_heading heading;
    const char *text; /* "{}" stands for the row's list. NULL if the program lacks the option */
} option_help;

typedef struct {
    const char *name;
    char letter;             /* 0 if there is no short form */
    const char *placeholder; /* for its value; NULL for a switch */
    const char *wants;       /* ends "--NAME takes ..."; NULL for one of the list */
    const char *initial;     /* the default, as it would be typed; --help shows it */
    const char *list;        /* the name of a list of values in job/choices.c */
    const char *words;       /* or some values to complete, separated by spaces */
    unsigned tasks;          /* the job_task values that it applies to */
    unsigned needs;          /* option_need values, which must all be met */
    const char *kinds;       /* of spline, separated by spaces; NULL for all */
    option_help batten, batten_spline;
} option_row;

/* How a program reads a list without an exported function for it. Given one of these for a name,
 * and the list's name for a value, batten_job_set fails, and its message is "first, second". */
#define ASK_SMOOTH_LIST "?smooth"
#define ASK_SPLINE_LIST "?spline"

#endif
