src_libinternal_la_SOURCES += \
    src/base/array.c src/base/array.h \
    src/base/date.c src/base/date.h \
    src/base/heap.c src/base/heap.h \
    src/base/limits.h \
    src/base/names.c src/base/names.h \
    src/base/number.c src/base/number.h \
    src/base/parallel.c src/base/parallel.h \
    src/base/report.c src/base/report.h \
    src/base/sink.c src/base/sink.h \
    src/base/source.c src/base/source.h \
    src/base/text.c src/base/text.h \
    src/base/unpack.c src/base/unpack.h
