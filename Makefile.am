ACLOCAL_AMFLAGS = -I build-aux/m4

# config.h turns on the system's extensions, so it must come before every system header.
AM_CPPFLAGS = -include config.h -I$(srcdir)/src $(DEPENDENCY_CFLAGS)
# Fused multiply-adds would let two neighbours round a shared point differently.
LANGUAGE_FLAGS = -std=c11 -pthread -ffp-contract=off -fno-math-errno
AM_CFLAGS = $(LANGUAGE_FLAGS) $(WARNINGS)

EXTRA_DIST = LICENSE NEWS.md README.md bootstrap
BUILT_SOURCES =
CLEANFILES =

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = batten.pc

include src/local.mk
include data/local.mk
include examples/local.mk
include inkscape/local.mk
include tests/local.mk
include docs/local.mk
