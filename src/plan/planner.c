#include "plan/planner.h"

#include "plan/benders.h"
#include "plan/fsf.h"
#include "plan/patterns.h"

/* It has one of the three solvers. */
struct Planner {
    Ordinary *ordinary;
    Scenarios scenarios;
    Benders *benders;
    Fsf *fsf;
    Patterns *patterns;
};

Planner *planner_new(Repairer *repairer, const Settings *settings, Ordinary *ordinary)
{
    Planner *planner = NEW(Planner, 1);
    *planner = (Planner){.ordinary = ordinary};
    if (settings->policy == POLICY_BACK_ARCS)
        planner->patterns = patterns_new(ordinary, settings);
    else if (settings->first_stage == FIRST_STAGE_PICEF)
        planner->fsf = fsf_new(ordinary, settings->policy, &planner->scenarios);
    else
        planner->benders = benders_new(repairer, settings, ordinary, &planner->scenarios);
    return planner;
}

void planner_free(Planner *planner)
{
    if (planner->benders)
        benders_free(planner->benders);
    if (planner->fsf)
        fsf_free(planner->fsf);
    if (planner->patterns)
        patterns_free(planner->patterns);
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
    if (planner->patterns)
        patterns_add(planner->patterns, plan);
}

int planner_bound(Planner *planner, const Scenario *scenario)
{
    /* The appendix's MIP finds its own bound. */
    return planner->fsf ? planner->ordinary->bound
                        : ordinary_bound_without(planner->ordinary, scenario);
}

const Scenarios *planner_scenarios(const Planner *planner)
{
    return &planner->scenarios;
}

Answer planner_find(Planner *planner, Goal goal, Matching *plan, int *bound)
{
    Run *run = planner->ordinary->run;
    Part outer = run_enter(run, PART_FIRST_STAGE);
    Answer answer = planner->patterns ? patterns_find(planner->patterns, goal, plan, bound)
                    : planner->fsf    ? fsf_find(planner->fsf, goal, plan, bound)
                                      : benders_find(planner->benders, goal, plan, bound);
    run_leave(run, outer, answer == ANSWER_FOUND);
    return answer;
}
