/* The syntax check that makes JSON safe to walk in place. libyaml is not used for it, since it
 * refuses some valid JSON, accepts some broken JSON, and is several times slower. */
#include "io/text/document.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const Source *source;
    const char *at;
    char closers[MAX_NESTING];
    int depth;
} Checker;

static bool is_comment(const char *at)
{
    return skip_prefix(at, "// ") || skip_prefix(at, "/*");
}

bool document_is_json(const char *text)
{
    text = skip_space(text);
    return *text == '{' && (*skip_space(text + 1) == '"' || is_comment(skip_space(text + 1)));
}

static bool complain(const Checker *checker, const char *wanted)
{
    if (!*checker->at)
        return source_fail(checker->source, checker->at,
                           "the JSON ends too soon; it is truncated, so fetch it again");
    if (is_comment(checker->at))
        return source_fail(checker->source, checker->at,
                           "this is a comment, and JSON has none; remove it");
    int shown = (int)strcspn(checker->at, "\n");
    return source_fail(checker->source, checker->at, "broken JSON at '%.*s'; write %s there",
                       shown < 20 ? shown : 20, checker->at, wanted);
}

/* The value of a \u escape, or 0. */
static long unit_at(const char *at)
{
    char digits[5] = "";
    if (at[0] != '\\' || at[1] != 'u')
        return 0;
    for (int i = 0; i < 4; i++) {
        if (!isxdigit((unsigned char)at[2 + i]))
            return 0;
        digits[i] = at[2 + i];
    }
    return strtol(digits, NULL, 16);
}

/* 0 unless it stands for a character other than NUL. */
static int escape_length(const char *at)
{
    if (at[1] && strchr("\"\\/bfnrt", at[1]))
        return 2;
    long unit = unit_at(at);
    if (unit >> 10 == 0xd800 >> 10)
        return unit_at(at + 6) >> 10 == 0xdc00 >> 10 ? 12 : 0;
    return unit == 0 || unit >> 10 == 0xdc00 >> 10 ? 0 : 6;
}

static bool check_string(Checker *checker)
{
    for (checker->at++;;) {
        checker->at += strcspn(checker->at, "\"\\\n");
        if (*checker->at == '"')
            break;
        if (*checker->at != '\\')
            return complain(checker, "a closing quote");
        int length = escape_length(checker->at);
        if (length == 0)
            return complain(checker, "the escape of a character other than NUL");
        checker->at += length;
    }
    checker->at++;
    return true;
}

static bool check_scalar(Checker *checker)
{
    /* The last three are not JSON, but Python writes them. */
    static const char *const words[] = {"true", "false", "null", "NaN", "Infinity", "-Infinity"};
    if (*checker->at == '"')
        return check_string(checker);
    if (isdigit((unsigned char)checker->at[*checker->at == '-'])) {
        checker->at += strspn(checker->at, "0123456789+-.eE");
        return true;
    }
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (strncmp(checker->at, words[i], strlen(words[i])) == 0) {
            checker->at += strlen(words[i]);
            return true;
        }
    }
    return complain(checker, "a value");
}

static bool take(Checker *checker, char mark)
{
    checker->at = skip_space(checker->at);
    if (*checker->at != mark)
        return false;
    checker->at = skip_space(checker->at + 1);
    return true;
}

static bool check_key(Checker *checker)
{
    if (*checker->at != '"')
        return complain(checker, "a key in double quotes");
    return check_string(checker) && (take(checker, ':') || complain(checker, "a colon"));
}

/* Goes into a value as far as the end of its first scalar or empty container. */
static bool descend(Checker *checker)
{
    for (;;) {
        if (checker->depth && checker->closers[checker->depth - 1] == '}' && !check_key(checker))
            return false;
        char opener = *checker->at, closer = opener == '{' ? '}' : ']';
        if (opener != '{' && opener != '[')
            return check_scalar(checker);
        if (checker->depth == MAX_NESTING)
            return document_too_deep(checker->source, checker->at);
        checker->at++;
        if (take(checker, closer))
            return true;
        checker->closers[checker->depth++] = closer;
    }
}

static bool check_document(Checker *checker)
{
    do {
        if (!descend(checker))
            return false;
        while (checker->depth && take(checker, checker->closers[checker->depth - 1]))
            checker->depth--;
    } while (checker->depth && take(checker, ','));
    if (checker->depth)
        return complain(checker, "a comma or the closing bracket");
    return !*skip_space(checker->at) || complain(checker, "nothing more");
}

Node document_from_json(Source *source)
{
    Node root = skip_space(source->text.items);
    Checker checker = {.source = source, .at = root};
    return check_document(&checker) ? root : NULL;
}
