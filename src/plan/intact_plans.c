#include "plan/intact_plans.h"

#include "attack/fast/fast.h"
#include "attack/intact.h"
#include "plan/dead_ends.h"
#include "plan/every_plan.h"

/* The work after which it asks whether trying every plan is within reach. */
static const int64_t PATIENCE = 300000000;
static const double LEAST_BREACH = 0.05, PROGRESS = 0.01, LOTS = 0.5, RULED_OUT = 1e-9;
enum { ADAPTED = 3, ADAPTATIONS = 3 }; /* weaknesses at one node, and steps for each */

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
    } known;      /* the most useful first */
    Escapes path; /* to the node at hand */
    DeadEnds dead_ends;
};

IntactPlans *intact_plans_new(Repairer *repairer, const Settings *settings, Ordinary *ordinary,
                              Scenarios *scenarios)
{
    Settings full = *settings;
    full.policy = POLICY_FULL;
    IntactPlans *plans = NEW(IntactPlans, 1);
    *plans = (IntactPlans){.repairer = repairer,
                           .free_hand = repairer_new(repairer->run, repairer->pool, &full),
                           .scenarios = scenarios,
                           .largest = ordinary->bound};
    plans->attack = attack_new(&plans->free_hand, &full);
    plans->diagnoser = diagnoser_new(ordinary, plans->attack.vertex_budget);
    plans->fast = fast_new(&plans->attack, NULL);
    plans->benders = benders_new(&plans->free_hand, settings, ordinary, scenarios);
    return plans;
}

static void discard(Weakness *weakness)
{
    if (weakness)
        weakness_free(weakness);
    free(weakness);
}

