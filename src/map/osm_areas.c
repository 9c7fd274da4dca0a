#include "map/osm_areas.h"

/* On a closed way, any value of these keys makes an area. */
static const char AREA_KEYS[] =
    "building building:part landuse amenity shop office craft tourism place military "
    "area:highway public_transport healthcare golf indoor ruins water wetland landcover";

/* These keys are for lines as well. The values are the exceptions to what is usual. */
static const struct {
    const char *key;
    bool is_usually_area;
    const char *exceptions;
} MIXED_KEYS[] = {
    {"natural", true, "cliff ridge arete tree_row valley earth_bank"},
    {"man_made", true, "cutline embankment pipeline dyke"},
    {"leisure", true, "track slipway"},
    {"historic", true, "citywalls"},
    {"aeroway", true, "taxiway runway parking_position"},
    {"boundary", true, "administrative political maritime postal_code"},
    {"highway", false, "services rest_area platform elevator"},
    {"railway", false, "station platform turntable roundhouse"},
    {"waterway", false, "riverbank dock boatyard dam"},
    {"power", false, "plant substation generator transformer"},
};

bool osm_stands_alone(const feature *item)
{
    return item->origin == ORIGIN_WAY
               ? item->tag_count || item->yielded_tag_count
               : item->origin == ORIGIN_RELATION && item->form == FORM_PIECES;
}

static bool makes_area(slice key, slice value)
{
    if (slice_is(value, "no"))
        return false;
    for (size_t i = 0; i < COUNT_OF(MIXED_KEYS); i++)
        if (slice_is(key, MIXED_KEYS[i].key))
            return MIXED_KEYS[i].is_usually_area != word_list_has(MIXED_KEYS[i].exceptions, value);
    return slice_is(key, "area") || word_list_has(AREA_KEYS, key);
}

bool osm_is_area(const atlas *map, const feature *item)
{
    if (item->origin == ORIGIN_RELATION)
        return item->form == FORM_PIECES;
    if (item->form == FORM_LINES || feature_is(map, item, "area", "no"))
        return false;
    for (size_t i = item->first_tag; i < item->first_tag + item->tag_count; i++)
        if (makes_area(names_slice(&map->names, map->tags.at[i].key),
                       names_slice(&map->names, map->tags.at[i].value)))
            return true;
    return false;
}
