#include "general/roles.h"

#include "map/water.h"

static bool is_road(const atlas *map, const feature *item)
{
    return feature_has(map, item, "highway") || feature_has(map, item, "railway");
}

shape_role feature_role(const atlas *map, const feature *item, bool is_area, bool is_smoothed)
{
    if (!is_smoothed || feature_has(map, item, "building"))
        return ROLE_KEPT;
    if (!is_area)
        return is_road(map, item) ? ROLE_ROAD : ROLE_LINE;
    if (feature_is_water(map, item))
        return ROLE_WATER;
    /* In OSM only the coast says where land is. */
    return feature_is_osm(item) && !feature_is_coast(map, item) ? ROLE_PATCH : ROLE_LAND;
}

/* Not class_name, which many patches of a coverage share. */
static bool is_key_of_name(const char *key)
{
    return (starts_with_any_case(key, "name") && !is_letter(key[strlen("name")])) ||
           strcmp(key, "kml:name") == 0;
}

const char *feature_name(const atlas *map, const feature *item)
{
    const char *found = feature_value(map, item, "name");
    for (size_t i = 0; !(found && *found) && i < item->tag_count; i++) {
        const tag *each = &map->tags.at[item->first_tag + i];
        if (!each->is_json && is_key_of_name(atlas_name(map, each->key)))
            found = atlas_name(map, each->value);
    }
    return found && *found ? found : NULL;
}
