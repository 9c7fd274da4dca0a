/* Style sheets: a subset of MapCSS 0.2. docs/maps.md describes it. */
#ifndef BATTEN_MAP_STYLE_H
#define BATTEN_MAP_STYLE_H

#include "base/number.h"
#include "base/report.h"
#include "model/atlas.h"
#include "model/paint.h"

typedef enum {
    PROPERTY_COLOR,
    PROPERTY_WIDTH,
    PROPERTY_OPACITY,
    PROPERTY_DASHES,
    PROPERTY_LINECAP,
    PROPERTY_LINEJOIN,
    PROPERTY_CASING_COLOR,
    PROPERTY_CASING_WIDTH,
    PROPERTY_FILL_COLOR,
    PROPERTY_FILL_OPACITY,
    PROPERTY_Z_INDEX,
    PROPERTY_SMOOTH,
    PROPERTY_CURVINESS,
    PROPERTY_LAYER_NAME,
    PROPERTY_COUNT
} style_property;

/* What a rule declares, or what all the rules give a feature. */
typedef struct {
    uint64_t rules_hash; /* the same for features that match the same rules */
    unsigned set;        /* a bit for each property */
    paint line;          /* all but the width; dashes are in millimetres */
    quantity width, casing_width;
    colour casing;
    double opacity, fill_opacity, z_index, curviness;
    bool is_angular;
    uint32_t layer_name; /* in the sheet's names */
} style;

typedef enum { TEST_HAS, TEST_LACKS, TEST_EQUALS, TEST_DIFFERS } tag_test;

typedef struct {
    uint32_t key, value; /* in the sheet's names */
    tag_test test;
} style_condition;

typedef enum {
    TARGET_ANY,
    TARGET_WAY,
    TARGET_LINE,
    TARGET_AREA,
    TARGET_RELATION,
    TARGET_CANVAS
} style_target;

typedef struct {
    style_target target;
    unsigned origins; /* a bit for each feature_origin that it admits */
    uint32_t first_condition, condition_count;
    style declared;
} style_rule;

typedef struct {
    ARRAY(style_rule) rules;
    ARRAY(style_condition) conditions;
    name_pool names;
    index_list atlas_names; /* each name's number in the atlas that it is bound to */
} style_sheet;

/* `name` is a built-in style or a file. Call style_free whether or not these succeed. */
bool style_load(style_sheet *sheet, const char *name, report *log);
bool style_parse(style_sheet *sheet, const char *name, const char *chars, report *log);
void style_free(style_sheet *sheet);

/* Needed before style_of, once the atlas is read. */
bool style_bind(style_sheet *sheet, const atlas *map);

/* Later rules win. `item` NULL gives the canvas. */
style style_of(const style_sheet *sheet, const atlas *map, const feature *item);

static inline bool style_sets(const style *look, style_property property)
{
    return look->set >> property & 1;
}

/* The paint in millimetres, with `metre` that many to a metre on the ground. */
paint style_paint(const style *look, double metre);
paint style_casing(const style *look, double metre);

/* The built-in styles, made from data/ by the build. The last has no name. */
typedef struct {
    const char *name;
    const char *const *lines; /* the last is NULL */
} built_in_style;

extern const built_in_style built_in_styles[];

#endif
