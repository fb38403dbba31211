#include "solve/entry.h"

#include "base/guard.h"

bool entry_run(const Request *request, const Observer *observer, Run *run,
               bool (*work)(void *context, Error *error), void *context, Error *error)
{
    *run = run_begin(observer, request->settings.time_limit, request->settings.seed);
    run->gap = request->has_gap ? request->gap : UNKNOWN;
    run->tie_limit = request->tie_limit;
    const char *refusal = lp_open();
    bool ok = refusal ? error_set(error, "%s", refusal)
                      : !request->tuning || tuning_parse(&run->tuning, request->tuning, error);
    Team team;
    team_init(&team, run, request->threads);
    ok = ok && guard_run(work, context, error);
    team_free(&team);
    lp_close();
    return run_succeeded(run, error) && ok;
}
