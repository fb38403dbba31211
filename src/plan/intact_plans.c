#include "plan/intact_plans.h"

#include "attack/fast/fast.h"
#include "attack/intact.h"
#include "plan/every_plan.h"
#include "plan/weakness.h"

/* The work after which it asks whether trying every plan is within reach. */
static const int64_t PATIENCE = 300000000;
static const double USED = 1e-6, LEAST_BREACH = 0.05;

/* Branches point at weaknesses, so those must not move when their list does. */
typedef struct {
    Weakness *weakness;
} Known;

struct IntactPlans {
    Repairer *repairer;
    Repairer free_hand; /* under `full` */
    Attack attack;      /* under `full`, too */
    Fast *fast;
    Scenarios *scenarios;
    Benders *benders;
    Diagnoser diagnoser;
    Goal goal;
    int largest; /* no larger plan meets the goals to come */
    int least;   /* planned pairs that the caller needs */
    Matching *plan;
    int64_t deadline; /* in Run.work */
    bool one_by_one;
    struct {
        Known *items;
        int count, capacity;
    } known; /* the most useful first */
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
                           .largest = ordinary->bound,
                           .diagnoser = diagnoser_new(ordinary)};
    plans->attack = attack_new(&plans->free_hand, &full);
    plans->fast = fast_new(&plans->attack);
    plans->benders = benders_new(&plans->free_hand, settings, ordinary, scenarios);
    return plans;
}

