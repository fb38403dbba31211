#include "solve/root_bounds.h"

#include "attack/greedy.h"
#include "attack/root/root.h"
#include "pack/levels.h"

#include <limits.h>

enum { ROUNDS_PER_ATTEMPT = 8, GRADES = 20 };

/* A free choice of plan passes through all three. */
typedef enum {
    PHASE_FIRST,    /* a short average for the plan at hand, to have a guarantee soon */
    PHASE_CHOOSING, /* one over all pairs, to see which are the easiest to keep */
    PHASE_LAST
} Phase;

struct RootBounds {
    SecondStage *stage;
    const Tuning *tuning;
    Deterministic *deterministic;
    Matching plan;
    Phase phase;
    bool started;
    int64_t due, spent, effort; /* in Run.work */
    int rounds, rests;
    int upper; /* the bound to lower */

    Repairer defended, judged;
    RootAverage *average;
    /* These belong to the attacking member of the team. */
    int attacker;
    Repairer attacked;
    Greedy *greedy;
    Witness failure;
    bool found;
    Proof proof; /* of the last repair */
};

RootBounds *root_bounds_new(SecondStage *stage, Deterministic *deterministic, const Matching *plan)
{
    RootBounds *root = NEW(RootBounds, 1);
    *root = (RootBounds){
        .stage = stage, .tuning = &stage->attack.run->tuning, .deterministic = deterministic};
    root->phase = plan || !root->tuning->root_plan_choice ? PHASE_LAST : PHASE_FIRST;
    matching_assign(&root->plan, plan ? plan : &deterministic->largest);
    return root;
}

static void free_attack(void *context, int member)
{
    RootBounds *root = context;
    if (member != root->attacker)
        return;
    greedy_free(root->greedy);
    repairer_free(&root->attacked);
}

void root_bounds_free(RootBounds *root)
{
    if (root->started) {
        team_work(root->stage->team, free_attack, root);
        root_average_free(root->average);
        repairer_free(&root->defended);
        repairer_free(&root->judged);
    }
    matching_free(&root->plan);
    witness_free(&root->failure);
    free(root);
}

static void start_attack(void *context, int member)
{
    RootBounds *root = context;
    const Attack *like = &root->stage->attack;
    Repairer *repairer = &root->attacked;
    if (member != root->attacker)
        return;
    Run *run = team_run(root->stage->team, member);
    *repairer = repairer_new(run, like->repairer->pool, &root->stage->settings);
    if (root->deterministic)
        repairer_set_members(repairer, NULL);
    else
        repairer_set_plan(repairer, &root->plan);
    columns_seed(&repairer->packer.columns, &root->plan);
    root->greedy = greedy_new(&repairer->packer, &repairer->graph, repairer->planned, like->model);
}

static void begin_average(RootBounds *root)
{
    Repairer *repairer = &root->defended;
    repairer_set_plan(repairer, &root->plan);
    if (root->phase == PHASE_CHOOSING)
        repairer_set_members(repairer, NULL);
    root_average_begin(root->average, &repairer->graph, repairer->planned,
                       root->phase == PHASE_CHOOSING ? &root->plan : &repairer->plan);
}

static void start(RootBounds *root)
{
    const Attack *like = &root->stage->attack;
    const Pool *pool = like->repairer->pool;
    root->started = true;
    root->attacker = MIN(team_size(root->stage->team) - 1, 1);
    team_work(root->stage->team, start_attack, root);
    root->defended = repairer_new(like->run, pool, &root->stage->settings);
    root->judged = repairer_new(like->run, pool, &root->stage->settings);
    root->average = root_average_new(like->run, like->model);
    begin_average(root);
}

/* A maximum plan of the pairs that the average has used most. */
static void choose_plan(RootBounds *root)
{
    Deterministic *deterministic = root->deterministic;
    double *grades = NEW(double, deterministic->graph.size);
    for (int v = 0; v < deterministic->graph.size; v++)
        grades[v] = deterministic->pairs[v] * round(GRADES * root_average_use(root->average, v));
    Levels levels = levels_begin(&deterministic->packer, &deterministic->graph,
                                 deterministic->pairs, &root->plan);
    levels_add(&levels, (Weights){.vertex = grades}, 0);
    levels_end(&levels);
    free(grades);
    matching_sort(&root->plan);
}

