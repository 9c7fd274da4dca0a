#include "formats/xml/xml.h"

#include "base/limits.h"

#include <libxml/HTMLparser.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <pthread.h>
#include <string.h>

#if LIBXML_VERSION >= 21200
typedef const xmlError *xml_error;
#else
typedef xmlError *xml_error;
#endif

typedef struct {
    source *in;
    xmlParserCtxt *parser;
    const xml_handlers *handlers; /* NULL when a tree is built */
    void *context;
    size_t depth, entity_bytes;
    bool failed, input_ended;
    bool added_doctype; /* to hold the entities that the input does not declare */
} xml_reader;

static xml_reader *reader_of(void *parser)
{
    return ((xmlParserCtxt *)parser)->_private;
}

static size_t current_line(const xml_reader *reader)
{
    const xmlParserCtxt *parser = reader->parser;
    return reader->in->skipped_lines + (size_t)(parser->inputNr ? parser->inputTab[0]->line : 1);
}

/* `parser` is the main one, or one that libxml2 made for an entity's content. */
static void stop(void *parser)
{
    reader_of(parser)->failed = true;
    xmlStopParser(parser);
}

static int feed(void *context, char *buffer, int size)
{
    xml_reader *reader = context;
    slice chunk;
    if (reader->failed || !source_read(reader->in, (size_t)size, &chunk)) {
        reader->failed = true;
        return 0;
    }
    memcpy(buffer, chunk.at, chunk.length);
    reader->input_ended = chunk.length == 0;
    return (int)chunk.length;
}

/* Judged by the bytes, since each version of libxml2 has other words and codes for it. */
static bool is_at_bad_utf8(const xmlParserInput *input)
{
    const size_t longest_character = 4;
    if ((size_t)(input->end - input->cur) < longest_character)
        return false; /* the file is more likely cut off within a character */
    for (size_t length = 1; length <= longest_character; length++)
        if (is_utf8((slice){(const char *)input->cur, length}))
            return false;
    return true;
}

static void on_error(void *parser, xml_error error)
{
    xml_reader *reader = reader_of(parser);
    const bool no_memory = error->code == XML_ERR_NO_MEMORY;
    if (!reader || reader->failed || (error->level != XML_ERR_FATAL && !no_memory))
        return;
    reader->failed = true;
    if (no_memory)
        return;
    const xmlParserInput *input = reader->parser->input;
    const size_t longest_token = 16;
    const bool at_end =
        reader->input_ended && input && input->end - input->cur < (ptrdiff_t)longest_token;
    const char *cause = error->message ? error->message : "not well-formed";
    const char *hint = "";
    if (error->code == XML_ERR_INVALID_ENCODING ||
        (error->code == XML_ERR_INVALID_CHAR && input && is_at_bad_utf8(input)))
        cause = "the text is not in the encoding that it claims; save the file as UTF-8, or name "
                "its encoding in the XML declaration";
    else if (at_end && error->code != XML_ERR_TAG_NAME_MISMATCH &&
             error->code != XML_ERR_DOCUMENT_END)
        hint = "; the file ends too soon: was the download cut off?";
    report_bad_input(reader->in->log, reader->in->name, current_line(reader), "bad XML: %.*s%s",
                     (int)strcspn(cause, "\n"), cause, hint);
}

/* Each fault has a format of its own, so that one cannot hide another. */
#define ENTITY_FAULT(words) "%s:%zu: the entity \"%s\" " words

static void on_entity_declared(void *parser, const xmlChar *name, int type,
                               const xmlChar *public_id, const xmlChar *system_id, xmlChar *content)
{
    xmlChar nothing[] = "";
    if (!public_id && !system_id) {
        xmlSAX2EntityDecl(parser, name, type, NULL, NULL, content);
        return;
    }
    xml_reader *reader = reader_of(parser);
    reader->failed |= !source_lose(
        reader->in, ENTITY_FAULT("is in another file, which is never read; it is left empty"),
        reader->in->name, current_line(reader), (const char *)name);
    const bool is_parameter = type == XML_EXTERNAL_PARAMETER_ENTITY;
    xmlSAX2EntityDecl(parser, name,
                      is_parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY,
                      NULL, NULL, nothing);
}

