#include "attack/fast/parallel_tree.h"

typedef struct {
    Repairer repairer; /* the caller has its own of these two */
    Attack attack;
    Store store;
    Tree *tree;
} Searcher;

struct ParallelTree {
    Attack *attack;
    Team *team;
    Searcher *searchers[MOST_MEMBERS];
    int count; /* with the caller; 0 until the others have joined */

    /* The job at hand. */
    int64_t effort;
    const Recent *recent;
    atomic_bool ended;
    atomic_bool called; /* it has ended, or a searcher waits for work */
    /* The rest is under the team's lock. */
    OpenSubtrees *open;
    int searching, waiting;
};

void open_subtrees_clear(OpenSubtrees *open)
{
    for (int i = 0; i < open->count; i++)
        free(open->items[i].path.items);
    free(open->items);
    *open = (OpenSubtrees){.goal = UNKNOWN};
}

static Searcher *searcher_new(Run *run, Attack *like)
{
    Searcher *searcher = NEW(Searcher, 1);
    if (run != like->run) {
        const Graph *graph = &like->repairer->graph;
        Settings settings = {.cycle_cap = graph->cycle_cap,
                             .chain_cap = graph->chain_cap,
                             .policy = like->repairer->policy};
        searcher->repairer = repairer_new(run, graph->pool, &settings);
        searcher->attack = attack_new(&searcher->repairer, like->model);
    }
    searcher->store = store_new(run == like->run ? like : &searcher->attack);
    searcher->tree = tree_new(&searcher->store);
    return searcher;
}

ParallelTree *parallel_tree_new(Attack *attack, Store **store)
{
    Searcher *own = searcher_new(attack->run, attack);
    *store = &own->store;
    return BOXED((ParallelTree){.attack = attack, .team = attack->run->team, .searchers = {own}});
}

static void free_searcher(void *context, int member)
{
    SCOPED Searcher *searcher = ((ParallelTree *)context)->searchers[member];
    if (!searcher)
        return;
    tree_free(searcher->tree);
    store_free(&searcher->store);
    attack_free(&searcher->attack);
    if (member)
        repairer_free(&searcher->repairer);
}

void parallel_tree_free(ParallelTree *parallel)
{
    if (parallel->count > 1)
        team_work(parallel->team, free_searcher, parallel);
    else
        free_searcher(parallel, 0);
    free(parallel);
}

static void learn_plan(void *context, int member)
{
    ParallelTree *parallel = context;
    const Store *known = &parallel->searchers[0]->store;
    if (!member)
        return;
    if (!parallel->searchers[member])
        parallel->searchers[member] = searcher_new(team_run(parallel->team, member), known->attack);
    Searcher *searcher = parallel->searchers[member];
    repairer_set_plan(&searcher->repairer, &known->attack->repairer->promised);
    matching_assign(&searcher->attack.base, &known->attack->base);
    store_copy(&searcher->store, known);
}

/* Readies the further searchers, if it is time for them. */
static void gather(ParallelTree *parallel)
{
    Run *run = parallel->attack->run;
    if (run->stats.tree_nodes > run->tuning.nodes_alone)
        parallel->count = team_size(parallel->team);
    if (parallel->count > 1 &&
        !(parallel->searchers[1] && matching_equal(&parallel->searchers[1]->repairer.promised,
                                                   &parallel->attack->repairer->promised)))
        team_work(parallel->team, learn_plan, parallel);
    for (int m = 1; m < parallel->count; m++) {
        /* What it then records is below the ceiling of the caller. */
        Attack *own = &parallel->searchers[m]->attack;
        own->proved = parallel->attack->proved;
        own->target = own->worst.value = attack_ceiling(parallel->attack);
        scenario_assign(&own->worst.scenario, &parallel->attack->worst.scenario);
    }
    parallel->ended = parallel->called = false;
}

