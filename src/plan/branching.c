#include "plan/branching.h"

enum { MOST_DIVING = 150 }; /* vertices; beyond that an LP is dearer than a guess */
static const double MARGIN = 0.02, FLOOR_LEEWAY = 0.1;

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

static const Floor *sought(const Branching *branching)
{
    return demands_sought(branching->ordinary->demands);
}

/* The least gain that counts. */
static double step(const Branching *branching)
{
    return sought(branching) ? branching->ordinary->demands->step : 1;
}

/* Adds Z <= the bound + the planned pairs, before any row that may be deleted. */
static void prepare_for_demands(Branching *branching, const Demands *demands)
{
    Columns *columns = &branching->columns;
    graph_remove_as(&branching->graph, &demands->graph);
    for (int i = 0; i < demands->sure.count; i++)
        columns_require(columns, demands->sure.items[i], true);
    for (int v = 0; v < columns->size; v++)
        if (branching->ordinary->pairs[v])
            PUSH(&columns->terms, (Term){columns->first_share + v, -1});
    PUSH(&columns->terms, (Term){branching->z_column, 1});
    branching->size_row = lp_add_row(columns->lp, -INFINITY, 0, &columns->terms);
}

Branching branching_new(Ordinary *ordinary, const Settings *settings)
{
    int size = ordinary->graph.size;
    Branching branching = {.ordinary = ordinary,
                           .graph = graph_new(ordinary->graph.pool, settings),
                           .columns = columns_new(ordinary->run, ordinary->graph.pool),
                           .exact = exact_new(ordinary->run, size),
                           .by_exchange = settings->policy == POLICY_KEEP_INTACT,
                           .share = NEW(double, size),
                           .merit = NEW(double, size),
                           .wanted = NEW(bool, size)};
    Columns *columns = &branching.columns;
    for (int v = 0; settings->arc_budget && v < size; v++)
        branching.merit[v] = sturdiness(ordinary, v);
    /* A floor may be missed by a tenth, and that must cost more than all the pairs. */
    columns->forfeit = 20 * (size + 50);
    columns_add_shares(columns, ordinary->pairs);
    branching.z_column = columns_add_own(columns, 0, -INFINITY, 0);
    if (ordinary->demands)
        prepare_for_demands(&branching, ordinary->demands);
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
    exact_free(&branching->exact);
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
            PUSH(terms, (Term){branching->columns.first_share + v, -cut.slope[v]});
    PUSH(terms, (Term){branching->z_column, 1});
    lp_add_row(branching->columns.lp, -INFINITY, cut.constant, terms);
    PUSH(&branching->cuts, cut);
    for (int v = 0; v < branching->graph.size; v++)
        branching->merit[v] += fmin(cut.slope[v], 1);
}

/* Short exchanges are safer. All the bonuses are worth a fifth of a step at most. */
static Objective objective_of(const Branching *branching)
{
    const Floor *floor = sought(branching);
    double bonus = 0.2 * step(branching) / (branching->ordinary->bound + 1);
    return (Objective){.graph = &branching->graph,
                       .prizes = floor ? floor->prizes : (Prizes){0},
                       .bonus = branching->by_exchange ? bonus : 0};
}

static Answer relax(Branching *branching)
{
    Lp *lp = branching->columns.lp;
    Objective objective = objective_of(branching);
    if (!columns_solve(&branching->columns, &objective))
        return ANSWER_UNDECIDED;
    branching->z = lp_value(lp, branching->z_column);
    for (int v = 0; v < branching->graph.size; v++)
        branching->share[v] = fmin(fmax(branching->columns.use[v], 0), 1);
    if (sought(branching)) {
        branching->most_planned = branching->ordinary->bound;
        return columns_bound(&branching->columns) < branching->target ? ANSWER_NONE : ANSWER_FOUND;
    }
    branching->most_planned =
        (int)floor(lp_objective(lp) - branching->weight * branching->goal.guarantee + MARGIN);
    return branching->most_planned < branching->goal.planned ? ANSWER_NONE : ANSWER_FOUND;
}

/* Among plans of one size, prefers those that do well on all cuts together and not just well enough
 * on each, since they fall to fewer new scenarios. All the nudges are worth a tenth of a step. */
