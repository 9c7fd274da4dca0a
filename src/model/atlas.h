/* Geographic features with their tags, from one or more inputs. */
#ifndef BATTEN_MODEL_ATLAS_H
#define BATTEN_MODEL_ATLAS_H

#include "base/names.h"
#include "model/paths.h"
#include "model/tag_filter.h"
#include "model/vertex_values.h"

/* All GIS formats and tables count as GeoJSON. */
typedef enum {
    ORIGIN_WAY,
    ORIGIN_RELATION,
    ORIGIN_GEOJSON,
    ORIGIN_GPX,
    ORIGIN_NODE
} feature_origin;

typedef enum {
    FORM_LINES,
    FORM_LOOP,   /* a closed way: a line or an area, as the style has it */
    FORM_AREA,   /* rings, each outer one followed by its holes */
    FORM_PIECES, /* the outline of an area, in any order and perhaps with parts missing */
    FORM_POINTS, /* contours of one point each */
    FORM_NONE    /* no geometry at all */
} feature_form;

/* A geometry collection is one feature for each member, all with the same id and tags. An empty one
 * is a first member with FORM_NONE. */
typedef enum { MEMBER_OF_NONE, MEMBER_FIRST, MEMBER_LATER } membership;

typedef struct {
    uint32_t key, value; /* in the atlas's names */
    bool is_json;        /* the value is JSON text, and not a string */
} tag;

typedef struct {
    int64_t id;       /* OSM's, or the feature's number in its file */
    uint32_t json_id; /* a name that holds the file's own id as JSON text, or NO_INDEX */
    uint32_t first_tag, tag_count;
    uint32_t yielded_tag_count; /* a way's, if no style sees them since its multipolygon has them */
    uint32_t first_contour, contour_count;
    uint32_t input;
    uint8_t origin, form, member;
    bool is_multi;        /* by its type, however many parts it has */
    bool lacks_members;   /* a relation, of which the file has only some */
    bool counts_as_water; /* a style sees the tags of a lake or a river, which it lacks */
    /* Once it is gathered as data: */
    uint32_t source;   /* its index as it was read */
    bool has_readings; /* some of its properties have a value for each vertex, and so change */
    uint32_t row;      /* the same for the members of a collection, and for no others */
    uint32_t system;   /* the input in whose system its numbers are at present */
    bool is_unwrapped; /* its longitudes run on past 180 degrees, where the source's jump */
} feature;

typedef ARRAY(feature) feature_list;

/* A column of a GIS layer. The numbers are those of GDAL. */
typedef struct {
    uint32_t name;
    int type, subtype, width, precision;
} layer_field;

/* The start of what a reader keeps of its file, so that the same format can go out as an edit. */
typedef struct kept_document {
    void (*release)(struct kept_document *self); /* which also tells its format */
} kept_document;

/* A file, or one layer of it. Its texts are in the atlas's names, or NO_INDEX. */
typedef struct {
    box bounds; /* as the file states them, or empty */
    box known;  /* once it is placed: where it claims to be complete */
    box extent; /* once it is placed: of what is drawn */
    bool is_osm, has_coast;
    bool is_water; /* the user says so */
    uint32_t file, name;
    /* Its coordinate system, as PROJ reads it and as a URN if it has one. With none it is WGS 84,
     * unless it `lacks_crs`. East or longitude always comes first. */
    uint32_t crs, crs_urn;
    bool lacks_crs;
    bool says_cartesian;   /* it lacks one, but says that its numbers are no angles */
    bool may_be_projected; /* it states none, and WGS 84 is only its format's default */
    /* Once the systems are settled, if it has geometry: */
    uint32_t system;    /* the input that stands for all in the same system */
    bool is_in_degrees; /* of longitude and latitude */
    bool is_off_earth;  /* a site grid, another planet's system, or a plane that states none */
    double unit_metres; /* for an angle, on the equator */
    /* Units of height: negative for depths, and 0 if in doubt. A reader may know the second. */
    double system_height_metres, height_metres;
    /* If it is read for data: */
    kept_document *document;         /* NULL if there is none; the layers of a file share one */
    uint32_t left_out;               /* a phrase for values that only an edit keeps */
    uint32_t first_note, note_count; /* tags that describe the whole, such as its licence */
    /* If its reader left out what the picture does not need: */
    bool is_sifted;
    bool fills_bounds; /* its data did, though what is left of them may not */
    uint32_t first_dry_end, dry_end_count;
    /* If GDAL read it: */
    bool has_schema;
    bool has_height_axis; /* its WGS 84 is the one of three dimensions */
    uint32_t first_field, field_count;
    uint32_t id_column, geometry_column;
    unsigned geometry_type;
} atlas_input;

