#include "plan/keep_intact/weakness.h"

/* Of the optimal duals, these shares for every vertex pick one with small worths, so that the
 * weakness is that of many plans. */
static const double SLIVER = 0.02;
static const double USED = 1e-6, ROUNDING = 1e-7, CLEARLY = 0.15;
enum { TIE_TICKS = 25 }; /* strikes that are as close are drawn by lot */

void weakness_free(Weakness *weakness)
{
    if (!weakness)
        return;
    scenario_free(&weakness->fixed);
    FREE(weakness->freed, weakness->standing, weakness->levels.items, weakness->literal.items,
         weakness);
}

/* How many of the exchange's first vertices go ahead if it breaks before that place. */
static int spared_before(const Exchange *exchange, int place)
{
    return exchange->chain && place > 1 ? place : 0;
}

/* If the arc into that place fails. If its vertex does, that one's worth is lost as well. */
static double damage_before(const double *freed, const Exchange *exchange, int place)
{
    double damage = 0;
    for (int i = spared_before(exchange, place); i < exchange->size; i++)
        damage += (i >= exchange->chain) - freed[exchange->vertices[i]];
    return damage;
}

/* The most that the failure of one vertex does, for all places in one pass. */
static double worst_damage(const Weakness *weakness, const Exchange *exchange)
{
    double tail = 0, most = -INFINITY, highest = -INFINITY;
    for (int i = exchange->size - 1; i >= 0; i--) {
        double worth = weakness->freed[exchange->vertices[i]];
        tail += (i >= exchange->chain) - worth;
        if (!may_fail_vertex(weakness->model, exchange->vertices[i]))
            continue;
        if (spared_before(exchange, i))
            most = MAX(most, tail + worth);
        else
            highest = MAX(highest, worth);
    }
    return MAX(most, tail + highest);
}

static bool arc_fails_into(const Scenario *scenario, const Exchange *exchange, int place)
{
    return scenario_has_arc(scenario,
                            (Arc){exchange_before(exchange, place), exchange->vertices[place]});
}

/* A fixed failure is left out where it would hit what is better spared: no repair can use it there
 * either. A vertex among them has no worth. */
static double fixed_damage(const Weakness *weakness, const Exchange *exchange)
{
    double most = 0;
    for (int place = 0; place < exchange->size; place++)
        if (scenario_has_vertex(&weakness->fixed, exchange->vertices[place]) ||
            arc_fails_into(&weakness->fixed, exchange, place))
            most = fmax(most, damage_before(weakness->freed, exchange, place));
    return most;
}

static bool is_literal(const Weakness *weakness, Exchange exchange)
{
    matching_sort(&(Matching){.items = &exchange, .count = 1});
    for (int i = 0; i < weakness->literal.count; i++)
        if (exchange_equal(&exchange, &weakness->literal.items[i]))
            return true;
    return false;
}

Damage weakness_damage(const Weakness *weakness, const Exchange *exchange)
{
    double standing = 0;
    for (int i = 0; i < exchange->size; i++)
        standing += weakness->standing[exchange->vertices[i]];
    if (weakness->literal.count)
        return (Damage){standing, is_literal(weakness, *exchange) ? weakness->loss : 0, 0};
    double fixed = scenario_size(&weakness->fixed) ? fixed_damage(weakness, exchange) : 0;
    double more = worst_damage(weakness, exchange) - fixed + ROUNDING;
    return (Damage){standing, fixed, more > 0 ? (int)(more * TICKS) : 0};
}

/* It does if it does wherever the mildest strike lies. */
bool weakness_beats(const Weakness *weakness, const Matching *plan, int goal)
{
    double spare = weakness->base - goal + CLEARLY;
    for (int i = 0; i < plan->count; i++)
        for (int j = 0; j < plan->items[i].size; j++)
            spare += weakness->standing[plan->items[i].vertices[j]];
    for (int l = weakness->levels.count - 1; l >= 0; l--) {
        int level = weakness->levels.items[l];
        int next = l + 1 < weakness->levels.count ? weakness->levels.items[l + 1] : NO_LEVEL;
        double left = spare - weakness->strikes * (level * TICK);
        for (int i = 0; i < plan->count && left >= 0; i++)
            left -= damage_beyond(weakness_damage(weakness, &plan->items[i]), level, next);
        if (left >= 0)
            return false;
    }
    return true;
}

