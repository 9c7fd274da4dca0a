/* Each file of tests has one function that adds them. */
#ifndef BATTEN_SUITES_H
#define BATTEN_SUITES_H

#include <check.h>

// clang-format off
#define SUITES(each) \
    each(number) \
    each(unpack) \
    each(date) \
    each(parallel) \
    each(report) \
    each(sink) \
    each(embedding) \
    each(lines) \
    each(memory) \
    each(own_cairo) \
    each(reuse) \
    each(input) \
    each(options) \
    each(contract) \
    each(coverage) \
    each(near_lines) \
    each(detail) \
    each(tracks) \
    each(whole) \
    each(edits) \
    each(systems) \
    each(line_ends) \
    each(bends) \
    each(followers) \
    each(areas) \
    each(layers) \
    each(map_detail) \
    each(mesh) \
    each(polylines) \
    each(extracts) \
    each(globe) \
    each(labels) \
    each(land) \
    each(looks) \
    each(mapcss) \
    each(page) \
    each(points) \
    each(columns) \
    each(json) \
    each(osm) \
    each(osm_json) \
    each(osm_pbf) \
    each(osm_pieces) \
    each(pbf_sift) \
    each(svg) \
    each(svg_css) \
    each(svg_follow) \
    each(table) \
    each(gdal_read) \
    each(gdal_write) \
    each(auto) \
    each(corners) \
    each(crowds) \
    each(neighbours) \
    each(sketch) \
    each(graphs) \
    each(refit) \
    each(svg_join) \
    each(compact) \
    each(pdf) \
    each(progress) \
    each(fit) \
    each(noisy_promises) \
    each(promises) \
    each(rules) \
    each(sharing) \
    each(storage) \
    each(release_calls) \
    each(release_styles) \
    each(curve) \
    each(typesetter) \
    each(lettering) \
    each(credit) \
    each(grid) \
    each(scale_bar) \
    each(output)

// clang-format on

#define DECLARE_SUITE(name) void add_##name##_tests(TCase *tests);
SUITES(DECLARE_SUITE)

#endif
