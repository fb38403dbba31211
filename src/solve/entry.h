/* How every entry point of the engine runs. */
#ifndef SOLVE_ENTRY_H
#define SOLVE_ENTRY_H

#include "lp/team.h"
#include "solve/request.h"

/* Starts `run` as the request says, with GLPK and a team, and does the work under a guard. It fails
 * if that does, or the run is refused. */
bool entry_run(const Request *request, const Observer *observer, Run *run,
               bool (*work)(void *context, Error *error), void *context, Error *error);

#endif
