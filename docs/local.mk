dist_man_MANS = docs/batten.1 docs/batten-spline.1
EXTRA_DIST += docs/tasks.md docs/troubleshooting.md docs/commands.sh
EXTRA_DIST += docs/architecture.md docs/command-line.md docs/data.md docs/library.md \
    docs/limits.md docs/maps.md docs/methods.md docs/performance.md docs/promises.md \
    docs/generalizer.md docs/print.md docs/smoother.md docs/styles.md docs/svg.md docs/toolkit.md
EXTRA_DIST += docs/draw.sh docs/pictures

EXTRA_DIST += docs/inkscape.md docs/install.sh

# The man pages are told where the manual went.
install-data-hook:
	$(SHELL) $(srcdir)/docs/install.sh install $(srcdir) '$(DESTDIR)$(docdir)'
	for name in batten batten-spline; do \
	    page='$(DESTDIR)$(man1dir)'/`echo $$name | $(SED) '$(transform)'`.1; \
	    $(SED) 's|/usr/local/share/doc/batten|$(docdir)|' $(srcdir)/docs/$$name.1 > "$$page" || exit; \
	done

uninstall-hook:
	$(SHELL) $(srcdir)/docs/install.sh uninstall $(srcdir) '$(DESTDIR)$(docdir)'

pictures: all
	$(SHELL) $(srcdir)/docs/draw.sh .

.PHONY: pictures
