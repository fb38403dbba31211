/* Algorithm 6: a greedy cover of the master's rows, with single-vertex-arc separation.
 * It keeps no memory. */
#include "attack/paper/rows.h"

/* One of the elements in most rows, at random. A checked element has weight 0. */
static int heaviest(Attack *attack, const Scenario *scenario, const int *weight)
{
    int best = NO_ELEMENT, most = 1, ties = 0;
    bool arcs_left = scenario->arcs.count < attack->model->arc_budget;
    bool vertices_left = scenario->vertices.count < attack->model->vertex_budget;
    for (int e = 0; e < element_count(attack->repairer->pool); e++) {
        bool affordable = element_is_arc(attack->repairer->pool, e) ? arcs_left : vertices_left;
        if (weight[e] < most || !affordable)
            continue;
        ties = weight[e] > most ? 1 : ties + 1;
        most = weight[e];
        if (random_below(&attack->run->random, ties) == 0)
            best = e;
    }
    return best;
}

/* The rule by which failing the element as well would change nothing, or RULE_COUNT. */
static Rule dominance(Attack *attack, const Scenario *scenario, int element)
{
    Repairer *repairer = attack->repairer;
    const Pool *pool = repairer->pool;
    bool separate = scenario->arcs.count >= 1 || scenario->vertices.count >= 2;
    if (!element_is_arc(pool, element))
        return separate && !pool_is_ndd(pool, element) &&
                       !repairer_uses_vertex(repairer, scenario, element)
                   ? RULE_NO_EXCHANGE
                   : RULE_COUNT;
    Arc arc = element_arc(pool, element);
    if (scenario_fails_end(scenario, arc))
        return RULE_ADJACENT;
    return separate && !repairer_uses_arc(repairer, scenario, arc) ? RULE_NO_EXCHANGE : RULE_COUNT;
}

static void dismiss(Attack *attack, const Scenario *scenario, int element, Rule rule)
{
    Event event = {.kind = EVENT_DOMINATED, .rule = rule, .scenario = *scenario};
    element_add(attack->repairer->pool, element, &event.candidate);
    attack->run->stats.dominated++;
    stats_add_paper(&attack->run->stats, PAPER_DOMINATED, rule == RULE_NO_EXCHANGE);
    run_emit(attack->run, event);
    scenario_free(&event.candidate);
}

/* Algorithm 6 as printed checks the arcs at a vertex once that fails, and so overlooks those that
 * it chose earlier. They go back to the budget, which keeps the adjacent-failure constraints. */
static void take_back_adjacent(Attack *attack, Scenario *scenario)
{
    SCOPED ArcList chosen = {0};
    ASSIGN(&chosen, &scenario->arcs);
    scenario_drop_adjacent(scenario);
    for (int i = 0; i < chosen.count; i++)
        if (!scenario_has_arc(scenario, chosen.items[i]))
            dismiss(attack, scenario, element_of(attack->repairer->pool, chosen.items[i]),
                    RULE_ADJACENT);
}

bool heuristic_cover(Attack *attack, CoverRows *rows, Scenario *scenario)
{
    Part outer = run_enter(attack->run, PART_HEURISTIC);
    const Pool *pool = attack->repairer->pool;
    SCOPED int *weight = NEW(int, element_count(pool));
    for (int i = 0; i < rows->count; i++)
        for (int j = 0; j < rows->items[i].elements.count; j++)
            weight[rows->items[i].elements.items[j].element]++;
    scenario_clear(scenario);
    while (!run_stopped(attack->run)) {
        int element = heaviest(attack, scenario, weight);
        if (element == NO_ELEMENT)
            break;
        weight[element] = 0;
        Rule rule = dominance(attack, scenario, element);
        if (rule == RULE_COUNT)
            element_add(pool, element, scenario);
        else
            dismiss(attack, scenario, element, rule);
        take_back_adjacent(attack, scenario);
    }
    bool covered = rows_covered(rows, scenario) == rows->count;
    run_leave(attack->run, outer, covered);
    return covered;
}
