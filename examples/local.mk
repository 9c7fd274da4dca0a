check_PROGRAMS = examples/smooth-file examples/control-points examples/own-cairo \
    examples/neighbours examples/in-memory examples/side-by-side
examples_smooth_file_LDADD = libbatten.la
examples_control_points_LDADD = libbatten.la
examples_own_cairo_LDADD = libbatten.la $(LINKED_LIBS)
examples_neighbours_LDADD = libbatten.la
examples_in_memory_LDADD = libbatten.la
examples_side_by_side_LDADD = libbatten.la $(LINKED_LIBS)
EXTRA_DIST += examples/from-python.py

EXTRA_DIST += examples/README.md examples/cyclades.osm examples/four-points.svg \
    examples/pixel-disc.svg examples/us-states.svg examples/four-points.txt \
    examples/circle.txt examples/patch.txt examples/wave.txt examples/hermite.txt
EXTRA_DIST += examples/generate.py examples/logo.svg examples/chart.svg examples/plotter.svg \
    examples/walk.gpx examples/land-cover.geojson examples/land-cover.mapcss \
    examples/cyclades-names.osm examples/regions.svg examples/shore.svg
