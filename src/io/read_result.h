/* Reading back the JSON of a solve or an attack, of this version or an earlier one, in order to
 * recheck it. The caller owns the result. */
#ifndef IO_READ_RESULT_H
#define IO_READ_RESULT_H

#include "model/result.h"

typedef enum {
    RESULT_READ,
    RESULT_MISFIT, /* its numbers are read, but its exchanges or failures are not of this pool */
    RESULT_UNREADABLE
} ResultReading;

/* `path` may be "-". Of the settings it takes those that a guarantee depends on, and it leaves out
 * the statistics and the changes. The error says why it is not READ. Free the result either way. */
ResultReading read_result(const char *path, const Pool *pool, Result *result, Error *error);

#endif
