#include "solve/robust.h"

#include "plan/planner.h"
#include "solve/root_bounds.h"

#include <limits.h>

typedef struct {
    Run *run;
    Deterministic *deterministic;
    Planner planner;
    SecondStage *stage;
    RootBounds *root;
    Result *result;
    Bounds *bounds; /* the best plan's guarantee, and the bound on all */
    Matching best;
    Witness worst;      /* of the best plan */
    Matching candidate; /* the last plan tested */
    Lexicographic *lexicographic;
    int level;  /* of the criteria after the guarantee, the first that is not settled */
    int learnt; /* what the last scenario that the first stage got leaves that plan */
} Robust;

/* `event` may say where the bound comes from. */
static void lower_target(Robust *robust, int bound, Event event)
{
    if (bound >= robust->bounds->upper)
        return;
    event.kind = EVENT_TARGET;
    event.value = robust->bounds->upper = bound;
    run_emit(robust->run, event);
}

/* Of the best plan. */
static void raise_guarantee(Robust *robust, int proved, Event event)
{
    event.kind = EVENT_BEST;
    event.matching = robust->best;
    event.value = robust->bounds->lower = proved;
    run_emit(robust->run, event);
}

static bool keeps_intact(const Robust *robust)
{
    return robust->stage->settings.policy == POLICY_KEEP_INTACT;
}

static bool is_proved(const Robust *robust)
{
    return robust->bounds->lower == robust->bounds->upper &&
           robust->worst.value == robust->bounds->lower;
}

/* Of two plans that are as safe. Once all criteria are settled, only the preferred are tested. */
static bool beats_best(const Robust *robust, const Matching *plan)
{
    int count = criteria_count(&robust->lexicographic->order);
    for (int level = robust->level; level < count; level++) {
        const ScaledCriterion *scaled = lexicographic_criterion(robust->lexicographic, level);
        double gain =
            scaled_criterion_of(scaled, plan) - scaled_criterion_of(scaled, &robust->best);
        if (fabs(gain) > FLOOR_TOLERANCE)
            return gain > 0;
    }
    return robust->level == count && is_proved(robust);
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
        bool less_proved = is_proved(robust) && attack->worst.value > attack->proved;
        if (gain < 0 || (gain == 0 && (less_proved || !beats_best(robust, plan))))
            return;
        matching_assign(&robust->best, plan);
        witness_assign(&robust->worst, &attack->worst);
    }
    raise_guarantee(robust, attack->proved, (Event){0});
}

/* No plan beats the target, so one of the stored scenarios usually holds this plan to it. That is
 * the worst scenario to report if the attack finds none below. */
static void try_stored_scenarios(Robust *robust)
{
    Attack *attack = &robust->stage->attack;
    const Planning *planning = &robust->planner.planning;
    SCOPED Matching repair = {0};
    for (int i = planning->scenarios.count - 1;
         i >= 0 && attack->worst.value > robust->bounds->upper; i--) {
        const Witness *stored = &planning->scenarios.items[i].witness;
        matching_assign(&repair, &stored->repair);
        int enough = robust->bounds->upper + 1;
        int value = repairer_solve(attack->repairer, &stored->scenario, &repair, enough).value;
        if (run_stopped(robust->run))
            break;
        if (value < enough)
            attack_record(attack, &stored->scenario, &repair, value);
    }
}

static void store(Robust *robust, const Matching *plan, const Witness *witness)
{
    planning_store(&robust->planner.planning, plan, witness, 0);
    result_add_refutation(robust->result, plan, &witness->scenario);
}

/* Hands the first stage the worst scenario of the plan under test, if that is news to it. The
 * largest plan that the scenario leaves bounds every guarantee; the paper's MIP finds its own. */
static void learn(Robust *robust)
{
    const Witness *worst = &robust->stage->attack.worst;
    int bound = robust->bounds->upper;
    if (worst->value >= MIN(bound, robust->learnt))
        return;
    robust->learnt = worst->value;
    store(robust, &robust->stage->plan, worst);
    if (robust->stage->settings.first_stage != FIRST_STAGE_PICEF)
        bound = deterministic_bound_without(robust->deterministic, &worst->scenario, &worst->repair,
                                            bound);
    run_emit(robust->run, (Event){.kind = EVENT_CUT,
                                  .scenario = worst->scenario,
                                  .matching = worst->repair,
                                  .value = worst->value,
                                  .total = robust->planner.planning.scenarios.count});
    lower_target(robust, bound, (Event){0});
}

