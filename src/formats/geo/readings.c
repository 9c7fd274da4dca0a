#include "formats/geo/readings.h"

#include "base/date.h"
#include "formats/json/json.h"

typedef struct {
    reading_table *table;
    size_t vertices, depth;
    bool is_regular;
} table_parser;

static bool take_token(void *context, const json_parser *parser, json_token token, slice chars)
{
    table_parser *work = context;
    reading_table *table = work->table;
    const reading made = {table->chars.count, chars.length, token == JSON_STRING};
    (void)parser;
    work->is_regular &= token != JSON_OBJECT || work->depth == 0;
    work->depth += token == JSON_OBJECT || token == JSON_ARRAY;
    work->depth -= token == JSON_OBJECT_END || token == JSON_ARRAY_END;
    if (token < JSON_KEY)
        return true;
    text_append(&table->chars, chars.at, chars.length);
    if (token != JSON_KEY)
        return ARRAY_PUSH(table->values, made);
    work->is_regular &= table->values.count == table->names.count * work->vertices;
    return ARRAY_PUSH(table->names, made);
}

bool readings_parse(reading_table *table, const atlas *map, const tag *property, size_t vertices)
{
    table->columns = table->names.count = table->values.count = 0;
    text_clear(&table->chars);
    if (!property->is_json || !word_list_has(TIMES_KEY " heartRates " READINGS_KEY,
                                             names_slice(&map->names, property->key)))
        return true;
    report unheard = {0}; /* the text is known to be JSON */
    table_parser work = {table, vertices, .is_regular = true};
    source *in = source_of_text(names_slice(&map->names, property->value), &unheard);
    const bool ok = in && json_stream(in, take_token, &work) && !table->chars.failed;
    source_close(in);
    const size_t columns = larger_size(table->names.count, 1);
    if (ok && work.is_regular && table->values.count == columns * vertices)
        table->columns = columns;
    return ok;
}

void readings_free(reading_table *table)
{
    text_free(&table->chars);
    free(table->names.at);
    free(table->values.at);
}

size_t feature_vertex_count(const atlas *map, const feature *item)
{
    size_t count = 0;
    for (size_t i = 0; i < item->contour_count; i++)
        count += map->geometry.contours.at[item->first_contour + i].count;
    return count;
}

static bool may_have_readings(const feature *item)
{
    return feature_has_lines(item) && item->member == MEMBER_OF_NONE && !feature_is_osm(item);
}

static bool is_named(const reading_table *table, size_t column, const char *names)
{
    return table->names.count && word_list_has(names, reading_text(table, table->names.at[column]));
}

static bool holds_times(const reading_table *table, size_t column, slice key)
{
    return slice_is(key, TIMES_KEY) || is_named(table, column, "times");
}

static bool lift_column(atlas *map, const reading_table *table, size_t column, slice key,
                        size_t first_point)
{
    const size_t count = table->values.count / table->columns;
    const bool is_time = holds_times(table, column, key),
               is_name = is_named(table, column, NAMING_KEYS);
    for (size_t i = 0; i < count; i++) {
        const reading value = table->values.at[column * count + i];
        double seconds;
        if (value.is_string &&
            ((is_name && !vertex_value_set(&map->values, VALUE_NAMED, first_point + i, 1)) ||
             (is_time && date_parse(reading_text(table, value), &seconds) &&
              !vertex_value_set(&map->values, VALUE_TIME, first_point + i, seconds))))
            return false;
    }
    return true;
}

static bool lift_feature(atlas *map, feature *item, size_t count, reading_table *table)
{
    const size_t first = map->geometry.contours.at[item->first_contour].first;
    bool ok = true;
    for (size_t i = 0; ok && i < item->tag_count; i++) {
        const tag *each = &map->tags.at[item->first_tag + i];
        ok = readings_parse(table, map, each, count);
        item->has_readings |= table->columns > 0;
        for (size_t column = 0; ok && column < table->columns; column++)
            ok = lift_column(map, table, column, names_slice(&map->names, each->key), first);
    }
    for (size_t i = 0; ok && (item->has_readings || item->origin == ORIGIN_GPX) && i < count; i++)
        ok = vertex_value_set(&map->values, VALUE_SOURCE, first + i, (double)i);
    return ok;
}

bool readings_lift(atlas *map, index_list *counts)
{
    reading_table table = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < map->features.count; i++) {
        feature *item = &map->features.at[i];
        const size_t count = feature_vertex_count(map, item);
        ok = ARRAY_PUSH(*counts, (uint32_t)count) &&
             (!may_have_readings(item) || lift_feature(map, item, count, &table));
    }
    readings_free(&table);
    return ok;
}

