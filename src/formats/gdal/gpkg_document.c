#include "formats/gdal/gpkg_document.h"

void gpkg_release(kept_document *document)
{
    gpkg_document *own = (gpkg_document *)document;
    text_free(&own->bytes);
    free(own->systems.at);
    free(own);
}

const gpkg_document *gpkg_document_of(const atlas_input *input)
{
    const kept_document *document = input->document;
    return document && document->release == gpkg_release ? (const gpkg_document *)document : NULL;
}

GDALDatasetH gpkg_open(const char *path, unsigned mode)
{
    return GDAL(GDALOpenEx)(path, GDAL_OF_VECTOR | GDAL_OF_INTERNAL | mode,
                            (const char *const[]){"GPKG", NULL},
                            (const char *const[]){"LIST_ALL_TABLES=NO", NULL}, NULL);
}

void gpkg_forget_log(char *header, size_t length)
{
    enum { WRITE_VERSION = 18, READ_VERSION = 19 };
    if (length > READ_VERSION)
        header[WRITE_VERSION] = header[READ_VERSION] = 1;
}

static void add_quoted(text *out, const char *chars, char quote)
{
    text_add_char(out, quote);
    for (; *chars; chars++) {
        if (*chars == quote)
            text_add_char(out, quote);
        text_add_char(out, *chars);
    }
    text_add_char(out, quote);
}

static bool run(GDALDatasetH file, const text *sql, text *answer)
{
    if (sql->failed)
        return false;
    OGRLayerH result = GDAL(GDALDatasetExecuteSQL)(file, sql->at, NULL, NULL);
    OGRFeatureH row = result && answer ? GDAL(OGR_L_GetNextFeature)(result) : NULL;
    if (row) {
        text_add(answer, GDAL(OGR_F_GetFieldAsString)(row, 0));
        GDAL(OGR_F_Destroy)(row);
    }
    if (result)
        GDAL(GDALDatasetReleaseResultSet)(file, result);
    return !answer || !answer->failed;
}

bool gpkg_ask(GDALDatasetH file, text *answer, const char *sql, ...)
{
    text filled = {0};
    va_list arguments;
    va_start(arguments, sql);
    for (; *sql; sql++) {
        if (*sql == '?' || *sql == '#')
            add_quoted(&filled, va_arg(arguments, const char *), *sql == '?' ? '\'' : '"');
        else
            text_add_char(&filled, *sql);
    }
    va_end(arguments);
    const bool ok = run(file, &filled, answer);
    text_free(&filled);
    return ok;
}

bool gpkg_find_other_table(GDALDatasetH file, text *name)
{
    return gpkg_ask(file, name,
                    "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'gpkg%' "
                    "AND name NOT LIKE 'rtree%' AND name NOT LIKE 'sqlite%' AND name <> "
                    "'ogr_empty_table' AND lower(name) NOT IN (SELECT lower(table_name) FROM "
                    "gpkg_contents WHERE lower(data_type) IN ('features', 'attributes', "
                    "'aspatial'))");
}

/* In SQL, with @ for the column. GDAL keeps three decimals of a second. */
static const char *misfit_test(OGRFieldDefnH field)
{
    switch (GDAL(OGR_Fld_GetType)(field)) {
    case OFTInteger:
        return "typeof(@) <> 'integer' OR @ NOT BETWEEN -2147483648 AND 2147483647";
    case OFTInteger64:
        return "typeof(@) <> 'integer'";
    case OFTReal:
        return "typeof(@) NOT IN ('real', 'integer')";
    case OFTDate:
        return "length(@) > 10 AND @ GLOB '*[T ]*[1-9]*'";
    case OFTDateTime:
        return "@ GLOB '*.[0-9][0-9][0-9][1-9]*' OR @ GLOB '*.[0-9][0-9][0-9]0[1-9]*' OR "
               "@ GLOB '*.[0-9][0-9][0-9]00[1-9]*'";
    case OFTString:
        return "typeof(@) = 'blob' OR instr(CAST(@ AS BLOB), x'00')";
    default:
        return "0";
    }
}

static void add_about_column(text *sql, const char *pattern, const char *column)
{
    for (; *pattern; pattern++) {
        if (*pattern == '@')
            add_quoted(sql, column, '"');
        else
            text_add_char(sql, *pattern);
    }
}

bool gpkg_find_misfit(GDALDatasetH file, OGRLayerH layer, text *value)
{
    OGRFeatureDefnH schema = GDAL(OGR_L_GetLayerDefn)(layer);
    text sql = {0};
    text_add(&sql, "SELECT found FROM (SELECT CASE WHEN 0 THEN ''");
    for (int i = 0; i < GDAL(OGR_FD_GetFieldCount)(schema); i++) {
        OGRFieldDefnH field = GDAL(OGR_FD_GetFieldDefn)(schema, i);
        const char *name = GDAL(OGR_Fld_GetNameRef)(field);
        add_about_column(&sql, " WHEN @ NOTNULL AND (", name);
        add_about_column(&sql, misfit_test(field), name);
        add_about_column(&sql, ") THEN quote(@)", name);
    }
    text_add(&sql, " END AS found FROM ");
    add_quoted(&sql, GDAL(OGR_L_GetName)(layer), '"');
    text_add(&sql, ") WHERE found NOTNULL LIMIT 1");
    const bool ok = run(file, &sql, value);
    text_free(&sql);
    return ok;
}

bool gpkg_has_rules(GDALDatasetH file, bool *has_rules)
{
    text name = {0};
    const bool ok = gpkg_ask(
        file, &name,
        "SELECT name FROM sqlite_master WHERE lower(tbl_name) IN (SELECT lower(table_name) FROM "
        "gpkg_contents) AND name NOT LIKE 'rtree%' AND name NOT LIKE 'trigger%feature_count%' AND "
        "(type <> 'table' OR sql LIKE '% DEFAULT %' OR sql LIKE '% CHECK%(%' OR sql LIKE "
        "'% REFERENCES %' OR sql LIKE '%,%NOT NULL%')");
    *has_rules = name.count > 0;
    text_free(&name);
    return ok;
}
