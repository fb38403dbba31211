#include "plan/weakness.h"

/* Of the optimal duals, these shares for every vertex pick one with small worths, so that the
 * weakness is that of many plans. */
static const double SLIVER = 0.02;
static const double ROUNDING = 1e-4, CLEARLY = 0.1;

Diagnoser diagnoser_new(Ordinary *ordinary)
{
    Diagnoser diagnoser = {.ordinary = ordinary,
                           .columns = columns_new(ordinary->run, ordinary->graph.pool)};
    diagnoser.freed = columns_add_shares(&diagnoser.columns, ordinary->pairs);
    diagnoser.outside = columns_add_shares(&diagnoser.columns, NULL);
    return diagnoser;
}

void diagnoser_free(Diagnoser *diagnoser)
{
    columns_free(&diagnoser->columns);
}

void weakness_free(Weakness *weakness)
{
    free(weakness->strikes.items);
    free(weakness->freed);
    free(weakness->standing);
}

/* How many of the exchange's first vertices go ahead if it breaks before that place. */
static int spared_before(const Exchange *exchange, int place)
{
    return exchange->chain && place > 1 ? place : 0;
}

/* If the vertex at that place fails, or else the arc into it. */
static double damage_at(const double *freed, const Exchange *exchange, int place, bool of_arc)
{
    double damage = 0;
    for (int i = spared_before(exchange, place); i < exchange->size; i++)
        damage +=
            (i >= exchange->chain) - (i == place && !of_arc ? 0 : freed[exchange->vertices[i]]);
    return damage;
}

static Arc arc_into(const Exchange *exchange, int place)
{
    return exchange_arc(exchange, place ? place - 1 : exchange->size - 1);
}

/* The most that the failure of one vertex does: damage_at for each place, in one pass. */
static double worst_damage(const double *freed, const Exchange *exchange)
{
    double tail = 0, most = -INFINITY, dearest = 0;
    for (int i = exchange->size - 1; i >= 0; i--) {
        double worth = freed[exchange->vertices[i]];
        tail += (i >= exchange->chain) - worth;
        if (spared_before(exchange, i))
            most = MAX(most, tail + worth);
        else
            dearest = MAX(dearest, worth);
    }
    return MAX(most, tail + dearest);
}

static bool can_strike(const Weakness *weakness, const Strike *strike, const Exchange *exchange)
{
    if (weakness->literal) {
        Exchange sorted = *exchange;
        matching_sort(&(Matching){.items = &sorted, .count = 1});
        return exchange_equal(&sorted, &strike->exchange);
    }
    if (!strike->of_arc)
        return worst_damage(weakness->freed, exchange) > strike->damage - ROUNDING;
    for (int place = exchange->chain; place < exchange->size; place++)
        if (exchange->vertices[place] == strike->arc.to &&
            arc_into(exchange, place).from == strike->arc.from)
            return damage_at(weakness->freed, exchange, place, true) > strike->damage - ROUNDING;
    return false;
}

bool weakness_exposes(const Weakness *weakness, int volley, const Exchange *exchange)
{
    const Strike *strikes = weakness->strikes.items;
    /* Of the strikes of vertices, the last is the mildest. */
    for (int i = 0; i < volley - 1 && (weakness->literal || strikes[i].of_arc); i++)
        if (can_strike(weakness, &strikes[i], exchange))
            return true;
    return can_strike(weakness, &strikes[volley - 1], exchange);
}

/* A strike of an arc can hit one exchange at most, so it may join every volley. Whatever a strike
 * of a vertex can hit, a milder one can, so only the hardest few with all their equals make one. */
bool weakness_has_volley(const Weakness *weakness, int volley)
{
    const Strike *next = &weakness->strikes.items[volley];
    return volley == weakness->strikes.count ||
           (!weakness->literal && !next->of_arc &&
            (next[-1].of_arc || next->damage < next[-1].damage - ROUNDING / 10));
}

/* What the plan keeps at most, if it can be dealt all the strikes. */
static double struck(const Weakness *weakness, const Pool *pool, const Matching *plan)
{
    Prizes standing = {.vertex = weakness->standing};
    return weakness->base + prizes_of_matching(&standing, pool, plan) - weakness->damage;
}

bool weakness_beats(const Weakness *weakness, const Pool *pool, const Matching *plan, int goal)
{
    for (int volley = 1; volley <= weakness->strikes.count; volley++) {
        int missing = weakness_has_volley(weakness, volley) ? volley : 0;
        for (int i = 0; i < plan->count && missing; i++)
            missing -= weakness_exposes(weakness, volley, &plan->items[i]);
        if (missing)
            return false;
    }
    return struck(weakness, pool, plan) < goal - CLEARLY;
}

/* Where the scenario first breaks the exchange, or UNKNOWN. In a cycle a vertex goes first. */
static int first_break(const Exchange *exchange, const Scenario *scenario, bool *of_arc)
{
    int found = UNKNOWN;
    for (int place = exchange->size - 1; place >= 0; place--) {
        bool vertex = scenario_has_vertex(scenario, exchange->vertices[place]);
        bool arc =
            place >= exchange->chain && scenario_has_arc(scenario, arc_into(exchange, place));
        if (vertex || (arc && (exchange->chain || found == UNKNOWN))) {
            found = place;
            *of_arc = !vertex;
        }
    }
    return found;
}

typedef enum { ROLE_OUTSIDE, ROLE_SPARED, ROLE_FREED } PlanRole;

