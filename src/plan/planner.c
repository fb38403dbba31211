#include "plan/planner.h"

#include "plan/back_arcs/partitions.h"
#include "plan/back_arcs/patterns.h"
#include "plan/benders/compact.h"
#include "plan/keep_intact/intact_plans.h"

/* It has the one solver that suits the policy, and the appendix's MIP if that is asked for. */
struct Planner {
    Repairer *repairer;
    const Settings *settings;
    Deterministic *deterministic;
    bool started;
    Scenarios scenarios;
    Benders *benders;
    Partitions *partitions;
    Patterns *patterns;
    IntactPlans *intact;
    Compact *compact;
    bool constrained; /* by a floor, which the MIP and the last plan do not know of */
    int held;         /* floors of the demands that the master has */
};

Planner *planner_new(Repairer *repairer, const Settings *settings, Deterministic *deterministic)
{
    Planner *planner = NEW(Planner, 1);
    *planner =
        (Planner){.repairer = repairer, .settings = settings, .deterministic = deterministic};
    return planner;
}

/* The first plan is often the best, so the solver is made when it is first needed. */
static void start(Planner *planner)
{
    Repairer *repairer = planner->repairer;
    const Settings *settings = planner->settings;
    Deterministic *deterministic = planner->deterministic;
    if (planner->started)
        return;
    planner->started = true;
    if (settings->policy == POLICY_BACK_ARCS) {
        planner->partitions = partitions_new(deterministic, settings);
        planner->patterns = planner->partitions ? NULL : patterns_new(deterministic, settings);
    } else if (settings->policy == POLICY_KEEP_INTACT) {
        planner->intact = intact_plans_new(repairer, settings, deterministic, &planner->scenarios);
    } else {
        planner->benders = benders_new(repairer, settings, deterministic, &planner->scenarios);
    }
    if (settings->first_stage == FIRST_STAGE_PICEF)
        planner->compact = compact_new(deterministic, settings->policy, &planner->scenarios);
}

void planner_free(Planner *planner)
{
    if (planner->benders)
        benders_free(planner->benders);
    if (planner->partitions)
        partitions_free(planner->partitions);
    if (planner->patterns)
        patterns_free(planner->patterns);
    if (planner->intact)
        intact_plans_free(planner->intact);
    if (planner->compact)
        compact_free(planner->compact);
    for (int i = 0; i < planner->scenarios.count; i++)
        witness_free(&planner->scenarios.items[i]);
    free(planner->scenarios.items);
    free(planner);
}

void planner_add(Planner *planner, const Matching *plan, const Witness *witness)
{
    Witness copy = {0};
    witness_assign(&copy, witness);
    PUSH(&planner->scenarios, copy);
    if (planner->settings->policy == POLICY_BACK_ARCS)
        start(planner);
    if (planner->patterns)
        patterns_add(planner->patterns, plan);
}

int planner_bound(Planner *planner, const Witness *witness, int known)
{
    /* The appendix's MIP finds its own bound. */
    if (planner->settings->first_stage == FIRST_STAGE_PICEF)
        return known;
    int bound = deterministic_bound_without(planner->deterministic, &witness->scenario,
                                            &witness->repair, known);
    return MIN(known, bound);
}

const Scenarios *planner_scenarios(const Planner *planner)
{
    return &planner->scenarios;
}

/* The table of partitions has no rows, so it gives way for good. */
static Columns *master(Planner *planner)
{
    start(planner);
    if (planner->partitions) {
        partitions_free(planner->partitions);
        planner->partitions = NULL;
        planner->patterns = patterns_new(planner->deterministic, planner->settings);
    }
    return planner->patterns ? patterns_master(planner->patterns)
           : planner->intact ? intact_plans_master(planner->intact)
                             : benders_master(planner->benders);
}

static void hold_demands(Planner *planner)
{
    const Demands *demands = planner->deterministic->demands;
    start(planner);
    for (; demands && planner->held < demands->count; planner->held++)
        columns_push_floor(master(planner), demands->floors[planner->held].weights,
                           demands->floors[planner->held].least);
}

static Answer find(Planner *planner, Goal goal, Matching *plan, int *bound)
{
    hold_demands(planner);
    if (planner->held && !demands_allow(planner->deterministic->demands, plan))
        plan->count = 0;
    *bound = goal.guarantee - 1;
    if (planner->partitions)
        return partitions_find(planner->partitions, goal, NULL, 0, plan);
    if (planner->patterns)
        return patterns_find(planner->patterns, goal, plan);
    if (planner->intact)
        return intact_plans_find(planner->intact, goal, plan);
    return planner->compact && !planner->constrained && !planner->held
               ? compact_find(planner->compact, goal, plan, bound)
               : benders_find(planner->benders, goal, plan, bound);
}

Answer planner_find(Planner *planner, Goal goal, Matching *plan, int *bound)
{
    Run *run = planner->deterministic->run;
    Part outer = run_enter(run, PART_FIRST_STAGE);
    Answer answer = find(planner, goal, plan, bound);
    run_leave(run, outer, answer == ANSWER_FOUND);
    return answer;
}

Answer planner_find_worth(Planner *planner, Goal goal, const double *arc_weights, double least,
                          Matching *plan)
{
    hold_demands(planner);
    if (planner->partitions)
        return partitions_find(planner->partitions, goal, arc_weights, least, plan);
    int unused;
    columns_push_floor(master(planner), (Weights){.arc = arc_weights}, least);
    planner->constrained = true;
    plan->count = 0;
    Answer answer = planner_find(planner, goal, plan, &unused);
    planner->constrained = false;
    columns_pop_side(master(planner));
    return answer;
}

Answer planner_find_better(Planner *planner, Goal goal, Floor floor, double step, Matching *plan)
{
    Demands *demands = planner->deterministic->demands;
    int unused;
    hold_demands(planner);
    columns_push_aim(master(planner), floor.weights, floor.least);
    demands->floors[demands->count++] = floor;
    planner->held++;
    demands->step = step;
    Answer answer = planner_find(planner, goal, plan, &unused);
    demands->step = 0;
    planner->held = --demands->count;
    columns_pop_side(master(planner));
    return answer;
}
