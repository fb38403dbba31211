#include "plan/planner.h"

/* The first that suits is used. */
static const MasterOperations *const operations[MASTER_COUNT] = {
    &partitions_operations, &patterns_operations, &intact_plans_operations, &compact_operations,
    &benders_operations};

/* All that a master problem may change, for a further thread. The rest is the caller's. */
struct Racer {
    Deterministic deterministic;
    Repairer repairer;
    Planning planning;
};

typedef struct {
    Planner *planner;
    int master;
    Goal goal;
    Matching last; /* the caller tries that first */
    atomic_bool won;
    Answer answer; /* the winner's, as are the plan and the bound */
    Matching *plan;
    int *bound;
} Race;

Planner planner_new(const Attack *attack, const Settings *settings, Deterministic *deterministic)
{
    Greedy *greedy = greedy_new(&deterministic->packer, &deterministic->graph, deterministic->pairs,
                                attack->model);
    return (Planner){.planning = {.run = attack->run,
                                  .settings = settings,
                                  .model = attack->model,
                                  .repairer = attack->repairer,
                                  .deterministic = deterministic,
                                  .greedy = greedy}};
}

static void planning_free(Planning *planning)
{
    for (int m = 0; m < MASTER_COUNT; m++)
        if (planning->masters[m])
            operations[m]->close(planning->masters[m]);
    for (int i = 0; i < planning->scenarios.count; i++) {
        witness_free(&planning->scenarios.items[i].witness);
        matching_free(&planning->scenarios.items[i].plan);
    }
    free(planning->scenarios.items);
}

static void free_racer(void *context, int member)
{
    SCOPED Racer *racer = ((Planner *)context)->racers[member];
    if (!racer)
        return;
    planning_free(&racer->planning);
    repairer_free(&racer->repairer);
    packer_free(&racer->deterministic.packer);
    graph_free(&racer->deterministic.graph);
}

void planner_free(Planner *planner)
{
    if (planner->racers[1])
        team_work(planner->planning.run->team, free_racer, planner);
    planning_free(&planner->planning);
    greedy_free(planner->planning.greedy);
}

static Racer *racer_new(const Planning *like, Run *run)
{
    const Pool *pool = like->repairer->pool;
    Racer *racer =
        BOXED((Racer){*like->deterministic, repairer_new(run, pool, like->settings), {0}});
    racer->deterministic.run = run;
    racer->deterministic.graph = graph_new(pool, like->settings);
    racer->deterministic.packer = packer_new(run, pool);
    racer->planning = (Planning){
        run, like->settings, like->model, &racer->repairer, &racer->deterministic, .greedy = NULL};
    return racer;
}

static void brief_racer(void *context, int member)
{
    Planner *planner = context;
    const Planning *known = &planner->planning;
    if (!member)
        return;
    if (!planner->racers[member])
        planner->racers[member] = racer_new(known, team_run(planner->planning.run->team, member));
    Planning *own = &planner->racers[member]->planning;
    own->deterministic->demands = known->deterministic->demands;
    for (int i = own->scenarios.count; i < known->scenarios.count; i++)
        planning_store(own, &known->scenarios.items[i].plan, &known->scenarios.items[i].witness, 0);
}

static Answer find_with(Planning *planning, int master, Goal goal, Matching *plan, int *bound)
{
    if (!planning->masters[master])
        planning->masters[master] = operations[master]->open(planning);
    return operations[master]->find(planning->masters[master], goal, plan, bound);
}

static void run_race(void *context, int member)
{
    Race *race = context;
    Planning *own = member ? &race->planner->racers[member]->planning : &race->planner->planning;
    SCOPED Matching plan = matching_copy(member ? &(Matching){0} : &race->last);
    int bound = race->goal.guarantee - 1;
    Answer answer = find_with(own, race->master, race->goal, &plan, &bound);
    if (atomic_exchange(&race->won, true))
        return;
    race->answer = answer;
    *race->bound = bound;
    if (answer == ANSWER_FOUND)
        matching_assign(race->plan, &plan);
    for (int m = 0; m < own->run->team->size; m++)
        team_run(own->run->team, m)->halt_at = 0;
}

static Answer find_by_race(Planner *planner, int master, Goal goal, Matching *plan, int *bound)
{
    SCOPED Matching last = matching_copy(plan);
    Race race = {planner, master, goal, last, .plan = plan, .bound = bound};
    Team *team = planner->planning.run->team;
    int64_t halt_at = team->run->halt_at;
    team_work(team, brief_racer, planner);
    team_work(team, run_race, &race);
    for (int m = 0; m < team->size; m++)
        run_resume(team_run(team, m), m ? INT64_MAX : halt_at);
    return race.answer;
}

Answer planner_find(Planner *planner, Goal goal, Matching *plan, int *bound)
{
    Planning *planning = &planner->planning;
    Run *run = planning->run;
    *bound = goal.guarantee - 1;
    if (MAX(goal.planned, goal.guarantee) > planning->deterministic->demands.most_planned)
        return ANSWER_NONE;
    Part outer = run_enter(run, PART_FIRST_STAGE);
    int m = 0;
    Policy policy = planning->settings->policy;
    policy = policy == POLICY_FIRST_STAGE_ONLY ? POLICY_FULL : policy;
    while (operations[m]->policy != policy ||
           (operations[m]->suits && !operations[m]->suits(planning)))
        m++;
    if (!demands_allow(&planning->deterministic->demands, plan))
        plan->count = 0;
    int64_t before = run->work, halt_at = run->halt_at;
    if (operations[m]->races && run->tuning.racing && run->team->wanted > 1)
        run->halt_at = MIN(halt_at, before + run->tuning.race_patience - planner->spent);
    Answer answer = run_stopped(run) ? ANSWER_UNDECIDED : find_with(planning, m, goal, plan, bound);
    run_resume(run, halt_at);
    if (answer == ANSWER_UNDECIDED && !run_stopped(run))
        answer = find_by_race(planner, m, goal, plan, bound);
    planner->spent += run->work - before;
    run_leave(run, outer, answer == ANSWER_FOUND);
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
