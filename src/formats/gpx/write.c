/* GPX 1.1, whose schema wants waypoints first, then routes, then tracks. */
#include "base/date.h"
#include "base/number.h"
#include "formats/format.h"

#include <string.h>

enum { BYTES_PER_WRITE = 1 << 16 };

typedef enum { GPX_WAYPOINT, GPX_ROUTE, GPX_TRACK, GPX_KINDS } gpx_kind;

/* The properties that each kind can hold, in the schema's order. */
static const char *const KEYS[GPX_KINDS] = {
    "name cmt desc src sym type", "name cmt desc src number type", "name cmt desc src number type"};

typedef struct {
    const atlas *all;
    sink *out;
    text pending;
    const char *lost_key;
    bool loses_measures, loses_areas, loses_empty, loses_ids;
} gpx_writer;

static void add_element(text *out, slice name, slice content)
{
    text_printf(out, "<%.*s>", (int)name.length, name.at);
    for (const char *value = content.at; value < content.at + content.length; value++) {
        const char *escape = *value == '&'   ? "&amp;"
                             : *value == '<' ? "&lt;"
                             : *value == '>' ? "&gt;"
                                             : NULL;
        if (escape)
            text_add(out, escape);
        else /* XML has no place for other control characters */
            text_add_char(
                out, (char)((unsigned char)*value < ' ' && (!*value || !strchr("\t\n\r", *value))
                                ? ' '
                                : *value));
    }
    text_printf(out, "</%.*s>", (int)name.length, name.at);
}

static gpx_kind kind_of(const atlas *map, const feature *item)
{
    return item->form == FORM_POINTS                                           ? GPX_WAYPOINT
           : item->contour_count <= 1 && feature_is(map, item, "gpx", "route") ? GPX_ROUTE
                                                                               : GPX_TRACK;
}

static void add_properties(gpx_writer *writer, const feature *source, gpx_kind kind)
{
    const atlas *map = writer->all;
    for (const char *key = KEYS[kind]; *key; key = skip_space(key + strcspn(key, " "))) {
        const slice name = {key, strcspn(key, " ")};
        const uint32_t found = feature_tag(map, source, names_find(&map->names, name));
        const char *value = atlas_name(map, found);
        if (value && (!slice_is(name, "number") || (*value && !value[strspn(value, "0123456789")])))
            add_element(&writer->pending, name, names_slice(&map->names, found));
    }
    for (size_t i = 0; !writer->lost_key && i < source->tag_count; i++) {
        const slice key = names_slice(&map->names, map->tags.at[source->first_tag + i].key);
        if (!word_list_has(KEYS[kind], key) &&
            !(source->origin == ORIGIN_GPX && word_list_has("gpx time", key)))
            writer->lost_key = key.at;
    }
}

/* Leaves the element open. */
static void begin_point(gpx_writer *writer, const char *name, size_t index)
{
    text *out = &writer->pending;
    const vertex_values *values = &writer->all->values;
    const vec2 place = writer->all->geometry.points.at[index];
    const double height = vertex_value(values, VALUE_HEIGHT, index),
                 time = vertex_value(values, VALUE_TIME, index);
    text_printf(out, "<%s lat=\"", name);
    text_add_shortest(out, place.y);
    text_add(out, "\" lon=\"");
    text_add_shortest(out, place.x == 180        ? -180
                           : fabs(place.x) > 180 ? remainder(place.x, 360)
                                                 : place.x);
    text_add(out, "\">");
    if (!isnan(height)) {
        text_add(out, "<ele>");
        text_add_shortest(out, height);
        text_add(out, "</ele>");
    }
    if (!isnan(time)) {
        text_add(out, "<time>");
        text_add_date(out, time);
        text_add(out, "</time>");
    }
    writer->loses_measures |= !isnan(vertex_value(values, VALUE_MEASURE, index));
}

