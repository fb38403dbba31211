/* The XML of kep_solver and the Glasgow generator. It has the data of UK JSON, and is rewritten as
 * that, line for line: attributes and child elements both become keys. */
#include "io/formats/formats.h"
#include "io/formats/uk_json.h"
#include "io/text/quote.h"
#include "io/text/spelling.h"
#include "io/text/xml.h"

#include <strings.h>

typedef enum { SECTION_NONE, SECTION_DONORS, SECTION_RECIPIENTS } Section;

typedef struct {
    Source *source;
    XmlParser *parser;
    Text json, trimmed;
    int line; /* that `json` has reached */
    struct {
        bool list;
        int members;
    } open[MAX_NESTING]; /* by depth */
    Section section;
    unsigned sections_seen;
    bool skipping; /* inside a child of the root that we do not know */
    bool is_result;
    char stranger[WORD_BYTES]; /* the first such child */
    int stranger_line;
} Rewriter;

static bool recognise(const char *text)
{
    return *skip_space(text) == '<';
}

static bool refuse_foreign(Error *error)
{
    return error_set(error, "this is XML or HTML, but not a pool, which has <entry> elements in a "
                            "root <data>; export the pool as JSON or CSV");
}

static void add_value(Rewriter *rewriter, const char *text)
{
    text = skip_space(text);
    size_t length = strlen(text);
    while (length && strchr(" \t\n", text[length - 1]))
        length--;
    text_clear(&rewriter->trimmed);
    text_add_bytes(&rewriter->trimmed, text, length);
    quote_string(&rewriter->json, rewriter->trimmed.items);
}

static void catch_up(Rewriter *rewriter)
{
    for (int line = xml_line(rewriter->parser); rewriter->line < line; rewriter->line++)
        text_add(&rewriter->json, "\n");
}

/* Writes what comes before the value of a child or an attribute of the element at `depth`. */
static void begin_member(Rewriter *rewriter, int depth, const char *name)
{
    bool list = rewriter->open[depth].list;
    text_add(&rewriter->json, rewriter->open[depth].members++ ? "," : list ? "[" : "{");
    catch_up(rewriter);
    if (list)
        return;
    quote_string(&rewriter->json, spelling_is_one_of(name, "|donor_id|recip_id|") ? "id" : name);
    text_add(&rewriter->json, ":");
}

/* The root's entries become the list "data", and its recipients a key beside that. */
static bool open_section(Rewriter *rewriter, const char *name)
{
    Section section = strcasecmp(name, "entry") == 0        ? SECTION_DONORS
                      : strcasecmp(name, "recipients") == 0 ? SECTION_RECIPIENTS
                                                            : SECTION_NONE;
    rewriter->skipping = !section;
    rewriter->is_result |= strcasecmp(name, "output") == 0;
    if (!section && !*rewriter->stranger) {
        strncat(rewriter->stranger, name, sizeof rewriter->stranger - 1);
        rewriter->stranger_line = xml_line(rewriter->parser);
    }
    if (!section)
        return true;
    bool continues = section == SECTION_DONORS && rewriter->section == SECTION_DONORS;
    if (!continues && rewriter->sections_seen & 1U << section)
        return error_set(rewriter->source->error,
                         "there must be one <recipients>, before or after all entries; move it");
    if (rewriter->section)
        text_add(&rewriter->json, !continues && rewriter->section == SECTION_DONORS ? "]," : ",");
    if (!continues)
        text_add(&rewriter->json, section == SECTION_DONORS ? "\"data\":[" : "\"recipients\":");
    catch_up(rewriter);
    rewriter->section = section;
    rewriter->sections_seen |= 1U << section;
    return true;
}

static bool open_element(void *context, const char *name, const char **attributes, int depth)
{
    Rewriter *rewriter = context;
    if (depth == 0)
        return strcasecmp(name, "data") == 0 || refuse_foreign(rewriter->source->error);
    if (depth == 1 && !open_section(rewriter, name))
        return false;
    if (rewriter->skipping)
        return true;
    if (depth > 1)
        begin_member(rewriter, depth - 1, name);
    bool list = spelling_is_one_of(name, "|sources|matches|recipients|");
    rewriter->open[depth].list = list;
    rewriter->open[depth].members = 0;
    for (; !list && *attributes; attributes += 2) {
        if (strchr(*attributes, ':') || strcmp(*attributes, "xmlns") == 0)
            continue;
        begin_member(rewriter, depth, *attributes);
        add_value(rewriter, attributes[1]);
    }
    return true;
}

static bool close_element(void *context, const char *name, const char *text, int depth)
{
    Rewriter *rewriter = context;
    (void)name;
    if (depth == 0)
        text_add(&rewriter->json, rewriter->section == SECTION_DONORS ? "]}" : "}");
    else if (!rewriter->skipping && rewriter->open[depth].members)
        text_add(&rewriter->json, rewriter->open[depth].list ? "]" : "}");
    else if (!rewriter->skipping)
        add_value(rewriter, text);
    return true;
}

static bool check_sections(const Rewriter *rewriter)
{
    const Source *source = rewriter->source;
    if (rewriter->is_result)
        return source_fail(source, NULL,
                           "this is a result of kep_solver, which holds no pool; name the file "
                           "that it was made from");
    if (!(rewriter->sections_seen & 1U << SECTION_DONORS))
        return refuse_foreign(source->error) || source_blame(source, NULL);
    if (!*rewriter->stranger)
        return true;
    error_set(source->error, "unknown element <%s>; use <entry> for a donor, or <recipients>",
              rewriter->stranger);
    return error_locate(source->error, source->name, rewriter->stranger_line);
}

static Node rewrite(Source *source)
{
    /* Blank lines before the declaration are not XML, but make no difference in any format. */
    const char *start = skip_space(source->text.items);
    int lines_before = source_line(source, start) - 1;
    Rewriter rewriter = {.source = source, .line = 1 - lines_before};
    if (skip_prefix(start, "<!DOCTYPE html"))
        refuse_foreign(source->error);
    else
        rewriter.parser =
            xml_begin((XmlHandlers){open_element, close_element, &rewriter}, true, source->error);
    text_add(&rewriter.json, "{");
    bool ok = rewriter.parser && xml_feed(rewriter.parser, start, strlen(start)) &&
              xml_feed(rewriter.parser, "", 0);
    if (!ok)
        error_locate(source->error, source->name,
                     rewriter.parser ? lines_before + xml_line(rewriter.parser) : 0);
    rewriter.stranger_line += lines_before;
    ok = ok && check_sections(&rewriter);
    xml_free(rewriter.parser);
    text_free(&rewriter.trimmed);
    text_free(&source->text);
    source->text = rewriter.json;
    source->legacy = NULL;
    return ok ? source->text.items : NULL;
}

static bool read_xml(Reader *reader)
{
    return uk_json_read_document(reader, rewrite(&reader->source));
}

const Format format_uk_xml = {.name = "uk-xml", .recognise = recognise, .read = read_xml};
