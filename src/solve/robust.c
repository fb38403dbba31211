#include "solve/robust.h"

#include "plan/planner.h"

typedef struct {
    Run *run;
    Ordinary *ordinary;
    Planner *planner;
    SecondStage *stage;
    Result *result;
    Bounds *bounds; /* the best plan's guarantee, and the bound on all */
    Matching best;
    Witness worst;      /* of the best plan */
    Matching candidate; /* the last plan tested */
} Robust;

static void lower_target(Robust *robust, int bound)
{
    if (bound >= robust->bounds->upper)
        return;
    robust->bounds->upper = bound;
    run_emit(robust->run, (Event){.kind = EVENT_TARGET, .value = bound});
}

static bool is_proved(const Robust *robust)
{
    return robust->bounds->lower == robust->bounds->upper &&
           robust->worst.value == robust->bounds->lower;
}

static void keep_if_best(Robust *robust)
{
    const Attack *attack = &robust->stage->attack;
    const Matching *plan = &robust->stage->plan;
    int gain = attack->proved - robust->bounds->lower;
    if (matching_equal(plan, &robust->best)) {
        if (attack->worst.value < robust->worst.value)
            witness_assign(&robust->worst, &attack->worst);
        if (gain <= 0)
            return;
    } else {
        bool larger = matching_pairs(plan) > matching_pairs(&robust->best);
        bool less_proved = is_proved(robust) && attack->worst.value > attack->proved;
        if (gain < 0 || (gain == 0 && (!larger || less_proved)))
            return;
        matching_assign(&robust->best, plan);
        witness_assign(&robust->worst, &attack->worst);
    }
    robust->bounds->lower = attack->proved;
    run_emit(robust->run, (Event){.kind = EVENT_BEST, .matching = *plan, .value = attack->proved});
}

/* No plan beats the target, so one of the stored scenarios usually holds this plan to it. That is
 * the worst scenario to report if the attack finds none below. */
static void try_stored_scenarios(Robust *robust)
{
    Attack *attack = &robust->stage->attack;
    const Scenarios *scenarios = planner_scenarios(robust->planner);
    Matching repair = {0};
    for (int i = scenarios->count - 1; i >= 0 && attack->worst.value > robust->bounds->upper; i--) {
        const Witness *stored = &scenarios->items[i];
        matching_assign(&repair, &stored->repair);
        int enough = robust->bounds->upper + 1;
        int value = repairer_solve(attack->repairer, &stored->scenario, &repair, enough).value;
        if (run_stopped(robust->run))
            break;
        if (value < enough)
            attack_record(attack, &stored->scenario, &repair, value);
    }
    matching_free(&repair);
}

/* One iteration: attacks the plan until it is proved to keep the target or is beaten. */
static void test_plan(Robust *robust, const Matching *plan, int target)
{
    Attack *attack = &robust->stage->attack;
    second_stage_begin(robust->stage, plan, target);
    if (matching_equal(plan, &robust->best))
        attack->proved = MAX(attack->proved, robust->bounds->lower);
    try_stored_scenarios(robust);
    do {
        second_stage_round(robust->stage, robust->bounds->lower);
        if (attack_settled(attack) && attack->worst.value > robust->bounds->upper)
            attack_set_target(attack, robust->bounds->upper + 1);
        keep_if_best(robust);
    } while (!attack_settled(attack) && attack->worst.value >= target && !run_stopped(robust->run));
    if (attack->worst.value >= robust->bounds->upper)
        return;
    planner_add(robust->planner, plan, &attack->worst);
    result_add_refutation(robust->result, plan, &attack->worst.scenario);
    int bound = planner_bound(robust->planner, &attack->worst.scenario);
    Event cut = {.kind = EVENT_CUT,
                 .scenario = attack->worst.scenario,
                 .matching = attack->worst.repair,
                 .value = attack->worst.value,
                 .total = planner_scenarios(robust->planner)->count};
    run_emit(robust->run, cut);
    lower_target(robust, bound);
}