/* XML_PARSE_HUGE, which long path data needs, lifts libxml2's own guard on entity growth. */
static bool charge_for_entity(xml_reader *reader, const xmlEntity *entity, size_t depth)
{
    const size_t overhead = 32, node_bytes = 160;
    reader->entity_bytes += (size_t)entity->length + overhead;
    if (depth > LIMIT_NESTING || reader->entity_bytes > LIMIT_ENTITY_BYTES)
        return false;
    const char *at = entity->content ? (const char *)entity->content : "";
    for (at = strpbrk(at, "&<="); at; at = strpbrk(at + 1, "&<=")) {
        if (*at != '&') {
            reader->entity_bytes += node_bytes;
            continue;
        }
        xmlChar *name = xmlStrndup((const xmlChar *)at + 1, (int)strcspn(at + 1, ";&"));
        const xmlEntity *inner = name ? xmlGetDocEntity(reader->parser->myDoc, name) : NULL;
        xmlFree(name);
        if (inner && inner->etype != XML_INTERNAL_PREDEFINED_ENTITY &&
            !charge_for_entity(reader, inner, depth + 1))
            return false;
    }
    return true;
}

static xmlEntity *within_limit(void *parser, xmlEntity *entity)
{
    xml_reader *reader = reader_of(parser);
    if (!reader->failed && (!entity || charge_for_entity(reader, entity, 0)))
        return entity;
    if (!reader->failed)
        report_bad_input(reader->in->log, reader->in->name, current_line(reader),
                         "entities refer to themselves or expand past the limit of %d MB",
                         LIMIT_ENTITY_BYTES >> 20);
    stop(parser);
    return NULL;
}

