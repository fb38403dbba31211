#include "io/text/document.h"

#include "base/memory.h"
#include "io/text/encoding.h"

#include <limits.h>
#include <strings.h>

bool document_too_deep(const Source *source, const char *at)
{
    return source_fail(source, at, "nesting is over the limit of %d levels; check the brackets",
                       MAX_NESTING);
}

const char *document_start(const char *at)
{
    for (at = skip_space(at);; at = skip_space(at)) {
        if (*at == '#' || *at == '%')
            at = skip_line(at);
        else if (skip_prefix(at, "---"))
            at += 3;
        else
            return at;
    }
}

static bool is_key_at(const char *text, const char *start, size_t length)
{
    const char *end = start + length;
    if (start > text && (start[-1] == '"' || start[-1] == '\'') && *end == start[-1]) {
        start--;
        end++;
    }
    while (start > text && (start[-1] == ' ' || start[-1] == '\t'))
        start--;
    return (start == text || strchr("\n{,-", start[-1])) && *skip_space(end) == ':';
}

bool document_has_key(const char *text, const char *key)
{
    for (const char *at = text; (at = strstr(at, key)); at++)
        if (is_key_at(text, at, strlen(key)))
            return true;
    return false;
}

bool document_has_key_in_any_case(const char *text, const char *key)
{
    enum { BYTES_SEARCHED = 1 << 16 };
    for (const char *at = text; *at && at - text < BYTES_SEARCHED; at++)
        if ((*at | ' ') == (*key | ' ') && skip_prefix(at, key) && is_key_at(text, at, strlen(key)))
            return true;
    return document_has_key(text, key);
}

enum { IN_STRING = 1, IN_CONTAINER = 2, IN_BARE = 4 };

/* To the next byte that matters `where` it is. The runs are too short for strcspn to pay. */
static inline const char *skip_plain(const char *at, unsigned char where)
{
    static const unsigned char stops[UCHAR_MAX + 1] = {['"'] = IN_STRING | IN_CONTAINER,
                                                       ['\\'] = IN_STRING,
                                                       ['['] = IN_CONTAINER,
                                                       ['{'] = IN_CONTAINER,
                                                       [']'] = IN_CONTAINER | IN_BARE,
                                                       ['}'] = IN_CONTAINER | IN_BARE,
                                                       [','] = IN_BARE,
                                                       [':'] = IN_BARE,
                                                       [' '] = IN_BARE,
                                                       ['\t'] = IN_BARE,
                                                       ['\n'] = IN_BARE,
                                                       ['\0'] = IN_BARE};
    while (!(stops[(unsigned char)*at] & where))
        at++;
    return at;
}

static inline const char *skip_string(const char *at)
{
    for (at = skip_plain(at + 1, IN_STRING); *at != '"';)
        at = skip_plain(at + 2, IN_STRING);
    return at + 1;
}

static const char *skip_value(const char *at)
{
    if (*at == '"')
        return skip_string(at);
    if (*at != '[' && *at != '{')
        return skip_plain(at, IN_BARE);
    for (int depth = 0;; at = skip_plain(at, IN_CONTAINER)) {
        if (*at == '"') {
            at = skip_string(at);
            continue;
        }
        depth += *at == '[' || *at == '{' ? 1 : -1;
        at++;
        if (!depth)
            return at;
    }
}

bool node_is_null(Node node)
{
    return !node || *node == 'n' || *node == 'N' || *node == '~' ||
           (node[0] == '"' && node[1] == '"');
}

Node node_first(Node parent)
{
    if (!node_is_list(parent) && !node_is_map(parent))
        return NULL;
    Node first = skip_space(parent + 1);
    return *first == ']' || *first == '}' ? NULL : first;
}

Node node_next(Node node)
{
    const char *after = skip_space(skip_value(node));
    return *after == ',' || *after == ':' ? skip_space(after + 1) : NULL;
}

