#include "plan/benders.h"

#include "plan/cuts.h"
#include "plan/dearest.h"

static const int64_t FIRST_HUNT = 20000000;
static const double VIOLATION = 0.02;
enum { FRACTIONAL_ROUNDS = 10, CHANCE_MISSES = 6, LEAST_HUNTING = 6 /* one part in so many */ };

struct Benders {
    Run *run;
    Repairer *repairer;
    Ordinary *ordinary;
    Scenarios *scenarios;
    IntList wins; /* per scenario: the plans that it has beaten */
    Branching branching;
    Cutter cutter;
    double *share;
    bool completes; /* adds to its plans until no exchange can be added */
    int misses;     /* plans that the dual cut did not cut off */
    int hunts;
    int64_t hunted; /* Run.work at the end of the last hunt */
    int bound;      /* on all guarantees, from the hunts */
};

Benders *benders_new(Repairer *repairer, const Settings *settings, Ordinary *ordinary,
                     Scenarios *scenarios)
{
    Benders *benders = NEW(Benders, 1);
    *benders = (Benders){.run = repairer->run,
                         .repairer = repairer,
                         .ordinary = ordinary,
                         .scenarios = scenarios,
                         .completes = settings->policy != POLICY_KEEP_INTACT,
                         .hunted = repairer->run->work - FIRST_HUNT,
                         .bound = ordinary->bound,
                         .branching = branching_new(ordinary, settings),
                         .cutter = cutter_new(repairer, settings, ordinary->pairs),
                         .share = NEW(double, ordinary->graph.size)};
    return benders;
}

void benders_free(Benders *benders)
{
    free(benders->wins.items);
    branching_free(&benders->branching);
    cutter_free(&benders->cutter);
    free(benders->share);
    free(benders);
}

Columns *benders_master(Benders *benders)
{
    return &benders->branching.columns;
}

/* Cuts on the set and long searches are dear, so the search for a scenario that no plan can
 * withstand gets a share of the work done since the last: all of it at first, and then less. */
static bool is_hopeless(Benders *benders, const Witness *witness, int guarantee)
{
    Run *run = benders->run;
    /* Under keep-intact the best guarantee under `full` is known, and no goal exceeds it. */
    if (guarantee <= run->plan_bounds.lower || benders->branching.by_exchange)
        return false;
    benders->hunts = MIN(benders->hunts + 1, LEAST_HUNTING);
    int bound = dearest_hunt(benders->ordinary, &witness->scenario, guarantee,
                             (run->work - benders->hunted) / benders->hunts);
    benders->hunted = run->work;
    if (bound < guarantee)
        benders->bound = bound;
    return bound < guarantee;
}

/* The best plan by some prizes costs far more than any plan, so then cuts come first. */
static bool plans_are_dear(const Benders *benders)
{
    return demands_sought(benders->ordinary->demands);
}

/* Makes sure that the master does not propose the repairer's plan again for this guarantee. */
static void cut_off(Benders *benders, const Witness *witness, int guarantee)
{
    int size = benders->ordinary->graph.size;
    for (int v = 0; v < size; v++)
        benders->share[v] = benders->repairer->members[v];
    Cut cut;
    if (!cutter_dual_cut(&benders->cutter, witness, benders->share, &cut))
        return;
    bool misses = cut_value(&cut, benders->share, size) > guarantee - 0.5;
    branching_add_cut(&benders->branching, cut);
    if (!misses)
        return;
    /* Another plan often does better by chance, and that is cheaper to try than to force. */
    int most = benders->ordinary->bound;
    if (++benders->misses <= CHANCE_MISSES && !plans_are_dear(benders))
        branching_add_cut(&benders->branching,
                          cutter_plan_cut(&benders->cutter, witness->value, most));
    else if (!is_hopeless(benders, witness, guarantee) &&
             cutter_set_cut(&benders->cutter, witness, witness->value, benders->share, most, &cut))
        branching_add_cut(&benders->branching, cut);
}

