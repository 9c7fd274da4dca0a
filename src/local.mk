# The tests link the whole of this; the installed library exports only src/batten.sym.
noinst_LTLIBRARIES = src/libinternal.la
src_libinternal_la_LIBADD = $(LINKED_LIBS)
nodist_src_libinternal_la_SOURCES = data/styles.c
src_libinternal_la_SOURCES = src/option_row.h src/option_table.h
include src/base/local.mk
include src/geometry/local.mk
include src/spline/local.mk
include src/model/local.mk
include src/render/local.mk
include src/formats/local.mk
include src/map/local.mk
include src/general/local.mk
include src/smooth/local.mk
include src/data/local.mk
include src/run/local.mk
include src/job/local.mk

# Internal names get a prefix, which the static library needs. See the script.
AM_CPPFLAGS += -include private-names.h
BUILT_SOURCES += config.h private-names.h
CLEANFILES += private-names.h
EXTRA_DIST += src/private-names.sh
private-names.h: src/private-names.sh $(src_libinternal_la_SOURCES)
	$(AM_V_GEN)(cd $(srcdir) && $(SHELL) src/private-names.sh src/*/*.h src/*/*/*.h src/*/*/*/*.h) \
	    > $@.tmp
	@if cmp -s $@.tmp $@; then rm $@.tmp; else mv $@.tmp $@; fi

lib_LTLIBRARIES = libbatten.la
libbatten_la_SOURCES =
libbatten_la_LIBADD = src/libinternal.la
# A release that only adds calls raises the first number and the last, and stays libbatten.so.1.
libbatten_la_LDFLAGS = -version-info 2:0:1 -no-undefined -export-symbols $(srcdir)/src/batten.sym
EXTRA_libbatten_la_DEPENDENCIES = src/batten.sym
include_HEADERS = src/batten.h src/batten-spline.h
EXTRA_DIST += src/batten.sym

CLI_SOURCES = src/cli/arguments.c src/cli/arguments.h src/cli/terminal.c src/cli/terminal.h \
    src/cli/invocation.c src/cli/invocation.h src/cli/help.c src/cli/help.h \
    src/cli/program.c src/cli/program.h src/cli/request.c src/cli/request.h \
    src/cli/batch.c src/cli/batch.h
bin_PROGRAMS = batten batten-spline
batten_SOURCES = src/cli/batten.c $(CLI_SOURCES)
batten_LDADD = libbatten.la
batten_spline_SOURCES = src/cli/batten-spline.c $(CLI_SOURCES)
batten_spline_LDADD = libbatten.la