typedef struct {
    paths geometry; /* in each input's own system, until it is placed */
    vertex_values values;
    feature_list features;
    ARRAY(tag) tags;
    ARRAY(atlas_input) inputs;
    ARRAY(layer_field) fields;
    name_pool names;
    ARRAY(kept_document *) documents;
    bool is_for_data;          /* set before reading: all that a file holds is needed */
    double tolerance_metres;   /* set before reading, for arcs; 0 if none is given */
    tag_filter node_filter;    /* set before reading: the OSM nodes that become features */
    const struct sieve *sieve; /* set for reading, unless all features are needed */
    point_list dry_ends;       /* pairs: the edges that sifted inputs have as evidence of land */
    uint32_t reference; /* the first input with geometry and a system, or else with geometry */
} atlas;

/* Starts an input that has nothing but the name of its file. */
bool atlas_add_input(atlas *map, const char *file);
/* Gives it to the latest input. The atlas releases it, at once if this fails. */
bool atlas_keep_document(atlas *map, kept_document *document);
/* Says what the latest input has that only an edit keeps, unless something else is said already. */
bool atlas_leave_out(atlas *map, const char *format, ...) PRINTF_LIKE(2, 3);
/* Gives the last point of the geometry a value. */
bool atlas_set_value(atlas *map, value_kind kind, double value);
bool atlas_add_tag(atlas *map, slice key, slice value, bool is_json);
/* Adds a feature of the latest input, with the contours from its first to the last. One of OSM is
 * left out if it has none. */
bool atlas_add_feature(atlas *map, feature made);

/* Adds a feature of any input, with the contours from its first to the last, which are its lines or
 * rings as they will be written. One with several parts is multi. */
bool atlas_add_shaped(atlas *map, feature made);
/* Adds a contour with its values. */
bool atlas_copy_line(atlas *map, const paths *from, const vertex_values *values,
                     const contour *line);
/* Gives an empty atlas all that `from` has besides its features and their geometry. Documents are
 * borrowed. */
bool atlas_copy_inputs(atlas *map, const atlas *from);
/* Gives the features from `first` to before `end`, which share their tags, this one: in place of
 * theirs with that key, or else as their last. */
bool atlas_set_tag(atlas *map, size_t first, size_t end, slice key, slice value, bool is_json);
/* Replaces the features and their geometry by those of `from`, which is left without. */
void atlas_take_features(atlas *map, atlas *from);
void atlas_clear_features(atlas *map);

/* Whether the features come from more than one layer. */
bool atlas_has_layers(const atlas *map);
/* Whether some line has all its vertices in one place. */
bool atlas_has_lone_point(const atlas *map);
/* The end of the row that starts at `first`. */
size_t feature_row_end(const feature *features, size_t count, size_t first);

/* OSM's nodes are read only for some styles, and must change nothing else. */
box atlas_extent_without_nodes(const atlas *map);

/* The value's number in the names, or NO_INDEX. */
uint32_t feature_tag(const atlas *map, const feature *item, uint32_t key);
/* NULL if it has no such tag. */
const char *feature_value(const atlas *map, const feature *item, const char *key);
bool feature_is(const atlas *map, const feature *item, const char *key, const char *value);
/* With any value but "no". */
bool feature_has(const atlas *map, const feature *item, const char *key);
/* "node", "way", "relation", "feature", "track" or "waypoint" */
const char *feature_noun(const feature *item);

/* NULL for NO_INDEX. */
static inline const char *atlas_name(const atlas *map, uint32_t name)
{
    return name == NO_INDEX ? NULL : names_get(&map->names, name);
}

/* The input that stands for this one's system. NULL if it has no geometry. */
static inline const atlas_input *atlas_system(const atlas *map, size_t input)
{
    const uint32_t system = map->inputs.at[input].system;
    return system == NO_INDEX ? NULL : &map->inputs.at[system];
}

static inline bool feature_has_lines(const feature *item)
{
    return item->contour_count && item->form != FORM_POINTS;
}

static inline bool feature_is_osm(const feature *item)
{
    return item->origin == ORIGIN_WAY || item->origin == ORIGIN_RELATION ||
           item->origin == ORIGIN_NODE;
}

static inline bool feature_is_coast(const atlas *map, const feature *item)
{
    return item->origin != ORIGIN_RELATION && item->form != FORM_POINTS &&
           feature_is(map, item, "natural", "coastline");
}

/* Some files carry longitudes on past 180 degrees. */
static inline bool is_on_earth(vec2 place)
{
    return fabs(place.x) <= 540 && fabs(place.y) <= 90.000001;
}

void atlas_free(atlas *map);

#endif