static void nudge(Branching *branching)
{
    const Ordinary *ordinary = branching->ordinary;
    double most = 1;
    for (int v = 0; v < branching->graph.size; v++)
        most = fmax(most, branching->merit[v]);
    for (int v = 0; v < branching->graph.size; v++)
        if (ordinary->pairs[v])
            lp_set_cost(branching->columns.lp, branching->columns.first_share + v,
                        !sought(branching) + 0.1 * step(branching) * branching->merit[v] / most /
                                                 (ordinary->bound + 1));
}

static void aim(Branching *branching, Goal goal)
{
    Lp *lp = branching->columns.lp;
    const Floor *floor = sought(branching);
    goal.planned = MAX(goal.planned, goal.guarantee);
    branching->goal = goal;
    nudge(branching);
    /* So that spare pairs make up for less than 1/2 of Z. Spare prizes seldom do. */
    branching->weight = floor ? branching->columns.forfeit / 2
                              : MAX(100, 3 * (branching->ordinary->bound - goal.planned));
    branching->target = branching->weight * goal.guarantee + (floor ? floor->least : goal.planned);
    lp_set_cost(lp, branching->z_column, branching->weight);
    lp_bound_column(lp, branching->z_column, -INFINITY, goal.guarantee);
    if (branching->ordinary->demands)
        lp_bound_row(lp, branching->size_row, -INFINITY, floor ? goal.guarantee - goal.planned : 0);
}

Answer branching_reach(Branching *branching, Goal goal)
{
    aim(branching, goal);
    double target = branching->target - MARGIN;
    Objective objective = objective_of(branching);
    if (!columns_reach(&branching->columns, &objective, target))
        return ANSWER_UNDECIDED;
    double missing = target - lp_objective(branching->columns.lp);
    if (missing <= 0)
        return ANSWER_FOUND;
    int planned = branching->goal.planned;
    branching->most_planned =
        sought(branching) ? planned - 1 : (int)fmax(planned - ceil(missing), -1);
    return ANSWER_NONE;
}

Answer branching_relax(Branching *branching, Goal goal, int *bound)
{
    Lp *lp = branching->columns.lp;
    aim(branching, goal);
    Answer answer = relax(branching);
    *bound = MIN(goal.guarantee - 1, (int)floor(lp_objective(lp) / branching->weight + MARGIN));
    return answer;
}

/* Of the vertices with at least that share, no plan has more than the packer can cover. */
static bool cut_rank_above(Branching *branching, double least)
{
    Ordinary *ordinary = branching->ordinary;
    Columns *columns = &branching->columns;
    double sum = 0;
    for (int v = 0; v < columns->size; v++) {
        branching->wanted[v] = ordinary->pairs[v] && branching->share[v] >= least;
        sum += branching->wanted[v] * branching->share[v];
    }
    Matching matching = {0};
    columns_round(columns, &matching);
    int enough = (int)ceil(sum - MARGIN);
    Packing packing =
        packer_solve(&ordinary->packer, &ordinary->graph, branching->wanted, &matching, enough);
    matching_free(&matching);
    if (packing.bound >= enough)
        return false;
    for (int v = 0; v < columns->size; v++)
        if (branching->wanted[v])
            PUSH(&columns->terms, (Term){columns->first_share + v, 1});
    /* A strict search may require more of them, and their stand-ins must then keep it feasible. */
    for (int v = 0; ordinary->demands && v < columns->size; v++)
        if (branching->wanted[v])
            PUSH(&columns->terms, (Term){columns_stand_in(v), -1});
    lp_add_row(columns->lp, -INFINITY, packing.bound, &columns->terms);
    return true;
}

bool branching_cut_rank(Branching *branching)
{
    static const double shares[] = {0.99, 0.75, 0.5, 0.25, 0};
    for (int i = 0; i < COUNT_OF(shares); i++)
        if (cut_rank_above(branching, shares[i]))
            return true;
    return false;
}

static bool passes_cuts(const Branching *branching, const Matching *plan, double margin)
{
    for (int c = 0; c < branching->cuts.count; c++) {
        const Cut *cut = &branching->cuts.items[c];
        double value = cut->constant;
        for (int i = 0; i < plan->count; i++)
            for (int j = 0; j < plan->items[i].size; j++)
                value += cut->slope[plan->items[i].vertices[j]];
        if (value <= branching->goal.guarantee - margin)
            return false;
    }
    return true;
}

