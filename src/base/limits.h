/* What Batten refuses. docs/limits.md states each of these. */
#ifndef BATTEN_BASE_LIMITS_H
#define BATTEN_BASE_LIMITS_H

#include <stdint.h>

enum {
    LIMIT_NESTING = 256,            /* XML elements, JSON values and entities within each other */
    LIMIT_ENTITY_BYTES = 64 << 20,  /* text that entities expand to */
    LIMIT_USE_ELEMENTS = 500000,    /* elements that `use` expands to; librsvg's own bound */
    LIMIT_ATTRIBUTES = 1000,        /* of one element; libxml2 takes their number squared */
    LIMIT_LINKED_BYTES = 512 << 20, /* of the files that an SVG links to */
    LIMIT_LINK_DEPTH = 16,          /* linked files within each other */
    LIMIT_RELATION_DEPTH = 16,
    /* Relations may hold LIMIT_MEMBERS_FREELY vertices, and beyond that each way this often. */
    LIMIT_MEMBER_REUSE = 20,
    LIMIT_MEMBERS_FREELY = 4000000,
    LIMIT_PICTURE_SIDE = 32767,  /* pixels; Cairo's own bound */
    LIMIT_PAGE_POINTS = 1000000, /* well inside Cairo's 24.8 fixed point */
    /* A drawn plane that has no place on the earth: the equator's length, rounded up. */
    LIMIT_PLANE_KILOMETRES = 40100,
    LIMIT_STYLE_BYTES = 4 << 20,
    LIMIT_PROFILE_BYTES = 64 << 20,
    LIMIT_POINT_LIST_BYTES = 1 << 30,
    LIMIT_VERTICES = 1 << 30,
    LIMIT_PBF_LABEL_BYTES = 64 << 10, /* a block's header; the format's own bound */
    LIMIT_PBF_BLOCK_BYTES = 32 << 20, /* packed or unpacked; the format's own bound */
    /* A key or value, which every object of a block may repeat. OSM allows 255 characters. */
    LIMIT_PBF_TAG_BYTES = 4096,
    /* Packed input may grow to LIMIT_UNPACKED_FREELY bytes, and beyond by this ratio. Map data
     * packs about 10 to 1. */
    LIMIT_UNPACKED_RATIO = 200,
    LIMIT_UNPACKED_FREELY = 16 << 20
};

#define LIMIT_COORDINATE 1e15

#endif
