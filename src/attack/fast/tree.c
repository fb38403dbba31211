#include "attack/fast/tree.h"

#include "attack/fast/average.h"

enum { DEEPEST = 16 };

struct Tree {
    Store *store;
    Run *run;
    Average *average; /* large, and made when first needed */
    Threats threats;
    int goal;
    int64_t deadline; /* in Run.work */
    atomic_bool *call;
    bool gave_up;
    IntList path; /* to the current node, as in a subtree */
    Subtree *subtree;
    int resumed; /* entries of the subtree that have been followed */
    /* What a subtree has lately cost, by the failures that it has left. */
    double subtree_work[DEEPEST + 1];
};

Tree *tree_new(Store *store)
{
    return BOXED((Tree){.store = store, .run = store->attack->run});
}

void tree_free(Tree *tree)
{
    if (tree->average)
        average_free(tree->average);
    FREE(tree->path.items, tree->threats.items, tree);
}

/* The place of the first failure from `fixed` on, or the path's length. */
static int topmost_branch(const IntList *path, int fixed)
{
    while (fixed < path->count && path->items[fixed] >= 0)
        fixed++;
    return fixed;
}

static Subtree subtree_at(const IntList *path, int fixed, int goal)
{
    Subtree subtree = {.goal = goal, .fixed = fixed};
    ASSIGN(&subtree.path, path);
    return subtree;
}

/* The rest comes early, so that one thread works out its average while another has the siblings. */
int subtree_split(Subtree subtree, Subtree parts[MOST_PARTS])
{
    const Siblings *siblings = &subtree.siblings;
    int branch = topmost_branch(&subtree.path, subtree.fixed), count = siblings->last ? 1 : 2;
    parts[0] = (Subtree){.goal = subtree.goal, .path = subtree.path, .fixed = subtree.fixed};
    if (branch == subtree.path.count)
        return 1;
    parts[0].fixed = branch + 1;
    Subtree rest = subtree_at(&subtree.path, subtree.fixed, subtree.goal);
    rest.path.items[branch] = ~rest.path.items[branch];
    rest.path.count = branch + 1;
    for (int i = 0; i < siblings->count; i++) {
        PUSH(&rest.path, ~siblings->elements[i]);
        parts[count++] = subtree_at(&rest.path, rest.path.count, rest.goal);
        rest.path.items[rest.path.count - 1] = siblings->elements[i];
    }
    if (siblings->last)
        free(rest.path.items);
    else
        parts[1] = rest;
    return count;
}

static bool is_over(const Tree *tree)
{
    return tree->gave_up || tree->goal <= tree->store->attack->proved;
}

/* Gives up at the current node if it is time to. A call is heard only where the subtree can be
 * split, as the caller would else get no work and call again at once. */
static bool out_of_time(Tree *tree)
{
    bool called = atomic_load_explicit(tree->call, memory_order_relaxed) &&
                  topmost_branch(&tree->path, tree->subtree->fixed) < tree->path.count;
    if (called || tree->run->work > tree->deadline || run_stopped(tree->run)) {
        tree->gave_up = true;
        ASSIGN(&tree->subtree->path, &tree->path);
    }
    return tree->gave_up;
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
        tree->deadline = MIN(tree->deadline, tree->run->work + tree->run->tuning.grace_effort);
    }
    if (best == UNKNOWN) /* the run has stopped */
        out_of_time(tree);
    return best;
}

