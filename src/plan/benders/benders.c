#include "plan/benders/benders.h"

#include "plan/benders/cuts.h"
#include "plan/dearest.h"

static const int64_t FIRST_HUNT = 20000000;
static const double VIOLATION = 0.02;
enum { FRACTIONAL_ROUNDS = 10, CHANCE_MISSES = 6, LEAST_HUNTING = 6 /* one part in so many */ };

struct Benders {
    Run *run;
    Repairer *repairer;
    Deterministic *deterministic;
    Scenarios *scenarios;
    IntList wins; /* per scenario: the plans that it has beaten */
    Master master;
    Cutter cutter;
    double *share;
    bool completes; /* adds to its plans until no exchange can be added */
    int misses;     /* plans that the dual cut did not cut off */
    int hunts;
    int64_t hunted; /* Run.work at the end of the last hunt */
    int bound;      /* on all guarantees, from the hunts */
};

Benders *benders_new(Repairer *repairer, const Settings *settings, Deterministic *deterministic,
                     Scenarios *scenarios)
{
    Benders *benders = NEW(Benders, 1);
    *benders = (Benders){.run = repairer->run,
                         .repairer = repairer,
                         .deterministic = deterministic,
                         .scenarios = scenarios,
                         .completes = settings->policy != POLICY_KEEP_INTACT,
                         .hunted = repairer->run->work - FIRST_HUNT,
                         .bound = deterministic->bound,
                         .master = master_new(deterministic, settings),
                         .cutter = cutter_new(repairer, settings, deterministic->pairs),
                         .share = NEW(double, deterministic->graph.size)};
    return benders;
}

void benders_free(Benders *benders)
{
    free(benders->wins.items);
    master_free(&benders->master);
    cutter_free(&benders->cutter);
    free(benders->share);
    free(benders);
}

Columns *benders_master(Benders *benders)
{
    return &benders->master.columns;
}

/* Cuts on the set and long searches are dear, so the search for a scenario that no plan can
 * withstand gets a share of the work done since the last: all of it at first, and then less. */
static bool is_hopeless(Benders *benders, const Witness *witness, int guarantee)
{
    Run *run = benders->run;
    /* Under keep-intact the best guarantee under `full` is known, and no goal exceeds it. */
    if (guarantee <= run->plan_bounds.lower || benders->master.by_exchange)
        return false;
    benders->hunts = MIN(benders->hunts + 1, LEAST_HUNTING);
    int bound = dearest_hunt(benders->deterministic, &witness->scenario, guarantee,
                             (run->work - benders->hunted) / benders->hunts);
    benders->hunted = run->work;
    if (bound < guarantee)
        benders->bound = bound;
    return bound < guarantee;
}

/* The best plan by some weights costs far more than any plan, so then cuts come first. */
static bool plans_are_costly(const Benders *benders)
{
    return demands_sought(benders->deterministic->demands);
}

/* Makes sure that the master does not propose the repairer's plan again for this guarantee. */
static void cut_off(Benders *benders, const Witness *witness, int guarantee)
{
    int size = benders->deterministic->graph.size;
    for (int v = 0; v < size; v++)
        benders->share[v] = benders->repairer->members[v];
    Cut cut;
    if (!cutter_dual_cut(&benders->cutter, witness, benders->share, &cut))
        return;
    bool misses = cut_value(&cut, benders->share, size) > guarantee - 0.5;
    master_add_cut(&benders->master, cut);
    if (!misses)
        return;
    /* Another plan often does better by chance, and that is cheaper to try than to force. */
    int most = benders->deterministic->bound;
    if (++benders->misses <= CHANCE_MISSES && !plans_are_costly(benders))
        master_add_cut(&benders->master, cutter_plan_cut(&benders->cutter, witness->value, most));
    else if (!is_hopeless(benders, witness, guarantee) &&
             cutter_set_cut(&benders->cutter, witness, witness->value, benders->share, most, &cut))
        master_add_cut(&benders->master, cut);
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
static bool add_if_broken(Master *master, Cut cut)
{
    bool broken = cut_value(&cut, master->share, master->graph.size) < master->z - VIOLATION;
    if (broken)
        master_add_cut(master, cut);
    else
        free(cut.slope);
    return broken;
}

/* Cuts off the master's fractional optimum, by the scenarios that have won so often. */
static bool separate(Benders *benders, int least_wins)
{
    Master *master = &benders->master;
    bool added = false;
    for (int i = 0; i < benders->scenarios->count; i++) {
        Cut cut;
        if (benders->wins.items[i] >= least_wins &&
            cutter_dual_cut(&benders->cutter, &benders->scenarios->items[i], master->share, &cut))
            added |= add_if_broken(master, cut);
    }
    return added;
}

/* Cuts off the master's fractional optimum by what only the exact packer knows. */
static bool separate_exactly(Benders *benders, int guarantee)
{
    Master *master = &benders->master;
    bool added = master_cut_rank(master);
    for (int i = 0; i < benders->scenarios->count && guarantee > 0; i++) {
        Cut cut;
        if (cutter_set_cut(&benders->cutter, &benders->scenarios->items[i], guarantee - 1,
                           master->share, benders->deterministic->bound, &cut))
            added |= add_if_broken(master, cut);
    }
    return added;
}

/* A search that runs long starts again, with more cuts and what it has learnt about branching. */
static Answer propose(Benders *benders, Goal goal, Matching *plan, int *bound)
{
    Master *master = &benders->master;
    if (benders->bound < goal.guarantee) {
        *bound = benders->bound;
        return ANSWER_NONE;
    }
    Answer answer = ANSWER_UNDECIDED;
    int64_t began = benders->run->work;
    for (int attempt = 0; answer == ANSWER_UNDECIDED && !run_stopped(benders->run); attempt++) {
        int rounds = 0, least_wins = attempt || plans_are_costly(benders) ? 0 : 2;
        int64_t until = 2 * benders->run->work - began;
        do
            answer = master_relax(master, goal, bound);
        while (
            answer == ANSWER_FOUND &&
            ((rounds++ < FRACTIONAL_ROUNDS && separate(benders, least_wins)) ||
             (attempt && benders->run->work < until && separate_exactly(benders, goal.guarantee))));
        if (answer == ANSWER_FOUND)
            answer = master_search(master, attempt, plan);
        const Scenarios *known = benders->scenarios;
        if (answer == ANSWER_UNDECIDED && known->count &&
            is_hopeless(benders, &known->items[random_below(&benders->run->random, known->count)],
                        goal.guarantee)) {
            *bound = benders->bound;
            return ANSWER_NONE;
        }
    }
    if (answer == ANSWER_FOUND && benders->completes)
        deterministic_complete(benders->deterministic, plan);
    return answer;
}

Answer benders_relax(Benders *benders, Goal goal)
{
    return master_reach(&benders->master, goal);
}

int benders_most_planned(const Benders *benders)
{
    return benders->master.most_planned;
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
