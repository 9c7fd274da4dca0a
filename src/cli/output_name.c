#include "cli/output_name.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool has_ending(const char *name, const char *ending)
{
    const size_t length = strlen(name), wanted = strlen(ending);
    return length > wanted && strcasecmp(name + length - wanted, ending) == 0;
}

static void cut_ending(char *name, const char *ending)
{
    if (has_ending(name, ending))
        name[strlen(name) - strlen(ending)] = '\0';
}

/* A format's name is its extension, after any maker's name, as in cairo-svg. */
static void replace_extension(char *name, const char *format)
{
    const char *dot = strrchr(name, '.'), *dash = strrchr(format, '-');
    if (dot)
        cut_ending(name, dot);
    cut_ending(name, ".osm"); /* of .osm.pbf */
    char *end = name + strlen(name);
    *end++ = '.';
    for (const char *at = dash ? dash + 1 : format; *at; at++)
        *end++ = (char)tolower((unsigned char)*at);
    *end = '\0';
}

char *output_name(const char *folder, const char *input, const char *format)
{
    const char *slash = strrchr(input, '/'), *own = slash ? slash + 1 : input;
    const size_t size = strlen(folder) + strlen(own) + (format ? strlen(format) : 0) + sizeof "/.";
    char *path = malloc(size);
    if (!path)
        return NULL;
    snprintf(path, size, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", own);
    char *name = path + strlen(path) - strlen(own);
    static const char *const packings[] = {".gz", ".bz2", ".xz", ".zst", ".zip"};
    for (size_t i = 0; i < sizeof packings / sizeof *packings; i++)
        cut_ending(name, packings[i]);
    if (has_ending(name, ".svgz"))
        cut_ending(name, "z");
    if (format)
        replace_extension(name, format);
    return path;
}
