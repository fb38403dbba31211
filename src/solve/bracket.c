#include "solve/bracket.h"

#include "attack/greedy.h"
#include "attack/root/root.h"
#include "pack/levels.h"

#include <limits.h>

enum { CHOOSING_ROUNDS = 600, ROUNDS_PER_ATTEMPT = 8, GRADES = 20 };
/* In Run.work. The first round is due when the work so far times the range reaches PATIENCE, and
 * the shortest has LEAST_EFFORT for each vertex and arc of the pool. */
static const int64_t PATIENCE = 2400000000, LEAST_EFFORT = 8000;
/* A side makes headway if it moves by a STEP, and is less than REACH short of the known bound. */
static const double STEP = 0.05, REACH = 1.5;

struct Bracket {
    SecondStage *stage;
    Ordinary *ordinary;
    Matching plan;
    bool choosing; /* the average is over all pairs, to see which are the easiest to keep */
    bool started;
    int64_t due, spent, effort; /* in Run.work */
    int rounds, rests;

    Repairer defended, judged;
    RootAverage *root;
    /* These belong to the attacking member of the team. */
    int attacker;
    Repairer attacked;
    Greedy *greedy;
    Witness failure;
    bool found;
    Proof proof; /* of the last repair */
};

Bracket *bracket_new(SecondStage *stage, Ordinary *ordinary, const Matching *plan)
{
    Bracket *bracket = NEW(Bracket, 1);
    *bracket = (Bracket){.stage = stage, .ordinary = ordinary, .choosing = !plan};
    matching_assign(&bracket->plan, plan ? plan : &ordinary->largest);
    return bracket;
}

static void free_attack(void *context, int member)
{
    Bracket *bracket = context;
    if (member != bracket->attacker)
        return;
    greedy_free(bracket->greedy);
    repairer_free(&bracket->attacked);
}

void bracket_free(Bracket *bracket)
{
    if (bracket->started) {
        team_work(bracket->stage->team, free_attack, bracket);
        root_average_free(bracket->root);
        repairer_free(&bracket->defended);
        repairer_free(&bracket->judged);
    }
    matching_free(&bracket->plan);
    witness_free(&bracket->failure);
    free(bracket);
}

static void open_to_all(Repairer *repairer)
{
    bool *members = NEW(bool, pool_size(repairer->pool));
    for (int v = 0; v < pool_size(repairer->pool); v++)
        members[v] = true;
    repairer_set_members(repairer, members);
    free(members);
}

static void start_attack(void *context, int member)
{
    Bracket *bracket = context;
    const Attack *like = &bracket->stage->attack;
    Repairer *repairer = &bracket->attacked;
    if (member != bracket->attacker)
        return;
    Run *run = team_run(bracket->stage->team, member);
    *repairer = repairer_new(run, like->repairer->pool, &bracket->stage->settings);
    if (bracket->ordinary)
        open_to_all(repairer);
    else
        repairer_set_plan(repairer, &bracket->plan);
    bracket->greedy = greedy_new(run, repairer->pool, like->vertex_budget, like->arc_budget);
    greedy_begin(bracket->greedy, &repairer->graph, repairer->planned, &bracket->plan);
}

static void begin_average(Bracket *bracket)
{
    Repairer *repairer = &bracket->defended;
    if (bracket->choosing)
        open_to_all(repairer);
    else
        repairer_set_plan(repairer, &bracket->plan);
    root_average_begin(bracket->root, &repairer->graph, repairer->planned,
                       bracket->choosing ? &bracket->plan : &repairer->plan);
}

static void start(Bracket *bracket)
{
    const Attack *like = &bracket->stage->attack;
    const Pool *pool = like->repairer->pool;
    bracket->started = true;
    bracket->attacker = MIN(team_size(bracket->stage->team) - 1, 1);
    team_work(bracket->stage->team, start_attack, bracket);
    bracket->defended = repairer_new(like->run, pool, &bracket->stage->settings);
    bracket->judged = repairer_new(like->run, pool, &bracket->stage->settings);
    bracket->root = root_average_new(like->run, pool, like->vertex_budget, like->arc_budget);
    begin_average(bracket);
}

