TESTS += tests/release/points.sh
tests_unit_SOURCES += tests/release/test_calls.c tests/release/test_styles.c
EXTRA_DIST += tests/release/points.sh tests/release/README.md tests/release/island.osm \
    tests/release/1.0.0 tests/release/1.1.0
