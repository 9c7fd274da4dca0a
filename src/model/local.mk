src_libinternal_la_SOURCES += \
    src/model/atlas.c src/model/atlas.h \
    src/model/bezier_chain.h \
    src/model/clip.c src/model/clip.h \
    src/model/colour.c \
    src/model/geos_shapes.c src/model/geos_shapes.h \
    src/model/label.h \
    src/model/paint.c src/model/paint.h \
    src/model/paper.c src/model/paper.h \
    src/model/paths.c src/model/paths.h \
    src/model/picture.h \
    src/model/places.c src/model/places.h \
    src/model/rounding.c src/model/rounding.h \
    src/model/scene.c src/model/scene.h \
    src/model/selection.c src/model/selection.h \
    src/model/sieve.h \
    src/model/spline_model.c src/model/spline_model.h \
    src/model/tag_filter.c src/model/tag_filter.h \
    src/model/vertex_values.c src/model/vertex_values.h
