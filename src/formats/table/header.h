/* What the names in a table's header mean. Case and a unit in brackets do not count. */
#ifndef BATTEN_FORMATS_TABLE_HEADER_H
#define BATTEN_FORMATS_TABLE_HEADER_H

#include "formats/table/rows.h"

typedef enum {
    ROLE_X,
    ROLE_Y,
    ROLE_Z,
    ROLE_EAST, /* these two may be one letter, and so count only as a pair */
    ROLE_NORTH,
    ROLE_LONGITUDE,
    ROLE_LATITUDE,
    ROLE_WEIGHT,
    ROLE_ID,
    ROLE_NAME,
    ROLE_HEMISPHERE,
    ROLE_LINE,  /* says which line a row is of */
    ROLE_MOVER, /* the same, but only as a whole name: not in vessel_status */
    ROLE_TIME,  /* of day, and only as a whole name */
    ROLE_DURATION,
    ROLE_FEET,
    ROLE_ABOUT /* a word that makes "alt" no height, as in alt_accuracy */
} column_role;

/* By the whole name or one word of it, as in stop_lat or GPSLatitude. */
bool name_has_role(slice name, column_role role);
/* By the whole name alone. */
bool name_is_role(slice name, column_role role);
/* Such as track_id, deviceId or route_name. */
bool name_is_id_of(slice name, column_role role);

/* Such as "alt (ft)" or "height_feet". */
bool name_says_feet(slice name);

/* As fix_time is of fix_date. */
bool name_is_time_of(slice name, slice date);

/* Such as "x vs y". */
bool header_is_title(const cell_list *header);

/* These give NO_INDEX if there is no such column. A whole name goes before a word of one. */
size_t header_find_role(const cell_list *header, column_role role);
size_t header_find_name(const cell_list *header, slice name);

/* Appends to a list of columns the name of one, or its number if the name cannot be shown. */
void header_list_column(const cell_list *header, size_t column, text *list);

#endif
