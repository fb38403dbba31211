/* The way out of faults that no caller can mend: exhausted memory and errors inside GLPK.
 * Each entry point of the engine runs under a guard, which turns such a fault into an Error.
 * What the abandoned work had allocated is not reclaimed. */
#ifndef BASE_GUARD_H
#define BASE_GUARD_H

#include "base/error.h"

/* Returns what `work` returns, or false with the message that it raised. Guards nest. */
bool guard_run(bool (*work)(void *context, Error *error), void *context, Error *error);
/* Leaves through the thread's innermost guard. Aborts if there is none. */
_Noreturn void guard_raise(const char *message);

#endif
