/* Ids and tags as the columns of a layer. */
#ifndef BATTEN_FORMATS_GDAL_WRITE_COLUMNS_H
#define BATTEN_FORMATS_GDAL_WRITE_COLUMNS_H

#include "formats/gdal/write_plan.h"

typedef struct {
    layer_field field; /* its name is not used */
    bool is_declared;  /* alike by all the inputs that have it; else its values give its type */
    unsigned kinds;    /* of its values, as bits */
    double largest;    /* of its numbers, in size */
    int decimals;      /* that its numbers need in a Shapefile */
    bool has_negative;
    bool has_loss; /* that is reported already */
} layer_column;

typedef struct {
    const layer_plan *plan;
    name_pool keys;              /* a key's number is its column's */
    ARRAY(layer_column) columns; /* after those of the keys, perhaps one for ids */
    bool ids_are_row_keys;       /* GeoPackage's own */
    name_pool taken;             /* names in use, in lower case */
    text name;
} layer_columns;

/* Call gdal_free_columns whether or not this succeeds. */
bool gdal_choose_columns(const layer_plan *plan, layer_columns *all);
/* Whether some key has this name, in any case. */
bool gdal_has_column(const layer_columns *all, const char *name);
/* These two fail with no message if GDAL does. */
bool gdal_create_columns(layer_columns *all, OGRLayerH layer);
bool gdal_fill_columns(layer_columns *all, const feature *item, OGRFeatureH row);
void gdal_free_columns(layer_columns *all);

/* Adds a number to `name` until it differs from those `taken` by more than case, and takes it. */
bool gdal_take_name(name_pool *taken, text *name);

#endif
