# The tests link the whole of this; the installed library exports only src/batten.sym.
noinst_LTLIBRARIES = src/libinternal.la
src_libinternal_la_LIBADD = $(CORE_LIBS) $(RSVG_LIBS) $(YAJL_LIBS) $(PROJ_LIBS)
nodist_src_libinternal_la_SOURCES = data/styles.c
src_libinternal_la_SOURCES = \
    src/base/array.c src/base/array.h src/base/heap.c src/base/heap.h src/base/limits.h \
    src/base/loader.c src/base/loader.h src/base/names.c src/base/names.h src/base/number.c \
    src/base/number.h src/base/parallel.c src/base/parallel.h src/base/report.c src/base/report.h \
    src/base/sink.c src/base/sink.h src/base/source.c src/base/source.h src/base/text.c \
    src/base/text.h src/base/unpack.c src/base/unpack.h \
    src/geometry/box.h src/geometry/capsule_tree.c src/geometry/capsule_tree.h \
    src/geometry/cubic.c src/geometry/cubic.h src/geometry/meet.c src/geometry/meet.h \
    src/geometry/vec2.h src/geometry/weld.c src/geometry/weld.h \
    src/spline/basis.c src/spline/basis.h src/spline/cubic_rules.c src/spline/cubic_rules.h \
    src/spline/curve.c src/spline/curve.h src/spline/curve_new.c src/spline/surface.c \
    src/spline/vec3.h \
    src/model/atlas.c src/model/atlas.h src/model/bezier_chain.h src/model/clip.c \
    src/model/clip.h src/model/colour.c src/model/geo_output.h src/model/paint.c \
    src/model/paint.h src/model/paper.c src/model/paper.h src/model/paths.c src/model/paths.h \
    src/model/places.c src/model/places.h src/model/scene.c src/model/scene.h \
    src/model/selection.c src/model/selection.h src/model/spline_model.c src/model/spline_model.h \
    src/read/css.c src/read/css.h src/read/css_selector.c src/read/css_selector.h \
    src/read/edge_set.c src/read/edge_set.h src/read/geo.h src/read/geojson.c src/read/gpx.c \
    src/read/json.c src/read/json.h src/read/osm.c src/read/osm_store.c src/read/osm_store.h \
    src/read/sniff.c src/read/sniff.h src/read/svg.c src/read/svg.h src/read/svg_arc.c \
    src/read/svg_arc.h src/read/svg_copies.c src/read/svg_copies.h src/read/svg_follow.c \
    src/read/svg_follow.h src/read/svg_frame.c src/read/svg_frame.h src/read/svg_links.c \
    src/read/svg_links.h src/read/svg_open_fill.c src/read/svg_open_fill.h src/read/svg_page.c \
    src/read/svg_page.h src/read/svg_path.c src/read/svg_path.h src/read/svg_shape.c \
    src/read/svg_shape.h src/read/svg_strays.c src/read/svg_strays.h src/read/svg_style.c \
    src/read/svg_style.h src/read/svg_units.c src/read/svg_units.h src/read/table.c \
    src/read/table.h src/read/table_marks.c src/read/table_marks.h src/read/table_rows.c \
    src/read/table_rows.h src/read/xml.c src/read/xml.h src/read/xml_place.c src/read/xml_place.h \
    src/read/xml_prefix.c src/read/xml_prefix.h \
    src/map/chart.c src/map/chart.h src/map/coast.c src/map/coast.h src/map/compose.c \
    src/map/compose.h src/map/date_line.c src/map/date_line.h src/map/domain.c src/map/domain.h \
    src/map/export.c src/map/export.h src/map/flatten.c src/map/flatten.h src/map/frame.c \
    src/map/frame.h src/map/join.c src/map/join.h src/map/land.c src/map/land.h src/map/nest.c \
    src/map/nest.h src/map/outlines.c src/map/outlines.h src/map/place.c src/map/projection.c \
    src/map/projection.h src/map/reproject.c src/map/reproject.h src/map/rings.c src/map/rings.h \
    src/map/seam.c src/map/seam.h src/map/style.c src/map/style.h src/map/style_parse.c \
    src/smooth/claims.c src/smooth/claims.h src/smooth/contacts.c src/smooth/contacts.h \
    src/smooth/corners.c src/smooth/corners.h src/smooth/faults.c src/smooth/faults.h \
    src/smooth/guard.c src/smooth/guard.h src/smooth/intent.c src/smooth/intent.h \
    src/smooth/junctions.c src/smooth/junctions.h src/smooth/method.c src/smooth/method.h \
    src/smooth/network.c src/smooth/network.h src/smooth/piece_index.c src/smooth/piece_index.h \
    src/smooth/rebuild.c src/smooth/rebuild.h src/smooth/rule_knots.c src/smooth/rule_knots.h \
    src/smooth/rule_shaper.c src/smooth/settings.h src/smooth/shaper.h src/smooth/sides.c \
    src/smooth/sides.h src/smooth/simplify.c src/smooth/simplify.h src/smooth/smooth.c \
    src/smooth/smooth.h src/smooth/snap.c src/smooth/snap.h src/smooth/span.c src/smooth/span.h \
    src/smooth/strands.c src/smooth/strands.h src/smooth/survey.c src/smooth/survey.h \
    src/smooth/witness.c src/smooth/witness.h src/smooth/fit/costs.c src/smooth/fit/costs.h \
    src/smooth/fit/distance.c src/smooth/fit/equations.c src/smooth/fit/equations.h \
    src/smooth/fit/fit_shaper.c src/smooth/fit/narrow.c src/smooth/fit/narrow.h \
    src/smooth/fit/polish.c src/smooth/fit/polish.h src/smooth/fit/relax.c src/smooth/fit/relax.h \
    src/smooth/fit/seed.c src/smooth/fit/seed.h src/smooth/fit/spline.c src/smooth/fit/spline.h \
    src/smooth/fit/window.c src/smooth/fit/window.h \
    src/write/append.c src/write/construction.c src/write/construction.h src/write/format.c \
    src/write/format.h src/write/geojson.c src/write/painter.c src/write/painter.h \
    src/write/path_data.c src/write/path_data.h src/write/png.c src/write/rsvg.c src/write/rsvg.h \
    src/write/samples.c src/write/spline_figure.c src/write/spline_figure.h src/write/svg_edit.c \
    src/write/svg_output.c src/write/svg_output.h src/write/svg_restyle.c src/write/svg_restyle.h \
    src/write/svg_scene.c src/write/svg_scene.h src/write/vector.c \
    src/job/array_run.c src/job/graph.c src/job/graph.h src/job/job.c src/job/job.h \
    src/job/map_run.c src/job/options.c src/job/options.h src/job/points_run.c src/job/run.c \
    src/job/spline_run.c src/job/svg_run.c src/job/tuning.c src/job/tuning.h

