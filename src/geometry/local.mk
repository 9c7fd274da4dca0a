src_libinternal_la_SOURCES += \
    src/geometry/box.h \
    src/geometry/capsule_tree.c src/geometry/capsule_tree.h \
    src/geometry/cubic.c src/geometry/cubic.h \
    src/geometry/douglas_peucker.h \
    src/geometry/edge_sample.c src/geometry/edge_sample.h \
    src/geometry/line_ends.c src/geometry/line_ends.h \
    src/geometry/meet.c src/geometry/meet.h \
    src/geometry/mesh.c src/geometry/mesh.h \
    src/geometry/min_cut.c src/geometry/min_cut.h \
    src/geometry/vec2.h \
    src/geometry/weld.c src/geometry/weld.h
