/* GDAL misreads or drops parts of a KML file in silence, so the text is looked over first. */
#ifndef BATTEN_FORMATS_GDAL_KML_SURVEY_H
#define BATTEN_FORMATS_GDAL_KML_SURVEY_H

#include "base/names.h"
#include "base/source.h"

/* In the survey's `texts`. */
typedef struct {
    uint32_t key, value;
} kml_value;

typedef struct {
    uint32_t id, times; /* JSON text in the survey's `texts`, or NO_INDEX */
    size_t first_value, value_count;
} kml_placemark;

typedef struct {
    text for_gdal; /* the name of each placemark is its number, and each hole has its own tags */
    ARRAY(kml_placemark) placemarks;
    ARRAY(kml_value) values; /* that GDAL skips or changes; their keys start with KML_OWN */
    ARRAY(kml_value) notes;  /* the descriptions of the document and its folders */
    name_pool texts;
    size_t value_count; /* of extended data, if not blank */
    text unread;        /* the first of each kind of element with values that nothing reads */
    bool has_looks;     /* styles and the like */
} kml_survey;

/* Refuses `kml`, which is the text of `in`, if it has a mistyped coordinate, and warns if it may.
 * The survey starts zeroed. */
bool kml_survey_text(const source *in, slice kml, kml_survey *survey);
void kml_survey_free(kml_survey *survey);

#endif
