#include "attack/tree.h"

#include "attack/mix.h"

enum { NODES_PER_POLL = 16 };

struct Tree {
    Store *store;
    Run *run;
    Mix *mix;
    bool *spared;
    IntList spared_stack;
    Threats threats;
    int goal;
    int64_t deadline, grace;
    bool gave_up;
};

Tree *tree_new(Store *store)
{
    Tree *tree = NEW(Tree, 1);
    *tree = (Tree){.store = store,
                   .run = store->attack->run,
                   .mix = mix_new(store),
                   .spared = NEW(bool, element_count(store->pool))};
    return tree;
}

void tree_free(Tree *tree)
{
    mix_free(tree->mix);
    free(tree->spared);
    free(tree->spared_stack.items);
    free(tree->threats.items);
    free(tree);
}

static bool is_over(const Tree *tree)
{
    return tree->gave_up || tree->goal <= tree->store->attack->proved;
}

/* A stored repair that keeps the goal at this node. If there can be none, the goal falls: what has
 * been ruled out so far stays ruled out. */
static int surviving_repair(Tree *tree)
{
    Store *store = tree->store;
    int best = store_best(store);
    if (store_keeps(store)[best] >= tree->goal)
        return best;
    best = store_repair(store, tree->goal, PROPOSER_TREE);
    if (attack_ceiling(store->attack) < tree->goal) {
        tree->goal = attack_ceiling(store->attack);
        tree->deadline = MIN(tree->deadline, tree->run->work + tree->grace);
    }
    tree->gave_up = best == UNKNOWN || tree->run->work > tree->deadline || run_stopped(tree->run);
    return best;
}

static void announce_pruned(Tree *tree, Rule rule)
{
    tree->run->stats.dominated++;
    if (run_samples(tree->run, EVENT_DOMINATED))
        run_emit(tree->run, (Event){.kind = EVENT_DOMINATED,
                                    .rule = rule,
                                    .scenario = *store_scenario(tree->store)});
}

/* Keeps the threats that would bring this repair, too, below the goal. */
static void sift(Tree *tree, int repair)
{
    Store *store = tree->store;
    Threats *threats = &tree->threats;
    int need = store_keeps(store)[repair] - tree->goal + 1, kept = 0;
    for (int i = 0; i < threats->count; i++)
        if (store_loss(store, repair, threats->items[i].element) >= need)
            threats->items[kept++] = threats->items[i];
    tree->run->work += 8L * threats->count;
    if (kept < threats->count)
        store->repairs[repair].last_used = tree->run->work;
    threats->count = kept;
}

/* With one failure to go, only an element that is fatal to every surviving repair can succeed. */
static void visit_last(Tree *tree, int best)
{
    Store *store = tree->store;
    Threats *threats = &tree->threats;
    store_threats(store, best, threats);
    int need = store_keeps(store)[best] - tree->goal + 1, kept = 0;
    for (int i = 0; i < threats->count; i++)
        if (threats->items[i].loss >= need && !tree->spared[threats->items[i].element])
            threats->items[kept++] = threats->items[i];
    threats->count = kept;
    const int16_t *keeps = store_keeps(store);
    for (int r = store->count - 1; r >= 0 && threats->count; r--)
        if (keeps[r] >= tree->goal)
            sift(tree, r);
    if (!threats->count)
        announce_pruned(tree, kept ? RULE_AVERAGE : RULE_ONE_REPAIR);
    while (threats->count && !is_over(tree)) {
        store_fail(store, threats->items[--threats->count].element);
        int repair = surviving_repair(tree);
        store_back_to(store, store->depth - 1);
        if (repair != UNKNOWN)
            sift(tree, repair);
    }
}

static void visit(Tree *tree);

/* Returns true if it went through all the branches, and false if it is time to choose anew. */
static bool visit_children(Tree *tree, const IntList *branches, int64_t allowance)
{
    Store *store = tree->store;
    int64_t until = tree->run->work + allowance;
    for (int i = 0, goal = tree->goal; i < branches->count; i++) {
        if (is_over(tree) || tree->run->work > until || tree->goal < goal)
            return false;
        store_fail(store, branches->items[i]);
        visit(tree);
        store_back_to(store, store->depth - 1);
        tree->spared[branches->items[i]] = true;
        PUSH(&tree->spared_stack, branches->items[i]);
    }
    return true;
}

static void visit(Tree *tree)
{
    Run *run = tree->run;
    if (++run->stats.tree_nodes % NODES_PER_POLL == 0 &&
        (run->work > tree->deadline || run_stopped(run)))
        tree->gave_up = true;
    int left = tree->store->vertices_left + tree->store->arcs_left;
    int spared = tree->spared_stack.count;
    IntList branches = {0};
    for (bool done = false; !done && !is_over(tree);) {
        int best = surviving_repair(tree);
        if (is_over(tree) || left == 0)
            break;
        if (left == 1) {
            visit_last(tree, best);
            break;
        }
        int64_t before = run->work;
        int mixed = mix_branches(tree->mix, tree->goal, tree->spared, &branches);
        if (!branches.count)
            announce_pruned(tree, mixed > 1 ? RULE_AVERAGE : RULE_ONE_REPAIR);
        done = visit_children(tree, &branches, 4 * (run->work - before));
    }
    free(branches.items);
    while (tree->spared_stack.count > spared)
        tree->spared[tree->spared_stack.items[--tree->spared_stack.count]] = false;
}

bool tree_search(Tree *tree, int goal, int64_t effort, int64_t grace)
{
    Attack *attack = tree->store->attack;
    Part outer = run_enter(tree->run, PART_TREE);
    int ceiling = attack_ceiling(attack);
    tree->goal = MIN(goal, ceiling);
    tree->deadline = tree->run->work + effort;
    tree->grace = grace;
    tree->gave_up = false;
    visit(tree);
    run_leave(tree->run, outer, attack_ceiling(attack) < ceiling);
    return !tree->gave_up;
}
