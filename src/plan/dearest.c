#include "plan/dearest.h"

/* The hunt moves on to a scenario whose LP is at most TOLERANCE higher, and packs one exactly only
 * if its LP is less than NEAR above the goal. */
static const double CHEAP = 0.01, TOLERANCE = 0.1, NEAR = 0.5;

static bool relax_without(Ordinary *ordinary, const Scenario *scenario)
{
    Objective objective = {
        .graph = &ordinary->graph, .wanted = ordinary->pairs, .prizes.counted = ordinary->pairs};
    graph_remove_scenario(&ordinary->graph, scenario);
    bool solved = columns_solve(&ordinary->packer.columns, &objective);
    graph_restore(&ordinary->graph, 0);
    return solved;
}

/* Each price is raised by up to `noise`. Returns false if no vertex is left that has a price. */
static bool fail_dearest(Ordinary *ordinary, double noise, Scenario *scenario)
{
    if (!relax_without(ordinary, scenario))
        return false;
    const Columns *columns = &ordinary->packer.columns;
    int dearest = UNKNOWN;
    double most = 0;
    for (int v = 0; v < columns->size; v++) {
        double price = columns->dual[v] + noise * random_unit(&ordinary->run->random);
        if (columns->dual[v] > CHEAP && price > most && !scenario_has_vertex(scenario, v)) {
            most = price;
            dearest = v;
        }
    }
    if (dearest != UNKNOWN)
        scenario_add_vertex(scenario, dearest);
    return dearest != UNKNOWN;
}

void dearest_vertices(Ordinary *ordinary, int count, Scenario *scenario)
{
    columns_seed(&ordinary->packer.columns, &ordinary->largest);
    while (scenario->vertices.count < count && fail_dearest(ordinary, 0, scenario))
        continue;
}

int dearest_hunt(Ordinary *ordinary, const Scenario *start, int goal, int64_t effort)
{
    Run *run = ordinary->run;
    Columns *columns = &ordinary->packer.columns;
    Scenario current = {0}, next = {0};
    Matching rounded = {0};
    scenario_assign(&current, start);
    double level = INFINITY;
    int bound = goal;
    for (int64_t until = run->work + effort;
         current.vertices.count && bound == goal && run->work < until;) {
        scenario_assign(&next, &current);
        scenario_remove_vertex(
            &next, next.vertices.items[random_below(&run->random, next.vertices.count)]);
        if (!fail_dearest(ordinary, 4 * random_unit(&run->random), &next) ||
            !relax_without(ordinary, &next))
            break;
        double value = lp_objective(columns->lp);
        if (value > level + TOLERANCE || scenario_equal(&next, &current) ||
            scenario_equal(&next, start))
            continue;
        level = value;
        scenario_assign(&current, &next);
        columns_round(columns, &rounded);
        if (value < goal + NEAR)
            bound = MIN(goal, ordinary_bound_without(ordinary, &next, &rounded, goal));
    }
    scenario_free(&current);
    scenario_free(&next);
    matching_free(&rounded);
    return bound;
}
