#include "formats/gdal/read_fields.h"

#include "base/number.h"
#include "formats/geo/readings.h"
#include "formats/json/json.h"

enum { ZONE_UTC = 100, ZONE_STEP_MINUTES = 15 }; /* GDAL's; 0 and 1 say that there is no zone */

static slice whole(const text *chars)
{
    return (slice){text_string(chars), chars->count};
}

/* A Shapefile need not name its encoding. Latin-1 is the usual one, but only a guess. */
static void set_utf8(field_reader *reader, text *out, const char *chars)
{
    text_clear(out);
    if (is_utf8(slice_of(chars))) {
        text_add(out, chars);
        return;
    }
    for (const unsigned char *at = (const unsigned char *)chars; *at; at++) {
        if (*at >= 0x80)
            text_add_char(out, (char)(0xc0 | *at >> 6));
        text_add_char(out, (char)(*at >= 0x80 ? *at & 0xbf : *at));
    }
    reader->has_failed |= !gdal_note_loss(
        reader->reading, "text that is not UTF-8, such as \"%s\" if it is Latin-1%s",
        text_string(out),
        reader->reading->format == GIS_SHAPEFILE ? " (a .cpg file can name its encoding)" : "");
}

/* An empty name stays NO_INDEX. */
static bool keep_name(field_reader *reader, const char *chars, uint32_t *name)
{
    set_utf8(reader, &reader->key, chars);
    return !reader->key.failed &&
           (!*chars || (*name = names_add(&reader->map->names, whole(&reader->key))) != NO_INDEX);
}

static bool has_field(const field_reader *reader, slice name)
{
    const atlas *map = reader->map;
    const uint32_t known = names_find(&map->names, name);
    for (size_t i = ARRAY_LAST(map->inputs).first_field; i < map->fields.count; i++)
        if (map->fields.at[i].name == known)
            return true;
    return false;
}

/* Puts the field's name in the reader's `key`. Those of a Shapefile, being cut, may repeat. */
static void name_field(field_reader *reader, const char *name)
{
    set_utf8(reader, &reader->key, name);
    const size_t stem = reader->key.count;
    for (size_t number = 2; !reader->key.failed && has_field(reader, whole(&reader->key));
         number++) {
        reader->key.count = stem;
        text_printf(&reader->key, "_%zu", number);
    }
    if (reader->key.count > stem)
        report_warn(reader->reading->gdal.log,
                    "%s: two fields are named \"%.*s\", so the later is \"%s\"",
                    reader->reading->gdal.name, (int)stem, reader->key.at, reader->key.at);
}

bool gdal_read_schema(field_reader *reader, OGRLayerH layer)
{
    atlas *map = reader->map;
    atlas_input *input = &ARRAY_LAST(map->inputs);
    const char *name =
        reader->reading->layer_name ? reader->reading->layer_name : GDAL(OGR_L_GetName)(layer);
    /* A layer with no name is called after the copy in memory. */
    if (strcmp(name, GDAL_FILE_STEM) != 0 && !keep_name(reader, name, &input->name))
        return false;
    if (reader->reading->format == GIS_KML) /* GDAL makes its schema up */
        return true;
    OGRFeatureDefnH schema = GDAL(OGR_L_GetLayerDefn)(layer);
    input->has_schema = true;
    input->geometry_type = GDAL(OGR_GT_GetLinear)(GDAL(OGR_L_GetGeomType)(layer));
    input->first_field = (uint32_t)map->fields.count;
    input->field_count = (uint32_t)GDAL(OGR_FD_GetFieldCount)(schema);
    for (uint32_t i = 0; i < input->field_count; i++) {
        OGRFieldDefnH field = GDAL(OGR_FD_GetFieldDefn)(schema, (int)i);
        name_field(reader, GDAL(OGR_Fld_GetNameRef)(field));
        layer_field made = {names_add(&map->names, whole(&reader->key)),
                            (int)GDAL(OGR_Fld_GetType)(field), (int)GDAL(OGR_Fld_GetSubType)(field),
                            GDAL(OGR_Fld_GetWidth)(field), GDAL(OGR_Fld_GetPrecision)(field)};
        /* ADJUST_TYPE narrows the type to the values at hand. */
        if (reader->reading->format == GIS_SHAPEFILE && made.type == OFTInteger && made.width > 9)
            made.type = OFTInteger64;
        const char *domain = GDAL(OGR_Fld_GetDomainName)(field);
        if (*domain && !gdal_note_loss(reader->reading, "the field domain \"%s\"", domain))
            return false;
        if (reader->key.failed || made.name == NO_INDEX || !ARRAY_PUSH(map->fields, made))
            return false;
    }
    return keep_name(reader, GDAL(OGR_L_GetFIDColumn)(layer), &input->id_column) &&
           keep_name(reader, GDAL(OGR_L_GetGeometryColumn)(layer), &input->geometry_column);
}

