#include "formats/geo/readings.h"

#include "base/date.h"
#include "base/number.h"
#include "formats/json/json.h"

/* A route that someone has planned seldom names more points; a log may label each of its rows. */
enum { MOST_NAMES_BY_HAND = 100 };

/* Counts of seconds since 1970 that reach from 1973 to the year 5138. A number in this range is
 * taken for one, and a number a thousand times as large for milliseconds. */
static const double FIRST_SECONDS = 1e8, LAST_SECONDS = 1e11;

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
    table->key = property->key;
    if (!property->is_json ||
        !word_list_has(READING_PROPERTIES, names_slice(&map->names, property->key)))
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

slice readings_name(const reading_table *table, const atlas *map, size_t column)
{
    return table->names.count ? reading_text(table, table->names.at[column])
                              : names_slice(&map->names, table->key);
}

/* How many of this number's units make a second. NAN if it is no date. */
static double ticks_per_second(double count)
{
    return count < FIRST_SECONDS || count >= 1000 * LAST_SECONDS ? NAN
           : count < LAST_SECONDS                                ? 1
                                                                 : 1000;
}

double reading_time(const reading_table *table, const atlas *map, size_t column, size_t vertex)
{
    const reading value = reading_at(table, column, vertex);
    double number;
    if (!word_list_has(TIME_KEYS, readings_name(table, map, column)))
        return NAN;
    if (value.is_string)
        return date_parse(reading_text(table, value), &number) ? number : NAN;
    return number_parse(reading_text(table, value), &number) ? number / ticks_per_second(number)
                                                             : NAN;
}

void text_add_date_like(text *out, double seconds, slice like)
{
    slice local = {like.at, smaller_size(like.length, strlen("2000-01-01"))};
    while (local.length < like.length && !strchr("Zz+-", like.at[local.length]))
        local.length++;
    double stated, on_clock;
    if (!date_parse(like, &stated) || !date_parse(local, &on_clock)) {
        text_add_date(out, seconds);
    } else if (stated == seconds) { /* it may have more decimals than we write */
        text_append(out, like.at, like.length);
    } else {
        text_add_date(out, seconds + round(on_clock - stated));
        if (!out->failed)
            out->at[--out->count] = '\0';
        text_append(out, like.at + local.length, like.length - local.length);
    }
}

reading_column *readings_column(readings_builder *builder, slice name)
{
    const uint32_t number = names_add(&builder->names, name);
    const bool ok = number != NO_INDEX && (number < builder->columns.count ||
                                           ARRAY_PUSH(builder->columns, (reading_column){0}));
    return ok ? &builder->columns.at[number] : NULL;
}

static void pad_column(reading_column *column, size_t count)
{
    for (; column->count < count; column->count++)
        text_add(&column->json, column->count ? ",null" : "null");
}

bool readings_add(reading_column *column, size_t vertex, slice value, bool is_json)
{
    pad_column(column, vertex);
    text_add(&column->json, column->count++ ? "," : "");
    if (is_json)
        text_append(&column->json, value.at, value.length);
    else
        text_add_json_string(&column->json, value);
    return !column->json.failed;
}

bool readings_finish(readings_builder *builder, size_t vertices, atlas *map)
{
    const size_t count = builder->columns.count;
    text json = {0};
    bool ok = true;
    for (size_t i = 0; i < count; i++) {
        reading_column *column = &builder->columns.at[i];
        pad_column(column, vertices);
        ok &= !column->json.failed;
        text_add_char(&json, i ? ',' : '{');
        text_add_json_string(&json, names_slice(&builder->names, i));
        text_add(&json, ":[");
        text_add(&json, text_string(&column->json));
        text_add(&json, i + 1 < count ? "]" : "]}");
    }
    ok = ok && !json.failed &&
         (!count || atlas_add_tag(map, slice_of(READINGS_KEY), (slice){json.at, json.count}, true));
    text_free(&json);
    readings_discard(builder);
    return ok;
}

