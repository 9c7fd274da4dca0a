/* The readers of geographic formats. Each adds features to the atlas's latest input. */
#ifndef BATTEN_FORMATS_GEO_READERS_H
#define BATTEN_FORMATS_GEO_READERS_H

#include "base/source.h"
#include "model/atlas.h"

typedef bool geo_reader(source *in, atlas *map);

geo_reader read_osm_xml, read_osm_pbf, read_osm_json, read_gpx, read_geojson;

/* These add an input for each layer after the first. All but TopoJSON go through GDAL. */
geo_reader read_gpkg, read_shapefile, read_flatgeobuf, read_kml, read_zip, read_topojson;

#endif
