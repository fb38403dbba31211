#include "plan/fsf.h"

#include "repair/picef.h"

struct Fsf {
    Ordinary *ordinary;
    Policy policy;
    const Scenarios *scenarios;
    int modelled; /* scenarios in the LP */
    Picef picef;
    Lp *lp;
    int z, plan_block, first_use, planned_row;
    Terms terms;
    Matching optimum; /* of the model as it stands, if `optimal_z` is known */
    int optimal_z;
};

/* A column per vertex for the plan's use keeps the rows of each scenario short. The scenario in
 * which nothing fails needs no repair: Z <= planned. */
static void add_plan(Fsf *fsf)
{
    const Ordinary *ordinary = fsf->ordinary;
    fsf->z = lp_add_column(fsf->lp, 1, 0, ordinary->bound, NULL);
    lp_make_integer(fsf->lp, fsf->z);
    fsf->plan_block = picef_add_block(&fsf->picef, fsf->lp, &ordinary->graph);
    fsf->first_use = lp_columns(fsf->lp);
    for (int v = 0; v < ordinary->graph.size; v++) {
        PUSH(&fsf->terms, (Term){lp_add_column(fsf->lp, 0, 0, 1, NULL), -1});
        picef_use(&fsf->picef, fsf->plan_block, v, 1, &fsf->terms);
        lp_add_row(fsf->lp, 0, 0, &fsf->terms);
    }
    for (int with_z = 0; with_z < 2; with_z++) {
        for (int v = 0; v < ordinary->graph.size; v++)
            if (ordinary->pairs[v])
                PUSH(&fsf->terms, (Term){fsf->first_use + v, 1});
        if (with_z)
            PUSH(&fsf->terms, (Term){fsf->z, -1});
        fsf->planned_row = lp_add_row(fsf->lp, 0, INFINITY, &fsf->terms) - with_z;
    }
}

Fsf *fsf_new(Ordinary *ordinary, Policy policy, const Scenarios *scenarios)
{
    Picef picef = picef_new(ordinary->run, &ordinary->graph, NULL);
    Fsf *fsf = NEW(Fsf, 1);
    *fsf = (Fsf){.ordinary = ordinary,
                 .policy = policy,
                 .scenarios = scenarios,
                 .picef = picef,
                 .lp = lp_new(ordinary->run),
                 .optimal_z = UNKNOWN};
    add_plan(fsf);
    return fsf;
}

void fsf_free(Fsf *fsf)
{
    picef_free(&fsf->picef);
    lp_free(fsf->lp);
    free(fsf->terms.items);
    matching_free(&fsf->optimum);
    free(fsf);
}

static void add_scenario(Fsf *fsf, const Scenario *scenario)
{
    Graph *graph = &fsf->ordinary->graph;
    Terms *terms = &fsf->terms, recovered = {0};
    graph_remove_scenario(graph, scenario);
    int block = picef_add_block(&fsf->picef, fsf->lp, graph);
    graph_restore(graph, 0);
    for (int v = 0; v < graph->size; v++) {
        bool limited = fsf->policy == POLICY_FIRST_STAGE_ONLY;
        picef_use(&fsf->picef, block, v, 1, terms);
        if (limited)
            PUSH(terms, (Term){fsf->first_use + v, -1});
        lp_add_row(fsf->lp, -INFINITY, limited ? 0 : 1, terms);
        if (!fsf->ordinary->pairs[v])
            continue;
        int both = lp_add_column(fsf->lp, 0, 0, 1, NULL);
        PUSH(&recovered, (Term){both, 1});
        PUSH(terms, (Term){both, -1});
        PUSH(terms, (Term){fsf->first_use + v, 1});
        lp_add_row(fsf->lp, 0, INFINITY, terms);
        PUSH(terms, (Term){both, -1});
        picef_use(&fsf->picef, block, v, 1, terms);
        lp_add_row(fsf->lp, 0, INFINITY, terms);
    }
    PUSH(&recovered, (Term){fsf->z, -1});
    lp_add_row(fsf->lp, 0, INFINITY, &recovered);
    free(recovered.items);
    fsf->optimal_z = UNKNOWN;
}

Answer fsf_find(Fsf *fsf, Goal goal, Matching *plan, int *bound)
{
    while (fsf->modelled < fsf->scenarios->count)
        add_scenario(fsf, &fsf->scenarios->items[fsf->modelled++].scenario);
    *bound = goal.guarantee - 1;
    if (fsf->optimal_z < goal.guarantee || matching_pairs(&fsf->optimum) < goal.planned) {
        /* A goal for the size comes with the guarantee already settled. */
        lp_bound_column(fsf->lp, fsf->z, goal.planned ? goal.guarantee : 0, goal.guarantee);
        lp_bound_row(fsf->lp, fsf->planned_row, goal.planned, INFINITY);
        Answer answer = lp_solve_integer(fsf->lp, goal.guarantee);
        if (answer != ANSWER_FOUND)
            return answer;
        fsf->optimal_z = lp_integer_value(fsf->lp, fsf->z);
        picef_read(&fsf->picef, fsf->lp, fsf->plan_block, &fsf->optimum);
        ordinary_complete(fsf->ordinary, &fsf->optimum);
    }
    if (fsf->optimal_z < goal.guarantee) {
        *bound = fsf->optimal_z;
        return ANSWER_NONE;
    }
    matching_assign(plan, &fsf->optimum);
    return ANSWER_FOUND;
}
