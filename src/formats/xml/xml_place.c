#include "formats/xml/xml_place.h"

#include "base/number.h"

static bool read_degrees(const source *in, const xml_element *element, const char *name,
                         double most, double *degrees)
{
    const slice value = xml_attribute(element, name);
    if (!value.at)
        return report_bad_input(in->log, in->name, element->line, "<%s> has no %s", element->name,
                                name);
    if (!number_parse(slice_trimmed(value.at, value.at + value.length), degrees) ||
        fabs(*degrees) > most)
        return report_bad_input(in->log, in->name, element->line,
                                "<%s> has %s=\"%.*s\", which is not a number from -%g to %g",
                                element->name, name, SLICE_SHOWN(value), most, most);
    return true;
}

bool xml_read_place(const source *in, const xml_element *element, const char *lon_name,
                    const char *lat_name, vec2 *place)
{
    return read_degrees(in, element, lat_name, 90, &place->y) &&
           read_degrees(in, element, lon_name, 360, &place->x);
}
