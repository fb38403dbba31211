#include "lp/threads.h"

#include <glpk.h>

bool lp_allows_threads(void)
{
    return glp_config("TLS") != NULL;
}
