#include "gis.h"

#include "formats/format.h"
#include "formats/geo/readers.h"
#include "formats/sniff.h"

static text heard, listing;
static report the_log;
static atlas loaded;

static void hear(void *data, const char *message)
{
    text_printf(data, "%s\n", message);
}

static report *fresh_log(void)
{
    text_clear(&heard);
    the_log = (report){.on_warning = hear, .warning_data = &heard};
    return &the_log;
}

static bool conclude(bool ok)
{
    report_outcome(&the_log, ok);
    text_add(&heard, the_log.message);
    return ok;
}

const char *gis_said(void)
{
    return text_string(&heard);
}

bool gis_read(const char *path, atlas *map)
{
    static geo_reader *const readers[INPUT_POINTS + 1] = {[INPUT_GEOJSON] = read_geojson,
                                                          [INPUT_TOPOJSON] = read_topojson,
                                                          [INPUT_KML] = read_kml,
                                                          [INPUT_ZIP] = read_zip,
                                                          [INPUT_GPKG] = read_gpkg,
                                                          [INPUT_SHAPEFILE] = read_shapefile,
                                                          [INPUT_FLATGEOBUF] = read_flatgeobuf};
    source *in = source_open(path, fresh_log());
    input_kind kind;
    const bool ok = in && sniff(in, &kind) && readers[kind] && atlas_add_input(map, in->name) &&
                    readers[kind](in, map);
    source_close(in);
    return conclude(ok);
}

static bool write_atlas(const atlas *map, const char *path, bool allows_loss)
{
    const format *kind = format_of_path(path);
    for (uint32_t i = 0, row = 0; i < map->features.count; i++)
        map->features.at[i].row = row += map->features.at[i].member != MEMBER_LATER;
    sink out;
    fresh_log()->allows_loss = allows_loss;
    const bool ok = sink_open(&out, path, &the_log) &&
                    kind->write(&(picture){.data = {map, kind->system}}, &out) &&
                    sink_finish(&out) && sink_commit(&out);
    sink_close(&out);
    return conclude(ok);
}

bool gis_write(const atlas *map, const char *path)
{
    return write_atlas(map, path, false);
}

bool gis_write_lossy(const atlas *map, const char *path)
{
    return write_atlas(map, path, true);
}

void save_json(const char *path, const char *json)
{
    text quoted = {0};
    for (; *json; json++)
        text_add_char(&quoted, (char)(*json == '\'' ? '"' : *json));
    save(path, text_string(&quoted));
    text_free(&quoted);
}

atlas *gis_load(const char *path)
{
    atlas_free(&loaded);
    loaded = (atlas){0};
    const bool ok = gis_read(path, &loaded);
    ck_assert_msg(ok, "%s", gis_said());
    return &loaded;
}

atlas *gis_of(const char *json)
{
    save_json("in.json", json);
    return gis_load("in.json");
}

static void list_contour(const atlas *map, const contour *line)
{
    text_add(&listing, line->is_hole ? " hole(" : " (");
    for (size_t i = line->first; i < line->first + line->count; i++) {
        const vec2 place = map->geometry.points.at[i];
        text_printf(&listing, "%s%g,%g", i > line->first ? " " : "", place.x, place.y);
        for (value_kind kind = 0; kind < VALUE_KINDS; kind++)
            if (!isnan(vertex_value(&map->values, kind, i)))
                text_printf(&listing, "%c%g", "zmt"[kind], vertex_value(&map->values, kind, i));
    }
    text_add_char(&listing, ')');
}

const char *gis_listing(const atlas *map)
{
    static const char *const forms[] = {
        [FORM_POINTS] = "point", [FORM_LINES] = "line", [FORM_AREA] = "area", [FORM_NONE] = "none"};
    static const char *const members[] = {"", "first ", "later "};
    text_clear(&listing);
    for (size_t i = 0; i < map->features.count; i++) {
        const feature *item = &map->features.at[i];
        if (item->json_id != NO_INDEX)
            text_printf(&listing, "#%s ", atlas_name(map, item->json_id));
        for (size_t k = 0; k < item->tag_count; k++) {
            const tag *each = &map->tags.at[item->first_tag + k];
            text_printf(&listing, each->is_json ? "%s=%s " : "%s='%s' ", atlas_name(map, each->key),
                        atlas_name(map, each->value));
        }
        text_printf(&listing, "%s%s%s", members[item->member], item->is_multi ? "multi" : "",
                    forms[item->form]);
        for (size_t k = 0; k < item->contour_count; k++)
            list_contour(map, &map->geometry.contours.at[item->first_contour + k]);
        text_add_char(&listing, '\n');
    }
    return text_string(&listing);
}
