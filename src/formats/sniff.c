#include "formats/sniff.h"

#include <string.h>

/* The name of the root element without its prefix, as the DOCTYPE or the element itself gives it.
 */
static slice root_name(const char *at)
{
    while (at && *skip_space(at) == '<') {
        at = skip_space(at);
        if (at[1] == '?' || strncmp(at, "<!--", 4) == 0) {
            const char *close = at[1] == '?' ? "?>" : "-->";
            at = strstr(at, close);
            at = at ? at + strlen(close) : NULL;
            continue;
        }
        at = starts_with_any_case(at, "<!DOCTYPE") ? skip_space(at + strlen("<!DOCTYPE")) : at + 1;
        const char *end = at + strcspn(at, " \t\r\n>/["),
                   *colon = memchr(at, ':', (size_t)(end - at));
        return slice_trimmed(colon ? colon + 1 : at, end);
    }
    return (slice){"", 0};
}

static bool refuse_html(const source *in, const char *head)
{
    const char *title = strstr(head, "<title>");
    const slice words = title ? slice_trimmed(title + 7, title + 7 + strcspn(title + 7, "<"))
                              : slice_of("no title");
    return report_bad_input(in->log, in->name, 0,
                            "this is an HTML page (%.*s), not a drawing or a map; a server may "
                            "have sent an error in place of the data",
                            SLICE_SHOWN(words));
}

static bool sniff_xml(const source *in, const char *head, input_kind *kind)
{
    const slice root = root_name(head);
    if (slice_is_any_case(root, "html"))
        return refuse_html(in, head);
    if (slice_is(root, "osmChange"))
        return report_bad_input(in->log, in->name, 0,
                                "this is an osmChange file, which holds edits and not a map; apply "
                                "it with: osmium apply-changes BASE.osm CHANGES.osc -o MAP.osm");
    *kind = slice_is(root, "osm")   ? INPUT_OSM_XML
            : slice_is(root, "gpx") ? INPUT_GPX
            : slice_is(root, "kml") ? INPUT_KML
                                    : INPUT_SVG;
    return true;
}

/* A title row such as [Data], {mm} or <x> <y>: its bracket closes on that line with nothing nested,
 * and a line below starts with a number. */
static bool starts_with_title(const char *head)
{
    const char *open = skip_space(head), *close = open + 1 + strcspn(open + 1, "[]{}<>\"=\r\n");
    const char *below = close + strcspn(close, "\r\n");
    if (!*close || !strchr("]}>", *close) ||
        (*open == '<' && (strchr(below, '<') || word_list_has("svg osm gpx kml", root_name(open)))))
        return false;
    for (const char *row = skip_space(below); *row; row = skip_space(row + strcspn(row, "\r\n")))
        if (is_digit(row[strspn(row, "\"+-.")]))
            return true;
    return false;
}

/* The closing quote of the string that starts at `at`, or the end of the text. */
static const char *string_end(const char *at)
{
    for (at++; *at && *at != '"'; at++)
        at += at[0] == '\\' && at[1];
    return at;
}

/* By the keys of the outermost object, as far as the head goes. GeoJSON may have foreign members,
 * so its own keys prevail. */
static input_kind sniff_json(const char *head)
{
    input_kind kind = INPUT_GEOJSON;
    const char *at = skip_space(head);
    if (*at++ != '{')
        return kind;
    for (size_t depth = 1; depth && *at; at += *at != '\0') {
        depth += *at == '{' || *at == '[';
        depth -= *at == '}' || *at == ']';
        if (*at != '"')
            continue;
        const slice key = {at + 1, (size_t)(string_end(at) - at - 1)};
        at = key.at + key.length;
        if (depth > 1 || !*at || *skip_space(at + 1) != ':')
            continue;
        const char *value = skip_space(skip_space(at + 1) + 1);
        if (slice_is(key, "type") && starts_with_any_case(value, "\"Topology\""))
            return INPUT_TOPOJSON;
        if (word_list_has("type features geometry geometries coordinates", key))
            return INPUT_GEOJSON;
        if (word_list_has("arcs objects", key))
            kind = INPUT_TOPOJSON;
        if (word_list_has("elements osm3s remark", key))
            kind = INPUT_OSM_JSON;
    }
    return kind;
}

static bool has_at(slice head, size_t offset, const char *magic)
{
    return head.length >= offset + strlen(magic) &&
           memcmp(head.at + offset, magic, strlen(magic)) == 0;
}

static bool sniff_binary(slice head, input_kind *kind)
{
    /* After four bytes of length comes the first block's type, with its key and its own length. */
    if (has_at(head, 4, "\n\x09OSMHeader") || has_at(head, 4, "\n\x07OSMData"))
        *kind = INPUT_OSM_PBF;
    else if (has_at(head, 0, "SQLite format 3"))
        *kind = INPUT_GPKG;
    else if (has_at(head, 0, "PK\3\4"))
        *kind = INPUT_ZIP;
    else if (has_at(head, 0, "fgb\3fgb"))
        *kind = INPUT_FLATGEOBUF;
    else if (head.length >= 4 && memcmp(head.at, "\0\0\x27\x0a", 4) == 0)
        *kind = INPUT_SHAPEFILE;
    else
        return false;
    return true;
}

bool sniff(const source *in, input_kind *kind)
{
    static const struct {
        const char *magic, *advice;
    } others[] = {{"\x89PNG", "a PNG bitmap; trace it to SVG first"},
                  {"\xff\xd8\xff", "a JPEG bitmap; trace it to SVG first"},
                  {"%PDF", "a PDF; convert it with: pdftocairo -svg FILE"},
                  {"%!PS", "PostScript; convert it to SVG first"}};
    const slice head = source_head(in);
    if (sniff_binary(head, kind))
        return true;
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (has_at(head, 0, others[i].magic))
            return report_bad_input(in->log, in->name, 0, "this is %s", others[i].advice);
    const char first = *skip_space(head.at), record_separator = 0x1e;
    const bool has_title = first && strchr("<[{", first) && starts_with_title(head.at);
    if (first == '<' && !has_title)
        return sniff_xml(in, head.at, kind);
    if (memchr(head.at, '\0', head.length))
        return report_bad_input(
            in->log, in->name, 0,
            "this is binary data; Batten reads SVG, OSM, GPX, GeoJSON, TopoJSON, KML, "
            "GeoPackage, Shapefile (give the .shp), FlatGeobuf and point lists");
    const bool is_json = first == '{' || first == '[' || first == record_separator;
    *kind = is_json && !has_title ? sniff_json(head.at) : INPUT_POINTS;
    return true;
}
