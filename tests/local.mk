TESTS = tests/cli.sh tests/many-files.sh tests/standalone/failing_allocation
TESTS_ENVIRONMENT = srcdir='$(abs_srcdir)' builddir='$(abs_builddir)'
EXTRA_DIST += tests/support.sh tests/many-files.sh
EXTRA_DIST += tests/support.sh tests/manual.sh
EXTRA_DIST += tests/cli.sh tests/install.sh tests/cases tests/fuzz/inputs tests/fuzz/run.sh

TESTS += tests/standalone/failing_embedded
check_PROGRAMS += tests/standalone/failing_embedded
tests_standalone_failing_embedded_LDADD = src/libinternal.la

check_PROGRAMS += tests/standalone/failing_allocation
tests_standalone_failing_allocation_SOURCES = tests/standalone/failing_allocation.c \
    tests/render/press_maker.c
tests_standalone_failing_allocation_CPPFLAGS = $(tests_unit_CPPFLAGS)
tests_standalone_failing_allocation_CFLAGS = $(LANGUAGE_FLAGS) -Wall
tests_standalone_failing_allocation_LDADD = src/libinternal.la

installcheck-local:
	$(SHELL) $(srcdir)/tests/install.sh $(srcdir) $(prefix)

if HAVE_CHECK
TESTS += tests/unit
check_PROGRAMS += tests/unit
else
check-local:
	@echo 'The unit tests need Check: install it and run configure again.' >&2; exit 1
endif

tests_unit_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/tests -DSOURCE_DIR='"$(abs_srcdir)"'
tests_unit_CFLAGS = $(LANGUAGE_FLAGS) -Wall $(CHECK_CFLAGS)
tests_unit_LDADD = src/libinternal.la $(CHECK_LIBS)
tests_unit_SOURCES = \
    tests/base/test_number.c \
    tests/base/test_parallel.c \
    tests/base/test_report.c \
    tests/base/test_sink.c \
    tests/base/test_unpack.c \
    tests/base/test_date.c \
    tests/data/test_contract.c \
    tests/data/test_coverage.c \
    tests/data/test_detail.c \
    tests/data/test_near_lines.c \
    tests/data/test_systems.c \
    tests/data/test_tracks.c \
    tests/data/test_whole.c \
    tests/formats/test_edits.c \
    tests/formats/pbf_writer.c tests/formats/pbf_writer.h \
    tests/formats/test_columns.c \
    tests/formats/test_compact.c \
    tests/formats/test_gdal_read.c \
    tests/formats/test_gdal_write.c \
    tests/formats/test_json.c \
    tests/formats/test_osm.c \
    tests/formats/test_osm_json.c \
    tests/formats/test_osm_pbf.c \
    tests/formats/test_osm_pieces.c \
    tests/formats/test_pbf_sift.c \
    tests/formats/test_svg.c \
    tests/formats/test_svg_css.c \
    tests/formats/test_svg_follow.c \
    tests/formats/test_svg_join.c \
    tests/formats/test_table.c \
    tests/fuzz/targets.c tests/fuzz/targets.h \
    tests/general/figures.c tests/general/figures.h \
    tests/general/test_bends.c \
    tests/general/test_followers.c \
    tests/general/test_areas.c \
    tests/general/test_layers.c \
    tests/general/test_map_detail.c \
    tests/geometry/test_line_ends.c \
    tests/geometry/test_mesh.c \
    tests/geometry/test_polylines.c \
    tests/gis.c tests/gis.h \
    tests/job/test_credit.c \
    tests/job/test_embedding.c \
    tests/job/test_input.c \
    tests/job/test_lines.c \
    tests/job/test_memory.c \
    tests/job/test_options.c \
    tests/job/test_own_cairo.c \
    tests/job/test_reuse.c \
    tests/main.c \
    tests/map/svg_layers.c tests/map/svg_layers.h \
    tests/map/test_extracts.c \
    tests/map/test_globe.c \
    tests/map/test_grid.c \
    tests/map/test_labels.c \
    tests/map/test_land.c \
    tests/map/test_looks.c \
    tests/map/test_mapcss.c \
    tests/map/test_page.c \
    tests/map/test_points.c \
    tests/map/test_scale_bar.c \
    tests/needs.c tests/needs.h \
    tests/render/press_maker.c tests/render/press_maker.h \
    tests/render/specimen.c tests/render/specimen.h \
    tests/render/test_lettering.c \
    tests/render/test_output.c \
    tests/render/test_pdf.c \
    tests/render/test_progress.c \
    tests/render/test_typesetter.c \
    tests/smooth/checker.c tests/smooth/checker.h \
    tests/smooth/raster.c tests/smooth/raster.h \
    tests/smooth/test_auto.c \
    tests/smooth/test_corners.c \
    tests/smooth/test_crowds.c \
    tests/smooth/test_fit.c \
    tests/smooth/test_graphs.c \
    tests/smooth/test_neighbours.c \
    tests/smooth/test_noisy_promises.c \
    tests/smooth/test_promises.c \
    tests/smooth/test_refit.c \
    tests/smooth/test_rules.c \
    tests/smooth/test_sharing.c \
    tests/smooth/test_storage.c \
    tests/smooth/test_sketch.c \
    tests/spline/test_curve.c \
    tests/suites.h \
    tests/support.c tests/support.h

TESTS += tests/inkscape/script.sh
EXTRA_DIST += tests/inkscape/script.sh tests/inkscape/real.sh tests/inkscape/drive.sh \
    tests/inkscape/drawing.svg

include tests/release/local.mk
include tests/quality/local.mk

# The benchmark has its own link of the program, so that libtool's wrapper script is not timed.
EXTRA_PROGRAMS = tests/bench/batten tests/bench/spline tests/fuzz/target
tests_bench_batten_SOURCES = $(batten_SOURCES)
tests_bench_batten_LDADD = src/libinternal.la
tests_bench_spline_LDADD = src/libinternal.la
EXTRA_DIST += tests/bench/bench.py tests/bench/make-coast tests/bench/make-crowd
CLEANFILES += $(EXTRA_PROGRAMS)

bench: $(BUILT_SOURCES)
	$(MAKE) $(AM_MAKEFLAGS) tests/bench/batten$(EXEEXT) tests/bench/spline$(EXEEXT)
	python3 $(srcdir)/tests/bench/bench.py . $(JOBS)

.PHONY: bench

# Built by tests/fuzz/run.sh.
tests_fuzz_target_SOURCES = tests/fuzz/target.c tests/fuzz/targets.c
tests_fuzz_target_CPPFLAGS = $(tests_unit_CPPFLAGS)
tests_fuzz_target_CFLAGS = $(LANGUAGE_FLAGS) -fsanitize=fuzzer
tests_fuzz_target_LDADD = src/libinternal.la
