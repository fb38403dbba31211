#include "io/text/source.h"

#include "base/memory.h"
#include "io/text/encoding.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_BYTES = 1 << 16 };

static bool too_large(const Source *source)
{
    return source_fail(source, NULL, "the file is over the limit of %d MB; split the pool",
                       MAX_FILE_MEGABYTES);
}

static bool unreadable(const Source *source)
{
    return source_fail(source, NULL, "cannot read it (%s); check the name and its permissions",
                       strerror(errno));
}

static bool read_all(Source *source, int descriptor)
{
    Text *text = &source->text;
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return unreadable(source);
    if (S_ISDIR(status.st_mode))
        return source_fail(source, NULL, "this is a directory; name a file in it");
    if (status.st_size > MAX_FILE_BYTES)
        return too_large(source);
    RESERVE(text, (int)status.st_size + READ_BYTES + 1);
    while (text->count <= MAX_FILE_BYTES) {
        RESERVE(text, text->count + READ_BYTES + 1);
        ssize_t got = read(descriptor, text->items + text->count, READ_BYTES);
        if (got < 0)
            return unreadable(source);
        text->count += (int)got;
        text->items[text->count] = '\0';
        if (got == 0)
            return true;
    }
    return too_large(source);
}

bool source_decode(Source *source)
{
    Decoding decoding = encoding_decode(&source->text);
    if (decoding.complaint)
        return source_fail(source, decoding.at, "%s", decoding.complaint);
    source->legacy = decoding.legacy;
    const char *start = skip_space(source->text.items);
    if (*start == '<' && !source->may_be_xml)
        return source_fail(source, NULL,
                           "this is XML or HTML, which is not read here; export it as JSON or CSV");
    if (skip_prefix(start, "```"))
        return source_fail(source, start, "this is a Markdown code block; remove the lines of ```");
    return *start || source_fail(source, NULL, "the file is empty; check how it was made");
}

static bool fetch_file(Source *source)
{
    if (strcmp(source->name, "-") == 0) {
        source->name = "standard input";
        return read_all(source, STDIN_FILENO);
    }
    int descriptor = open(source->name, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return unreadable(source);
    bool ok = read_all(source, descriptor);
    close(descriptor);
    return ok;
}

bool source_fetch(Source *source, const char *bytes, size_t length)
{
    if (!bytes)
        return fetch_file(source);
    if (length > MAX_FILE_BYTES)
        return too_large(source);
    text_add_bytes(&source->text, bytes, length);
    return true;
}

bool source_load(Source *source)
{
    return source_fetch(source, NULL, 0) && source_decode(source);
}

bool source_load_bytes(Source *source, const char *bytes, size_t length)
{
    return source_fetch(source, bytes ? bytes : "", length) && source_decode(source);
}

Source source_borrow(const char *text, Error *error)
{
    return (Source){
        .name = "", .error = error, .text = {.items = (char *)text, .count = (int)strlen(text)}};
}

Error source_label(const Source *source)
{
    Error label;
    error_set(&label, *source->sheet ? "%s[%s]" : "%s%s", source->name, source->sheet);
    return label;
}

int source_line(const Source *source, const char *at)
{
    if (!at)
        return 0;
    int line = 1;
    /* The end of the text belongs to the last line that has something on it. */
    const char *start = source->text.items;
    if (at == start + source->text.count)
        while (at > start && at[-1] == '\n')
            at--;
    for (; (start = memchr(start, '\n', (size_t)(at - start))); start++)
        line++;
    return line;
}

bool source_blame(const Source *source, const char *at)
{
    error_locate(source->error, source_label(source).message, source_line(source, at));
    return false;
}

bool source_fail(const Source *source, const char *at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(source->error->message, sizeof source->error->message, format, arguments);
    va_end(arguments);
    return source_blame(source, at);
}

const char *skip_line(const char *at)
{
    at += strcspn(at, "\n");
    return *at ? at + 1 : at;
}

const char *skip_prefix(const char *at, const char *prefix)
{
    size_t length = strlen(prefix);
    return strncasecmp(at, prefix, length) == 0 ? at + length : NULL;
}

static bool separates(char byte, const char *separators)
{
    return byte == ' ' || byte == '\t' || ((byte < '0' || byte > '9') && strchr(separators, byte));
}

static void keep_word(Line *line, const char *start, size_t length)
{
    if (line->count < LINE_WORDS) {
        char *word = line->words[line->count];
        size_t kept = MIN(length, WORD_BYTES - 1);
        memcpy(word, start, kept);
        word[kept] = '\0';
        if (kept < length)
            word[kept - 1] = '~'; /* so that it cannot pass for a shorter number */
    }
    line->count++;
}

bool line_next(Line *line, const char *separators)
{
    const char *at = line->start = skip_space(line->next);
    line->count = 0;
    while (*at && *at != '\n') {
        const char *word = at;
        while (*at && *at != '\n' && !separates(*at, separators))
            at++;
        if (at > word)
            keep_word(line, word, (size_t)(at - word));
        else
            at++;
    }
    line->next = at;
    return *line->start != '\0';
}

bool line_numbers(const Line *line, int count, int *numbers)
{
    for (int i = 0; i < count; i++)
        if (i >= line->count || !text_to_int(line->words[i], &numbers[i]))
            return false;
    return true;
}