/* Has the searchers do the job, and takes what the further ones find. */
static void share_out(ParallelTree *parallel, void (*job)(void *context, int member),
                      int64_t effort)
{
    Attack *attack = parallel->attack;
    parallel->effort =
        parallel->count > 1 ? MIN(effort, attack->run->tuning.shared_effort) : effort;
    if (parallel->count > 1)
        team_work(parallel->team, job, parallel);
    else
        job(parallel, 0);
    for (int m = 1; m < parallel->count; m++) {
        Witness *found = &parallel->searchers[m]->attack.worst;
        if (found->value >= attack_ceiling(attack))
            continue;
        attack_announce(attack, PROPOSER_TREE, found, parallel->searchers[m]->store.proof);
        store_add(&parallel->searchers[0]->store, &found->repair);
    }
}

/* With the lock held. */
static void update_call(ParallelTree *parallel)
{
    parallel->called = parallel->ended || parallel->waiting > parallel->open->count;
}

/* Waits for a subtree. Returns false if the search has ended or none is left anywhere. */
static bool take_subtree(ParallelTree *parallel, int member, Subtree *subtree)
{
    Run *run = team_run(parallel->team, member);
    OpenSubtrees *open = parallel->open;
    team_lock(run);
    parallel->waiting++;
    for (int naps = 0; !open->count && parallel->searching && !parallel->ended; naps++) {
        update_call(parallel);
        team_unlock(run);
        if (!team_nap(parallel->team, member, naps))
            parallel->ended = true;
        team_lock(run);
    }
    parallel->waiting--;
    bool taken = open->count && !parallel->ended;
    if (taken) {
        *subtree = open->items[--open->count];
        subtree->goal = open->goal;
        parallel->searching++;
    }
    update_call(parallel);
    team_unlock(run);
    return taken;
}

/* Unless it is finished; and in parts if a searcher waits for work. */
static void return_subtree(ParallelTree *parallel, Run *run, Subtree subtree, bool finished)
{
    OpenSubtrees *open = parallel->open;
    Subtree parts[MOST_PARTS] = {subtree};
    int count = !finished;
    if (finished)
        free(subtree.path.items);
    else if (!parallel->ended)
        count = subtree_split(subtree, parts);
    team_lock(run);
    open->goal = MIN(open->goal, subtree.goal);
    while (count)
        open->items[open->count++] = parts[--count];
    parallel->searching--;
    update_call(parallel);
    team_unlock(run);
}

/* The first searcher to find a scenario or to spend its effort ends the search. */
static void search(void *context, int member)
{
    ParallelTree *parallel = context;
    Attack *attack = parallel->searchers[member]->store.attack;
    Run *run = attack->run;
    int64_t until = run->work + parallel->effort;
    int ceiling = attack_ceiling(attack);
    for (Subtree subtree; take_subtree(parallel, member, &subtree);) {
        Effort effort = {.most = until - run->work, .call = &parallel->called};
        bool finished = tree_search(parallel->searchers[member]->tree, &subtree, effort);
        if (run->work > until || attack_ceiling(attack) < ceiling || run_stopped(run))
            parallel->ended = true;
        return_subtree(parallel, run, subtree, finished);
    }
}

bool parallel_tree_search(ParallelTree *parallel, OpenSubtrees *open, int64_t effort)
{
    gather(parallel);
    /* A subtree is split only for a waiting searcher, so nobody allocates under the lock. */
    RESERVE(open, open->count + 2 * MOST_PARTS * MOST_MEMBERS);
    parallel->open = open;
    share_out(parallel, search, effort);
    return !open->count;
}

static void vary(void *context, int member)
{
    ParallelTree *parallel = context;
    variants_try(parallel->recent, parallel->searchers[member]->tree,
                 &parallel->searchers[member]->store,
                 (Effort){.most = parallel->effort, .call = &parallel->ended});
    parallel->ended = true;
}

void parallel_tree_vary(ParallelTree *parallel, const Recent *recent, int64_t effort)
{
    gather(parallel);
    parallel->recent = recent;
    share_out(parallel, vary, effort / MAX(parallel->count, 1));
}
