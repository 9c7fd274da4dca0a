/* A parsed style sheet: a subset of MapCSS 0.2. docs/styles.md describes it. */
#ifndef BATTEN_MAP_STYLE_SHEET_H
#define BATTEN_MAP_STYLE_SHEET_H

#include "map/style/look.h"
#include "map/style/pattern.h"
#include "model/atlas.h"

typedef enum {
    TEST_HAS,
    TEST_IS_TRUE,
    TEST_IS_FALSE,
    TEST_EQUALS,
    TEST_STARTS,
    TEST_ENDS,
    TEST_CONTAINS,
    TEST_LISTS,
    TEST_MATCHES,
    TEST_BELOW,
    TEST_AT_MOST,
    TEST_ABOVE,
    TEST_AT_LEAST
} tag_test;

/* A missing tag fails every test, and so meets every negated one. */
typedef struct {
    uint32_t key, value; /* in the sheet's names */
    tag_test test;
    bool is_negated;
    double number;   /* to compare with */
    GRegex *pattern; /* which the sheet owns */
} style_condition;

typedef enum {
    TARGET_ANY,
    TARGET_NODE,
    TARGET_WAY,
    TARGET_LINE,
    TARGET_AREA,
    TARGET_RELATION,
    TARGET_CANVAS
} style_target;

enum { HIGHEST_ZOOM = 30 };

/* A bit for each zoom level. */
typedef uint32_t zoom_set;
#define EVERY_ZOOM (((zoom_set)2 << HIGHEST_ZOOM) - 1)

typedef struct {
    style_target target;
    unsigned origins; /* a bit for each feature_origin that it admits */
    zoom_set zooms;
    bool needs_labels;
    uint32_t first_condition, condition_count;
    uint32_t block;
} style_rule;

typedef struct {
    ARRAY(style_rule) rules;
    ARRAY(style_condition) conditions;
    ARRAY(style) blocks;                         /* of declarations */
    size_t imported_conditions, imported_blocks; /* they come first */
    name_pool names;
} style_sheet;

/* `value` is the tag's, or NULL. */
bool condition_holds(const style_sheet *sheet, const style_condition *condition, const char *value);

/* Fills a filter that passes every OSM node which the sheet may draw or, with `labels`, name. */
bool sheet_filter_nodes(const style_sheet *sheet, bool labels, tag_filter *filter);

void sheet_free(style_sheet *sheet);

#endif
