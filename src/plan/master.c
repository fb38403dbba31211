#include "plan/master.h"

enum { MOST_DIVING = 150 }; /* vertices; beyond that an LP is dearer than a guess */
static const double MARGIN = 0.02, FLOOR_LEEWAY = 0.1;

/* From 0 to 1, by the vertex's arcs to and from the maximum plan. */
static double sturdiness(const Deterministic *deterministic, int vertex)
{
    int in = 0, out = 0;
    for (int i = 0; i < deterministic->largest.count; i++) {
        const Exchange *exchange = &deterministic->largest.items[i];
        for (int j = 0; j < exchange->size; j++) {
            in += graph_has_arc(&deterministic->graph, (Arc){exchange->vertices[j], vertex});
            out += graph_has_arc(&deterministic->graph, (Arc){vertex, exchange->vertices[j]});
        }
    }
    return 1 - 1.0 / (2 + in) - 1.0 / (2 + out);
}

static const Floor *sought(const Master *master)
{
    return demands_sought(master->deterministic->demands);
}

/* The least gain that counts. */
static double step(const Master *master)
{
    return sought(master) ? master->deterministic->demands->step : 1;
}

/* Adds Z <= the bound + the planned pairs, before any row that may be deleted. */
static void prepare_for_demands(Master *master, const Demands *demands)
{
    Columns *columns = &master->columns;
    graph_remove_as(&master->graph, &demands->graph);
    for (int i = 0; i < demands->sure.count; i++)
        columns_require(columns, demands->sure.items[i], true);
    for (int v = 0; v < columns->size; v++)
        if (master->deterministic->pairs[v])
            PUSH(&columns->terms, (Term){columns->first_share + v, -1});
    PUSH(&columns->terms, (Term){master->z_column, 1});
    master->size_row = lp_add_row(columns->lp, -INFINITY, 0, &columns->terms);
}

Master master_new(Deterministic *deterministic, const Settings *settings)
{
    int size = deterministic->graph.size;
    Master master = {.deterministic = deterministic,
                     .graph = graph_new(deterministic->graph.pool, settings),
                     .columns = columns_new(deterministic->run, deterministic->graph.pool),
                     .exact = branch_and_price_new(deterministic->run, size),
                     .by_exchange = settings->policy == POLICY_KEEP_INTACT,
                     .share = NEW(double, size),
                     .merit = NEW(double, size),
                     .wanted = NEW(bool, size)};
    Columns *columns = &master.columns;
    for (int v = 0; settings->arc_budget && v < size; v++)
        master.merit[v] = sturdiness(deterministic, v);
    /* A floor may be missed by a tenth, and that must cost more than all the pairs. */
    columns->penalty = 20 * (size + 50);
    columns_add_shares(columns, deterministic->pairs);
    master.z_column = columns_add_own(columns, 0, -INFINITY, 0);
    if (deterministic->demands)
        prepare_for_demands(&master, deterministic->demands);
    columns_seed(columns, &deterministic->largest);
    return master;
}

void master_free(Master *master)
{
    for (int i = 0; i < master->cuts.count; i++)
        free(master->cuts.items[i].slope);
    free(master->cuts.items);
    graph_free(&master->graph);
    columns_free(&master->columns);
    free(master->share);
    branch_and_price_free(&master->exact);
    free(master->merit);
    free(master->wanted);
}

double cut_value(const Cut *cut, const double *share, int size)
{
    double value = cut->constant;
    for (int v = 0; v < size; v++)
        value += cut->slope[v] * share[v];
    return value;
}

void master_add_cut(Master *master, Cut cut)
{
    Terms *terms = &master->columns.terms;
    for (int v = 0; v < master->graph.size; v++)
        if (cut.slope[v] > 0)
            PUSH(terms, (Term){master->columns.first_share + v, -cut.slope[v]});
    PUSH(terms, (Term){master->z_column, 1});
    lp_add_row(master->columns.lp, -INFINITY, cut.constant, terms);
    PUSH(&master->cuts, cut);
    for (int v = 0; v < master->graph.size; v++)
        master->merit[v] += fmin(cut.slope[v], 1);
}

/* Short exchanges are safer. All the bonuses are worth a fifth of a step at most. */
static Objective objective_of(const Master *master)
{
    const Floor *floor = sought(master);
    double bonus = 0.2 * step(master) / (master->deterministic->bound + 1);
    return (Objective){.graph = &master->graph,
                       .weights = floor ? floor->weights : (Weights){0},
                       .bonus = master->by_exchange ? bonus : 0};
}

