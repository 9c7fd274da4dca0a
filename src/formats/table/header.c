#include "formats/table/header.h"

enum { LONGEST_WORD = 24, SHORTEST_FULL_NAME = sizeof "easting" - 1 };

static const char *const WORDS[] = {
    [ROLE_X] = "x easting xcoord",
    [ROLE_Y] = "y northing ycoord",
    [ROLE_Z] = "z ele elev elevation alt altitude height zcoord",
    [ROLE_EAST] = "e east",
    [ROLE_NORTH] = "n north",
    [ROLE_LONGITUDE] = "lon lng long longitude decimallongitude",
    [ROLE_LATITUDE] = "lat latitude decimallatitude",
    [ROLE_WEIGHT] = "w weight",
    [ROLE_ID] = "id fid objectid index idx #",
    [ROLE_NAME] = "name",
    [ROLE_HEMISPHERE] = "n/s s/n ns n_s e/w w/e ew e_w hemi hemisphere",
    [ROLE_LINE] = "track trk route line trip segment shape path part",
    [ROLE_MOVER] = "mmsi vessel ship vehicle device flight icao24 callsign animal individual storm",
    [ROLE_TIME] = ("time utc clock utc_time utctime time_utc timeutc local_time localtime gps_time "
                   "gpstime time_local timelocal time_gps time_of_day timeofday"),
    [ROLE_DURATION] = "duration elapsed moving pace lap split total offset",
    [ROLE_FEET] = "ft feet foot",
    [ROLE_ABOUT] =
        ("acc accuracy err error sd std stddev sigma uncertainty precision dop quality "
         "delta diff change gain loss rate speed vel velocity accel force gforce gyro geoid")};

static slice without_unit(slice name)
{
    size_t length = 0;
    while (length < name.length && name.at[length] != '(' && name.at[length] != '[')
        length++;
    return length ? slice_trimmed(name.at, name.at + length) : name;
}

static bool word_has_role(slice word, column_role role)
{
    char lower[LONGEST_WORD];
    if (word.length > sizeof lower)
        return false;
    for (size_t i = 0; i < word.length; i++)
        lower[i] = (char)(word.at[i] == ' ' ? '_' : lower_case(word.at[i]));
    return word.length && word_list_has(WORDS[role], (slice){lower, word.length});
}

static bool is_capital(char c)
{
    return c != lower_case(c);
}

/* As in gpsLat and GPSLat. A lone capital starts no word, or any name that ends in X would be x. */
static bool starts_word(slice name, size_t at)
{
    if (at + 1 >= name.length || !is_capital(name.at[at]) || !is_letter(name.at[at + 1]))
        return false;
    return is_capital(name.at[at - 1])
               ? at > 1 && is_capital(name.at[at - 2]) && !is_capital(name.at[at + 1])
               : is_letter(name.at[at - 1]) && at > 1;
}

/* Lat and Long are also lateral and longitudinal, as in GForceLat. So inside a word, a coordinate
 * must be spelled out or follow GPS. */
static bool hump_has_role(slice before, slice hump, column_role role)
{
    const bool is_label = role == ROLE_ID || role == ROLE_NAME || role == ROLE_LINE ||
                          role == ROLE_FEET || role == ROLE_DURATION || role == ROLE_ABOUT;
    return (is_label || hump.length >= SHORTEST_FULL_NAME || slice_is_any_case(before, "gps")) &&
           word_has_role(hump, role);
}

static bool has_hump_of_role(slice name, size_t start, size_t end, column_role role)
{
    for (size_t hump = start, at = start + 1; at <= end; at++) {
        if (at < end && !starts_word(name, at))
            continue;
        if (hump_has_role((slice){name.at + start, hump - start},
                          (slice){name.at + hump, at - hump}, role))
            return true;
        hump = at;
    }
    return false;
}

