#include "base/guard.h"

#include <setjmp.h>
#include <stdlib.h>

typedef struct Guard {
    jmp_buf exit;
    Error *error;
    struct Guard *outer;
} Guard;

/* The engine's only state outside its objects; the alternative is a guard in every allocation. */
static _Thread_local Guard *innermost;

bool guard_run(bool (*work)(void *context, Error *error), void *context, Error *error)
{
    Guard guard = {.error = error, .outer = innermost};
    innermost = &guard;
    if (setjmp(guard.exit)) {
        innermost = guard.outer;
        return false;
    }
    bool ok = work(context, error);
    innermost = guard.outer;
    return ok;
}

void guard_raise(const char *message)
{
    if (!innermost)
        abort();
    error_set(innermost->error, "%s", message);
    longjmp(innermost->exit, 1);
}
