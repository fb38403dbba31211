#include "attack/attack.h"

void witness_assign(Witness *to, const Witness *from)
{
    scenario_assign(&to->scenario, &from->scenario);
    matching_assign(&to->repair, &from->repair);
    to->value = from->value;
}

void witness_free(Witness *witness)
{
    scenario_free(&witness->scenario);
    matching_free(&witness->repair);
}

Attack attack_new(Repairer *repairer, const Settings *settings)
{
    return (Attack){.run = repairer->run,
                    .repairer = repairer,
                    .vertex_budget = MIN(settings->vertex_budget, pool_size(repairer->pool)),
                    .arc_budget = MIN(settings->arc_budget, repairer->pool->arcs.count)};
}

void attack_free(Attack *attack)
{
    matching_free(&attack->base);
    witness_free(&attack->worst);
}

static void show_bounds(const Attack *attack)
{
    int ceiling = attack_ceiling(attack);
    attack->run->attack_bounds = (Bounds){MIN(attack->proved, ceiling), ceiling};
}

/* Each failure takes at most one exchange, at worst the largest that is left. */
static int unrepaired_guarantee(const Attack *attack)
{
    int failures = attack->vertex_budget + attack->arc_budget, kept = 0;
    for (int worth = MAX_EXCHANGE; worth > 0; worth--)
        for (int i = 0; i < attack->base.count; i++)
            if (exchange_count(&attack->base.items[i], attack->repairer->planned) == worth &&
                failures-- <= 0)
                kept += worth;
    return kept;
}

/* If a budget can take every planned pair, or every arc into one, there is nothing to search for.
 */
static void try_wiping_out(Attack *attack)
{
    const Repairer *repairer = attack->repairer;
    Scenario pairs = {0}, arcs = {0};
    for (int v = 0; v < pool_size(repairer->pool); v++)
        if (repairer->planned[v] && bitset_has(repairer->transitory.open, v))
            PUSH(&pairs.vertices, v);
    const ArcList *all = &repairer->pool->arcs;
    for (int a = 0; a < all->count && arcs.arcs.count <= attack->arc_budget; a++)
        if (repairer->planned[all->items[a].to])
            PUSH(&arcs.arcs, all->items[a]);
    if (pairs.vertices.count <= attack->vertex_budget)
        attack_record(attack, &pairs, &(Matching){0}, 0);
    else if (arcs.arcs.count <= attack->arc_budget)
        attack_record(attack, &arcs, &(Matching){0}, 0);
    scenario_free(&pairs);
    scenario_free(&arcs);
}

void attack_begin(Attack *attack, const Matching *plan, int target)
{
    Repairer *repairer = attack->repairer;
    repairer_set_plan(repairer, plan);
    scenario_clear(&attack->worst.scenario);
    matching_assign(&attack->base, &repairer->plan);
    int planned = matching_pairs(plan);
    if (matching_pairs(&attack->base) < planned)
        repairer_solve(repairer, &attack->worst.scenario, &attack->base, planned);
    matching_assign(&attack->worst.repair, &attack->base);
    attack->worst.value = matching_count(&attack->base, repairer->planned);
    attack->proved = unrepaired_guarantee(attack);
    attack_set_target(attack, target);
    try_wiping_out(attack);
}

void attack_set_target(Attack *attack, int target)
{
    attack->target = target;
    show_bounds(attack);
}

bool attack_record(Attack *attack, const Scenario *scenario, const Matching *repair, int value)
{
    int ceiling = attack_ceiling(attack);
    if (value < attack->worst.value)
        witness_assign(&attack->worst, &(Witness){*scenario, *repair, value});
    show_bounds(attack);
    return value < ceiling;
}

void attack_announce(Attack *attack, Proposer proposer, Witness *witness, Proof proof)
{
    attack_next_step(attack);
    Event event = {.kind = EVENT_SCENARIO, .proposer = proposer, .scenario = witness->scenario};
    run_emit(attack->run, event);
    matching_sort(&witness->repair);
    event.kind = EVENT_REPAIR;
    event.matching = witness->repair;
    event.value = witness->value;
    event.proof = proof;
    event.improved = attack_record(attack, &witness->scenario, &witness->repair, witness->value);
    run_emit(attack->run, event);
}

void attack_prove(Attack *attack, int value, Event event)
{
    attack->proved = MAX(attack->proved, value);
    show_bounds(attack);
    event.kind = attack_settled(attack) ? EVENT_INFEASIBLE : EVENT_BOUND;
    event.value = attack->run->attack_bounds.lower;
    run_emit(attack->run, event);
}

void attack_next_step(Attack *attack)
{
    attack->run->step++;
    attack->run->stats.second_stage_iterations++;
}

void element_add(const Pool *pool, int element, Scenario *scenario)
{
    if (element_is_arc(pool, element))
        scenario_add_arc(scenario, element_arc(pool, element));
    else
        scenario_add_vertex(scenario, element);
}

void attack_list_elements(const Attack *attack, const Exchange *exchange, IntList *elements)
{
    for (int i = 0; attack->vertex_budget && i < exchange->size; i++)
        PUSH(elements, exchange->vertices[i]);
    for (int i = 0; attack->arc_budget && i < exchange_pairs(exchange); i++)
        PUSH(elements, element_of_arc(attack->repairer->pool, exchange_arc(exchange, i)));
}
