src_libinternal_la_SOURCES += \
    src/render/append.c \
    src/render/byte_meter.c src/render/byte_meter.h \
    src/render/construction.c src/render/construction.h \
    src/render/host_cairo.c src/render/host_cairo.h \
    src/render/label_painter.c src/render/label_painter.h \
    src/render/painter.c src/render/painter.h \
    src/render/pdf/cmyk.c src/render/pdf/cmyk.h \
    src/render/pdf/document.c src/render/pdf/document.h \
    src/render/pdf/finish.c src/render/pdf/finish.h \
    src/render/pdf/parts.c src/render/pdf/parts.h \
    src/render/pdf/press.c src/render/pdf/press.h \
    src/render/pdf/writer.c \
    src/render/png.c \
    src/render/spline_figure.c src/render/spline_figure.h \
    src/render/type/baseline.c src/render/type/baseline.h \
    src/render/type/glyph_store.c src/render/type/glyph_store.h \
    src/render/type/letter_case.c src/render/type/letter_case.h \
    src/render/type/shaped_line.c src/render/type/shaped_line.h \
    src/render/type/shaper.c src/render/type/shaper.h \
    src/render/type/typesetter.c src/render/type/typesetter.h \
    src/render/vector.c \
    src/render/writers.h
