#include "formats/geojson/edit.h"

#include "formats/geojson/parts.h"

typedef struct {
    const geojson_document *document;
    const data_output *data;
    text out;
    size_t copied;    /* of the document's text */
    bool lacks_first; /* the first item of a list was left out, so the next needs no comma */
} editor;

typedef struct {
    const feature *at;
    size_t count;
} feature_range;

static bool changes_crs(const geojson_document *document, const data_output *data)
{
    const char *stated = atlas_name(data->map, document->crs);
    return stated && data->crs_urn ? strcmp(stated, data->crs_urn) != 0 : stated != data->crs_urn;
}

static bool is_one_object(const geojson_document *document)
{
    return document->outer_count == 1 && document->chars.at[0] == '{';
}

bool geojson_can_edit(const geojson_document *document, const data_output *data)
{
    return document->places.count &&
           (data->map->features.count || !document->places.at->end_feature) &&
           (is_one_object(document) ||
            !(data->title || data->credit || changes_crs(document, data)));
}

static size_t count_before(const feature_list *all, size_t source)
{
    size_t low = 0;
    for (size_t high = all->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (all->at[middle].source < source)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Those that the window has left of an object's. */
static feature_range features_of(const editor *work, const geojson_place *place)
{
    const geojson_place *object = &work->document->places.at[place->object];
    const feature_list *all = &work->data->map->features;
    const size_t first = count_before(all, object->first_feature),
                 count = count_before(all, object->end_feature) - first;
    return (feature_range){count ? all->at + first : NULL, count};
}

static void copy_to(editor *work, size_t end)
{
    const char *chars = work->document->chars.at;
    if (end == work->copied)
        return;
    work->copied += work->lacks_first && chars[work->copied] == ',';
    work->lacks_first = false;
    text_append(&work->out, chars + work->copied, end - work->copied);
    work->copied = end;
}

static void leave_out(editor *work, const geojson_place *place)
{
    copy_to(work, place->start);
    work->lacks_first |= work->document->chars.at[place->start] != ',';
    work->copied = place->end;
}

/* Copies up to the member's value, for another to be added. */
static void skip_value(editor *work, const geojson_place *member)
{
    copy_to(work, member->value);
    work->copied = member->end;
}

/* It grows to hold the curves. One that crosses the 180th meridian keeps its longitudes. */
static void edit_bbox(editor *work, const geojson_place *member)
{
    const atlas *map = work->data->map;
    const feature_range items = features_of(work, member);
    double numbers[6];
    size_t count;
    if (member->end - member->value < 2 ||
        !number_list_parse(
            (slice){work->document->chars.at + member->value + 1, member->end - member->value - 2},
            numbers, COUNT_OF(numbers), &count) ||
        (count != 4 && count != 6))
        return;
    double *low = numbers, *high = numbers + count / 2;
    const box stated = {{low[0], low[1]}, {high[0], high[1]}};
    box extent = changes_crs(work->document, work->data) ? EMPTY_BOX : stated;
    for (size_t i = 0; i < items.count; i++)
        for (size_t k = 0; k < items.at[i].contour_count; k++)
            extent = box_union(
                extent, contour_box(&map->geometry,
                                    &map->geometry.contours.at[items.at[i].first_contour + k]));
    if (box_is_empty(extent) ||
        (vec2_equal(extent.low, stated.low) && vec2_equal(extent.high, stated.high)))
        return;
    if (low[0] <= high[0]) {
        low[0] = extent.low.x;
        high[0] = extent.high.x;
    }
    low[1] = extent.low.y;
    high[1] = extent.high.y;
    skip_value(work, member);
    for (size_t i = 0; i < count; i++) {
        text_add_char(&work->out, i ? ',' : '[');
        text_add_shortest(&work->out, numbers[i]);
    }
    text_add_char(&work->out, ']');
}

/* Whether the run gives this member of the whole file anew. */
static bool is_replaced(const editor *work, const geojson_place *member)
{
    const slice key = geojson_key(work->document, member);
    return (member->kind == KEY_NAME && work->data->title) ||
           (member->kind == KEY_CRS && changes_crs(work->document, work->data)) ||
           (slice_is(key, "\"attribution\"") && work->data->credit) ||
           slice_is(key, "\"flattening_metres\"");
}

static void edit_type(editor *work, const geojson_place *member, bool is_of_whole)
{
    const data_output *data = work->data;
    if (work->document->places.at[member->object].is_geometry) {
        skip_value(work, member);
        geojson_add_type(&work->out, features_of(work, member).at);
    }
    if (!is_of_whole)
        return;
    copy_to(work, member->end);
    geojson_add_member(&work->out, "name", data->title);
    geojson_add_member(&work->out, "attribution", data->credit);
    geojson_add_crs(&work->out, changes_crs(work->document, data) ? data->crs_urn : NULL);
    geojson_add_accuracy(&work->out, data);
}

static void edit_member(editor *work, const geojson_place *member)
{
    const bool is_of_whole = member->object == 0 && is_one_object(work->document);
    if (is_of_whole && is_replaced(work, member)) {
        leave_out(work, member);
    } else if (member->kind == KEY_TYPE) {
        edit_type(work, member, is_of_whole);
    } else if (member->kind == KEY_BBOX) {
        edit_bbox(work, member);
    } else if (member->kind == KEY_COORDINATES) {
        skip_value(work, member);
        geojson_add_coordinates(&work->out, work->data->map, features_of(work, member).at, false);
    }
}

/* Only the properties that have a value for each vertex differ. */
static void edit_properties(editor *work, const geojson_place *member)
{
    const feature_range items = features_of(work, member);
    if (items.count == 1 && items.at->has_readings &&
        work->document->places.at[member->object].is_feature) {
        skip_value(work, member);
        geojson_add_properties(&work->out, work->data->map, items.at);
    }
}

/* Each item of a list or a sequence starts a line. */
static void edit_object(editor *work, const geojson_place *object)
{
    const geojson_document *document = work->document;
    const char *before = object->value ? &document->chars.at[object->value - 1] : "";
    const bool is_outer = !*before || *before == '}';
    if (object->end_feature > object->first_feature && !features_of(work, object).count) {
        leave_out(work, object);
        return;
    }
    copy_to(work, object->value);
    if (*before && (object->is_feature || is_outer))
        text_add_char(&work->out, '\n');
    if (is_outer && document->has_separators)
        text_add_char(&work->out, RECORD_SEPARATOR);
}

bool geojson_edit(const geojson_document *document, const data_output *data, sink *out)
{
    editor work = {.document = document, .data = data};
    bool ok = true;
    for (size_t i = 0; ok && i < document->places.count; i++) {
        const geojson_place *place = &document->places.at[i];
        if (place->start < work.copied)
            continue;
        (place->kind == KEY_NONE         ? edit_object
         : place->kind == KEY_PROPERTIES ? edit_properties
                                         : edit_member)(&work, place);
        if (work.out.count > GEOJSON_BYTES_PER_WRITE)
            ok = sink_drain(out, &work.out) &&
                 report_progress(out->log, "writing", (double)i / (double)document->places.count);
    }
    copy_to(&work, document->chars.count);
    text_add_char(&work.out, '\n');
    ok = ok && sink_drain(out, &work.out);
    text_free(&work.out);
    return ok;
}
