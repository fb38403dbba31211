/* How every entry point of the engine begins. */
#ifndef SOLVE_BEGIN_H
#define SOLVE_BEGIN_H

#include "lp/lp.h"
#include "solve/request.h"

/* Starts the run's clock, and GLPK on this thread. The caller calls lp_close even if it fails. */
static inline bool request_begin_run(const Request *request, const Observer *observer, Run *run,
                                     Error *error)
{
    *run = run_begin(observer, request->settings.time_limit, request->settings.seed);
    run->gap = request->has_gap ? request->gap : UNKNOWN;
    run->tie_limit = request->tie_limit;
    const char *refusal = lp_open();
    if (refusal)
        return error_set(error, "%s", refusal);
    return !request->tuning || tuning_parse(&run->tuning, request->tuning, error);
}

#endif