static Answer relax(Master *master)
{
    Lp *lp = master->columns.lp;
    Objective objective = objective_of(master);
    if (!columns_solve(&master->columns, &objective))
        return ANSWER_UNDECIDED;
    master->z = lp_value(lp, master->z_column);
    for (int v = 0; v < master->graph.size; v++)
        master->share[v] = fmin(fmax(master->columns.use[v], 0), 1);
    if (sought(master)) {
        master->most_planned = master->deterministic->bound;
        return columns_bound(&master->columns) < master->target ? ANSWER_NONE : ANSWER_FOUND;
    }
    master->most_planned =
        (int)floor(lp_objective(lp) - master->weight * master->goal.guarantee + MARGIN);
    return master->most_planned < master->goal.planned ? ANSWER_NONE : ANSWER_FOUND;
}

/* Among plans of one size, prefers those that do well on all cuts together and not just well enough
 * on each, since they fall to fewer new scenarios. All the nudges are worth a tenth of a step. */
static void nudge(Master *master)
{
    const Deterministic *deterministic = master->deterministic;
    double most = 1;
    for (int v = 0; v < master->graph.size; v++)
        most = fmax(most, master->merit[v]);
    for (int v = 0; v < master->graph.size; v++)
        if (deterministic->pairs[v])
            lp_set_cost(master->columns.lp, master->columns.first_share + v,
                        !sought(master) + 0.1 * step(master) * master->merit[v] / most /
                                              (deterministic->bound + 1));
}

static void aim(Master *master, Goal goal)
{
    Lp *lp = master->columns.lp;
    const Floor *floor = sought(master);
    goal.planned = MAX(goal.planned, goal.guarantee);
    master->goal = goal;
    nudge(master);
    /* So that spare pairs make up for less than 1/2 of Z. Spare weights seldom do. */
    master->weight = floor ? master->columns.penalty / 2
                           : MAX(100, 3 * (master->deterministic->bound - goal.planned));
    master->target = master->weight * goal.guarantee + (floor ? floor->least : goal.planned);
    lp_set_cost(lp, master->z_column, master->weight);
    lp_bound_column(lp, master->z_column, -INFINITY, goal.guarantee);
    if (master->deterministic->demands)
        lp_bound_row(lp, master->size_row, -INFINITY, floor ? goal.guarantee - goal.planned : 0);
}

Answer master_reach(Master *master, Goal goal)
{
    aim(master, goal);
    double target = master->target - MARGIN;
    Objective objective = objective_of(master);
    if (!columns_reach(&master->columns, &objective, target))
        return ANSWER_UNDECIDED;
    double missing = target - lp_objective(master->columns.lp);
    if (missing <= 0)
        return ANSWER_FOUND;
    int planned = master->goal.planned;
    master->most_planned = sought(master) ? planned - 1 : (int)fmax(planned - ceil(missing), -1);
    return ANSWER_NONE;
}

Answer master_relax(Master *master, Goal goal, int *bound)
{
    Lp *lp = master->columns.lp;
    aim(master, goal);
    Answer answer = relax(master);
    *bound = MIN(goal.guarantee - 1, (int)floor(lp_objective(lp) / master->weight + MARGIN));
    return answer;
}

/* Of the vertices with at least that share, no plan has more than the packer can cover. */
static bool cut_rank_above(Master *master, double least)
{
    Deterministic *deterministic = master->deterministic;
    Columns *columns = &master->columns;
    double sum = 0;
    for (int v = 0; v < columns->size; v++) {
        master->wanted[v] = deterministic->pairs[v] && master->share[v] >= least;
        sum += master->wanted[v] * master->share[v];
    }
    Matching matching = {0};
    columns_round(columns, &matching);
    int enough = (int)ceil(sum - MARGIN);
    Packing packing = packer_solve(&deterministic->packer, &deterministic->graph, master->wanted,
                                   &matching, enough);
    matching_free(&matching);
    if (packing.bound >= enough)
        return false;
    for (int v = 0; v < columns->size; v++)
        if (master->wanted[v])
            PUSH(&columns->terms, (Term){columns->first_share + v, 1});
    /* A strict search may require more of them, and their stand-ins must then keep it feasible. */
    for (int v = 0; deterministic->demands && v < columns->size; v++)
        if (master->wanted[v])
            PUSH(&columns->terms, (Term){columns_stand_in(v), -1});
    lp_add_row(columns->lp, -INFINITY, packing.bound, &columns->terms);
    return true;
}

bool master_cut_rank(Master *master)
{
    static const double shares[] = {0.99, 0.75, 0.5, 0.25, 0};
    for (int i = 0; i < COUNT_OF(shares); i++)
        if (cut_rank_above(master, shares[i]))
            return true;
    return false;
}

