#include "solve/bracket.h"

#include "attack/greedy.h"
#include "attack/root/root.h"
#include "pack/levels.h"

#include <limits.h>

enum { MANY_FAILURES = 3, VERY_WIDE = 8 };
enum { ROUNDS_PER_PHASE = 500, ROUNDS_PER_ATTEMPT = 8, GRADES = 20 };
/* In Run.work. The first round is due when the work so far times the range reaches PATIENCE, and
 * the shortest has LEAST_EFFORT for each vertex and arc of the pool. */
static const int64_t PATIENCE = 2400000000, LEAST_EFFORT = 8000;
/* The average goes on while the next whole number is within so many times its last gain. */
static const double HOPE = 3;

/* A free choice of plan passes through all three. */
typedef enum {
    PHASE_FIRST,    /* a short average for the plan at hand, to have a guarantee soon */
    PHASE_CHOOSING, /* one over all pairs, to see which are the easiest to keep */
    PHASE_LAST
} Phase;

struct Bracket {
    SecondStage *stage;
    Ordinary *ordinary;
    Matching plan;
    Phase phase;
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
    *bracket =
        (Bracket){.stage = stage, .ordinary = ordinary, .phase = plan ? PHASE_LAST : PHASE_FIRST};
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
    repairer_set_plan(repairer, &bracket->plan);
    if (bracket->phase == PHASE_CHOOSING)
        open_to_all(repairer);
    root_average_begin(bracket->root, &repairer->graph, repairer->planned,
                       bracket->phase == PHASE_CHOOSING ? &bracket->plan : &repairer->plan);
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
}

static void next_phase(Bracket *bracket)
{
    if (bracket->phase++ == PHASE_CHOOSING)
        choose_plan(bracket);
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

/* The tree closes any range of a few failures, and may yet close one that is not very wide, so
 * there it keeps most of the work. */
bool bracket_is_due(const Bracket *bracket, Bounds bounds)
{
    const Attack *attack = &bracket->stage->attack;
    Run *run = attack->run;
    int range = bounds.upper - bounds.lower;
    double share = pow((range - WIDE_RANGE + 1.0) / VERY_WIDE, 2);
    return bracket->stage->fast && range >= WIDE_RANGE &&
           attack->vertex_budget + attack->arc_budget >= MANY_FAILURES &&
           run->work >= MAX(bracket->due, PATIENCE / range) &&
           (range >= VERY_WIDE || (double)bracket->spent <= share * (double)run->work) &&
           !run_stopped(run);
}

Bracketing bracket_round(Bracket *bracket, Bounds bounds)
{
    Run *run = bracket->stage->attack.run;
    int64_t began = run->work;
    if (!bracket->started)
        start(bracket);
    if (bracket->phase != PHASE_LAST && root_average_rounds(bracket->root) >= ROUNDS_PER_PHASE)
        next_phase(bracket);
    double before = root_average_level(bracket->root);
    bracket->effort = MAX(LEAST_EFFORT * element_count(bracket->defended.pool),
                          bracket->phase == PHASE_LAST ? bracket->spent / 4 : 0);
    team_work(bracket->stage->team, play, bracket);
    bracket->spent += run->work - began;
    bracket->rounds++;
    double level = root_average_level(bracket->root);
    bool rises = level + HOPE * (level - before) > MAX(bounds.lower, ceil(before));
    bool fell = bracket->found && bracket->failure.value < bounds.upper;
    if (bracket->phase == PHASE_LAST && !rises && !fell)
        bracket->due = run->work + bracket->spent * ++bracket->rests / 4;
    return (Bracketing){
        .plan = &bracket->plan,
        .proved = bracket->phase == PHASE_CHOOSING ? 0 : root_average_proved(bracket->root),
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