static void add_integer(text *out, long long value, OGRFieldSubType subtype)
{
    if (subtype == OFSTBoolean)
        text_add(out, value ? "true" : "false");
    else
        text_printf(out, "%lld", value);
}

static void add_real(field_reader *reader, double value, OGRFieldSubType subtype)
{
    text *out = &reader->value;
    if (!isfinite(value)) {
        reader->has_failed |= !gdal_note_loss(reader->reading, "the number %g in the field \"%s\"",
                                              value, text_string(&reader->key));
        text_add(out, "null");
        return;
    }
    /* Six digits give most floats back, without the noise of their conversion. */
    char digits[32];
    double shorter;
    format_into(digits, sizeof digits, "%.6g", value);
    if (subtype == OFSTFloat32 && number_parse(slice_of(digits), &shorter) &&
        (double)(float)shorter == value)
        value = shorter;
    const size_t start = out->count;
    text_add_exact(out, value);
    if (!out->failed && !strpbrk(out->at + start, ".e"))
        text_add(out, ".0"); /* or it would be read as an integer */
}

static void add_moment(field_reader *reader, OGRFeatureH row, int index, OGRFieldType type)
{
    text *out = &reader->value;
    int year = 0, month = 0, day = 0, hour = 0, minute = 0, zone = 0;
    float second = 0;
    GDAL(OGR_F_GetFieldAsDateTimeEx)
    (row, index, &year, &month, &day, &hour, &minute, &second, &zone);
    if (type != OFTTime)
        text_printf(out, "%04d-%02d-%02d%s", year, month, day, type == OFTDate ? "" : "T");
    if (type == OFTDate)
        return;
    const bool is_whole = second == floorf(second);
    text_printf(out, "%02d:%02d:%0*.*f", hour, minute, is_whole ? 2 : 6, is_whole ? 0 : 3, second);
    const int offset = abs(zone - ZONE_UTC) * ZONE_STEP_MINUTES;
    if (zone == ZONE_UTC)
        text_add_char(out, 'Z');
    else if (zone > 1)
        text_printf(out, "%c%02d:%02d", zone < ZONE_UTC ? '-' : '+', offset / 60, offset % 60);
}

static void add_list(field_reader *reader, OGRFeatureH row, int index, OGRFieldType type,
                     OGRFieldSubType subtype)
{
    text *out = &reader->value;
    int count = 0;
    const int *integers =
        type == OFTIntegerList ? GDAL(OGR_F_GetFieldAsIntegerList)(row, index, &count) : NULL;
    const GIntBig *longs =
        type == OFTInteger64List ? GDAL(OGR_F_GetFieldAsInteger64List)(row, index, &count) : NULL;
    const double *reals =
        type == OFTRealList ? GDAL(OGR_F_GetFieldAsDoubleList)(row, index, &count) : NULL;
    char **strings = type == OFTStringList ? GDAL(OGR_F_GetFieldAsStringList)(row, index) : NULL;
    text_add_char(out, '[');
    for (int i = 0; strings ? strings[i] != NULL : i < count; i++) {
        text_add(out, i ? "," : "");
        if (strings)
            text_add_json_string(out, slice_of(strings[i]));
        else if (reals)
            add_real(reader, reals[i], subtype);
        else if (integers || longs)
            add_integer(out, integers ? integers[i] : longs[i], subtype);
    }
    text_add_char(out, ']');
}

