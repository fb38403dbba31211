/* The text layer under every reader. A source owns a whole file as one UTF-8 string with LF line
 * ends, however it was saved. A place in the file is a pointer into that string, and is turned into
 * a line number only when there is something to complain of. */
#ifndef IO_TEXT_SOURCE_H
#define IO_TEXT_SOURCE_H

#include "base/text.h"

enum { MAX_FILE_MEGABYTES = 256, MAX_FILE_BYTES = MAX_FILE_MEGABYTES << 20 };

enum { SHEET_NAME_BYTES = 128 };

typedef struct {
    const char *name; /* borrowed */
    Error *error;     /* where failures go */
    Text text;
    const char *legacy;           /* the first character that was read as Windows-1252, or NULL */
    char sheet[SHEET_NAME_BYTES]; /* the sheet of a workbook that the text stands for, or empty */
    bool may_be_xml;              /* otherwise XML is refused as it is loaded */
} Source;

/* Fill `text` from the file `name` ("-" is standard input) or from memory. Free it either way. */
bool source_load(Source *source);
bool source_load_bytes(Source *source, const char *bytes, size_t length);
/* The two halves of that: the bytes as they are, from the file if `bytes` is NULL, and then their
 * decoding, which refuses what is not text. */
bool source_fetch(Source *source, const char *bytes, size_t length);
bool source_decode(Source *source);
/* A nameless source over another's text, for a trial reading. It must not be freed. */
Source source_borrow(const char *text, Error *error);

/* What messages call it: its name, and its sheet as in "pool.xlsx[Arcs]". */
Error source_label(const Source *source);
/* From 1, or 0 if `at` is NULL. */
int source_line(const Source *source, const char *at);
/* Both return false. Blaming puts file and line before the message that the error already has. */
bool source_fail(const Source *source, const char *at, const char *format, ...) PRINTF_LIKE(3, 4);
bool source_blame(const Source *source, const char *at);

/* Past any spaces, tabs and line ends. */
static inline const char *skip_space(const char *at)
{
    while (*at == ' ' || *at == '\n' || *at == '\t')
        at++;
    return at;
}

/* The start of the next line, or the end of the text. */
const char *skip_line(const char *at);
/* What follows `prefix`, or NULL if `at` does not start with it. Case is ignored. */
const char *skip_prefix(const char *at, const char *prefix);

enum { LINE_WORDS = 6, WORD_BYTES = 64 };

/* A cursor over the lines that are not blank. Start with {.next = text}. */
typedef struct {
    const char *start, *next;
    int count; /* of all its words, though only the first few are kept */
    char words[LINE_WORDS][WORD_BYTES];
} Line;

/* Moves on, and splits the line at blanks and at any of `separators`. False at the end. */
bool line_next(Line *line, const char *separators);
/* Are its first `count` words whole numbers? */
bool line_numbers(const Line *line, int count, int *numbers);

#endif
