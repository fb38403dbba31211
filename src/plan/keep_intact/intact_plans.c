#include "plan/keep_intact/intact_plans.h"

#include "attack/fast/fast.h"
#include "attack/intact.h"
#include "plan/enumeration.h"
#include "plan/keep_intact/nogoods.h"

/* The work after which it asks whether trying every plan is within reach. */
static const int64_t PATIENCE = 300000000;
static const double LEAST_VIOLATION = 0.05, PROGRESS = 0.01, LOTS = 0.5, RULED_OUT = 1e-9;
enum { ADAPTED = 3, ADAPTATIONS = 3 }; /* weaknesses at one node, and steps for each */

/* Branches point at weaknesses, so those must not move when their list does. */
typedef struct {
    Weakness *weakness;
} Known;

struct IntactPlans {
    Repairer *repairer;
    Repairer unrestricted; /* under `full` */
    Attack attack;         /* under `full`, too */
    Fast *fast;
    Scenarios *scenarios;
    Benders *benders;
    Separator separator;
    Goal goal;
    int largest; /* no larger plan meets the goals to come */
    int least;   /* planned pairs that the caller needs */
    Matching *plan;
    int64_t deadline; /* in Run.work */
    bool one_by_one;
    struct {
        Known *items;
        int count, capacity;
    } known;        /* the most useful first */
    Disjuncts path; /* to the node at hand */
    Nogoods nogoods;
};

IntactPlans *intact_plans_new(Repairer *repairer, const Settings *settings,
                              Deterministic *deterministic, Scenarios *scenarios)
{
    Settings full = *settings;
    full.policy = POLICY_FULL;
    IntactPlans *plans = NEW(IntactPlans, 1);
    *plans = (IntactPlans){.repairer = repairer,
                           .unrestricted = repairer_new(repairer->run, repairer->pool, &full),
                           .scenarios = scenarios,
                           .largest = deterministic->bound};
    plans->attack = attack_new(&plans->unrestricted, &full);
    plans->separator = separator_new(deterministic, plans->attack.vertex_budget);
    plans->fast = fast_new(&plans->attack, NULL);
    plans->benders = benders_new(&plans->unrestricted, settings, deterministic, scenarios);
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
    repairer_free(&plans->unrestricted);
    separator_free(&plans->separator);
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
        if (weakness_find(&plans->separator, plans->plan, &witness, goal, weakness))
            answer = ANSWER_NONE;
    }
    witness_free(&witness);
    return answer;
}

/* By how much the solution misses the nearest disjunct. */
static double violation(const IntactPlans *plans, const Weakness *weakness,
                        const Solution *solution)
{
    Disjuncts disjuncts = {0};
    disjuncts_list(weakness, solution, plans->goal.guarantee, &disjuncts);
    double by = disjuncts.items[0].violation;
    free(disjuncts.items);
    return by;
}

static const Nogood *nogood_beyond(IntactPlans *plans, Disjunct disjunct)
{
    PUSH(&plans->path, disjunct);
    const Nogood *nogood = nogoods_find(&plans->nogoods, &plans->path, plans->goal.planned);
    plans->path.count--;
    return nogood;
}

/* Of the known weaknesses that the solution does not disjunct, the one whose disjuncts look least
 * open. */
static const Weakness *most_violated(IntactPlans *plans, const Solution *solution)
{
    const Weakness *best = NULL;
    double least = INFINITY;
    Disjuncts disjuncts = {0};
    for (int i = 0; i < plans->known.count; i++) {
        disjuncts_list(plans->known.items[i].weakness, solution, plans->goal.guarantee, &disjuncts);
        double open = disjuncts.items[0].violation < LEAST_VIOLATION ? INFINITY : 0;
        for (int j = 0; j < disjuncts.count && open < least; j++)
            open += nogood_beyond(plans, disjuncts.items[j]) ? RULED_OUT
                                                             : exp(-disjuncts.items[j].violation);
        if (open < least) {
            least = open;
            best = plans->known.items[i].weakness;
        }
    }
    free(disjuncts.items);
    return best;
}

/* Adapts it to the solution while that helps. Returns a new known one that is violated, or NULL. */
static const Weakness *adapt(IntactPlans *plans, const Weakness *known, const Solution *solution)
{
    Weakness *best = NULL;
    double most = violation(plans, known, solution);
    for (int step = 0; step < ADAPTATIONS; step++) {
        Weakness *next = NEW(Weakness, 1);
        double by = weakness_adapt(&plans->separator, best ? best : known, solution, next)
                        ? violation(plans, next, solution)
                        : -INFINITY;
        if (by < most + PROGRESS) {
            discard(next);
            break;
        }
        discard(best);
        best = next;
        most = by;
    }
    if (!best || most < LEAST_VIOLATION) {
        discard(best);
        return NULL;
    }
    PUSH(&plans->known, (Known){best});
    return best;
}

/* It starts from a few that the solution only just disjuncts, with some luck in their choice. */
static const Weakness *adapt_nearest(IntactPlans *plans, const Solution *solution)
{
    int count = plans->known.count;
    double *promise = NEW(double, count);
    for (int i = 0; i < count; i++) {
        const Weakness *known = plans->known.items[i].weakness;
        double luck = LOTS * random_unit(&plans->repairer->run->random);
        promise[i] = known->literal.count ? -INFINITY : violation(plans, known, solution) + luck;
    }
    const Weakness *found = NULL;
    for (int tries = MIN(count, ADAPTED); tries > 0 && !found; tries--) {
        int best = 0;
        for (int i = 1; i < count; i++)
            best = promise[i] > promise[best] ? i : best;
        if (isfinite(promise[best]))
            found = adapt(plans, plans->known.items[best].weakness, solution);
        promise[best] = -INFINITY;
    }
    free(promise);
    return found;
}

