EXTRA_DIST += tests/quality/README.md tests/quality/judge tests/quality/quality.py \
    tests/quality/recover tests/quality/svgpaths.py tests/quality/true-disc.svg \
    tests/quality/us-counties.svgz tests/quality/intent.py tests/quality/shapes.py \
    tests/quality/legible tests/quality/land-only.mapcss

quality: all
	$(srcdir)/tests/quality/quality.py . $(JOBS)

.PHONY: quality
