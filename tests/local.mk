TESTS = tests/cli.sh
TESTS_ENVIRONMENT = srcdir='$(abs_srcdir)' builddir='$(abs_builddir)' HAVE_BZIP2=$(HAVE_BZIP2)
EXTRA_DIST += tests/cli.sh tests/cases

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
    tests/base/test_number.c tests/main.c tests/map/test_land.c tests/map/test_page.c \
    tests/read/test_osm.c tests/read/test_svg.c tests/read/test_table.c tests/smooth/checker.c \
    tests/smooth/checker.h tests/smooth/test_corners.c tests/smooth/test_fit.c \
    tests/smooth/test_promises.c tests/smooth/test_rules.c tests/smooth/test_sharing.c \
    tests/spline/test_curve.c tests/suites.h tests/support.c tests/support.h \
    tests/write/test_output.c

# The benchmark has its own link of the program, so that libtool's wrapper script is not timed.
EXTRA_PROGRAMS = tests/bench/batten tests/bench/spline
tests_bench_batten_SOURCES = $(batten_SOURCES)
tests_bench_batten_LDADD = src/libinternal.la
tests_bench_spline_LDADD = src/libinternal.la
EXTRA_DIST += tests/bench/bench.py tests/bench/make-coast
CLEANFILES += $(EXTRA_PROGRAMS)

bench: $(EXTRA_PROGRAMS)
	python3 $(srcdir)/tests/bench/bench.py . $(JOBS)

.PHONY: bench
