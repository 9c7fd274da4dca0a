src_libinternal_la_SOURCES += \
    src/spline/basis.c src/spline/basis.h \
    src/spline/cubic_rules.c src/spline/cubic_rules.h \
    src/spline/curve.c src/spline/curve.h \
    src/spline/curve_new.c \
    src/spline/surface.c src/spline/surface.h \
    src/spline/tridiagonal.c src/spline/tridiagonal.h \
    src/spline/vec3.h
