src_libinternal_la_SOURCES += \
    src/smooth/auto/auto_shaper.c \
    src/smooth/auto/junction_moves.c src/smooth/auto/junction_moves.h \
    src/smooth/chain.h \
    src/smooth/dissolve.c src/smooth/dissolve.h \
    src/smooth/fit/costs.c src/smooth/fit/costs.h \
    src/smooth/fit/detail.c src/smooth/fit/detail.h \
    src/smooth/fit/distance.c \
    src/smooth/fit/equations.c src/smooth/fit/equations.h \
    src/smooth/fit/fit_shaper.c \
    src/smooth/fit/narrow.c src/smooth/fit/narrow.h \
    src/smooth/fit/oval.c src/smooth/fit/oval.h \
    src/smooth/fit/polish.c src/smooth/fit/polish.h \
    src/smooth/fit/relax.c src/smooth/fit/relax.h \
    src/smooth/fit/section.c src/smooth/fit/section.h \
    src/smooth/fit/seed.c src/smooth/fit/seed.h \
    src/smooth/fit/spline.c src/smooth/fit/spline.h \
    src/smooth/flatten.c src/smooth/flatten.h \
    src/smooth/guard/bundles.c src/smooth/guard/bundles.h \
    src/smooth/guard/chords.c src/smooth/guard/chords.h \
    src/smooth/guard/faults.c src/smooth/guard/faults.h \
    src/smooth/guard/guard.c src/smooth/guard/guard.h \
    src/smooth/guard/piece_index.c src/smooth/guard/piece_index.h \
    src/smooth/guard/witness.c src/smooth/guard/witness.h \
    src/smooth/intent/bells.h \
    src/smooth/intent/context.c src/smooth/intent/context.h \
    src/smooth/intent/corners.c src/smooth/intent/corners.h \
    src/smooth/intent/evidence.c src/smooth/intent/evidence.h \
    src/smooth/intent/graphs.c src/smooth/intent/graphs.h \
    src/smooth/intent/intent.c src/smooth/intent/intent.h \
    src/smooth/intent/jitter.c src/smooth/intent/jitter.h \
    src/smooth/intent/lattice.c src/smooth/intent/lattice.h \
    src/smooth/intent/odds.c src/smooth/intent/odds.h \
    src/smooth/intent/reading.c src/smooth/intent/reading.h \
    src/smooth/intent/roles.c src/smooth/intent/roles.h \
    src/smooth/intent/sides.c src/smooth/intent/sides.h \
    src/smooth/intent/spoilage.c src/smooth/intent/spoilage.h \
    src/smooth/intent/staircase.c src/smooth/intent/staircase.h \
    src/smooth/method.c src/smooth/method.h \
    src/smooth/network/contacts.c src/smooth/network/contacts.h \
    src/smooth/network/diagnosis.h \
    src/smooth/network/junctions.c src/smooth/network/junctions.h \
    src/smooth/network/midpoints.c src/smooth/network/midpoints.h \
    src/smooth/network/network.c src/smooth/network/network.h \
    src/smooth/network/obstacles.c src/smooth/network/obstacles.h \
    src/smooth/network/reaches.c src/smooth/network/reaches.h \
    src/smooth/network/rebuild.c src/smooth/network/rebuild.h \
    src/smooth/network/shortcuts.c src/smooth/network/shortcuts.h \
    src/smooth/network/slivers.c src/smooth/network/slivers.h \
    src/smooth/network/snap.c src/smooth/network/snap.h \
    src/smooth/network/snap_faults.c src/smooth/network/snap_faults.h \
    src/smooth/network/span.c src/smooth/network/span.h \
    src/smooth/network/strands.c src/smooth/network/strands.h \
    src/smooth/network/welds.c src/smooth/network/welds.h \
    src/smooth/refit.c src/smooth/refit.h \
    src/smooth/rules/hobby.c src/smooth/rules/hobby.h \
    src/smooth/rules/rule_knots.c src/smooth/rules/rule_knots.h \
    src/smooth/rules/rule_shaper.c \
    src/smooth/rules/simplify.c src/smooth/rules/simplify.h \
    src/smooth/settings.h \
    src/smooth/shaper.h \
    src/smooth/shaping.c src/smooth/shaping.h \
    src/smooth/sketch/observations.c src/smooth/sketch/observations.h \
    src/smooth/sketch/pen.c src/smooth/sketch/pen.h \
    src/smooth/sketch/sketch.c src/smooth/sketch/sketch.h \
    src/smooth/sketch/strokes.c src/smooth/sketch/strokes.h \
    src/smooth/smooth.c src/smooth/smooth.h \
    src/smooth/survey/crowds.c src/smooth/survey/crowds.h \
    src/smooth/survey/edges.c src/smooth/survey/edges.h \
    src/smooth/survey/rests.c src/smooth/survey/rests.h \
    src/smooth/survey/tangles.c src/smooth/survey/tangles.h \
    src/smooth/tally.c src/smooth/tally.h