static bool add_line(gpx_writer *writer, const contour *line, bool is_route)
{
    text_add(&writer->pending, is_route ? "" : "<trkseg>\n");
    for (size_t i = 0; i < line->count; i++) {
        begin_point(writer, is_route ? "rtept" : "trkpt", line->first + i);
        text_add(&writer->pending, is_route ? "</rtept>\n" : "</trkpt>\n");
        if (writer->pending.count > BYTES_PER_WRITE && !sink_drain(writer->out, &writer->pending))
            return false;
    }
    text_add(&writer->pending, is_route ? "" : "</trkseg>");
    return true;
}

static bool add_feature(gpx_writer *writer, const feature *item, gpx_kind kind)
{
    const contour *lines = writer->all->geometry.contours.at;
    writer->loses_ids |= item->json_id != NO_INDEX || feature_is_osm(item);
    writer->loses_areas |= item->form == FORM_AREA;
    writer->loses_empty |=
        item->form == FORM_NONE || (kind == GPX_WAYPOINT && !item->contour_count);
    for (size_t i = 0; kind == GPX_WAYPOINT && i < item->contour_count; i++) {
        begin_point(writer, "wpt", lines[item->first_contour + i].first);
        add_properties(writer, item, kind);
        text_add(&writer->pending, "</wpt>\n");
    }
    if (kind == GPX_WAYPOINT || item->form == FORM_NONE)
        return true;
    text_add(&writer->pending, kind == GPX_ROUTE ? "<rte>" : "<trk>");
    add_properties(writer, item, kind);
    for (size_t i = 0; i < item->contour_count; i++)
        if (!add_line(writer, &lines[item->first_contour + i], kind == GPX_ROUTE))
            return false;
    text_add(&writer->pending, kind == GPX_ROUTE ? "</rte>\n" : "</trk>\n");
    return true;
}

static void warn_of_losses(const gpx_writer *writer)
{
    const sink *out = writer->out;
    if (writer->lost_key)
        report_warn(out->log,
                    "%s: GPX cannot hold properties such as \"%.60s\", so they are left out",
                    out->name, writer->lost_key);
    if (writer->loses_ids)
        report_warn(out->log, "%s: GPX cannot hold ids, so they are left out", out->name);
    if (atlas_has_layers(writer->all))
        report_warn(out->log, "%s: GPX has one layer, so the layers of the input are merged",
                    out->name);
    if (writer->loses_areas)
        report_warn(out->log, "%s: GPX cannot hold polygons, so their rings are written as tracks",
                    out->name);
    if (writer->loses_measures)
        report_warn(out->log, "%s: GPX cannot hold measures, so they are left out", out->name);
    if (writer->loses_empty)
        report_warn(out->log, "%s: GPX cannot hold features with no geometry, so they are left out",
                    out->name);
}

bool write_gpx(const picture *drawing, sink *out)
{
    const atlas *all = drawing->data.map;
    gpx_writer writer = {.all = all, .out = out};
    const char *name =
        drawing->data.title ? drawing->data.title : atlas_name(all, all->inputs.at->name);
    text_add(&writer.pending,
             "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<gpx version=\"1.1\" creator=\"Batten\" "
             "xmlns=\"http://www.topografix.com/GPX/1/1\">\n<metadata>");
    if (name)
        add_element(&writer.pending, slice_of("name"), slice_of(name));
    if (drawing->data.credit)
        add_element(&writer.pending, slice_of("desc"), slice_of(drawing->data.credit));
    text_add(&writer.pending, "</metadata>\n");
    bool ok = true;
    for (gpx_kind kind = 0; kind < GPX_KINDS; kind++)
        for (size_t i = 0; ok && i < all->features.count; i++)
            ok = kind_of(all, &all->features.at[i]) != kind ||
                 add_feature(&writer, &all->features.at[i], kind);
    text_add(&writer.pending, "</gpx>\n");
    ok = ok && sink_drain(out, &writer.pending);
    if (ok)
        warn_of_losses(&writer);
    text_free(&writer.pending);
    return ok;
}
