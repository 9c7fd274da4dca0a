#include "formats/gdal/write_columns.h"

#include "base/number.h"

enum {
    KIND_BOOLEAN = 1 << 0,
    KIND_INTEGER = 1 << 1,
    KIND_LONG = 1 << 2,
    KIND_REAL = 1 << 3,
    KIND_STRING = 1 << 4,
    KIND_NESTED = 1 << 5,
    KIND_HUGE = 1 << 6, /* a whole number that a real would round */
    KINDS_OF_NUMBER = KIND_INTEGER | KIND_LONG | KIND_HUGE | KIND_REAL
};

enum { ID_BYTES = 32, DBF_WIDEST = 254, DBF_DECIMALS = 15 };

static const int64_t MOST_EXACT = (int64_t)1 << 53;

/* 0 for null. A number that no column can hold counts as a string. */
static unsigned kind_of(slice value, bool is_json)
{
    int64_t integer;
    double real;
    if (!is_json || value.at[0] == '"')
        return KIND_STRING;
    if (slice_is(value, "null"))
        return 0;
    if (word_list_has("true false", value))
        return KIND_BOOLEAN;
    if (integer_parse(value, &integer))
        return integer >= INT32_MIN && integer <= INT32_MAX      ? KIND_INTEGER
               : integer >= -MOST_EXACT && integer <= MOST_EXACT ? KIND_LONG
                                                                 : KIND_HUGE;
    if (value.at[0] == '[' || value.at[0] == '{')
        return KIND_NESTED;
    return strpbrk(value.at, ".eE") && number_parse(value, &real) ? KIND_REAL : KIND_STRING;
}

/* As JSON text, or NULL. */
static const char *id_of(const atlas *map, const feature *item, char buffer[ID_BYTES])
{
    if (item->json_id != NO_INDEX || !feature_is_osm(item))
        return atlas_name(map, item->json_id);
    format_into(buffer, ID_BYTES, "\"%s/%lld\"", feature_noun(item), (long long)item->id);
    return buffer;
}

/* A new one starts as `fresh`. NULL if memory runs out. */
static layer_column *column_of(layer_columns *all, uint32_t key, layer_column fresh)
{
    const uint32_t index = names_add(&all->keys, names_slice(&all->plan->data->names, key));
    if (index == NO_INDEX || (index == all->columns.count && !ARRAY_PUSH(all->columns, fresh)))
        return NULL;
    return &all->columns.at[index];
}

static bool declare_columns(layer_columns *all, const atlas_input *input)
{
    for (size_t i = 0; input->has_schema && i < input->field_count; i++) {
        const layer_field *field = &all->plan->data->fields.at[input->first_field + i];
        layer_column *column =
            column_of(all, field->name, (layer_column){*field, .is_declared = true});
        if (!column)
            return false;
        column->is_declared &=
            column->field.type == field->type && column->field.subtype == field->subtype;
        if (column->field.width != field->width || column->field.precision != field->precision)
            column->field.width = column->field.precision = 0;
    }
    return true;
}

static bool survives_rounding(double value, int decimals)
{
    char digits[DBF_WIDEST + 1];
    double back;
    return format_into(digits, sizeof digits, "%.*f", decimals, value) <= DBF_WIDEST &&
           number_parse(slice_of(digits), &back) && back == value;
}

static void survey_number(layer_column *column, slice value)
{
    double number;
    if (!number_parse(value, &number))
        return;
    column->largest = greater(column->largest, fabs(number));
    column->has_negative |= signbit(number) != 0;
    while (number != floor(number) && column->decimals < DBF_WIDEST &&
           !survives_rounding(number, column->decimals))
        column->decimals++;
}

static bool survey_tags(layer_columns *all, const feature *item)
{
    const atlas *map = all->plan->data;
    for (size_t i = 0; i < item->tag_count; i++) {
        const tag *each = &map->tags.at[item->first_tag + i];
        layer_column *column = column_of(all, each->key, (layer_column){0});
        if (!column)
            return false;
        column->is_declared &= map->inputs.at[item->input].has_schema;
        const slice value = names_slice(&map->names, each->value);
        column->kinds |= kind_of(value, each->is_json);
        if (each->is_json && all->plan->target == GIS_SHAPEFILE)
            survey_number(column, value);
    }
    return true;
}

