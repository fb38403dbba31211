#include "plan/benders/cuts.h"

static const double MOST_OUTSIDE = 0.9;

bool cut_from_duals(Recourse *recourse, const Witness *witness, double goal, Cut *cut)
{
    const Tuning *tuning = &recourse->columns.run->tuning;
    int size = recourse->graph.size;
    columns_seed(&recourse->columns, &witness->repair);
    if (!recourse_solve(recourse, &witness->scenario, goal))
        return false;
    *cut = (Cut){.constant = recourse->constant, .slope = NEW(double, size)};
    for (int v = 0; v < size; v++) {
        double slope = recourse->worth[v].inside - recourse->worth[v].outside;
        cut->constant += recourse->worth[v].outside;
        *(slope < tuning->zero_tolerance ? &cut->constant : &cut->slope[v]) += slope;
    }
    return true;
}

/* Of the repair's vertices that count, the one with the least share. Under first-stage-only an NDD
 * counts too. */
static int least_shared(const Repairer *repairer, const Matching *repair, const double *share)
{
    int found = UNKNOWN;
    for (int i = 0; i < repair->count; i++) {
        for (int j = 0; j < repair->items[i].size; j++) {
            int v = repair->items[i].vertices[j];
            bool counts = repairer->planned[v] || repairer->policy != POLICY_FULL;
            if (counts && (found == UNKNOWN || share[v] < share[found]))
                found = v;
        }
    }
    return found;
}

static double outside_slope(const Repairer *repairer, int value, int most)
{
    return repairer->policy == POLICY_FULL ? 1 : most - value;
}

static bool keeps_more(Repairer *repairer, const bool *members, const Scenario *scenario, int value,
                       Matching *repair)
{
    repairer_set_members(repairer, members);
    return repairer_solve(repairer, scenario, repair, value + 1).value > value;
}

/* T starts as everyone, and loses a vertex of each repair that does too well. Finding a repair is
 * cheaper than proving that there is none, so only then is each lost vertex tried again, for about
 * as much work again. */
bool cut_from_set(Repairer *repairer, const Witness *witness, int value, const double *share,
                  int most, Cut *cut)
{
    int size = pool_size(repairer->pool);
    bool *members = NEW(bool, size);
    for (int v = 0; v < size; v++)
        members[v] = true;
    Matching repair = {0};
    matching_assign(&repair, &witness->repair);
    double outside = 0;
    int64_t began = repairer->run->work;
    while (outside < MOST_OUTSIDE &&
           keeps_more(repairer, members, &witness->scenario, value, &repair)) {
        int v = least_shared(repairer, &repair, share);
        members[v] = false;
        outside += share[v];
    }
    *cut = (Cut){.constant = value, .slope = NEW(double, size)};
    int64_t until = 2 * repairer->run->work - began + repairer->run->tuning.set_cut_effort;
    for (int v = 0; v < size && outside < MOST_OUTSIDE && !run_stopped(repairer->run); v++) {
        if (members[v])
            continue;
        members[v] = true;
        members[v] = repairer->run->work < until &&
                     !keeps_more(repairer, members, &witness->scenario, value, &repair);
        cut->slope[v] = members[v] ? 0 : outside_slope(repairer, value, most);
    }
    matching_free(&repair);
    free(members);
    if (outside >= MOST_OUTSIDE || run_stopped(repairer->run)) {
        free(cut->slope);
        return false;
    }
    repairer->run->stats.set_cuts++;
    return true;
}

Cut cut_from_plan(const Repairer *repairer, int value, int most)
{
    Cut cut = {.constant = value, .slope = NEW(double, pool_size(repairer->pool))};
    for (int v = 0; v < pool_size(repairer->pool); v++)
        if (!repairer->members[v])
            cut.slope[v] = outside_slope(repairer, value, most);
    return cut;
}