/* On a large pool the scenario that hurts every plan is often the worst, and ends the search. */
static void try_greedy_vertices(Robust *robust)
{
    SCOPED_BY(scenario_free) Scenario scenario = {0};
    columns_seed(&robust->deterministic->packer.columns, &robust->deterministic->largest);
    greedy_vertices(robust->planner.planning.greedy, &scenario);
    if (scenario_size(&scenario))
        fast_try(robust->stage->fast, &scenario);
    keep_if_best(robust);
    learn(robust);
}

static void try_on_best(Robust *robust, const Witness *failure)
{
    SCOPED_BY(witness_free) Witness witness = {0};
    witness_assign(&witness, failure);
    if (root_bounds_repair(robust->root, &robust->best, &witness) &&
        witness.value < robust->worst.value)
        witness_assign(&robust->worst, &witness);
}

static void take_average(Robust *robust, const Matching *plan, int proved)
{
    if (!matching_equal(plan, &robust->best)) {
        SCOPED_BY(witness_free) Witness last = robust->worst;
        robust->worst = (Witness){.repair = matching_copy(plan), .value = matching_pairs(plan)};
        matching_assign(&robust->best, plan);
        try_on_best(robust, &last);
    }
    raise_guarantee(robust, proved, (Event){.proposer = PROPOSER_AVERAGE});
}

static void narrow_wide_range(Robust *robust)
{
    while (root_bounds_is_due(robust->root, *robust->bounds)) {
        RootRound found = root_bounds_round(robust->root, *robust->bounds);
        if (found.failure && found.failure->value < robust->bounds->upper) {
            store(robust, &robust->best, found.failure);
            lower_target(robust, found.failure->value,
                         (Event){.proposer = PROPOSER_GREEDY, .scenario = found.failure->scenario});
        }
        if (found.proved > robust->bounds->lower)
            take_average(robust, found.plan, found.proved);
        if (found.failure && found.failure->value < robust->worst.value)
            try_on_best(robust, found.failure);
    }
}

/* One iteration: attacks the plan until it is proved to keep the target or is beaten. */
static void test_plan(Robust *robust, const Matching *plan, int target)
{
    Attack *attack = &robust->stage->attack;
    second_stage_begin(robust->stage, plan, target);
    robust->learnt = INT_MAX;
    if (matching_equal(plan, &robust->best))
        attack->proved = MAX(attack->proved, robust->bounds->lower);
    try_stored_scenarios(robust);
    if (robust->stage->fast && robust->run->at.iteration == 1 && !attack_settled(attack) &&
        robust->run->tuning.greedy_start)
        try_greedy_vertices(robust);
    if (!attack_settled(attack))
        narrow_wide_range(robust);
    int worthwhile = keeps_intact(robust) ? MIN(target, robust->bounds->lower + 1) : target;
    do {
        second_stage_round(robust->stage, robust->bounds->lower);
        if (attack_settled(attack) && attack->worst.value > robust->bounds->upper)
            attack_set_target(attack, robust->bounds->upper + 1);
        keep_if_best(robust);
        narrow_wide_range(robust);
    } while (!attack_settled(attack) && attack->worst.value >= worthwhile &&
             target <= robust->bounds->upper && !run_stopped(robust->run));
    learn(robust);
}

static void try_lagrangian(Robust *robust)
{
    SCOPED Matching plan = {0};
    Part outer = run_enter(robust->run, PART_FIRST_STAGE);
    int bound = lagrangian_search(&robust->planner.planning, robust->bounds->lower, &plan);
    run_leave(robust->run, outer, plan.count > 0);
    lower_target(robust, bound, (Event){.proposer = PROPOSER_PRICES});
    if (plan.count && demands_allow(&robust->deterministic->demands, &plan)) {
        deterministic_complete(robust->deterministic, &plan);
        matching_assign(&robust->candidate, &plan);
        test_plan(robust, &robust->candidate, robust->bounds->upper);
    }
}

