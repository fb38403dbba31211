/* A question for the engine. It borrows all its parts. */
#ifndef SOLVE_REQUEST_H
#define SOLVE_REQUEST_H

#include "model/result.h"

typedef struct {
    Task task;
    const Pool *pool;
    Settings settings;
    const Matching *plan; /* for an attack or a repair */
    const Scenario *pins; /* or NULL */
    /* For a given plan: leave `deterministic` UNKNOWN unless the arc budget is a share of it. On a
     * large pool that saves most of the time. */
    bool repair_only;
    /* Or NULL. A stopped solve or attack of the same pool, whose bounds and scenarios this one
     * starts from. It is ignored if it had other pins, facts, caps, budgets or policy, or another
     * plan. */
    const Result *resume;
    /* Or NULL. Of equally good plans, a solve returns one with the most transplants of this one. */
    const Matching *prefer;
    int threads; /* the most that it may use; 0 is 1 */
    /* Or NULL. The patients whom a solve's plan must include; it is an error if none can. Those who
     * are pinned as failed are let go. */
    const IntList *required;
    /* Or NULL. The vertices and arcs that no scenario and no sample may fail. A pin beats this, and
     * a confirmed arc is still lost with either of its ends. */
    const Scenario *confirmed;
    /* Or NULL. Exchanges that are sure to go ahead, and that every plan and repair holds as they
     * are. No pin may touch them, and a given plan must include them. */
    const Matching *locked;
    /* Or NULL. For experiments: "name=value,..." changes the engine's efforts and switches, whose
     * names may differ from one release to the next. */
    const char *tuning;
    /* With `has_gap`, it stops as soon as the guarantee is within `gap` of its upper bound. */
    bool has_gap;
    int gap;
    /* If positive, a solve stops so many seconds after it has proved the guarantee. */
    double tie_limit;
} Request;

/* Refuses what solve_run would refuse before it starts to search. */
bool solve_check(const Request *request, Error *error);
/* A part of that: is there a plan, does it fit the pool, and do the facts fit both? */
bool request_check_plan(const Request *request, Error *error);

#endif
