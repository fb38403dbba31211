/* Why something failed, as one line for a person: "FILE:LINE: what is wrong; what to do".
 * An Error is a plain value that the caller owns. A time limit is a result, never an Error. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include <stdbool.h>

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))

typedef struct {
    char message[1024];
} Error;

/* Both return false, so that a failing function can end with `return error_set(...)`. */
bool error_set(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);
/* Puts "FILE:LINE: " before the message, or "FILE: " if `line` is 0. */
bool error_locate(Error *error, const char *file, int line);

#endif
