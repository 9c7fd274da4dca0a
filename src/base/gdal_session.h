/* A spell of work with GDAL, in which it neither prints nor reaches the network. All that this
 * changes belongs to the calling thread and is put back, since the host may use GDAL too. */
#ifndef BATTEN_BASE_GDAL_SESSION_H
#define BATTEN_BASE_GDAL_SESSION_H

#include "base/loader.h"
#include "config.h"

#ifdef HAVE_GDAL
#include <cpl_conv.h>
#include <cpl_http.h>
#include <gdal.h>
#include <ogr_srs_api.h>

#define GDAL_FILE_STEM "batten_data"

// clang-format off
#define GDAL_CALLS(each) \
    each(CPLErrorSetState) each(CPLGetLastErrorMsg) each(CPLGetLastErrorNo) \
    each(CPLGetLastErrorType) each(CPLPushErrorHandler) \
    each(CPLPopErrorHandler) each(CPLHTTPPushFetchCallback) each(CPLHTTPPopFetchCallback) \
    each(CPLGetThreadLocalConfigOptions) each(CPLSetThreadLocalConfigOptions) \
    each(CPLSetThreadLocalConfigOption) each(CPLCalloc) each(CPLStrdup) each(CSLDestroy) \
    each(CPLHexToBinary) each(VSIFree) each(VSIMkdir) each(VSIRmdirRecursive) \
    each(VSIFileFromMemBuffer) each(VSIFOpenL) each(VSIFWriteL) each(VSIFCloseL) each(VSIGetMemFileBuffer) \
    each(GDALAllRegister) each(GDALGetDriverCount) each(GDALGetDriverByName) each(GDALOpenEx) \
    each(GDALCreate) each(GDALClose) each(GDALDatasetGetLayerCount) each(GDALDatasetGetLayer) \
    each(GDALDatasetCreateLayer) each(GDALDatasetStartTransaction) \
    each(GDALDatasetCommitTransaction) \
    each(OGR_L_GetName) each(OGR_L_GetLayerDefn) each(OGR_L_GetSpatialRef) each(OGR_L_GetGeomType) \
    each(OGR_L_GetFIDColumn) each(OGR_L_GetGeometryColumn) each(OGR_L_GetNextFeature) \
    each(OGR_L_CreateField) each(OGR_L_CreateFeature) \
    each(OGR_FD_GetFieldCount) each(OGR_FD_GetFieldDefn) \
    each(OGR_Fld_Create) each(OGR_Fld_Destroy) each(OGR_Fld_GetNameRef) each(OGR_Fld_GetType) \
    each(OGR_Fld_GetSubType) each(OGR_Fld_GetWidth) each(OGR_Fld_GetPrecision) \
    each(OGR_Fld_GetDomainName) each(OGR_Fld_SetSubType) each(OGR_Fld_SetWidth) \
    each(OGR_Fld_SetPrecision) \
    each(OGR_F_Create) each(OGR_F_Destroy) each(OGR_F_GetFID) each(OGR_F_SetFID) \
    each(OGR_F_GetFieldCount) each(OGR_F_GetFieldDefnRef) each(OGR_F_GetNativeData) \
    each(OGR_F_IsFieldSet) each(OGR_F_IsFieldSetAndNotNull) each(OGR_F_GetFieldAsString) \
    each(OGR_F_GetFieldAsInteger64) each(OGR_F_GetFieldAsDouble) each(OGR_F_GetFieldAsDateTimeEx) \
    each(OGR_F_GetFieldAsIntegerList) each(OGR_F_GetFieldAsInteger64List) \
    each(OGR_F_GetFieldAsDoubleList) each(OGR_F_GetFieldAsStringList) each(OGR_F_SetFieldString) \
    each(OGR_F_SetFieldInteger64) each(OGR_F_SetFieldDouble) each(OGR_F_SetFieldBinary) \
    each(OGR_F_GetGeometryRef) each(OGR_F_SetGeometryDirectly) \
    each(OGR_G_CreateGeometry) each(OGR_G_DestroyGeometry) each(OGR_G_GetGeometryType) \
    each(OGR_G_GetGeometryCount) each(OGR_G_GetGeometryRef) each(OGR_G_AddGeometryDirectly) \
    each(OGR_G_GetPointCount) each(OGR_G_GetPointZM) each(OGR_G_AddPointZM) each(OGR_G_IsEmpty) \
    each(OGR_G_Is3D) each(OGR_G_IsMeasured) each(OGR_G_Set3D) each(OGR_G_SetMeasured) \
    each(OGR_G_HasCurveGeometry) each(OGR_G_GetLinearGeometry) \
    each(OGR_GT_Flatten) each(OGR_GT_GetLinear) each(OGR_GT_SetModifier) \
    each(OSRNewSpatialReference) each(OSRRelease) each(OSRSetFromUserInput) each(OSRIsSameEx) \
    each(OSRSetAxisMappingStrategy) each(OSRExportToWktEx) each(OSRGetName) \
    each(OSRGetAuthorityName) each(OSRGetAuthorityCode) each(OSRImportFromWkt) \
    each(OSRImportFromProj4) each(GDALGetMetadata) each(OGR_Fld_IsNullable) \
    each(OGR_Fld_GetDefault) each(OGR_Fld_IsUnique) each(GDALDatasetExecuteSQL) \
    each(GDALDatasetReleaseResultSet)
// clang-format on

typedef struct gdal_session {
    GDAL_CALLS(DECLARE_CALL)
    report *log;
    const char *name;            /* of the user's file, for messages */
    char folder[48];             /* in GDAL's memory, and removed at the end */
    char file[80];               /* in that folder */
    char failure[MESSAGE_BYTES]; /* GDAL's first, or empty */
    struct gdal_session *outer;  /* a callback may run a job of its own */
    struct {
        char **options, *message;
        CPLErr level;
        CPLErrorNum number;
    } host;
} gdal_session;

/* `extension` is that of its `file`. Call gdal_end whether or not this succeeds. */
bool gdal_begin(gdal_session *gdal, const char *name, const char *extension, report *log);
/* NULL, with a message, if GDAL lacks it. */
GDALDriverH gdal_driver(const gdal_session *gdal, const char *driver);
/* The system of a code, URN, WKT or PROJ string, with east first, or NULL. Release it. */
OGRSpatialReferenceH gdal_system(const gdal_session *gdal, const char *definition);
void gdal_end(gdal_session *gdal);

#endif
#endif
