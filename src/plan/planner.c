#include "plan/planner.h"

#include "plan/back_arcs/partitions.h"
#include "plan/back_arcs/patterns.h"
#include "plan/benders/benders.h"
#include "plan/benders/compact.h"
#include "plan/keep_intact/intact_plans.h"

/* The first that suits is used, and the last suits all. */
static const MasterOperations *const operations[MASTER_COUNT] = {
    &partitions_operations, &patterns_operations, &intact_plans_operations, &compact_operations,
    &benders_operations};

Planner planner_new(const Attack *attack, const Settings *settings, Deterministic *deterministic)
{
    return (Planner){
        .planning = {.run = attack->run,
                     .settings = settings,
                     .model = attack->model,
                     .repairer = attack->repairer,
                     .deterministic = deterministic,
                     .greedy = greedy_new(&deterministic->packer, &deterministic->graph,
                                          deterministic->pairs, attack->model)}};
}

void planner_free(Planner *planner)
{
    Planning *planning = &planner->planning;
    for (int m = 0; m < MASTER_COUNT; m++)
        if (planner->masters[m])
            operations[m]->close(planner->masters[m]);
    for (int i = 0; i < planning->scenarios.count; i++) {
        witness_free(&planning->scenarios.items[i].witness);
        matching_free(&planning->scenarios.items[i].plan);
    }
    free(planning->scenarios.items);
    greedy_free(planning->greedy);
}

Answer planner_find(Planner *planner, Goal goal, Matching *plan, int *bound)
{
    Planning *planning = &planner->planning;
    *bound = goal.guarantee - 1;
    if (MAX(goal.planned, goal.guarantee) > planning->deterministic->demands.most_planned)
        return ANSWER_NONE;
    Part outer = run_enter(planning->run, PART_FIRST_STAGE);
    int m = 0;
    while (m < MASTER_COUNT - 1 && !operations[m]->suits(planning))
        m++;
    if (!planner->masters[m])
        planner->masters[m] = operations[m]->open(planning);
    if (!demands_allow(&planning->deterministic->demands, plan))
        plan->count = 0;
    Answer answer = operations[m]->find(planner->masters[m], goal, plan, bound);
    run_leave(planning->run, outer, answer == ANSWER_FOUND);
    return answer;
}

Answer planner_find_better(Planner *planner, Goal goal, Floor floor, double step, Matching *plan)
{
    Demands *demands = &planner->planning.deterministic->demands;
    int unused;
    demands->sought = &floor;
    demands->step = step;
    Answer answer = planner_find(planner, goal, plan, &unused);
    demands->sought = NULL;
    return answer;
}
