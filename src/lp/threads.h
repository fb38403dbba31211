/* What the installed GLPK allows of threads. */
#ifndef LP_THREADS_H
#define LP_THREADS_H

#include <stdbool.h>

/* Whether several threads may be between lp_open and lp_close at once. */
bool lp_allows_threads(void);

#endif