/* SVG from a web page uses HTML's entities. 0 if this is not one. */
static unsigned html_character(const xmlChar *name)
{
#ifdef LIBXML_HTML_ENABLED
    /* Newer versions deprecate this, but offer no other way to look up a name. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
    const htmlEntityDesc *known = htmlEntityLookup(name);
#pragma GCC diagnostic pop
    return known ? known->value : 0;
#else
    (void)name;
    return 0;
#endif
}

/* Old Illustrator files use entities that they never declare, mostly as namespace names. */
static xmlEntity *declare_missing(xml_reader *reader, const xmlChar *name)
{
    static const char *const usual[][2] = {{"ns_svg", "http://www.w3.org/2000/svg"},
                                           {"ns_xlink", "http://www.w3.org/1999/xlink"}};
    xmlDoc *tree = reader->parser->myDoc;
    reader->added_doctype |= tree && !tree->intSubset;
    if (!tree ||
        (!tree->intSubset && !xmlCreateIntSubset(tree, (const xmlChar *)"svg", NULL, NULL)))
        return NULL;
    const char *value = starts_with_any_case((const char *)name, "ns_") ? (const char *)name : "";
    for (size_t i = 0; i < COUNT_OF(usual); i++)
        if (strcmp((const char *)name, usual[i][0]) == 0)
            value = usual[i][1];
    char reference[16];
    if (html_character(name)) {
        format_into(reference, sizeof reference, "&#%u;", html_character(name));
        value = reference;
    } else {
        reader->failed |= !source_lose(reader->in,
                                       *value ? ENTITY_FAULT("is not defined; a stand-in is used")
                                              : ENTITY_FAULT("is not defined; it is left empty"),
                                       reader->in->name, current_line(reader), (const char *)name);
    }
    return xmlAddDocEntity(tree, name, XML_INTERNAL_GENERAL_ENTITY, NULL, NULL,
                           (const xmlChar *)value);
}

static xmlEntity *on_entity(void *parser, const xmlChar *name)
{
    xml_reader *reader = reader_of(parser);
    xmlEntity *entity = xmlGetDocEntity(reader->parser->myDoc, name);
    /* After an error libxml2 skips declarations, but still asks for what they declare. */
    if (!entity && reader->failed && ((xmlParserCtxt *)parser)->inSubset)
        return NULL;
    return within_limit(parser, entity ? entity : declare_missing(reader, name));
}

static xmlEntity *on_parameter_entity(void *parser, const xmlChar *name)
{
    return within_limit(parser, xmlSAX2GetParameterEntity(parser, name));
}

static void note_offset(const xml_reader *reader, const xmlParserCtxt *parser)
{
    const xmlParserInput *input = parser->input;
    if (reader->handlers && reader->handlers->offset)
        *reader->handlers->offset = parser == reader->parser && parser->inputNr == 1
                                        ? input->consumed + (size_t)(input->cur - input->base)
                                        : SIZE_MAX;
}

static void on_start(void *parser, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes)
{
    xml_reader *reader = reader_of(parser);
    const xml_element element = {(const char *)name, current_line(reader), ++reader->depth,
                                 (size_t)attribute_count, attributes};
    note_offset(reader, parser);
    if (reader->depth > LIMIT_NESTING) {
        report_bad_input(reader->in->log, reader->in->name, element.line,
                         "elements are nested deeper than the limit of %d", LIMIT_NESTING);
        stop(parser);
    } else if (attribute_count > LIMIT_ATTRIBUTES) {
        report_bad_input(reader->in->log, reader->in->name, element.line,
                         "<%s> has %d attributes, past the limit of %d", element.name,
                         attribute_count, LIMIT_ATTRIBUTES);
        stop(parser);
    } else if (reader->failed) {
        stop(parser);
    } else if (reader->handlers) {
        if (!reader->handlers->start(reader->context, &element))
            stop(parser);
    } else {
        xmlSAX2StartElementNs(parser, name, prefix, uri, namespace_count, namespaces,
                              attribute_count, defaulted_count, attributes);
        /* A node's own line number stops at 65,535. */
        xmlNode *node = ((xmlParserCtxt *)parser)->node;
        const uintptr_t line = element.line;
        if (node)
            memcpy(&node->_private, &line, sizeof line);
    }
}

static void on_end(void *parser, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    xml_reader *reader = reader_of(parser);
    note_offset(reader, parser);
    if (!reader->handlers)
        xmlSAX2EndElementNs(parser, name, prefix, uri);
    else if (!reader->handlers->end(reader->context, reader->depth))
        stop(parser);
    reader->depth--;
}

static void on_characters(void *parser, const xmlChar *chars, int length)
{
    const xml_reader *reader = reader_of(parser);
    if (reader->handlers->characters &&
        !reader->handlers->characters(reader->context,
                                      (slice){(const char *)chars, (size_t)length}))
        stop(parser);
}

static void choose_handlers(xmlSAXHandler *sax, bool streaming)
{
    xmlSAXVersion(sax, 2);
    sax->serror = on_error;
    sax->entityDecl = on_entity_declared;
    sax->getEntity = on_entity;
    sax->getParameterEntity = on_parameter_entity;
    sax->externalSubset = NULL;
    sax->resolveEntity = NULL;
    sax->startElementNs = on_start;
    sax->endElementNs = on_end;
    if (streaming) {
        sax->characters = sax->ignorableWhitespace = sax->cdataBlock = on_characters;
        sax->comment = NULL;
        sax->processingInstruction = NULL;
        sax->reference = NULL;
    }
}

static xmlDoc *parse(xml_reader *reader)
{
    /* Before version 2.11, libxml2's first use is not safe from two threads. */
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, xmlInitParser);
    xmlSAXHandler sax = {0};
    choose_handlers(&sax, reader->handlers != NULL);
    xmlParserCtxt *parser =
        xmlCreateIOParserCtxt(&sax, NULL, feed, NULL, reader, XML_CHAR_ENCODING_NONE);
    if (!parser)
        return NULL;
    reader->parser = parser;
    parser->_private = reader;
    xmlCtxtUseOptions(parser,
                      XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
    xmlParseDocument(parser);
    xmlDoc *tree = parser->myDoc;
    if (!reader->failed && !parser->wellFormed)
        report_bad_input(reader->in->log, reader->in->name, current_line(reader), "bad XML");
    if (reader->failed || !parser->wellFormed) {
        xmlFreeDoc(tree);
        tree = NULL;
    }
    xmlFreeParserCtxt(parser);
    return tree;
}

bool xml_stream(source *in, const xml_handlers *handlers, void *context)
{
    xml_reader reader = {.in = in, .handlers = handlers, .context = context};
    xmlDoc *prolog = parse(&reader);
    const bool parsed = prolog != NULL;
    xmlFreeDoc(prolog);
    return parsed;
}

xmlDoc *xml_read_tree(source *in)
{
    xml_reader reader = {.in = in};
    xmlDoc *tree = parse(&reader);
    xmlDtd *doctype = tree && reader.added_doctype ? tree->intSubset : NULL;
    xmlUnlinkNode((xmlNode *)doctype);
    xmlFreeDtd(doctype);
    return tree;
}

size_t xml_node_line(const xmlNode *node)
{
    return (uintptr_t)node->_private;
}

const char *xml_value(const xmlAttr *attribute)
{
    const xmlNode *value = attribute->children;
    return value && value->content ? (const char *)value->content : "";
}

const char *xml_node_attribute(const xmlNode *node, const char *name)
{
    for (const xmlAttr *each = node->properties; each; each = each->next)
        if (!each->ns && strcmp((const char *)each->name, name) == 0)
            return xml_value(each);
    return NULL;
}

xmlNode *xml_next_element(xmlNode *node)
{
    xmlNode *next = xmlFirstElementChild(node);
    for (; !next && node && node->type == XML_ELEMENT_NODE; node = node->parent)
        next = xmlNextElementSibling(node);
    return next;
}
