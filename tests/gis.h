/* GIS files into an atlas and out of one, with no smoothing between. */
#ifndef BATTEN_GIS_H
#define BATTEN_GIS_H

#include "model/atlas.h"
#include "support.h"

/* JSON for gis_of, in which ' stands for ". */
#define FEATURES(list) "{'type':'FeatureCollection','features':[" list "]}"
#define FEATURE(members, geometry) "{'type':'Feature'," members ",'geometry':" geometry "}"
#define SHAPE(type, coordinates) "{'type':'" type "','coordinates':" coordinates "}"
#define A_LINE SHAPE("LineString", "[[0,0],[1,1]]")

/* Adds the file to the atlas. */
bool gis_read(const char *path, atlas *map);
bool gis_write(const atlas *map, const char *path);
bool gis_write_lossy(const atlas *map, const char *path);
/* The warnings and the failure of the last of those. */
const char *gis_said(void);

void save_json(const char *path, const char *json);
/* These two must succeed. Their atlas is valid until the next call of either. */
atlas *gis_load(const char *path);
atlas *gis_of(const char *json);

/* A line for each feature: its id, tags, form and vertices. Valid until the next call. */
const char *gis_listing(const atlas *map);

#endif
