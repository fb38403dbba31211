#include "plan/recourse.h"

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
    FREE(recourse->share, recourse->worth);
}

bool recourse_solve(Recourse *recourse, const Scenario *scenario)
{
    Columns *columns = &recourse->columns;
    for (int v = 0, inside = columns->first_share; v < columns->size; v++, inside++) {
        lp_bound_column(columns->lp, inside, 0, recourse->share[v].inside);
        if (recourse->has_outsiders)
            lp_bound_column(columns->lp, inside - columns->size, 0, recourse->share[v].outside);
    }
    graph_remove_scenario(&recourse->graph, scenario);
    bool solved = columns_solve(columns, &(Objective){.graph = &recourse->graph});
    for (int v = 0; v < columns->size; v++) {
        double dual = bitset_has(recourse->graph.open, v) ? columns->dual[v] : -1;
        recourse->worth[v] = (ByRole){fmax(recourse->pairs[v] + dual, 0),
                                      recourse->has_outsiders ? fmax(dual, 0) : 0};
    }
    recourse->constant = columns_allowance(columns);
    graph_restore(&recourse->graph, 0);
    return solved;
}
