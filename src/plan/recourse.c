#include "plan/recourse.h"

#include "pack/odd_sets.h"

Recourse recourse_new(Run *run, const Pool *pool, const Settings *settings, const bool *pairs)
{
    Recourse recourse = {.graph = graph_new(pool, settings),
                         .columns = columns_new(run, pool),
                         .pairs = pairs,
                         .has_outsiders = settings->policy != POLICY_FIRST_STAGE_ONLY,
                         .share = NEW(ByRole, pool_size(pool)),
                         .worth = NEW(ByRole, pool_size(pool))};
    if (recourse.has_outsiders)
        columns_add_shares(&recourse.columns, NULL);
    columns_add_shares(&recourse.columns, pairs);
    return recourse;
}

void recourse_free(Recourse *recourse)
{
    graph_free(&recourse->graph);
    columns_free(&recourse->columns);
    free(recourse->share);
    free(recourse->worth);
}

bool recourse_solve(Recourse *recourse, const Scenario *scenario, double goal)
{
    Columns *columns = &recourse->columns;
    for (int v = 0, inside = columns->first_share; v < columns->size; v++, inside++) {
        lp_bound_column(columns->lp, inside, 0, recourse->share[v].inside);
        if (recourse->has_outsiders)
            lp_bound_column(columns->lp, inside - columns->size, 0, recourse->share[v].outside);
    }
    graph_remove_scenario(&recourse->graph, scenario);
    Objective objective = {.graph = &recourse->graph};
    bool solved = columns_solve(columns, &objective);
    for (int round = 0; solved && round < columns->run->tuning.recourse_cut_rounds; round++) {
        if (columns->bound <= goal || !columns->run->tuning.recourse_cuts ||
            !odd_sets_add(columns, &recourse->graph, NULL))
            break;
        solved = columns_solve(columns, &objective);
    }
    for (int v = 0; v < columns->size; v++) {
        double dual = bitset_has(recourse->graph.open, v) ? columns->dual[v] : -1;
        recourse->worth[v] = (ByRole){fmax(recourse->pairs[v] + dual, 0),
                                      recourse->has_outsiders ? fmax(dual, 0) : 0};
    }
    recourse->constant = columns_allowance(columns);
    for (int s = 0; s < columns->sides.count; s++)
        recourse->constant += columns->sides.items[s].dual * columns->sides.items[s].limit.most;
    graph_restore(&recourse->graph, 0);
    return solved;
}
