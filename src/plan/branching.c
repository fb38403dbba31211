#include "plan/branching.h"

#include "pack/odd_sets.h"

static const double WHOLE = 1e-5, MARGIN = 0.02;

/* The LP's own columns: s_v, then a costly stand-in for each vertex's use, which keeps the LP
 * feasible when s_v is fixed at 1, then Z. */
static int stand_in(const Branching *branching, int vertex)
{
    return branching->graph.size + vertex;
}

static int z_column(const Branching *branching)
{
    return 2 * branching->graph.size;
}

/* From 0 to 1, by the vertex's arcs to and from the maximum plan. */
static double sturdiness(const Ordinary *ordinary, int vertex)
{
    int in = 0, out = 0;
    for (int i = 0; i < ordinary->largest.count; i++) {
        const Exchange *exchange = &ordinary->largest.items[i];
        for (int j = 0; j < exchange->size; j++) {
            in += graph_has_arc(&ordinary->graph, (Arc){exchange->vertices[j], vertex});
            out += graph_has_arc(&ordinary->graph, (Arc){vertex, exchange->vertices[j]});
        }
    }
    return 1 - 1.0 / (2 + in) - 1.0 / (2 + out);
}

Branching branching_new(Ordinary *ordinary, const Settings *settings)
{
    int size = ordinary->graph.size;
    Branching branching = {.ordinary = ordinary,
                           .graph = graph_new(ordinary->graph.pool, settings),
                           .columns = columns_new(ordinary->run, size),
                           .share = NEW(double, size),
                           .blame = NEW(double, size),
                           .merit = NEW(double, size),
                           .wanted = NEW(bool, size)};
    Columns *columns = &branching.columns;
    for (int v = 0; v < size; v++) {
        columns_add_share(columns, v, ordinary->pairs[v]);
        branching.merit[v] = settings->arc_budget ? sturdiness(ordinary, v) : 0;
    }
    for (int v = 0; v < size; v++) {
        PUSH(&columns->terms, (Term){v, 1});
        columns_add_own(columns, -1000 - ordinary->bound, 0, 0, &columns->terms);
    }
    columns_add_own(columns, 0, -INFINITY, 0, NULL);
    columns_seed(columns, &ordinary->largest);
    return branching;
}

void branching_free(Branching *branching)
{
    for (int i = 0; i < branching->cuts.count; i++)
        free(branching->cuts.items[i].slope);
    free(branching->cuts.items);
    graph_free(&branching->graph);
    columns_free(&branching->columns);
    free(branching->share);
    free(branching->blame);
    free(branching->merit);
    free(branching->wanted);
}

double cut_value(const Cut *cut, const double *share, int size)
{
    double value = cut->constant;
    for (int v = 0; v < size; v++)
        value += cut->slope[v] * share[v];
    return value;
}

void branching_add_cut(Branching *branching, Cut cut)
{
    Terms *terms = &branching->columns.terms;
    for (int v = 0; v < branching->graph.size; v++)
        if (cut.slope[v] > 0)
            PUSH(terms, (Term){v, -cut.slope[v]});
    PUSH(terms, (Term){z_column(branching), 1});
    lp_add_row(branching->columns.lp, -INFINITY, cut.constant, terms);
    PUSH(&branching->cuts, cut);
    for (int v = 0; v < branching->graph.size; v++)
        branching->merit[v] += fmin(cut.slope[v], 1);
}

static Answer relax(Branching *branching)
{
    Lp *lp = branching->columns.lp;
    if (!columns_solve(&branching->columns, &(Objective){.graph = &branching->graph}))
        return ANSWER_UNDECIDED;
    branching->z = lp_value(lp, z_column(branching));
    branching->planned = 0;
    for (int v = 0; v < branching->graph.size; v++) {
        branching->share[v] = fmin(fmax(lp_value(lp, v), 0), 1);
        branching->planned += branching->ordinary->pairs[v] * branching->share[v];
    }
    branching->most_planned =
        (int)floor(lp_objective(lp) - branching->weight * branching->goal.guarantee + MARGIN);
    return branching->most_planned < branching->goal.planned ? ANSWER_NONE : ANSWER_FOUND;
}

/* Among plans of one size, prefers those that do well on all cuts together and not just well enough
 * on each, since they fall to fewer new scenarios. All the nudges are worth a tenth of a pair. */
static void nudge(Branching *branching)
{
    const Ordinary *ordinary = branching->ordinary;
    double most = 1;
    for (int v = 0; v < branching->graph.size; v++)
        most = fmax(most, branching->merit[v]);
    for (int v = 0; v < branching->graph.size; v++)
        if (ordinary->pairs[v])
            lp_set_cost(branching->columns.lp, v,
                        1 + 0.1 * branching->merit[v] / most / (ordinary->bound + 1));
}