/* Lists the strikes, with their places as damage. `rest` gets the scenario without the vertices
 * that they fail: against another plan, each of those failures is dealt unless it would hit a
 * spared exchange, and then it is not needed. */
static void cast(const Matching *plan, const Scenario *scenario, PlanRole *role, Scenario *rest,
                 Weakness *weakness, IntList *places)
{
    scenario_assign(rest, scenario);
    for (int e = 0; e < plan->count; e++) {
        Strike strike = {.exchange = plan->items[e]};
        const Exchange *exchange = &strike.exchange;
        matching_sort(&(Matching){.items = &strike.exchange, .count = 1});
        int place = first_break(exchange, scenario, &strike.of_arc);
        int spared = place == UNKNOWN ? exchange->size : spared_before(exchange, place);
        for (int i = 0; i < exchange->size; i++)
            role[exchange->vertices[i]] = i < spared ? ROLE_SPARED : ROLE_FREED;
        if (place == UNKNOWN)
            continue;
        if (strike.of_arc) {
            strike.arc = arc_into(exchange, place);
        } else {
            role[exchange->vertices[place]] = ROLE_SPARED; /* as absent from the repair */
            scenario_remove_vertex(rest, exchange->vertices[place]);
        }
        PUSH(&weakness->strikes, strike);
        PUSH(places, place);
    }
}

static bool price_vertices(Diagnoser *diagnoser, const PlanRole *role, const Scenario *rest,
                           Weakness *weakness)
{
    Ordinary *ordinary = diagnoser->ordinary;
    Graph *graph = &ordinary->graph;
    Columns *columns = &diagnoser->columns;
    double sliver = SLIVER / graph->size;
    for (int v = 0; v < graph->size; v++) {
        lp_bound_column(columns->lp, diagnoser->freed + v, 0, role[v] == ROLE_FREED ? 1 : sliver);
        lp_bound_column(columns->lp, diagnoser->outside + v, 0,
                        role[v] == ROLE_OUTSIDE ? 1 : sliver);
    }
    graph_remove_scenario(graph, rest);
    bool solved = columns_solve(columns, &(Objective){.graph = graph});
    weakness->base = PRICER_TOLERANCE * graph->size;
    for (int v = 0; v < graph->size; v++) {
        bool open = bitset_has(graph->open, v);
        double outside = open ? fmax(columns->dual[v], 0) : 0;
        weakness->freed[v] = open ? fmax(ordinary->pairs[v] + columns->dual[v], 0) : 0;
        weakness->standing[v] = ordinary->pairs[v] - outside;
        weakness->base += outside;
    }
    graph_restore(graph, 0);
    return solved;
}

/* A plan with the same broken exchanges loses as much, but for what its other outsiders can save.
 */
static void take_literally(const Ordinary *ordinary, const PlanRole *role, int loss,
                           Weakness *weakness)
{
    int saves = MAX(ordinary->graph.cycle_cap - 1, ordinary->graph.chain_cap);
    weakness->literal = true;
    weakness->damage = loss;
    weakness->base = 0;
    for (int v = 0; v < ordinary->graph.size; v++) {
        int outside = role[v] == ROLE_SPARED ? saves : 0;
        weakness->standing[v] = ordinary->pairs[v] - outside;
        weakness->base += outside;
    }
}

/* With fewer strikes it is the weakness of more plans. */
static void drop_needless(Weakness *weakness, double spare)
{
    int kept = 0;
    for (int i = 0; i < weakness->strikes.count; i++) {
        Strike strike = weakness->strikes.items[i];
        if (strike.damage > spare) {
            weakness->strikes.items[kept++] = strike;
            continue;
        }
        spare -= strike.damage;
        weakness->damage -= strike.damage - ROUNDING;
    }
    weakness->strikes.count = kept;
}

static int by_narrowness(const void *left, const void *right)
{
    const Strike *a = left, *b = right;
    if (a->of_arc != b->of_arc)
        return b->of_arc - a->of_arc;
    if (a->damage != b->damage)
        return a->damage > b->damage ? -1 : 1;
    return a->exchange.vertices[0] - b->exchange.vertices[0];
}

bool weakness_find(Diagnoser *diagnoser, const Matching *plan, const Witness *witness, int goal,
                   Weakness *weakness)
{
    const Ordinary *ordinary = diagnoser->ordinary;
    int size = ordinary->graph.size;
    *weakness = (Weakness){.freed = NEW(double, size), .standing = NEW(double, size)};
    PlanRole *role = NEW(PlanRole, size);
    Scenario rest = {0};
    IntList places = {0};
    cast(plan, &witness->scenario, role, &rest, weakness, &places);
    bool solved = price_vertices(diagnoser, role, &rest, weakness);
    for (int i = 0; i < places.count; i++) {
        Strike *strike = &weakness->strikes.items[i];
        strike->damage =
            damage_at(weakness->freed, &strike->exchange, places.items[i], strike->of_arc);
        weakness->damage += strike->damage - ROUNDING;
    }
    double keeps = struck(weakness, ordinary->graph.pool, plan);
    if (keeps > goal - CLEARLY)
        take_literally(ordinary, role, matching_pairs(plan) - witness->value, weakness);
    else
        drop_needless(weakness, goal - CLEARLY - keeps);
    if (weakness->strikes.count)
        qsort(weakness->strikes.items, (size_t)weakness->strikes.count, sizeof(Strike),
              by_narrowness);
    free(role);
    scenario_free(&rest);
    free(places.items);
    return solved;
}