void readings_discard(readings_builder *builder)
{
    for (size_t i = 0; i < builder->columns.count; i++)
        text_free(&builder->columns.at[i].json);
    free(builder->columns.at);
    names_free(&builder->names);
    *builder = (readings_builder){0};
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

/* Whether the column marks points that must stay. Labels on most rows of a long log are readings
 * like any other. GPX has such elements only where they are meant. */
static bool marks_points(const atlas *map, const feature *item, const reading_table *table,
                         size_t column)
{
    if (!is_named(table, column, NAMING_KEYS))
        return false;
    const size_t count = table->values.count / table->columns;
    size_t names = 0;
    for (size_t i = 0; i < count; i++)
        names += table->values.at[column * count + i].is_string;
    return feature_value(map, item, "gpx") || names <= larger_size(MOST_NAMES_BY_HAND, count / 2);
}

static bool lift_column(atlas *map, const feature *item, const reading_table *table, size_t column)
{
    const size_t count = table->values.count / table->columns,
                 first_point = map->geometry.contours.at[item->first_contour].first;
    const bool is_time = word_list_has(TIME_KEYS, readings_name(table, map, column)),
               is_name = marks_points(map, item, table, column);
    for (size_t i = 0; (is_time || is_name) && i < count; i++) {
        const double seconds = reading_time(table, map, column, i);
        if ((is_name && reading_at(table, column, i).is_string &&
             !vertex_value_set(&map->values, VALUE_NAMED, first_point + i, 1)) ||
            (!isnan(seconds) &&
             !vertex_value_set(&map->values, VALUE_TIME, first_point + i, seconds)))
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
            ok = lift_column(map, item, table, column);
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
    bool is_time, is_name;
    bool is_of_route;   /* where all that a named point has is about that point alone */
    size_t first_timed; /* the first vertex whose reading is a time */
} column_source;

static bool has_name_at(const reading_table *table, size_t vertex)
{
    bool has = false;
    for (size_t column = 0; column < table->columns; column++)
        has |= reading_at(table, column, vertex).is_string && is_named(table, column, NAMING_KEYS);
    return has;
}

/* In the form that the source's times have near that vertex. */
static void add_new_time(text *out, const atlas *map, double time, column_source from,
                         size_t vertex)
{
    reading like = {.is_string = true};
    if (from.table)
        like = reading_at(
            from.table, from.column,
            isnan(reading_time(from.table, map, from.column, vertex)) ? from.first_timed : vertex);
    const slice chars = from.table ? reading_text(from.table, like) : slice_of("");
    double count;
    if (!like.is_string && number_parse(chars, &count)) {
        json_append(out, JSON_WORD, slice_of(""));
        text_add_shortest(out, round(1000 * time) / (1000 / ticks_per_second(count)));
        return;
    }
    json_append(out, JSON_WORD, slice_of("\""));
    text_add_date_like(out, time, chars);
    text_add_char(out, '"');
}

/* A new vertex has a time of its own, and otherwise the reading that is nearest in time. */
static void add_reading(text *out, const atlas *map, size_t point, column_source from)
{
    const double place = vertex_value(&map->values, VALUE_SOURCE, point),
                 time = vertex_value(&map->values, VALUE_TIME, point);
    const bool is_own = from.table && place == round(place);
    const size_t nearest = isnan(place) ? 0 : (size_t)round(place);
    if (from.is_time && !is_own && !isnan(time)) {
        add_new_time(out, map, time, from, nearest);
    } else if (!from.table || isnan(place) ||
               (!is_own &&
                (from.is_name || (from.is_of_route && has_name_at(from.table, nearest))))) {
        json_append(out, JSON_WORD, slice_of("null"));
    } else {
        const reading value = reading_at(from.table, from.column, nearest);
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
        for (size_t k = 0; k < readings_in_line(line); k++)
            add_reading(out, map, line->first + smaller_size(k, line->count - 1), from);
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
        column_source from = {table, column, .is_name = marks_points(map, item, table, column),
                              .is_of_route = feature_is(map, item, "gpx", "route")};
        const size_t count = table->values.count / table->columns;
        while (from.first_timed < count &&
               isnan(reading_time(table, map, column, from.first_timed)))
            from.first_timed++;
        from.is_time = from.first_timed < count;
        if (table->names.count)
            json_append(&json, JSON_KEY, readings_name(table, map, column));
        add_column(&json, map, item, from);
        *lacks_times &= !from.is_time;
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

/* Readings that could not be matched with the source's vertices would seem to be the new ones'. */
static bool check_unmatched(const atlas *map, const feature *item, const reading_table *table,
                            size_t source_count, report *log)
{
    const char *key = atlas_name(map, table->key);
    return !table->values.count || !word_list_has(TIMES_KEY " " READINGS_KEY, slice_of(key)) ||
           feature_vertex_count(map, item) == source_count ||
           report_loss(
               log,
               "%s: \"%s\" of %s %lld cannot follow the new vertices; it needs one value for "
               "each vertex, outside a geometry collection",
               atlas_name(map, map->inputs.at[item->input].file), key, feature_noun(item),
               (long long)item->id);
}

bool readings_lower(atlas *map, const index_list *counts, report *log)
{
    reading_table table = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < map->features.count; i++) {
        const feature *item = &map->features.at[i];
        bool lacks_times = has_times(map, item);
        for (size_t k = 0; ok && feature_has_lines(item) && k < item->tag_count; k++) {
            tag *each = &map->tags.at[item->first_tag + k];
            const size_t count = counts->at[item->source];
            ok = readings_parse(&table, map, each, count) &&
                 (item->has_readings && table.columns
                      ? lower_property(map, item, each, &table, &lacks_times)
                      : check_unmatched(map, item, &table, count, log));
        }
        ok = ok && (!lacks_times || add_times(map, i, log));
    }
    readings_free(&table);
    return ok;
}