# Internal names get a prefix, which the static library needs. See the script.
AM_CPPFLAGS += -include private-names.h
BUILT_SOURCES = private-names.h
CLEANFILES += private-names.h
EXTRA_DIST += src/private-names.sh
private-names.h: src/private-names.sh $(src_libinternal_la_SOURCES)
	$(AM_V_GEN)(cd $(srcdir) && $(SHELL) src/private-names.sh src/*/*.h src/*/*/*.h) > $@.tmp
	@if cmp -s $@.tmp $@; then rm $@.tmp; else mv $@.tmp $@; fi

lib_LTLIBRARIES = libbatten.la
libbatten_la_SOURCES =
libbatten_la_LIBADD = src/libinternal.la
libbatten_la_LDFLAGS = -version-info 1:0:0 -no-undefined -export-symbols $(srcdir)/src/batten.sym
EXTRA_libbatten_la_DEPENDENCIES = src/batten.sym
include_HEADERS = src/batten.h src/batten-spline.h
EXTRA_DIST += src/batten.sym

CLI_SOURCES = src/cli/arguments.c src/cli/arguments.h src/cli/terminal.c src/cli/terminal.h \
    src/cli/invocation.c src/cli/invocation.h
bin_PROGRAMS = batten batten-spline
batten_SOURCES = src/cli/batten.c $(CLI_SOURCES)
batten_LDADD = libbatten.la
batten_spline_SOURCES = src/cli/batten-spline.c $(CLI_SOURCES)
batten_spline_LDADD = libbatten.la
