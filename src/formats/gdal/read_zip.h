/* The files in a ZIP archive, such as a zipped Shapefile or a KMZ. */
#ifndef BATTEN_FORMATS_GDAL_READ_ZIP_H
#define BATTEN_FORMATS_GDAL_READ_ZIP_H

#include "base/source.h"

typedef struct {
    text path, bytes;
} zip_member;

typedef ARRAY(zip_member) zip_member_list;

/* Unpacks those with one of the `extensions` into memory. `zip` is the bytes of `in`. */
bool zip_unpack(const source *in, slice zip, const char *extensions, zip_member_list *members);
/* In any case. `extensions` are in lower case, and separated by spaces. */
bool path_has_extension(const char *path, const char *extensions);
void zip_members_free(zip_member_list *members);

#endif
