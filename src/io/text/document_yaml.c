/* Rewrites YAML as JSON in which every value stays on its line. Scalars are never typed: all become
 * strings, except that a plain null, in any of its spellings, stays bare. */
#include "io/text/document.h"

#include "base/guard.h"
#include "base/memory.h"

#include <yaml.h>

/* libyaml also ends a line at U+0085, U+2028 and U+2029, where an editor does not. */
typedef struct {
    const char *at; /* the start of libyaml's line number `counted`, from 0 */
    size_t counted;
    size_t line; /* the same place as an editor counts it, from 0 */
} LineCursor;

typedef struct {
    Source *source;
    Text json;
    size_t line; /* that `json` has reached, from 0 */
    LineCursor cursor;
    struct {
        bool map;
        int children;
    } open[MAX_NESTING];
    int depth, documents;
} Rewriter;

/* Moves forward to a line of libyaml's, and returns its usual number. */
static size_t seek_line(LineCursor *cursor, size_t counted)
{
    while (cursor->counted < counted && *(cursor->at += strcspn(cursor->at, "\n\xc2\xe2"))) {
        const char *at = cursor->at;
        size_t length = *at == '\n'                                              ? 1
                        : skip_prefix(at, "\xc2\x85")                            ? 2
                        : skip_prefix(at, "\u2028") || skip_prefix(at, "\u2029") ? 3
                                                                                 : 0;
        cursor->line += length == 1;
        cursor->counted += length > 0;
        cursor->at += MAX(length, 1);
    }
    return cursor->line;
}

static size_t usual_line(const Source *source, size_t counted)
{
    return seek_line(&(LineCursor){.at = source->text.items}, counted);
}

static bool refuse(const Rewriter *rewriter, size_t counted, const char *message)
{
    size_t line = usual_line(rewriter->source, counted);
    error_set(rewriter->source->error, "%s", message);
    return error_locate(rewriter->source->error, rewriter->source->name, (int)line + 1);
}

static const char *line_start(const Source *source, size_t counted)
{
    LineCursor cursor = {.at = source->text.items};
    seek_line(&cursor, counted);
    return cursor.at;
}

static bool syntax_error(const Source *source, const yaml_parser_t *parser)
{
    if (parser->error == YAML_MEMORY_ERROR)
        guard_raise("out of memory; use a smaller pool");
    if (parser->error == YAML_READER_ERROR)
        return source_fail(
            source, source->text.items + MIN(parser->problem_offset, (size_t)source->text.count),
            "broken YAML: %s; remove that character", parser->problem);
    const char *at = line_start(source, parser->problem_mark.line);
    if (at[strspn(at, " ")] == '\t')
        return source_fail(source, at, "a tab indents this line; YAML needs spaces");
    const char *odd_blank = strstr(source->text.items, ":\xc2\xa0");
    if (odd_blank && odd_blank < skip_line(at))
        return source_fail(source, odd_blank, "a no-break space follows a colon; type a plain one");
    if (parser->context && parser->context_mark.line != parser->problem_mark.line)
        return source_fail(source, at, "broken YAML: %s %s from line %zu; check its %s",
                           parser->problem, parser->context,
                           usual_line(source, parser->context_mark.line) + 1,
                           "indentation, brackets and quotes");
    return source_fail(source, at, "broken YAML: %s; check the indentation, brackets and quotes",
                       parser->problem);
}

/* Writes what comes before a value, and returns whether that value is a key. */
static bool begin_value(Rewriter *rewriter, const yaml_event_t *event)
{
    bool key = false;
    if (rewriter->depth) {
        bool map = rewriter->open[rewriter->depth - 1].map;
        int before = rewriter->open[rewriter->depth - 1].children++;
        key = map && before % 2 == 0;
        if (before)
            text_add(&rewriter->json, map && !key ? ":" : ",");
    }
    size_t line = seek_line(&rewriter->cursor, event->start_mark.line);
    for (; rewriter->line < line; rewriter->line++)
        text_add(&rewriter->json, "\n");
    return key;
}

static bool is_null_word(const char *value)
{
    return strcmp(value, "~") == 0 || strcmp(value, "null") == 0 || strcmp(value, "Null") == 0 ||
           strcmp(value, "NULL") == 0;
}

static bool add_scalar(Rewriter *rewriter, const yaml_event_t *event)
{
    const char *value = (const char *)event->data.scalar.value;
    Text *json = &rewriter->json;
    if (strlen(value) != event->data.scalar.length)
        return refuse(rewriter, event->start_mark.line, "a value holds a NUL; remove it");
    begin_value(rewriter, event);
    if (event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE && is_null_word(value)) {
        text_add(json, value);
        return true;
    }
    text_add(json, "\"");
    while (*value) {
        size_t plain = strcspn(value, "\"\\\n");
        text_add_bytes(json, value, plain);
        value += plain;
        if (*value) {
            text_printf(json, "\\%c", *value == '\n' ? 'n' : *value);
            value++;
        }
    }
    text_add(json, "\"");
    return true;
}

static bool open_container(Rewriter *rewriter, const yaml_event_t *event, bool map)
{
    size_t line = event->start_mark.line;
    if (rewriter->depth == MAX_NESTING)
        return document_too_deep(rewriter->source, line_start(rewriter->source, line));
    if (begin_value(rewriter, event))
        return refuse(rewriter, line, "a key is a list or a map; write one value, or quote it");
    rewriter->open[rewriter->depth].map = map;
    rewriter->open[rewriter->depth++].children = 0;
    text_add(&rewriter->json, map ? "{" : "[");
    return true;
}

static bool add_event(Rewriter *rewriter, const yaml_event_t *event)
{
    switch (event->type) {
    case YAML_DOCUMENT_START_EVENT:
        return rewriter->documents++ == 0 ||
               refuse(rewriter, event->start_mark.line,
                      "a second YAML document starts here; keep one study in a file");
    case YAML_ALIAS_EVENT:
        return refuse(rewriter, event->start_mark.line,
                      "YAML aliases (*name) are not read; write the value out, or quote the id");
    case YAML_SCALAR_EVENT:
        return add_scalar(rewriter, event);
    case YAML_SEQUENCE_START_EVENT:
    case YAML_MAPPING_START_EVENT:
        return open_container(rewriter, event, event->type == YAML_MAPPING_START_EVENT);
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        rewriter->depth--;
        text_add(&rewriter->json, event->type == YAML_MAPPING_END_EVENT ? "}" : "]");
        return true;
    default:
        return true;
    }
}

static bool rewrite(Rewriter *rewriter, yaml_parser_t *parser)
{
    for (bool more = true; more;) {
        yaml_event_t event;
        if (!yaml_parser_parse(parser, &event))
            return syntax_error(rewriter->source, parser);
        bool ok = add_event(rewriter, &event);
        more = event.type != YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
        if (!ok)
            return false;
    }
    return rewriter->documents || refuse(rewriter, 0, "the file holds only comments; add a pool");
}

Node document_from_yaml(Source *source)
{
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        guard_raise("out of memory; use a smaller pool");
    yaml_parser_set_input_string(&parser, (const unsigned char *)source->text.items,
                                 (size_t)source->text.count);
    yaml_parser_set_encoding(&parser, YAML_UTF8_ENCODING);
    Rewriter rewriter = {.source = source, .cursor.at = source->text.items};
    bool ok = rewrite(&rewriter, &parser);
    yaml_parser_delete(&parser);
    text_free(&source->text);
    source->text = rewriter.json;
    source->legacy = NULL;
    return ok ? skip_space(text_string(&source->text)) : NULL;
}
