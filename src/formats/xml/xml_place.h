/* The lat and lon attributes of OSM and GPX. */
#ifndef BATTEN_FORMATS_XML_XML_PLACE_H
#define BATTEN_FORMATS_XML_XML_PLACE_H

#include "formats/xml/xml.h"
#include "geometry/vec2.h"

/* Fails with a message if either is missing, no number or off the earth. */
bool xml_read_place(const source *in, const xml_element *element, const char *lon_name,
                    const char *lat_name, vec2 *place);

#endif
