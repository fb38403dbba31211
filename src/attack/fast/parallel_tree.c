#include "attack/fast/parallel_tree.h"

#include <pthread.h>

typedef struct {
    Repairer repairer;
    Attack attack;
    Store store;
    Tree *tree;
} Searcher;

struct ParallelTree {
    Store *store;
    Tree *tree;
    Team *team;
    Searcher *searchers[MOST_MEMBERS]; /* but for member 0 */
    int count;                         /* with the caller; 0 until the others have joined */
    bool current;                      /* they know the plan */

    /* The job at hand. */
    int64_t effort;
    const Recent *recent;
    atomic_bool ended;
    atomic_bool called;   /* it has ended, or a searcher waits for work */
    pthread_mutex_t lock; /* of all below */
    OpenSubtrees *open;
    int searching, waiting;
};

void open_subtrees_start(OpenSubtrees *open, int goal)
{
    while (open->count)
        free(open->items[--open->count].path.items);
    open->goal = goal;
    PUSH(open, (Subtree){0});
}

void open_subtrees_free(OpenSubtrees *open)
{
    while (open->count)
        free(open->items[--open->count].path.items);
    free(open->items);
}

ParallelTree *parallel_tree_new(Store *store, Tree *tree)
{
    return BOXED((ParallelTree){.store = store,
                                .tree = tree,
                                .team = store->attack->run->team,
                                .lock = PTHREAD_MUTEX_INITIALIZER});
}

static void free_searcher(void *context, int member)
{
    SCOPED Searcher *searcher = ((ParallelTree *)context)->searchers[member];
    if (!searcher)
        return;
    tree_free(searcher->tree);
    store_free(&searcher->store);
    attack_free(&searcher->attack);
    repairer_free(&searcher->repairer);
}

void parallel_tree_free(ParallelTree *parallel)
{
    if (parallel->count > 1)
        team_work(parallel->team, free_searcher, parallel);
    free(parallel);
}

void parallel_tree_begin(ParallelTree *parallel)
{
    parallel->current = false;
}

static Searcher *searcher_new(Run *run, const Attack *like)
{
    const Repairer *repairer = like->repairer;
    Settings settings = {.cycle_cap = repairer->graph.cycle_cap,
                         .chain_cap = repairer->graph.chain_cap,
                         .policy = repairer->policy};
    Searcher *searcher = NEW(Searcher, 1);
    searcher->repairer = repairer_new(run, repairer->pool, &settings);
    searcher->attack = attack_new(&searcher->repairer, like->model);
    searcher->store = store_new(&searcher->attack);
    searcher->tree = tree_new(&searcher->store);
    return searcher;
}

/* What a searcher then records is below the ceiling of the caller. */
static void copy_bounds(Attack *to, const Attack *from)
{
    to->proved = from->proved;
    to->target = to->worst.value = attack_ceiling(from);
}

static void learn_plan(void *context, int member)
{
    ParallelTree *parallel = context;
    const Store *known = parallel->store;
    if (!member)
        return;
    if (!parallel->searchers[member])
        parallel->searchers[member] = searcher_new(team_run(parallel->team, member), known->attack);
    Searcher *searcher = parallel->searchers[member];
    repairer_set_plan(&searcher->repairer, &known->attack->repairer->promised);
    matching_assign(&searcher->attack.base, &known->attack->base);
    store_copy(&searcher->store, known);
}

/* Returns whether there are further searchers, and readies them. */
static bool gather(ParallelTree *parallel)
{
    if (!parallel->count && parallel->team &&
        parallel->store->attack->run->stats.tree_nodes >
            parallel->store->attack->run->tuning.nodes_alone)
        parallel->count = team_size(parallel->team);
    if (parallel->count > 1 && !parallel->current)
        team_work(parallel->team, learn_plan, parallel);
    parallel->current = parallel->count > 1;
    for (int m = 1; m < parallel->count; m++)
        copy_bounds(&parallel->searchers[m]->attack, parallel->store->attack);
    atomic_store(&parallel->ended, false);
    atomic_store(&parallel->called, false);
    return parallel->count > 1;
}

static void collect_finds(ParallelTree *parallel)
{
    Attack *attack = parallel->store->attack;
    for (int m = 1; m < parallel->count; m++) {
        Witness *found = &parallel->searchers[m]->attack.worst;
        if (found->value >= attack_ceiling(attack))
            continue;
        attack_announce(attack, PROPOSER_TREE, found, parallel->searchers[m]->store.proof);
        store_add(parallel->store, &found->repair);
    }
}