void intact_plans_free(IntactPlans *plans)
{
    benders_free(plans->benders);
    for (int i = 0; i < plans->known.count; i++) {
        weakness_free(plans->known.items[i].weakness);
        free(plans->known.items[i].weakness);
    }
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

static double standing_needed(const IntactPlans *plans, const Weakness *weakness)
{
    return plans->goal.guarantee + weakness->damage - weakness->base;
}

static Answer find_higher(IntactPlans *plans, const Weakness *weakness)
{
    Columns *master = intact_plans_master(plans);
    columns_push_floor(master, (Prizes){.vertex = weakness->standing},
                       standing_needed(plans, weakness));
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

/* FOUND if the plan meets the goal. If NONE, its weakness is the last known. */
static Answer examine(IntactPlans *plans)
{
    Witness witness = {0};
    int goal = plans->goal.guarantee;
    repairer_set_plan(plans->repairer, plans->plan);
    Answer beaten = intact_search(plans->repairer, plans->attack.vertex_budget,
                                  plans->attack.arc_budget, goal, &witness);
    Answer answer = beaten == ANSWER_NONE ? ANSWER_FOUND : ANSWER_UNDECIDED;
    if (beaten == ANSWER_FOUND) {
        Weakness *weakness = NEW(Weakness, 1);
        PUSH(&plans->known, (Known){weakness});
        if (weakness_find(&plans->diagnoser, plans->plan, &witness, goal, weakness))
            answer = ANSWER_NONE;
    }
    witness_free(&witness);
    return answer;
}

/* By how many exchanges the master's fractional plan is over the nearest of the weakness's limits,
 * if it clearly stands too low as well. It stops counting at `enough` or less. */
static double breach(const IntactPlans *plans, const Columns *master, const IntList *used,
                     const Weakness *weakness, double enough)
{
    double missing = standing_needed(plans, weakness);
    for (int v = 0; v < master->size; v++)
        missing -= weakness->standing[v] * master->use[v];
    double least = missing < 0.5 ? 0 : INFINITY;
    for (int volley = 1; volley <= weakness->strikes.count && least > enough; volley++) {
        if (!weakness_has_volley(weakness, volley))
            continue;
        double exposed = 0;
        for (int i = 0; i < used->count; i++) {
            const Column *column = &master->list.items[used->items[i]];
            exposed += column->value * weakness_exposes(weakness, volley, &column->exchange);
        }
        least = fmin(least, exposed - (volley - 1));
    }
    return least;
}

/* Branching on a known weakness saves the search for a whole plan, and its attack. */
static const Weakness *most_breached(IntactPlans *plans)
{
    const Columns *master = intact_plans_master(plans);
    IntList used = {0};
    for (int i = 0; i < master->list.count; i++)
        if (master->list.items[i].value > USED)
            PUSH(&used, i);
    const Weakness *best = NULL;
    double most = LEAST_BREACH;
    for (int i = 0; i < plans->known.count; i++) {
        double by = breach(plans, master, &used, plans->known.items[i].weakness, most);
        if (by > most) {
            most = by;
            best = plans->known.items[i].weakness;
        }
    }
    free(used.items);
    return best;
}

static bool should_give_way(IntactPlans *plans)
{
    if (plans->repairer->run->work > plans->deadline) {
        plans->deadline = INT64_MAX;
        plans->one_by_one = every_plan_in_reach(plans->diagnoser.ordinary, plans->least);
    }
    return plans->one_by_one;
}

static Answer branch(IntactPlans *plans, const Weakness *weakness)
{
    Answer answer = ANSWER_NONE;
    for (int volley = 1; volley <= weakness->strikes.count && answer == ANSWER_NONE; volley++)
        if (weakness_has_volley(weakness, volley))
            answer = find_with_fewer(plans, (Volley){weakness, volley});
    return answer == ANSWER_NONE ? find_higher(plans, weakness) : answer;
}

static Answer find(IntactPlans *plans)
{
    int unused;
    Answer answer =
        should_give_way(plans) ? ANSWER_UNDECIDED : benders_relax(plans->benders, plans->goal);
    if (answer != ANSWER_FOUND)
        return answer;
    const Weakness *known = most_breached(plans);
    if (known)
        return branch(plans, known);
    do {
        plans->plan->count = 0;
        answer = benders_find(plans->benders, plans->goal, plans->plan, &unused);
    } while (answer == ANSWER_FOUND && falls_under_full(plans));
    if (answer != ANSWER_FOUND)
        return answer;
    answer = examine(plans);
    return answer == ANSWER_NONE
               ? branch(plans, plans->known.items[plans->known.count - 1].weakness)
               : answer;
}

/* Good plans are nearly always large, and a search among all sizes at once drifts to small ones. */
static Answer find_by_size(IntactPlans *plans, Goal goal)
{
    const Ordinary *ordinary = plans->diagnoser.ordinary;
    Columns *master = intact_plans_master(plans);
    double *fewer = NEW(double, master->size);
    for (int v = 0; v < master->size; v++)
        fewer[v] = -ordinary->pairs[v];
    Answer answer = ANSWER_NONE;
    for (int size = plans->largest; size >= plans->least && answer == ANSWER_NONE; size--) {
        plans->goal = (Goal){goal.guarantee, size};
        columns_push_floor(master, (Prizes){.vertex = fewer}, -size);
        answer = find(plans);
        columns_pop_side(master);
        /* A goal that was met is not lowered later. One that was not, may be. */
        plans->largest = answer == ANSWER_FOUND ? size : plans->largest;
    }
    free(fewer);
    return answer;
}

static Answer judge(void *context)
{
    IntactPlans *plans = context;
    if (!columns_fit_sides(intact_plans_master(plans), plans->plan))
        return ANSWER_NONE;
    Known *known = plans->known.items;
    for (int i = 0; i < plans->known.count; i++) {
        Weakness *weakness = known[i].weakness;
        if (weakness_beats(weakness, plans->repairer->pool, plans->plan, plans->goal.guarantee)) {
            known[i] = known[i / 2];
            known[i / 2].weakness = weakness;
            return ANSWER_NONE;
        }
    }
    return examine(plans);
}

Answer intact_plans_find(IntactPlans *plans, Goal goal, Matching *plan)
{
    Matching proposal = {0};
    plans->least = MAX(goal.planned, goal.guarantee);
    plans->plan = &proposal;
    plans->deadline = plans->repairer->run->work + PATIENCE;
    Answer answer = find_by_size(plans, goal);
    plans->goal = goal;
    if (plans->one_by_one)
        answer = every_plan_try(plans->diagnoser.ordinary, plans->least, judge, plans, &proposal);
    matching_sort(&proposal);
    if (answer == ANSWER_FOUND)
        matching_assign(plan, &proposal);
    matching_free(&proposal);
    return answer;
}
