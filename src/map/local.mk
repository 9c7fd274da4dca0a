src_libinternal_la_SOURCES += \
    src/map/chart.c src/map/chart.h \
    src/map/chart_sieve.c src/map/chart_sieve.h \
    src/map/compose.c src/map/compose.h \
    src/map/frame.c src/map/frame.h \
    src/map/graticule.c src/map/graticule.h \
    src/map/grid.c src/map/grid.h \
    src/map/ground/closure.c src/map/ground/closure.h \
    src/map/ground/cut_area.c src/map/ground/cut_area.h \
    src/map/ground/dry.c src/map/ground/dry.h \
    src/map/ground/islets.c src/map/ground/islets.h \
    src/map/ground/land.c src/map/ground/land.h \
    src/map/ground/slivers.c src/map/ground/slivers.h \
    src/map/ground/walls.c src/map/ground/walls.h \
    src/map/join.c src/map/join.h \
    src/map/label/along.c \
    src/map/label/around.c \
    src/map/label/block.c src/map/label/block.h \
    src/map/label/importance.c src/map/label/importance.h \
    src/map/label/inside.c \
    src/map/label/labels.c src/map/label/labels.h \
    src/map/label/peers.c src/map/label/peers.h \
    src/map/label/placer.c src/map/label/placer.h \
    src/map/label/room.c src/map/label/room.h \
    src/map/label/subjects.c src/map/label/subjects.h \
    src/map/looks.c src/map/looks.h \
    src/map/nest.c src/map/nest.h \
    src/map/osm_areas.c src/map/osm_areas.h \
    src/map/outlines.c src/map/outlines.h \
    src/map/place.c \
    src/map/project/crs.c src/map/project/crs.h \
    src/map/project/crs_name.c src/map/project/crs_name.h \
    src/map/project/date_line.c src/map/project/date_line.h \
    src/map/project/domain.c src/map/project/domain.h \
    src/map/project/edge_turns.c src/map/project/edge_turns.h \
    src/map/project/far_side.c src/map/project/far_side.h \
    src/map/project/input_systems.c src/map/project/input_systems.h \
    src/map/project/polar_ring.c src/map/project/polar_ring.h \
    src/map/project/proj_library.c src/map/project/proj_library.h \
    src/map/project/projection.c src/map/project/projection.h \
    src/map/project/reproject.c src/map/project/reproject.h \
    src/map/project/seam.c src/map/project/seam.h \
    src/map/project/unfold.c src/map/project/unfold.h \
    src/map/rings.c src/map/rings.h \
    src/map/scale_bar.c src/map/scale_bar.h \
    src/map/style/absent_keys.c src/map/style/absent_keys.h \
    src/map/style/built_in.c src/map/style/built_in.h \
    src/map/style/load.c src/map/style/load.h \
    src/map/style/look.c src/map/style/look.h \
    src/map/style/match.c src/map/style/match.h \
    src/map/style/parse.c src/map/style/parse.h \
    src/map/style/pattern.c src/map/style/pattern.h \
    src/map/style/properties.c src/map/style/properties.h \
    src/map/style/scanner.c src/map/style/scanner.h \
    src/map/style/selector.c src/map/style/selector.h \
    src/map/style/sheet.c src/map/style/sheet.h \
    src/map/water.c src/map/water.h \
    src/map/window.c src/map/window.h
