#include "plan/intact_plans.h"

#include "attack/intact.h"
#include "plan/weakness.h"

static const double SAME = 1e-4;

struct IntactPlans {
    Repairer *repairer;
    Repairer free_hand; /* under `full` */
    int vertex_budget, arc_budget;
    Benders *benders;
    Diagnoser diagnoser;
    Goal goal;
    Matching *plan;
};

/* Some of a weakness's strikes. As a branch: fewer exchanges can be dealt one than there are. */
typedef struct {
    const Weakness *weakness;
    IntList chosen;
} Volley;

IntactPlans *intact_plans_new(Repairer *repairer, const Settings *settings, Ordinary *ordinary,
                              Scenarios *scenarios)
{
    Settings full = *settings;
    full.policy = POLICY_FULL;
    IntactPlans *plans = NEW(IntactPlans, 1);
    *plans = (IntactPlans){.repairer = repairer,
                           .free_hand = repairer_new(repairer->run, repairer->pool, &full),
                           .vertex_budget = settings->vertex_budget,
                           .arc_budget = settings->arc_budget,
                           .diagnoser = diagnoser_new(ordinary)};
    plans->benders = benders_new(&plans->free_hand, settings, ordinary, scenarios);
    return plans;
}

void intact_plans_free(IntactPlans *plans)
{
    benders_free(plans->benders);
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
    for (int i = 0; i < volley->chosen.count; i++)
        if (weakness_exposes(volley->weakness,
                             &volley->weakness->strikes.items[volley->chosen.items[i]], exchange))
            return 1;
    return 0;
}

static Answer find(IntactPlans *plans);

static Answer find_with_fewer(IntactPlans *plans, Volley *volley)
{
    Columns *master = intact_plans_master(plans);
    columns_push_limit(master, (Limit){is_exposed, volley, volley->chosen.count - 1});
    Answer answer = find(plans);
    columns_pop_side(master);
    return answer;
}

/* Tries the volley with each set of the strikes of arcs from `first` on. */
static Answer find_with_arcs(IntactPlans *plans, Volley *volley, int first)
{
    const Weakness *weakness = volley->weakness;
    while (first < weakness->strikes.count && !weakness->strikes.items[first].of_arc)
        first++;
    if (first == weakness->strikes.count)
        return volley->chosen.count ? find_with_fewer(plans, volley) : ANSWER_NONE;
    Answer answer = find_with_arcs(plans, volley, first + 1);
    PUSH(&volley->chosen, first);
    if (answer == ANSWER_NONE)
        answer = find_with_arcs(plans, volley, first + 1);
    volley->chosen.count--;
    return answer;
}

static int by_falling_damage(const void *left, const void *right)
{
    const Strike *a = left, *b = right;
    return a->damage != b->damage ? (a->damage > b->damage ? -1 : 1)
                                  : a->exchange.vertices[0] - b->exchange.vertices[0];
}

/* Whatever a strike of a vertex can hit, a milder one can. So only the hardest few of those, with
 * all their equals, make a volley. */
static Answer find_unexposed(IntactPlans *plans, Weakness *weakness)
{
    Volley volley = {.weakness = weakness};
    Strike *strikes = weakness->strikes.items;
    int count = weakness->strikes.count;
    if (count)
        qsort(strikes, (size_t)count, sizeof(Strike), by_falling_damage);
    Answer answer = ANSWER_NONE;
    double last = INFINITY;
    for (int i = 0; i < count && answer == ANSWER_NONE; i++) {
        if (!weakness->literal && strikes[i].of_arc)
            continue;
        if (!weakness->literal && strikes[i].damage < last - SAME)
            answer = find_with_arcs(plans, &volley, 0);
        last = strikes[i].damage;
        PUSH(&volley.chosen, i);
    }
    if (answer == ANSWER_NONE)
        answer = find_with_arcs(plans, &volley, weakness->literal ? count : 0);
    free(volley.chosen.items);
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

static Answer find(IntactPlans *plans)
{
    int unused, goal = plans->goal.guarantee;
    plans->plan->count = 0;
    Answer answer = benders_find(plans->benders, plans->goal, plans->plan, &unused);
    if (answer != ANSWER_FOUND)
        return answer;
    Witness witness = {0};
    Weakness weakness = {0};
    repairer_set_plan(plans->repairer, plans->plan);
    Answer attacked =
        intact_search(plans->repairer, plans->vertex_budget, plans->arc_budget, goal, &witness);
    if (attacked != ANSWER_NONE)
        answer = ANSWER_UNDECIDED;
    if (attacked == ANSWER_FOUND &&
        weakness_find(&plans->diagnoser, plans->plan, &witness, goal, &weakness)) {
        answer = find_unexposed(plans, &weakness);
        if (answer == ANSWER_NONE)
            answer = find_higher(plans, &weakness);
    }
    witness_free(&witness);
    weakness_free(&weakness);
    return answer;
}

Answer intact_plans_find(IntactPlans *plans, Goal goal, Matching *plan)
{
    Matching proposal = {0};
    plans->goal = goal;
    plans->plan = &proposal;
    Answer answer = find(plans);
    matching_sort(&proposal);
    if (answer == ANSWER_FOUND)
        matching_assign(plan, &proposal);
    matching_free(&proposal);
    return answer;
}
