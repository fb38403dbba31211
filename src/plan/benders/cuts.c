#include "plan/benders/cuts.h"

/* Of the many optimal duals at a whole s, a step toward the middle picks one that is strong
 * elsewhere too. */
static const double STEP_INWARD = 0.001, MIDDLE = 0.5;
static const int64_t SPARE_WORK = 20000000;
static const double NOISE = 1e-7, MOST_OUTSIDE = 0.9;

Cutter cutter_new(Repairer *repairer, const Settings *settings, const bool *pairs)
{
    const Pool *pool = repairer->pool;
    Cutter cutter = {.repairer = repairer,
                     .graph = graph_new(pool, settings),
                     .columns = columns_new(repairer->run, pool)};
    cutter.inside = columns_add_shares(&cutter.columns, pairs);
    if (repairer->policy == POLICY_FULL)
        cutter.outside = columns_add_shares(&cutter.columns, NULL);
    return cutter;
}

void cutter_free(Cutter *cutter)
{
    graph_free(&cutter->graph);
    columns_free(&cutter->columns);
}

static Cut read_cut(const Cutter *cutter)
{
    int size = cutter->graph.size;
    Cut cut = {.constant = PRICER_TOLERANCE * size, .slope = NEW(double, size)};
    for (int v = 0; v < size; v++) {
        if (!bitset_has(cutter->graph.open, v))
            continue;
        double dual = cutter->columns.dual[v];
        double outside = cutter->repairer->policy == POLICY_FULL ? fmax(dual, 0) : 0;
        double slope = fmax(!pool_is_ndd(cutter->graph.pool, v) + dual, 0) - outside;
        cut.constant += outside + (slope < NOISE ? slope : 0);
        cut.slope[v] = slope < NOISE ? 0 : slope;
    }
    return cut;
}

bool cutter_dual_cut(Cutter *cutter, const Witness *witness, const double *share, Cut *cut)
{
    int size = cutter->graph.size;
    for (int v = 0; v < size; v++) {
        double inner = share[v] + STEP_INWARD * 100 / MAX(size, 100) * (MIDDLE - share[v]);
        lp_bound_column(cutter->columns.lp, cutter->inside + v, 0, inner);
        if (cutter->repairer->policy == POLICY_FULL)
            lp_bound_column(cutter->columns.lp, cutter->outside + v, 0, 1 - inner);
    }
    graph_remove_scenario(&cutter->graph, &witness->scenario);
    columns_seed(&cutter->columns, &witness->repair);
    bool solved = columns_solve(&cutter->columns, &(Objective){.graph = &cutter->graph});
    if (solved)
        *cut = read_cut(cutter);
    graph_restore(&cutter->graph, 0);
    return solved;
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

/* T starts as everyone, and loses a vertex of each repair that does too well. Origin a repair is
 * cheaper than proving that there is none, so only then is each lost one tried again, while that is
 * not much dearer. */
bool cutter_set_cut(Cutter *cutter, const Witness *witness, int value, const double *share,
                    int most, Cut *cut)
{
    Repairer *repairer = cutter->repairer;
    int size = cutter->graph.size;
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
    int64_t until = 2 * repairer->run->work - began + SPARE_WORK;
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

Cut cutter_plan_cut(const Cutter *cutter, int value, int most)
{
    const Repairer *repairer = cutter->repairer;
    Cut cut = {.constant = value, .slope = NEW(double, cutter->graph.size)};
    for (int v = 0; v < cutter->graph.size; v++)
        if (!repairer->members[v])
            cut.slope[v] = outside_slope(repairer, value, most);
    return cut;
}