/* A GeoPackage gives its rows in the order of their keys, so only rising ids can be those. */
static bool survey_ids(layer_columns *all)
{
    const layer_plan *plan = all->plan;
    layer_column ids = {.largest = (double)INT64_MAX};
    bool rise = true;
    int64_t last = OGRNullFID;
    for (size_t i = 0; i < plan->feature_count; i = plan_row_end(plan, i)) {
        char buffer[ID_BYTES];
        const char *id = id_of(plan->data, &plan->features[i], buffer);
        int64_t number = last;
        rise &= id && integer_parse(slice_of(id), &number) && number > last;
        last = number;
        ids.kinds |= id ? kind_of(slice_of(id), true) : 0;
    }
    all->ids_are_row_keys = rise && plan->target == GIS_GPKG;
    return all->ids_are_row_keys || !ids.kinds || ARRAY_PUSH(all->columns, ids);
}

bool gdal_choose_columns(const layer_plan *plan, layer_columns *all)
{
    *all = (layer_columns){.plan = plan};
    bool ok = true;
    for (size_t i = 0; ok && i < plan->input_count; i++)
        ok = declare_columns(all, &plan->inputs[i]);
    for (size_t i = 0; ok && i < plan->feature_count; i = plan_row_end(plan, i))
        ok = survey_tags(all, &plan->features[i]);
    return ok && survey_ids(all);
}

bool gdal_has_column(const layer_columns *all, const char *name)
{
    for (size_t i = 0; i < all->keys.starts.count; i++)
        if (slice_is_any_case(names_slice(&all->keys, i), name))
            return true;
    return false;
}

bool gdal_take_name(name_pool *taken, text *name)
{
    const size_t stem = name->count;
    text lower = {0};
    for (size_t number = 2;; number++) {
        text_clear(&lower);
        for (size_t i = 0; i < name->count; i++)
            text_add_char(&lower, lower_case(name->at[i]));
        if (lower.failed || name->failed ||
            names_find(taken, slice_of(text_string(&lower))) == NO_INDEX)
            break;
        name->count = stem;
        text_printf(name, "_%zu", number);
    }
    const bool ok = !lower.failed && !name->failed &&
                    names_add(taken, slice_of(text_string(&lower))) != NO_INDEX;
    text_free(&lower);
    return ok;
}

/* False if its values have no type in common, so that all become text. */
static bool infer_type(layer_column *column)
{
    const unsigned kinds = column->kinds;
    layer_field *field = &column->field;
    *field = (layer_field){.type = OFTString};
    if (kinds == KIND_BOOLEAN)
        *field = (layer_field){.type = OFTInteger, .subtype = OFSTBoolean};
    else if (kinds == KIND_NESTED)
        field->subtype = OFSTJSON;
    else if (kinds && !(kinds & ~(unsigned)KINDS_OF_NUMBER) &&
             !(kinds & KIND_HUGE && kinds & KIND_REAL))
        field->type = kinds & KIND_REAL                 ? OFTReal
                      : kinds & (KIND_LONG | KIND_HUGE) ? OFTInteger64
                                                        : OFTInteger;
    else
        return !(kinds & ~(unsigned)KIND_STRING);
    return true;
}

/* Gives the field a type that the format has. Returns what it lacks, or NULL. */
static const char *fit_type(gis_format target, layer_field *field)
{
    const layer_field wanted = *field;
    const bool is_dbf = target == GIS_SHAPEFILE;
    const bool is_list = wanted.type == OFTIntegerList || wanted.type == OFTInteger64List ||
                         wanted.type == OFTRealList || wanted.type == OFTStringList;
    if (is_dbf) {
        field->subtype = OFSTNone;
        field->width = field->width > DBF_WIDEST ? DBF_WIDEST : field->width;
    }
    if (is_dbf && wanted.subtype == OFSTBoolean && !is_list)
        return "booleans, so it has 0 and 1";
    const char *lack = is_list || (wanted.subtype == OFSTJSON && target != GIS_GPKG)
                           ? "lists or objects, so it has JSON text"
                       : wanted.type == OFTTime || (is_dbf && wanted.type == OFTDateTime)
                           ? "times of day, so it has text"
                       : wanted.type == OFTDate && target == GIS_FLATGEOBUF
                           ? "plain dates, so it has text"
                       : wanted.type == OFTBinary && is_dbf ? "bytes, so it has hexadecimal text"
                                                            : NULL;
    if (lack)
        *field = (layer_field){.type = OFTString,
                               .subtype = is_list && target == GIS_GPKG ? OFSTJSON : OFSTNone};
    return lack;
}

