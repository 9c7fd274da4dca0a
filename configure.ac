AC_PREREQ([2.69])
AC_INIT([Batten], [1.1.0], [], [batten])
AC_CONFIG_SRCDIR([src/batten.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.15 foreign subdir-objects serial-tests -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_PROG_SED
AC_CHECK_PROG([PROTOC_C], [protoc-c], [protoc-c])
AS_IF([test -z "$PROTOC_C"], [AC_MSG_ERROR([protoc-c is missing: install protobuf-c-compiler])])
AM_PROG_AR
AC_SYS_LARGEFILE

LT_INIT

AC_SEARCH_LIBS([cos], [m])
AC_SEARCH_LIBS([pthread_create], [pthread])
AC_SEARCH_LIBS([dlopen], [dl])
AC_SEARCH_LIBS([csv_parse], [csv], [], [AC_MSG_ERROR([libcsv is missing])])
AC_CHECK_FUNCS([sched_getaffinity])

m4_ifndef([PKG_CHECK_MODULES], [m4_fatal([pkg-config's macros are missing: install pkg-config])])
AC_SUBST([REQUIRES], ["m4_normalize([
  cairo >= 1.16 cairo-pdf cairo-ps cairo-svg
  geos >= 3.10
  gio-2.0 >= 2.68
  lcms2 >= 2.9
  libarchive >= 3.4
  libpng >= 1.6
  libprotobuf-c >= 1.3
  libqpdf >= 11
  librsvg-2.0 >= 2.52
  libxml-2.0 >= 2.9
  pangocairo >= 1.50
  proj >= 7
  yajl >= 2
  zlib
])"])
PKG_CHECK_MODULES([LINKED], [$REQUIRES])
PKG_CHECK_MODULES([CHECK], [check >= 0.12], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])

dnl GDAL is opened on first use, by the name that linking would have recorded.
PKG_CHECK_MODULES([GDAL], [gdal >= 3.6])
dnl Debian's gdal.pc gives no true libdir, so the compiler is asked too.
gdal_file="$($PKG_CONFIG --variable=libdir gdal)/libgdal.so"
test -f "$gdal_file" || gdal_file=$($CC $LDFLAGS -print-file-name=libgdal.so 2>/dev/null)
gdal_file=$($OBJDUMP -p "$gdal_file" 2>/dev/null | $SED -n 's/^ *SONAME *//p')
AC_ARG_VAR([GDAL_FILE], [the name or path by which GDAL's shared library is opened])
AS_IF([test -z "${GDAL_FILE:=$gdal_file}"],
  [AC_MSG_ERROR([GDAL's shared library was not found; name it with GDAL_FILE])])
AC_DEFINE_UNQUOTED([GDAL_FILE], ["$GDAL_FILE"], [GDAL's shared library.])

dnl Other projects' headers are not held to our warnings.
AC_SUBST([DEPENDENCY_CFLAGS], [$(echo " $LINKED_CFLAGS $GDAL_CFLAGS" | $SED 's| -I| -isystem |g')])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [make warnings in src/ errors])])
WARNINGS="-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes"
WARNINGS="$WARNINGS -Wformat=2 -Wundef -Wvla -Wwrite-strings"
AS_IF([test "$enable_werror" = yes], [WARNINGS="$WARNINGS -Werror"])
AC_SUBST([WARNINGS])

AC_CONFIG_FILES([Makefile batten.pc])
AC_OUTPUT
