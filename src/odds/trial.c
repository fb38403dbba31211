#include "odds/trial.h"

#include "base/guard.h"
#include "model/verify.h"
#include "repair/gentle.h"

static bool may_go_on(void *context, double *idle)
{
    *idle = 0;
    return !run_stopped(context);
}

void trial_init(Trial *trial, Run *run, const Pool *remains, const Settings *settings,
                const Matching *plan, int rounds)
{
    *trial = (Trial){.run = run,
                     .observer = {.context = run, .proceed = may_go_on},
                     .settings = *settings,
                     .rounds = rounds};
    for (Policy policy = 0; policy < POLICY_COUNT; policy++) {
        Settings own = *settings;
        own.policy = policy;
        trial->runs[policy] = run_begin(&trial->observer, 0, settings->seed);
        trial->runs[policy].tuning = run->tuning;
        trial->repairers[policy] = repairer_new(&trial->runs[policy], remains, &own);
        repairer_set_plan(&trial->repairers[policy], plan);
    }
    trial->diver = diver_new(&trial->runs[POLICY_FULL], pool_size(remains));
}

void trial_free(Trial *trial)
{
    for (Policy policy = 0; policy < POLICY_COUNT; policy++) {
        repairer_free(&trial->repairers[policy]);
        matching_free(&trial->done[policy]);
    }
    diver_free(trial->diver);
}

/* The planned pairs that have not dropped out, which no repair can exceed. */
static int still_there(const Repairer *repairer, const Scenario *scenario)
{
    int count = matching_pairs(&repairer->promised);
    for (int i = 0; i < scenario->vertices.count; i++)
        count -= repairer->planned[scenario->vertices.items[i]];
    return count;
}

/* Returns by how much it may fall short. */
static int recover(Trial *trial, Policy policy, const Scenario *scenario, const Matching *start,
                   int most)
{
    Matching *repair = &trial->done[policy];
    matching_assign(repair, start);
    Packing packing =
        repairer_dive(&trial->repairers[policy], trial->diver, scenario, repair, most);
    trial->recovered[policy] = packing.value;
    return MIN(packing.bound, most) - packing.value;
}

/* Adds the failures among the matching's elements to `known`. Returns whether any is new. */
static bool reveal(const Matching *matching, const Scenario *scenario, Scenario *known)
{
    int before = scenario_size(known);
    for (int i = 0; i < matching->count; i++) {
        const Exchange *exchange = &matching->items[i];
        for (int j = 0; j < exchange->size; j++)
            if (scenario_has_vertex(scenario, exchange->vertices[j]))
                scenario_add_vertex(known, exchange->vertices[j]);
        for (int j = 0; j < exchange_pairs(exchange); j++)
            if (scenario_has_arc(scenario, exchange_arc(exchange, j)))
                scenario_add_arc(known, exchange_arc(exchange, j));
    }
    return scenario_size(known) > before;
}

/* Here all levels of the least disruptive repair count, as each new crossmatch is a new risk. */
static void repair_in_rounds(Trial *trial, Policy policy, const Scenario *scenario)
{
    Repairer *repairer = &trial->repairers[policy];
    Matching *repair = &trial->done[policy];
    SCOPED_BY(scenario_free) Scenario known = {0};
    reveal(&repairer->promised, scenario, &known);
    matching_assign(repair, &repairer->plan);
    for (int round = 0; round < trial->rounds && !run_stopped(repairer->run); round++) {
        diver_clear(trial->diver);
        repairer_dive(repairer, trial->diver, &known, repair, still_there(repairer, &known));
        trial->proved &= gentle_repair(repairer, trial->diver, &known, repair, GENTLE_ALL,
                                       trial->run->tuning.sample_attempts);
        if (!reveal(repair, scenario, &known))
            break;
    }
    matching_keep_survivors(repair, &known);
    trial->recovered[policy] = matching_count(repair, repairer->planned);
}

static bool verify(const Trial *trial, Policy policy, const Scenario *scenario)
{
    if (trial->runs[policy].refusal)
        run_refuse(trial->run, trial->runs[policy].refusal);
    if (trial->run->status != STATUS_OPTIMAL)
        return false;
    const Repairer *repairer = &trial->repairers[policy];
    const Matching *done = &trial->done[policy];
    Error error;
    if (!verify_avoids(repairer->pool, &trial->settings, done, scenario, &error) ||
        matching_count(done, repairer->planned) != trial->recovered[policy])
        guard_raise("internal error: a sample's repair failed its check; please report it");
    return true;
}

bool trial_begin(Trial *trial, const Scenario *scenario)
{
    Policy policy = trial->settings.policy;
    Repairer *repairer = &trial->repairers[policy];
    trial->proved = true;
    if (trial->rounds == ALL_ROUNDS) {
        diver_clear(trial->diver);
        repairer->packer.first_attempt = -trial->run->tuning.sample_haste;
        repairer->packer.attempts = trial->run->tuning.hasty_attempts;
        trial->shortfall =
            recover(trial, policy, scenario, &repairer->plan, still_there(repairer, scenario));
        gentle_repair(repairer, NULL, scenario, &trial->done[policy], GENTLE_ALL, 0);
    } else {
        repair_in_rounds(trial, policy, scenario);
    }
    return verify(trial, policy, scenario);
}

/* Keep-intact is cheap and starts `full`, whose repair and LP mostly need little change to do
 * without outsiders. Only the first two levels of a repair decide who is recovered. */
static void finish_at_once(Trial *trial, const Scenario *scenario, bool begun)
{
    static const Policy order[] = {POLICY_BACK_ARCS, POLICY_KEEP_INTACT, POLICY_FULL,
                                   POLICY_FIRST_STAGE_ONLY};
    Policy chosen = trial->settings.policy;
    for (int i = 0; i < COUNT_OF(order); i++) {
        bool warm = order[i] == POLICY_FULL || order[i] == POLICY_FIRST_STAGE_ONLY;
        int most = order[i] == POLICY_FIRST_STAGE_ONLY ? trial->recovered[POLICY_FULL]
                                                       : still_there(trial->repairers, scenario);
        if (!warm)
            diver_clear(trial->diver);
        if (order[i] != chosen || !begun)
            recover(trial, order[i], scenario,
                    warm ? &trial->done[order[i - 1]] : &trial->repairers->plan, most);
    }
    trial->proved =
        gentle_repair(&trial->repairers[chosen], trial->diver, scenario, &trial->done[chosen],
                      GENTLE_BYSTANDERS, trial->run->tuning.sample_attempts);
}

bool trial_finish(Trial *trial, const Scenario *scenario, const Matching *begun, int shortfall)
{
    Policy chosen = trial->settings.policy;
    /* Here every level is to be proved, and the diver is the quickest way to that. */
    trial->runs[POLICY_FULL].tuning.diver_most_effort = INT64_MAX;
    if (begun) {
        matching_assign(&trial->done[chosen], begun);
        trial->recovered[chosen] = matching_count(begun, trial->repairers[chosen].planned);
    }
    trial->proved = true;
    if (begun && shortfall)
        recover(trial, chosen, scenario, begun, trial->recovered[chosen] + shortfall);
    if (trial->rounds == ALL_ROUNDS)
        finish_at_once(trial, scenario, begun);
    for (Policy policy = 0; policy < POLICY_COUNT; policy++) {
        if (trial->rounds != ALL_ROUNDS && (policy != chosen || !begun))
            repair_in_rounds(trial, policy, scenario);
        if (!verify(trial, policy, scenario))
            return false;
    }
    return true;
}
