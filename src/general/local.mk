src_libinternal_la_SOURCES += \
    src/general/anchors.c \
    src/general/area_layer.h \
    src/general/areas.c src/general/areas.h \
    src/general/bends.c src/general/bends.h \
    src/general/borders.c \
    src/general/closing.c \
    src/general/coast_lines.c src/general/coast_lines.h \
    src/general/course.c src/general/course.h \
    src/general/draft.c src/general/draft.h \
    src/general/drawing.h \
    src/general/followers.c src/general/followers.h \
    src/general/frame_sites.c \
    src/general/generalize.c src/general/generalize.h \
    src/general/islets.c \
    src/general/layers.c src/general/layers.h \
    src/general/leaders.c src/general/leaders.h \
    src/general/legs.c src/general/legs.h \
    src/general/locator.c src/general/locator.h \
    src/general/map_detail.c src/general/map_detail.h \
    src/general/narrows.c \
    src/general/patches.c \
    src/general/pieces.c \
    src/general/point_grid.c src/general/point_grid.h \
    src/general/rims.c src/general/rims.h \
    src/general/roles.c src/general/roles.h \
    src/general/route.c src/general/route.h \
    src/general/shores.h \
    src/general/shortcuts.c src/general/shortcuts.h \
    src/general/sites.c src/general/sites.h \
    src/general/stations.h \
    src/general/stretches.c src/general/stretches.h \
    src/general/tangles.c src/general/tangles.h \
    src/general/trace.c src/general/trace.h \
    src/general/tracing.h \
    src/general/untangle.c src/general/untangle.h \
    src/general/widths.c src/general/widths.h \
    src/general/worth.c