static void announce_pruned(Tree *tree, Rule rule)
{
    tree->run->stats.dominated++;
    if (run_samples(tree->run, EVENT_DOMINATED))
        run_emit(tree->run, (Event){.kind = EVENT_DOMINATED,
                                    .goal = tree->goal,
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
        if (store_loss(store, repair, threats->items[i].element, store->depth) >= need)
            threats->items[kept++] = threats->items[i];
    tree->run->work += 8L * threats->count;
    if (kept < threats->count)
        store->repairs[repair].last_used = tree->run->work;
    threats->count = kept;
}

static void spare(Tree *tree, int element)
{
    average_spare(tree->average, element, true);
    PUSH(&tree->path, element);
}

/* With one failure to go, only an element that is fatal to every surviving repair can succeed.
 * One at least is tried and then spared, so that the subtree moves however small the effort. */
static void visit_last(Tree *tree, int best)
{
    Store *store = tree->store;
    Threats *threats = &tree->threats;
    store_threats(store, best, threats);
    int need = store_keeps(store)[best] - tree->goal + 1, kept = 0;
    for (int i = 0; i < threats->count; i++)
        if (threats->items[i].loss >= need &&
            !average_is_spared(tree->average, threats->items[i].element))
            threats->items[kept++] = threats->items[i];
    threats->count = kept;
    const int16_t *keeps = store_keeps(store);
    for (int r = store->count - 1; r >= 0 && threats->count; r--)
        if (keeps[r] >= tree->goal)
            sift(tree, r);
    if (!threats->count)
        announce_pruned(tree, kept ? RULE_AVERAGE : RULE_ONE_REPAIR);
    while (threats->count && !is_over(tree)) {
        int element = threats->items[--threats->count].element;
        store_fail(store, element);
        int repair = surviving_repair(tree);
        store_back_to(store, store->depth - 1);
        if (repair == UNKNOWN)
            return;
        spare(tree, element);
        sift(tree, repair);
        if (threats->count && out_of_time(tree))
            return;
    }
}

static void shorten_path(Tree *tree, int length)
{
    while (tree->path.count > length) {
        int entry = tree->path.items[--tree->path.count];
        if (entry >= 0)
            average_spare(tree->average, entry, false);
    }
}

static void visit(Tree *tree, int above);

static void visit_child(Tree *tree, int element)
{
    Store *store = tree->store;
    int keeps = store_keeps(store)[store_best(store)];
    int64_t before = tree->run->work;
    store_fail(store, element);
    PUSH(&tree->path, ~element);
    visit(tree, keeps);
    tree->path.count--;
    double *usual = &tree->subtree_work[MIN(store->vertices_left + store->arcs_left, DEEPEST)];
    *usual += ((double)(tree->run->work - before) - *usual) / 16;
    store_back_to(store, store->depth - 1);
    spare(tree, element);
}

/* Follows the subtree through this node, and finishes the child in which it lies. */
static void resume(Tree *tree)
{
    const IntList *path = &tree->subtree->path;
    while (tree->resumed < path->count && !tree->gave_up) {
        int entry = path->items[tree->resumed++];
        if (entry < 0) {
            visit_child(tree, ~entry);
            return;
        }
        spare(tree, entry);
    }
}

/* Returns true if it went through all the branches, and false if it is time to choose anew: each
 * element spared makes for a better average. */
static bool branch(Tree *tree, IntList *branches)
{
    Run *run = tree->run;
    int left = tree->store->vertices_left + tree->store->arcs_left;
    int64_t before = run->work;
    int averaged = average_branches(tree->average, tree->goal,
                                    tree->subtree_work[MIN(left - 1, DEEPEST)], branches);
    if (!branches->count)
        announce_pruned(tree, averaged > 1 ? RULE_AVERAGE : RULE_ONE_REPAIR);
    int64_t until = run->work + tree->run->tuning.branch_effort * (run->work - before);
    for (int i = 0, goal = tree->goal; i < branches->count; i++) {
        if (is_over(tree) || run->work > until || tree->goal < goal)
            return false;
        int place = tree->path.count;
        visit_child(tree, branches->items[i]);
        if (tree->gave_up && place == topmost_branch(&tree->subtree->path, tree->subtree->fixed)) {
            Siblings *siblings = &tree->subtree->siblings;
            siblings->count = MIN(branches->count - i - 1, MOST_SIBLINGS);
            siblings->last = i + 1 + siblings->count == branches->count;
            COPY(siblings->elements, branches->items + i + 1, siblings->count);
        }
    }
    return true;
}

/* `above` is what the parent's best repair keeps. */
static void visit(Tree *tree, int above)
{
    Store *store = tree->store;
    int left = store->vertices_left + store->arcs_left, depth = tree->path.count;
    tree->run->stats.tree_nodes++;
    if (is_over(tree))
        return;
    resume(tree);
    SCOPED IntList branches = {0};
    while (!is_over(tree) && (left < 2 || !out_of_time(tree))) {
        int best = surviving_repair(tree);
        if (is_over(tree) || left == 0)
            break;
        if (left == 1) {
            visit_last(tree, best);
            break;
        }
        /* The bound is only as good as the best repairs at hand. */
        if (store_keeps(store)[best] < above && tree->run->tuning.node_improvement)
            store_improve(store, best, above, tree->run->tuning.node_moves * left);
        above = 0;
        if (branch(tree, &branches))
            break;
    }
    shorten_path(tree, depth);
}

static void visit_below_fixed(Tree *tree)
{
    int depth = tree->store->depth;
    for (tree->resumed = 0; tree->resumed < tree->subtree->fixed; tree->resumed++) {
        int entry = tree->subtree->path.items[tree->resumed];
        if (entry >= 0) {
            spare(tree, entry);
        } else {
            store_fail(tree->store, ~entry);
            PUSH(&tree->path, entry);
        }
    }
    visit(tree, 0);
    shorten_path(tree, 0);
    store_back_to(tree->store, depth);
}

bool tree_search(Tree *tree, Subtree *subtree, Effort effort)
{
    Attack *attack = tree->store->attack;
    Part outer = run_enter(tree->run, PART_TREE);
    int ceiling = attack_ceiling(attack);
    tree->goal = MIN(subtree->goal, ceiling);
    tree->deadline = tree->run->work + effort.most;
    tree->call = effort.call;
    tree->gave_up = false;
    tree->subtree = subtree;
    subtree->siblings = (Siblings){0};
    if (!tree->average && !is_over(tree))
        tree->average = average_new(tree->store);
    if (!is_over(tree))
        visit_below_fixed(tree);
    subtree->goal = tree->goal;
    run_leave(tree->run, outer, attack_ceiling(attack) < ceiling);
    return !tree->gave_up;
}