/* Sets each vertex's shares in a repair. Those inside are what failures free, and the rest of a
 * vertex is spared, or has failed. */
static void share_unbroken(Recourse *recourse, const Solution *solution)
{
    for (int v = 0; v < recourse->graph.size; v++)
        recourse->share[v] = (ByRole){.outside = 1};
    for (int i = 0; i < solution->count; i++)
        for (int j = 0; j < solution->items[i].exchange.size; j++)
            recourse->share[solution->items[i].exchange.vertices[j]].outside -=
                solution->items[i].value;
}

/* So much of the exchange breaks, at that place's vertex or else at the arc into it. */
static void share_broken(Recourse *recourse, const Exchange *exchange, int place, bool of_arc,
                         double share)
{
    for (int i = spared_before(exchange, place); i < exchange->size; i++)
        recourse->share[exchange->vertices[i]].inside += i != place || of_arc ? share : 0;
}

/* A new solution with the share of each exchange that is struck, the hardest hit first. `lots` may
 * be NULL. */
static Solution aim_strikes(const Weakness *weakness, const Solution *solution, Random *lots)
{
    SCOPED RankedList order = {0};
    for (int i = 0; i < solution->count; i++) {
        int damage = weakness_damage(weakness, &solution->items[i].exchange).struck;
        PUSH(&order, (Ranked){damage + (lots ? random_below(lots, TIE_TICKS) : 0), i, 0});
    }
    SORT(&order, by_falling_key);
    Solution struck = {0};
    double left = weakness->strikes;
    for (int i = 0; i < order.count && left > USED; i++) {
        SolutionEntry entry = solution->items[order.items[i].index];
        left -= entry.value = fmin(left, entry.value);
        PUSH(&struck, entry);
    }
    return struck;
}

/* Those of the strikes at this solution, and the whole numbers below them. */
static void choose_levels(Weakness *weakness, const Solution *solution)
{
    SCOPED Solution struck = aim_strikes(weakness, solution, NULL);
    SCOPED IntList levels = {0};
    for (int i = 0; i < struck.count; i++)
        PUSH(&levels, weakness_damage(weakness, &struck.items[i].exchange).struck);
    for (int whole = 0, most = levels.count ? levels.items[0] : 0; whole <= most; whole += TICKS)
        PUSH(&levels, whole);
    SORT(&levels, by_falling_value);
    for (int i = levels.count - 1; i >= 0; i--)
        if (i == 0 || levels.items[i] < levels.items[i - 1])
            PUSH(&weakness->levels, levels.items[i]);
}

/* From the repair's LP at the shares that are set. The struck vertices stay in the graph, so that
 * they get a worth for other plans. */
static Weakness *weakness_new(Recourse *recourse, const FailureModel *model, const Scenario *fixed,
                              const Solution *solution)
{
    int size = recourse->graph.size;
    for (ByRole *share = recourse->share; share < recourse->share + size; share++)
        *share = (ByRole){fmax(share->inside, SLIVER / size), fmax(share->outside, SLIVER / size)};
    if (!recourse_solve(recourse, fixed))
        return NULL;
    Weakness *weakness = BOXED((Weakness){.model = model,
                                          .strikes = model->vertex_budget - fixed->vertices.count,
                                          .freed = NEW(double, size),
                                          .base = recourse->constant + ROUNDING * size,
                                          .standing = NEW(double, size)});
    scenario_assign(&weakness->fixed, fixed);
    for (int v = 0; v < size; v++) {
        weakness->freed[v] = recourse->worth[v].inside;
        weakness->standing[v] = recourse->pairs[v] - recourse->worth[v].outside;
        weakness->base += recourse->worth[v].outside;
    }
    choose_levels(weakness, solution);
    return weakness;
}

