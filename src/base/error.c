#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

bool error_set(Error *error, const char *format, ...)
{
    Error fresh; /* the arguments may point into the old message */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *error = fresh;
    return false;
}

bool error_locate(Error *error, const char *file, int line)
{
    if (line > 0)
        return error_set(error, "%s:%d: %s", file, line, error->message);
    return error_set(error, "%s: %s", file, error->message);
}