static void check_real(field_reader *reader, int index, double value)
{
    const atlas_input *input = &ARRAY_LAST(reader->map->inputs);
    if ((uint32_t)index >= input->field_count)
        return;
    layer_field *field = &reader->map->fields.at[input->first_field + (uint32_t)index];
    if ((double)(float)value != value) /* a GeoPackage stores doubles whatever it declares */
        field->subtype = OFSTNone;
    if (reader->reading->format == GIS_SHAPEFILE && !field->precision && fabs(value) > 0x1p53)
        reader->has_failed |=
            !gdal_note_loss(reader->reading, "whole numbers of over 63 bits in the field \"%s\"",
                            text_string(&reader->key));
}

/* In a format with no type for JSON, readings are text. */
static bool holds_readings(const field_reader *reader)
{
    return word_list_has(READING_PROPERTIES, whole(&reader->key)) && reader->value.count &&
           strchr("[{", reader->value.at[0]);
}

/* Puts the field in the reader's `value`. True if that is JSON text. Bytes become hexadecimal. */
static bool take_value(field_reader *reader, OGRFeatureH row, int index)
{
    OGRFieldDefnH field = GDAL(OGR_F_GetFieldDefnRef)(row, index);
    const OGRFieldType type = GDAL(OGR_Fld_GetType)(field);
    const OGRFieldSubType subtype = GDAL(OGR_Fld_GetSubType)(field);
    text_clear(&reader->value);
    if (!GDAL(OGR_F_IsFieldSetAndNotNull)(row, index)) {
        text_add(&reader->value, "null");
        return true;
    }
    switch (type) {
    case OFTInteger:
    case OFTInteger64:
        add_integer(&reader->value, GDAL(OGR_F_GetFieldAsInteger64)(row, index), subtype);
        return true;
    case OFTReal:
        check_real(reader, index, GDAL(OGR_F_GetFieldAsDouble)(row, index));
        add_real(reader, GDAL(OGR_F_GetFieldAsDouble)(row, index), subtype);
        return true;
    case OFTIntegerList:
    case OFTInteger64List:
    case OFTRealList:
    case OFTStringList:
        add_list(reader, row, index, type, subtype);
        return true;
    case OFTDate:
    case OFTTime:
    case OFTDateTime:
        add_moment(reader, row, index, type);
        return false;
    default:
        set_utf8(reader, &reader->value, GDAL(OGR_F_GetFieldAsString)(row, index));
        return (subtype == OFSTJSON || holds_readings(reader)) &&
               json_is_valid(slice_of(text_string(&reader->value)));
    }
}

/* GDAL gives every placemark these, whether or not the file does. The survey has the times. */
static bool is_kml_made_up(slice key, slice value)
{
    return word_list_has("timestamp begin end", key) ||
           (word_list_has("tessellate visibility", key) && slice_is(value, "-1")) ||
           (slice_is(key, "extrude") && slice_is(value, "0"));
}

/* One of KML's own elements goes by its plain name, unless extended data has that. */
static slice kml_key(OGRFeatureH row, const char *name)
{
    const char *plain = name + strlen(KML_OWN);
    return slice_of(GDAL(OGR_F_GetFieldIndex)(row, plain) < 0 ? plain : name);
}

/* GDAL's name for it is the number under which the survey has the rest. */
static bool read_placemark(field_reader *reader, OGRFeatureH row, int index, feature *made)
{
    const kml_survey *kml = &reader->reading->kml;
    atlas *map = reader->map;
    const size_t number = (size_t)GDAL(OGR_F_GetFieldAsInteger64)(row, index);
    if (number >= kml->placemarks.count)
        return true;
    const kml_placemark own = kml->placemarks.at[number];
    for (size_t i = own.first_value; i < own.first_value + own.value_count; i++)
        if (!atlas_add_tag(map, kml_key(row, names_get(&kml->texts, kml->values.at[i].key)),
                           names_slice(&kml->texts, kml->values.at[i].value), false))
            return false;
    return (own.id == NO_INDEX ||
            (made->json_id = names_add(&map->names, names_slice(&kml->texts, own.id))) !=
                NO_INDEX) &&
           (own.times == NO_INDEX ||
            atlas_add_tag(map, slice_of(TIMES_KEY), names_slice(&kml->texts, own.times), true));
}