static bool has_word_of_role(slice name, column_role role, const char *breaks)
{
    for (size_t start = 0, end = 0; start < name.length; start = ++end) {
        while (end < name.length && !strchr(breaks, name.at[end]))
            end++;
        if (word_has_role((slice){name.at + start, end - start}, role) ||
            has_hump_of_role(name, start, end, role))
            return true;
    }
    return false;
}

bool name_has_role(slice name, column_role role)
{
    return has_word_of_role(without_unit(name), role, " _.-/,:");
}

bool name_is_role(slice name, column_role role)
{
    return word_has_role(without_unit(name), role);
}

bool name_says_feet(slice name)
{
    return has_word_of_role(name, ROLE_FEET, " _.-/,:()[]");
}

bool header_is_title(const cell_list *header)
{
    for (size_t i = 0; header->separator == ' ' && i < header->count; i++)
        if (word_list_has("vs vs. versus against and of", header->at[i]))
            return true;
    return false;
}

static bool ends_with(slice name, const char *word)
{
    const size_t length = strlen(word);
    return name.length >= length &&
           slice_is_any_case((slice){name.at + name.length - length, length}, word);
}

bool name_is_id_of(slice name, column_role role)
{
    static const char *const endings[] = {"_id", " id", "id", "_name", " name", "name"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (ends_with(name, endings[i]))
            return word_has_role((slice){name.at, name.length - strlen(endings[i])}, role);
    return false;
}

/* lat_ref says north or south, but ref_lat is a latitude. */
static bool only_tells_of_coordinate(slice name)
{
    const slice bare = without_unit(name);
    return name_has_role(name, ROLE_ABOUT) || ends_with(bare, "ref") || ends_with(bare, "unit") ||
           ends_with(bare, "units");
}

size_t header_find_role(const cell_list *header, column_role role)
{
    for (size_t i = 0; i < header->count; i++)
        if (name_is_role(header->at[i], role))
            return i;
    for (size_t i = 0; i < header->count; i++)
        if (name_has_role(header->at[i], role) && !only_tells_of_coordinate(header->at[i]))
            return i;
    /* Velocities may be plotted, but they are no place. */
    for (size_t i = 0; (role == ROLE_X || role == ROLE_Y) && i < header->count; i++)
        if (name_has_role(header->at[i], role))
            return i;
    return NO_INDEX;
}

static bool equal_in_any_case(slice one, slice other)
{
    size_t same = 0;
    while (same < one.length && same < other.length &&
           lower_case(one.at[same]) == lower_case(other.at[same]))
        same++;
    return same == one.length && same == other.length;
}

bool name_is_time_of(slice name, slice date)
{
    const size_t word = strlen("date");
    for (size_t at = 0; name.length == date.length && at + word <= name.length; at++) {
        const size_t after = at + word, rest = name.length - after;
        if (slice_is_any_case((slice){name.at + at, word}, "time") &&
            slice_is_any_case((slice){date.at + at, word}, "date") &&
            equal_in_any_case((slice){name.at, at}, (slice){date.at, at}) &&
            equal_in_any_case((slice){name.at + after, rest}, (slice){date.at + after, rest}))
            return true;
    }
    return false;
}

/* The exact name goes first, since t and T may both be there. */
size_t header_find_name(const cell_list *header, slice name)
{
    for (size_t i = 0; i < header->count; i++)
        if (header->at[i].length == name.length &&
            memcmp(header->at[i].at, name.at, name.length) == 0)
            return i;
    for (size_t i = 0; i < header->count; i++)
        if (equal_in_any_case(header->at[i], name) ||
            equal_in_any_case(without_unit(header->at[i]), name))
            return i;
    return NO_INDEX;
}

void header_list_column(const cell_list *header, size_t column, text *list)
{
    const slice name = cell_at(header, column);
    text_add(list, list->count ? ", " : "");
    if (name.length && is_utf8(name))
        text_printf(list, "\"%.*s\"", (int)name.length, name.at);
    else
        text_printf(list, "%zu", column + 1);
}
