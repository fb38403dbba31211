#include "solve/root_bounds.h"

#include "attack/greedy.h"
#include "attack/root/root.h"
#include "lp/team.h"

#include <limits.h>

enum { ROUNDS_PER_ATTEMPT = 8 };

struct RootBounds {
    SecondStage *stage;
    bool all_plans;
    Matching plan;
    int64_t due, spent, effort; /* in Run.work */
    int rounds, rests;
    int upper; /* the bound to lower */

    Repairer defended, judged;
    RootAverage *average;
    RootProof lower;
    /* These belong to the attacking member of the team. */
    int attacker;
    Repairer attacked;
    Greedy *greedy;
    Witness failure;
    bool found;
    Proof proof; /* of the last repair */
};

RootBounds *root_bounds_new(SecondStage *stage, const Matching *plan, bool all_plans)
{
    return BOXED((RootBounds){.stage = stage, .all_plans = all_plans, .plan = matching_copy(plan)});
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
    if (root->average) {
        team_work(root->stage->attack.run->team, free_attack, root);
        root_average_free(root->average);
        repairer_free(&root->defended);
        repairer_free(&root->judged);
    }
    witness_free(&root->failure);
    FREE(root->plan.items, root);
}

static void start_attack(void *context, int member)
{
    RootBounds *root = context;
    const Attack *like = &root->stage->attack;
    Repairer *repairer = &root->attacked;
    if (member != root->attacker)
        return;
    Run *run = team_run(like->run->team, member);
    *repairer = repairer_new(run, like->repairer->pool, &root->stage->settings);
    if (root->all_plans)
        repairer_set_members(repairer, NULL);
    else
        repairer_set_plan(repairer, &root->plan);
    columns_seed(&repairer->packer.columns, &root->plan);
    root->greedy = greedy_new(&repairer->packer, &repairer->graph, repairer->planned, like->model);
}

static void start(RootBounds *root)
{
    const Attack *like = &root->stage->attack;
    const Pool *pool = like->repairer->pool;
    root->attacker = MIN(team_size(root->stage->attack.run->team) - 1, 1);
    team_work(root->stage->attack.run->team, start_attack, root);
    root->defended = repairer_new(like->run, pool, &root->stage->settings);
    root->judged = repairer_new(like->run, pool, &root->stage->settings);
    repairer_set_plan(&root->defended, &root->plan);
    root->average = root_average_new(&root->defended, like->model);
}

static void play(void *context, int member)
{
    RootBounds *root = context;
    if (member == 0)
        root->lower = root_average_play(root->average, root->effort);
    if (member == root->attacker)
        root->found |= greedy_search(root->greedy, root->effort, root->upper, &root->failure);
}

/* The tree closes any range of a few failures, and may yet close one that is not very wide, so
 * there it keeps most of the work. */
bool root_bounds_is_due(const RootBounds *root, Bounds bounds)
{
    const Attack *attack = &root->stage->attack;
    Run *run = attack->run;
    const Tuning *tuning = &run->tuning;
    int range = bounds.upper - bounds.lower;
    double share = pow((range - tuning->wide_range + 1.0) / tuning->very_wide_range, 2);
    return root->stage->fast && tuning->root_bounds && range >= tuning->wide_range &&
           attack->model->vertex_budget + attack->model->arc_budget >= tuning->many_failures &&
           run->work >= MAX(root->due, tuning->root_patience / range) &&
           (range >= tuning->very_wide_range || (double)root->spent <= share * (double)run->work) &&
           !run_stopped(run);
}

RootRound root_bounds_round(RootBounds *root, Bounds bounds)
{
    Run *run = root->stage->attack.run;
    int64_t began = run->work;
    if (!root->average)
        start(root);
    double before = root->lower.level;
    root->effort =
        MAX(run->tuning.root_effort * element_count(root->defended.pool), root->spent / 4);
    root->upper = bounds.upper;
    team_work(root->stage->attack.run->team, play, root);
    root->spent += run->work - began;
    root->rounds++;
    double level = root->lower.level;
    bool rises = level + run->tuning.root_hope * (level - before) > MAX(bounds.lower, ceil(before));
    bool fell = root->found && root->failure.value < bounds.upper;
    if (!rises && !fell)
        root->due = run->work + root->spent * ++root->rests / 4;
    return (RootRound){&root->plan, root->lower.proved, root->found ? &root->failure : NULL};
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
    SCOPED_BY(witness_free) Witness worst = {0};
    witness_assign(&worst, found.failure);
    if (root_bounds_repair(root, &root->plan, &worst))
        attack_announce(attack, PROPOSER_GREEDY, &worst, root->proof);
}