/* A weakness of the master's fractional plan saves the search for a whole one, and its attack. But
 * if the master would rather pay the penalty than obey its rows, more rows will not move it. */
static const Weakness *weakness_of_solution(IntactPlans *plans, const Solution *solution)
{
    for (int i = 0; i < plans->path.count; i++)
        if (disjunct_violation(&plans->path.items[i], solution, plans->goal.guarantee) >
            LEAST_VIOLATION / 2)
            return NULL;
    const Weakness *known = most_violated(plans, solution);
    return known ? known : adapt_nearest(plans, solution);
}

static bool should_give_way(IntactPlans *plans)
{
    if (plans->repairer->run->work > plans->deadline) {
        plans->deadline = INT64_MAX;
        plans->one_by_one = enumeration_in_reach(plans->separator.deterministic, plans->least);
    }
    return plans->one_by_one;
}

/* This and the next three search below the path. If they find NONE, `end`, which was empty, says
 * why. */
static Answer find(IntactPlans *plans, Nogood *nogood);

static Answer find_beyond(IntactPlans *plans, Disjunct disjunct, Nogood *nogood)
{
    const Nogood *known = nogood_beyond(plans, disjunct);
    if (known) {
        nogood_assign(nogood, known);
        return ANSWER_NONE;
    }
    Columns *master = intact_plans_master(plans);
    DisjunctRows rows;
    disjunct_push(master, &rows, disjunct, plans->goal.guarantee);
    PUSH(&plans->path, disjunct);
    Answer answer = find(plans, nogood);
    plans->path.count--;
    disjunct_pop(master, &rows);
    if (answer == ANSWER_NONE)
        nogoods_add(&plans->nogoods, nogood);
    return answer;
}

/* An disjunct may fail for reasons that all lie above it, and then so do the others. */
static Answer branch(IntactPlans *plans, const Weakness *weakness, const Solution *solution,
                     Nogood *nogood)
{
    Disjuncts disjuncts = {0};
    disjuncts_list(weakness, solution, plans->goal.guarantee, &disjuncts);
    Answer answer = ANSWER_NONE;
    bool above = false;
    for (int i = 0; i < disjuncts.count && answer == ANSWER_NONE && !above; i++) {
        Nogood own = {0};
        answer = find_beyond(plans, disjuncts.items[i], &own);
        above = nogood_is_on(&own, &plans->path);
        if (above || i == 0)
            nogood_assign(nogood, &(Nogood){.most_planned = own.most_planned});
        nogood_join(nogood, &own, &plans->path);
        free(own.disjuncts.items);
    }
    free(disjuncts.items);
    return answer;
}

static Answer find_whole(IntactPlans *plans, Nogood *nogood)
{
    int unused;
    Answer answer;
    do {
        plans->plan->count = 0;
        answer = benders_find(plans->benders, plans->goal, plans->plan, &unused);
    } while (answer == ANSWER_FOUND && falls_under_full(plans));
    if (answer == ANSWER_NONE)
        nogood_assign(nogood, &(Nogood){plans->path, plans->goal.planned - 1});
    if (answer != ANSWER_FOUND)
        return answer;
    answer = examine(plans);
    if (answer != ANSWER_NONE)
        return answer;
    Solution solution = solution_of_plan(plans->plan);
    answer = branch(plans, plans->known.items[plans->known.count - 1].weakness, &solution, nogood);
    free(solution.items);
    return answer;
}

static Answer find(IntactPlans *plans, Nogood *nogood)
{
    Columns *master = intact_plans_master(plans);
    Answer answer =
        should_give_way(plans) ? ANSWER_UNDECIDED : benders_relax(plans->benders, plans->goal);
    if (answer == ANSWER_NONE) {
        disjuncts_priced(master, &nogood->disjuncts);
        nogood->most_planned = benders_most_planned(plans->benders);
    }
    if (answer != ANSWER_FOUND)
        return answer;
    Solution solution = solution_of_lp(master);
    const Weakness *weakness = weakness_of_solution(plans, &solution);
    answer = weakness ? branch(plans, weakness, &solution, nogood) : find_whole(plans, nogood);
    free(solution.items);
    return answer;
}

/* Good plans are nearly always large, and a search among all sizes at once drifts to small ones. */
static Answer find_by_size(IntactPlans *plans, Goal goal)
{
    const Deterministic *deterministic = plans->separator.deterministic;
    Columns *master = intact_plans_master(plans);
    double *fewer = NEW(double, master->size);
    for (int v = 0; v < master->size; v++)
        fewer[v] = -deterministic->pairs[v];
    Answer answer = ANSWER_NONE;
    for (int size = plans->largest; size >= plans->least && answer == ANSWER_NONE;) {
        plans->goal = (Goal){goal.guarantee, size};
        columns_push_floor(master, (Weights){.vertex = fewer}, -size);
        Nogood nogood = {0};
        answer = find(plans, &nogood);
        columns_pop_side(master);
        /* A goal that was met is not lowered later. One that was not, may be. */
        plans->largest = answer == ANSWER_FOUND ? size : plans->largest;
        size = nogood.most_planned;
        free(nogood.disjuncts.items);
    }
    nogoods_free(&plans->nogoods);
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
        answer =
            enumeration_try(plans->separator.deterministic, plans->least, judge, plans, &proposal);
    matching_sort(&proposal);
    if (answer == ANSWER_FOUND)
        matching_assign(plan, &proposal);
    matching_free(&proposal);
    return answer;
}