static void next_phase(RootBounds *root)
{
    if (root->phase++ == PHASE_CHOOSING)
        choose_plan(root);
    begin_average(root);
}

static void play(void *context, int member)
{
    RootBounds *root = context;
    if (member == 0)
        root_average_play(root->average, root->effort);
    if (member == root->attacker)
        root->found |= greedy_search(root->greedy, root->effort, root->upper, &root->failure);
}

/* The tree closes any range of a few failures, and may yet close one that is not very wide, so
 * there it keeps most of the work. */
bool root_bounds_is_due(const RootBounds *root, Bounds bounds)
{
    const Attack *attack = &root->stage->attack;
    Run *run = attack->run;
    int range = bounds.upper - bounds.lower;
    double share = pow((range - root->tuning->wide_range + 1.0) / root->tuning->very_wide_range, 2);
    return root->stage->fast && root->tuning->root_bounds && range >= root->tuning->wide_range &&
           attack->model->vertex_budget + attack->model->arc_budget >=
               root->tuning->many_failures &&
           run->work >= MAX(root->due, root->tuning->root_patience / range) &&
           (range >= root->tuning->very_wide_range ||
            (double)root->spent <= share * (double)run->work) &&
           !run_stopped(run);
}

RootRound root_bounds_round(RootBounds *root, Bounds bounds)
{
    Run *run = root->stage->attack.run;
    int64_t began = run->work;
    if (!root->started)
        start(root);
    if (root->phase != PHASE_LAST &&
        root_average_rounds(root->average) >= root->tuning->root_phase_rounds)
        next_phase(root);
    double before = root_average_level(root->average);
    root->effort = MAX(root->tuning->root_effort * element_count(root->defended.pool),
                       root->phase == PHASE_LAST ? root->spent / 4 : 0);
    root->upper = bounds.upper;
    team_work(root->stage->team, play, root);
    root->spent += run->work - began;
    root->rounds++;
    double level = root_average_level(root->average);
    bool rises =
        level + root->tuning->root_hope * (level - before) > MAX(bounds.lower, ceil(before));
    bool fell = root->found && root->failure.value < bounds.upper;
    if (root->phase == PHASE_LAST && !rises && !fell)
        root->due = run->work + root->spent * ++root->rests / 4;
    return (RootRound){.plan = &root->plan,
                       .proved =
                           root->phase == PHASE_CHOOSING ? 0 : root_average_proved(root->average),
                       .failure = root->found ? &root->failure : NULL};
}

/* One hard packing must not hold up the bounds, so it gets only a few attempts. */
bool root_bounds_repair(RootBounds *root, const Matching *plan, Witness *witness)
{
    Repairer *repairer = &root->judged;
    repairer_set_plan(repairer, plan);
    repairer->packer.attempts = 1 + root->rounds / ROUNDS_PER_ATTEMPT;
    Packing packing = repairer_solve(repairer, &witness->scenario, &witness->repair, INT_MAX);
    witness->value = packing.value;
    root->proof = packing.proof;
    matching_sort(&witness->repair);
    return packing.value == packing.bound;
}

void root_bounds_attack(RootBounds *root)
{
    Attack *attack = &root->stage->attack;
    RootRound found = root_bounds_round(root, (Bounds){attack->proved, attack->worst.value});
    if (found.proved > attack->proved)
        attack_prove(attack, found.proved, (Event){.proposer = PROPOSER_AVERAGE});
    if (!found.failure || found.failure->value >= attack->worst.value)
        return;
    Witness worst = {0};
    witness_assign(&worst, found.failure);
    if (root_bounds_repair(root, &root->plan, &worst))
        attack_announce(attack, PROPOSER_GREEDY, &worst, root->proof);
    witness_free(&worst);
}