static bool passes_cuts(const Master *master, const Matching *plan, double margin)
{
    for (int c = 0; c < master->cuts.count; c++) {
        const Cut *cut = &master->cuts.items[c];
        double value = cut->constant;
        for (int i = 0; i < plan->count; i++)
            for (int j = 0; j < plan->items[i].size; j++)
                value += cut->slope[plan->items[i].vertices[j]];
        if (value <= master->goal.guarantee - margin)
            return false;
    }
    return true;
}

/* Tries for a plan with the vertices that the LP favours. */
static void follow_lp(Master *master, Matching *plan)
{
    Deterministic *deterministic = master->deterministic;
    int wanted = 0;
    for (int v = 0; v < master->graph.size; v++)
        wanted += master->wanted[v] = deterministic->pairs[v] && master->columns.use[v] > 0.5;
    local_search_improve(deterministic->packer.search, &deterministic->graph, master->wanted, plan,
                         wanted, master->graph.size);
}

/* A plan that is not the LP's own must be as large. */
static bool will_do(Master *master, Matching *plan)
{
    Deterministic *deterministic = master->deterministic;
    local_search_fill(deterministic->packer.search, &deterministic->graph, deterministic->pairs,
                      plan);
    double planned = 0;
    for (int v = 0; v < master->graph.size; v++)
        planned += deterministic->pairs[v] * master->columns.use[v];
    return matching_pairs(plan) >=
               MAX(master->goal.planned, MIN((int)(planned + MARGIN), deterministic->bound)) &&
           passes_cuts(master, plan, MARGIN) && columns_fit_sides(&master->columns, plan);
}

/* Of a whole solution it asks no more than the LP's penaltys are meant to enforce. */
static void take_if_allowed(Master *master, const Matching *plan, bool whole, double *target)
{
    const Floor *floor = sought(master);
    double worth = floor ? master->weight * master->goal.guarantee +
                               weights_of_matching(&floor->weights, master->graph.pool, plan)
                         : INFINITY;
    if (worth < *target - FLOOR_TOLERANCE || matching_pairs(plan) < master->goal.planned ||
        !passes_cuts(master, plan, whole ? 0.5 : MARGIN) ||
        !demands_allow(master->deterministic->demands, plan) ||
        !columns_nearly_fit(&master->columns, plan, whole ? FLOOR_LEEWAY : FLOOR_TOLERANCE))
        return;
    matching_assign(master->plan, plan);
    master->found = true;
    *target = worth + step(master);
}

static void take_offer(void *context, Matching *plan, Origin origin, double *target)
{
    Master *master = context;
    Deterministic *deterministic = master->deterministic;
    if (deterministic->demands && deterministic->demands->count) {
        take_if_allowed(master, plan, origin == ORIGIN_INTEGRAL, target);
        if (origin == ORIGIN_INTEGRAL || isinf(*target))
            return;
        local_search_fill(deterministic->packer.search, &master->graph, deterministic->pairs, plan);
        take_if_allowed(master, plan, false, target);
        return;
    }
    if (origin == ORIGIN_ROUNDED)
        follow_lp(master, plan);
    if (origin != ORIGIN_INTEGRAL && !will_do(master, plan))
        return;
    matching_assign(master->plan, plan);
    *target = INFINITY;
}

Answer master_search(Master *master, int attempt, Matching *plan)
{
    const Demands *demands = master->deterministic->demands;
    Problem problem = {.columns = &master->columns,
                       .graph = &master->graph,
                       .objective = objective_of(master),
                       .target = master->target,
                       .unit = 1,
                       .wide_gap = sought(master),
                       .vertices_first = !(master->by_exchange || sought(master)) || attempt % 2,
                       .strict = demands && demands->count,
                       .offer = take_offer,
                       .context = master};
    master->plan = plan;
    master->found = false;
    if (attempt == 0) {
        Matching rounded = {0};
        columns_round(&master->columns, &rounded);
        take_offer(master, &rounded, ORIGIN_ROUNDED, &problem.target);
        matching_free(&rounded);
    }
    Answer answer = isinf(problem.target) ? ANSWER_FOUND : ANSWER_UNDECIDED;
    if (answer == ANSWER_UNDECIDED && attempt == 0 && !problem.wide_gap && !master->by_exchange &&
        master->graph.size <= MOST_DIVING)
        answer = branch_and_price_dive(&master->exact, &problem);
    if (answer == ANSWER_UNDECIDED)
        answer = branch_and_price_attempt(&master->exact, &problem, attempt);
    return master->found ? ANSWER_FOUND : answer;
}
