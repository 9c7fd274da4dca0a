/* Properties that hold a value for each vertex of a line, as GeoJSON has the times and heart rates
 * of a track. They follow the line when it is smoothed. */
#ifndef BATTEN_FORMATS_GEO_READINGS_H
#define BATTEN_FORMATS_GEO_READINGS_H

#include "base/report.h"
#include "model/atlas.h"

#define TIMES_KEY "coordTimes"
#define READINGS_KEY "coordinateProperties"
/* The names under which programs keep a line's times, and all that may hold readings. */
#define TIME_KEYS TIMES_KEY " times timestamps"
#define READING_PROPERTIES TIME_KEYS " heartRates " READINGS_KEY
/* Readings that tell one point from others, and so are not handed on to new ones. */
#define NAMING_KEYS "name cmt desc src sym type link link_href link_text link_type url urlname"

typedef struct {
    size_t start, length; /* in the table's `chars` */
    bool is_string;       /* and else JSON text */
} reading;

/* One such property. It is an array, or an object with an array for each name. */
typedef struct {
    text chars;
    ARRAY(reading) names;  /* none for a bare array */
    ARRAY(reading) values; /* of one array after another */
    size_t columns;        /* 0 if the property is an ordinary one */
    uint32_t key;          /* the property's, in the atlas's names */
} reading_table;

/* The table starts zeroed, and keeps its memory from one property to the next. */
bool readings_parse(reading_table *table, const atlas *map, const tag *property, size_t vertices);
void readings_free(reading_table *table);

static inline slice reading_text(const reading_table *table, reading value)
{
    return (slice){text_string(&table->chars) + value.start, value.length};
}

static inline reading reading_at(const reading_table *table, size_t column, size_t vertex)
{
    return table->values.at[column * (table->values.count / table->columns) + vertex];
}

/* A bare array goes by the name of its property. */
slice readings_name(const reading_table *table, const atlas *map, size_t column);
/* In seconds since 1970. NAN unless the column is named as times are, and this reading is one. */
double reading_time(const reading_table *table, const atlas *map, size_t column, size_t vertex);
/* Writes a time in the zone of the date `like`, or with none if that has none. A line whose times
 * state a zone here and there would jump by hours in a program that takes the others for local. */
void text_add_date_like(text *out, double seconds, slice like);

/* The items of a JSON array, one for each vertex so far. */
typedef struct {
    text json;
    size_t count;
} reading_column;

/* Makes the READINGS_KEY of one feature after another. It starts zeroed. */
typedef struct {
    name_pool names;
    ARRAY(reading_column) columns; /* one for each name */
} readings_builder;

/* The column of that name, which is added if it is new. NULL if memory runs out. */
reading_column *readings_column(readings_builder *builder, slice name);
/* Vertices come in order, and those that are passed over get null. */
bool readings_add(reading_column *column, size_t vertex, slice value, bool is_json);
/* Adds the tag if there are any columns, and empties the builder. */
bool readings_finish(readings_builder *builder, size_t vertices, atlas *map);
void readings_discard(readings_builder *builder);

size_t feature_vertex_count(const atlas *map, const feature *item);

/* Once they are lowered. A line of one point has two, as it has two positions when it is written.
 */
static inline size_t readings_in_line(const contour *line)
{
    return larger_size(line->count, 2);
}

/* Before smoothing: gives the vertices their times, and their numbers to find other readings by.
 * `counts` gets the number of vertices of each feature. */
bool readings_lift(atlas *map, index_list *counts);
/* Afterwards: rewrites the properties for the new vertices, and adds one for any other times. */
bool readings_lower(atlas *map, const index_list *counts, report *log);

#endif
