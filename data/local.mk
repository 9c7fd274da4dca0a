# The styles are compiled in, and installed as starting points for users' own.
stylesdir = $(pkgdatadir)/styles
dist_styles_DATA = data/chart.mapcss data/grey.mapcss data/outline.mapcss
EXTRA_DIST += data/embed.sh
CLEANFILES += data/styles.c

data/styles.c: $(dist_styles_DATA) data/embed.sh
	$(AM_V_GEN)$(MKDIR_P) data && \
	    (cd $(srcdir) && $(SHELL) data/embed.sh $(dist_styles_DATA)) > $@.tmp && mv $@.tmp $@

completiondir = $(datadir)/bash-completion/completions
nodist_completion_DATA = data/batten data/batten-spline
EXTRA_DIST += data/completion.bash
CLEANFILES += $(nodist_completion_DATA)

$(nodist_completion_DATA): data/completion.bash
	$(AM_V_GEN)$(MKDIR_P) data && cat $(srcdir)/data/completion.bash > $@
