/* GDAL misreads or drops parts of a KML file in silence, so the text is looked over first. */
#ifndef BATTEN_FORMATS_GDAL_KML_SURVEY_H
#define BATTEN_FORMATS_GDAL_KML_SURVEY_H

#include "base/names.h"
#include "base/source.h"

/* In the survey's `texts`, or NO_INDEX. The id and the times of its tracks are JSON text. */
typedef struct {
    uint32_t name, id, times;
} kml_placemark;

typedef struct {
    text for_gdal; /* the name of each placemark is its number, and each hole has its own tags */
    ARRAY(kml_placemark) placemarks;
    name_pool texts;
    size_t value_count; /* of extended data, if not blank */
    char unread[80];    /* the first element with values that GDAL skips, or empty */
    bool has_looks;     /* styles and the like */
} kml_survey;

/* Refuses `kml`, which is the text of `in`, if it has a mistyped coordinate, and warns if it may.
 * The survey starts zeroed. */
bool kml_survey_text(const source *in, slice kml, kml_survey *survey);
void kml_survey_free(kml_survey *survey);

#endif
