#include "lp/threads.h"

#include <glpk.h>

enum { STACK_BYTES = 8 << 20 };

bool lp_allows_threads(void)
{
    return glp_config("TLS") != NULL;
}

bool lp_start_thread(pthread_t *thread, void *(*work)(void *context), void *context)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    bool started = pthread_create(thread, &attributes, work, context) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}
