#include "plan/intact_plans.h"

#include "attack/fast/fast.h"
#include "attack/intact.h"
#include "plan/every_plan.h"
#include "plan/weakness.h"

/* The work after which it asks whether trying every plan is within reach. */
static const int64_t PATIENCE = 300000000;

struct IntactPlans {
    Repairer *repairer;
    Repairer free_hand; /* under `full` */
    Attack attack;      /* under `full`, too */
    Fast *fast;
    Scenarios *scenarios;
    Benders *benders;
    Diagnoser diagnoser;
    Goal goal;
    Matching *plan;
    int64_t deadline; /* in Run.work */
    bool one_by_one;
    struct {
        Weakness *items;
        int count, capacity;
    } known; /* for trying every plan; the most useful first */
};

/* A weakness's first few strikes. As a branch: fewer exchanges can be dealt one than there are. */
typedef struct {
    const Weakness *weakness;
    int count;
} Volley;

IntactPlans *intact_plans_new(Repairer *repairer, const Settings *settings, Ordinary *ordinary,
                              Scenarios *scenarios)
{
    Settings full = *settings;
    full.policy = POLICY_FULL;
    IntactPlans *plans = NEW(IntactPlans, 1);
    *plans = (IntactPlans){.repairer = repairer,
                           .free_hand = repairer_new(repairer->run, repairer->pool, &full),
                           .scenarios = scenarios,
                           .diagnoser = diagnoser_new(ordinary)};
    plans->attack = attack_new(&plans->free_hand, &full);
    plans->fast = fast_new(&plans->attack);
    plans->benders = benders_new(&plans->free_hand, settings, ordinary, scenarios);
    return plans;
}

void intact_plans_free(IntactPlans *plans)
{
    benders_free(plans->benders);
    for (int i = 0; i < plans->known.count; i++)
        weakness_free(&plans->known.items[i]);
    free(plans->known.items);
    fast_free(plans->fast);
    attack_free(&plans->attack);
    repairer_free(&plans->free_hand);
    diagnoser_free(&plans->diagnoser);
    free(plans);
}

Columns *intact_plans_master(IntactPlans *plans)
{
    return benders_master(plans->benders);
}

static int is_exposed(void *context, const Exchange *exchange)
{
    const Volley *volley = context;
    return weakness_exposes(volley->weakness, volley->count, exchange);
}

static Answer find(IntactPlans *plans);

static Answer find_with_fewer(IntactPlans *plans, Volley volley)
{
    Columns *master = intact_plans_master(plans);
    columns_push_limit(master, (Limit){is_exposed, &volley, volley.count - 1});
    Answer answer = find(plans);
    columns_pop_side(master);
    return answer;
}

static Answer find_higher(IntactPlans *plans, const Weakness *weakness)
{
    Columns *master = intact_plans_master(plans);
    columns_push_floor(master, (Prizes){.vertex = weakness->standing},
                       plans->goal.guarantee + weakness->damage - weakness->base);
    Answer answer = find(plans);
    columns_pop_side(master);
    return answer;
}

/* A scenario that beats the plan even under `full` gives a cut that holds in every branch, so one
 * round of that attack goes first. */
static bool falls_under_full(IntactPlans *plans)
{
    Attack *attack = &plans->attack;
    run_step_aside(attack->run);
    attack_begin(attack, plans->plan, plans->goal.guarantee);
    fast_begin(plans->fast);
    if (!attack_settled(attack))
        fast_round(plans->fast, plans->goal.guarantee);
    run_come_back(attack->run);
    if (attack->worst.value >= plans->goal.guarantee)
        return false;
    Witness copy = {0};
    witness_assign(&copy, &attack->worst);
    PUSH(plans->scenarios, copy);
    return true;
}

/* FOUND if the plan meets the goal. If NONE, the caller owns its weakness. */
static Answer examine(IntactPlans *plans, Weakness *weakness)
{
    Witness witness = {0};
    int goal = plans->goal.guarantee;
    repairer_set_plan(plans->repairer, plans->plan);
    Answer beaten = intact_search(plans->repairer, plans->attack.vertex_budget,
                                  plans->attack.arc_budget, goal, &witness);
    bool diagnosed = beaten == ANSWER_FOUND &&
                     weakness_find(&plans->diagnoser, plans->plan, &witness, goal, weakness);
    if (beaten == ANSWER_FOUND && !diagnosed)
        weakness_free(weakness);
    witness_free(&witness);
    return diagnosed ? ANSWER_NONE : beaten == ANSWER_NONE ? ANSWER_FOUND : ANSWER_UNDECIDED;
}

static int least_planned(const IntactPlans *plans)
{
    return MAX(plans->goal.planned, plans->goal.guarantee);
}

static bool should_give_way(IntactPlans *plans)
{
    if (plans->repairer->run->work > plans->deadline) {
        plans->deadline = INT64_MAX;
        plans->one_by_one = every_plan_in_reach(plans->diagnoser.ordinary, least_planned(plans));
    }
    return plans->one_by_one;
}

static Answer find(IntactPlans *plans)
{
    int unused;
    Answer answer;
    do {
        plans->plan->count = 0;
        answer = should_give_way(plans)
                     ? ANSWER_UNDECIDED
                     : benders_find(plans->benders, plans->goal, plans->plan, &unused);
    } while (answer == ANSWER_FOUND && falls_under_full(plans));
    if (answer != ANSWER_FOUND)
        return answer;
    Weakness weakness;
    answer = examine(plans, &weakness);
    if (answer != ANSWER_NONE)
        return answer;
    for (int volley = 1; volley <= weakness.strikes.count && answer == ANSWER_NONE; volley++)
        if (weakness_has_volley(&weakness, volley))
            answer = find_with_fewer(plans, (Volley){&weakness, volley});
    if (answer == ANSWER_NONE)
        answer = find_higher(plans, &weakness);
    weakness_free(&weakness);
    return answer;
}

static Answer judge(void *context)
{
    IntactPlans *plans = context;
    if (!columns_fit_sides(intact_plans_master(plans), plans->plan))
        return ANSWER_NONE;
    Weakness *known = plans->known.items;
    for (int i = 0; i < plans->known.count; i++) {
        Weakness weakness = known[i];
        if (weakness_beats(&weakness, plans->repairer->pool, plans->plan, plans->goal.guarantee)) {
            known[i] = known[i / 2];
            known[i / 2] = weakness;
            return ANSWER_NONE;
        }
    }
    Weakness weakness;
    Answer answer = examine(plans, &weakness);
    if (answer == ANSWER_NONE)
        PUSH(&plans->known, weakness);
    return answer;
}

Answer intact_plans_find(IntactPlans *plans, Goal goal, Matching *plan)
{
    Matching proposal = {0};
    plans->goal = goal;
    plans->plan = &proposal;
    plans->deadline = plans->repairer->run->work + PATIENCE;
    Answer answer = find(plans);
    if (plans->one_by_one)
        answer = every_plan_try(plans->diagnoser.ordinary, least_planned(plans), judge, plans,
                                &proposal);
    matching_sort(&proposal);
    if (answer == ANSWER_FOUND)
        matching_assign(plan, &proposal);
    matching_free(&proposal);
    return answer;
}