/* Tries for a plan with the vertices that the LP favours. */
static void follow_lp(Branching *branching, Matching *plan)
{
    Ordinary *ordinary = branching->ordinary;
    int wanted = 0;
    for (int v = 0; v < branching->graph.size; v++)
        wanted += branching->wanted[v] = ordinary->pairs[v] && branching->columns.use[v] > 0.5;
    local_search_improve(ordinary->packer.search, &ordinary->graph, branching->wanted, plan, wanted,
                         branching->graph.size);
}

/* A plan that is not the LP's own must be as large. */
static bool will_do(Branching *branching, Matching *plan)
{
    Ordinary *ordinary = branching->ordinary;
    local_search_fill(ordinary->packer.search, &ordinary->graph, ordinary->pairs, plan);
    double planned = 0;
    for (int v = 0; v < branching->graph.size; v++)
        planned += ordinary->pairs[v] * branching->columns.use[v];
    return matching_pairs(plan) >=
               MAX(branching->goal.planned, MIN((int)(planned + MARGIN), ordinary->bound)) &&
           passes_cuts(branching, plan, MARGIN) && columns_fit_sides(&branching->columns, plan);
}

/* Of a whole solution it asks no more than the LP's forfeits are meant to enforce. */
static void take_if_allowed(Branching *branching, const Matching *plan, bool whole, double *target)
{
    const Floor *floor = sought(branching);
    double worth = floor ? branching->weight * branching->goal.guarantee +
                               prizes_of_matching(&floor->prizes, branching->graph.pool, plan)
                         : INFINITY;
    if (worth < *target - FLOOR_TOLERANCE || matching_pairs(plan) < branching->goal.planned ||
        !passes_cuts(branching, plan, whole ? 0.5 : MARGIN) ||
        !demands_allow(branching->ordinary->demands, plan) ||
        !columns_nearly_fit(&branching->columns, plan, whole ? FLOOR_LEEWAY : FLOOR_TOLERANCE))
        return;
    matching_assign(branching->plan, plan);
    branching->found = true;
    *target = worth + step(branching);
}

static void take_offer(void *context, Matching *plan, Finding finding, double *target)
{
    Branching *branching = context;
    Ordinary *ordinary = branching->ordinary;
    if (ordinary->demands && ordinary->demands->count) {
        take_if_allowed(branching, plan, finding == FINDING_WHOLE, target);
        if (finding == FINDING_WHOLE || isinf(*target))
            return;
        local_search_fill(ordinary->packer.search, &branching->graph, ordinary->pairs, plan);
        take_if_allowed(branching, plan, false, target);
        return;
    }
    if (finding == FINDING_ROUNDED)
        follow_lp(branching, plan);
    if (finding != FINDING_WHOLE && !will_do(branching, plan))
        return;
    matching_assign(branching->plan, plan);
    *target = INFINITY;
}

Answer branching_search(Branching *branching, int attempt, Matching *plan)
{
    const Demands *demands = branching->ordinary->demands;
    Quest quest = {.columns = &branching->columns,
                   .graph = &branching->graph,
                   .objective = objective_of(branching),
                   .target = branching->target,
                   .unit = 1,
                   .elusive = sought(branching),
                   .vertices_first = !(branching->by_exchange || sought(branching)) || attempt % 2,
                   .strict = demands && demands->count,
                   .offer = take_offer,
                   .context = branching};
    branching->plan = plan;
    branching->found = false;
    if (attempt == 0) {
        Matching rounded = {0};
        columns_round(&branching->columns, &rounded);
        take_offer(branching, &rounded, FINDING_ROUNDED, &quest.target);
        matching_free(&rounded);
    }
    Answer answer = isinf(quest.target) ? ANSWER_FOUND : ANSWER_UNDECIDED;
    if (answer == ANSWER_UNDECIDED && attempt == 0 && !quest.elusive && !branching->by_exchange &&
        branching->graph.size <= MOST_DIVING)
        answer = exact_dive(&branching->exact, &quest);
    if (answer == ANSWER_UNDECIDED)
        answer = exact_attempt(&branching->exact, &quest, attempt);
    return branching->found ? ANSWER_FOUND : answer;
}
