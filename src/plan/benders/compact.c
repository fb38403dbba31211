/* The first stage as the appendix's MIP: a position-indexed plan x, and a repair y for each
 * scenario, starting with the one in which nothing fails.
 *
 *   maximise Z with, per scenario:  Z <= sum t_v,  t_v <= x's use of v,  t_v <= y's use of v <= 1,
 *   and under first-stage-only:     y's use of v <= x's use of v, for pairs and NDDs
 *
 * It owns its LP, and borrows the planning. It knows no demands. */
#include "plan/planning.h"
#include "repair/picef.h"

typedef struct {
    Deterministic *deterministic;
    const Planning *planning;
    int modelled; /* scenarios in the LP */
    Picef picef;
    Lp *lp;
    int z, plan_block, first_use, planned_row;
    Terms terms;
    Matching optimum; /* of the model as it stands, if `optimal_z` is known */
    int optimal_z;
} Compact;

/* A column per vertex for the plan's use keeps the constraints of each scenario short. The scenario
 * in which nothing fails needs no repair: Z <= planned. */
static void add_plan(Compact *compact)
{
    const Deterministic *deterministic = compact->deterministic;
    compact->z = lp_add_column(compact->lp, 1, 0, deterministic->bound, NULL);
    lp_make_integer(compact->lp, compact->z);
    compact->plan_block = picef_add_block(&compact->picef, compact->lp, &deterministic->graph);
    compact->first_use = lp_columns(compact->lp);
    for (int v = 0; v < deterministic->graph.size; v++) {
        PUSH(&compact->terms, (Term){lp_add_column(compact->lp, 0, 0, 1, NULL), -1});
        picef_use(&compact->picef, compact->plan_block, v, 1, &compact->terms);
        lp_add_row(compact->lp, 0, 0, &compact->terms);
    }
    for (int with_z = 0; with_z < 2; with_z++) {
        for (int v = 0; v < deterministic->graph.size; v++)
            if (deterministic->pairs[v])
                PUSH(&compact->terms, (Term){compact->first_use + v, 1});
        if (with_z)
            PUSH(&compact->terms, (Term){compact->z, -1});
        compact->planned_row = lp_add_row(compact->lp, 0, INFINITY, &compact->terms) - with_z;
    }
}

static bool suits(const Planning *planning)
{
    const Demands *demands = &planning->deterministic->demands;
    return planning->settings->first_stage == FIRST_STAGE_PICEF && !demands->count &&
           !demands->sought;
}

static void *open_compact(Planning *planning)
{
    Deterministic *deterministic = planning->deterministic;
    Picef picef = picef_new(deterministic->run, &deterministic->graph, NULL);
    Compact *compact = BOXED((Compact){.deterministic = deterministic,
                                       .planning = planning,
                                       .picef = picef,
                                       .lp = lp_new(deterministic->run),
                                       .optimal_z = UNKNOWN});
    add_plan(compact);
    return compact;
}

static void close_compact(void *context)
{
    Compact *compact = context;
    picef_free(&compact->picef);
    lp_free(compact->lp);
    FREE(compact->terms.items, compact->optimum.items, compact);
}

static void add_scenario(Compact *compact, const Scenario *scenario)
{
    Graph *graph = &compact->deterministic->graph;
    Terms *terms = &compact->terms, recovered = {0};
    graph_remove_scenario(graph, scenario);
    int block = picef_add_block(&compact->picef, compact->lp, graph);
    graph_restore(graph, 0);
    for (int v = 0; v < graph->size; v++) {
        bool limited = compact->planning->settings->policy == POLICY_FIRST_STAGE_ONLY;
        picef_use(&compact->picef, block, v, 1, terms);
        if (limited)
            PUSH(terms, (Term){compact->first_use + v, -1});
        lp_add_row(compact->lp, -INFINITY, limited ? 0 : 1, terms);
        if (!compact->deterministic->pairs[v])
            continue;
        int both = lp_add_column(compact->lp, 0, 0, 1, NULL);
        PUSH(&recovered, (Term){both, 1});
        PUSH(terms, (Term){both, -1});
        PUSH(terms, (Term){compact->first_use + v, 1});
        lp_add_row(compact->lp, 0, INFINITY, terms);
        PUSH(terms, (Term){both, -1});
        picef_use(&compact->picef, block, v, 1, terms);
        lp_add_row(compact->lp, 0, INFINITY, terms);
    }
    PUSH(&recovered, (Term){compact->z, -1});
    lp_add_row(compact->lp, 0, INFINITY, &recovered);
    free(recovered.items);
    compact->optimal_z = UNKNOWN;
}

static Answer find(void *context, Goal goal, Matching *plan, int *bound)
{
    Compact *compact = context;
    for (; compact->modelled < compact->planning->scenarios.count; compact->modelled++)
        add_scenario(compact,
                     &compact->planning->scenarios.items[compact->modelled].witness.scenario);
    if (compact->optimal_z < goal.guarantee || matching_pairs(&compact->optimum) < goal.planned) {
        /* A goal for the size comes with the guarantee already settled. */
        lp_bound_column(compact->lp, compact->z, goal.planned ? goal.guarantee : 0, goal.guarantee);
        lp_bound_row(compact->lp, compact->planned_row, goal.planned, INFINITY);
        Answer answer = lp_solve_integer(compact->lp, goal.guarantee);
        if (answer != ANSWER_FOUND)
            return answer;
        compact->optimal_z = lp_integer_value(compact->lp, compact->z);
        picef_read(&compact->picef, compact->lp, compact->plan_block, &compact->optimum);
        deterministic_complete(compact->deterministic, &compact->optimum);
    }
    if (compact->optimal_z < goal.guarantee) {
        *bound = compact->optimal_z;
        return ANSWER_NONE;
    }
    matching_assign(plan, &compact->optimum);
    return ANSWER_FOUND;
}

const MasterOperations compact_operations = {.policy = POLICY_FULL,
                                             .suits = suits,
                                             .open = open_compact,
                                             .close = close_compact,
                                             .find = find};
