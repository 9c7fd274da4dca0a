src_libinternal_la_SOURCES += \
    src/job/arrays.c \
    src/job/choices.c src/job/choices.h \
    src/job/inputs.c src/job/inputs.h \
    src/job/job.c src/job/job.h \
    src/job/option_values.c src/job/option_values.h \
    src/job/options.c src/job/options.h \
    src/job/outputs.c src/job/outputs.h \
    src/job/run.c \
    src/job/smoothing.c src/job/smoothing.h \
    src/job/spline_run.c src/job/spline_run.h \
    src/job/targets.c \
    src/job/usage.c src/job/usage.h
