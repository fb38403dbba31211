/* What the installed GLPK allows of threads. */
#ifndef LP_THREADS_H
#define LP_THREADS_H

#include <pthread.h>
#include <stdbool.h>

/* Whether several threads may be between lp_open and lp_close at once. */
bool lp_allows_threads(void);
/* The one way to start a thread. It has a stack that is large enough for a solve, and leaves the
 * signals from outside to the main thread. Returns false if the system has no more. */
bool lp_start_thread(pthread_t *thread, void *(*work)(void *context), void *context);

#endif
