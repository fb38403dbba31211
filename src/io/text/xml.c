#include "io/text/xml.h"

#include "base/guard.h"
#include "base/memory.h"

const char *xml_local_name(const char *name)
{
    const char *colon = strrchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (strcmp(xml_local_name(*attributes), name) == 0)
            return attributes[1];
    return "";
}

#ifdef WITH_EXPAT

#include <expat.h>

/* expat holds a whole tag in memory, and scans it again with each further piece. */
enum { DEEPEST = 32, PIECE_BYTES = 1 << 16, LONGEST_MEGABYTES = 1 };

struct XmlParser {
    XML_Parser expat;
    XmlHandlers handlers;
    Error *error;
    Text text;
    int depth;
    size_t since_tag; /* bytes, in whole pieces */
    bool stopped, by_handler;
};

static void stop_unless(XmlParser *parser, bool ok)
{
    parser->text.count = 0;
    parser->since_tag = 0;
    parser->stopped = !ok;
    if (!ok)
        XML_StopParser(parser->expat, XML_FALSE);
}

static void XMLCALL on_open(void *context, const char *name, const char **attributes)
{
    XmlParser *parser = context;
    if (parser->stopped)
        return;
    parser->by_handler = parser->depth < DEEPEST;
    if (parser->depth == DEEPEST)
        stop_unless(parser, error_set(parser->error,
                                      "the XML nests deeper than the limit of %d levels", DEEPEST));
    else
        stop_unless(parser, parser->handlers.open(parser->handlers.context, xml_local_name(name),
                                                  attributes, parser->depth++));
}

static void XMLCALL on_close(void *context, const char *name)
{
    XmlParser *parser = context;
    if (parser->stopped)
        return;
    parser->depth--;
    parser->by_handler = true;
    stop_unless(parser, !parser->handlers.close ||
                            parser->handlers.close(parser->handlers.context, xml_local_name(name),
                                                   parser->text.count ? parser->text.items : "",
                                                   parser->depth));
}

static void XMLCALL on_text(void *context, const char *text, int length)
{
    XmlParser *parser = context;
    text_add_bytes(&parser->text, text, (size_t)length);
}

/* Its entities could expand without bound, or name other files. */
static void XMLCALL on_doctype(void *context, const char *name, const char *system_id,
                               const char *public_id, int has_subset)
{
    XmlParser *parser = context;
    (void)name, (void)system_id, (void)public_id, (void)has_subset;
    stop_unless(parser, error_set(parser->error, "the XML has a document type definition (DTD), "
                                                 "which is not read; remove <!DOCTYPE ...>"));
}

bool xml_is_available(void)
{
    return true;
}

XmlParser *xml_begin(XmlHandlers handlers, bool decoded, Error *error)
{
    XmlParser *parser = NEW(XmlParser, 1);
    *parser = (XmlParser){
        .expat = XML_ParserCreate(decoded ? "UTF-8" : NULL), .handlers = handlers, .error = error};
    if (!parser->expat)
        guard_raise("out of memory; use a smaller pool");
    XML_SetUserData(parser->expat, parser);
    XML_SetElementHandler(parser->expat, on_open, on_close);
    XML_SetCharacterDataHandler(parser->expat, on_text);
    XML_SetStartDoctypeDeclHandler(parser->expat, on_doctype);
    return parser;
}

static bool explain(const XmlParser *parser, bool at_end)
{
    enum XML_Error code = XML_GetErrorCode(parser->expat);
    if (parser->stopped)
        return false;
    if (code == XML_ERROR_NO_MEMORY)
        guard_raise("out of memory; use a smaller pool");
    if (at_end)
        return error_set(parser->error, "the XML is cut short; export it again");
    return error_set(parser->error, "broken XML: %s; correct it, or export it again",
                     XML_ErrorString(code));
}

bool xml_feed(XmlParser *parser, const char *bytes, size_t length)
{
    do {
        size_t piece = MIN(length, PIECE_BYTES);
        parser->since_tag += piece;
        if (XML_Parse(parser->expat, bytes, (int)piece, piece == 0) != XML_STATUS_OK)
            return explain(parser, piece == 0);
        if (parser->since_tag > LONGEST_MEGABYTES << 20)
            return error_set(parser->error, "a tag or a text in the XML is over the limit of %d MB",
                             LONGEST_MEGABYTES);
        bytes += piece;
        length -= piece;
    } while (length);
    return true;
}

bool xml_is_faulty(const XmlParser *parser)
{
    return !parser->stopped || !parser->by_handler;
}

int xml_line(const XmlParser *parser)
{
    return (int)XML_GetCurrentLineNumber(parser->expat);
}

void xml_free(XmlParser *parser)
{
    if (!parser)
        return;
    XML_ParserFree(parser->expat);
    text_free(&parser->text);
    free(parser);
}

#else

bool xml_is_available(void)
{
    return false;
}

XmlParser *xml_begin(XmlHandlers handlers, bool decoded, Error *error)
{
    (void)handlers, (void)decoded;
    error_set(error, "this is XML, and kepscope was built without expat, which reads it; export "
                     "the pool as JSON or CSV, or install expat and build again");
    return NULL;
}

bool xml_feed(XmlParser *parser, const char *bytes, size_t length)
{
    (void)parser, (void)bytes, (void)length;
    return false;
}

bool xml_is_faulty(const XmlParser *parser)
{
    (void)parser;
    return false;
}

int xml_line(const XmlParser *parser)
{
    (void)parser;
    return 0;
}

void xml_free(XmlParser *parser)
{
    (void)parser;
}

#endif