static void find_guarantee(Robust *robust)
{
    Bounds *bounds = robust->bounds;
    const FailureModel *model = &robust->stage->model;
    const Tuning *tuning = &robust->run->tuning;
    /* A budget that can take all of any plan that may fail. */
    if (model->vertex_budget >= robust->deterministic->bound)
        lower_target(robust, model->confirmed_pairs, (Event){0});
    if (model->arc_budget >= model->pool->arcs.count)
        lower_target(robust, 0, (Event){0});
    test_plan(robust, &robust->candidate, bounds->upper);
    if (robust->stage->settings.policy == POLICY_BACK_ARCS && tuning->lagrangian &&
        bounds->upper - bounds->lower >= tuning->wide_range)
        try_lagrangian(robust);
    while (bounds->lower < bounds->upper && !run_stopped(robust->run)) {
        int bound;
        /* Under keep-intact each plan proposed meets its goal, so it pays to climb. */
        Goal goal = {.guarantee = keeps_intact(robust) ? bounds->lower + 1 : bounds->upper};
        Answer answer = planner_find(&robust->planner, goal, &robust->candidate, &bound);
        if (answer == ANSWER_NONE)
            lower_target(robust, bound, (Event){0});
        if (answer == ANSWER_FOUND)
            test_plan(robust, &robust->candidate, bounds->upper);
    }
    stats_close_paper(&robust->run->stats, run_seconds(robust->run));
    /* The bound may have come down to a guarantee for which no scenario is on record yet. */
    if (!is_proved(robust) && !run_stopped(robust->run)) {
        matching_assign(&robust->candidate, &robust->best);
        test_plan(robust, &robust->candidate, bounds->upper);
    }
}

/* Returns whether no plan with the best guarantee has more planned pairs than the best one. */
static bool settle_size(Robust *robust)
{
    int announced = 0, unused;
    while (matching_pairs(&robust->best) < robust->deterministic->demands.most_planned) {
        Goal goal = {robust->bounds->upper, matching_pairs(&robust->best) + 1};
        if (announced < goal.planned)
            run_emit(robust->run, (Event){.kind = EVENT_TIE, .value = goal.planned});
        announced = goal.planned;
        if (run_stopped(robust->run))
            return false;
        Answer answer = planner_find(&robust->planner, goal, &robust->candidate, &unused);
        if (answer != ANSWER_FOUND)
            return answer == ANSWER_NONE;
        test_plan(robust, &robust->candidate, goal.guarantee);
    }
    return true;
}

/* What ties with the best plan once so many levels are settled, apart from the demands. */
static Goal tie_after(const Robust *robust, int levels)
{
    int level = criteria_find(&robust->stage->settings.criteria, CRITERION_TRANSPLANTS);
    return (Goal){robust->bounds->upper,
                  level >= 0 && level < levels ? matching_pairs(&robust->best) : 0};
}

/* Returns whether no plan that meets the goal is a step better than the best by this criterion. */
static bool climb(Robust *robust, Goal goal, const ScaledCriterion *scaled)
{
    double ceiling = weights_ceiling(&scaled->weights, &robust->deterministic->demands.graph);
    Answer answer = ANSWER_UNDECIDED;
    while (answer != ANSWER_NONE && !run_stopped(robust->run)) {
        double step = scaled_criterion_step(scaled, &robust->best);
        Floor floor = {scaled->weights, scaled_criterion_of(scaled, &robust->best) + step};
        if (floor.least > ceiling + FLOOR_TOLERANCE)
            return true;
        answer = planner_find_better(&robust->planner, goal, floor, step, &robust->candidate);
        if (answer == ANSWER_FOUND)
            test_plan(robust, &robust->candidate, goal.guarantee);
    }
    return answer == ANSWER_NONE;
}

/* Smaller plans are seldom as safe but take long to rule out, so they come last, and apart. */
static bool settle_criterion(Robust *robust, Goal goal, ScaledCriterion *scaled)
{
    Demands *demands = &robust->deterministic->demands;
    Lexicographic *lexicographic = robust->lexicographic;
    int most = demands->most_planned;
    bool settled = true;
    for (bool refined = true; refined && settled;
         refined = settled && scaled_criterion_refine(scaled, &robust->best)) {
        int size = matching_pairs(&robust->best);
        if (robust->level > lexicographic->proved_among_largest ||
            !matching_equal(&robust->best, &lexicographic->plan))
            settled = climb(robust, (Goal){goal.guarantee, size}, scaled);
        demands->most_planned = size - 1;
        demands->sought_bound = INFINITY;
        settled = settled && climb(robust, goal, scaled);
        lexicographic_tighten(lexicographic, robust->level, demands->sought_bound, &robust->best);
        demands->most_planned = most;
    }
    return settled;
}

/* Returns whether the next level is proved. Later goals keep the size, and the demands all else. */
static bool settle_level(Robust *robust)
{
    ScaledCriterion *scaled = lexicographic_criterion(robust->lexicographic, robust->level);
    if (scaled->id == CRITERION_TRANSPLANTS)
        return settle_size(robust);
    if (!settle_criterion(robust, tie_after(robust, robust->level), scaled))
        return false;
    Demands *demands = &robust->deterministic->demands;
    demands->floors[demands->count++] =
        (Floor){scaled->weights, scaled_criterion_of(scaled, &robust->best)};
    return true;
}