/* Tries the stored scenarios on the plan, newest first, and cuts it off if one beats it. */
static bool withstands(Benders *benders, const Matching *plan, int guarantee)
{
    repairer_set_plan(benders->repairer, plan);
    for (int i = benders->scenarios->count - 1; i >= 0; i--) {
        Witness *witness = &benders->scenarios->items[i];
        witness->value =
            repairer_solve(benders->repairer, &witness->scenario, &witness->repair, guarantee)
                .value;
        if (run_stopped(benders->run))
            return false;
        if (witness->value < guarantee) {
            benders->wins.items[i]++;
            cut_off(benders, witness, guarantee);
            return false;
        }
    }
    return true;
}

/* Takes over the cut. */
static bool add_if_broken(Branching *branching, Cut cut)
{
    bool broken =
        cut_value(&cut, branching->share, branching->graph.size) < branching->z - VIOLATION;
    if (broken)
        branching_add_cut(branching, cut);
    else
        free(cut.slope);
    return broken;
}

/* Cuts off the master's fractional optimum, by the scenarios that have won so often. */
static bool separate(Benders *benders, int least_wins)
{
    Branching *branching = &benders->branching;
    bool added = false;
    for (int i = 0; i < benders->scenarios->count; i++) {
        Cut cut;
        if (benders->wins.items[i] >= least_wins &&
            cutter_dual_cut(&benders->cutter, &benders->scenarios->items[i], branching->share,
                            &cut))
            added |= add_if_broken(branching, cut);
    }
    return added;
}

/* Cuts off the master's fractional optimum by what only the exact packer knows. */
static bool separate_exactly(Benders *benders, int guarantee)
{
    Branching *branching = &benders->branching;
    bool added = branching_cut_rank(branching);
    for (int i = 0; i < benders->scenarios->count && guarantee > 0; i++) {
        Cut cut;
        if (cutter_set_cut(&benders->cutter, &benders->scenarios->items[i], guarantee - 1,
                           branching->share, benders->ordinary->bound, &cut))
            added |= add_if_broken(branching, cut);
    }
    return added;
}

/* A search that runs long starts again, with more cuts and what it has learnt about branching. */
static Answer propose(Benders *benders, Goal goal, Matching *plan, int *bound)
{
    Branching *branching = &benders->branching;
    if (benders->bound < goal.guarantee) {
        *bound = benders->bound;
        return ANSWER_NONE;
    }
    Answer answer = ANSWER_UNDECIDED;
    int64_t began = benders->run->work;
    for (int attempt = 0; answer == ANSWER_UNDECIDED && !run_stopped(benders->run); attempt++) {
        int rounds = 0, least_wins = attempt || plans_are_dear(benders) ? 0 : 2;
        int64_t until = 2 * benders->run->work - began;
        do
            answer = branching_relax(branching, goal, bound);
        while (
            answer == ANSWER_FOUND &&
            ((rounds++ < FRACTIONAL_ROUNDS && separate(benders, least_wins)) ||
             (attempt && benders->run->work < until && separate_exactly(benders, goal.guarantee))));
        if (answer == ANSWER_FOUND)
            answer = branching_search(branching, attempt, plan);
        const Scenarios *known = benders->scenarios;
        if (answer == ANSWER_UNDECIDED && known->count &&
            is_hopeless(benders, &known->items[random_below(&benders->run->random, known->count)],
                        goal.guarantee)) {
            *bound = benders->bound;
            return ANSWER_NONE;
        }
    }
    if (answer == ANSWER_FOUND && benders->completes)
        ordinary_complete(benders->ordinary, plan);
    return answer;
}

Answer benders_relax(Benders *benders, Goal goal)
{
    return branching_reach(&benders->branching, goal);
}

int benders_most_planned(const Benders *benders)
{
    return benders->branching.most_planned;
}

Answer benders_find(Benders *benders, Goal goal, Matching *plan, int *bound)
{
    while (benders->wins.count < benders->scenarios->count)
        PUSH(&benders->wins, 0);
    if (plan->count && matching_pairs(plan) >= MAX(goal.planned, goal.guarantee) &&
        withstands(benders, plan, goal.guarantee))
        return ANSWER_FOUND;
    Matching proposal = {0};
    Answer answer;
    do
        answer = propose(benders, goal, &proposal, bound);
    while (answer == ANSWER_FOUND && !withstands(benders, &proposal, goal.guarantee));
    if (answer == ANSWER_FOUND)
        matching_assign(plan, &proposal);
    matching_free(&proposal);
    return answer;
}
