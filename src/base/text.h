/* Growing strings and strict parsing. A Text owns its bytes; all zero is the empty text.
 * Numbers follow the C locale: no program built on this library may set LC_NUMERIC. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/error.h"

#include <stddef.h>

typedef struct {
    char *items;
    int count, capacity;
} Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
/* With as few digits as read back to the same number. */
void text_add_real(Text *text, double number);
/* "a, b or c" */
void text_add_choices(Text *text, const char *const *words, int count);
/* Adds `string` fit for a terminal: control characters and broken UTF-8 become '?'. */
void text_add_printable(Text *text, const char *string);
/* The contents, NUL-terminated and never NULL. */
const char *text_string(const Text *text);
void text_clear(Text *text);
void text_free(Text *text);

/* The length of the valid UTF-8 sequence that starts `bytes`, or 0. */
int text_decode(const char *bytes, size_t length, unsigned *code_point);
/* Controls, line separators and marks that reorder text, none of which may reach a terminal. */
bool text_is_control(unsigned code_point);

/* The whole string must be one decimal number. */
bool text_to_int(const char *string, int *number);
bool text_to_double(const char *string, double *number);

/* For hash tables; the low bits are as good as the high ones. */
unsigned text_hash(const char *string);

/* The word that `typed` is probably a misspelling of, or NULL. */
const char *text_nearest(const char *typed, const char *const *words, int count);

static inline const char *plural(long count)
{
    return count == 1 ? "" : "s";
}

#endif
