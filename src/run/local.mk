src_libinternal_la_SOURCES += \
    src/run/credit.c src/run/credit.h \
    src/run/general_batch.c src/run/general_batch.h \
    src/run/lengths.c src/run/lengths.h \
    src/run/options.c src/run/options.h \
    src/run/page.c src/run/page.h \
    src/run/subject.h \
    src/run/tuning.c src/run/tuning.h
