src_libinternal_la_SOURCES += \
    src/formats/format.c src/formats/format.h \
    src/formats/gdal/gpkg_document.c src/formats/gdal/gpkg_document.h \
    src/formats/gdal/gpkg_edit.c src/formats/gdal/gpkg_edit.h \
    src/formats/gdal/kml_survey.c src/formats/gdal/kml_survey.h \
    src/formats/gdal/read.c \
    src/formats/gdal/read_fields.c src/formats/gdal/read_fields.h \
    src/formats/gdal/read_layers.c src/formats/gdal/read_layers.h \
    src/formats/gdal/read_shapes.c src/formats/gdal/read_shapes.h \
    src/formats/gdal/read_zip.c src/formats/gdal/read_zip.h \
    src/formats/gdal/reading.c src/formats/gdal/reading.h \
    src/formats/gdal/session.c src/formats/gdal/session.h \
    src/formats/gdal/write.c \
    src/formats/gdal/write_columns.c src/formats/gdal/write_columns.h \
    src/formats/gdal/write_geometry.c src/formats/gdal/write_geometry.h \
    src/formats/gdal/write_layer.c src/formats/gdal/write_layer.h \
    src/formats/gdal/write_plan.h \
    src/formats/geo/as_data.c \
    src/formats/geo/as_picture.c \
    src/formats/geo/general_data.c src/formats/geo/general_data.h \
    src/formats/geo/map_work.h \
    src/formats/geo/readers.h \
    src/formats/geo/readings.c src/formats/geo/readings.h \
    src/formats/geo/subject.c \
    src/formats/geo/translation.c src/formats/geo/translation.h \
    src/formats/geojson/document.h \
    src/formats/geojson/edit.c src/formats/geojson/edit.h \
    src/formats/geojson/parts.c src/formats/geojson/parts.h \
    src/formats/geojson/read.c \
    src/formats/geojson/topojson.c \
    src/formats/geojson/write.c \
    src/formats/gpx/document.c src/formats/gpx/document.h \
    src/formats/gpx/edit.c \
    src/formats/gpx/read.c \
    src/formats/gpx/write.c \
    src/formats/json/json.c src/formats/json/json.h \
    src/formats/osm/node_zones.c src/formats/osm/node_zones.h \
    src/formats/osm/osm_build.c src/formats/osm/osm_build.h \
    src/formats/osm/osm_choice.c src/formats/osm/osm_choice.h \
    src/formats/osm/osm_json.c \
    src/formats/osm/osm_pbf.c \
    src/formats/osm/osm_places.c src/formats/osm/osm_places.h \
    src/formats/osm/osm_store.c src/formats/osm/osm_store.h \
    src/formats/osm/osm_tags.c src/formats/osm/osm_tags.h \
    src/formats/osm/osm_xml.c \
    src/formats/osm/pbf_blob.c src/formats/osm/pbf_blob.h \
    src/formats/osm/pbf_block.c src/formats/osm/pbf_block.h \
    src/formats/osm/pbf_facts.c src/formats/osm/pbf_facts.h \
    src/formats/osm/pbf_pass.c src/formats/osm/pbf_pass.h \
    src/formats/samples/write.c \
    src/formats/sniff.c src/formats/sniff.h \
    src/formats/subjects.h \
    src/formats/svg/css/css.c src/formats/svg/css/css.h \
    src/formats/svg/css/css_cascade.c src/formats/svg/css/css_cascade.h \
    src/formats/svg/css/css_length.c src/formats/svg/css/css_length.h \
    src/formats/svg/css/css_selector.c src/formats/svg/css/css_selector.h \
    src/formats/svg/edge_set.c src/formats/svg/edge_set.h \
    src/formats/svg/general_shapes.c src/formats/svg/general_shapes.h \
    src/formats/svg/join/fragments.c src/formats/svg/join/fragments.h \
    src/formats/svg/join/join.c src/formats/svg/join/join.h \
    src/formats/svg/read/animation.c src/formats/svg/read/animation.h \
    src/formats/svg/read/arc.c src/formats/svg/read/arc.h \
    src/formats/svg/read/bounds.c src/formats/svg/read/bounds.h \
    src/formats/svg/read/copies.c src/formats/svg/read/copies.h \
    src/formats/svg/read/curves.c src/formats/svg/read/curves.h \
    src/formats/svg/read/follow.c src/formats/svg/read/follow.h \
    src/formats/svg/read/frame.c src/formats/svg/read/frame.h \
    src/formats/svg/read/links.c src/formats/svg/read/links.h \
    src/formats/svg/read/page.c src/formats/svg/read/page.h \
    src/formats/svg/read/path.c src/formats/svg/read/path.h \
    src/formats/svg/read/reader.c src/formats/svg/read/reader.h \
    src/formats/svg/read/references.c src/formats/svg/read/references.h \
    src/formats/svg/read/shape.c src/formats/svg/read/shape.h \
    src/formats/svg/read/strays.c src/formats/svg/read/strays.h \
    src/formats/svg/read/units.c src/formats/svg/read/units.h \
    src/formats/svg/subject.c \
    src/formats/svg/svg_document.c src/formats/svg/svg_document.h \
    src/formats/svg/svg_property.c src/formats/svg/svg_property.h \
    src/formats/svg/svg_style.c src/formats/svg/svg_style.h \
    src/formats/svg/svg_transform.c src/formats/svg/svg_transform.h \
    src/formats/svg/write/compact.c src/formats/svg/write/compact.h \
    src/formats/svg/write/edit.c \
    src/formats/svg/write/embed.c src/formats/svg/write/embed.h \
    src/formats/svg/write/output.c src/formats/svg/write/output.h \
    src/formats/svg/write/path_data.c src/formats/svg/write/path_data.h \
    src/formats/svg/write/restyle.c src/formats/svg/write/restyle.h \
    src/formats/svg/write/rsvg.c src/formats/svg/write/rsvg.h \
    src/formats/svg/write/scene.c src/formats/svg/write/scene.h \
    src/formats/svg/write/writer.c src/formats/svg/write/writer.h \
    src/formats/table/columns.c src/formats/table/columns.h \
    src/formats/table/header.c src/formats/table/header.h \
    src/formats/table/lines.c src/formats/table/lines.h \
    src/formats/table/map_table.c src/formats/table/map_table.h \
    src/formats/table/marks.c src/formats/table/marks.h \
    src/formats/table/rows.c src/formats/table/rows.h \
    src/formats/table/subject.c \
    src/formats/table/table.c src/formats/table/table.h \
    src/formats/xml/xml.c src/formats/xml/xml.h \
    src/formats/xml/xml_place.c src/formats/xml/xml_place.h \
    src/formats/xml/xml_prefix.c src/formats/xml/xml_prefix.h

nodist_src_libinternal_la_SOURCES += formats/osm/pbf.pb-c.c formats/osm/pbf.pb-c.h
BUILT_SOURCES += formats/osm/pbf.pb-c.h
CLEANFILES += formats/osm/pbf.pb-c.c formats/osm/pbf.pb-c.h
EXTRA_DIST += src/formats/osm/pbf.proto
formats/osm/pbf.pb-c.h: src/formats/osm/pbf.proto
	$(AM_V_GEN)$(PROTOC_C) -I$(srcdir)/src --c_out=. $(srcdir)/src/formats/osm/pbf.proto
formats/osm/pbf.pb-c.c: formats/osm/pbf.pb-c.h
	@test -f $@ || { rm -f formats/osm/pbf.pb-c.h && $(MAKE) formats/osm/pbf.pb-c.h; }