Answer branching_relax(Branching *branching, Goal goal, int *bound)
{
    Lp *lp = branching->columns.lp;
    goal.planned = MAX(goal.planned, goal.guarantee);
    branching->goal = goal;
    nudge(branching);
    /* So that spare pairs make up for less than 1/2 of Z. */
    branching->weight = MAX(100, 3 * (branching->ordinary->bound - goal.planned));
    lp_set_cost(lp, z_column(branching), branching->weight);
    lp_bound_column(lp, z_column(branching), -INFINITY, goal.guarantee);
    Answer answer = relax(branching);
    *bound = MIN(goal.guarantee - 1, (int)floor(lp_objective(lp) / branching->weight + MARGIN));
    return answer;
}

static bool passes_cuts(const Branching *branching, const Matching *plan)
{
    for (int c = 0; c < branching->cuts.count; c++) {
        const Cut *cut = &branching->cuts.items[c];
        double value = cut->constant;
        for (int i = 0; i < plan->count; i++)
            for (int j = 0; j < plan->items[i].size; j++)
                value += cut->slope[plan->items[i].vertices[j]];
        if (value < branching->goal.guarantee - MARGIN)
            return false;
    }
    return true;
}

/* Tries for a plan with the vertices that the LP favours, and as large as the LP's. */
static bool round_plan(Branching *branching, Matching *plan)
{
    Ordinary *ordinary = branching->ordinary;
    int wanted = 0;
    for (int v = 0; v < branching->graph.size; v++)
        wanted += branching->wanted[v] = ordinary->pairs[v] && branching->share[v] > 0.5;
    columns_round(&branching->columns, plan);
    local_search_improve(ordinary->packer.search, &ordinary->graph, branching->wanted, plan, wanted,
                         branching->graph.size);
    local_search_fill(ordinary->packer.search, &ordinary->graph, ordinary->pairs, plan);
    return matching_pairs(plan) >=
               MAX(branching->goal.planned, (int)(branching->planned + MARGIN)) &&
           passes_cuts(branching, plan) && columns_fit_sides(&branching->columns, plan);
}

/* Of the fractional s_v the most blamed, and of those the nearest to 1; or -1. */
static int undecided_vertex(const Branching *branching)
{
    int best = -1;
    double most = 0;
    for (int v = 0; v < branching->graph.size; v++) {
        double share = branching->share[v];
        double urge = branching->blame[v] + share / 100;
        if (share > WHOLE && share < 1 - WHOLE && urge > most) {
            most = urge;
            best = v;
        }
    }
    return best;
}

static Answer search(Branching *branching, Matching *plan);

static Answer descend(Branching *branching, Matching *plan)
{
    Answer answer = --branching->nodes_left < 0 ? ANSWER_UNDECIDED : relax(branching);
    return answer == ANSWER_FOUND ? search(branching, plan) : answer;
}

static Answer branch_on_vertex(Branching *branching, int vertex, Matching *plan)
{
    Lp *lp = branching->columns.lp;
    long nodes = branching->nodes_left;
    lp_bound_column(lp, vertex, 1, 1);
    lp_bound_column(lp, stand_in(branching, vertex), 0, 1);
    Answer answer = descend(branching, plan);
    lp_bound_column(lp, vertex, 0, 1);
    lp_bound_column(lp, stand_in(branching, vertex), 0, 0);
    if (answer != ANSWER_NONE)
        return answer;
    graph_remove_vertex(&branching->graph, vertex);
    long first = nodes - branching->nodes_left;
    answer = descend(branching, plan);
    long second = nodes - branching->nodes_left - first;
    branching->blame[vertex] +=
        1 / (double)(first * first) + (answer == ANSWER_NONE ? 1 / (double)(second * second) : 0);
    return answer;
}

static Answer branch_on_arc(Branching *branching, Arc arc, Matching *plan)
{
    int mark = graph_mark(&branching->graph);
    graph_remove_rivals(&branching->graph, arc);
    Answer answer = descend(branching, plan);
    graph_restore(&branching->graph, mark);
    if (answer != ANSWER_NONE)
        return answer;
    graph_remove_arc(&branching->graph, arc);
    return descend(branching, plan);
}

static Answer search(Branching *branching, Matching *plan)
{
    if (round_plan(branching, plan))
        return ANSWER_FOUND;
    int mark = graph_mark(&branching->graph), vertex = undecided_vertex(branching);
    Answer answer = ANSWER_FOUND;
    Arc arc;
    int cuts = odd_sets_push(&branching->columns, &branching->graph);
    if (cuts)
        answer = descend(branching, plan);
    else if (vertex >= 0)
        answer = branch_on_vertex(branching, vertex, plan);
    else if (columns_contested_arc(&branching->columns, &arc))
        answer = branch_on_arc(branching, arc, plan);
    else
        columns_round(&branching->columns, plan);
    odd_sets_pop(&branching->columns, cuts);
    graph_restore(&branching->graph, mark);
    return answer;
}

Answer branching_search(Branching *branching, long nodes, Matching *plan)
{
    branching->nodes_left = nodes;
    return search(branching, plan);
}