static void find_guarantee(Robust *robust)
{
    Bounds *bounds = robust->bounds;
    const Attack *attack = &robust->stage->attack;
    /* A budget that can take any plan whole. */
    if (attack->vertex_budget >= robust->ordinary->bound ||
        attack->arc_budget >= attack->repairer->pool->arcs.count)
        lower_target(robust, 0);
    test_plan(robust, &robust->candidate, bounds->upper);
    while (bounds->lower < bounds->upper && !run_stopped(robust->run)) {
        int bound;
        Goal goal = {.guarantee = bounds->upper};
        Answer answer = planner_find(robust->planner, goal, &robust->candidate, &bound);
        if (answer == ANSWER_NONE)
            lower_target(robust, bound);
        if (answer == ANSWER_FOUND)
            test_plan(robust, &robust->candidate, bounds->upper);
    }
    /* The bound may have come down to a guarantee for which no scenario is on record yet. */
    if (!is_proved(robust) && !run_stopped(robust->run)) {
        matching_assign(&robust->candidate, &robust->best);
        test_plan(robust, &robust->candidate, bounds->upper);
    }
}

/* Returns whether no plan with the best guarantee has more planned pairs than the best one. */
static bool settle_tie(Robust *robust)
{
    for (int announced = 0; matching_pairs(&robust->best) < robust->ordinary->bound;) {
        Goal goal = {robust->bounds->upper, matching_pairs(&robust->best) + 1};
        if (announced < goal.planned)
            run_emit(robust->run, (Event){.kind = EVENT_TIE, .value = announced = goal.planned});
        int unused;
        Answer answer = run_stopped(robust->run)
                            ? ANSWER_UNDECIDED
                            : planner_find(robust->planner, goal, &robust->candidate, &unused);
        if (answer != ANSWER_FOUND)
            return answer == ANSWER_NONE;
        test_plan(robust, &robust->candidate, goal.guarantee);
    }
    return true;
}

static void resume(Robust *robust, const Result *earlier)
{
    for (int i = 0; i < earlier->refutations.count; i++) {
        const Refutation *known = &earlier->refutations.items[i];
        planner_add(robust->planner, &known->plan,
                    &(Witness){.scenario = known->scenario, .repair = known->plan});
        result_add_refutation(robust->result, &known->plan, &known->scenario);
    }
    matching_assign(&robust->best, &earlier->plan);
    matching_assign(&robust->candidate, &earlier->plan);
    witness_assign(&robust->worst,
                   &(Witness){earlier->scenario, earlier->repair, earlier->recovered});
    robust->bounds->lower = earlier->guarantee;
    lower_target(robust, earlier->upper_bound);
    run_emit(robust->run,
             (Event){.kind = EVENT_BEST, .matching = earlier->plan, .value = earlier->guarantee});
}

void robust_solve(Ordinary *ordinary, SecondStage *stage, const Result *earlier, Result *result)
{
    Run *run = ordinary->run;
    Robust robust = {.run = run,
                     .ordinary = ordinary,
                     .planner = planner_new(stage->attack.repairer, &stage->settings, ordinary),
                     .stage = stage,
                     .result = result,
                     .bounds = &run->plan_bounds};
    matching_assign(&robust.candidate, &ordinary->largest);
    matching_assign(&robust.best, &ordinary->largest);
    witness_assign(&robust.worst, &(Witness){.repair = ordinary->largest,
                                             .value = matching_pairs(&ordinary->largest)});
    if (earlier)
        resume(&robust, earlier);
    find_guarantee(&robust);
    result->ties_settled = is_proved(&robust) && settle_tie(&robust);
    result->guarantee = robust.bounds->lower;
    result->upper_bound = robust.bounds->upper;
    result->plan = robust.best;
    result->scenario = robust.worst.scenario;
    result->repair = robust.worst.repair;
    planner_free(robust.planner);
    matching_free(&robust.candidate);
}
