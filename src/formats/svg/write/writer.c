#include "formats/svg/write/writer.h"

colour_name colour_to_hex(colour ink)
{
    colour_name name;
    format_into(name.chars, sizeof name.chars, "#%02lx%02lx%02lx", lround(ink.red * 255),
                lround(ink.green * 255), lround(ink.blue * 255));
    return name;
}

void svg_begin(svg_writer *writer, const char *name)
{
    writer->failed |= xmlTextWriterStartElement(writer->xml, (const xmlChar *)name) < 0;
}

void svg_end(svg_writer *writer)
{
    writer->failed |= xmlTextWriterEndElement(writer->xml) < 0;
}

void svg_set_indenting(svg_writer *writer, bool is_on)
{
    writer->failed |= xmlTextWriterSetIndent(writer->xml, is_on) < 0;
}

void svg_set(svg_writer *writer, const char *name, const char *value)
{
    writer->failed |=
        xmlTextWriterWriteAttribute(writer->xml, (const xmlChar *)name, (const xmlChar *)value) < 0;
}

void svg_set_gathered(svg_writer *writer, const char *name)
{
    svg_set(writer, name, text_string(&writer->value));
    text_clear(&writer->value);
}

void svg_set_numbers(svg_writer *writer, const char *name, const double *values, size_t count,
                     const char *unit)
{
    for (size_t i = 0; i < count; i++)
        text_printf(&writer->value, "%s%.9g%s", i ? " " : "", values[i] + 0.0, unit);
    svg_set_gathered(writer, name);
}

void svg_set_number(svg_writer *writer, const char *name, double value)
{
    svg_set_numbers(writer, name, &value, 1, "");
}

/* XML cannot hold control characters or U+FFFE and U+FFFF, even escaped. */
void svg_gather_words(svg_writer *writer, const char *words)
{
    for (const char *at = words; *at; at++) {
        const bool is_noncharacter =
            strncmp(at, "\xef\xbf\xbe", 3) == 0 || strncmp(at, "\xef\xbf\xbf", 3) == 0;
        text_add_char(&writer->value,
                      (char)((unsigned char)*at < ' ' || is_noncharacter ? ' ' : *at));
        at += is_noncharacter ? 2 : 0;
    }
}

void svg_end_with_words(svg_writer *writer, const char *words)
{
    svg_gather_words(writer, words);
    writer->failed |=
        xmlTextWriterWriteString(writer->xml, (const xmlChar *)text_string(&writer->value)) < 0;
    text_clear(&writer->value);
    svg_end(writer);
}

void svg_set_ink(svg_writer *writer, const char *name, const char *opacity_name, colour ink)
{
    svg_set(writer, name, ink.alpha > 0 ? colour_to_hex(ink).chars : "none");
    if (ink.alpha > 0 && ink.alpha < 1)
        svg_set_number(writer, opacity_name, ink.alpha);
}

void svg_set_look(svg_writer *writer, const paint *look)
{
    svg_set_ink(writer, "fill", "fill-opacity", look->fill);
    if (paint_fills(look) && look->even_odd)
        svg_set(writer, "fill-rule", "evenodd");
    if (!paint_strokes(look))
        return;
    svg_set_ink(writer, "stroke", "stroke-opacity", look->stroke);
    svg_set_number(writer, "stroke-width", look->width);
    svg_set(writer, "stroke-linecap", line_cap_name(look->cap));
    svg_set(writer, "stroke-linejoin", line_join_name(look->join));
    if (look->dash_count)
        svg_set_numbers(writer, "stroke-dasharray", look->dashes, look->dash_count, "");
}