/* GDAL's own width has no room for a hundred million, nor for all digits of a small number. */
static void widen_dbf_real(layer_column *column)
{
    layer_field *field = &column->field;
    const int whole = column->has_negative + (int)log10(greater(column->largest, 1)) + 1;
    const int decimals =
        (int)greater(column->decimals, field->width ? field->precision : DBF_DECIMALS);
    field->precision = (int)lesser(decimals, greater(DBF_WIDEST - whole - 1, 0));
    const int needed = whole + (field->precision > 0) + field->precision;
    field->width = (int)lesser(greater(field->width, needed), DBF_WIDEST);
}

static bool name_column(layer_columns *all, size_t index)
{
    const layer_plan *plan = all->plan;
    const gdal_session *gdal = plan->gdal;
    const bool is_of_ids = index == all->keys.starts.count;
    const char *wanted = is_of_ids ? atlas_name(plan->data, plan->inputs[0].id_column)
                                   : names_get(&all->keys, (uint32_t)index);
    wanted = wanted ? wanted : "id";
    text_clear(&all->name);
    text_add(&all->name, *wanted ? wanted : "field");
    if (!gdal_take_name(&all->taken, &all->name))
        return false;
    if (is_of_ids)
        report_warn(gdal->log, "%s: a %s has %s, so the features' ids are in the field \"%s\"",
                    gdal->name, plan->format_name,
                    plan->target == GIS_GPKG ? "only rising whole numbers as ids" : "no ids",
                    all->name.at);
    else if (strcmp(wanted, all->name.at) != 0)
        report_warn(gdal->log, "%s: the name \"%s\" is taken or empty, so the field is \"%s\"",
                    gdal->name, wanted, all->name.at);
    return true;
}

static bool create_column(layer_columns *all, layer_column *column, OGRLayerH layer)
{
    const layer_plan *plan = all->plan;
    const gdal_session *gdal = plan->gdal;
    /* Beside strings, the text of a number could not be told from one of them. */
    if (!column->is_declared && !infer_type(column) && column->kinds & KIND_STRING &&
        !report_loss(gdal->log,
                     "%s: the field \"%s\" has values of several types, which a %s can hold only "
                     "as text; write GeoJSON",
                     gdal->name, all->name.at, plan->format_name))
        return false;
    const char *lack = fit_type(plan->target, &column->field);
    if (lack)
        report_warn_of_kind(gdal->log, lack, "%s: the field \"%s\" of a %s cannot hold %s",
                            gdal->name, all->name.at, plan->format_name, lack);
    if (plan->target == GIS_SHAPEFILE && column->field.type == OFTReal)
        widen_dbf_real(column);
    OGRFieldDefnH field = GDAL(OGR_Fld_Create)(all->name.at, (OGRFieldType)column->field.type);
    GDAL(OGR_Fld_SetSubType)(field, (OGRFieldSubType)column->field.subtype);
    GDAL(OGR_Fld_SetWidth)(field, column->field.width);
    GDAL(OGR_Fld_SetPrecision)(field, column->field.precision);
    const bool ok = GDAL(OGR_L_CreateField)(layer, field, true) == OGRERR_NONE;
    GDAL(OGR_Fld_Destroy)(field);
    return ok;
}

bool gdal_create_columns(layer_columns *all, OGRLayerH layer)
{
    const char *const own[] = {GDAL(OGR_L_GetFIDColumn)(layer),
                               GDAL(OGR_L_GetGeometryColumn)(layer)};
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(own); i++) {
        text_clear(&all->name);
        text_add(&all->name, own[i]);
        ok = gdal_take_name(&all->taken, &all->name);
    }
    for (size_t i = 0; ok && i < all->columns.count; i++)
        ok = name_column(all, i) && create_column(all, &all->columns.at[i], layer);
    return ok;
}

/* What of the value the column cannot hold, or NULL. */
static const char *find_unheld(const layer_plan *plan, const layer_field *field, slice value)
{
    double real;
    if (strlen(value.at) < value.length)
        return "the character U+0000";
    if (plan->target != GIS_SHAPEFILE || !value.length)
        return NULL;
    if (field->type == OFTReal && number_parse(value, &real))
        return survives_rounding(real, field->precision) ? NULL : "all digits";
    if (value.length > DBF_WIDEST)
        return "over 254 bytes";
    return value.at[0] == ' ' || value.at[value.length - 1] == ' ' ? "the spaces at the ends"
                                                                   : NULL;
}