/* Takes over the upper bound of another run, and the scenarios behind it. */
static void inherit(Robust *robust, const Result *other)
{
    for (int i = 0; i < other->refutations.count; i++) {
        const Refutation *known = &other->refutations.items[i];
        store(robust, &known->plan, &(Witness){.scenario = known->scenario, .repair = known->plan});
    }
    matching_assign(&robust->candidate, &other->plan);
    lower_target(robust, other->upper_bound, (Event){0});
}

static void resume(Robust *robust, const Result *earlier)
{
    matching_assign(&robust->best, &earlier->plan);
    witness_assign(&robust->worst,
                   &(Witness){earlier->scenario, earlier->repair, earlier->recovered});
    robust->bounds->lower = earlier->guarantee;
    inherit(robust, earlier);
    raise_guarantee(robust, earlier->guarantee, (Event){0});
}

static Robust robust_new(Lexicographic *lexicographic, SecondStage *stage, Result *result)
{
    Deterministic *deterministic = lexicographic->deterministic;
    const Matching *first = &lexicographic->plan;
    return (Robust){.run = deterministic->run,
                    .deterministic = deterministic,
                    .planner = planner_new(&stage->attack, &stage->settings, deterministic),
                    .stage = stage,
                    .lexicographic = lexicographic,
                    .level = criteria_find(&lexicographic->order, CRITERION_GUARANTEE) + 1,
                    .root = root_bounds_new(stage, first, true),
                    .result = result,
                    .bounds = &deterministic->run->at.plan_bounds,
                    .candidate = matching_copy(first),
                    .best = matching_copy(first),
                    .worst = {.repair = matching_copy(first), .value = matching_pairs(first)}};
}

static void robust_end(Robust *robust)
{
    Result *result = robust->result;
    result->guarantee = robust->bounds->lower;
    result->upper_bound = robust->bounds->upper;
    result->plan = robust->best;
    result->scenario = robust->worst.scenario;
    result->repair = robust->worst.repair;
    root_bounds_free(robust->root);
    planner_free(&robust->planner);
    matching_free(&robust->candidate);
}

/* The best guarantee under `full` bounds that under keep-intact, and is mostly quicker to find. */
static void inherit_from_full(Robust *robust)
{
    Run *run = robust->run;
    /* What goes ahead with no repair is a guarantee to show meanwhile. */
    second_stage_begin(robust->stage, &robust->best, robust->bounds->upper);
    keep_if_best(robust);
    Settings settings = robust->stage->settings;
    settings.policy = POLICY_FULL;
    SCOPED_BY(repairer_free)
    Repairer repairer = repairer_new(run, robust->deterministic->graph.pool, &settings);
    SecondStage stage;
    second_stage_init(&stage, &repairer, robust->result);
    SCOPED_BY(result_free) Result full = {0};
    Position before = run->at;
    run->shown = &before;
    run->at.plan_bounds.lower = 0;
    Robust inner = robust_new(robust->lexicographic, &stage, &full);
    run->halt_at = run->work + run->tuning.full_effort;
    find_guarantee(&inner);
    run_resume(run, INT64_MAX);
    robust_end(&inner);
    run->at = before;
    run->shown = NULL;
    inherit(robust, &full);
    second_stage_free(&stage);
}

void robust_solve(Lexicographic *lexicographic, SecondStage *stage, const Result *earlier,
                  const Matching *preferred, Result *result)
{
    const Criteria *criteria = &stage->settings.criteria;
    Robust robust = robust_new(lexicographic, stage, result);
    if (earlier)
        resume(&robust, earlier);
    else if (keeps_intact(&robust))
        inherit_from_full(&robust);
    find_guarantee(&robust);
    bool settled = is_proved(&robust) && lexicographic->proved == robust.level - 1;
    result->levels_proved = lexicographic->proved + settled;
    Run *run = robust.run;
    if (run->tie_limit > 0)
        run->limit =
            fmin(run->limit > 0 ? run->limit : INFINITY, run_seconds(run) + run->tie_limit);
    for (; settled && robust.level < criteria_count(criteria); robust.level++) {
        settled = settle_level(&robust);
        result->levels_proved += settled;
    }
    result->ties_settled = settled;
    if (settled && preferred) {
        /* Of the plans that tie with the best, the one with most transplants of that. */
        SCOPED double *arcs = weights_for_arcs(stage->model.pool, preferred);
        ScaledCriterion kept = {
            .appraiser.pool = stage->model.pool, .weights.arc = arcs, .step = 1, .exact = true};
        climb(&robust, tie_after(&robust, CRITERION_COUNT), &kept);
    }
    robust_end(&robust);
}
