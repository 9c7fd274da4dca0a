/* The elements of OSM XML. Objects may come in any order, so they are stored, and joined later. */
#ifndef BATTEN_FORMATS_OSM_OSM_XML_H
#define BATTEN_FORMATS_OSM_OSM_XML_H

#include "formats/osm/osm_store.h"

/* Adds a document's objects to the store, and their tags and the bounds to the atlas. */
bool osm_xml_parse(source *in, atlas *map, osm_store *store);

#endif