static bool read_field(field_reader *reader, OGRFeatureH row, int index, feature *made)
{
    const bool is_kml = reader->reading->format == GIS_KML;
    if (is_kml && !GDAL(OGR_F_IsFieldSet)(row, index))
        return true;
    const atlas *map = reader->map;
    const atlas_input *input = &ARRAY_LAST(map->inputs);
    const char *name =
        input->has_schema && (uint32_t)index < input->field_count
            ? atlas_name(map, map->fields.at[input->first_field + (uint32_t)index].name)
            : GDAL(OGR_Fld_GetNameRef)(GDAL(OGR_F_GetFieldDefnRef)(row, index));
    if (is_kml && strcmp(name, KML_OWN "name") == 0)
        return read_placemark(reader, row, index, made);
    set_utf8(reader, &reader->key, name);
    const bool is_json = take_value(reader, row, index);
    const slice value = whole(&reader->value);
    if (reader->key.failed || reader->value.failed || reader->has_failed)
        return false;
    if (is_kml && starts_with_any_case(name, KML_OWN))
        return is_kml_made_up(slice_of(name + strlen(KML_OWN)), value) ||
               atlas_add_tag(reader->map, kml_key(row, name), value, is_json);
    reader->reading->kml_values += *skip_space(value.at) != '\0';
    return atlas_add_tag(reader->map, whole(&reader->key), value, is_json);
}

static bool add_note(atlas *map, slice key, slice value)
{
    if (!atlas_add_tag(map, key, value, false))
        return false;
    atlas_input *input = &ARRAY_LAST(map->inputs);
    input->first_note = (uint32_t)map->tags.count - ++input->note_count;
    return true;
}

bool gdal_read_notes(field_reader *reader, GDALMajorObjectH owner)
{
    for (char **item = GDAL(GDALGetMetadata)(owner, NULL); item && *item; item++) {
        const char *equals = strchr(*item, '=');
        /* The day on which a .dbf was written says nothing of the data. */
        if (!equals || starts_with_any_case(*item, "DBF_DATE_LAST_UPDATE="))
            continue;
        set_utf8(reader, &reader->value, *item);
        const char *key = text_string(&reader->value), *value = key + strcspn(key, "=") + 1;
        if (reader->value.failed || reader->has_failed ||
            !add_note(reader->map, (slice){key, (size_t)(value - 1 - key)}, slice_of(value)))
            return false;
    }
    return true;
}

bool gdal_read_file_notes(field_reader *reader, GDALDatasetH file)
{
    const kml_survey *kml = &reader->reading->kml;
    for (size_t i = 0; i < kml->notes.count; i++)
        if (!add_note(reader->map, names_slice(&kml->texts, kml->notes.at[i].key),
                      names_slice(&kml->texts, kml->notes.at[i].value)))
            return false;
    return gdal_read_notes(reader, file);
}

bool gdal_read_fields(field_reader *reader, OGRFeatureH row, feature *made)
{
    bool ok = true;
    /* Without a column for it, GDAL's id is only the number of the row. */
    if (ARRAY_LAST(reader->map->inputs).id_column != NO_INDEX) {
        char digits[24];
        format_into(digits, sizeof digits, "%lld", (long long)GDAL(OGR_F_GetFID)(row));
        made->json_id = names_add(&reader->map->names, slice_of(digits));
        ok = made->json_id != NO_INDEX;
    }
    made->first_tag = (uint32_t)reader->map->tags.count;
    for (int i = 0; ok && i < GDAL(OGR_F_GetFieldCount)(row); i++)
        ok = read_field(reader, row, i, made);
    made->tag_count = (uint32_t)reader->map->tags.count - made->first_tag;
    return ok;
}