/* What one array is rewritten from. With no table it is made from the vertices' times. */
typedef struct {
    const reading_table *table;
    size_t column;
    bool is_time;
} column_source;

/* A new vertex has a time of its own, and otherwise the reading that is nearest in time. */
static void add_reading(text *out, const atlas *map, size_t point, column_source from)
{
    const double place = vertex_value(&map->values, VALUE_SOURCE, point),
                 time = vertex_value(&map->values, VALUE_TIME, point);
    const bool is_own = from.table && place == round(place);
    if (from.is_time && !is_own && !isnan(time)) {
        json_append(out, JSON_WORD, slice_of("\""));
        text_add_date(out, time);
        text_add_char(out, '"');
    } else if (!from.table || isnan(place) ||
               (!is_own && is_named(from.table, from.column, NAMING_KEYS))) {
        json_append(out, JSON_WORD, slice_of("null"));
    } else {
        const size_t count = from.table->values.count / from.table->columns;
        const reading value = from.table->values.at[from.column * count + (size_t)round(place)];
        json_append(out, value.is_string ? JSON_STRING : JSON_WORD,
                    reading_text(from.table, value));
    }
}

/* It is nested as the coordinates are. */
static void add_column(text *out, const atlas *map, const feature *item, column_source from)
{
    const int depth = item->is_multi + (item->form == FORM_AREA);
    text_printf(out, "%.*s", depth, "[[");
    for (size_t i = 0; i < item->contour_count; i++) {
        const contour *line = &map->geometry.contours.at[item->first_contour + i];
        text_add(out, i == 0 ? "[" : depth == 2 && !line->is_hole ? "],[[" : ",[");
        for (size_t k = 0; k < line->count; k++)
            add_reading(out, map, line->first + k, from);
        text_add_char(out, ']');
    }
    text_printf(out, "%.*s", depth, "]]");
}

static bool has_times(const atlas *map, const feature *item)
{
    return feature_has_lines(item) &&
           vertex_values_have(&map->values, VALUE_TIME,
                              map->geometry.contours.at[item->first_contour].first,
                              feature_vertex_count(map, item));
}

/* `*lacks_times` is cleared if the property holds them. */
static bool lower_property(atlas *map, const feature *item, tag *property,
                           const reading_table *table, bool *lacks_times)
{
    text json = {0};
    text_add(&json, table->names.count ? "{" : "");
    for (size_t column = 0; column < table->columns; column++) {
        const bool is_time = holds_times(table, column, names_slice(&map->names, property->key));
        if (table->names.count)
            json_append(&json, JSON_KEY, reading_text(table, table->names.at[column]));
        add_column(&json, map, item, (column_source){table, column, is_time});
        *lacks_times &= !is_time;
    }
    text_add(&json, table->names.count ? "}" : "");
    property->value = json.failed ? NO_INDEX : names_add(&map->names, (slice){json.at, json.count});
    text_free(&json);
    return property->value != NO_INDEX;
}

static bool add_times(atlas *map, size_t index, report *log)
{
    const feature *item = &map->features.at[index];
    if (item->member != MEMBER_OF_NONE || feature_value(map, item, TIMES_KEY))
        return report_loss(log,
                           "%s: the times of %s %lld have no place in a geometry collection, or "
                           "beside another \"" TIMES_KEY "\"",
                           atlas_name(map, map->inputs.at[item->input].file), feature_noun(item),
                           (long long)item->id);
    text json = {0};
    add_column(&json, map, item, (column_source){.is_time = true});
    const bool ok = !json.failed && atlas_set_tag(map, index, index + 1, slice_of(TIMES_KEY),
                                                  (slice){json.at, json.count}, true);
    text_free(&json);
    return ok;
}

bool readings_lower(atlas *map, const index_list *counts, report *log)
{
    reading_table table = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < map->features.count; i++) {
        const feature *item = &map->features.at[i];
        bool lacks_times = has_times(map, item);
        for (size_t k = 0; ok && item->has_readings && k < item->tag_count; k++) {
            tag *each = &map->tags.at[item->first_tag + k];
            ok = readings_parse(&table, map, each, counts->at[item->source]) &&
                 (!table.columns || lower_property(map, item, each, &table, &lacks_times));
        }
        ok = ok && (!lacks_times || add_times(map, i, log));
    }
    readings_free(&table);
    return ok;
}
