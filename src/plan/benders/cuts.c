#include "plan/benders/cuts.h"

bool cut_from_duals(Recourse *recourse, const Witness *witness, Cut *cut)
{
    const Tuning *tuning = &recourse->columns.run->tuning;
    int size = recourse->graph.size;
    columns_seed(&recourse->columns, &witness->repair);
    if (!recourse_solve(recourse, &witness->scenario))
        return false;
    *cut = (Cut){.constant = recourse->constant, .slope = NEW(double, size)};
    for (int v = 0; v < size; v++) {
        double slope = recourse->worth[v].inside - recourse->worth[v].outside;
        cut->constant += recourse->worth[v].outside;
        *(slope < tuning->zero_tolerance ? &cut->constant : &cut->slope[v]) += slope;
    }
    return true;
}

/* A vertex that the repair gains by, and that is not in the plan. Under first-stage-only an NDD
 * counts too. */
static int helper_in(const Repairer *repairer, const Matching *repair, const bool *in_plan)
{
    for (int i = 0; i < repair->count; i++) {
        for (int j = 0; j < repair->items[i].size; j++) {
            int v = repair->items[i].vertices[j];
            if (!in_plan[v] && (repairer->planned[v] || repairer->policy != POLICY_FULL))
                return v;
        }
    }
    return UNKNOWN;
}

static bool keeps_more(Repairer *repairer, const bool *members, const Witness *witness,
                       Matching *repair)
{
    repairer_set_members(repairer, members);
    return repairer_solve(repairer, &witness->scenario, repair, witness->value + 1).value >
           witness->value;
}

/* T starts as everyone, and loses a vertex of each repair that does too well. Finding a repair is
 * cheaper than proving that there is none, so only then is each lost vertex tried again, for about
 * as much work again. */
bool cut_from_set(Repairer *repairer, const Witness *witness, int most, bool enlarge, Cut *cut)
{
    Run *run = repairer->run;
    int size = pool_size(repairer->pool);
    SCOPED bool *members = NEW(bool, size), *in_plan = NEW(bool, size);
    for (int v = 0; v < size; v++)
        members[v] = (in_plan[v] = repairer->members[v]) || enlarge;
    SCOPED Matching repair = {0};
    matching_assign(&repair, &witness->repair);
    int64_t began = run->work;
    while (enlarge && keeps_more(repairer, members, witness, &repair))
        members[helper_in(repairer, &repair, in_plan)] = false;
    *cut = (Cut){.constant = witness->value, .slope = NEW(double, size)};
    int64_t until = enlarge ? 2 * run->work - began + run->tuning.set_cut_effort : 0;
    for (int v = 0; v < size && !run_stopped(run); v++) {
        if (members[v])
            continue;
        members[v] = true;
        if (run->work < until && !keeps_more(repairer, members, witness, &repair))
            continue;
        members[v] = false;
        cut->slope[v] = repairer->policy == POLICY_FULL ? 1 : most - witness->value;
    }
    if (run_stopped(run))
        free(cut->slope);
    run->stats.set_cuts++;
    return run->status == STATUS_OPTIMAL;
}
