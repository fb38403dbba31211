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

Attack attack_new(Repairer *repairer, const FailureModel *model)
{
    return (Attack){.run = repairer->run, .repairer = repairer, .model = model};
}

void attack_free(Attack *attack)
{
    matching_free(&attack->base);
    witness_free(&attack->worst);
}

static void show_bounds(const Attack *attack)
{
    int ceiling = attack_ceiling(attack);
    attack->run->at.attack_bounds = (Bounds){MIN(attack->proved, ceiling), ceiling};
}

/* Each failure hits at most one exchange, at worst the one that then loses most. */
static int unrepaired_guarantee(const Attack *attack)
{
    const FailureModel *model = attack->model;
    SCOPED Threats threats = {0};
    failure_model_threats(model, &attack->base, attack->repairer->planned, &threats);
    threats_sort(&threats);
    return attack->worst.value -
           threats_worst_loss(&threats, 0, model->vertex_budget + model->arc_budget);
}

/* A budget that can take every planned pair, or every arc into one, seldom leaves a worse scenario
 * to search for. */
static void try_wiping_out(Attack *attack)
{
    Repairer *repairer = attack->repairer;
    const FailureModel *model = attack->model;
    SCOPED_BY(scenario_free) Scenario pairs = {0}, arcs = {0};
    for (int v = 0; v < pool_size(repairer->pool); v++)
        if (repairer->planned[v] && bitset_has(repairer->transitory.open, v) &&
            may_fail_vertex(model, v))
            PUSH(&pairs.vertices, v);
    const ArcList *all = &repairer->pool->arcs;
    for (int a = 0; a < all->count && arcs.arcs.count <= model->arc_budget; a++)
        if (repairer->planned[all->items[a].to] && may_fail(model, all->items[a]))
            PUSH(&arcs.arcs, all->items[a]);
    const Scenario *scenario =
        pairs.vertices.count && pairs.vertices.count <= model->vertex_budget ? &pairs : &arcs;
    if (scenario_size(scenario) && scenario->arcs.count <= model->arc_budget) {
        SCOPED Matching repair = matching_copy(&attack->base);
        Packing packing = repairer_solve(repairer, scenario, &repair, attack->worst.value);
        if (packing.value == packing.bound)
            attack_record(attack, scenario, &repair, packing.value);
    }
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
    run_next_step(attack->run);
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
    event.value = attack->run->at.attack_bounds.lower;
    run_emit(attack->run, event);
}