static unsigned escaped_unit(const char *escape)
{
    char digits[5] = "";
    memcpy(digits, escape + 2, 4);
    return (unsigned)strtoul(digits, NULL, 16);
}

static const char *add_escape(Text *text, const char *at)
{
    static const char letters[] = "bfnrt", meanings[] = "\b\f\n\r\t";
    if (at[1] != 'u') {
        const char *letter = strchr(letters, at[1]);
        text_add_bytes(text, letter ? &meanings[letter - letters] : at + 1, 1);
        return at + 2;
    }
    unsigned code = escaped_unit(at);
    if (code >= 0xd800 && code < 0xdc00) {
        at += 6;
        code = 0x10000 + ((code & 0x3ff) << 10 | (escaped_unit(at) & 0x3ff));
    }
    encoding_add_character(text, code);
    return at + 6;
}

static bool expected(const Source *source, Node node, const char *what)
{
    const char *found = node_is_map(node) ? "a map" : node_is_list(node) ? "a list" : "one value";
    return source_fail(source, node, "found %s; write %s here", found, what);
}

const char *node_text(const Source *source, Node node, const char *what, Text *scratch)
{
    if (node_is_list(node) || node_is_map(node)) {
        expected(source, node, what);
        return NULL;
    }
    text_clear(scratch);
    if (*node != '"') {
        text_add_bytes(scratch, node, (size_t)(skip_value(node) - node));
        return text_string(scratch);
    }
    for (const char *at = node + 1; *at != '"';) {
        size_t plain = strcspn(at, "\"\\");
        text_add_bytes(scratch, at, plain);
        at = at[plain] == '\\' ? add_escape(scratch, at + plain) : at + plain;
    }
    return text_string(scratch);
}

bool node_expect_list(const Source *source, Node node, const char *what)
{
    return node_is_null(node) || node_is_list(node) || expected(source, node, what);
}

static bool unknown_key(const Source *source, Node key, const char *name, const Keys *keys)
{
    const char *nearest = text_nearest(name, keys->names, keys->count);
    if (nearest)
        return source_fail(source, key, "unknown key '%.60s'; did you mean '%s'?", name, nearest);
    Text all = {0};
    text_add_choices(&all, keys->names, keys->count);
    source_fail(source, key, "unknown key '%.60s'; use %s", name, text_string(&all));
    text_free(&all);
    return false;
}

/* The index of the name that the key spells without escapes, or keys->count. */
static int find_plain_key(Node key, const Keys *keys)
{
    for (int i = 0; *key == '"' && i < keys->count; i++) {
        const char *name = keys->names[i], *at = key + 1;
        for (; *name && *name == *at; name++)
            at++;
        if (!*name && *at == '"')
            return i;
    }
    return keys->count;
}

/* The index of the key's name, keys->count if it is another, or -1 with an error. */
static int find_key(const Source *source, Node key, const Keys *keys, Text *scratch)
{
    int i = find_plain_key(key, keys);
    if (i < keys->count)
        return i;
    const char *name = node_text(source, key, "a key", scratch);
    for (i = 0; name && i < keys->count; i++)
        if ((keys->any_case ? strcasecmp : strcmp)(name, keys->names[i]) == 0)
            return i;
    return name && (keys->open || unknown_key(source, key, name, keys)) ? keys->count : -1;
}

bool node_fields(const Source *source, Node map, const Keys *keys, Node *values, Text *scratch)
{
    for (int i = 0; i < keys->count; i++)
        values[i] = NULL;
    if (!node_is_map(map) && !node_is_null(map))
        return expected(source, map, keys->what);
    for (Node key = node_first(map), value; key; key = node_next(value)) {
        value = node_next(key);
        int i = find_key(source, key, keys, scratch);
        if (i < 0)
            return false;
        if (i < keys->count && values[i])
            return source_fail(source, key, "the key '%s' is given twice; keep one",
                               keys->names[i]);
        if (i < keys->count)
            values[i] = value;
    }
    return true;
}
