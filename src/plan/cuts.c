#include "plan/cuts.h"

/* Of the many optimal duals at a whole s, a step toward the middle picks one that is strong
 * elsewhere too. */
static const double STEP_INWARD = 0.001, MIDDLE = 0.5;
static const double NOISE = 1e-7, PRICING_ERROR = 1e-6;

Cutter cutter_new(Repairer *repairer, const Settings *settings)
{
    const Pool *pool = repairer->pool;
    Cutter cutter = {.repairer = repairer,
                     .graph = graph_new(pool, settings),
                     .columns = columns_new(repairer->run, pool_size(pool))};
    for (int v = 0; v < pool_size(pool); v++)
        columns_add_share(&cutter.columns, v, !pool_is_ndd(pool, v));
    for (int v = 0; repairer->policy == POLICY_FULL && v < pool_size(pool); v++)
        columns_add_share(&cutter.columns, v, 0);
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
    Cut cut = {.constant = PRICING_ERROR * size, .slope = NEW(double, size)};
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
        lp_bound_column(cutter->columns.lp, v, 0, inner);
        if (cutter->repairer->policy == POLICY_FULL)
            lp_bound_column(cutter->columns.lp, size + v, 0, 1 - inner);
    }
    graph_remove_scenario(&cutter->graph, &witness->scenario);
    columns_seed(&cutter->columns, &witness->repair);
    bool solved = columns_solve(&cutter->columns, &(Objective){.graph = &cutter->graph});
    if (solved)
        *cut = read_cut(cutter);
    graph_restore(&cutter->graph, 0);
    return solved;
}

bool cutter_set_cut(Cutter *cutter, const Witness *witness, const double *share, int most, Cut *cut)
{
    Repairer *repairer = cutter->repairer;
    int size = cutter->graph.size, value = witness->value;
    bool *members = NEW(bool, size);
    for (int v = 0; v < size; v++)
        members[v] = share[v] > 0.5;
    double *slope = NEW(double, size);
    Matching repair = {0};
    for (int v = 0; v < size && !run_stopped(repairer->run); v++) {
        if (members[v])
            continue;
        members[v] = true;
        repairer_set_members(repairer, members);
        matching_assign(&repair, &witness->repair);
        if (repairer_solve(repairer, &witness->scenario, &repair, value + 1).value > value) {
            members[v] = false;
            slope[v] = repairer->policy == POLICY_FULL ? 1 : most - value;
        }
    }
    matching_free(&repair);
    free(members);
    if (run_stopped(repairer->run)) {
        free(slope);
        return false;
    }
    repairer->run->stats.set_cuts++;
    *cut = (Cut){.constant = value, .slope = slope};
    return true;
}