void intact_plans_free(IntactPlans *plans)
{
    benders_free(plans->benders);
    for (int i = 0; i < plans->known.count; i++)
        discard(plans->known.items[i].weakness);
    free(plans->known.items);
    free(plans->path.items);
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

/* By how much the blend misses the nearest escape. */
static double breach(const IntactPlans *plans, const Weakness *weakness, const Blend *blend)
{
    Escapes escapes = {0};
    escapes_list(weakness, blend, plans->goal.guarantee, &escapes);
    double by = escapes.items[0].breach;
    free(escapes.items);
    return by;
}

static const DeadEnd *dead_end_beyond(IntactPlans *plans, Escape escape)
{
    PUSH(&plans->path, escape);
    const DeadEnd *end = dead_ends_find(&plans->dead_ends, &plans->path, plans->goal.planned);
    plans->path.count--;
    return end;
}

/* Of the known weaknesses that the blend does not escape, the one whose escapes look least open. */
static const Weakness *most_breached(IntactPlans *plans, const Blend *blend)
{
    const Weakness *best = NULL;
    double least = INFINITY;
    Escapes escapes = {0};
    for (int i = 0; i < plans->known.count; i++) {
        escapes_list(plans->known.items[i].weakness, blend, plans->goal.guarantee, &escapes);
        double open = escapes.items[0].breach < LEAST_BREACH ? INFINITY : 0;
        for (int j = 0; j < escapes.count && open < least; j++)
            open += dead_end_beyond(plans, escapes.items[j]) ? RULED_OUT
                                                             : exp(-escapes.items[j].breach);
        if (open < least) {
            least = open;
            best = plans->known.items[i].weakness;
        }
    }
    free(escapes.items);
    return best;
}

/* Adapts it to the blend while that helps. Returns a new known one that is breached, or NULL. */
static const Weakness *adapt(IntactPlans *plans, const Weakness *known, const Blend *blend)
{
    Weakness *best = NULL;
    double most = breach(plans, known, blend);
    for (int step = 0; step < ADAPTATIONS; step++) {
        Weakness *next = NEW(Weakness, 1);
        double by = weakness_adapt(&plans->diagnoser, best ? best : known, blend, next)
                        ? breach(plans, next, blend)
                        : -INFINITY;
        if (by < most + PROGRESS) {
            discard(next);
            break;
        }
        discard(best);
        best = next;
        most = by;
    }
    if (!best || most < LEAST_BREACH) {
        discard(best);
        return NULL;
    }
    PUSH(&plans->known, (Known){best});
    return best;
}

/* It starts from a few that the blend only just escapes, with some luck in their choice. */
static const Weakness *adapt_nearest(IntactPlans *plans, const Blend *blend)
{
    int count = plans->known.count;
    double *promise = NEW(double, count);
    for (int i = 0; i < count; i++) {
        const Weakness *known = plans->known.items[i].weakness;
        double luck = LOTS * random_unit(&plans->repairer->run->random);
        promise[i] = known->literal.count ? -INFINITY : breach(plans, known, blend) + luck;
    }
    const Weakness *found = NULL;
    for (int tries = MIN(count, ADAPTED); tries > 0 && !found; tries--) {
        int best = 0;
        for (int i = 1; i < count; i++)
            best = promise[i] > promise[best] ? i : best;
        if (isfinite(promise[best]))
            found = adapt(plans, plans->known.items[best].weakness, blend);
        promise[best] = -INFINITY;
    }
    free(promise);
    return found;
}

/* A weakness of the master's fractional plan saves the search for a whole one, and its attack. But
 * if the master would rather pay the forfeit than obey its rows, more rows will not move it. */
static const Weakness *weakness_of_blend(IntactPlans *plans, const Blend *blend)
{
    for (int i = 0; i < plans->path.count; i++)
        if (escape_breach(&plans->path.items[i], blend, plans->goal.guarantee) > LEAST_BREACH / 2)
            return NULL;
    const Weakness *known = most_breached(plans, blend);
    return known ? known : adapt_nearest(plans, blend);
}

static bool should_give_way(IntactPlans *plans)
{
    if (plans->repairer->run->work > plans->deadline) {
        plans->deadline = INT64_MAX;
        plans->one_by_one = every_plan_in_reach(plans->diagnoser.ordinary, plans->least);
    }
    return plans->one_by_one;
}

/* This and the next three search below the path. If they find NONE, `end`, which was empty, says
 * why. */
static Answer find(IntactPlans *plans, DeadEnd *end);

static Answer find_beyond(IntactPlans *plans, Escape escape, DeadEnd *end)
{
    const DeadEnd *known = dead_end_beyond(plans, escape);
    if (known) {
        dead_end_assign(end, known);
        return ANSWER_NONE;
    }
    Columns *master = intact_plans_master(plans);
    EscapeRows rows;
    escape_push(master, &rows, escape, plans->goal.guarantee);
    PUSH(&plans->path, escape);
    Answer answer = find(plans, end);
    plans->path.count--;
    escape_pop(master, &rows);
    if (answer == ANSWER_NONE)
        dead_ends_add(&plans->dead_ends, end);
    return answer;
}

/* An escape may fail for reasons that all lie above it, and then so do the others. */
static Answer branch(IntactPlans *plans, const Weakness *weakness, const Blend *blend, DeadEnd *end)
{
    Escapes escapes = {0};
    escapes_list(weakness, blend, plans->goal.guarantee, &escapes);
    Answer answer = ANSWER_NONE;
    bool above = false;
    for (int i = 0; i < escapes.count && answer == ANSWER_NONE && !above; i++) {
        DeadEnd own = {0};
        answer = find_beyond(plans, escapes.items[i], &own);
        above = dead_end_is_on(&own, &plans->path);
        if (above || i == 0)
            dead_end_assign(end, &(DeadEnd){.most_planned = own.most_planned});
        dead_end_join(end, &own, &plans->path);
        free(own.escapes.items);
    }
    free(escapes.items);
    return answer;
}

static Answer find_whole(IntactPlans *plans, DeadEnd *end)
{
    int unused;
    Answer answer;
    do {
        plans->plan->count = 0;
        answer = benders_find(plans->benders, plans->goal, plans->plan, &unused);
    } while (answer == ANSWER_FOUND && falls_under_full(plans));
    if (answer == ANSWER_NONE)
        dead_end_assign(end, &(DeadEnd){plans->path, plans->goal.planned - 1});
    if (answer != ANSWER_FOUND)
        return answer;
    answer = examine(plans);
    if (answer != ANSWER_NONE)
        return answer;
    Blend blend = blend_of_plan(plans->plan);
    answer = branch(plans, plans->known.items[plans->known.count - 1].weakness, &blend, end);
    free(blend.items);
    return answer;
}

static Answer find(IntactPlans *plans, DeadEnd *end)
{
    Columns *master = intact_plans_master(plans);
    Answer answer =
        should_give_way(plans) ? ANSWER_UNDECIDED : benders_relax(plans->benders, plans->goal);
    if (answer == ANSWER_NONE) {
        escapes_priced(master, &end->escapes);
        end->most_planned = benders_most_planned(plans->benders);
    }
    if (answer != ANSWER_FOUND)
        return answer;
    Blend blend = blend_of_solution(master);
    const Weakness *weakness = weakness_of_blend(plans, &blend);
    answer = weakness ? branch(plans, weakness, &blend, end) : find_whole(plans, end);
    free(blend.items);
    return answer;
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
    for (int size = plans->largest; size >= plans->least && answer == ANSWER_NONE;) {
        plans->goal = (Goal){goal.guarantee, size};
        columns_push_floor(master, (Prizes){.vertex = fewer}, -size);
        DeadEnd end = {0};
        answer = find(plans, &end);
        columns_pop_side(master);
        /* A goal that was met is not lowered later. One that was not, may be. */
        plans->largest = answer == ANSWER_FOUND ? size : plans->largest;
        size = end.most_planned;
        free(end.escapes.items);
    }
    dead_ends_free(&plans->dead_ends);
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
        if (weakness_beats(weakness, plans->plan, plans->goal.guarantee)) {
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
    /* Each failed vertex can cost a planned pair. */
    plans->least =
        MAX(goal.planned, goal.guarantee > 0 ? goal.guarantee + plans->attack.vertex_budget : 0);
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
