/* What every entry point of the engine does with a request before it starts. */
#ifndef SOLVE_REQUEST_H
#define SOLVE_REQUEST_H

#include "solve/solve.h"
#include "trace/run.h"

/* Is there a plan, does it fit the pool, and do the facts fit both? */
bool request_check_plan(const Request *request, Error *error);
/* Starts the run's clock, and GLPK on this thread. The caller calls lp_close even if it fails. */
bool request_begin_run(const Request *request, const Observer *observer, Run *run, Error *error);

#endif