/* Where the scenario first breaks the exchange, or UNKNOWN. In a cycle a vertex goes first. */
static int first_break(const Exchange *exchange, const Scenario *scenario, bool *of_arc)
{
    int found = UNKNOWN;
    for (int place = exchange->size - 1; place >= 0; place--) {
        bool vertex = scenario_has_vertex(scenario, exchange->vertices[place]);
        if (vertex ||
            (arc_fails_into(scenario, exchange, place) && (exchange->chain || found == UNKNOWN))) {
            found = place;
            *of_arc = !vertex;
        }
    }
    return found;
}

/* A plan with all the broken exchanges loses as much, but for what its other outsiders can save.
 * The base makes up for any fewer of them. */
static void take_literally(const Recourse *recourse, const Matching *broken, int loss,
                           Weakness *weakness)
{
    int saves = MAX(recourse->graph.cycle_cap - 1, recourse->graph.chain_cap);
    matching_assign(&weakness->literal, broken);
    matching_sort(&weakness->literal);
    scenario_clear(&weakness->fixed);
    weakness->strikes = 0;
    weakness->levels.count = 1;
    weakness->loss = loss;
    weakness->base = loss * (broken->count - 1);
    for (int v = 0; v < recourse->graph.size; v++) {
        int outside = recourse->share[v].inside + recourse->share[v].outside > 0.5 ? 0 : saves;
        weakness->standing[v] = recourse->pairs[v] - outside;
        weakness->base += outside;
    }
}

Weakness *weakness_find(Recourse *recourse, const FailureModel *model, const Matching *plan,
                        const Witness *witness, int goal)
{
    SCOPED Solution solution = solution_of_plan(plan);
    SCOPED Matching broken = {0};
    SCOPED_BY(scenario_free) Scenario fixed = {0};
    share_unbroken(recourse, &solution);
    scenario_assign(&fixed, &witness->scenario);
    for (int i = 0; i < plan->count; i++) {
        const Exchange *exchange = &plan->items[i];
        bool of_arc = false;
        int place = first_break(exchange, &witness->scenario, &of_arc);
        if (place == UNKNOWN)
            continue;
        share_broken(recourse, exchange, place, of_arc, 1);
        PUSH(&broken, *exchange);
        if (!of_arc)
            scenario_remove_vertex(&fixed, exchange->vertices[place]);
    }
    Weakness *weakness = weakness_new(recourse, model, &fixed, &solution);
    if (weakness && !weakness_beats(weakness, plan, goal))
        take_literally(recourse, &broken, matching_pairs(plan) - witness->value, weakness);
    return weakness;
}

/* UNKNOWN if none of its vertices can fail. */
static int worst_place(const Weakness *weakness, const Exchange *exchange, Random *lots)
{
    int worst = UNKNOWN;
    double most = -INFINITY;
    for (int place = 0; place < exchange->size; place++) {
        int v = exchange->vertices[place];
        double damage = damage_before(weakness->freed, exchange, place) + weakness->freed[v] +
                        random_below(lots, TIE_TICKS) * TICK;
        if (damage > most && may_fail_vertex(weakness->model, v)) {
            most = damage;
            worst = place;
        }
    }
    return worst;
}

Weakness *weakness_adapt(Recourse *recourse, const Weakness *known, const Solution *solution)
{
    Random *lots = &recourse->columns.run->random;
    share_unbroken(recourse, solution);
    SCOPED Solution struck = aim_strikes(known, solution, lots);
    for (int i = 0; i < struck.count; i++) {
        const Exchange *exchange = &struck.items[i].exchange;
        int place = worst_place(known, exchange, lots);
        if (place != UNKNOWN)
            share_broken(recourse, exchange, place, false, struck.items[i].value);
    }
    return weakness_new(recourse, known->model, &known->fixed, solution);
}
