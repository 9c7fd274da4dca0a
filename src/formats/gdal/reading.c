#include "formats/gdal/reading.h"

/* To what the latest input has already, so that --lossy lists all. */
static bool add_left_out(atlas *map, const char *phrase)
{
    uint32_t *left_out = &ARRAY_LAST(map->inputs).left_out;
    text all = {0};
    if (*left_out != NO_INDEX)
        text_printf(&all, "%s, and ", atlas_name(map, *left_out));
    text_add(&all, phrase);
    *left_out = all.failed ? NO_INDEX : names_add(&map->names, slice_of(all.at));
    text_free(&all);
    return *left_out != NO_INDEX;
}

bool gdal_note_loss(gis_reading *reading, const char *format, ...)
{
    if (!reading->map->is_for_data || names_find(&reading->losses, slice_of(format)) != NO_INDEX)
        return true;
    char phrase[MESSAGE_BYTES / 4];
    va_list arguments;
    va_start(arguments, format);
    format_list(phrase, sizeof phrase, format, arguments);
    va_end(arguments);
    return names_add(&reading->losses, slice_of(format)) != NO_INDEX &&
           (reading->document ? add_left_out(reading->map, phrase)
                              : report_loss(reading->gdal.log,
                                            "%s has %s, which Batten cannot carry over; change "
                                            "that in the input",
                                            reading->gdal.name, phrase));
}
