/* XML as a stream of events, through expat. Names come without their namespace prefix, and a DTD is
 * refused. A parser owns its buffers, and lends them to a handler for the time of one call.
 *
 * expat is optional. In libkepscope.a this module is compiled without it, and refuses every
 * document; the program is linked with a second build of it (see the Makefile). */
#ifndef IO_TEXT_XML_H
#define IO_TEXT_XML_H

#include "base/text.h"

typedef struct XmlParser XmlParser;

/* A handler that returns false has set the error, and stops the parser. */
typedef struct {
    /* `attributes` has names and values in turn, and ends with NULL. `depth` is 0 for the root. */
    bool (*open)(void *context, const char *name, const char **attributes, int depth);
    /* `text` is what stood since the last tag. This handler may be NULL. */
    bool (*close)(void *context, const char *name, const char *text, int depth);
    void *context;
} XmlHandlers;

bool xml_is_available(void);
/* With `decoded` the bytes are UTF-8, whatever the document declares. NULL with an error if there
 * is no expat. No error names a file or a line. */
XmlParser *xml_begin(XmlHandlers handlers, bool decoded, Error *error);
/* A length of 0 ends the document. */
bool xml_feed(XmlParser *parser, const char *bytes, size_t length);
/* After xml_feed has failed: whether the XML itself was the cause, and not a handler. */
bool xml_is_faulty(const XmlParser *parser);
/* Of the current event or the error, from 1. */
int xml_line(const XmlParser *parser);
void xml_free(XmlParser *parser);

const char *xml_local_name(const char *name);
/* The value of the attribute with that local name, or "". */
const char *xml_attribute(const char **attributes, const char *name);

#endif