static Store *store_of(ParallelTree *parallel, int member)
{
    return member ? &parallel->searchers[member]->store : parallel->store;
}

static Tree *tree_of(ParallelTree *parallel, int member)
{
    return member ? parallel->searchers[member]->tree : parallel->tree;
}

/* With the lock held. */
static void update_call(ParallelTree *parallel)
{
    atomic_store(&parallel->called,
                 atomic_load(&parallel->ended) || parallel->waiting > parallel->open->count);
}

/* Waits for a subtree. Returns false if the search has ended or none is left anywhere. */
static bool take_subtree(ParallelTree *parallel, int member, Subtree *subtree)
{
    OpenSubtrees *open = parallel->open;
    pthread_mutex_lock(&parallel->lock);
    parallel->waiting++;
    for (int naps = 0; !open->count && parallel->searching && !atomic_load(&parallel->ended);
         naps++) {
        update_call(parallel);
        pthread_mutex_unlock(&parallel->lock);
        if (!team_nap(parallel->team, member, naps))
            atomic_store(&parallel->ended, true);
        pthread_mutex_lock(&parallel->lock);
    }
    parallel->waiting--;
    bool taken = open->count && !atomic_load(&parallel->ended);
    if (taken) {
        *subtree = open->items[--open->count];
        subtree->goal = open->goal;
        parallel->searching++;
    }
    update_call(parallel);
    pthread_mutex_unlock(&parallel->lock);
    return taken;
}

/* Unless it is finished; and in parts if a searcher waits for work. */
static void return_subtree(ParallelTree *parallel, Subtree subtree, bool finished)
{
    OpenSubtrees *open = parallel->open;
    Subtree parts[MOST_PARTS] = {subtree};
    int count = !finished;
    if (finished)
        free(subtree.path.items);
    else if (!atomic_load(&parallel->ended))
        count = subtree_split(subtree, parts);
    pthread_mutex_lock(&parallel->lock);
    open->goal = MIN(open->goal, subtree.goal);
    while (count)
        open->items[open->count++] = parts[--count];
    parallel->searching--;
    update_call(parallel);
    pthread_mutex_unlock(&parallel->lock);
}

/* The first searcher to find a scenario or to spend its effort ends the search. */
static void search(void *context, int member)
{
    ParallelTree *parallel = context;
    Attack *attack = store_of(parallel, member)->attack;
    Run *run = attack->run;
    int64_t until = run->work + parallel->effort;
    int ceiling = attack_ceiling(attack);
    for (Subtree subtree; take_subtree(parallel, member, &subtree);) {
        Effort effort = {.most = until - run->work, .call = &parallel->called};
        bool finished = tree_search(tree_of(parallel, member), &subtree, effort);
        if (run->work > until || attack_ceiling(attack) < ceiling || run_stopped(run))
            atomic_store(&parallel->ended, true);
        return_subtree(parallel, subtree, finished);
    }
}

bool parallel_tree_search(ParallelTree *parallel, OpenSubtrees *open, int64_t effort)
{
    bool shared = gather(parallel);
    /* A subtree is split only for a waiting searcher, so nobody allocates under the lock. */
    RESERVE(open, open->count + 2 * MOST_PARTS * MOST_MEMBERS);
    parallel->open = open;
    parallel->effort =
        shared ? MIN(effort, parallel->store->attack->run->tuning.shared_effort) : effort;
    if (shared)
        team_work(parallel->team, search, parallel);
    else
        search(parallel, 0);
    collect_finds(parallel);
    return !open->count;
}

static void vary(void *context, int member)
{
    ParallelTree *parallel = context;
    variants_try(parallel->recent, tree_of(parallel, member), store_of(parallel, member),
                 (Effort){.most = parallel->effort, .call = &parallel->ended});
    atomic_store(&parallel->ended, true);
}

void parallel_tree_vary(ParallelTree *parallel, const Recent *recent, int64_t effort)
{
    bool shared = gather(parallel);
    for (int m = 1; m < parallel->count; m++)
        scenario_assign(&parallel->searchers[m]->attack.worst.scenario,
                        &parallel->store->attack->worst.scenario);
    parallel->recent = recent;
    parallel->effort =
        shared ? MIN(effort / parallel->count, parallel->store->attack->run->tuning.shared_effort)
               : effort;
    if (shared)
        team_work(parallel->team, vary, parallel);
    else
        vary(parallel, 0);
    collect_finds(parallel);
}