static bool check_value(layer_columns *all, size_t index, slice value)
{
    const layer_plan *plan = all->plan;
    layer_column *column = &all->columns.at[index];
    const char *unheld = column->has_loss ? NULL : find_unheld(plan, &column->field, value);
    column->has_loss |= unheld != NULL;
    return !unheld ||
           report_loss(plan->gdal->log,
                       "%s: a %s cannot hold %s of \"%.*s\" in the field \"%s\"; write GeoJSON%s",
                       plan->gdal->name, plan->format_name, unheld, SLICE_SHOWN(value),
                       index < all->keys.starts.count ? names_get(&all->keys, (uint32_t)index)
                                                      : "id",
                       strlen(value.at) < value.length ? "" : " or a GeoPackage");
}

static void set_value(layer_columns *all, OGRFeatureH row, size_t index, const char *value)
{
    const int type = all->columns.at[index].field.type;
    int64_t integer = strcmp(value, "true") == 0;
    double real;
    if ((type == OFTInteger || type == OFTInteger64) &&
        (word_list_has("true false", slice_of(value)) ||
         integer_parse(slice_of(value), &integer))) {
        GDAL(OGR_F_SetFieldInteger64)(row, (int)index, integer);
    } else if (type == OFTReal && number_parse(slice_of(value), &real)) {
        GDAL(OGR_F_SetFieldDouble)(row, (int)index, real);
    } else if (type == OFTBinary) {
        int count;
        GByte *bytes = GDAL(CPLHexToBinary)(value, &count);
        GDAL(OGR_F_SetFieldBinary)(row, (int)index, count, bytes);
        GDAL(VSIFree)(bytes);
    } else {
        GDAL(OGR_F_SetFieldString)(row, (int)index, value);
    }
}

/* GDAL would end the text at a zero byte. */
static bool set_whole_value(layer_columns *all, OGRFeatureH row, size_t index, slice value)
{
    if (!check_value(all, index, value))
        return false;
    /* The start of a list is of no use to anyone. */
    if (all->plan->target == GIS_SHAPEFILE && value.length > DBF_WIDEST &&
        all->columns.at[index].kinds == KIND_NESTED)
        return true;
    if (strlen(value.at) == value.length) {
        set_value(all, row, index, value.at);
        return true;
    }
    text mended = {0};
    for (size_t i = 0; i < value.length; i++) {
        if (value.at[i])
            text_add_char(&mended, value.at[i]);
        else
            text_add(&mended, "\xef\xbf\xbd");
    }
    set_value(all, row, index, text_string(&mended));
    const bool ok = !mended.failed;
    text_free(&mended);
    return ok;
}

/* Undoes text_add_json_string, which is how ids are quoted. */
static void add_unquoted(text *out, const char *json)
{
    for (const char *at = json + 1; *at && *at != '"'; at++) {
        const bool is_escape = at[0] == '\\' && (at[1] == '"' || at[1] == '\\' || at[1] == '/');
        at += is_escape;
        if (!is_escape && strncmp(at, "\\u00", 4) == 0 && (at[4] == '0' || at[4] == '1')) {
            text_add_char(out, (char)strtol((char[]){at[4], at[5], '\0'}, NULL, 16));
            at += 5;
        } else {
            text_add_char(out, *at);
        }
    }
}

bool gdal_fill_columns(layer_columns *all, const feature *item, OGRFeatureH row)
{
    const atlas *map = all->plan->data;
    for (size_t i = 0; i < item->tag_count; i++) {
        const tag *each = &map->tags.at[item->first_tag + i];
        const slice value = names_slice(&map->names, each->value);
        if ((!each->is_json || !slice_is(value, "null")) &&
            !set_whole_value(all, row, names_find(&all->keys, names_slice(&map->names, each->key)),
                             value))
            return false;
    }
    char buffer[ID_BYTES];
    const char *id = id_of(map, item, buffer);
    int64_t number;
    if (!id || strcmp(id, "null") == 0)
        return true;
    if (all->ids_are_row_keys)
        return integer_parse(slice_of(id), &number) &&
               GDAL(OGR_F_SetFID)(row, number) == OGRERR_NONE;
    text_clear(&all->name);
    if (id[0] == '"')
        add_unquoted(&all->name, id);
    else
        text_add(&all->name, id);
    return !all->name.failed && set_whole_value(all, row, all->keys.starts.count,
                                                (slice){text_string(&all->name), all->name.count});
}

void gdal_free_columns(layer_columns *all)
{
    names_free(&all->keys);
    names_free(&all->taken);
    free(all->columns.at);
    text_free(&all->name);
}
