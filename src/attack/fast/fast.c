#include "attack/fast/fast.h"

#include "attack/fast/parallel_tree.h"

static const int64_t MILLISECOND = 1000000;

struct Fast {
    Attack *attack;
    Store *store;
    ParallelTree *parallel;
    Recent recent;
    int64_t began;   /* Run.work at the first plan */
    int64_t climbed; /* the part since then that went to intermediate targets */

    /* For the plan at hand. */
    OpenSubtrees proof;        /* of the ceiling */
    OpenSubtrees intermediate; /* of less, so that a stopped run has a guarantee to show */
    int64_t plan_began, varied;
    bool covered;
};

Fast *fast_new(Attack *attack)
{
    Fast *fast = BOXED((Fast){.attack = attack, .began = attack->run->work});
    fast->parallel = parallel_tree_new(attack, &fast->store);
    return fast;
}

void fast_free(Fast *fast)
{
    open_subtrees_clear(&fast->proof);
    open_subtrees_clear(&fast->intermediate);
    parallel_tree_free(fast->parallel);
    for (int i = 0; i < RECENT_SCENARIOS; i++)
        scenario_free(&fast->recent.scenarios[i]);
    free(fast);
}

void fast_begin(Fast *fast)
{
    store_begin(fast->store);
    fast->proof.goal = fast->intermediate.goal = UNKNOWN;
    fast->plan_began = fast->attack->run->work;
    fast->varied = 0;
    fast->covered = false;
}

void fast_resume(Fast *fast)
{
    for (int r = 0; r < fast->store->count; r++)
        if (fast->store->repairs[r].step > 0)
            fast->store->repairs[r].step = UNKNOWN;
}

void fast_try(Fast *fast, const Scenario *scenario)
{
    store_fail_all(fast->store, scenario);
    store_repair(fast->store, attack_ceiling(fast->attack), PROPOSER_HEURISTIC);
    store_back_to(fast->store, 0);
}

static bool prove(Fast *fast, OpenSubtrees *open, int goal, int64_t effort)
{
    if (goal > open->goal)
        open_subtrees_clear(open);
    if (!open->count)
        PUSH(open, (Subtree){0});
    open->goal = goal;
    if (!parallel_tree_search(fast->parallel, open, effort))
        return false;
    attack_prove(fast->attack, open->goal,
                 (Event){.proposer = PROPOSER_TREE, .total = fast->store->count});
    return true;
}

/* Each intermediate target takes several times as long as the last. They get their share in lumps
 * that grow with the run, since a half-done proof is lost with its plan, and none in a blink. */
static void climb(Fast *fast, int known)
{
    Attack *attack = fast->attack;
    Run *run = attack->run;
    int64_t before = run->work, total = before - fast->began;
    int gap = attack->target - MAX(attack->proved, known);
    int percent = gap > 3 ? 65 : gap == 3 ? 15 : gap == 2 ? 5 : 0; /* of all the work */
    if (100 * fast->climbed >= (total - 200 * MILLISECOND) * percent)
        return;
    for (int64_t until = before + total / 3; run->work < until;) {
        known = MAX(attack->proved, known);
        gap = attack_ceiling(attack) - known;
        bool unfinished =
            fast->intermediate.goal > known && fast->intermediate.goal <= attack_ceiling(attack);
        int goal = unfinished ? fast->intermediate.goal : known + MAX(gap / 4, 1);
        if (gap < 1 || goal >= attack->target ||
            !prove(fast, &fast->intermediate, goal, until - run->work) ||
            attack->target - attack->proved <= 3)
            break;
    }
    fast->climbed += run->work - before;
}

static bool is_open(const Attack *attack, int ceiling)
{
    return attack_ceiling(attack) == ceiling && !attack_settled(attack) &&
           !run_stopped(attack->run);
}

void fast_round(Fast *fast, int known)
{
    Attack *attack = fast->attack;
    int ceiling = attack_ceiling(attack);
    if (!fast->covered && attack->run->tuning.cover_search)
        cover_search(fast->store,
                     attack->run->tuning.cover_swaps *
                         MIN(attack->model->vertex_budget + attack->model->arc_budget, 20));
    fast->covered = true;
    int64_t spent = attack->run->work - fast->plan_began;
    if (is_open(attack, ceiling) || attack_settled(attack))
        prove(fast, &fast->proof, ceiling, attack->run->tuning.round_effort + spent / 4);
    /* Varying gets half of the first moments with a plan, and a tenth later on. */
    int64_t owed = MIN(spent, 100 * MILLISECOND) + spent / 10 - fast->varied;
    if (is_open(attack, ceiling) && attack->model->arc_budget && owed > 0 &&
        attack->run->tuning.variants) {
        parallel_tree_vary(fast->parallel, &fast->recent, owed);
        fast->varied += owed;
    }
    if (attack_ceiling(attack) < ceiling)
        scenario_assign(&fast->recent.scenarios[fast->recent.added++ % RECENT_SCENARIOS],
                        &attack->worst.scenario);
    if (!attack_settled(attack) && attack->run->tuning.intermediate_targets)
        climb(fast, known);
}
