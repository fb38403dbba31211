#include "io/text/xlsx_part.h"

#include "io/text/encoding.h"
#include "io/text/table.h"

enum { PERCENT_FORMAT = 9, DECIMAL_PERCENT_FORMAT = 10, MOST_FORMATS = 4096, MOST_ZEROS = 30 };

bool xlsx_damaged(Xlsx *xlsx, const char *cause)
{
    return error_set(xlsx->error, "the workbook is damaged (%s); fetch it or save it again", cause);
}

typedef struct {
    XmlParser *parser;
    Xlsx *xlsx;
    const char *part;
} Feed;

static bool feed_parser(void *context, const char *bytes, size_t length)
{
    Feed *feed = context;
    if (xml_feed(feed->parser, bytes, length))
        return true;
    if (!xml_is_faulty(feed->parser))
        return false;
    /* The advice after the semicolon is for someone who can edit the XML. */
    const char *fault = feed->xlsx->error->message;
    Error cause;
    error_set(&cause, "in %.100s, %.*s", feed->part, (int)strcspn(fault, ";"), fault);
    return xlsx_damaged(feed->xlsx, cause.message);
}

bool xlsx_parse_part(Xlsx *xlsx, const char *part, XmlHandlers handlers)
{
    Feed feed = {xml_begin(handlers, false, xlsx->error), xlsx, part};
    bool ok = feed.parser && archive_read(xlsx->archive, part, feed_parser, &feed, xlsx->error);
    xml_free(feed.parser);
    return ok;
}

/* The character that an escape such as _x000D_ stands for, or 0 if there is none at `at`. */
static unsigned escaped_character(const char *at)
{
    if (at[0] != '_' || at[1] != 'x' || strspn(at + 2, "0123456789ABCDEFabcdef") != 4 ||
        at[6] != '_')
        return 0;
    unsigned code = (unsigned)strtoul(at + 2, NULL, 16);
    return code >> 11 == 0xd800 >> 11 ? 0 : code;
}

int xlsx_add_field(Xlsx *xlsx, const char *text)
{
    Text *fields = &xlsx->fields;
    if (!text[strspn(text, " \t\r\n")])
        return -1;
    int start = fields->count;
    bool quoted = strpbrk(text, TABLE_DELIMITERS "\"") || strstr(text, "_x");
    text_add(fields, quoted ? "\"" : "");
    for (const char *at = text; *at;) {
        size_t plain = strcspn(at, "_\"\r\n");
        text_add_bytes(fields, at, plain);
        at += plain;
        if (!*at)
            break;
        unsigned escaped = escaped_character(at), code = escaped ? escaped : (unsigned char)*at;
        at += escaped ? sizeof "_x0000_" - 1 : 1;
        /* A row keeps to one line, so that a line's number is the row's. */
        encoding_add_character(fields, code == '\r' || code == '\n' ? ' ' : code);
        text_add(fields, code == '"' ? "\"" : "");
    }
    text_add(fields, quoted ? "\"" : "");
    fields->count++; /* keeps the NUL */
    return start;
}

typedef struct {
    Xlsx *xlsx;
    Text string;
    bool phonetic; /* inside a guide to pronunciation, which is not part of the text */
} Strings;

static bool open_string(void *context, const char *name, const char **attributes, int depth)
{
    Strings *strings = context;
    (void)attributes, (void)depth;
    strings->phonetic |= strcmp(name, "rPh") == 0;
    return true;
}

static bool close_string(void *context, const char *name, const char *text, int depth)
{
    Strings *strings = context;
    if (strcmp(name, "t") == 0 && !strings->phonetic)
        text_add(&strings->string, text);
    strings->phonetic &= strcmp(name, "rPh") != 0;
    if (depth == 1 && strcmp(name, "si") == 0) {
        PUSH(&strings->xlsx->shared, xlsx_add_field(strings->xlsx, text_string(&strings->string)));
        text_clear(&strings->string);
    }
    return true;
}

bool xlsx_read_strings(Xlsx *xlsx, const char *part)
{
    Strings strings = {.xlsx = xlsx};
    bool ok = xlsx_parse_part(xlsx, part, (XmlHandlers){open_string, close_string, &strings});
    text_free(&strings.string);
    return ok;
}

typedef struct {
    Xlsx *xlsx;
    bool in_formats, in_cell_styles;
    signed char by_format[MOST_FORMATS];
} Styles;

static int style_of_code(const char *code)
{
    size_t zeros = strspn(code, "0");
    if (zeros && !code[zeros])
        return (int)MIN(zeros, MOST_ZEROS);
    /* A percent sign in quotes or after a backslash is only shown, and scales nothing. */
    for (bool quoted = false; *code; code++) {
        quoted ^= *code == '"';
        if (!quoted && *code == '%')
            return STYLE_PERCENT;
        code += !quoted && strchr("\\_*", *code) && code[1];
    }
    return STYLE_PLAIN;
}

static bool open_style(void *context, const char *name, const char **attributes, int depth)
{
    Styles *styles = context;
    if (depth == 1) {
        styles->in_formats = strcmp(name, "numFmts") == 0;
        styles->in_cell_styles = strcmp(name, "cellXfs") == 0;
    }
    int format = 0;
    if (!text_to_int(xml_attribute(attributes, "numFmtId"), &format) || format < 0 ||
        format >= MOST_FORMATS)
        format = 0;
    if (depth == 2 && styles->in_formats && format)
        styles->by_format[format] =
            (signed char)style_of_code(xml_attribute(attributes, "formatCode"));
    if (depth == 2 && styles->in_cell_styles)
        PUSH(&styles->xlsx->styles, (int)styles->by_format[format]);
    return true;
}

bool xlsx_read_styles(Xlsx *xlsx, const char *part)
{
    Styles styles = {
        .xlsx = xlsx,
        .by_format = {[PERCENT_FORMAT] = STYLE_PERCENT, [DECIMAL_PERCENT_FORMAT] = STYLE_PERCENT}};
    return xlsx_parse_part(xlsx, part, (XmlHandlers){.open = open_style, .context = &styles});
}