/* A maximum plan of the pairs that the average has used most. */
static void choose_plan(Bracket *bracket)
{
    Ordinary *ordinary = bracket->ordinary;
    double *grades = NEW(double, ordinary->graph.size);
    for (int v = 0; v < ordinary->graph.size; v++)
        grades[v] = ordinary->pairs[v] * round(GRADES * root_average_use(bracket->root, v));
    Levels levels =
        levels_begin(&ordinary->packer, &ordinary->graph, ordinary->pairs, &bracket->plan);
    levels_add(&levels, (Prizes){.vertex = grades}, 0);
    levels_end(&levels);
    free(grades);
    matching_sort(&bracket->plan);
    bracket->choosing = false;
    begin_average(bracket);
}

static void play(void *context, int member)
{
    Bracket *bracket = context;
    if (member == 0)
        root_average_play(bracket->root, bracket->effort);
    if (member == bracket->attacker)
        bracket->found |= greedy_search(bracket->greedy, bracket->effort, &bracket->failure);
}

bool bracket_is_due(const Bracket *bracket, Bounds bounds)
{
    Run *run = bracket->stage->attack.run;
    int range = bounds.upper - bounds.lower;
    return bracket->stage->fast && range >= WIDE_RANGE &&
           run->work >= MAX(bracket->due, PATIENCE / range) && !run_stopped(run);
}

Bracketing bracket_round(Bracket *bracket, Bounds bounds)
{
    Run *run = bracket->stage->attack.run;
    if (!bracket->started)
        start(bracket);
    if (bracket->choosing && root_average_rounds(bracket->root) >= CHOOSING_ROUNDS)
        choose_plan(bracket);
    double lower = root_average_level(bracket->root), upper = greedy_level(bracket->greedy);
    bracket->effort = MAX(LEAST_EFFORT * element_count(bracket->defended.pool),
                          bracket->choosing ? 0 : bracket->spent / 2);
    team_work(bracket->stage->team, play, bracket);
    bracket->spent += bracket->effort;
    bracket->rounds++;
    bool rose = root_average_level(bracket->root) > fmax(lower + STEP, bounds.lower - REACH);
    bool fell = greedy_level(bracket->greedy) < fmin(upper - STEP, bounds.upper + REACH);
    if (!bracket->choosing && !rose && !fell)
        bracket->due = run->work + bracket->spent * ++bracket->rests;
    return (Bracketing){.plan = &bracket->plan,
                        .proved = bracket->choosing ? 0 : root_average_proved(bracket->root),
                        .failure = bracket->found ? &bracket->failure : NULL};
}

/* One hard packing must not hold up the bounds, so it gets only a few attempts. */
bool bracket_repair(Bracket *bracket, const Matching *plan, Witness *witness)
{
    Repairer *repairer = &bracket->judged;
    repairer_set_plan(repairer, plan);
    repairer->packer.attempts = 1 + bracket->rounds / ROUNDS_PER_ATTEMPT;
    Packing packing = repairer_solve(repairer, &witness->scenario, &witness->repair, INT_MAX);
    witness->value = packing.value;
    bracket->proof = packing.proof;
    matching_sort(&witness->repair);
    return packing.value == packing.bound;
}

void bracket_attack(Bracket *bracket)
{
    Attack *attack = &bracket->stage->attack;
    Bracketing found = bracket_round(bracket, (Bounds){attack->proved, attack->worst.value});
    if (found.proved > attack->proved)
        attack_prove(attack, found.proved, (Event){.proposer = PROPOSER_AVERAGE});
    if (!found.failure || found.failure->value >= attack->worst.value)
        return;
    Witness worst = {0};
    witness_assign(&worst, found.failure);
    if (bracket_repair(bracket, &bracket->plan, &worst))
        attack_announce(attack, PROPOSER_GREEDY, &worst, bracket->proof);
    witness_free(&worst);
}
