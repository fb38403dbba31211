#include "plan/dearest.h"

/* The hunt moves on to a scenario whose LP is at most TOLERANCE higher, and packs one exactly only
 * if its LP is less than NEAR above the goal. */
static const double CHEAP = 0.01, TOLERANCE = 0.1, NEAR = 0.5;

static bool relax_without(Deterministic *deterministic, const Scenario *scenario)
{
    Objective objective = {.graph = &deterministic->graph,
                           .wanted = deterministic->pairs,
                           .weights.counted = deterministic->pairs};
    graph_remove_scenario(&deterministic->graph, scenario);
    bool solved = columns_solve(&deterministic->packer.columns, &objective);
    graph_restore(&deterministic->graph, 0);
    return solved;
}

/* Each price is raised by up to `noise`. Returns false if no vertex is left that has a price. */
static bool fail_dearest(Deterministic *deterministic, double noise, Scenario *scenario)
{
    if (!relax_without(deterministic, scenario))
        return false;
    const Columns *columns = &deterministic->packer.columns;
    int dearest = UNKNOWN;
    double most = 0;
    for (int v = 0; v < columns->size; v++) {
        double price = columns->dual[v] + noise * random_unit(&deterministic->run->random);
        if (columns->dual[v] > CHEAP && price > most && !scenario_has_vertex(scenario, v)) {
            most = price;
            dearest = v;
        }
    }
    if (dearest != UNKNOWN)
        scenario_add_vertex(scenario, dearest);
    return dearest != UNKNOWN;
}

void dearest_vertices(Deterministic *deterministic, int count, Scenario *scenario)
{
    columns_seed(&deterministic->packer.columns, &deterministic->largest);
    while (scenario->vertices.count < count && fail_dearest(deterministic, 0, scenario))
        continue;
}

int dearest_hunt(Deterministic *deterministic, const Scenario *start, int goal, int64_t effort)
{
    Run *run = deterministic->run;
    Columns *columns = &deterministic->packer.columns;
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
        if (!fail_dearest(deterministic, 4 * random_unit(&run->random), &next) ||
            !relax_without(deterministic, &next))
            break;
        double value = lp_objective(columns->lp);
        if (value > level + TOLERANCE || scenario_equal(&next, &current) ||
            scenario_equal(&next, start))
            continue;
        level = value;
        scenario_assign(&current, &next);
        columns_round(columns, &rounded);
        if (value < goal + NEAR)
            bound = MIN(goal, deterministic_bound_without(deterministic, &next, &rounded, goal));
    }
    scenario_free(&current);
    scenario_free(&next);
    matching_free(&rounded);
    return bound;
}
