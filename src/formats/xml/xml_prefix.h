/* Mends XML that was copied out of a larger document, without the declarations of its prefixes. */
#ifndef BATTEN_FORMATS_XML_XML_PREFIX_H
#define BATTEN_FORMATS_XML_XML_PREFIX_H

#include "formats/xml/xml.h"

/* Declares them on the root. A prefix that is not well known gets a stand-in and a warning. */
bool xml_declare_prefixes(xmlDoc *tree, const source *in);

#endif
